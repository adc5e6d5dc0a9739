//! Thin cells, n = 3d + k, in O(k³) time whatever d is.
//!
//! a, D and w are all below 2k, so the cell has O(k³) rungs, however long they are. Floating point
//! only tells the search where to start; 256-bit integers decide every root.

use ethnum::I256;

use super::Cell;
use super::search::{closes, prefix_len};
use super::sheet::{Curve, Root, Sheet, Wide, hinge};
use crate::geometry::Edges;
use crate::{Result, limits};

/// The greatest u ≥ 0 that the lower root encloses, and likewise the upper; −1 where there is none.
fn root_floors<T: Wide>(sheet: Sheet, w: i64) -> [i64; 2] {
    let quadratic = sheet.quadratic::<T>(w);
    let e = hinge(sheet.a as f64, sheet.D as f64, w as f64);
    let floor = |root, Curve { z, alpha, beta }| {
        let guess = (z - alpha * e - beta / e).sqrt() as i64;
        prefix_len(sheet.reach() + 1, guess, |u| quadratic.encloses(root, u)) - 1
    };
    let upper = sheet.upper();
    let lower = if sheet.D == 0 {
        -1
    } else {
        floor(Root::Lower, upper.lower((sheet.a * sheet.D) as f64))
    };
    [lower, floor(Root::Upper, upper)]
}

/// One sheet's part of fix(id), in quarters.
pub fn sheet_quarters<T: Wide>(sheet: Sheet) -> i128 {
    let rung = |w| {
        let [lower, upper] = root_floors::<T>(sheet, w).map(|m| sheet.quarters_within(w, m));
        i128::from(upper - lower) * if w == 0 { 1 } else { 2 }
    };
    i128::from(sheet.weight()) * sheet.rungs().map(rung).sum::<i128>()
}

/// The sheet's orbits in which A is the only diameter. Where D or w is 0, u and −u are one orbit.
fn orbits_with_one_diameter(sheet: Sheet) -> i64 {
    let rung = |w| {
        let (low, high) = sheet.ends(w);
        let start = if sheet.D == 0 || w == 0 { 0 } else { low };
        let within = |m: i64| {
            let (first, last) = (start.max(-m).max(low + 4), m.min(high - 4));
            ((last - low).div_euclid(4) - (first - 1 - low).div_euclid(4)).max(0)
        };
        let [lower, upper] = root_floors::<I256>(sheet, w).map(within);
        upper - lower
    };
    sheet.rungs().map(rung).sum()
}

/// The orbits with this `a` and a second diameter. In a representative that is a or B.
fn orbits_with_more_diameters(cell: Cell, a: i64) -> usize {
    let Cell { n, d } = cell;
    let least_B = if a == d { 1 } else { d };
    // B + C is at most d + k, and so is b + c; with B = d, the triangle inequality bounds b too.
    let short = 1..=d.min(cell.excess());
    itertools::iproduct!(least_B..=d, short.clone(), short)
        .map(|(B, b, C)| [d, a, B, b, C, n - d - a - B - b - C])
        .filter(|lengths| (1..=d).contains(&lengths[5]) && closes(*lengths))
        .filter(|lengths| Edges(lengths.map(|length| length as u64)).is_representative())
        .count()
}

/// Splits t for the thin cell (3d + k, d) by the edge a opposite the diameter: (a, orbits), for
/// each a from 1 to k − 2. With several diameters, a is the longest such edge, as in the
/// lex-greatest representative.
///
/// The paper's *sporadic* tetrahedra are those with k = 5 and a = 2.
///
/// ```
/// let split = tetra_core::count::split_by_opposite_edge(5, 2000)?;
/// assert_eq!(split, [(1, 999), (2, 19), (3, 2997)]);
/// # Ok::<(), tetra_core::Error>(())
/// ```
pub fn split_by_opposite_edge(k: u64, d: u64) -> Result<Vec<(u64, u128)>> {
    limits::check("excess n - 3d", k, limits::MAX_THIN_EXCESS)?;
    limits::check("diameter", d, limits::MAX_EDGE)?;
    let cell = Cell::new(3 * d + k, d);
    let orbits = |a: i64| {
        if a > cell.d {
            return 0;
        }
        let sheets = Sheet::all(cell, a).filter(|_| a < cell.d);
        let single = sheets.map(orbits_with_one_diameter).sum::<i64>() as u128;
        single + orbits_with_more_diameters(cell, a) as u128
    };
    let opposites = 1..k.saturating_sub(1);
    Ok(opposites.map(|a| (a, orbits(a as i64))).collect())
}
