//! Rebuilding the table from exact counts.

mod bars;
mod sample;
mod solve;
mod surface;

use super::model::Model;
use super::patch::{Fitted, Patch, Zone};
use super::table::HEADER;
use super::total::Series;
use crate::Result;
use crate::analysis::By;
use crate::count::{Key, Quantity};
use bars::Residuals;
use sample::Sample;
use solve::LeastSquares;
use surface::{Surface, stable_ties};

/// Fits the table afresh, and gives the bytes of its file.
///
/// `known` should be the counts in the atlas. Others are counted here, which takes a few minutes
/// on the current rayon pool. The new table is used once it is built into the library.
pub fn refit(known: impl IntoIterator<Item = (Key, Quantity, u128)>) -> Result<Vec<u8>> {
    file(&Sample::gather(known)?)
}

fn file(sample: &Sample) -> Result<Vec<u8>> {
    let mut file = HEADER.to_vec();
    for by in By::ALL {
        let numbers = Model::fit(by).to_numbers();
        file.extend(numbers.into_iter().flat_map(f64::to_le_bytes));
    }
    for series in Series::all() {
        file.extend(fit_series(series, sample)?);
    }
    for fitted in Fitted::ALL {
        // Each zone is tied to what lies beyond it: the bulk to the stable cells, the edge to the bulk.
        let stable = stable_ties(fitted);
        let (mut bulks, mut edges) = (Vec::new(), Vec::new());
        for residue in 0..fitted.modulus() {
            let [bulk, edge] = Zone::ALL.map(|zone| Patch { fitted, zone });
            let bulk = Surface::fit(bulk, residue, sample, &stable)?;
            let edge = Surface::fit(edge, residue, sample, &bulk.ties())?;
            bulks.extend(bulk.bytes(sample));
            edges.extend(edge.bytes(sample));
        }
        file.extend([bulks, edges].concat());
    }
    Ok(file)
}

/// The coefficients and bars of one series of totals.
fn fit_series(series: Series, sample: &Sample) -> Result<Vec<u8>> {
    /// What is allowed for going past the largest size in the sample.
    const FLOOR: f64 = 1e-5;
    let totals: Vec<_> = (sample.0[series.fitted as usize].iter())
        .filter_map(|(&key, &count)| match key {
            Key::Row { n } => Some((By::Perimeter, n, count)),
            Key::Column { d } => Some((By::Diameter, d, count)),
            Key::Cell { .. } => None,
        })
        .filter(|&(by, size, _)| Series::of(by, series.fitted, size) == series)
        .collect();
    let mut squares = LeastSquares::new(4, 3);
    for &(_, size, count) in &totals {
        let terms: Vec<_> = Series::powers(size).into_iter().enumerate().collect();
        squares.add(&terms, count, size as f64);
    }
    let solution = squares.solve()?;
    let coefficients = std::array::from_fn(|i| solution[i]);
    let mut residuals = Residuals::new(1);
    for (_, size, count) in totals {
        let value = Series::sum(coefficients, size).max(0.0);
        residuals.add(size.ilog2() as usize, value, count);
    }
    let numbers = coefficients.into_iter().flat_map(f64::to_le_bytes);
    Ok(numbers.chain(residuals.bars(FLOOR, 8)).collect())
}
