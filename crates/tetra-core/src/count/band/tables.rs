//! What the sheets of one (a, D) share: everything about a rung that does not depend on d or S.

use fearless_simd::prelude::*;

/// Rungs in a block, and blocks in a [`Summary`]. Every vector width divides it.
pub const BLOCK: usize = 16;

/// Stands for 1/e past the last rung, where it makes every root negative.
const NO_RUNG: f32 = 1e15;

/// A vector's worth of `values`, from `at`.
#[inline(always)]
pub fn load<S: Simd, V: SimdBase<S>>(simd: S, values: &[V::Element; BLOCK], at: usize) -> V {
    V::from_slice(simd, &values[at..at + V::LEN])
}

#[inline(always)]
fn store<S: Simd, V: SimdBase<S>>(vector: V, values: &mut [V::Element; BLOCK], at: usize) {
    vector.store_slice(&mut values[at..at + V::LEN]);
}

/// Sixteen consecutive rungs.
#[derive(Clone, Default)]
#[repr(C, align(64))]
pub struct Block {
    /// e, from [`hinge`](crate::count::sheet::hinge).
    pub e: [f64; BLOCK],
    /// 1/e.
    pub inverse: [f64; BLOCK],
    /// |D − w|, so that u ≥ gap − M.
    pub gap: [i32; BLOCK],
    /// 2 max(D, w), so that u ranges over a length of 2M − cut.
    pub cut: [i32; BLOCK],
    /// The number of signs that w stands for.
    pub signs: [i32; BLOCK],
}

/// Enough about sixteen consecutive blocks to tell which of them a root crosses.
#[derive(Clone, Default)]
#[repr(C, align(64))]
pub struct Summary {
    /// e at each block's first rung and at its last.
    pub e: [[f32; BLOCK]; 2],
    /// 1/e at the same rungs.
    pub inverse: [[f32; BLOCK]; 2],
    /// w at the same rungs.
    pub w: [[i32; BLOCK]; 2],
    /// The least |D − w| in the block.
    pub gap: [i32; BLOCK],
    /// A block of whole rungs, none past M, holds `slope` · M − `offset` quarters.
    pub slope: [i32; BLOCK],
    /// See `slope`.
    pub offset: [i32; BLOCK],
}

/// The tables of one (a, D). Blocks are filled when first needed, since a lone cell needs few.
#[derive(Default)]
pub struct Tables {
    pub a: i32,
    pub D: i32,
    /// The greatest w with D + w < 2a.
    pub last: i32,
    pub summaries: Vec<Summary>,
    blocks: Vec<Block>,
    /// For each summary, a bit for each of its blocks that is filled.
    filled: Vec<u32>,
}

impl Tables {
    /// w at the given rung of the given block.
    #[inline(always)]
    pub fn w(&self, block: usize, rung: usize) -> i32 {
        (self.D & 1) + 2 * (block * BLOCK + rung) as i32
    }

    /// How many summaries cover the rungs with w < `reach`.
    #[inline(always)]
    pub fn summaries_below(&self, reach: i32) -> usize {
        (reach.min(self.last + 1) as usize).div_ceil(2 * BLOCK * BLOCK)
    }

    /// Starts on a new (a, D), for sheets whose M is at most `reach`.
    #[inline(always)]
    pub fn reset<S: Simd>(&mut self, simd: S, a: i32, D: i32, reach: i32) {
        (self.a, self.D, self.last) = (a, D, 2 * a - D - 2);
        let count = self.summaries_below(reach);
        if self.summaries.len() < count {
            self.summaries.resize(count, Summary::default());
            self.blocks.resize(count * BLOCK, Block::default());
            self.filled.resize(count, 0);
        }
        for index in 0..count {
            self.filled[index] = 0;
            for at in (0..BLOCK).step_by(S::i32s::LEN) {
                self.summarise(simd, index, at);
            }
        }
    }

    #[inline(always)]
    fn summarise<S: Simd>(&mut self, simd: S, index: usize, at: usize) {
        let (a, D, zero) = (self.a, self.D, S::i32s::splat(simd, 0));
        let first =
            S::i32s::from_fn(simd, |i| (2 * BLOCK * i) as i32) + self.w(index * BLOCK + at, 0);
        let last = (first + (2 * BLOCK as i32 - 2)).min(self.last);
        let summary = &mut self.summaries[index];
        for (end, w) in [first, last].into_iter().enumerate() {
            // H − aD and H + aD, as products of exact factors, so that nothing cancels.
            let w_real = S::f32s::float_from(w);
            let (inner, outer) = ((2 * a - D) as f32, (2 * a + D) as f32);
            let minus = (-w_real + inner) * (w_real + inner) * 0.25;
            let plus = (-w_real + outer) * (w_real + outer) * 0.25;
            let e = (minus + plus) * 0.5 + (minus * plus).sqrt();
            store(e, &mut summary.e[end], at);
            store(S::f32s::splat(simd, 1.0) / e, &mut summary.inverse[end], at);
            store(w, &mut summary.w[end], at);
        }
        store(
            (first - D).max(zero - last + D).max(zero),
            &mut summary.gap,
            at,
        );

        // Each rung holds 2(M − max(D, w)) quarters for each sign of w. For an even x ≥ 0,
        // 4 · (2 + 4 + … + x) = x(x + 2). Products may wrap, since their difference is small.
        let rungs = ((last - first) >> 1) + 1;
        let (upto, before) = ((last - D).max(zero), (first - (D + 2)).max(zero));
        let slope = (rungs << 2) - first.simd_eq(0).select(zero + 2, zero);
        store(slope, &mut summary.slope, at);
        store(
            slope * D + upto * (upto + 2) - before * (before + 2),
            &mut summary.offset,
            at,
        );
    }

    /// Fills those blocks of summary `index` that are named in `wanted` and not yet filled.
    #[inline(always)]
    pub fn require<S: Simd>(&mut self, simd: S, index: usize, wanted: u32) {
        let mut missing = wanted & !self.filled[index];
        while missing != 0 {
            self.filled[index] |= wanted;
            self.fill(simd, index * BLOCK + missing.trailing_zeros() as usize);
            missing &= missing - 1;
        }
    }

    /// A block that has been required.
    #[inline(always)]
    pub fn block(&self, index: usize) -> &Block {
        &self.blocks[index]
    }

    #[inline(always)]
    fn fill<S: Simd>(&mut self, simd: S, index: usize) {
        let (first, last, D) = (self.w(index, 0), self.last, self.D);
        let (a_real, D_real) = (f64::from(self.a), f64::from(D));
        let block = &mut self.blocks[index];
        for at in (0..BLOCK).step_by(S::f64s::LEN) {
            let w = S::f64s::from_fn(simd, |i| 2.0 * i as f64) + f64::from(first + 2 * at as i32);
            let H = w * w * -0.25 + (a_real * a_real + 0.25 * D_real * D_real);
            let e = H + ((H - a_real * D_real) * (H + a_real * D_real)).sqrt();
            let (exists, one) = (w.simd_le(f64::from(last)), S::f64s::splat(simd, 1.0));
            store(exists.select(e, one), &mut block.e, at);
            store(
                exists.select(one / e, one * f64::from(NO_RUNG)),
                &mut block.inverse,
                at,
            );
        }
        for at in (0..BLOCK).step_by(S::i32s::LEN) {
            let w = S::i32s::from_fn(simd, |i| 2 * i as i32) + (first + 2 * at as i32);
            store((w - D).abs(), &mut block.gap, at);
            store(w.max(D) << 1, &mut block.cut, at);
            store(w.min(1) + 1, &mut block.signs, at);
        }
    }
}
