//! The data of a chart: points, and named lists of them.

use crate::draw::Color;
use crate::estimates::{Difference, Mode, Value};
use tetra_core::count::{Key, Quantity};

/// One point of a series. A `y` that is not a number leaves a gap in the line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DataPoint {
    pub x: f64,
    pub y: f64,
    /// What it stands for, before any scaling.
    pub value: Value,
    /// The cell, row or column that it comes from.
    pub key: Option<Key>,
    /// Which count of that it comes from, and what would stand in if that were not counted.
    pub lookup: (Quantity, Mode),
    /// Which difference of such counts it is.
    pub difference: Difference,
    /// Whether it stands for neighbours that are not drawn.
    pub is_sample: bool,
}

impl DataPoint {
    pub fn new(x: f64, value: Value) -> Self {
        Self {
            x,
            y: value.height(),
            value,
            key: None,
            lookup: Default::default(),
            difference: Difference::NONE,
            is_sample: false,
        }
    }

    pub fn real(x: f64, y: f64) -> Self {
        Self::new(x, Value::Real(y))
    }

    /// A count, or a whole number that is worked out from counts.
    pub fn count(x: u64, value: impl TryInto<i128>) -> Self {
        Self::new(
            x as f64,
            value.try_into().map_or(Value::Unknown, Value::Counted),
        )
    }

    /// Names what it comes from, so that the readout says where that was counted.
    pub fn of(mut self, key: Key) -> Self {
        self.key = Some(key);
        self
    }
}

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// A line, with a dot at each point while they are far enough apart.
    Curve,
    /// A line alone.
    Line,
    /// A thin line, to go over other series.
    Thin,
    /// A thin dashed line.
    Dashed,
    /// A broad pale line, to go under other series.
    Band,
    /// Dots alone.
    Dots,
    /// Open circles, as for published values.
    Rings,
}

/// A named list of points, in order of `x`.
#[derive(Clone, Debug)]
pub struct Series<P> {
    /// Its name in the legend and the readout. Series with one name share an entry; an empty
    /// name has none.
    pub label: String,
    /// Its points.
    pub data: Vec<P>,
    /// How it is drawn.
    pub mark: Mark,
    /// Its colour; by default the next of the theme.
    pub color: Option<Color>,
    /// Whether it is only a guide, which the axes do not grow to hold.
    pub guide: bool,
    /// Whether the legend lists it.
    pub in_legend: bool,
}

impl<P> Series<P> {
    /// A [`Mark::Curve`] in the next colour.
    pub fn new(label: impl Into<String>, data: impl IntoIterator<Item = P>) -> Self {
        let data = data.into_iter().collect();
        Self {
            label: label.into(),
            data,
            mark: Mark::Curve,
            color: None,
            guide: false,
            in_legend: true,
        }
    }

    /// Drawn in this mark and this colour.
    pub(crate) fn drawn(self, mark: Mark, color: Color) -> Self {
        self.mark(mark).color(color)
    }

    /// Drawn another way.
    pub fn mark(mut self, mark: Mark) -> Self {
        self.mark = mark;
        self
    }

    /// In a given colour.
    pub fn color(mut self, color: Color) -> Self {
        self.color = Some(color);
        self
    }

    /// As a guide, which may run out of the picture.
    pub fn guide(mut self) -> Self {
        self.guide = true;
        self
    }

    /// Left out of the legend.
    pub fn unlisted(mut self) -> Self {
        self.in_legend = false;
        self
    }
}
