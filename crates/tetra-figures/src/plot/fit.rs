//! The ends of a panel's axes, from its data and the zoom.

use super::{Axis, DataPoint, Panel, Series, scale::Scale};
use crate::Zoom;

/// The scales of a panel, not yet placed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fit {
    pub x: Scale,
    pub y: Scale,
}

impl Panel {
    /// Whether `datum` has a place on these axes. One that is not counted yet keeps its place
    /// across, so that the axis holds still while counts arrive.
    fn can_show(&self, datum: &DataPoint) -> bool {
        let fits = |axis: &Axis, value: f64| value.is_finite() && (!axis.log || value > 0.0);
        fits(&self.x, datum.x) && (datum.y.is_nan() || fits(&self.y, datum.y))
    }

    /// The data that the axes must hold: all but the guides, unless there is nothing else.
    fn data(&self) -> impl Iterator<Item = &DataPoint> + Clone {
        let is_data = |series: &Series| !series.guide && !series.data.is_empty();
        let only_guides = !self.series.iter().any(is_data);
        let is_held = move |series: &&Series| only_guides || !series.guide;
        let data = self.series.iter().filter(is_held).flat_map(|it| &it.data);
        data.filter(|datum| self.can_show(datum))
    }

    /// The vertical scale that holds whatever is in sight on `x`.
    pub(super) fn fit_y(&self, x: Scale, is_zoomed: bool) -> Scale {
        let in_sight = self.data().filter(|datum| x.contains(datum.x));
        let data = in_sight.map(|datum| datum.y);
        let whole = data.clone().all(|y| y.is_nan() || y.fract() == 0.0);
        let level = self.rules.iter().filter(|rule| !rule.vertical);
        let rules = level.map(|rule| rule.at);
        let also = rules.chain(self.y.include).filter(|_| !is_zoomed);
        let is_labelled = self.markers.iter().any(|marker| !marker.label.is_empty());
        let headroom = if is_labelled { 0.11 } else { 0.05 };
        fit(&self.y, data.chain(also), whole, (0.04, headroom))
    }
}

/// The scales of `panels[index]` with no zoom. Panels with equal horizontal axes get the same one.
pub(super) fn home(panels: &[Panel], index: usize) -> Fit {
    let panel = &panels[index];
    let linked = panels.iter().filter(|other| other.x == panel.x);
    let values = linked.flat_map(Panel::data).map(|datum| datum.x);
    let whole = values.clone().all(|x| x.fract() == 0.0);
    let values = values.chain(panel.x.include);
    let x = fit(&panel.x, values, whole, (0.015, 0.015));
    let y = panel.fit_y(x, false);
    Fit { x, y }
}

/// The part of `zoom` that applies to `panels[index]`.
pub(super) fn zoom_of(panels: &[Panel], index: usize, zoom: Option<Zoom>) -> Option<Zoom> {
    let zoom = zoom?;
    let y = zoom.y.filter(|_| zoom.panel == index);
    (panels.get(zoom.panel)?.x == panels[index].x).then_some(Zoom { y, ..zoom })
}

/// A scale that holds `values`, with margins below and above as fractions of its length.
fn fit(axis: &Axis, values: impl Iterator<Item = f64>, whole: bool, margins: (f64, f64)) -> Scale {
    let is_usable = |ends: &(f64, f64)| Zoom::is_drawable(*ends) && (!axis.log || ends.0 > 0.0);
    if let Some(ends) = axis.range.filter(is_usable) {
        return Scale::new(ends, axis.log, whole && ends.1 - ends.0 >= 2.0);
    }
    let values = values.filter(|value| value.is_finite() && (!axis.log || *value > 0.0));
    let (lo, hi) = values.fold((f64::INFINITY, f64::NEG_INFINITY), |(lo, hi), v| {
        (lo.min(v), hi.max(v))
    });
    let ends = match (lo, hi) {
        _ if lo > hi => (f64::from(u8::from(axis.log)), 10.0),
        _ if is_usable(&(lo, hi)) => {
            let tight = Scale::new((lo, hi), axis.log, whole);
            (tight.value(-margins.0), tight.value(1.0 + margins.1))
        }
        _ if axis.log => (lo / 2.0, hi * 2.0),
        _ => {
            let margin = if whole || lo == 0.0 {
                (lo.abs() * 1e-3).max(1.2)
            } else {
                lo.abs() * 0.1
            };
            (lo - margin, hi + margin)
        }
    };
    Scale::new(ends, axis.log, whole)
}
