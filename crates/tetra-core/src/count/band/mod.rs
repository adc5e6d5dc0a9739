//! The band kernel: fix(id) of a cell that it [`covers`], in O(d³) time and O(d) memory.
//!
//! It counts each cell by itself, with a division and a square root on every rung in a band. For
//! many cells of a row or a column, the [strip kernel](super::strip) is quicker.

mod bundle;
mod chords;
mod span;

use fearless_simd::{dispatch, prelude::*};

use super::sheet::{Curve, Layer, Root, Sheet, has_lower_root};
use super::{Cell, SimdLevel};
use crate::limits;
use bundle::Bundle;
use chords::{Chords, MAX_LANES};

/// Whether the kernel's error bounds cover `cell`. They do for every row and column within the
/// limits, which leaves only the far thin cells.
pub fn covers(cell: Cell) -> bool {
    limits::in_row_or_column(cell.n as u64, cell.d as u64)
}

/// How far floating point must be from a decision. `docs/exactness.md` derives each.
#[derive(Clone, Copy, Debug)]
struct Margins {
    /// Bounds the error of a root in u² at the end of a span, as a share of z.
    sift: f32,
    /// Bounds the error of a root in u² on a rung, before it is narrowed to single precision.
    square: f32,
    /// M times this, plus twice `square`, bounds the error of a root in u.
    root: f32,
}

const MARGINS: Margins = Margins {
    sift: 64.0 / (1 << 24) as f32,
    square: 1.0 / (1 << 14) as f32,
    root: 3.0 / (1 << 24) as f32,
};

/// The kernel on one instruction set, with its table.
pub struct Kernel {
    simd: SimdLevel,
    chords: Chords,
}

impl Kernel {
    pub fn new(simd: SimdLevel) -> Self {
        Self {
            simd,
            chords: Chords::default(),
        }
    }

    /// How many roots it has evaluated.
    pub fn roots_evaluated(&self) -> u64 {
        self.chords.roots.get()
    }

    /// The part of fix(id), in quarters, from one layer of the sheets of `cell` with this `a`.
    /// Calls in a row with one `a` share a table.
    // A browser optimises a function as a whole, and does so sooner and better for a small one.
    #[inline(never)]
    pub fn quarters(&mut self, cell: Cell, a: i64, layer: Layer) -> i64 {
        let widest = Sheet::widest(cell, a);
        if widest.D < 0 {
            return 0;
        }
        dispatch!(self.simd.level, simd => all_bundles(simd, &mut self.chords, widest, layer, MARGINS))
    }
}

#[inline(always)]
fn all_bundles<S: Simd>(
    simd: S,
    chords: &mut Chords,
    widest: Sheet,
    layer: Layer,
    margins: Margins,
) -> i64 {
    chords.fill(widest.a as i32);
    let mut sum = 0;
    for D in layer.vectors(widest.D % 2, S::f32s::LEN) {
        if D > widest.D {
            break;
        }
        sum += bundle_quarters(simd, chords, widest, D, margins);
    }
    sum
}

/// The weighted quarters between the two roots, for a vector of sheets from `first_D` on.
#[inline(always)]
fn bundle_quarters<S: Simd>(
    simd: S,
    chords: &Chords,
    widest: Sheet,
    first_D: i64,
    margins: Margins,
) -> i64 {
    let (sheet, lanes) = (
        Sheet {
            D: first_D,
            ..widest
        },
        S::f32s::LEN,
    );
    let [d, a, S] = [sheet.d as f64, sheet.a as f64, sheet.S as f64];
    let D = S::i32s::from_fn(simd, |lane| 2 * lane as i32) + first_D as i32;
    let end = (-D + 2 * sheet.a as i32).min(sheet.reach() as i32);

    let mut quarters = S::i32s::splat(simd, 0);
    let (mut z, mut alpha, mut beta) = (0.0, [0.0; MAX_LANES], [0.0; MAX_LANES]);
    let mut present = [1; MAX_LANES];
    for lane in 0..lanes {
        let upper = Curve::upper(d, a, S, D[lane].into());
        (z, alpha[lane], beta[lane]) = (upper.z, upper.alpha, upper.beta);
    }
    for root in [Root::Upper, Root::Lower] {
        if root == Root::Lower {
            for lane in 0..lanes {
                present[lane] = i32::from(has_lower_root(d, a, S, D[lane].into()));
            }
        }
        let live =
            S::i32s::from_slice(simd, &present[..lanes]).simd_gt(0) & D.simd_le(widest.D as i32);
        if !live.any_true() {
            break;
        }
        if root == Root::Lower {
            for lane in 0..lanes {
                let lower = Curve {
                    z,
                    alpha: alpha[lane],
                    beta: beta[lane],
                }
                .lower(a * f64::from(D[lane]));
                (alpha[lane], beta[lane]) = (lower.alpha, lower.beta);
            }
        }
        let end = live.select(end, S::i32s::splat(simd, 0));
        let (alpha, beta) = (halves(simd, &alpha), halves(simd, &beta));
        let enclosed = Bundle {
            simd,
            chords,
            margins,
            sheet,
            root,
            D,
            end,
            z,
            alpha,
            beta,
        }
        .enclosed();
        quarters = if root == Root::Upper {
            enclosed
        } else {
            quarters - enclosed
        };
    }

    // Only the first lane can have D = 0, and so a weight of its own.
    let total: i64 = quarters
        .as_slice()
        .iter()
        .map(|&lane| i64::from(lane as u32))
        .sum();
    let first = i64::from(quarters[0] as u32);
    sheet.weight() * first
        + Sheet {
            D: first_D + 2,
            ..sheet
        }
        .weight()
            * (total - first)
}

#[inline(always)]
fn halves<S: Simd>(simd: S, lanes: &[f64; MAX_LANES]) -> [S::f64s; 2] {
    let half = S::f64s::LEN;
    [
        S::f64s::from_slice(simd, &lanes[..half]),
        S::f64s::from_slice(simd, &lanes[half..2 * half]),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::count::trials::{self, Block};

    fn quarters(margins: Margins) -> impl Fn(SimdLevel, Block) -> i64 {
        move |level, block| {
            let (chords, widest, layer) = (&mut Chords::default(), block.widest(), block.layer());
            dispatch!(level.level, simd => all_bundles(simd, chords, widest, layer, margins))
        }
    }

    #[test]
    fn sheets_up_to_the_limits_match_integer_arithmetic() {
        trials::check_all(|level, block| {
            Kernel::new(level).quarters(block.cell, block.a, block.layer())
        });
    }

    #[test]
    fn each_margin_is_needed() {
        let weaker = |sift: f32, square: f32, root: f32| Margins {
            sift: sift * MARGINS.sift,
            square: square * MARGINS.square,
            root: root * MARGINS.root,
        };
        for (margins, block) in [
            (weaker(0.0, 1.0, 1.0), Block::at(86_033, 18_026, 5359, 1744)),
            (
                weaker(1.0, 0.0, 1.0),
                Block::at(99_856, 21_488, 12_640, 17_722),
            ),
            (weaker(1.0, 1.0, 0.5), Block::at(100_000, 33_314, 29, 3)),
        ] {
            trials::check_margin(block, quarters(MARGINS), quarters(margins));
        }
    }
}
