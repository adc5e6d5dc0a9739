//! Exact counts of integer tetrahedra, by cell, row or column.
//!
//! [`cell`], [`row`], [`column()`] and [`count`] answer at once. For progress, cancellation,
//! checkpoints or shards, plan a [`Job`] and step a [`Run`].
//!
//! ```
//! use tetra_core::count::{self, Key, Request};
//!
//! let table = count::count(&Request::rows("12..13".parse()?))?;
//! let t: Vec<_> = table.iter().map(|(key, counts)| (*key, counts.t())).collect();
//! assert_eq!(t, [
//!     (Key::Cell { n: 12, d: 2 }, 1),
//!     (Key::Cell { n: 12, d: 3 }, 2),
//!     (Key::Cell { n: 13, d: 3 }, 2),
//! ]);
//!
//! // A thin cell takes the same time whatever its diameter.
//! let d = 1_000_000_000_000;
//! assert_eq!(count::cell(3 * d + 5, d)?.t(), u128::from(2 * d + 15));
//! # Ok::<(), tetra_core::Error>(())
//! ```
#![allow(non_snake_case)] // The paper's A and a are different edges; likewise S and s, D and d.

mod band;
mod cost;
mod counts;
mod dealing;
mod job;
mod kernel;
mod outline;
mod reference;
mod request;
mod run;
mod search;
mod sheet;
mod simd;
mod strip;
mod symmetric;
mod tally;
mod thin;
mod ties;
#[cfg(test)]
mod trials;
mod units;

pub use counts::{Counts, Quantity};
pub use job::{Job, Method, Shard};
pub use kernel::Kernel;
pub use request::{Key, Request, possible_diameters, possible_perimeters};
pub use run::{Position, Run};
pub use simd::SimdLevel;
pub use symmetric::{symmetric, symmetric_cost};
pub use tally::Tally;
pub use thin::split_by_opposite_edge;

use crate::Result;

/// Answers a request by the fastest method, sorted by key.
pub fn count(request: &Request) -> Result<Vec<(Key, Counts)>> {
    Run::new(Job::new(request.clone(), Method::Fast)?).finish()
}

fn total(request: &Request) -> Result<Counts> {
    Ok(count(request)?.into_iter().map(|(_, counts)| counts).sum())
}

/// The counts for perimeter `n` and diameter `d`; zeros outside 3d + 3 ≤ n ≤ 6d.
///
/// O(d³) time, or O(k³) for a thin cell n = 3d + k.
pub fn cell(n: u64, d: u64) -> Result<Counts> {
    total(&Request::cell(n, d))
}

/// The counts for perimeter `n`, in O(n⁴) time and O(n) memory.
pub fn row(n: u64) -> Result<Counts> {
    total(&Request::Perimeters(n.into()))
}

/// The counts for diameter `d`, in O(d⁴) time and O(d) memory.
pub fn column(d: u64) -> Result<Counts> {
    total(&Request::Diameters(d.into()))
}

/// A perimeter and a diameter within the limits, with 3d + 3 ≤ n ≤ 6d. Signed, for the formulas.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub n: i64,
    pub d: i64,
}

impl Cell {
    pub fn new(n: u64, d: u64) -> Self {
        let (n, d) = (n as i64, d as i64);
        Self { n, d }
    }

    /// k = n − 3d, which is small in a thin cell and bounds the edge opposite a diameter.
    pub fn excess(self) -> i64 {
        self.n - 3 * self.d
    }

    /// The longest that the edge opposite a diameter can be: each face on d takes over d more.
    pub fn longest_opposite(self) -> i64 {
        self.d.min(self.excess() - 2)
    }
}
