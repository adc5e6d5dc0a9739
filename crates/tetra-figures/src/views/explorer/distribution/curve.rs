//! One row or column of counts, and the curves that are derived from it.

use super::counts;
use crate::{Scene, chart::Datum};
use tetra_core::analysis::peak::{self, Peak};
use tetra_core::analysis::{By, shape, stable};
use tetra_core::count::{Key, Quantity};

/// How a curve is scaled: the counts of a cell grow as this power of its size.
pub fn power(quantity: Quantity) -> i32 {
    match quantity {
        Quantity::T | Quantity::TRot | Quantity::FixId => 4,
        Quantity::Fix1423 | Quantity::Fix23 => 2,
        Quantity::Fix123 | Quantity::Fix1243 => 0,
    }
}

/// One row or column.
pub struct Curve {
    pub size: u64,
    pub data: Vec<Datum>,
    /// Its peak, once every cell is counted.
    pub peak: Option<Peak>,
}

impl Curve {
    pub fn new(scene: &Scene, by: By, size: u64) -> Self {
        let quantity = counts::quantity(scene.spec);
        let positions = peak::positions(by, size);
        let data: Vec<_> = positions
            .clone()
            .map(|at| counts::datum(scene.store, at, by.cell(size, at), quantity))
            .collect();
        let whole: Option<Vec<_>> = positions
            .zip(&data)
            .map(|(at, datum)| Some((at, datum.exact? as u128)))
            .collect();
        Self {
            size,
            data,
            peak: whole.and_then(Peak::of_curve),
        }
    }

    /// Each count less the one before. Before the first is an impossible cell, whose count is 0.
    pub fn derivative(&self) -> impl Iterator<Item = Datum> {
        let before = [Some(0)]
            .into_iter()
            .chain(self.data.iter().map(|datum| datum.exact));
        self.data.iter().zip(before).map(|(datum, before)| {
            let exact = datum
                .exact
                .zip(before)
                .map(|(count, before)| count - before);
            Datum {
                y: exact.map_or(f64::NAN, |step| step as f64),
                exact,
                ..*datum
            }
        })
    }

    /// What each count would be if the cell were stable.
    pub fn stable_sequence(&self) -> impl Iterator<Item = Datum> {
        self.data.iter().filter_map(|datum| match datum.key? {
            key @ Key::Cell { n, d } => {
                Some(Datum::count(datum.x as u64, stable::a((6 * d - n) as u32)).of(key))
            }
            _ => None,
        })
    }
}

/// The limit of the scaled curves, for the counts that have a known one.
pub fn limit_shape(by: By, quantity: Quantity) -> Option<Vec<Datum>> {
    const STEPS: u32 = 240;
    let times = match quantity {
        Quantity::T => 1.0,
        Quantity::TRot => 2.0,
        Quantity::FixId => 24.0,
        _ => return None,
    };
    let (lo, hi, shape) = by.pick(
        (1.0 / 6.0, 1.0 / 3.0, shape::row as fn(f64) -> f64),
        (3.0, 6.0, shape::column),
    );
    let xs = (0..=STEPS).map(|step| lo + (hi - lo) * f64::from(step) / f64::from(STEPS));
    Some(xs.map(|x| Datum::real(x, times * shape(x))).collect())
}
