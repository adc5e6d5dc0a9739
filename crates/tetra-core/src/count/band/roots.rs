//! Counts the points of one sheet that a root encloses, a vector of rungs at a time.
//!
//! Most blocks of rungs lie wholly inside the root or wholly outside it, and a glance at their
//! ends shows it. Only in the *bands* between is the root evaluated rung by rung. The margins
//! below are derived in `docs/exactness.md`, and hold for n ≤ 10⁵.

use fearless_simd::prelude::*;

use super::tables::{BLOCK, Summary, Tables, load};
use crate::count::sheet::{Curve, Root, Sheet};

/// Bounds the error of a root in u² from a [`Summary`], as a share of z.
const SUMMARY_ERROR: f32 = 1.0 / (1 << 18) as f32;
/// Bounds the error of a root in u² from a block, before it is narrowed to single precision.
const SQUARE_ERROR: f32 = 1.0 / (1 << 14) as f32;
/// With twice `SQUARE_ERROR`, M times this bounds the error of a root in u.
const ROOT_ERROR: f32 = 1.0 / (1 << 23) as f32;
/// Adding this rounds to the nearest integer, and leaves that integer in the low bits.
const ROUNDER: f32 = (3 << 22) as f32;

/// Quarters enclosed by `root`, for both signs of w, spread over the lanes.
#[inline(always)]
pub fn enclosed<S: Simd>(
    simd: S,
    tables: &mut Tables,
    sheet: &Sheet,
    root: Root,
    curve: Curve,
) -> S::i32s {
    let reach = sheet.reach() as i32;
    let mut sum = S::i32s::splat(simd, 0);
    for index in 0..tables.summaries_below(reach) {
        let mut crossed = 0;
        for at in (0..BLOCK).step_by(S::f32s::LEN) {
            let (whole, band) =
                classify(simd, &tables.summaries[index], at, reach, tables.D, curve);
            sum += whole;
            crossed |= band << at;
        }
        tables.require(simd, index, crossed);
        while crossed != 0 {
            let block = index * BLOCK + crossed.trailing_zeros() as usize;
            crossed &= crossed - 1;
            for at in (0..BLOCK).step_by(S::f32s::LEN) {
                sum += evaluate(simd, tables, (block, at), sheet, root, curve);
            }
        }
    }
    sum
}

/// For a vector of blocks: the quarters of those wholly enclosed, and a bit for each in doubt.
///
/// The drop αe + β/e is convex in e, and e is monotone in w. So over a block the drop is greatest
/// at an end, and least at an end too unless its two terms change order.
#[inline(always)]
fn classify<S: Simd>(
    simd: S,
    summary: &Summary,
    at: usize,
    reach: i32,
    D: i32,
    curve: Curve,
) -> (S::i32s, u32) {
    let (z, alpha, beta) = (curve.z as f32, curve.alpha as f32, curve.beta as f32);
    let falling = [0, 1].map(
        #[inline(always)]
        |end| load::<S, S::f32s>(simd, &summary.e[end], at) * alpha,
    );
    let rising = [0, 1].map(
        #[inline(always)]
        |end| load::<S, S::f32s>(simd, &summary.inverse[end], at) * beta,
    );
    let (start, end) = (falling[0] + rising[0], falling[1] + rising[1]);
    let turns = falling[0].simd_gt(rising[0]) & falling[1].simd_lt(rising[1]);

    // The greatest and the least |u| in each block.
    let (first, last): (S::i32s, S::i32s) =
        (load(simd, &summary.w[0], at), load(simd, &summary.w[1], at));
    let furthest = S::f32s::float_from(load::<S, S::i32s>(simd, &summary.gap, at) - reach);
    let nearest = S::f32s::float_from((first + (D - reach)).max(0));
    let inside_below = (-furthest).mul_add(furthest, z * (1.0 - SUMMARY_ERROR));
    let outside_above = (-nearest).mul_add(nearest, z * (1.0 + SUMMARY_ERROR));

    let exists = first.simd_le(last.min(reach - 1));
    let inside = start.simd_lt(inside_below) & end.simd_lt(inside_below);
    let outside = start.simd_gt(outside_above) & end.simd_gt(outside_above) & !turns;

    // Rungs past M would count as negative, so they are added back.
    let past = (last - reach).max(0);
    let slope: S::i32s = load(simd, &summary.slope, at);
    let quarters =
        slope * reach - load::<S, S::i32s>(simd, &summary.offset, at) + past * (past + 2);
    let whole = (exists & inside).select(quarters, S::i32s::splat(simd, 0));
    (whole, (exists & !(inside | outside)).to_bitmask() as u32)
}

/// For a vector of rungs, the quarters enclosed: [`Sheet::quarters_within`] of the root's floor.
#[inline(always)]
fn evaluate<S: Simd>(
    simd: S,
    tables: &Tables,
    (index, at): (usize, usize),
    sheet: &Sheet,
    root: Root,
    curve: Curve,
) -> S::i32s {
    let (block, reach) = (tables.block(index), sheet.reach() as i32);
    let [low, high] = [at, at + S::f64s::LEN].map(
        #[inline(always)]
        |at| {
            let (e, inverse): (S::f64s, S::f64s) =
                (load(simd, &block.e, at), load(simd, &block.inverse, at));
            inverse.mul_add(-curve.beta, e.mul_add(-curve.alpha, curve.z))
        },
    );
    let square: S::f32s = low.narrow(high);

    // A square too small to call becomes 0, and so a near-tie. One surely negative gives −1.
    let zero = S::f32s::splat(simd, 0.0);
    let lowered = square.simd_gt(SQUARE_ERROR).select(square, zero).sqrt() - 0.5;
    let lowered = square.simd_lt(-SQUARE_ERROR).select(zero - 1.0, lowered);
    let rounded = lowered + ROUNDER;
    let mut floor = rounded.bitcast::<S::i32s>() - ROUNDER.to_bits() as i32;

    let safe = 0.5 - (2.0 * SQUARE_ERROR + ROOT_ERROR * reach as f32);
    let near_tie = (lowered - (rounded - ROUNDER)).abs().simd_gt(safe);
    if near_tie.any_true() {
        let mut settled = floor;
        let w = tables.w(index, at).into();
        settle(
            sheet,
            root,
            w,
            near_tie.to_bitmask(),
            lowered.as_slice(),
            settled.as_mut_slice(),
        );
        floor = settled;
    }

    let depth = S::i32s::splat(simd, reach + 3) - load::<S, S::i32s>(simd, &block.gap, at);
    let length = S::i32s::splat(simd, 2 * reach + 2) - load::<S, S::i32s>(simd, &block.cut, at);
    let upto = ((depth + floor + 1) & !3).min(length);
    let before = ((depth - floor) & !3).max(2);
    (upto - before).max(0) * load::<S, S::i32s>(simd, &block.signs, at)
}

/// Lets the integer determinant decide the `lanes` whose root, `lowered` + ½, is nearly an integer.
#[cold]
#[inline(never)]
fn settle(
    sheet: &Sheet,
    root: Root,
    first_w: i64,
    mut lanes: u64,
    lowered: &[f32],
    floors: &mut [i32],
) {
    while lanes != 0 {
        let lane = lanes.trailing_zeros() as usize;
        lanes &= lanes - 1;
        let u = (lowered[lane] + 1.0) as i64;
        let encloses = sheet
            .quadratic::<i128>(first_w + 2 * lane as i64)
            .encloses(root, u);
        floors[lane] = u as i32 - i32::from(!encloses);
    }
}
