//! Estimates of running time, in about nanoseconds of one core with AVX-512.
//!
//! They steer progress bars and the size of a slice of work, and nothing else: counts, work units
//! and shards do not depend on them. Callers scale them by the speed they observe.

use super::{Cell, Method, band};

/// The number of sheets in a cell, by the midpoint rule over a.
fn sheets(cell: Cell) -> f64 {
    const SAMPLES: u32 = 6;
    let (n, d) = (cell.n as f64, cell.d as f64);
    let (low, high) = ((n - 5.0 * d).max(0.0), cell.longest_opposite() as f64 + 1.0);
    let width = (high - low) / f64::from(SAMPLES);
    let at = |i| {
        let a = low + (f64::from(i) + 0.5) * width;
        (cell.excess() as f64 - a)
            .min(5.0 * d - n + a)
            .min(2.0 * a)
            .max(0.0)
            / 2.0
    };
    width * (0..SAMPLES).map(at).sum::<f64>()
}

/// The time for `cell`, in a strip of `company` cells. Only Kurz's loop gains by company.
pub fn of_cell(cell: Cell, company: u64, method: Method) -> f64 {
    let (d, size) = (cell.d as f64, cell.longest_opposite() as f64);
    match method {
        Method::Naive => 40.0 * d.powi(3) + d.powi(4) / 4.0,
        Method::Kurz => d.powi(4) / company as f64,
        Method::Fast if band::covers(cell) => {
            500.0 + 200.0 * size + sheets(cell) * (17.0 + 0.045 * size)
        }
        Method::Fast => 5000.0 * size + 300.0 * size * sheets(cell),
    }
}
