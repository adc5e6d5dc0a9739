//! Gestures on a pair of axes, as changes to the key `zoom`.

use super::{axes::Axes, scale::Scale};
use crate::keys::ZOOM;
use crate::{Gesture, Spec, Zoom, numbers};

/// A plot that can be zoomed and panned.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewport {
    pub panel: usize,
    /// The axes with no zoom, which bound it.
    pub home: Axes,
    /// Whether the wheel zooms both axes, rather than letting `y` fit what is in sight.
    pub both: bool,
    /// What stands for one whole number across, on an axis that is not of whole numbers.
    pub unit: Option<f64>,
}

/// The fewest whole numbers that a zoomed axis spans.
const LEAST_SPAN: f64 = 4.0;
/// The room for the longest count of a cell. On a narrow map, fewer cells must have that much.
const WIDEST_NUMBER: f64 = 130.0;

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
                let [across, up] = self.factors(x, y, factor);
                let about = |s: Scale, at: f64, by: f64| {
                    (s, (at + (s.from - at) / by, at + (s.to - at) / by))
                };
                (about(x, at.x, across), y.map(|y| about(y, at.y, up)))
            }
            Gesture::Drag { from, to } => {
                let moved = |s: Scale, by: f64| (s, (s.from + by, s.to + by));
                (moved(x, from.x - to.x), y.map(|y| moved(y, from.y - to.y)))
            }
            Gesture::Box(rect) if rect.width.min(rect.height) > 3.0 => (
                (x, (rect.x, rect.right())),
                Some((y.unwrap_or(shown.y), (rect.bottom(), rect.y))),
            ),
            Gesture::Reset => return spec.without(ZOOM).ok(),
            Gesture::Box(_) | Gesture::Click(_) => return None,
        };
        let x = window(self.home.x, x.0, x.1);
        let y = y.map(|(y, positions)| window(self.home.y, y, positions));
        if x.is_none() && y.flatten().is_none() {
            return spec.without(ZOOM).ok();
        }
        let x = x.unwrap_or(self.home.x.ends());
        let y = y.map(|y| y.unwrap_or(self.home.y.ends()));
        let panel = self.panel;
        spec.set(ZOOM, Zoom { panel, x, y }).ok()
    }

    /// How much to magnify each axis. One that can go no further lets the other go on, until a
    /// cell is wide enough for its number; on the way out it waits for the other to catch up.
    fn factors(&self, x: Scale, y: Option<Scale>, factor: f64) -> [f64; 2] {
        let least_across = match self.both {
            true => ((x.to - x.from) / WIDEST_NUMBER).clamp(1.5, LEAST_SPAN),
            false => LEAST_SPAN,
        };
        let Some(y) = y else {
            return [factor.min(headroom(x, least_across).max(1.0)); 2];
        };
        let across = self.unit.map(|unit| (x.hi - x.lo) / unit / least_across);
        let room = [
            across.unwrap_or(headroom(x, least_across)),
            headroom(y, LEAST_SPAN),
        ];
        if factor >= 1.0 {
            return room.map(|room| factor.min(room.max(1.0)));
        }
        let share = |shown: Scale, home: Scale| {
            let unit = home.onto(0.0, 1.0);
            unit.position(shown.hi) - unit.position(shown.lo)
        };
        let shares = [share(x, self.home.x), share(y, self.home.y)];
        [0, 1].map(|i| match room[i] < 1.01 {
            true => (factor * shares[i] / shares[1 - i]).clamp(factor, 1.0),
            false => factor,
        })
    }
}

/// How much more a scale may be magnified, before it spans `least` whole numbers.
fn headroom(scale: Scale, least: f64) -> f64 {
    if scale.whole {
        (scale.hi - scale.lo) / least
    } else {
        f64::INFINITY
    }
}

/// The values at two positions of `scale`, slid back inside `home` and rounded for a short link;
/// or `None` if they take in all of `home`.
fn window(home: Scale, scale: Scale, (from, to): (f64, f64)) -> Option<(f64, f64)> {
    let unit = home.onto(0.0, 1.0);
    let [lo, hi] = [from, to].map(|position| unit.position(scale.value(position)));
    let width = hi - lo;
    if !(0.0..0.999).contains(&width) {
        return None;
    }
    let lo = lo.clamp(0.0, 1.0 - width);
    let precision = |at: f64| unit.value(at + width * 2e-4) - unit.value(at);
    let end = |at: f64| numbers::rounded(unit.value(at), precision(at));
    Some((end(lo), end(lo + width)))
}
