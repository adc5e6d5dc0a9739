//! Every view, with each of its options, holds to what the page and the exports rely on.

use crate::common::{counted, frame, texts};
use crate::variants::{self, Variant, read_atlas, small_atlas, supply};
use tetra_figures::draw::{Point, Rect, Shape};
use tetra_figures::plan::AtlasParts;
use tetra_figures::{Block, Figure, Frame, Spec, Store, views};

fn is_finite(shape: &Shape) -> bool {
    match shape {
        Shape::Path(points, _) | Shape::Polygon(points, _) => points.iter().all(|p| p.is_finite()),
        Shape::Disc(at, ..) | Shape::Circle(at, ..) | Shape::Text(at, ..) => at.is_finite(),
        Shape::Raster(_, raster) => raster.pixels.len() == raster.width * raster.height,
        Shape::Clipped(_, inside) => inside.iter().all(is_finite),
    }
}

fn draw(spec: &Spec, store: &Store, width: f64, height: f64) -> Figure {
    let figure = spec.draw(
        store,
        Frame {
            pixel_ratio: 0.25,
            ..Frame::new(width, spec.height(width).unwrap_or(height))
        },
    );
    assert!(
        figure.drawing.shapes.iter().all(is_finite),
        "{spec:?} at {width} draws at no place"
    );
    figure
}

/// The labels that are cut off or that overlap.
fn faults(figure: &Figure) -> Vec<String> {
    let (texts, all) = (
        texts(figure),
        Rect::new(0.0, 0.0, figure.drawing.width, figure.drawing.height).inset(-1.0),
    );
    let mut faults = Vec::new();
    for (i, (text, bounds)) in texts.iter().enumerate() {
        if !bounds.corners().iter().all(|&corner| all.contains(corner)) {
            faults.push(format!("{text:?} is cut off"));
        }
        let overlapped = texts[..i]
            .iter()
            .filter(|other| other.1.inset(1.0).overlaps(bounds.inset(1.0)));
        faults.extend(overlapped.map(|other| format!("{text:?} overlaps {:?}", other.0)));
    }
    faults
}

fn check_exports(spec: &Spec, store: &Store, figure: &Figure) {
    roxmltree::Document::parse(&figure.svg()).unwrap_or_else(|error| panic!("{spec:?}: {error}"));
    for (text, _) in texts(figure) {
        assert!(tetra_print::typeface::covers(&text), "{spec:?}: {text}");
    }
    let csv = figure.csv(spec, store);
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    assert!(
        !csv.is_empty() && reader.records().all(|record| record.is_ok()),
        "{spec:?} has no well-formed CSV"
    );
    if let Some(tex) = figure.pgfplots() {
        assert_eq!(
            tex.matches('{').count(),
            tex.matches('}').count(),
            "{spec:?}"
        );
        assert!(
            tex.is_ascii() && !tex.contains("NaN") && !tex.contains("inf)"),
            "{spec:?}: {:?}",
            tex.chars().find(|c| !c.is_ascii())
        );
    }
    for block in &figure.side {
        if let Block::Links(links) = block {
            assert!(
                links
                    .iter()
                    .all(|link| link.spec.to_string().parse() == Ok(link.spec.clone()))
            );
        }
    }
}

#[test]
fn every_view_holds_its_invariants() {
    let mut store = small_atlas();
    let mut found = Vec::new();
    for view in views::all() {
        assert_eq!(
            views::all().filter(|other| other.name == view.name).count(),
            1
        );
        assert!(
            !view.title.is_empty() && !view.summary.is_empty(),
            "{}",
            view.name
        );
        let others = variants::variants(view).into_iter().map(|it| it.after);
        for (index, spec) in [variants::plain(view)]
            .into_iter()
            .chain(others)
            .enumerate()
        {
            assert_eq!(spec.to_string().parse().as_ref(), Ok(&spec));
            if index == 0 {
                draw(&spec, &Store::default(), 800.0, 500.0);
                draw(&spec, &Store::default(), 1.0, 1.0);
                assert!(
                    spec.animated_key()
                        .is_none_or(|key| spec.frames(key).len() > 1),
                    "{spec:?} has nothing to play"
                );
            }
            supply(&mut store, &spec, frame());
            let (wide, narrow) = (
                draw(&spec, &store, 1100.0, 640.0),
                draw(&spec, &store, 366.0, 420.0),
            );
            assert!(wide.description.len() > 20, "{spec:?} has no description");
            for (figure, width) in [(&wide, "wide"), (&narrow, "narrow")] {
                found.extend(
                    faults(figure)
                        .iter()
                        .take(2)
                        .map(|fault| format!("{spec:?}, {width}: {fault}")),
                );
            }
            check_exports(&spec, &store, &wide);
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

/// The other keys that an option needs before it shows.
fn setting(view: &str, key: &str) -> &'static [(&'static str, &'static str)] {
    match (view, key) {
        ("heatmap", "lock") => &[("zoom", "20,60,5,15")],
        ("fold", "thicken") => &[("edges", "1,1000,1,1000,1,1000")],
        ("fold", "axes" | "planes") => &[("edges", "2,2,2,2,2,2")],
        _ => &[],
    }
}

#[test]
fn every_option_changes_its_figure() {
    let mut store = small_atlas();
    let mut idle = Vec::new();
    for view in views::all() {
        let mut seen: Vec<(&str, Figure)> = Vec::new();
        for Variant { key, before, after } in variants::variants(view) {
            let is_first = seen.last().is_none_or(|last| last.0 != key);
            for spec in is_first.then_some(before).into_iter().chain([after]) {
                let spec = spec.with_all(setting(view.name, key)).unwrap();
                if key == "records" {
                    read_atlas(&mut store, &mut AtlasParts::default(), &spec, frame());
                }
                // The gallery's cards differ with or without their counts.
                if view.name != "gallery" {
                    supply(&mut store, &spec, frame());
                }
                let figure = draw(&spec, &store, 900.0, 560.0);
                let is_like =
                    |(own, other): &(_, Figure)| *own == key && other.drawing == figure.drawing;
                if seen.iter().any(is_like) {
                    idle.push(format!("{key} does nothing in {spec:?}"));
                }
                seen.push((key, figure));
            }
        }
    }
    assert!(idle.is_empty(), "{}", idle.join("\n"));
}

#[test]
fn odd_ranges_and_windows_still_draw() {
    for view in views::groups()[0].1 {
        let key = if matches!(view.name, "column" | "diameter") {
            "d"
        } else {
            "n"
        };
        for sizes in ["1", "6", "1..5", "7..8", "9,40", "1..30:7,31"] {
            for zoom in [
                "",
                "-50,-10",
                "1e9,2e9,-4,4",
                "7:6,6.001,0.9,1.1",
                "-1e30,1e30,-1e30,1e30",
            ] {
                let spec = Spec::of(view.name, &[(key, sizes), ("zoom", zoom)]).unwrap();
                let extras = [
                    ("axes", "log"),
                    ("cell", "900,2"),
                    ("ridge", "1"),
                    ("stable", "1"),
                    ("bounds", "1"),
                    ("derivative", "1"),
                ];
                let spec = extras.iter().fold(spec, |spec, (key, value)| {
                    spec.with(key, value).unwrap_or(spec)
                });
                let store = counted(&spec);
                let figure = draw(&spec, &store, 700.0, 450.0);
                assert!(!texts(&figure).is_empty());
                figure.readout(&store, Point::new(300.0, 200.0));
                figure.step(&store, None, (1, 1));
            }
        }
    }
}

#[test]
fn both_constants_keep_their_labels_on_a_phone() {
    let spec = Spec::of("asymptotics", &[]).unwrap();
    let texts = texts(&draw(&spec, &small_atlas(), 390.0, 470.0));
    let top_of = |start: &str| {
        let found = texts.iter().rfind(|(text, _)| text.starts_with(start));
        found.unwrap_or_else(|| panic!("no {start:?}")).1.y
    };
    assert!(top_of("computed limit") < top_of("the paper's conjecture"));
}

#[test]
fn the_limit_is_labelled_clear_of_the_published_rings() {
    let (spec, store) = (Spec::of("asymptotics", &[]).unwrap(), small_atlas());
    for (width, height) in [(390.0, 470.0), (760.0, 580.0)] {
        let figure = draw(&spec, &store, width, height);
        let mut labels = texts(&figure);
        labels.retain(|(text, _)| text.starts_with("computed limit"));
        assert_eq!(labels.len(), 2);
        for shape in &figure.drawing.shapes {
            if let Shape::Circle(centre, radius, _) = shape {
                let ring = Rect::around(*centre, *radius);
                let is_clear = labels.iter().all(|(_, label)| !label.overlaps(ring));
                assert!(is_clear, "a ring at {centre:?}, {width} wide");
            }
        }
    }
}
