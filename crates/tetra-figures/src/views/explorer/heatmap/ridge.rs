//! Where each row and each column of the map has its peak.

use super::super::{members::Members, members::overlap, summit};
use super::{lattice::Lattice, map::Map};
use crate::draw::Rect;
use crate::estimates::is_closed;
use std::ops::Range;
use tetra_core::Ranges;
use tetra_core::analysis::{By, estimate, peak};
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
fn searched(
    map: &Map,
    in_sight: Range<usize>,
    size: f64,
    all: Range<usize>,
) -> (usize, Range<usize>) {
    // The top of a closed form is slow to find, and its ridges are straight.
    let is_slow = is_closed(map.grid.quantity) && map.lookup.mode.estimates && size < 1.0;
    let apart = if is_slow { 6.0 * APART } else { APART };
    let stride = ((apart / size) as usize).clamp(1, all.end);
    let start = in_sight.start.saturating_sub(1) / stride * stride;
    (stride, start..(in_sight.end + stride).min(all.end))
}

/// Where the estimates and formulas put the peak of a row or column: its index on the lattice
/// `along` it, whose cells have this `size`. A map whose cells are all counted does without.
fn modelled(map: &Map, by: By, line: u64, along: &Lattice, size: f64) -> Option<usize> {
    let (quantity, survey) = (map.grid.quantity, &map.survey);
    if !map.lookup.mode.estimates || survey.counted == survey.possible {
        return None;
    }
    let (first, last) = peak::positions(by, line).into_inner();
    let cells = Members::new(&Ranges::span(first, last));
    let height = |at| estimate::of(by.cell(line, at), quantity).map_or(f64::NAN, |bar| bar.value);
    let leeway = (0.5 / size) as u64;
    let top = summit::search(&cells, 0..cells.len(), quantity, leeway as usize, height)?;
    // A column past the limit has estimates only up to the last row, which may be short of its top.
    let is_top = |&at: &u64| height(at) > 0.0 && !height((at + 6 * leeway + 1).min(last)).is_nan();
    let at = Some(cells.get(top)).filter(is_top)?;
    along
        .among(at..at + 1)
        .find(|&index| along.is_chosen(index))
}

/// The peaks of the rows in sight, as the indices of their cells, which have this `size`. A row
/// with only some of its diameters has none.
pub fn of_rows(map: &Map, size: Rect) -> Vec<(usize, usize)> {
    let (grid, store) = (&map.grid, map.lookup.store);
    if grid.d.step > 1 {
        return Vec::new();
    }
    let (stride, across) = searched(map, map.across.clone(), size.width, grid.n.all());
    let mut rows = vec![Summit::default(); across.len().div_ceil(stride)];
    let row = |i: usize| (i - across.start) / stride;
    for j in grid.held(store, &grid.d.all()) {
        let possible = overlap(grid.possible(j), &across);
        match grid.unbroken(store, j, &possible) {
            Some((run, cells)) => {
                for i in (run.start.next_multiple_of(stride)..run.end).step_by(stride) {
                    rows[row(i)].see(j, cells[i - run.start].t);
                }
            }
            None => grid.each(store, j, &possible, |i, count| {
                if i % stride == 0 {
                    rows[row(i)].see(j, count);
                }
            }),
        }
    }
    let peak = |(i, row): (usize, Summit)| {
        let n = grid.n.value(i);
        let counted = row.peak(possible_diameters(n).count() as u64);
        let j = counted.or_else(|| modelled(map, By::Perimeter, n, &grid.d, size.height))?;
        Some((i, j))
    };
    let rows = across.step_by(stride).zip(rows);
    rows.filter(|row| grid.n.is_chosen(row.0))
        .filter_map(peak)
        .collect()
}

/// The same for columns.
pub fn of_columns(map: &Map, size: Rect) -> Vec<(usize, usize)> {
    let (grid, store) = (&map.grid, map.lookup.store);
    if grid.n.step > 1 {
        return Vec::new();
    }
    let (stride, up) = searched(map, map.up.clone(), size.height, grid.d.all());
    let peak = |j: usize| {
        let (d, possible, mut column) = (grid.d.value(j), grid.possible(j), Summit::default());
        match grid.unbroken(store, j, &possible) {
            Some((run, _)) => {
                let (_, (height, at)) = grid.extremes(store, j, &run);
                column = Summit {
                    height,
                    at,
                    known: run.len(),
                    first: run.start,
                    last: run.end - 1,
                }
            }
            None => grid.each(store, j, &possible, |i, count| column.see(i, count)),
        }
        let counted = column.peak(3 * d - 2);
        let i = counted.or_else(|| modelled(map, By::Diameter, d, &grid.n, size.width))?;
        Some((i, j))
    };
    let chosen = up.step_by(stride).filter(|&j| grid.d.is_chosen(j));
    chosen.filter_map(peak).collect()
}
