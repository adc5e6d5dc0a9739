//! Arithmetic on counts, published values and estimates, which keeps track of how well the result
//! is known.

use std::ops::{Div, Mul, Sub};

use tetra_core::analysis::Approx;

use crate::estimates::Value;

/// The least trusted of the values that a number was worked out from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Counted,
    Published,
    Estimated,
}

/// A number, whose error covers the error bars of any estimates behind it.
#[derive(Clone, Copy, Debug)]
pub struct Known {
    pub origin: Origin,
    /// Not a number, after a division by something that may be zero.
    approx: Approx,
    /// The integer itself, until arithmetic is done on it.
    whole: Option<i128>,
}

impl Known {
    /// A count, as far as it is known.
    pub fn of(count: Value) -> Option<Self> {
        let (origin, error) = match count {
            Value::Unknown => return None,
            Value::Estimate(approx) => (Origin::Estimated, approx.error),
            Value::Published(_) => (Origin::Published, 0.0),
            _ => (Origin::Counted, 0.0),
        };
        let (value, whole) = (count.height(), count.exact());
        Some(Self {
            origin,
            approx: Approx { value, error },
            whole,
        })
    }

    pub fn value(self) -> Value {
        match (self.origin, self.whole) {
            _ if !(self.approx.value + self.approx.error).is_finite() => Value::Unknown,
            (Origin::Estimated, _) => Value::Estimate(self.approx),
            (Origin::Published, Some(count)) => Value::Published(count),
            (Origin::Counted, Some(count)) => Value::Counted(count),
            (_, None) => Value::Real(self.approx.value),
        }
    }

    pub fn abs(self) -> Self {
        self * self.approx.value.signum()
    }

    /// `operation` is monotonic in each argument within their bars, so it is extreme at their ends.
    fn with(self, other: Self, operation: fn(f64, f64) -> f64) -> Self {
        let ends = |it: Approx| [it.value - it.error, it.value + it.error];
        let value = operation(self.approx.value, other.approx.value);
        let corners = ends(self.approx).map(|x| ends(other.approx).map(|y| operation(x, y)));
        let errors = corners.as_flattened().iter().map(|it| (it - value).abs());
        Self {
            origin: self.origin.max(other.origin),
            approx: Approx {
                value,
                error: errors.fold(0.0, f64::max),
            },
            whole: None,
        }
    }
}

impl From<f64> for Known {
    fn from(value: f64) -> Self {
        let (origin, approx) = (Origin::Counted, Approx { value, error: 0.0 });
        Self {
            origin,
            approx,
            whole: None,
        }
    }
}

impl<T: Into<Self>> Sub<T> for Known {
    type Output = Self;
    fn sub(self, other: T) -> Self {
        self.with(other.into(), f64::sub)
    }
}

impl<T: Into<Self>> Mul<T> for Known {
    type Output = Self;
    fn mul(self, other: T) -> Self {
        self.with(other.into(), f64::mul)
    }
}

impl<T: Into<Self>> Div<T> for Known {
    type Output = Self;
    fn div(self, other: T) -> Self {
        match other.into() {
            other if other.approx.contains(0.0) => self.with(other, |_, _| f64::NAN),
            other => self.with(other, f64::div),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_error_holds_the_result_of_any_values_within_the_bars() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..2000 {
            let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| {
                let (value, error) = (20.0 * random.f64() - 10.0, random.f64());
                let known = Known::of(Value::Estimate(Approx { value, error })).unwrap();
                (known, value + error * (2.0 * random.f64() - 1.0))
            });
            match ((a - b).abs() * 3.0 / c).value() {
                Value::Estimate(bar) => assert!(bar.contains((x - y).abs() * 3.0 / z)),
                other => assert!(other == Value::Unknown && c.approx.contains(0.0)),
            }
        }
    }
}
