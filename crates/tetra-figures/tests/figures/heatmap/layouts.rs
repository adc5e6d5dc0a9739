//! The straightened maps, and what is drawn over and beside any map.

use crate::common::{Shown, frame, map, show, texts, values, within};
use std::collections::BTreeSet;
use tetra_core::count::Key;
use tetra_figures::draw::{Point, Shape};
use tetra_figures::plan::Goal;
use tetra_figures::{Frame, Gesture, Spec, Store, guide, notation};

const LAYOUTS: [&str; 3] = ["n", "ratio", "excess"];

/// A link drawn from `store` alone.
pub fn drawn(link: &str, store: Store) -> Shown {
    let spec: Spec = link.parse().unwrap();
    let figure = spec.draw(&store, frame());
    Shown {
        spec,
        store,
        figure,
    }
}

/// Where a cell's centre is, on a map that has a zoom.
pub fn at(shown: &Shown, n: u64, d: u64) -> Point {
    let (zoom, n, d) = (shown.spec.zoom().unwrap(), n as f64, d as f64);
    let x = match shown.spec.text("across") {
        "ratio" => n / d,
        "excess" => n - 3.0 * d,
        _ => n,
    };
    let share = |at: f64, (lo, hi): (f64, f64)| (at - lo) / (hi - lo);
    within(
        map(&shown.figure).0,
        share(x, zoom.x),
        1.0 - share(d, zoom.y.unwrap()),
    )
}

/// A window on some small cells, taken into a layout as its control does.
fn laid_out(keys: &str, across: &str) -> Shown {
    let spec: Spec = format!("n=1..150&zoom=79.5,92.5,17.5,23.5&{keys}")
        .parse()
        .unwrap();
    show(&spec.edit("across", across).unwrap().to_string())
}

/// The possible cells that pointing finds.
fn in_sight(shown: &Shown) -> BTreeSet<Key> {
    let share = |step: u32| (f64::from(step) + 0.5) / 120.0;
    let points =
        (0..120 * 120).map(|i| within(map(&shown.figure).0, share(i % 120), share(i / 120)));
    points
        .filter_map(|at| shown.figure.readout(&shown.store, at)?.key)
        .collect()
}

#[test]
fn a_change_of_layout_keeps_the_cells_in_sight_and_few_more() {
    for (from, to) in LAYOUTS
        .into_iter()
        .flat_map(|from| LAYOUTS.map(|to| (from, to)))
    {
        let before = laid_out("", from);
        let after = show(&before.spec.edit("across", to).unwrap().to_string());
        let [before, after] = [before, after].map(|shown| in_sight(&shown));
        assert!(
            before.len() >= 78 && before.is_subset(&after),
            "{from} to {to}"
        );
        assert!(after.len() < 3 * before.len(), "{from} to {to}");
    }
    assert_eq!(
        Spec::default().edit("across", "ratio").unwrap().zoom(),
        None
    );
}

#[test]
fn pointing_selecting_and_the_keyboard_find_the_same_cells_in_each_layout() {
    for across in LAYOUTS {
        let shown = laid_out("", across);
        let (key, place) = (Key::Cell { n: 86, d: 20 }, at(&shown, 86, 20));
        let readout = shown.figure.readout(&shown.store, place).unwrap();
        assert_eq!(readout.key, Some(key));
        assert!((readout.mark.centre() - place).length() < 0.1);
        assert_eq!(values(&readout)[0], shown.store.t(key).unwrap().to_string());
        let step = |by| shown.figure.step(&shown.store, Some(&readout), by).unwrap();
        assert_eq!(step((1, 0)).key, Some(Key::Cell { n: 87, d: 20 }));
        let up = step((0, 1));
        assert!(matches!(up.key, Some(Key::Cell { d: 21, .. })));
        assert!((up.mark.centre().x - place.x).abs() < readout.mark.width);
        let selected = shown.after(Gesture::Click(place));
        assert_eq!(selected.spec.text("cell"), "86,20");
        assert!(selected.says("column d = 20") && selected.says("row n = 86"));
    }
}

#[test]
fn zooming_in_ends_at_numbers_and_zooming_out_at_the_whole_map() {
    for across in LAYOUTS {
        let mut shown = show(&format!("n=1..150&across={across}&difference=2"));
        let at = within(map(&shown.figure).0, 0.5, 0.6);
        for factor in [3.0; 8] {
            shown = shown.after(Gesture::Zoom { at, factor });
        }
        let cells = in_sight(&shown);
        assert!((9..=40).contains(&cells.len()), "{across}: {}", cells.len());
        let number = values(&shown.steps(&[]))[0].replace('-', "−");
        assert!(
            texts(&shown.figure).iter().any(|text| text.0 == number),
            "{across}"
        );
        for factor in [0.2; 6] {
            shown = shown.after(Gesture::Zoom { at, factor });
        }
        assert_eq!(shown.spec.zoom(), None);
    }
}

#[test]
fn each_contour_runs_where_the_counts_have_its_label() {
    for across in LAYOUTS {
        let shown = show(&format!("n=1..240&across={across}&contours=1&color=linear"));
        let inside = shown
            .figure
            .drawing
            .shapes
            .iter()
            .flat_map(|shape| match shape {
                Shape::Clipped(_, inside) => &inside[..],
                _ => &[],
            });
        let labels = Vec::from_iter(inside.filter_map(|shape| match shape {
            Shape::Text(at, label, _) => Some((*at, notation::plain(label))),
            _ => None,
        }));
        assert!(labels.len() >= 3, "{across}");
        for (at, label) in labels {
            let level: f64 = label
                .replace(|c: char| !c.is_ascii_digit(), "")
                .parse()
                .unwrap();
            let readout = shown.figure.readout(&shown.store, at).unwrap();
            let count: f64 = values(&readout)[0].parse().unwrap();
            assert!(
                (count / level - 1.0).abs() < 0.2,
                "{across}: {count} at {level}"
            );
        }
    }
}

#[test]
fn the_sections_of_a_zoomed_map_fill_their_axes() {
    let link = "n=1..20000&approx=1&zoom=10691.5,10696.5,2609.5,2614.5&cell=10694,2612";
    let shown = drawn(link, Store::default());
    let plot = map(&shown.figure).0;
    let reach = |is_in: &dyn Fn(&Point) -> bool, along: fn(&Point) -> f64| {
        let curves = shown
            .figure
            .drawing
            .shapes
            .iter()
            .filter_map(|shape| match shape {
                Shape::Path(points, stroke) if stroke.dash.is_some() => Some(points),
                _ => None,
            });
        let places = Vec::from_iter(curves.flatten().filter(|p| is_in(p)).map(along));
        places.iter().copied().fold(f64::MIN, f64::max)
            - places.iter().copied().fold(f64::MAX, f64::min)
    };
    assert!(reach(&|p| p.y < plot.y, |p| p.y) > 25.0);
    assert!(reach(&|p| p.x > plot.right() + 1.0, |p| p.x) > 25.0);
}

#[test]
fn the_example_is_wholly_in_sight() {
    let mut random = fastrand::Rng::with_seed(21);
    for round in 0..60 {
        let (d, side) = (random.f64() * 200.0 + 30.0, random.f64() * 20.0 + 4.0);
        let n = (3.5 + 2.0 * random.f64()) * d;
        let link = format!("zoom={n},{},{d},{}", n + side, d + side);
        let spec = link
            .parse::<Spec>()
            .unwrap()
            .edit("across", LAYOUTS[round % 3])
            .unwrap();
        let Some(Key::Cell { n, d }) = guide::example_cell(&spec, None) else {
            panic!("{spec}")
        };
        let shown = drawn(&spec.to_string(), Store::default());
        let (plot, centre) = (map(&shown.figure).0, at(&shown, n, d));
        let half = Point::new(
            at(&shown, n + 1, d).x - centre.x,
            centre.y - at(&shown, n, d + 1).y,
        ) * 0.499;
        assert!(
            plot.contains(centre - half) && plot.contains(centre + half),
            "{spec}"
        );
    }
}

#[test]
fn any_mix_of_keys_and_any_window_draws_and_answers() {
    let choices: [(&str, &[&str]); 10] = [
        (
            "n",
            &[
                "1..60",
                "1..5",
                "6",
                "20..90:7",
                "30,31,50..55,400",
                "1..100000",
                "99990..100000",
            ],
        ),
        ("d", &["", "", "1", "3,4,12", "2..40:3", "19990..33332"]),
        ("across", &LAYOUTS),
        ("difference", &["0", "1", "2", "5"]),
        ("count", &["t", "t", "fix_id", "fix_23", "fix_1243"]),
        (
            "zoom",
            &[
                "",
                "",
                "3,6,1,20",
                "-9,-1,-9,-1",
                "4,4.001,9.9,10",
                "0,1e12,0,1e12",
                "20,60",
            ],
        ),
        ("cell", &["", "40,10", "1,1", "100000,20000"]),
        ("scaled", &["0", "1"]),
        ("approx", &["0", "1", "1"]),
        ("lock", &["0", "1"]),
    ];
    let (store, mut random) = (
        show("n=1..50&count=fix_id").store,
        fastrand::Rng::with_seed(5),
    );
    let frame = Frame {
        pixel_ratio: 1.0,
        ..Frame::new(360.0, 260.0)
    };
    for _ in 0..150 {
        let pairs = choices.map(|(key, values)| (key, values[random.usize(..values.len())]));
        let spec = Spec::of("heatmap", &pairs).unwrap();
        let overlay = ["contours", "bounds", "ridge", "stable"][random.usize(..4)];
        let spec = spec.with(overlay, 1).unwrap_or(spec);
        let figure = spec.draw(&store, frame);
        let words = figure.svg() + &figure.description;
        assert!(
            !words.contains("NaN\"") && !words.contains(" NaN"),
            "{spec}"
        );
        let first = figure.step(&store, None, (0, 0));
        figure.step(&store, first.as_ref(), (3, -2));
        Goal::Picture(frame).wants(&spec, &store);
        guide::example_cell(&spec, None).unwrap();
        spec.edit("across", LAYOUTS[random.usize(..3)]).unwrap();
    }
}
