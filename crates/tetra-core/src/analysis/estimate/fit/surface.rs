//! Fitting one residue of one patch.

use super::bars::Residuals;
use super::sample::Sample;
use super::solve::LeastSquares;
use crate::Result;
use crate::analysis::estimate::exact;
use crate::analysis::estimate::patch::{Fitted, OVERLAP, Patch, Place, STRETCHES, Zone};
use crate::analysis::stable;
use crate::count::Key;
use crate::limits::{MAX_DIAMETER, MAX_PERIMETER};

/// A value for the cell of excess `k` and diameter `d`.
#[derive(Clone, Copy)]
pub struct Point {
    k: u64,
    d: u64,
    value: f64,
}

/// The diameters at which zones are tied together.
fn tied_diameters(last: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(1000), |d| Some(d + d / 20)).take_while(move |&d| d <= last)
}

/// The first stable cells of some columns.
pub fn stable_ties(fitted: Fitted) -> Vec<Point> {
    let cells = itertools::iproduct!(tied_diameters(MAX_DIAMETER), 1..=2);
    let point = |(d, step)| {
        let n = stable::last_unstable_perimeter(d) + step;
        let value = exact::cell(n, d, true, fitted.quantity())? as f64;
        let k = n - 3 * d;
        Some(Point { k, d, value })
    };
    cells.filter_map(point).collect()
}

/// One residue of a patch, with its coefficients.
pub struct Surface {
    patch: Patch,
    residue: usize,
    coefficients: Vec<f32>,
}

impl Surface {
    /// Fits it to the sample's cells, and more tightly to the `ties`.
    pub fn fit(patch: Patch, residue: usize, sample: &Sample, ties: &[Point]) -> Result<Self> {
        const TIGHTNESS: f64 = 10.0;
        let mut surface = Self {
            patch,
            residue,
            coefficients: Vec::new(),
        };
        let mut squares = LeastSquares::new(patch.len(), 3 * patch.width() + 3);
        let ties = ties.iter().filter(|tie| surface.has_residue(tie.k));
        let counts = surface.counts(sample).map(|point| (point, 1.0));
        for (point, weight) in counts.chain(ties.map(|&tie| (tie, TIGHTNESS))) {
            let noise = noise(patch, point.k as f64, point.value) / weight;
            squares.add(&surface.place(point.k, point.d).terms(), point.value, noise);
        }
        smooth(patch, &mut squares);
        surface.coefficients = squares.solve()?.into_iter().map(|x| x as f32).collect();
        Ok(surface)
    }

    /// Its own values in the overlap. Counts are dear there, and the bulk is the more accurate.
    pub fn ties(&self) -> Vec<Point> {
        let cells = itertools::iproduct!(tied_diameters(MAX_PERIMETER / 3), OVERLAP, 0..2);
        let point = |(d, ratio, step)| {
            let k = (ratio * d as f64) as u64 + step;
            let value = self.value(&self.place(k, d));
            Point { k, d, value }
        };
        cells.map(point).collect()
    }

    /// Its part of the file: the coefficients, and then the bars.
    pub fn bytes(&self, sample: &Sample) -> Vec<u8> {
        let mut residuals = Residuals::new(STRETCHES);
        for Point { k, d, value: count } in self.counts(sample) {
            let place = self.place(k, d);
            residuals.add(place.bar, self.value(&place), count);
        }
        let numbers = self.coefficients.iter().flat_map(|x| x.to_le_bytes());
        numbers
            .chain(residuals.bars(floor(self.patch), 40))
            .collect()
    }

    fn has_residue(&self, k: u64) -> bool {
        k as usize % self.patch.fitted.modulus() == self.residue
    }

    /// The sample's cells that belong to it.
    fn counts(&self, sample: &Sample) -> impl Iterator<Item = Point> {
        let counts = sample.0[self.patch.fitted as usize].iter();
        counts.filter_map(|(&key, &value)| {
            let Key::Cell { n, d } = key else {
                return None;
            };
            let k = n - 3 * d;
            (self.patch.zone.holds(k, d) && self.has_residue(k) && !stable::is_stable(n, d))
                .then_some(Point { k, d, value })
        })
    }

    fn place(&self, k: u64, d: u64) -> Place {
        self.patch.cut(d).place(k as u32)
    }

    fn value(&self, place: &Place) -> f64 {
        let value = place.sum(|i| std::array::from_fn(|j| self.coefficients[i + j].into()));
        value.max(self.patch.fitted.least())
    }
}

/// Roughly how far a count strays from any smooth function, and the splines from the best one.
fn noise(patch: Patch, k: f64, count: f64) -> f64 {
    let count = count.max(1.0);
    match (patch.zone, patch.fitted) {
        (Zone::Bulk, Fitted::T) => count.powf(0.375) + 1e-7 * count,
        (Zone::Bulk, _) => count.powf(0.25) + 1e-5 * count,
        (Zone::Edge, Fitted::T) => count * (1.0 / (k * k) + 1e-4),
        (Zone::Edge, _) => count * (1.0 / k + 1e-3),
    }
}

/// The least relative bar. It allows for cells far from any in the sample.
fn floor(patch: Patch) -> f64 {
    match (patch.zone, patch.fitted) {
        (Zone::Bulk, Fitted::T) => 5e-6,
        _ => 1e-3,
    }
}

/// Asks weakly for small second differences, which settles the coefficients that few cells use.
fn smooth(patch: Patch, squares: &mut LeastSquares) {
    let width = patch.width();
    let mut straight = |i: usize, step: usize| {
        squares.add(&[(i, 1.0), (i + step, -2.0), (i + 2 * step, 1.0)], 0.0, 0.1);
    };
    for i in 0..patch.len() {
        if i + 2 * width < patch.len() {
            straight(i, width);
        }
        if patch.zone == Zone::Edge && i % width + 2 < width {
            straight(i, 1);
        }
    }
}
