//! The heat map, used as a reader would.

mod differences;
mod estimates;
mod layouts;

use crate::common::{Shown, frame, map, published, show, values, within};
use tetra_core::count::{Key, possible_perimeters};
use tetra_figures::draw::{Color, Rect, Shape};
use tetra_figures::{Frame, Gesture, Store};

/// The colour of the cell (n, d) on a map of the cells from (1, 1) with one pixel each.
fn color(shown: &Shown, n: usize, d: usize) -> Color {
    let raster = map(&shown.figure).2;
    raster.palette[usize::from(raster.pixels[(raster.height - d) * raster.width + n - 1])]
}

#[test]
fn hovering_reads_the_published_cells() {
    let shown = show("n=1..50&d=1..16");
    let cells = published(include_str!("../../../tetra-core/tests/data/cells.csv"));
    let small: Vec<_> = cells.iter().filter(|cell| cell[0] <= 50).collect();
    assert!(small.len() > 50);
    for cell in small {
        let at = within(
            map(&shown.figure).0,
            (cell[0] as f64 - 0.5) / 50.0,
            1.0 - (cell[1] as f64 - 0.5) / 16.0,
        );
        let readout = shown.figure.readout(&shown.store, at).unwrap();
        assert_eq!(
            readout.key,
            Some(Key::Cell {
                n: cell[0],
                d: cell[1]
            })
        );
        assert_eq!(values(&readout)[0], cell[2].to_string());
        assert_eq!(values(&readout).last(), Some(&"counted live"));
    }
}

#[test]
fn each_cell_has_the_colour_of_its_count() {
    for (link, warp) in [
        ("n=1..90", f64::ln as fn(f64) -> f64),
        ("n=1..90&color=linear", |t| t),
    ] {
        let shown = show(link);
        let count = |(n, d)| shown.store.t(Key::Cell { n, d }).unwrap() as f64;
        let cells = || {
            (1..30).flat_map(|d| {
                possible_perimeters(d)
                    .filter(|&n| n <= 90)
                    .map(move |n| (n, d))
            })
        };
        let greatest = cells().map(count).fold(0.0, f64::max);
        for (n, d) in cells() {
            let expected =
                Color::viridis((warp(count((n, d))) - warp(1.0)) / (warp(greatest) - warp(1.0)));
            let drawn = color(&shown, n as usize, d as usize);
            assert!(
                drawn.r.abs_diff(expected.r) <= 4 && drawn.g.abs_diff(expected.g) <= 4,
                "{n} {d}"
            );
        }
    }
}

#[test]
fn a_gap_in_the_range_changes_no_other_cell() {
    let (whole, gapped) = (show("n=1..90"), show("n=1,3..90"));
    assert_eq!(map(&whole.figure), map(&gapped.figure));
    assert_eq!(whole.figure.description, gapped.figure.description);
}

#[test]
fn impossible_zero_and_uncounted_cells_look_different() {
    let shown = show("n=1..30&count=fix_123");
    let empty = Shown {
        figure: shown.spec.draw(&Store::default(), frame()),
        store: Store::default(),
        spec: shown.spec.clone(),
    };
    let colors = [
        color(&shown, 25, 4),
        color(&shown, 23, 4),
        color(&shown, 24, 4),
        color(&empty, 24, 4),
    ];
    assert_eq!(colors[0], Color::CLEAR);
    assert!(
        (0..4).all(|i| !colors[..i].contains(&colors[i])),
        "{colors:?}"
    );
    assert!(empty.says("not counted yet") && !shown.says("not counted yet"));
}

#[test]
fn cells_that_were_not_asked_for_do_not_look_impossible() {
    let shown = show("n=30..90&d=10,11,20");
    let (plot, _, raster) = map(&shown.figure);
    let pixel = |n: usize, d: usize| raster.pixels[(20 - d) * raster.width + n - 30];
    assert_eq!(raster.palette[usize::from(pixel(40, 15))], Color::CLEAR);
    let unasked = raster.palette[usize::from(pixel(50, 15))];
    assert_eq!(
        raster.palette.iter().filter(|&&it| it == unasked).count(),
        1
    );
    assert!(unasked != Color::CLEAR && shown.says("not asked for"));
    let at = within(plot, 20.5 / 61.0, 0.5);
    let readout = shown.figure.readout(&shown.store, at).unwrap();
    assert_eq!(
        (values(&readout), readout.key),
        (vec!["not asked for"], None)
    );

    assert!(show("n=30..40,60..70").says("not asked for"));
    assert!(show("n=1..60&zoom=50,90,5,25").says("not asked for"));
    assert!(!show("n=1..60&zoom=-20,60.5,0.5,40").says("not asked for"));
    assert!(!show("n=20..100:20").says("not asked for"));
}

#[test]
fn the_wheel_keeps_the_cell_under_the_pointer_and_reveals_numbers() {
    let shown = show("n=1..200");
    let at = within(map(&shown.figure).0, 0.8025, 0.43);
    let before = shown.figure.readout(&shown.store, at).unwrap();
    assert!(!shown.says(values(&before)[0]));
    let zoomed = shown.after(Gesture::Zoom { at, factor: 14.0 });
    assert_eq!(
        zoomed.figure.readout(&zoomed.store, at).unwrap().key,
        before.key
    );
    assert!(zoomed.says(values(&before)[0]));

    let to = within(map(&zoomed.figure).0, 0.3, 0.6);
    let dragged = zoomed.after(Gesture::Drag { from: at, to });
    assert_eq!(
        dragged.figure.readout(&dragged.store, to).unwrap().key,
        before.key
    );
    assert_eq!(
        dragged
            .after(Gesture::Zoom { at, factor: 0.01 })
            .spec
            .zoom(),
        None
    );
}

#[test]
fn a_box_zooms_to_itself_and_panning_stops_at_the_edge() {
    let shown = show("n=1..100&d=1..20");
    let plot = map(&shown.figure).0;
    let boxed = shown.after(Gesture::Box(Rect::between(
        within(plot, 0.5, 0.25),
        within(plot, 0.8, 0.5),
    )));
    assert_eq!(boxed.spec.text("zoom"), "50.5,80.5,10.5,15.5");
    let dragged = boxed.after(Gesture::Drag {
        from: within(plot, 0.0, 0.5),
        to: within(plot, 9.0, 0.5),
    });
    assert_eq!(dragged.spec.text("zoom"), "0.5,30.5,10.5,15.5");
    assert_eq!(dragged.after(Gesture::Reset).spec.zoom(), None);
}

#[test]
fn locked_colours_do_not_change_with_the_zoom() {
    let at = |link| color(&show(link), 30, 7);
    let window = "n=1..120&zoom=0.5,40.5,0.5,12.5";
    assert_eq!(at("n=1..120&zoom=0.5,40.5,0.5,12.5&lock=1"), at("n=1..120"));
    assert_ne!(at(window), at("n=1..120"));
}

#[test]
fn the_keyboard_selects_a_cell_and_shows_its_row_and_column() {
    let shown = show("n=1..60&cell=40,9");
    let readout = shown.steps(&[(1, 0), (1, 0), (0, 1)]);
    assert_eq!(readout.key, Some(Key::Cell { n: 42, d: 10 }));
    let selected = shown.after(Gesture::Click(readout.mark.centre()));
    assert!(selected.says("row n = 42") && selected.says("column d = 10"));
    assert!(
        selected.side().contains("#view=catalogue&n=42&d=10")
            && selected.side().contains("Recount")
    );
    assert!(
        !selected
            .after(Gesture::Click(readout.mark.centre()))
            .spec
            .is_set("cell")
    );
}

#[test]
fn stepped_ranges_have_wide_cells() {
    let shown = show("n=20..100:20&d=4..20:4");
    let readout = shown
        .figure
        .readout(&shown.store, within(map(&shown.figure).0, 0.21, 0.79))
        .unwrap();
    assert_eq!(readout.key, Some(Key::Cell { n: 40, d: 8 }));
}

#[test]
fn the_ridge_frames_the_peak_of_a_row() {
    let shown = show("n=91..100&ridge=1");
    let framed = shown.figure.drawing.shapes.iter().flat_map(|shape| {
        if let Shape::Clipped(_, inside) = shape {
            &inside[..]
        } else {
            &[]
        }
    });
    let keys: Vec<_> = framed
        .filter_map(|shape| {
            if let Shape::Path(corners, _) = shape {
                Some(corners[0].lerp(corners[2], 0.5))
            } else {
                None
            }
        })
        .filter_map(|at| shown.figure.readout(&shown.store, at)?.key)
        .collect();
    for n in 91..=100 {
        let peak = (1..40)
            .map(|d| Key::Cell { n, d })
            .max_by_key(|&key| shown.store.t(key))
            .unwrap();
        assert!(keys.contains(&peak), "{peak}");
    }
    assert_eq!(keys.len(), 10);
}

#[test]
fn the_ridges_are_the_same_when_every_cell_is_read() {
    // A gap in the range, here at an impossible perimeter, turns the short cuts off.
    for zoom in ["", "&zoom=150,210,30,50", "&zoom=180,260,10,80"] {
        let [quick, plain] =
            ["1..400", "1,3..400"].map(|n| show(&format!("n={n}&d=1..80&ridge=1{zoom}")));
        assert_eq!(quick.figure.drawing.shapes, plain.figure.drawing.shapes);
        let bare = show(&format!("n=1..400&d=1..80{zoom}"));
        assert!(paths_on_map(&quick) >= paths_on_map(&bare) + 2);
    }
}

fn paths_on_map(shown: &Shown) -> usize {
    let count = |shape: &Shape| match shape {
        Shape::Clipped(_, inside) => inside
            .iter()
            .filter(|it| matches!(it, Shape::Path(..)))
            .count(),
        _ => 0,
    };
    shown.figure.drawing.shapes.iter().map(count).sum()
}

#[test]
fn a_raster_is_never_much_larger_than_the_screen() {
    let spec: tetra_figures::Spec = "n=1..3000".parse().unwrap();
    let figure = spec.draw(
        &Store::default(),
        Frame {
            pixel_ratio: 1.0,
            ..Frame::new(600.0, 400.0)
        },
    );
    let raster = map(&figure).2;
    assert!(raster.width < 600 && raster.height < 400 && raster.width > 400);
}
