//! How a chart marks the points that are estimates.
//!
//! A reader follows a series as one curve. It is drawn, and so exported, as several: the exact part
//! as asked, and the estimated part dashed, hollow or pale.

use super::{Chart, DataPoint, Mark, Panel, Series, fit};
use crate::Zoom;
use crate::draw::Theme;

/// How estimates are drawn, in words.
pub(crate) const MARKING: &str = "dashed, hollow or pale";
/// Points at least this many drawing units apart are marked one by one.
const APART: f64 = 9.0;

/// The ends of the horizontal axis, if it is zoomed.
type Window = Option<(f64, f64)>;

impl Series {
    /// A guide is drawn as it is given, whatever its points are.
    pub(super) fn has_estimates(&self) -> bool {
        !self.guide && self.data.iter().any(|point| point.value.is_estimate())
    }

    fn within(&self, window: Window) -> impl Iterator<Item = &DataPoint> {
        let is_inside = move |x| window.is_none_or(|(lo, hi)| (lo..=hi).contains(&x));
        self.data.iter().filter(move |point| is_inside(point.x))
    }

    /// What to draw of it along an axis `length` long: the exact part, and any others.
    pub(crate) fn parts(&self, window: Window, length: f64, theme: &Theme) -> Vec<Self> {
        if !self.has_estimates() {
            return vec![self.clone()];
        }
        let is_estimate = |at: usize| self.data.get(at).is_some_and(|it| it.value.is_estimate());
        let part = |keeps: &dyn Fn(usize) -> bool| {
            let data = self
                .data
                .iter()
                .enumerate()
                .map(|(at, &point)| match keeps(at) {
                    true => point,
                    false => DataPoint::real(point.x, f64::NAN),
                });
            let (label, data) = (self.label.clone(), data.collect());
            Self {
                label,
                data,
                ..*self
            }
        };
        let mut parts = vec![part(&|at| !is_estimate(at))];
        if self.mark != Mark::Dots {
            // The dashes run on to the nearest exact point on either side.
            let is_near = |at: usize| (at.saturating_sub(1)..=at + 1).any(is_estimate);
            parts.push(part(&is_near).mark(Mark::Dashed).unlisted());
        }
        let is_sparse = self.within(window).count() as f64 * APART <= length;
        match self.mark {
            Mark::Curve | Mark::Dots if is_sparse => {
                parts.push(part(&is_estimate).mark(Mark::Rings).unlisted());
            }
            Mark::Dots => {
                let pale = self.color.unwrap_or(theme.ink).mix(theme.ground, 0.6);
                parts.push(part(&is_estimate).color(pale).unlisted());
            }
            _ => {}
        }
        parts
    }
}

impl Chart {
    fn window(&self, panel: usize, zoom: Option<Zoom>) -> Window {
        fit::zoom_of(&self.panels, panel, zoom).map(|zoom| zoom.x)
    }

    /// How many estimates are in sight, in the panel that has the most.
    pub(crate) fn estimates_in_sight(&self, zoom: Option<Zoom>) -> u64 {
        let count = |(number, panel): (usize, &Panel)| {
            let series = panel.series.iter().filter(|series| !series.guide);
            let points = series.flat_map(|series| series.within(self.window(number, zoom)));
            points.filter(|point| point.value.is_estimate()).count() as u64
        };
        self.panels.iter().enumerate().map(count).max().unwrap_or(0)
    }

    /// The panels as they are drawn in a chart `width` wide, with each series in its parts.
    pub(super) fn in_parts(&self, zoom: Option<Zoom>, width: f64, theme: &Theme) -> Vec<Panel> {
        let across = if self.stacked { 1 } else { self.panels.len() };
        let length = width / (across as f64).sqrt().ceil() - 80.0;
        let shows_estimates = self.estimates_in_sight(zoom) > 0;
        let mut panels = self.panels.clone();
        for (number, panel) in panels.iter_mut().enumerate() {
            let mut keys: Vec<Series> = Vec::new();
            for series in std::mem::take(&mut panel.series) {
                let mut parts = series.parts(self.window(number, zoom), length, theme);
                keys.extend(parts.get(1).map(|part| Series {
                    color: part.color,
                    ..Series::new("estimated", []).mark(part.mark)
                }));
                // What is exact lies on top.
                parts.rotate_left(1);
                panel.series.extend(parts);
            }
            let (is_shared, is_listed_above) = (keys.len() > 1, self.stacked && number > 0);
            if let Some(key) = keys.pop().filter(|_| shows_estimates && !is_listed_above) {
                panel.series.push(match (is_shared, key.mark) {
                    (false, _) => key,
                    (true, Mark::Dots) => key.color(theme.muted.mix(theme.ground, 0.6)),
                    (true, _) => key.color(theme.muted),
                });
            }
        }
        panels
    }
}
