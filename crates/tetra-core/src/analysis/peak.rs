//! The largest cell of a row or a column, and the paper's ratios μ, ρ, C and D.
//!
//! ```
//! use tetra_core::analysis::{By, peak};
//!
//! let peak = peak::whole(By::Perimeter, 50)?.expect("the row is not empty");
//! assert_eq!((peak.at, peak.height, peak.total), (12, 374, Some(1338)));
//! # Ok::<(), tetra_core::Error>(())
//! ```

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::By;
use crate::count::{self, Counts, Key, Request, possible_diameters, possible_perimeters};
use crate::{Ranges, Result};

/// A local search ends when this many cells on each side of its best are no larger.
const MARGIN: u64 = 2;

/// The largest cell of a curve. Of equal cells, the first counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Peak {
    /// Where it is: d\*(n) in a row, n\*(d) in a column.
    pub at: u64,
    /// Its count, μ.
    pub height: u128,
    /// The sum t of the whole curve, or `None` if the peak comes from a local search.
    pub total: Option<u128>,
}

impl Peak {
    /// The peak of a whole curve of (position, count), in any order, unless every count is zero.
    pub fn of_curve(curve: impl IntoIterator<Item = (u64, u128)>) -> Option<Self> {
        let mut total = 0;
        let (at, height) = curve
            .into_iter()
            .inspect(|point| total += point.1)
            .max_by_key(|&(at, height)| (height, std::cmp::Reverse(at)))?;
        let total = Some(total);
        (height > 0).then_some(Self { at, height, total })
    }

    /// `whole-curve` or `local-search`.
    pub fn source(self) -> &'static str {
        self.total.map_or("local-search", |_| "whole-curve")
    }

    /// ρ = t/μ: the width of a rectangle as high as the peak, with the curve's area.
    pub fn rho(self) -> Option<f64> {
        Some(self.total? as f64 / self.height as f64)
    }

    /// C = size⁵/t, where `size` is the row's n or the column's d.
    pub fn c(self, size: u64) -> Option<f64> {
        Some((size as f64).powi(5) / self.total? as f64)
    }

    /// D = size⁴/μ, where `size` is the row's n or the column's d.
    pub fn d(self, size: u64) -> f64 {
        (size as f64).powi(4) / self.height as f64
    }

    /// t, μ, ρ, ρ/size, D and C, to the places of the paper's tables. What needs the whole curve
    /// is empty after a local search.
    pub fn table_fields(self, size: u64) -> [String; 6] {
        let places =
            |x: Option<f64>, places: usize| x.map(|x| format!("{x:.places$}")).unwrap_or_default();
        let ten_digits =
            |x: Option<f64>| places(x, x.map_or(0, |x| 9 - x.log10().clamp(0.0, 9.0) as usize));
        [
            self.total.map(|t| t.to_string()).unwrap_or_default(),
            self.height.to_string(),
            places(self.rho(), 6),
            places(self.rho().map(|rho| rho / size as f64), 9),
            ten_digits(Some(self.d(size))),
            ten_digits(self.c(size)),
        ]
    }
}

/// The headings of a table of peaks: the size, the position, [`Peak::table_fields`] and the source.
pub fn column_names(by: By) -> [&'static str; 9] {
    let (at, ratio) = by.pick(("d_star", "rho_over_n"), ("n_star", "rho_over_d"));
    [by.letter(), at, "t", "mu", "rho", ratio, "D", "C", "source"]
}

/// The positions along a row (its diameters) or a column (its perimeters).
pub fn positions(by: By, size: u64) -> RangeInclusive<u64> {
    by.pick(possible_diameters(size), possible_perimeters(size))
}

/// Gathers counted cells into a curve of (position, t) for each row or column.
pub fn curves(by: By, cells: Vec<(Key, Counts)>) -> BTreeMap<u64, Vec<(u64, u128)>> {
    let mut curves = BTreeMap::<_, Vec<_>>::new();
    for (key, counts) in cells {
        if let Key::Cell { n, d } = key {
            let (size, at) = by.pick((n, d), (d, n));
            curves.entry(size).or_default().push((at, counts.t()));
        }
    }
    curves
}

/// Counts a whole row or column and gives its peak, if it has any tetrahedra. Time O(size⁴).
pub fn whole(by: By, size: u64) -> Result<Option<Peak>> {
    let cells = count::count(&by.curves(size.into()))?;
    Ok(Peak::of_curve(curves(by, cells).into_values().flatten()))
}

/// Climbs to a local peak from the paper's guess, d = 0.238n or n = 4.5d. It counts about five
/// cells, in time O(size³), and does not prove that no other cell is larger.
pub fn local(by: By, size: u64) -> Result<Option<Peak>> {
    local_with(by, size, |request| {
        let cells = count::count(request)?;
        Ok(curves(by, cells).into_values().flatten().collect())
    })
}

/// Like [`local`], but `count` turns each request for cells into their (position, t), and may
/// stop the search with an error of its own.
pub fn local_with<E>(
    by: By,
    size: u64,
    mut count: impl FnMut(&Request) -> std::result::Result<Vec<(u64, u128)>, E>,
) -> std::result::Result<Option<Peak>, E> {
    let (first, last) = positions(by, size).into_inner();
    let guess = (size as f64 * by.pick(0.238, 4.5)).round() as u64;
    let mut centre = guess.min(last).max(first);
    let mut seen = BTreeMap::new();
    loop {
        let window =
            centre.saturating_sub(MARGIN).max(first)..=centre.saturating_add(MARGIN).min(last);
        let unseen: Ranges = window.filter(|at| !seen.contains_key(at)).collect();
        let best = |seen: &BTreeMap<u64, u128>| Peak::of_curve(seen.clone());
        if unseen.is_empty() {
            let total = None;
            return Ok(best(&seen).map(|peak| Peak { total, ..peak }));
        }
        seen.extend(unseen.iter().map(|at| (at, 0)));
        let (n, d) = by.pick((size.into(), unseen.clone()), (unseen, size.into()));
        seen.extend(count(&Request::Cells { n, d })?);
        centre = best(&seen).map_or(centre, |peak| peak.at);
    }
}
