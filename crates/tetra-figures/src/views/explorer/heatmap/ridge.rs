//! Where each row and each column of the map has its peak.

use super::{grid::Grid, survey::overlap};
use crate::Store;
use std::ops::Range;
use tetra_core::count::possible_diameters;

/// A maximum this near to where the known cells stop may not be the peak.
const SAFE_DISTANCE: usize = 6;

/// Where cells are tiny, only rows and columns about this many drawing units apart are searched.
const APART: f64 = 4.0;

/// The greatest count along one row or column of the map.
#[derive(Clone, Copy, Default)]
struct Summit {
    height: u64,
    at: usize,
    known: usize,
    first: usize,
    last: usize,
}

impl Summit {
    fn see(&mut self, at: usize, count: u64) {
        if self.known == 0 {
            self.first = at;
        }
        if count > self.height {
            (self.height, self.at) = (count, at);
        }
        self.known += 1;
        self.last = at;
    }

    /// Where the peak is, if the curve of `length` cells is whole or falls away on both sides.
    fn peak(self, length: u64) -> Option<usize> {
        let is_unbroken = self.known == self.last - self.first + 1;
        let is_inside = is_unbroken
            && self.first + SAFE_DISTANCE <= self.at
            && self.at + SAFE_DISTANCE <= self.last;
        (self.height > 0 && (self.known as u64 == length || is_inside)).then_some(self.at)
    }
}

/// The stride between the curves to search, whose cells have this `size`, and the range that holds
/// those `in_sight` and one more at each end, so that the ridge runs off the edges.
fn searched(in_sight: Range<usize>, size: f64, all: Range<usize>) -> (usize, Range<usize>) {
    let stride = ((APART / size) as usize).clamp(1, all.end);
    let start = in_sight.start.saturating_sub(1) / stride * stride;
    (stride, start..(in_sight.end + stride).min(all.end))
}

/// The peaks of the rows `in_sight`, as the indices of their cells. A row with only some of its
/// diameters has none.
pub fn of_rows(
    grid: &Grid,
    store: &Store,
    in_sight: Range<usize>,
    width: f64,
) -> Vec<(usize, usize)> {
    if grid.d.step > 1 {
        return Vec::new();
    }
    let (stride, across) = searched(in_sight, width, grid.n.all());
    let mut rows = vec![Summit::default(); across.end];
    for j in grid.d.all().filter(|&j| grid.d.chosen[j]) {
        let possible = overlap(grid.possible(j), &across);
        match grid.unbroken(store, j, &possible) {
            Some(cells) => {
                for i in (possible.start.next_multiple_of(stride)..possible.end).step_by(stride) {
                    rows[i].see(j, cells[i - possible.start].t);
                }
            }
            None => grid.each(store, j, &possible, |i, count| rows[i].see(j, count)),
        }
    }
    let length = |i| possible_diameters(grid.n.value(i)).count() as u64;
    let peak = |i: usize| Some((i, rows[i].peak(length(i))?));
    across.step_by(stride).filter_map(peak).collect()
}

/// The same for columns.
pub fn of_columns(
    grid: &Grid,
    store: &Store,
    in_sight: Range<usize>,
    height: f64,
) -> Vec<(usize, usize)> {
    if grid.n.step > 1 {
        return Vec::new();
    }
    let (stride, up) = searched(in_sight, height, grid.d.all());
    let peak = |j: usize| {
        let (possible, mut column) = (grid.possible(j), Summit::default());
        match grid.extremes(store, j, &possible) {
            Some((_, (height, at))) => {
                column = Summit {
                    height,
                    at,
                    known: possible.len(),
                    first: possible.start,
                    last: possible.end - 1,
                }
            }
            None => grid.each(store, j, &possible, |i, count| column.see(i, count)),
        }
        Some((column.peak(3 * grid.d.value(j) - 2)?, j))
    };
    let chosen = up.step_by(stride).filter(|&j| grid.d.chosen[j]);
    chosen.filter_map(peak).collect()
}
