//! The raster of the plain counts with n across, where each pixel shows one cell. The work follows
//! its pixels, however many cells there are.

use super::super::members::overlap;
use super::map::Map;
use super::shading::{IMPOSSIBLE, PENDING, Shading, UNASKED, ZERO_LEVEL};
use crate::draw::{Raster, Rect};
use std::ops::Range;
use tetra_core::analysis::estimate::Column;
use tetra_core::count::Quantity;

/// With no more pixels than this, each is worked out by itself.
const FEW: usize = 16_384;
/// Colours are interpolated over each half of a stretch whose middle is this near its chord, in
/// levels. They are then out by about a quarter of that.
const TOLERANCE: f32 = 1.0;

/// A raster, and which of its pixels are estimates.
pub struct Pixels {
    pub raster: Raster,
    /// What it is stretched over.
    pub rect: Rect,
    /// One for each pixel, or none at all if none is.
    pub is_estimated: Vec<bool>,
}

/// A column of pixels, and the perimeter that it stands for.
#[derive(Clone, Copy)]
struct Sample {
    pixel: usize,
    n: u32,
}

/// The perimeters of one residue class modulo this have counts that vary smoothly, or in steps.
pub fn period(quantity: Quantity) -> u64 {
    match quantity {
        Quantity::T | Quantity::TRot | Quantity::FixId => 1,
        Quantity::Fix1423 | Quantity::Fix23 => 2,
        Quantity::Fix123 => 3,
        Quantity::Fix1243 => 4,
    }
}

impl Pixels {
    pub fn of(map: &Map) -> Option<Self> {
        let Map { grid, lookup, .. } = map;
        let [columns, rows] = map.samples();
        if columns.is_empty() || rows.is_empty() {
            return None;
        }
        let blank = |&i: &usize| [UNASKED, PENDING][usize::from(grid.n.is_chosen(i))];
        let blank: Vec<u8> = columns.iter().map(blank).collect();
        let mut classes = vec![Vec::new(); period(grid.quantity) as usize];
        for (pixel, &i) in columns.iter().enumerate().filter(|c| blank[c.0] == PENDING) {
            let n = grid.n.value(i);
            classes[(n % period(grid.quantity)) as usize].push(Sample { pixel, n: n as u32 });
        }
        let among = |cells: Range<usize>| {
            let [start, end] =
                [cells.start, cells.end].map(|i| columns.partition_point(|&c| c < i));
            start..end
        };

        let width = columns.len();
        let mut pixels = vec![IMPOSSIBLE; width * rows.len()];
        let mut is_estimated = Vec::new();
        let (is_few, size) = (pixels.len() <= FEW, pixels.len());
        for (y, (&j, row)) in rows.iter().rev().zip(pixels.chunks_mut(width)).enumerate() {
            let possible = overlap(grid.possible(j), &map.across);
            let span = among(possible.clone());
            if !grid.d.is_chosen(j) {
                row[span].fill(UNASKED);
                continue;
            }
            row[span.clone()].copy_from_slice(&blank[span.clone()]);
            let mut rest = paint_held(map, j, &possible, &columns, span.clone(), row);
            let open = overlap(among(grid.open(lookup.mode, j)), &rest);
            // With no estimates, a formula may still give what lies beyond the open cells.
            if !lookup.mode.estimates {
                rest.start = open.end;
            }
            if rest.is_empty() {
                continue;
            }
            if lookup.mode.estimates && row[open.clone()].contains(&PENDING) {
                is_estimated.resize(size, false);
                let marks = is_estimated[y * width..][open.clone()].iter_mut();
                for (mark, pixel) in marks.zip(&row[open]) {
                    *mark = *pixel == PENDING;
                }
            }
            let mut brush = Brush {
                model: Column::new(grid.d.value(j), grid.quantity),
                shading: &map.shading,
                tolerance: if is_few { -1.0 } else { TOLERANCE },
                row,
            };
            for class in &classes {
                let [start, end] =
                    [rest.start, rest.end].map(|x| class.partition_point(|s| s.pixel < x));
                brush.paint(&class[start..end]);
            }
        }
        let raster = Raster {
            width,
            height: rows.len(),
            pixels,
            palette: map.shading.palette.clone(),
        };
        Some(Self {
            raster,
            rect: grid.rect(&map.axes, &map.across, &map.up),
            is_estimated,
        })
    }
}

/// Paints the `span` of a row of pixels where the store holds their counts. Returns a part of it
/// outside which nothing is pending.
fn paint_held(
    map: &Map,
    j: usize,
    possible: &Range<usize>,
    columns: &[usize],
    span: Range<usize>,
    row: &mut [u8],
) -> Range<usize> {
    let (grid, store, mut level) = (&map.grid, map.lookup.store, 0);
    if let Some((run, cells)) = grid.unbroken(store, j, possible) {
        let [start, end] = [run.start, run.end].map(|i| columns.partition_point(|&c| c < i));
        for (pixel, &i) in row[start..end].iter_mut().zip(&columns[start..end]) {
            *pixel = map.shading.index(cells[i - run.start].t, &mut level);
        }
        return (if start == span.start { end } else { span.start })..span.end;
    }
    let mut at = span.start;
    grid.each(store, j, possible, |i, count| {
        while at < span.end && columns[at] < i {
            at += 1;
        }
        if at < span.end && columns[at] == i {
            row[at] = map.shading.index(count, &mut level);
        }
    });
    let first = row[span.clone()].iter().position(|&pixel| pixel == PENDING);
    first.map_or(span.end, |first| span.start + first)..span.end
}

/// Paints the pending pixels of one row from the estimates, and formulas, of its diameter.
struct Brush<'a> {
    model: Column,
    shading: &'a Shading,
    tolerance: f32,
    row: &'a mut [u8],
}

impl Brush<'_> {
    #[inline]
    fn set(&mut self, sample: Sample, level: f32) {
        let pixel = &mut self.row[sample.pixel];
        if *pixel == PENDING {
            *pixel = Shading::index_at(level);
        }
    }

    /// Paints one pixel, and returns its level.
    fn dab(&mut self, sample: Sample) -> f32 {
        let level = self.shading.level(self.model.at(sample.n.into()).value);
        self.set(sample, level);
        level
    }

    /// Paints the samples of one residue class.
    fn paint(&mut self, samples: &[Sample]) {
        // The last may be n = 6d, where the counts in steps go back down.
        let Some((&last, samples)) = samples.split_last() else {
            return;
        };
        self.dab(last);
        if let Some((&first, &last)) = samples.first().zip(samples.last()) {
            let ends = [first, last].map(|sample| self.dab(sample));
            self.between(samples, ends, [f32::INFINITY; 2]);
        }
    }

    /// Paints `samples` in levels that run straight between their `ends`.
    fn along(&mut self, samples: &[Sample], ends: [f32; 2]) {
        let (first, last) = (samples[0].pixel, samples[samples.len() - 1].pixel);
        if last - first < samples.len() && !ends.contains(&ZERO_LEVEL) {
            return Shading::blend(&mut self.row[first..=last], ends);
        }
        let level = chord(samples, ends);
        for &sample in samples {
            self.set(sample, level(sample));
        }
    }

    /// Paints between the first and last of `samples`, whose levels are `ends`, by halving until
    /// the levels are as good as straight. The middle of an S lies on its chord, so the `bends`
    /// of the two halvings before must be small too.
    fn between(&mut self, samples: &[Sample], ends: [f32; 2], bends: [f32; 2]) {
        if samples.len() <= 2 {
            return;
        }
        let middle = samples.len() / 2;
        let level = self.dab(samples[middle]);
        let bend = (level - chord(samples, ends)(samples[middle])).abs();
        let is_straight =
            bend < self.tolerance && bends[0] < 4.0 * self.tolerance && bends[1].is_finite();
        for (half, ends) in [
            (&samples[..=middle], [ends[0], level]),
            (&samples[middle..], [level, ends[1]]),
        ] {
            if is_straight {
                self.along(half, ends);
            } else {
                self.between(half, ends, [bend, bends[0]]);
            }
        }
    }
}

/// The straight line through the levels `ends` at the first and last of `samples`.
#[inline]
fn chord(samples: &[Sample], ends: [f32; 2]) -> impl Fn(Sample) -> f32 + use<> {
    let first = samples[0].n;
    let slope = (ends[1] - ends[0]) / (samples[samples.len() - 1].n - first) as f32;
    move |sample| ends[0] + slope * (sample.n - first) as f32
}
