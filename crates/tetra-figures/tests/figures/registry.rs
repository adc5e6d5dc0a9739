//! Every view, with each of its options, holds to what the page and the exports rely on.

use crate::common::texts;
use tetra_atlas::{Contents, Part};
use tetra_core::count::{self, Job, Method};
use tetra_figures::draw::{Point, Rect, Shape};
use tetra_figures::{Block, Figure, Frame, Gesture, Kind, Source, Spec, Store, View, views};

/// The view as it opens, and then with each toggle flipped and each choice made in turn.
fn variants(view: &'static View) -> Vec<Spec> {
    // The views that open on many cells are given fewer.
    let smaller: &[_] = match view.name {
        "heatmap" => &[("n", "1..120")],
        "row" => &[("n", "120..200:20")],
        "column" => &[("d", "17..33:4")],
        "peaks" => &[("n", "60..200:10")],
        "asymptotics" => &[("n", "100..1000")],
        "thin" => &[("points", "30")],
        _ => &[],
    };
    assert!(Spec::of(view.name, &[]).is_ok());
    let plain = Spec::of(view.name, smaller).unwrap();
    let mut specs = vec![plain.clone()];
    for param in view.keys {
        assert!(
            plain.with(param.name, param.default).is_ok(),
            "the default of {}",
            param.name
        );
        let values: Vec<_> = match param.kind {
            Kind::Toggle => vec!["0", "1"],
            Kind::Choice(choices) => choices.iter().map(|choice| choice.0).take(8).collect(),
            _ => Vec::new(),
        };
        let base = param.only_when.map_or(plain.clone(), |(key, values)| {
            plain.edit(key, values[0]).unwrap()
        });
        specs.extend(
            values
                .iter()
                .filter(|value| **value != param.default)
                .filter_map(|value| base.edit(param.name, value).ok()),
        );
    }
    specs
}

/// A store with the atlas's totals and its smallest cells, which only spares some counting.
fn small_atlas() -> Store {
    let mut store = Store::default();
    for part in Part::ALL
        .iter()
        .filter(|part| ["perimeters", "diameters", "fix-1-200"].contains(&part.name()))
    {
        let Ok(Contents::Counts(rows)) = part.decode(part.embedded()) else {
            continue;
        };
        for (key, counts) in rows {
            store.insert(key, counts, Source::Atlas);
        }
    }
    store
}

/// Counts what `spec` needs, up to a budget. What is left missing tests that a view can draw
/// with only some of its counts.
fn supply(store: &mut Store, spec: &Spec) {
    let mut budget = 5e7;
    let filled = store.fill(spec, |store, need| {
        let cost = Job::new(need.request.clone(), Method::Fast)?.cost();
        if cost < budget {
            budget -= cost;
            for (key, counts) in count::count(&need.request)? {
                store.insert(key, counts, Source::Live);
            }
        }
        tetra_core::Result::Ok(())
    });
    filled.unwrap_or_else(|error| panic!("{spec:?} needs what cannot be counted: {error}"));
}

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

fn check_gestures(spec: &Spec, store: &Store, figure: &Figure) {
    let (at, to) = (Point::new(600.0, 300.0), Point::new(450.0, 380.0));
    let first = figure.step(store, None, (0, 0));
    assert!(
        first.is_none() || figure.step(store, first.as_ref(), (1, 0)).is_some(),
        "{spec:?}"
    );
    let mut moved = spec.clone();
    for gesture in [
        Gesture::Zoom { at, factor: 3.0 },
        Gesture::Drag { from: at, to },
        Gesture::Box(Rect::between(at, to)),
    ] {
        moved = figure.gesture(&moved, gesture).unwrap_or(moved);
    }
    assert_eq!(moved.to_string().parse().as_ref(), Ok(&moved));
    draw(&moved, store, 1100.0, 640.0);
    assert_eq!(
        &figure.gesture(&moved, Gesture::Reset).unwrap_or(moved),
        spec
    );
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
        for (index, spec) in variants(view).into_iter().enumerate() {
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
            supply(&mut store, &spec);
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
            if index == 0 {
                check_gestures(&spec, &store, &wide);
            }
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn odd_ranges_and_windows_still_draw() {
    let mut store = Store::default();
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
                store.count_missing(&spec).unwrap();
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
