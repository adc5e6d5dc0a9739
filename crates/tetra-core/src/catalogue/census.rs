//! How many members have each symmetry type, from the fix counts and without walking.

use super::Catalogue;
use super::family::Family;
use crate::count::{Cell, Counts, Key};
use crate::geometry::Symmetry;
use crate::geometry::bisect::first_where;
use crate::{Error, Result};

/// The number of tetrahedra of each of [`Symmetry::ALL`], given the counts of the same key.
///
/// An orbit with group H adds (24/|H|)·|H ∩ K|/|K| to the fix count of the class K, so
///
/// ```text
/// fix_123   = C3v + Td
/// fix_1243  = D2d + Td
/// fix_23    = 2·(Cs + C2v + C3v) + D2d + Td
/// fix_14_23 = 4·C2 + 2·C2v + 6·D2 + 3·D2d + Td
/// ```
///
/// Td, C2v and D2 are counted directly, in O(log d) a cell, and the rest follow.
pub fn census(key: Key, counts: Counts) -> Result<[u128; 8]> {
    let (mut td, mut c2v, mut d2) = (0, 0, 0);
    for cell in Catalogue::new(key, None)?.cells() {
        td += u128::from(cell.n == 6 * cell.d);
        c2v += digonal(cell) as u128;
        d2 += rhombic(cell) as u128;
    }
    let solve = || {
        let c3v = counts.fix_123.checked_sub(td)?;
        let d2d = counts.fix_1243.checked_sub(td)?;
        let cs = (counts.fix_23).checked_sub(2 * (c2v + c3v) + d2d + td)? / 2;
        let c2 = (counts.fix_14_23).checked_sub(2 * c2v + 6 * d2 + 3 * d2d + td)? / 4;
        let c1 = (counts.t()).checked_sub(cs + c2 + c2v + d2 + c3v + d2d + td)?;
        Some([c1, cs, c2, c2v, d2, c3v, d2d, td])
    };
    solve().ok_or_else(|| Error::Invalid(format!("these are not the counts of {key}")))
}

/// The tetrahedra (d,a,B,B,B,B) with a < d, and (d,d,d,d,C,c) with d > C > c.
fn digonal(Cell { n, d }: Cell) -> i64 {
    // The first kind has a = n − d − 4B from 1 to d − 1, and closes when d² + a² < 4B².
    let square = |length: i64| i128::from(length).pow(2);
    let (low, high) = ((n - 2 * d) / 4 + 1, ((n - d - 1) / 4).min(d));
    let closes = |b| square(d) + square(n - d - 4 * b) < square(2 * b);
    let first_kind = high + 1 - first_where(low, high, closes);
    // The second always closes.
    let rest = n - 4 * d;
    first_kind + ((rest - 1).min(d - 1) - rest.div_euclid(2)).max(0)
}

/// The tetrahedra (d,d,B,B,C,C) with d > B > C.
fn rhombic(cell: Cell) -> i64 {
    let (low, high) = Family::covering(Some(Symmetry::D2))[0].closing_span(cell, [0; 4]);
    let above_c = (cell.n / 2 - cell.d) / 2 + 1;
    (high.min(cell.d - 1) - low.max(above_c) + 1).max(0)
}
