//! Estimates of running time, in about nanoseconds of one core with AVX-512.
//!
//! They steer progress bars, the size of a slice of work and the choice of kernel. Counts and
//! shards do not depend on them. Callers scale them by the speed they observe.

use super::dealing::Dealing;
use super::outline::Outline;
use super::{Cell, Kernel, Method, band};

/// The number of sheets in a cell, by the midpoint rule over a.
fn sheets(cell: Cell) -> f64 {
    const SAMPLES: u32 = 6;
    let (n, d) = (cell.n as f64, cell.d as f64);
    let (low, high) = ((n - 5.0 * d).max(0.0), cell.longest_opposite() as f64 + 1.0);
    let width = (high - low) / f64::from(SAMPLES);
    let at = |i| {
        let a = low + (f64::from(i) + 0.5) * width;
        let room = (cell.excess() as f64 - a).min(5.0 * d - n + a);
        room.min(2.0 * a).max(0.0) / 2.0
    };
    width * (0..SAMPLES).map(at).sum::<f64>()
}

/// The time for `cell`, in a strip of `company` cells, without the strip kernel's tables.
fn of_cell(cell: Cell, company: u64, method: Method, kernel: Kernel) -> f64 {
    let (d, size) = (cell.d as f64, cell.longest_opposite() as f64);
    let sheet = match kernel {
        Kernel::Band => 17.0 + 0.045 * size,
        Kernel::Strip => 10.0 + 0.019 * size,
    };
    match method {
        Method::Naive => 40.0 * d.powi(3) + d.powi(4) / 4.0,
        Method::Kurz => 0.5 * d.powi(4) / company as f64,
        Method::Fast if band::covers(cell) => 500.0 + 200.0 * size + sheets(cell) * sheet,
        Method::Fast => 5000.0 * size + 300.0 * size * sheets(cell),
    }
}

/// A few cells that stand for a strip.
pub struct Sample {
    cells: Vec<Cell>,
    len: u64,
}

impl Sample {
    pub fn of(outline: &Outline) -> Self {
        Self {
            cells: outline.samples(),
            len: outline.len(),
        }
    }

    /// The time for the whole strip. If it is cut into `shares` that each have some of the cells
    /// for every a, then each makes the strip kernel's tables anew.
    pub fn cost(&self, method: Method, kernel: Kernel, shares: u64) -> f64 {
        let cost = |&cell: &Cell| of_cell(cell, self.len, method, kernel);
        let costs = self.cells.iter().map(cost);
        let cells = costs.sum::<f64>() * self.len as f64 / self.cells.len().max(1) as f64;
        let tables = match (method, kernel) {
            (Method::Fast, Kernel::Strip) => self.tables(self.len.div_ceil(shares)),
            _ => 0.0,
        };
        500.0 + cells + tables * shares as f64
    }

    /// The time for the tables of `len` such cells. Each a has one for every D of any cell.
    fn tables(&self, len: u64) -> f64 {
        let longest = self.cells.iter().map(|cell| cell.longest_opposite()).max();
        let longest = longest.unwrap_or(1).max(1);
        let most = self.cells.iter().copied().map(sheets).fold(0.0, f64::max);
        let (size, kinds) = (longest as f64, len.min(3) as f64);
        let parts = Dealing::strip_parts(len, longest as u64) as f64;
        parts * (1000.0 * size + kinds * most * (30.0 + 0.25 * size))
    }
}
