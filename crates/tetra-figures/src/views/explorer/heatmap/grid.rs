//! The chosen perimeters and diameters as a grid of equal cells, and the counts held for them.

use super::super::{counts, members::overlap, region};
use super::{ACROSS, across::Across, lattice::Lattice};
use crate::draw::{Point, Rect};
use crate::estimates::Mode;
use crate::plot::{axes::Axes, scale::Scale};
use crate::{Spec, Store, store::Entry};
use std::ops::Range;
use tetra_core::count::{Key, Quantity, Request};

/// With n/d across, the map reaches at most this many cells of its last diameter beyond 6.
const WIDEST_MARGIN: f64 = 3.0;

/// Perimeters across, diameters up, and the count that fills the cells.
#[derive(Clone, Debug)]
pub struct Grid {
    pub n: Lattice,
    pub d: Lattice,
    pub quantity: Quantity,
    pub across: Across,
}

impl Grid {
    pub fn of(spec: &Spec) -> Self {
        Self {
            n: Lattice::new(region::perimeters(spec)),
            d: Lattice::new(region::diameters(spec)),
            quantity: spec.get(counts::COUNT),
            across: spec.get(ACROSS),
        }
    }

    /// The scales across and up that just hold the map.
    pub fn home(&self) -> (Scale, Scale) {
        let (n, d) = (self.n.scale(), self.d.scale());
        let extent = || self.extent(self.d.all(), |j| self.possible(j), self.across);
        let ends = match self.across {
            Across::N => return (n, d),
            // The few wide cells of the least diameters would leave a blank beside all the others.
            Across::Ratio => {
                let most = 6.0 + WIDEST_MARGIN * self.n.step as f64 / d.hi;
                extent().map_or((3.0, 6.0), |(lo, hi)| (lo, hi.min(most)))
            }
            Across::Excess => extent().unwrap_or((0.0, 3.0 * d.hi)),
        };
        (Scale::new(ends, false, self.across != Across::Ratio), d)
    }

    /// The scales across and up that the key `zoom` leaves.
    pub fn window(&self, spec: &Spec) -> (Scale, Scale) {
        let ((x, y), zoom) = (self.home(), spec.zoom());
        let up = zoom.and_then(|zoom| zoom.y);
        (
            zoom.map_or(x, |zoom| x.showing(zoom.x)),
            up.map_or(y, |ends| y.showing(ends)),
        )
    }

    /// From where to where some `cells` of the diameters `up` reach, in some layout.
    pub fn extent(
        &self,
        up: Range<usize>,
        cells: impl Fn(usize) -> Range<usize>,
        across: Across,
    ) -> Option<(f64, f64)> {
        let rows = up.map(|j| (cells(j), self.d.value(j) as f64));
        let ends = rows.filter(|row| !row.0.is_empty()).map(|(cells, d)| {
            [cells.start, cells.end]
                .map(|i| across.x(self.n.edge(i), d))
                .into()
        });
        ends.reduce(|all: (f64, f64), row| (all.0.min(row.0), all.1.max(row.1)))
    }

    /// The perimeters that the scale `x` shows on the diameter number `j`.
    #[inline]
    pub fn perimeters(&self, x: Scale, j: usize) -> Scale {
        let d = self.d.value(j) as f64;
        x.showing((self.across.n(x.lo, d), self.across.n(x.hi, d)))
    }

    /// The possible cells of diameter number `j` that are at least partly in sight on the scale `x`.
    #[inline]
    pub fn seen(&self, x: Scale, j: usize) -> Range<usize> {
        overlap(self.possible(j), &self.n.in_sight(self.perimeters(x, j)))
    }

    /// The perimeters of the least block that holds a window.
    pub fn hull(&self, x: Scale, y: Scale) -> Range<usize> {
        let up = self.d.in_sight(y);
        let [low, high] = [up.start, up.end.max(1) - 1].map(|j| self.perimeters(x, j));
        self.n
            .in_sight(x.showing((low.lo.min(high.lo), low.hi.max(high.hi))))
    }

    /// The diameters in sight, from the first that has a possible cell in sight to the last.
    pub fn occupied(&self, x: Scale, y: Scale) -> Range<usize> {
        let (up, has_cells) = (self.d.in_sight(y), |j: &usize| !self.seen(x, *j).is_empty());
        let ends = up.clone().find(has_cells).zip(up.clone().rfind(has_cells));
        ends.map_or(up.start..up.start, |(first, last)| first..last + 1)
    }

    /// Where a perimeter and a diameter are drawn.
    pub fn point(&self, axes: &Axes, n: f64, d: f64) -> Point {
        axes.point(self.across.x(n, d), d)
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

    /// Where a block of cells is drawn. Its sides are those of its first diameter.
    pub fn rect(&self, axes: &Axes, across: &Range<usize>, up: &Range<usize>) -> Rect {
        let d = self.d.value(up.start) as f64;
        let corner = |i, j| axes.point(self.across.x(self.n.edge(i), d), self.d.edge(j));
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
