//! Numbers for one axis that TeX's arithmetic can hold.
//!
//! TeX has about five digits, and no length past 16384 pt. The values themselves are written
//! wherever that is enough, so that the file can be read and added to. A window that is narrow
//! for its distance from zero is written from a nearer origin.

use crate::numbers::significant;
use crate::plot::scale::Scale;

/// The most times its own length that a linear axis may be from zero.
const FURTHEST: f64 = 50.0;
/// The same for a logarithmic axis, which pgfplots cannot shift: from 1, and in points too.
const FURTHEST_LOG: (f64, f64) = (25.0, 8000.0);
/// pgfplots' logarithms are no finer for being under this.
const LEAST_LOG: f64 = 5.0;

#[derive(Clone, Copy)]
pub(super) struct Coordinates {
    pub scale: Scale,
    /// What is taken from each value, or on a logarithmic scale what each is divided by.
    origin: Option<f64>,
}

impl Coordinates {
    /// For a scale that is drawn at `unit` points to a drawing unit.
    pub fn new(scale: Scale, unit: f64) -> Self {
        let (lo, hi) = scale.ends();
        let is_near = if scale.log {
            let distance = lo.ln().abs().max(hi.ln().abs()).max(LEAST_LOG) / (hi / lo).ln();
            let length = (scale.to - scale.from).abs() * unit;
            distance <= FURTHEST_LOG.0 && distance * length <= FURTHEST_LOG.1
        } else {
            lo.abs().max(hi.abs()) <= FURTHEST * (hi - lo)
        };
        let place = (hi - lo).min(lo.abs()).log10().floor();
        let round = || format!("{}e{place}", (lo / 10f64.powf(place)).round());
        Self {
            scale,
            origin: (!is_near).then(|| round().parse().unwrap_or(lo)),
        }
    }

    /// Whether pgfplots takes the logarithms.
    pub fn is_log(self) -> bool {
        self.scale.log && self.origin.is_none()
    }

    /// What the coordinates called `name` are, unless they are the values.
    pub fn explanation(self, name: char) -> Option<String> {
        let origin = self.origin?;
        Some(match self.scale.log {
            true => format!("{name} stands for the value {origin} * 10^{name}."),
            false => format!("{name} stands for the value {origin} + {name}."),
        })
    }

    fn shifted(self, value: f64) -> f64 {
        match self.origin {
            None => value,
            Some(origin) if self.scale.log => value.log10() - origin.log10(),
            Some(origin) => value - origin,
        }
    }

    /// The coordinate of a value.
    pub fn of(self, value: f64) -> String {
        let digits = if self.origin.is_none() { 13 } else { 7 };
        significant(self.shifted(value), digits)
    }

    /// The coordinate of an integer that was rounded to `value`, in full if it can be.
    pub fn of_exact(self, exact: i128, value: f64) -> String {
        match self.origin {
            None => exact.to_string(),
            Some(_) => self.of(value),
        }
    }

    /// The coordinate of a position in the drawing.
    pub fn at(self, position: f64) -> String {
        let (lo, hi) = self.scale.ends();
        let ends = (self.shifted(lo), self.shifted(hi));
        let shifted = Scale::new(ends, self.is_log(), false);
        let shifted = shifted.onto(self.scale.from, self.scale.to);
        significant(shifted.value(position), 7)
    }
}
