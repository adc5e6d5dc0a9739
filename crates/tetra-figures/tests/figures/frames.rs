//! Every view, as an embed, fits every frame from 280 × 200 up.

use crate::common::frame;
use crate::variants::{modes, small_atlas, supply};
use tetra_figures::draw::{Rect, Shape};
use tetra_figures::keys::EMBED;
use tetra_figures::{Frame, Spec, Store};

/// What the page leaves to the figure in the least frame, a phone's, a strip, a column and a slide.
const ROOMS: [(f64, f64); 8] = [
    (280.0, 150.0),
    (343.0, 210.0),
    (400.0, 250.0),
    (280.0, 350.0),
    (280.0, 750.0),
    (620.0, 290.0),
    (1200.0, 170.0),
    (960.0, 505.0),
];
/// The keys that take most room.
const DRESS: [(&str, &str); 2] = [
    ("style", "slide"),
    ("title", "Integer tetrahedra, counted up to congruence"),
];

fn room((width, height): (f64, f64)) -> Frame {
    Frame {
        pixel_ratio: 0.25,
        ..Frame::new(width, height)
    }
}

/// The words of a drawing with their bounds, also those that show inside a clip.
fn words<'a>(shapes: &'a [Shape], clip: Option<Rect>, found: &mut Vec<(&'a str, Rect)>) {
    for shape in shapes {
        match shape {
            Shape::Text(at, text, style) if clip.is_none_or(|clip| clip.contains(*at)) => {
                found.push((text, style.bounds(*at, text).inset(1.0)));
            }
            Shape::Clipped(rect, inside) => words(inside, Some(*rect), found),
            _ => {}
        }
    }
}

/// The first thing that is cropped or overprinted when `spec` is shown in `room`.
fn fault(spec: &Spec, store: &Store, room: Frame) -> Option<String> {
    let (figure, insets) = spec.draw_fitted(store, room);
    let (drawing, mut all) = (&figure.drawing, Vec::new());
    let whole = Rect::new(0.0, 0.0, drawing.width, drawing.height);
    let shown = whole.scaled(drawing.scale);
    assert!((shown.width - room.width).abs() + (shown.height - room.height).abs() < 1e-6);
    let holds = |outer: Rect, inner: Rect| inner.corners().iter().all(|&at| outer.contains(at));
    assert!(insets.iter().all(|inset| holds(shown, inset.rect())));
    // The page shows a sheet in place of its picture.
    if figure.sheet.is_none() {
        words(&drawing.shapes, None, &mut all);
    }
    all.retain(|(text, _)| !text.is_empty());
    while let Some((text, bounds)) = all.pop() {
        if !holds(whole, bounds) {
            return Some(format!("{text:?} is cropped"));
        }
        if let Some((under, _)) = all.iter().find(|other| other.1.overlaps(bounds)) {
            return Some(format!("{text:?} is over {under:?}"));
        }
    }
    None
}

#[test]
fn every_embed_is_whole_in_every_frame() {
    let (mut store, mut found) = (small_atlas(), Vec::new());
    for (name, spec) in modes() {
        let plain = spec.set(EMBED, true).unwrap();
        supply(&mut store, &plain, frame());
        for spec in [plain.with_all(&DRESS).unwrap(), plain] {
            for size in ROOMS {
                let mut room = room(size);
                if spec.fitted(room).is_none() {
                    // Only long lists of cards scroll.
                    if !["gallery", "fold-sticks"].contains(&&*name) {
                        found.push(format!("{spec:?} scrolls at {size:?}"));
                    }
                    room.height = spec.height(room.width).unwrap();
                }
                let fault = fault(&spec, &store, room);
                found.extend(fault.map(|fault| format!("{spec:?} at {size:?}: {fault}")));
            }
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn in_a_small_embed_no_peak_has_its_label_on_a_curve() {
    for link in ["view=row&n=120..200:20", "view=column&d=17..33:4"] {
        let spec = link.parse::<Spec>().unwrap().set(EMBED, true).unwrap();
        let mut store = small_atlas();
        supply(&mut store, &spec, frame());
        let (shapes, mut labels) = (
            spec.draw_fitted(&store, room(ROOMS[0])).0.drawing.shapes,
            vec![],
        );
        words(&shapes, None, &mut labels);
        labels.retain(|label| label.0.contains('*'));
        assert!(!labels.is_empty(), "{link}");
        for (label, bounds) in labels {
            let is_under = |shape: &Shape| match shape {
                Shape::Path(curve, _) if curve.len() > 4 => {
                    let mut pieces = curve.windows(2);
                    pieces.any(|ends| bounds.clip(ends[0], ends[1]).is_some())
                }
                _ => false,
            };
            assert!(!shapes.iter().any(is_under), "{link}: {label}");
        }
    }
}

#[test]
fn only_an_embed_that_lacks_room_is_shrunk() {
    let fitted = |link: &str, size| link.parse::<Spec>().unwrap().fitted(room(size));
    assert_eq!(fitted("view=row", ROOMS[0]), None);
    for link in ["view=row&embed=1", "view=peaks&embed=1"] {
        assert_eq!(fitted(link, (960.0, 505.0)), Some(room((960.0, 505.0))));
        let large = fitted(link, (280.0, 150.0)).unwrap();
        let by = large.width / 280.0;
        assert!(by > 1.0 && (large.height - 150.0 * by).abs() < 1e-9);
        assert!((large.pixel_ratio * by - 0.25).abs() < 1e-9);
    }
    // A frame that is hidden has no size.
    assert!(fitted("view=row&embed=1", (0.0, 0.0)).is_some());
}
