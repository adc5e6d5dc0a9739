//! The least and greatest counts in a block of cells, which set the colour scale.

use super::grid::Grid;
use crate::Store;
use crate::draw::{Color, Rect, TextStyle};
use std::ops::Range;

/// What a block of cells holds.
#[derive(Clone, Copy, Debug, Default)]
pub struct Survey {
    /// The least count above zero.
    pub least: Option<u64>,
    /// The greatest count, and the indices of its cell.
    pub greatest: Option<(u64, usize, usize)>,
    pub known: usize,
    pub zeros: usize,
    pub possible: usize,
}

impl Survey {
    pub fn of(grid: &Grid, store: &Store, across: &Range<usize>, up: &Range<usize>) -> Self {
        let mut survey = Self::default();
        let (mut least, mut greatest) = (u64::MAX, (0, 0, 0));
        let mut chosen_before = vec![0];
        for (i, &chosen) in grid.n.chosen.iter().enumerate() {
            chosen_before.push(chosen_before[i] + usize::from(chosen));
        }
        for j in up.clone().filter(|&j| grid.d.chosen[j]) {
            let possible = overlap(grid.possible(j), across);
            survey.possible += chosen_before[possible.end] - chosen_before[possible.start];
            if let Some((low @ 1.., (high, i))) = grid.extremes(store, j, &possible) {
                survey.known += possible.len();
                least = least.min(low);
                if high > greatest.0 {
                    greatest = (high, i, j);
                }
                continue;
            }
            grid.each(store, j, across, |i, count| {
                survey.known += 1;
                match count {
                    0 => survey.zeros += 1,
                    _ => least = least.min(count),
                }
                if count > greatest.0 {
                    greatest = (count, i, j);
                }
            });
        }
        let any = greatest.0 > 0;
        Self {
            least: any.then_some(least),
            greatest: any.then_some(greatest),
            ..survey
        }
    }

    /// The size of type in which the longest count fits its cell, if that can be read.
    pub fn number_size(&self, cell: Rect) -> Option<f64> {
        let longest = self.greatest.map_or(0, |greatest| greatest.0).to_string();
        let ems = TextStyle::new(1.0, Color::BLACK).width(&longest);
        Some(((cell.width - 6.0) / ems).min(cell.height * 0.7).min(14.0))
            .filter(|&size| size >= 8.0)
    }
}

/// The part of `range` that lies in `other`.
pub fn overlap(range: Range<usize>, other: &Range<usize>) -> Range<usize> {
    let clamp = |index: usize| index.clamp(other.start, other.end);
    clamp(range.start)..clamp(range.end)
}
