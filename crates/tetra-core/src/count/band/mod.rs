//! The band kernel: fix(id) of any set of cells with n ≤ 10⁵, at O(d³) a cell.
//!
//! It takes one (a, D) at a time, tabulates what its sheets share, and visits that sheet of each
//! cell. So a row and a column both reuse every table, and nothing is done for a cell that was
//! not asked for.

mod roots;
mod tables;

use fearless_simd::{dispatch, prelude::*};

use super::sheet::{Curve, Root, Sheet};
use super::{Cell, SimdLevel, Tally};
use crate::limits::MAX_PERIMETER;
use tables::Tables;

/// Whether the kernel's error bounds cover `cell`.
pub fn covers(cell: Cell) -> bool {
    cell.n <= MAX_PERIMETER as i64
}

/// A cell's sheet at the current (a, D).
struct Visit {
    /// The cell's place in the list.
    place: usize,
    sheet: Sheet,
    greatest_D: i64,
    upper: Curve,
    quarters: u64,
}

/// The kernel, with the buffers that it reuses.
#[derive(Default)]
pub struct Kernel {
    tables: Tables,
    visits: Vec<Visit>,
}

impl Kernel {
    /// Adds the sheets with this `a` and with ⌊D/2⌋ ≡ `part` (mod `parts`), for each of the `cells`,
    /// which the kernel must cover.
    pub fn add_sheets(
        &mut self,
        simd: SimdLevel,
        cells: &[Cell],
        a: i64,
        (part, parts): (i64, i64),
        tallies: &mut [Tally],
    ) {
        for first_D in [2 * part, 2 * part + 1] {
            self.visits
                .extend(cells.iter().enumerate().filter_map(|(place, &cell)| {
                    let sheet = Sheet::widest(cell, a);
                    let wanted = sheet.D >= first_D && (sheet.D - first_D) % 2 == 0;
                    wanted.then_some(Visit {
                        place,
                        sheet,
                        greatest_D: sheet.D,
                        upper: Curve::default(),
                        quarters: 0,
                    })
                }));
            dispatch!(simd.level, simd => self.sweep(simd, first_D, 2 * parts, tallies));
        }
    }

    /// Steps D upwards until every visit has run out of sheets.
    #[inline(always)]
    fn sweep<S: Simd>(&mut self, simd: S, mut D: i64, step: i64, tallies: &mut [Tally]) {
        while let Some(Visit {
            sheet: Sheet { a, .. },
            ..
        }) = self.visits.first()
        {
            let (a, mut reach) = (*a, 0);
            // A pass of their own lets these square roots and divisions overlap.
            for visit in &mut self.visits {
                visit.sheet.D = D;
                visit.upper = visit.sheet.upper();
                reach = visit.sheet.reach().max(reach);
            }
            self.tables.reset(simd, a as i32, D as i32, reach as i32);
            for visit in &mut self.visits {
                let quarters = sheet_quarters(simd, &mut self.tables, &visit.sheet, visit.upper);
                visit.quarters += u64::from(quarters) * visit.sheet.weight() as u64;
            }
            D += step;
            self.visits.retain(|visit| {
                if D > visit.greatest_D {
                    tallies[visit.place].0[0] += i128::from(visit.quarters);
                }
                D <= visit.greatest_D
            });
        }
    }
}

/// The quarters between the two roots. For n ≤ 10⁵ they are fewer than 2³².
#[inline(always)]
fn sheet_quarters<S: Simd>(simd: S, tables: &mut Tables, sheet: &Sheet, upper: Curve) -> u32 {
    // The upper root peaks at z − 2√(αβ), and the two roots meet where e = aD.
    const SLACK: f64 = 1.0 + 1e-9;
    let Curve { z, alpha, beta } = upper;
    if z * z * SLACK < 4.0 * alpha * beta {
        return 0;
    }
    let mut quarters = roots::enclosed(simd, tables, sheet, Root::Upper, upper);
    let meeting = (sheet.a * sheet.D) as f64;
    if z * meeting * SLACK > alpha * meeting * meeting + beta {
        quarters -= roots::enclosed(simd, tables, sheet, Root::Lower, sheet.lower(upper));
    }
    quarters.reduce_sum() as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::count::thin;

    /// Holds one sheet to the integer-only kernel, at every vector width.
    fn check(cell: Cell, a: i64, D: i64) {
        let sheet = Sheet {
            D,
            ..Sheet::widest(cell, a)
        };
        let expected = thin::sheet_quarters(sheet);
        for level in SimdLevel::available() {
            let mut tally = [Tally::default()];
            Kernel::default().add_sheets(level, &[cell], a, (D / 2, cell.n), &mut tally);
            assert_eq!(tally[0].0[0], expected, "{sheet:?} on {}", level.name());
        }
    }

    #[test]
    fn seeded_sheets_up_to_the_limit_match_integer_arithmetic() {
        let mut rng = fastrand::Rng::with_seed(6);
        for top in [600, 10_000, MAX_PERIMETER as i64] {
            let mut checked = 0;
            while checked < 150 {
                // Extremes are where rounding is worst, so each choice favours the ends of its range.
                let mut pick = |low: i64, high: i64| match rng.u8(0..4) {
                    0 => high.min(low + rng.i64(0..4)),
                    1 => low.max(high - rng.i64(0..4)),
                    _ => rng.i64(low..=high),
                };
                let n = pick(top / 2, top);
                let cell = Cell {
                    n,
                    d: pick((n + 5) / 6, (n - 3) / 3),
                };
                let a = pick(1, cell.longest_opposite());
                let widest = Sheet::widest(cell, a).D;
                if widest >= 0 {
                    check(cell, a, widest - 2 * pick(0, widest / 2));
                    checked += 1;
                }
            }
        }
    }

    #[test]
    fn flat_sextuples_near_the_limit_are_left_out() {
        // Multiples of a 3-4-5 rectangle and of a 15-20-25 kite put a root exactly on a lattice point.
        for ([A, a, B, b, C, c], scale) in
            [([5, 5, 3, 3, 4, 4], 4001), ([25, 24, 15, 20, 20, 15], 839)]
        {
            let cell = Cell {
                n: scale * (A + a + B + b + C + c),
                d: scale * A,
            };
            check(cell, scale * a, scale * i64::abs(B + C - b - c));
        }
    }
}
