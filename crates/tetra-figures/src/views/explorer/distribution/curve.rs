//! The curves that are derived from one row or column of counts.

use super::super::line::{Line, Points};
use crate::estimates::{Lookup, Value, is_smooth};
use crate::plot::DataPoint;
use tetra_core::analysis::{Approx, By, estimate, stable};
use tetra_core::count::{Key, Quantity};
use tetra_core::limits::MAX_DIAMETER;

/// How a curve is scaled: the counts of a cell grow as this power of its size.
pub fn power(quantity: Quantity) -> i32 {
    match quantity {
        Quantity::T | Quantity::TRot | Quantity::FixId => 4,
        Quantity::Fix1423 | Quantity::Fix23 => 2,
        Quantity::Fix123 | Quantity::Fix1243 => 0,
    }
}

/// Each count less the one before. Before the first is an impossible cell, whose count is 0.
pub fn derivative(lookup: &Lookup, line: &Line, points: &Points) -> Vec<DataPoint> {
    let step = |at: u64, value: Value| {
        let before = lookup.value(line.key(at - 1), points.quantity);
        match (value, value.exact().zip(before.exact())) {
            (Value::Counted(_), Some((count, before))) => Value::Counted(count - before),
            (_, Some((count, before))) => Value::Formula(count - before),
            _ if value == Value::Unknown || before == Value::Unknown => Value::Unknown,
            // Neighbouring estimates err alike. One less a count would show its error as a spike.
            _ => {
                let [this, last] = [at, at - 1].map(|at| {
                    let bar = estimate::of(line.key(at), points.quantity);
                    bar.map_or([0.0; 2], |bar| [bar.value, bar.error])
                });
                let (value, error) = (this[0] - last[0], this[1] + last[1]);
                Value::estimate(Approx { value, error })
            }
        }
    };
    let point = |&(at, value): &(u64, Value)| line.point(points, at, step(at, value));
    points.points.iter().map(point).collect()
}

/// What each count would be if the cell were stable.
pub fn stable_sequence(line: &Line, points: &Points) -> impl Iterator<Item = DataPoint> {
    let points = points.points.iter();
    points.filter_map(|&(at, _)| match line.key(at) {
        key @ Key::Cell { n, d } => {
            Some(DataPoint::count(at, stable::a((6 * d - n) as u32)).of(key))
        }
        _ => None,
    })
}

/// The limit of the scaled curves, for the counts that have a known one.
///
/// The estimate of the last column is within the width of a line of it, and needs no quadrature.
pub fn limit_shape(by: By, quantity: Quantity) -> Option<Vec<DataPoint>> {
    const STEPS: u64 = 240;
    let (d, column) = (MAX_DIAMETER, estimate::Column::new(MAX_DIAMETER, quantity));
    let point = |step: u64| {
        let n = 3 * d + 3 * d * by.pick(STEPS - step, step) / STEPS;
        let (at, size) = by.pick((d as f64, n as f64), (n as f64, d as f64));
        DataPoint::real(at / size, column.at(n).value / size.powi(4))
    };
    is_smooth(quantity).then(|| (0..=STEPS).map(point).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use tetra_core::analysis::shape;

    #[test]
    fn the_limit_shape_is_that_of_the_quadrature() {
        for by in By::ALL {
            let drawn = limit_shape(by, Quantity::T).unwrap();
            let top = drawn.iter().map(|datum| datum.y).fold(0.0, f64::max);
            for datum in drawn {
                let limit = by.pick(shape::row as fn(f64) -> f64, shape::column)(datum.x);
                assert!((datum.y - limit).abs() < 3e-4 * top, "{datum:?}");
            }
        }
    }
}
