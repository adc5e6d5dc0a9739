//! The data of a chart: points, and named lists of them.

use crate::draw::Color;
use crate::numbers;
use tetra_core::count::Key;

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
        Self {
            x,
            y,
            exact: None,
            key: None,
        }
    }

    /// An exact integer of either sign.
    pub fn integer(x: u64, value: i128) -> Self {
        Self {
            exact: Some(value),
            ..Self::real(x as f64, value as f64)
        }
    }

    /// An exact count.
    pub fn count(x: u64, value: u128) -> Self {
        Self {
            exact: i128::try_from(value).ok(),
            ..Self::real(x as f64, value as f64)
        }
    }

    /// Names what it comes from, so that the readout says where that was counted.
    pub fn of(self, key: Key) -> Self {
        Self {
            key: Some(key),
            ..self
        }
    }

    /// Its value in full, or to ten digits.
    pub(crate) fn value(&self) -> String {
        self.exact.map_or_else(
            || numbers::significant(self.y, 10),
            |exact| exact.to_string(),
        )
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
pub struct Series {
    /// Its name in the legend and the readout. Series with one name share an entry; an empty
    /// name has none.
    pub label: String,
    /// Its points.
    pub data: Vec<Datum>,
    /// How it is drawn.
    pub mark: Mark,
    /// Its colour; by default the next of the theme.
    pub color: Option<Color>,
    /// Whether it is only a guide, which the axes do not grow to hold.
    pub guide: bool,
    /// Whether the legend lists it.
    pub in_legend: bool,
}

impl Series {
    /// A [`Mark::Curve`] in the next colour.
    pub fn new(label: impl Into<String>, data: impl IntoIterator<Item = Datum>) -> Self {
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

    /// Drawn another way.
    pub fn mark(self, mark: Mark) -> Self {
        Self { mark, ..self }
    }

    /// In a given colour.
    pub fn color(self, color: Color) -> Self {
        Self {
            color: Some(color),
            ..self
        }
    }

    /// As a guide, which may run out of the picture.
    pub fn guide(self) -> Self {
        Self {
            guide: true,
            ..self
        }
    }

    /// Left out of the legend.
    pub fn unlisted(self) -> Self {
        Self {
            in_legend: false,
            ..self
        }
    }
}
