//! The curves that are derived from one row or column of counts.

use super::super::line::{Line, Points};
use crate::estimates::{Difference, Lookup, Value, error_allows, is_smooth};
use crate::plot::DataPoint;
use tetra_core::analysis::{By, estimate, stable};
use tetra_core::count::{Key, Quantity};
use tetra_core::limits::MAX_DIAMETER;

/// The differences at the `points` of a line.
pub fn differences(
    lookup: &Lookup,
    line: &Line,
    points: &Points,
    of: Difference,
) -> Vec<DataPoint> {
    let point = |&(at, _): &(u64, Value)| DataPoint {
        difference: of,
        ..line.point(
            points,
            at,
            lookup.difference(line.key(at), points.quantity, of),
        )
    };
    points.points.iter().map(point).collect()
}

/// Leaves gaps in place of the estimates among `data`, if those in sight are too rough to draw.
pub fn drop_rough(data: &mut [DataPoint], line: &Line) {
    let seen = line.seen();
    let (mut size, mut error) = (0.0_f64, 0.0_f64);
    for datum in data.iter().filter(|datum| seen.contains(datum.x as u64)) {
        size = size.max(datum.y.abs());
        if let Value::Estimate(bar) = datum.value {
            error = error.max(bar.error);
        }
    }
    let is_rough = |datum: &&mut DataPoint| datum.value.is_estimate() && !error_allows(error, size);
    for datum in data.iter_mut().filter(is_rough) {
        (datum.value, datum.y) = (Value::Unknown, f64::NAN);
    }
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
