//! Gestures on a pair of axes, as changes to the key `zoom`.

use super::{axes::Axes, scale::Scale};
use crate::{Gesture, Spec, Zoom, numbers};

/// A plot that can be zoomed and panned.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewport {
    pub panel: usize,
    /// The axes with no zoom, which bound it.
    pub home: Axes,
    /// Whether the wheel zooms both axes, rather than letting `y` fit what is in sight.
    pub both: bool,
}

/// The fewest whole numbers that a zoomed axis spans.
const LEAST_SPAN: f64 = 4.0;

impl Viewport {
    /// `spec` after a gesture on the plot, which is now zoomed to `zoom` and shows `shown`.
    pub fn gesture(
        &self,
        spec: &Spec,
        zoom: Option<Zoom>,
        shown: &Axes,
        gesture: Gesture,
    ) -> Option<Spec> {
        let x = zoom.map_or(self.home.x, |zoom| self.home.x.showing(zoom.x));
        let fixed_y = zoom
            .and_then(|zoom| zoom.y)
            .map(|ends| self.home.y.showing(ends));
        let y = fixed_y.or(self.both.then_some(self.home.y));
        let (x, y) = match gesture {
            Gesture::Zoom { at, factor } => {
                let factor = [Some(x), y]
                    .into_iter()
                    .flatten()
                    .map(headroom)
                    .fold(factor, f64::min);
                let about =
                    |s: Scale, at: f64| (at + (s.from - at) / factor, at + (s.to - at) / factor);
                ((x, about(x, at.x)), y.map(|y| (y, about(y, at.y))))
            }
            Gesture::Drag { from, to } => {
                let moved = |s: Scale, by: f64| (s, (s.from + by, s.to + by));
                (moved(x, from.x - to.x), y.map(|y| moved(y, from.y - to.y)))
            }
            Gesture::Box(rect) if rect.width.min(rect.height) > 3.0 => (
                (x, (rect.x, rect.right())),
                Some((y.unwrap_or(shown.y), (rect.bottom(), rect.y))),
            ),
            Gesture::Reset => return spec.with("zoom", "").ok(),
            Gesture::Box(_) | Gesture::Click(_) => return None,
        };
        let x = window(self.home.x, x.0, x.1);
        let y = y.map(|(y, positions)| window(self.home.y, y, positions));
        if x.is_none() && y.flatten().is_none() {
            return spec.with("zoom", "").ok();
        }
        let (x, y) = (
            x.unwrap_or(self.home.x.ends()),
            y.map(|y| y.unwrap_or(self.home.y.ends())),
        );
        spec.with(
            "zoom",
            Zoom {
                panel: self.panel,
                x,
                y,
            },
        )
        .ok()
    }
}

/// How much more a scale may be magnified.
fn headroom(scale: Scale) -> f64 {
    if scale.whole {
        ((scale.hi - scale.lo) / LEAST_SPAN).max(1.0)
    } else {
        f64::INFINITY
    }
}

/// The values at two positions of `scale`, slid back inside `home` and rounded for a short link;
/// or `None` if they take in all of `home`.
fn window(home: Scale, scale: Scale, (from, to): (f64, f64)) -> Option<(f64, f64)> {
    let unit = home.onto(0.0, 1.0);
    let (lo, hi) = (
        unit.position(scale.value(from)),
        unit.position(scale.value(to)),
    );
    let width = hi - lo;
    if !(0.0..0.999).contains(&width) {
        return None;
    }
    let lo = lo.clamp(0.0, 1.0 - width);
    let end = |at: f64| {
        numbers::rounded(
            unit.value(at),
            unit.value(at + width * 2e-4) - unit.value(at),
        )
    };
    Some((end(lo), end(lo + width)))
}
