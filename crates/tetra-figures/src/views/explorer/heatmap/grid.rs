//! The chosen perimeters and diameters as a grid of equal cells, and the counts held for them.

use super::super::{counts, region};
use super::lattice::Lattice;
use crate::draw::{Point, Rect};
use crate::estimates::Mode;
use crate::plot::axes::Axes;
use crate::{Spec, Store, store::Entry};
use std::ops::Range;
use tetra_core::count::{Key, Quantity, Request};

/// Perimeters across, diameters up, and the count that fills the cells.
#[derive(Clone, Debug)]
pub struct Grid {
    pub n: Lattice,
    pub d: Lattice,
    pub quantity: Quantity,
}

impl Grid {
    pub fn of(spec: &Spec) -> Self {
        Self {
            n: Lattice::new(region::perimeters(spec)),
            d: Lattice::new(region::diameters(spec)),
            quantity: spec.get(counts::COUNT),
        }
    }

    pub fn key(&self, i: usize, j: usize) -> Key {
        Key::Cell {
            n: self.n.value(i),
            d: self.d.value(j),
        }
    }

    /// The request for the chosen cells of a block.
    pub fn request(&self, across: &Range<usize>, up: &Range<usize>) -> Request {
        Request::Cells {
            n: self.n.values_in(across),
            d: self.d.values_in(up),
        }
    }

    /// The chosen diameters among `up` of which the store holds any cell, by number.
    pub fn held(&self, store: &Store, up: &Range<usize>) -> Vec<usize> {
        let diameters = store.diameters(self.d.value(up.start)..=self.d.value(up.end) - 1);
        let numbers = diameters.into_iter().flat_map(|d| self.d.among(d..d + 1));
        numbers.filter(|&j| self.d.is_chosen(j)).collect()
    }

    /// Calls `visit` with the index and the count of each known, chosen cell of diameter number
    /// `j` among the perimeters `across`.
    pub fn each(
        &self,
        store: &Store,
        j: usize,
        across: &Range<usize>,
        mut visit: impl FnMut(usize, u64),
    ) {
        if across.is_empty() || !self.d.is_chosen(j) {
            return;
        }
        let (first, last, step) = (
            self.n.value(across.start),
            self.n.value(across.end - 1),
            self.n.step,
        );
        for (n, count) in store.column(self.d.value(j), first, last, self.quantity) {
            // Division is most of the cost of a cell, and nearly every map has a step of 1.
            let steps = match step {
                1 => n - first,
                _ if (n - first) % step == 0 => (n - first) / step,
                _ => continue,
            };
            let i = across.start + steps as usize;
            if self.n.is_chosen(i) {
                visit(i, count);
            }
        }
    }

    /// The stored cells of diameter number `j` among `across`, and where they are, if the map is
    /// of t and they have no gaps. That is the usual case, and plain loops over it keep the map at
    /// 60 frames a second.
    pub fn unbroken<'a>(
        &self,
        store: &'a Store,
        j: usize,
        across: &Range<usize>,
    ) -> Option<(Range<usize>, &'a [Entry])> {
        if across.is_empty() || !self.n.is_unbroken() || self.quantity != Quantity::T {
            return None;
        }
        let d = self.d.value(j);
        let entries = store.entries(d, self.n.value(across.start), self.n.value(across.end - 1));
        let run = (self.n).among(entries.first()?.perimeter(d)..entries.last()?.perimeter(d) + 1);
        (entries.len() == run.len()).then_some((run, entries))
    }

    /// The least count in such a `run`, and the greatest with its index.
    pub fn extremes(&self, store: &Store, j: usize, run: &Range<usize>) -> (u64, (u64, usize)) {
        let (d, first) = (self.d.value(j), self.n.value(run.start));
        let found = store.extremes(d, first, self.n.value(run.end - 1));
        let steps = (3 * d + u64::from(found.excess)).saturating_sub(first);
        (found.least, (found.greatest, run.start + steps as usize))
    }

    /// The possible cells of diameter number `j`.
    #[inline]
    pub fn possible(&self, j: usize) -> Range<usize> {
        let d = self.d.value(j);
        self.n.among(3 * d + 3..6 * d + 1)
    }

    /// Those of them for which no formula stands in.
    #[inline]
    pub fn open(&self, mode: Mode, j: usize) -> Range<usize> {
        self.n.among(mode.open(self.d.value(j), self.quantity))
    }

    /// Where a block of cells is drawn.
    pub fn rect(&self, axes: &Axes, across: &Range<usize>, up: &Range<usize>) -> Rect {
        let corner = |i, j| axes.point(self.n.edge(i), self.d.edge(j));
        Rect::between(corner(across.start, up.start), corner(across.end, up.end))
    }

    /// Where one cell is drawn.
    pub fn cell(&self, axes: &Axes, i: usize, j: usize) -> Rect {
        self.rect(axes, &(i..i + 1), &(j..j + 1))
    }
}

/// The point of `rect` that is nearest to `p`.
pub fn inside(rect: Rect, p: Point) -> Point {
    let x = p.x.clamp(rect.x, rect.right());
    Point::new(x, p.y.clamp(rect.y, rect.bottom()))
}
