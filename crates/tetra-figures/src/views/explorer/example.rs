//! Which cell stands beside a figure of cells when the user is pointing at none.

use tetra_core::Ranges;
use tetra_core::analysis::By;
use tetra_core::catalogue::Catalogue;
use tetra_core::count::{Key, possible_diameters, possible_perimeters};

/// Roughly d/n at the peak of a row, and n/d at the peak of a column.
const ROW_PEAK: f64 = 0.238;
const COLUMN_PEAK: f64 = 4.5;
/// How far across a map its example lies.
const ACROSS: f64 = 0.6;
/// The most perimeters to try on each side of the best one.
const TRIES: usize = 200;

/// A cell near the peak of a row or a column.
pub fn on_curve(by: By, size: u64) -> Key {
    let (low, high) = possible_perimeters(size).into_inner();
    let at = match by {
        By::Perimeter => near_peak(size, &Ranges::span(1, size)).unwrap_or(1),
        By::Diameter => ((COLUMN_PEAK * size as f64) as u64).max(low).min(high),
    };
    by.cell(size, at)
}

/// A cell with one of these perimeters and one of these diameters that holds a tetrahedron.
pub fn among(n: &Ranges, d: &Ranges) -> Option<(u64, u64)> {
    if d.is_empty() {
        return None;
    }
    let n = n.within(3 * d.min() + 3, 6 * d.max());
    if n.is_empty() {
        return None;
    }
    let best = n.min() + (ACROSS * (n.max() - n.min()) as f64).round() as u64;
    let above = n.within(best, n.max()).iter().take(TRIES);
    let mut sizes = above.chain(n.iter().take(TRIES));
    sizes.find_map(|n| Some((n, near_peak(n, d)?)))
}

/// Of `diameters`, one next to the peak of the row `n` whose cell is not empty.
fn near_peak(n: u64, diameters: &Ranges) -> Option<u64> {
    let (low, high) = possible_diameters(n).into_inner();
    let peak = (ROW_PEAK * n as f64).round() as u64;
    let below = diameters.within(low, peak.min(high));
    let above = diameters.within(peak.max(low), high);
    let nearest = [
        (!below.is_empty()).then(|| below.max()),
        (!above.is_empty()).then(|| above.min()),
    ];
    let has_members = |&d: &u64| {
        Catalogue::new(Key::Cell { n, d }, None).is_ok_and(|all| all.members().next().is_some())
    };
    (nearest.into_iter().flatten())
        .filter(has_members)
        .min_by_key(|d| d.abs_diff(peak))
}
