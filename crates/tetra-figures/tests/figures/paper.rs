//! Figures at a physical size, and in grey.

use crate::common::{show, texts};
use crate::variants::{modes, small_atlas, supply};
use tetra_figures::draw::{Color, Point, Shape};
use tetra_figures::export::Paper;
use tetra_figures::{Figure, Spec};

pub fn printed(spec: &Spec, size: &str) -> Figure {
    let (spec, mut store) = (Paper::spec(spec), small_atlas());
    let frame = size.parse::<Paper>().unwrap().frame(&spec);
    supply(&mut store, &spec, frame);
    spec.draw(&store, frame)
}

#[test]
fn a_size_is_read_in_any_unit_or_refused_with_its_cause() {
    let points = |text: &str| {
        let frame = text.parse::<Paper>()?.frame(&Spec::default());
        Ok::<_, String>([frame.width, frame.height].map(|side| (75.0 * side).round() / 100.0))
    };
    for text in [
        "127x76.2mm",
        "12.7X7.62CM",
        "5x3in",
        "360x216pt",
        " 5 in × 76.2 mm ",
    ] {
        assert_eq!(points(text), Ok([360.0, 216.0]), "{text}");
    }
    assert_eq!(points("one-column"), points("89x60mm"));
    assert_eq!(points("two-columns"), points("183x110mm"));
    for text in [
        "", "89mm", "89x60", "89mmx60", "89x60ft", "xmm", "8,9x6cm", "1x2x3in",
    ] {
        assert!(points(text).unwrap_err().contains("89x60mm"), "{text}");
    }
    for text in ["89x6mm", "-89x60mm", "89x60in", "nanx60mm", "infx60mm"] {
        assert!(
            points(text).unwrap_err().contains("20 to 1200 mm"),
            "{text}"
        );
    }
}

/// The least and the greatest type among `shapes`, in drawing units.
fn type_range(shapes: &[Shape]) -> (f64, f64) {
    let of = |shape: &Shape| match shape {
        Shape::Text(_, text, style) if !text.is_empty() => (style.size, style.size),
        Shape::Clipped(_, inside) => type_range(inside),
        _ => (f64::INFINITY, 0.0),
    };
    let widen = |(a, b): (f64, f64), (c, d): (f64, f64)| (a.min(c), b.max(d));
    shapes.iter().map(of).fold((f64::INFINITY, 0.0), widen)
}

#[test]
fn every_view_has_type_of_7_to_9_points_in_one_column_and_in_two() {
    let mut faults = Vec::new();
    // The gallery is made of miniatures.
    for (name, spec) in modes().into_iter().filter(|mode| mode.0 != "gallery") {
        let spec = spec.with("title", "A title").unwrap();
        for size in ["one-column", "two-columns"] {
            let figure = printed(&spec, size);
            let (least, most) = type_range(&figure.drawing.shapes);
            let [least, most] = [least, most].map(|size| 0.75 * size * figure.drawing.scale);
            if least < 7.0 || most > 9.0 || Paper::warning(&figure).is_some() {
                faults.push(format!("{name}, {size}: {least:.1} to {most:.1} pt"));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_preset_grows_for_several_panels_and_a_typed_size_warns_instead() {
    let fix: Spec = "view=fix".parse().unwrap();
    let millimetres = |figure: &Figure| {
        let (drawing, unit) = (&figure.drawing, 25.4 / 96.0);
        [drawing.width, drawing.height].map(|side| (side * drawing.scale * unit).round())
    };
    assert_eq!(millimetres(&printed(&fix, "one-column")), [89.0, 170.0]);
    let typed = printed(&fix, "89x60mm");
    assert_eq!(millimetres(&typed), [89.0, 60.0]);
    assert!(Paper::warning(&typed).unwrap().contains("more room"));
}

#[test]
fn a_table_that_is_too_wide_says_how_many_columns_it_shows() {
    let table: Spec = "view=peaks&plot=table&n=100..200:50".parse().unwrap();
    let is_cut = |size| {
        let words = texts(&printed(&table, size));
        words.iter().any(|text| text.0.contains(" of 9 columns"))
    };
    assert_eq!(["one-column", "two-columns"].map(is_cut), [true, false]);
}

#[test]
fn on_paper_each_line_over_the_map_has_dashes_of_its_own() {
    let link = "view=heatmap&n=1..200&bounds=1&ridge=1";
    let figure = printed(&link.parse().unwrap(), "two-columns");
    let shapes = &figure.drawing.shapes;
    // In a legend, a sample comes just before its label.
    let sample = |pair: &[Shape]| match pair {
        [Shape::Path(_, pen), Shape::Text(_, label, _)] => {
            (label.starts_with("$n = ") || label.contains("peaks")).then_some(pen.dash)
        }
        _ => None,
    };
    let dashes = Vec::from_iter(shapes.windows(2).filter_map(sample));
    assert_eq!(dashes.len(), 4);
    assert!(
        (0..4).all(|i| !dashes[..i].contains(&dashes[i])),
        "{dashes:?}"
    );
}

/// The outlines of the filled or the hollow symbols of one colour, about their centres. A circle
/// has no corners.
fn shapes_in(figure: &Figure, color: Color, hollow: bool) -> Vec<Vec<[i64; 2]>> {
    let outline = |corners: &[Point]| {
        let sum = corners.iter().fold(Point::default(), |sum, &p| sum + p);
        let centre = sum * (corners.len() as f64).recip();
        let offset = |&p: &Point| [(p - centre).x, (p - centre).y].map(|at| at.round() as i64);
        corners.iter().map(offset).collect()
    };
    let symbol = |shape: &Shape| match (shape, hollow) {
        (Shape::Polygon(corners, own), false) if *own == color => Some(outline(corners)),
        (Shape::Disc(_, radius, own), false) if *own == color && *radius > 2.0 => Some(Vec::new()),
        (Shape::Circle(_, radius, pen), true) if pen.color == color && *radius < 4.0 => {
            Some(Vec::new())
        }
        (Shape::Path(points, pen), true)
            if pen.color == color && points.len() > 4 && points.ends_with(&points[..2]) =>
        {
            Some(outline(&points[..points.len() - 2]))
        }
        _ => None,
    };
    figure.drawing.shapes.iter().filter_map(symbol).collect()
}

#[test]
fn on_paper_each_series_has_a_shape_of_its_own_in_the_plot_and_the_legend() {
    let theme = tetra_figures::draw::Theme::of(&Spec::default(), false);
    for (link, count, hollow) in [
        ("view=row&n=30..170:20&style=paper", 8, false),
        ("view=column&d=20,30&derivative=1&style=paper", 2, false),
        (
            "view=fix&n=1..100&layout=together&pictures=0&style=paper",
            5,
            false,
        ),
        ("view=row&n=20000,25000,30000&approx=1", 3, true),
    ] {
        let figure = match hollow {
            true => printed(&link.parse().unwrap(), "one-column"),
            false => show(link).figure,
        };
        let mut seen = Vec::new();
        for series in 0..count {
            let mut shapes = shapes_in(&figure, theme.series(series), hollow);
            assert!(shapes.len() >= 2, "{link}: series {series} has no symbols");
            shapes.extend(shapes_in(&figure, theme.series(series), false));
            shapes.dedup();
            assert_eq!(shapes.len(), 1, "{link}: series {series} has {shapes:?}");
            assert!(!seen.contains(&shapes), "{link}: series {series}");
            seen.push(shapes);
        }
    }
    let on_screen = show("view=row&n=100,200").figure;
    assert!(
        shapes_in(&on_screen, theme.series(1), false)
            .iter()
            .all(Vec::is_empty)
    );
}

#[test]
fn a_label_with_no_clear_place_becomes_a_footnote() {
    let figure = printed(&"view=peaks&n=60..200:10".parse().unwrap(), "120x90mm");
    let words: Vec<_> = texts(&figure).into_iter().map(|text| text.0).collect();
    let words = words.join(" ");
    assert_eq!(words.matches("limit ").count(), 3, "{words}");
    assert!(words.contains("dashed line: limit"), "{words}");
}
