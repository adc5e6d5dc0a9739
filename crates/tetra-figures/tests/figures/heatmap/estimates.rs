//! The heat map where it is drawn from estimates and formulas.

use crate::common::{Shown, frame, map, show, values, whole, within};
use crate::explorer::estimates::{glance, look};
use tetra_core::analysis::estimate;
use tetra_core::count::{self, Key, Quantity, Request};
use tetra_figures::draw::{Color, Point, Shape};
use tetra_figures::plan::Goal;
use tetra_figures::{Depth, Frame, Gesture, Source, Spec, Store, Urgency};

/// The strokes over the map.
fn strokes(shown: &Shown) -> Vec<[Point; 2]> {
    let shapes = shown.figure.drawing.shapes.iter();
    let inside = shapes.flat_map(|shape| match shape {
        Shape::Clipped(_, inside) => &inside[..],
        _ => &[],
    });
    let ends = inside.filter_map(|shape| match shape {
        Shape::Path(points, _) => points[..].try_into().ok(),
        _ => None,
    });
    ends.collect()
}

#[test]
fn the_whole_map_is_drawn_at_once_and_accounts_for_every_cell() {
    let shown = glance("n=1..100000&approx=1&ridge=1&stable=1&bounds=1&cell=61000,20100");
    let cells: u64 = (1..=100_000)
        .map(|n| count::possible_diameters(n).count() as u64)
        .sum();
    assert_eq!(shown.figure.estimated() + shown.figure.by_formula(), cells);
    let stable_share = shown.figure.by_formula() as f64 / cells as f64;
    assert!((stable_share - (6.0 / 5.035_276 - 1.0)).abs() < 1e-3);
    assert!(shown.says("row peaks d*(n), estimated") && !shown.says("not counted yet"));
    assert!(shown.figure.description.contains("estimated, not counted"));
    assert!(shown.figure.drawing.shapes.len() < 400 && strokes(&shown).len() < 1000);
    assert!(shown.figure.svg().len() < 1_000_000);
    assert!(shown.side().contains("≈") && shown.side().contains("Recount"));
}

#[test]
fn the_hatching_covers_what_is_estimated_and_nothing_else() {
    let store = show("n=1..200").store;
    let shown = Shown::of("n=1..400&approx=1".parse().unwrap(), store);
    let source = |at| {
        let readout = shown.figure.readout(&shown.store, at).unwrap();
        values(&readout).last().unwrap().to_string()
    };
    let strokes = strokes(&shown);
    let long = strokes
        .iter()
        .filter(|ends| (ends[1] - ends[0]).length() > 9.0);
    assert!(long.clone().count() > 30);
    for ends in long {
        for share in [0.2, 0.5, 0.8] {
            assert_eq!(source(ends[0].lerp(ends[1], share)), "estimated");
        }
    }
    let plot = map(&shown.figure).0;
    let cell = |n: f64, d: f64| within(plot, (n - 0.5) / 400.0, 1.0 - (d - 0.5) / 132.0);
    assert_eq!(source(cell(190.0, 45.0)), "counted live");
    assert_eq!(source(cell(390.0, 70.0)), "from the formula");
    for (n, d) in [(215.0, 52.0), (300.0, 80.0), (390.0, 85.0)] {
        let at = cell(n, d);
        let passes = |ends: &[Point; 2]| {
            (0..=40).any(|step| (ends[0].lerp(ends[1], f64::from(step) / 40.0) - at).length() < 8.0)
        };
        assert!(strokes.iter().any(passes), "{n} {d}");
    }
    let exact = show("n=1..200&approx=1");
    assert_eq!(exact.figure.drawing, show("n=1..200").figure.drawing);
    assert_eq!(
        (exact.figure.estimated(), exact.figure.by_formula()),
        (0, 0)
    );
}

/// The slow way is to put every cell's estimate in a store, as if it had been counted.
#[test]
fn interpolated_colours_are_those_of_each_cell() {
    for (link, quantity) in [
        ("n=29000..30499&d=9800..9814", Quantity::T),
        ("n=3001..4500&d=780..794&color=linear", Quantity::T),
        ("n=3001..4500&d=780..794&count=fix_23", Quantity::Fix23),
        (
            "n=3001..4500&d=990..1004&count=fix_14_23",
            Quantity::Fix1423,
        ),
        ("n=1..360&count=fix_123", Quantity::Fix123),
        ("n=1..360&count=fix_1243", Quantity::Fix1243),
    ] {
        let quick = glance(&format!("{link}&approx=1"));
        let mut store = Store::default();
        for key in whole(&quick.spec)[0].request.keys() {
            let value = estimate::of(key, quantity).unwrap().value.round() as u128;
            match quantity {
                Quantity::T => drop(store.insert_t(key, value, Source::Live)),
                _ => store.insert_symmetric(key, [value; 4]),
            }
        }
        let slow = Shown::of(quick.spec.clone(), store);
        assert_eq!(slow.figure.estimated() + slow.figure.by_formula(), 0);
        let [quick, slow] = [&quick, &slow].map(|shown| &map(&shown.figure).2.pixels);
        assert!(quick.len() == slow.len() && quick.len() > 20_000);
        let worst = quick.iter().zip(slow).map(|(a, b)| a.abs_diff(*b)).max();
        assert!(worst <= Some(1), "{link}: {worst:?}");
    }
}

#[test]
fn a_sample_shows_each_residue_class_in_its_share() {
    // fix(1,2,3) is zero unless 3 divides n. Some of these widths put 6 or 12 cells in a pixel.
    let width = map(&glance("n=1..9000&count=fix_123&approx=1").figure)
        .2
        .width;
    for cells in [2, 3, 6, 12, 13].map(|stride| stride * width) {
        let shown = glance(&format!("n=1..{cells}&count=fix_123&approx=1"));
        let raster = map(&shown.figure).2;
        let row = raster.pixels.chunks(raster.width).nth(raster.height / 2);
        let mut row = row.unwrap().to_vec();
        row.retain(|&pixel| raster.palette[usize::from(pixel)] != Color::CLEAR);
        for stretch in row.chunks(60).filter(|stretch| stretch.len() == 60) {
            let zero = stretch.iter().min().unwrap();
            let others = stretch.iter().filter(|pixel| *pixel != zero).count();
            assert!((17..=23).contains(&others), "{cells}: {others}");
        }
    }
}

#[test]
fn the_wheel_goes_from_the_whole_map_to_single_numbers_and_back() {
    for (link, width) in [
        ("n=1..100000", 1000.0),
        ("n=1..100000", 360.0),
        ("d=16000", 700.0),
    ] {
        let frame = Frame {
            pixel_ratio: 0.25,
            ..Frame::new(width, 560.0)
        };
        let (home, store) = (format!("{link}&approx=1"), Store::default());
        let mut spec: Spec = home.parse().unwrap();
        let mut wheel = |factor| {
            let figure = spec.draw(&store, frame);
            let at = within(map(&figure).0, 0.6, 0.55);
            spec = figure
                .gesture(&spec, Gesture::Zoom { at, factor })
                .unwrap_or(spec.clone());
            spec.clone()
        };
        let near = [30.0; 4].map(&mut wheel)[3].clone();
        let numbers = crate::common::texts(&near.draw(&store, frame));
        assert!(
            numbers.iter().any(|text| text.0.starts_with('≈')),
            "{near:?}"
        );
        assert_eq!(
            Goal::Picture(frame).wants(&near, &store)[0].urgency,
            Urgency::Looked
        );

        let far = wheel(1e-3).zoom().unwrap();
        if let (true, Some((low, high))) = (link.starts_with('n'), far.y) {
            let aspect = (far.x.1 - far.x.0) / (high - low);
            assert!((aspect - 3.0).abs() < 0.05, "{aspect}");
        }
        assert_eq!(wheel(1e-3).zoom(), None);
    }
}

#[test]
fn the_cells_looked_at_are_counted_and_checked_against_their_bars() {
    let link = "n=1..100000&approx=1&zoom=496.5,503.5,117.5,122.5";
    let before = glance(link);
    let wants = Goal::Picture(frame()).wants(&before.spec, &before.store);
    assert_eq!(wants[0].request, Request::cell(500, 120));
    assert!(
        wants.is_sorted_by_key(|want| want.urgency) && wants.iter().all(|w| w.depth == Depth::T)
    );
    assert_eq!(wants.last().unwrap().request.keys().count(), 35);
    let middle = map(&before.figure).0.centre();
    let guess = before.figure.readout(&before.store, middle).unwrap();
    assert!(values(&guess)[0].starts_with("$≈") && guess.lines[1].0 == "error");
    let key = guess.key.unwrap();
    assert_eq!(
        before.spec.want_at(&before.store, key).as_ref(),
        Some(&wants[0])
    );
    assert_eq!(before.figure.estimated(), 35);

    let after = look(link, Urgency::Looked);
    let count = count::cell(500, 120).unwrap().t().to_string();
    let readout = after.figure.readout(&after.store, middle).unwrap();
    let lines = values(&readout);
    assert_eq!(
        [lines[0], lines[2], lines[3]],
        [&count, "inside its error bar", "counted live"]
    );
    assert!(after.says(&count) && !after.says("≈") && !after.says("estimated"));
    assert_eq!(after.figure.estimated(), 0);
    assert_eq!(after.spec.want_at(&after.store, key), None);
    assert_eq!(after.store.sources(&wants), [(Source::Live, 35)]);

    let mut wrong = Store::default();
    wrong.insert_t(key, 3 * after.store.t(key).unwrap(), Source::Live);
    let selected = Shown::of(after.spec.with("cell", "500,120").unwrap(), wrong);
    assert!(selected.side().contains("outside its error bar"));
}

#[test]
fn stable_cells_come_from_the_formula_unless_all_is_counted_afresh() {
    let (key, count) = (Key::Cell { n: 595, d: 100 }, "18");
    let cell = "n=590..600&d=100&cell=595,100";
    for keys in ["approx=0", "approx=1"] {
        let shown = glance(&format!("{cell}&{keys}"));
        let readout = shown.steps(&[]);
        assert_eq!((readout.key, values(&readout)[0]), (Some(key), count));
        assert_eq!(values(&readout).last(), Some(&"from the formula"));
        assert_eq!(
            (shown.figure.estimated(), shown.figure.by_formula()),
            (0, 11)
        );
        assert!(shown.side().contains("from the formula") && shown.side().contains("Recount"));
    }
    let idle = glance(&format!("{cell}&approx=1"));
    let wants = Goal::Picture(frame()).wants(&idle.spec, &idle.store);
    assert!(wants.iter().all(|want| idle.store.lacking(want).is_none()));
    assert_eq!(glance(cell).csv().lines().count(), 1);

    let live = glance(&format!("{cell}&approx=1&live=1"));
    assert_eq!(values(&live.steps(&[]))[0], "not counted yet");
    assert_eq!(
        Goal::Picture(frame()).wants(&live.spec, &live.store)[0].urgency,
        Urgency::Required
    );
    let huge = glance("n=1..20000&approx=1&live=1");
    assert!(huge.figure.estimated() > 33_000_000 && huge.figure.by_formula() == 0);
}

#[test]
fn the_sections_of_a_cell_out_of_sight_are_wanted_too() {
    for cell in ["66,16", "45,10", "80,15"] {
        let link = format!("n=1..66&cell={cell}&zoom=60,66,5,11&approx=1");
        assert!(cell != "66,16" || glance(&link).figure.estimated() > 0);
        assert_eq!(
            look(&link, Urgency::Offered).figure.estimated(),
            0,
            "{cell}"
        );
    }
}

#[test]
fn without_estimates_a_huge_map_waits() {
    let shown = glance("n=1..20000&ridge=1&cell=10000,2400");
    assert!(shown.says("not counted yet") && !shown.says("estimated"));
    assert!(shown.figure.estimated() == 0 && !shown.side().contains('≈'));
    assert_eq!(values(&shown.steps(&[]))[0], "not counted yet");
}

#[test]
fn estimated_ridges_lie_on_the_counted_ones() {
    let link = "n=1..420&ridge=1&zoom=380.5,420.5,80.5,105.5";
    let frames = |shown: &Shown| -> Vec<(u64, u64)> {
        let shapes = shown.figure.drawing.shapes.iter();
        let inside = shapes.flat_map(|shape| match shape {
            Shape::Clipped(_, inside) => &inside[..],
            _ => &[],
        });
        let centres = inside.filter_map(|shape| match shape {
            Shape::Path(corners, _) if corners.len() > 4 => Some(corners[0].lerp(corners[2], 0.5)),
            _ => None,
        });
        let cells = centres.filter_map(|at| match shown.figure.readout(&shown.store, at)?.key? {
            Key::Cell { n, d } => Some((n, d)),
            _ => None,
        });
        cells.collect()
    };
    let (counted, estimated) = (
        frames(&show(link)),
        frames(&glance(&format!("{link}&approx=1"))),
    );
    assert!(counted.len() > 40);
    for (n, d) in counted {
        let is_near = |cell: &(u64, u64)| cell.0.abs_diff(n) <= 1 && cell.1.abs_diff(d) <= 1;
        assert!(estimated.iter().any(is_near), "{n} {d}");
    }
}

#[test]
fn the_ridge_of_columns_ends_where_it_leaves_the_map() {
    let shown = glance("n=1..100000&ridge=1&approx=1");
    let plot = map(&shown.figure).0;
    let mut inside = shown
        .figure
        .drawing
        .shapes
        .iter()
        .flat_map(|shape| match shape {
            Shape::Clipped(_, inside) => &inside[..],
            _ => &[],
        });
    let ridge = inside.find_map(|shape| match shape {
        Shape::Path(points, stroke) if stroke.dash.is_some() => Some(points),
        _ => None,
    });
    let end = ridge.unwrap().last().unwrap();
    let d = 33332.0 * (plot.bottom() - end.y) / plot.height;
    assert!((d - 100_000.0 / 4.5).abs() < 400.0, "{d}");
}

#[test]
fn the_colour_bar_of_a_few_large_cells_has_short_ticks() {
    let shown = glance("n=89998..90002&d=21400..21403&approx=1&cell=(90\u{202f}000, 21401)");
    assert!(shown.says("/ 10¹⁵") && shown.says("row n = 90000"));
    assert!(!shown.says("000\u{202f}000"));
}
