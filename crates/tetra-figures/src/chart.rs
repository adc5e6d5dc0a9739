//! Charts of curves, for a caller's own [`View`](crate::View). It describes one, and gets its
//! drawing, readouts, zoom and exports.
//!
//! ```
//! use tetra_figures::chart::{Axis, Chart, Datum, Panel, Series};
//! use tetra_figures::{Figure, Scene};
//!
//! fn draw(scene: &Scene) -> Figure {
//!     let squares = (0..20).map(|k| Datum::count(k, u128::from(k * k)));
//!     let panel = Panel::new(Axis::linear("$k$"), Axis::log("count"));
//!     Chart::new([panel.series(Series::new("$k^2$", squares))]).figure(scene)
//! }
//! ```

pub use crate::plot::{Axis, Mark, Marker, Rule, narrow_height};

use crate::draw::Rect;
use crate::estimates::Value;
use crate::plot::{self, DataPoint};
use crate::{Figure, Scene, Spec};
use tetra_core::count::Key;

/// A named list of points, in order of `x`.
pub type Series = plot::series::Series<Datum>;
/// One pair of axes and what is drawn on them.
pub type Panel = plot::model::Panel<Datum>;
/// Panels, each with its legend, above footnotes.
pub type Chart = plot::model::Chart<Datum>;
/// Makes the spec that a click on a point leads to.
pub type OnClick = plot::model::OnClick<Datum>;

/// One point of a series. A `y` that is not a number leaves a gap in the line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Datum {
    /// Where it is drawn, across.
    pub x: f64,
    /// Where it is drawn, up.
    pub y: f64,
    /// The integer that the readout gives in place of `y`.
    pub exact: Option<i128>,
    /// The cell, row or column that it comes from.
    pub key: Option<Key>,
}

impl Datum {
    /// A real value.
    pub fn real(x: f64, y: f64) -> Self {
        Self::from_point(&DataPoint::real(x, y))
    }

    /// An exact integer of either sign.
    pub fn integer(x: u64, value: i128) -> Self {
        Self::from_point(&DataPoint::count(x, value))
    }

    /// An exact count.
    pub fn count(x: u64, value: u128) -> Self {
        let (y, point) = (value as f64, DataPoint::count(x, value));
        Self::from_point(&DataPoint { y, ..point })
    }

    /// Names what it comes from, so that the readout says where that was counted.
    pub fn of(mut self, key: Key) -> Self {
        self.key = Some(key);
        self
    }

    fn from_point(
        &DataPoint {
            x, y, value, key, ..
        }: &DataPoint,
    ) -> Self {
        let exact = value.exact();
        Self { x, y, exact, key }
    }

    fn to_point(self) -> DataPoint {
        let Self { x, y, exact, key } = self;
        let point = DataPoint::new(x, exact.map_or(Value::Real(y), Value::Counted));
        DataPoint { y, key, ..point }
    }
}

impl Chart {
    /// Draws the chart, with its readouts, its zoom, its pgfplots source and a plain description.
    pub fn figure(self, scene: &Scene) -> Figure {
        self.figure_in(scene, scene.area)
    }

    /// Like `figure`, in part of the scene's area.
    pub fn figure_in(self, scene: &Scene, area: Rect) -> Figure {
        let series = |own: Series| plot::Series {
            mark: own.mark,
            color: own.color,
            guide: own.guide,
            in_legend: own.in_legend,
            ..plot::Series::new(own.label, own.data.into_iter().map(Datum::to_point))
        };
        let panel = |own: Panel| plot::Panel {
            series: own.series.into_iter().map(series).collect(),
            rules: own.rules,
            markers: own.markers,
            ..plot::Panel::new(own.x, own.y)
                .title(own.title)
                .weight(own.weight)
        };
        let mut chart = plot::Chart::new(self.panels.into_iter().map(panel));
        (chart.stacked, chart.notes) = (self.stacked, self.notes);
        let click = move |spec: &Spec, it: &DataPoint| self.on_click?(spec, &Datum::from_point(it));
        Figure::of_chart(chart, scene, area, Box::new(click))
    }
}
