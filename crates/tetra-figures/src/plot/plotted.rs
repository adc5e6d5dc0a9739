//! A chart once it is drawn, and its data.

use super::{Chart, DataPoint, Panel, axes::Axes, viewport::Viewport};
use crate::draw::{Point, Theme};
use crate::estimates::Value;
use crate::{Spec, csv::csv_line, notation};
use tetra_core::count::Key;

/// Makes the spec that a click on a point leads to, if it leads to one.
pub(crate) type Click = Box<dyn Fn(&Spec, &DataPoint) -> Option<Spec>>;

/// A chart and where its panels went.
pub(crate) struct Plotted {
    /// The chart as it is drawn.
    pub chart: Chart,
    /// Its panels as they were given, if estimates made it draw their series in parts.
    pub whole: Option<Vec<Panel>>,
    pub click: Click,
    pub viewports: Vec<Viewport>,
    pub axes: Vec<Axes>,
    /// Each panel's axis labels, as drawn.
    pub labels: Vec<[String; 2]>,
    pub theme: Theme,
    pub spec: Spec,
    /// The width and height that it was given.
    pub size: Point,
}

/// A cell, row or column as markup, such as `n = 200, d = 47`.
pub(crate) fn key_title(key: Key) -> String {
    match key {
        Key::Cell { n, d } => format!("$n = {n}$, $d = {d}$"),
        Key::Row { n } => format!("$n = {n}$"),
        Key::Column { d } => format!("$d = {d}$"),
    }
}

impl Plotted {
    /// The panels as a reader follows them.
    pub fn panels(&self) -> &[Panel] {
        self.whole.as_ref().unwrap_or(&self.chart.panels)
    }
}

/// Every point of every series, one a line. Estimates leave `y` empty, and add two columns.
pub(crate) fn csv(panels: &[Panel]) -> String {
    let series = panels.iter().flat_map(|panel| &panel.series);
    let has_estimates = (series.flat_map(|series| &series.data)).any(|it| it.value.is_estimate());
    let width = if has_estimates { 6 } else { 4 };
    let mut csv = csv_line(&["panel", "series", "x", "y", "estimate", "error"][..width]);
    for panel in panels {
        let title = Some(&panel.title).filter(|title| !title.is_empty());
        let title = notation::plain(title.unwrap_or(&panel.y.label));
        for series in &panel.series {
            let name = notation::plain(panel.name(series));
            for point in series.data.iter().filter(|point| point.y.is_finite()) {
                let (y, (estimate, error)) = match (point.value, point.value.exact()) {
                    (Value::Estimate(approx), _) => (String::new(), approx.decimals()),
                    (_, Some(exact)) => (exact.to_string(), Default::default()),
                    _ => (point.y.to_string(), Default::default()),
                };
                let fields = [&title, &name, &point.x.to_string(), &y, &estimate, &error];
                csv += &csv_line(&fields[..width]);
            }
        }
    }
    csv
}
