//! The exact counts that the table is fitted to.
//!
//! Most are the atlas's. The rest are seeded, and none of those has an n or a d that 5 divides.
//! Such sizes, among them every round number, are thus free for tests.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::Result;
use crate::analysis::estimate::covers;
use crate::analysis::estimate::patch::{Fitted, Zone};
use crate::analysis::shape::SQUARE;
use crate::analysis::{By, stable};
use crate::count::{self, Key, Quantity};
use crate::limits::MAX_PERIMETER;

/// Exact counts: a map for each of [`Fitted::ALL`].
pub struct Sample(pub [BTreeMap<Key, f64>; 3]);

impl Sample {
    /// Keeps what the fit uses of `known`, and counts the rest.
    pub fn gather(known: impl IntoIterator<Item = (Key, Quantity, u128)>) -> Result<Self> {
        let mut sample = Self(Default::default());
        for (key, quantity, count) in known.into_iter().filter(|known| is_wanted(known.0)) {
            if let Some(fitted) = Fitted::ALL.into_iter().find(|f| f.quantity() == quantity) {
                sample.0[fitted as usize].insert(key, count as f64);
            }
        }
        sample.count_edge()?;
        sample.count_symmetric()?;
        Ok(sample)
    }

    /// t along the edge, where the atlas does not reach. A cell's cost grows as k³, so large k get few.
    fn count_edge(&mut self) -> Result<()> {
        let keys = seeded_cells(&[Zone::Edge], |k| (3e5 / (k * k.sqrt())).clamp(8.0, 200.0));
        let counts: Result<Vec<_>> = (keys.into_par_iter())
            .map(|(n, d)| Ok((Key::Cell { n, d }, count::cell(n, d)?.t() as f64)))
            .collect();
        self.0[Fitted::T as usize].extend(counts?);
        Ok(())
    }

    /// The two symmetric counts. A cell's cost grows as k, and a total's as the square of its size.
    fn count_symmetric(&mut self) -> Result<()> {
        let cells = seeded_cells(&Zone::ALL, |k| (1e6 / k).min(1000.0));
        let totals = [
            (By::Perimeter, 6001),
            (By::Perimeter, 12_001),
            (By::Diameter, 1501),
        ]
        .into_iter()
        .flat_map(|(by, first)| (first..first + 4).map(move |size| by.total(size)));
        let cells = cells.into_iter().chain(cusp_cells());
        let cells = cells.map(|(n, d)| Key::Cell { n, d });
        let keys: Vec<_> = cells.chain(totals).collect();
        let counts: Result<Vec<_>> = keys.par_iter().map(|&key| count::symmetric(key)).collect();
        for (key, [_, fix_14_23, fix_23, _]) in keys.into_iter().zip(counts?) {
            self.0[Fitted::Fix1423 as usize].insert(key, fix_14_23 as f64);
            self.0[Fitted::Fix23 as usize].insert(key, fix_23 as f64);
        }
        Ok(())
    }
}

/// Whether the fit takes this count from the atlas. So a larger atlas gives the same table.
fn is_wanted(key: Key) -> bool {
    covers(key)
        && match key {
            Key::Cell { n, d } => n <= 3000 || n == 10_000 || d == 1000,
            Key::Row { n } => n <= 3000 || n == 10_000,
            Key::Column { d } => d <= 500 || d == 1000,
        }
}

/// Whether the fit may count this cell.
fn is_free((n, d): (u64, u64)) -> bool {
    covers(Key::Cell { n, d }) && !n.is_multiple_of(5) && !d.is_multiple_of(5)
}

/// Cells close to the flat square, where fix((1,4)(2,3)) has a cusp that random cells would miss.
fn cusp_cells() -> impl Iterator<Item = (u64, u64)> {
    const STEPS: [i64; 16] = [
        -200, -80, -25, -8, -3, -1, 0, 1, 2, 4, 9, 20, 45, 90, 180, 400,
    ];
    let diameters = std::iter::successors(Some(200), |d| Some(d + d / 97));
    let diameters = diameters.take_while(|&d| d < MAX_PERIMETER / 4);
    itertools::iproduct!(diameters, STEPS)
        .map(|(d, step)| (((SQUARE * d as f64) as i64 + step) as u64, d))
        .filter(|&cell| is_free(cell))
}

/// Unstable cells (n, d) of these zones, from `tries(k)` draws in each octave of k and of d.
fn seeded_cells(zones: &[Zone], tries: impl Fn(f64) -> f64) -> Vec<(u64, u64)> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut cells = Vec::new();
    let octaves = |first: u32| (first..16).map(|octave| 1_u64 << octave);
    for (least_k, least_d) in itertools::iproduct!(octaves(1), octaves(7)) {
        for _ in 0..tries(least_k as f64) as usize {
            let k = rng.u64(least_k..2 * least_k);
            let d = rng.u64(least_d..(2 * least_d).min(MAX_PERIMETER / 3));
            let n = 3 * d + k;
            let is_fitted = zones.iter().any(|zone| zone.holds(k, d)) && !stable::is_stable(n, d);
            if is_fitted && is_free((n, d)) {
                cells.push((n, d));
            }
        }
    }
    cells.sort_unstable();
    cells.dedup();
    cells
}
