//! The chosen perimeters and diameters as a grid of equal cells.

use super::super::{counts, region};
use crate::chart::{axes::Axes, scale::Scale};
use crate::draw::Rect;
use crate::{Spec, Store, store::Entry};
use std::ops::Range;
use tetra_core::Ranges;
use tetra_core::count::Quantity;

/// The coarsest evenly spaced values that include all the chosen ones.
#[derive(Clone, Debug)]
pub struct Lattice {
    first: u64,
    pub step: u64,
    pub chosen: Vec<bool>,
    /// Whether every whole number between the ends is chosen.
    is_unbroken: bool,
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Lattice {
    fn new(values: &Ranges) -> Self {
        let first = values.min();
        let step = values
            .iter()
            .fold(0, |step, value| gcd(value - first, step))
            .max(1);
        let mut chosen = vec![false; ((values.max() - first) / step) as usize + 1];
        for value in values.iter() {
            chosen[((value - first) / step) as usize] = true;
        }
        Self {
            first,
            step,
            is_unbroken: step == 1 && !chosen.contains(&false),
            chosen,
        }
    }

    pub fn all(&self) -> Range<usize> {
        0..self.chosen.len()
    }

    pub fn value(&self, index: usize) -> u64 {
        self.first + self.step * index as u64
    }

    /// The value at which the cell `index` begins.
    pub fn edge(&self, index: usize) -> f64 {
        self.value(index) as f64 - self.step as f64 / 2.0
    }

    /// The scale that just holds every cell.
    pub fn scale(&self) -> Scale {
        Scale::new((self.edge(0), self.edge(self.chosen.len())), false, true)
    }

    /// How many cells lie before `value`, with the fraction.
    fn offset(&self, value: f64) -> f64 {
        (value - self.edge(0)) / self.step as f64
    }

    /// The chosen cell that covers `value`.
    pub fn index(&self, value: f64) -> Option<usize> {
        let offset = self.offset(value);
        (offset >= 0.0 && *self.chosen.get(offset as usize)?).then_some(offset as usize)
    }

    fn clamped(&self, start: f64, end: f64) -> Range<usize> {
        let [start, end] = [start, end].map(|index| (index as usize).min(self.chosen.len()));
        start..end.max(start)
    }

    /// The cells that are at least partly in sight.
    pub fn in_sight(&self, scale: Scale) -> Range<usize> {
        self.clamped(self.offset(scale.lo).floor(), self.offset(scale.hi).ceil())
    }

    /// The cells whose values are from `low` to `high`.
    pub fn between(&self, low: f64, high: f64) -> Range<usize> {
        self.clamped(
            (self.offset(low) - 0.5).ceil(),
            (self.offset(high) + 0.5).floor(),
        )
    }
}

/// Perimeters across, diameters up, and the count that fills the cells.
#[derive(Clone, Debug)]
pub struct Grid {
    pub n: Lattice,
    pub d: Lattice,
    pub quantity: Quantity,
}

impl Grid {
    pub fn of(spec: &Spec) -> Self {
        let (n, d) = (region::perimeters(spec), region::diameters(spec));
        Self {
            n: Lattice::new(&n),
            d: Lattice::new(&d),
            quantity: counts::quantity(spec),
        }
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
        if across.is_empty() || !self.d.chosen[j] {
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
            if self.n.chosen[i] {
                visit(i, count);
            }
        }
    }

    /// The stored cells of diameter number `j`, one for each of `across`, if the map is of t and
    /// there are no gaps. That is the usual case, and plain loops over it keep the map at 60 frames
    /// a second.
    pub fn unbroken<'a>(
        &self,
        store: &'a Store,
        j: usize,
        across: &Range<usize>,
    ) -> Option<&'a [Entry]> {
        if across.is_empty() || !self.n.is_unbroken || self.quantity != Quantity::T {
            return None;
        }
        let entries = store.entries(
            self.d.value(j),
            self.n.value(across.start),
            self.n.value(across.end - 1),
        );
        (entries.len() == across.len()).then_some(entries)
    }

    /// The least count of those [`unbroken`](Self::unbroken) cells, and the greatest with its index.
    pub fn extremes(
        &self,
        store: &Store,
        j: usize,
        across: &Range<usize>,
    ) -> Option<(u64, (u64, usize))> {
        self.unbroken(store, j, across)?;
        let (d, first) = (self.d.value(j), self.n.value(across.start));
        let found = store.extremes(d, first, self.n.value(across.end - 1));
        let steps = (3 * d + u64::from(found.excess)).saturating_sub(first);
        Some((found.least, (found.greatest, across.start + steps as usize)))
    }

    /// The possible cells of diameter number `j`.
    pub fn possible(&self, j: usize) -> Range<usize> {
        let d = self.d.value(j) as f64;
        self.n.between(3.0 * d + 3.0, 6.0 * d)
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
