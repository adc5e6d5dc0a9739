//! Error bars from what a fit leaves over.

use crate::analysis::estimate::patch::OCTAVES;
use crate::analysis::estimate::table;

/// A bar is this many times the worst residual near it.
const SAFETY: f64 = 2.5;

/// The relative residuals of one stretch in one octave.
#[derive(Clone, Copy, Default)]
struct Bin {
    worst: f64,
    count: usize,
}

impl Bin {
    fn join(self, other: Self) -> Self {
        Self {
            worst: self.worst.max(other.worst),
            count: self.count + other.count,
        }
    }
}

/// Residuals, by stretch and then by octave.
pub struct Residuals(Vec<Bin>);

impl Residuals {
    pub fn new(stretches: usize) -> Self {
        Self(vec![Bin::default(); stretches * OCTAVES])
    }

    /// Notes how far `value` is from `count`, for the bar with this index.
    pub fn add(&mut self, bar: usize, value: f64, count: f64) {
        let worst = (value - count).abs() / value.max(1.0);
        self.0[bar] = self.0[bar].join(Bin { worst, count: 1 });
    }

    /// The bars' bytes. Each covers the stretches on either side and the next octave too, and is at
    /// least `floor`. Relative errors fall with size, so an octave without `enough` residuals takes
    /// those of the octaves below too.
    pub fn bars(&self, floor: f64, enough: usize) -> Vec<u8> {
        let stretches: Vec<_> = self.0.chunks(OCTAVES).collect();
        let mut bars = Vec::new();
        for i in 0..stretches.len() {
            let near = &stretches[i.saturating_sub(1)..stretches.len().min(i + 2)];
            let bin = |octave: usize| {
                let bins = near.iter().filter_map(|bins| bins.get(octave).copied());
                bins.fold(Bin::default(), Bin::join)
            };
            for octave in 0..OCTAVES {
                let mut pool = bin(octave + 1);
                pool.count = 0;
                for lower in (0..=octave).rev() {
                    if pool.count < enough {
                        pool = pool.join(bin(lower));
                    }
                }
                let bar = floor.max(SAFETY * pool.worst);
                let code = (0..u8::MAX).find(|&code| table::bar(code) >= bar);
                bars.push(code.unwrap_or(u8::MAX));
            }
        }
        bars
    }
}
