//! The heat map's readouts and gestures.

use super::{super::counts, grid::Grid, grid::inside, lattice::Lattice};
use crate::draw::{Point, Rect};
use crate::estimates::{Lookup, Mode};
use crate::plot::{axes::Axes, key_title, scale::Scale, viewport::Viewport};
use crate::{Gesture, Interaction, Readout, Spec, Store};

pub struct Pointer {
    pub grid: Grid,
    pub mode: Mode,
    pub axes: Axes,
    pub viewport: Viewport,
    /// Where the keyboard starts: the selected cell, or the greatest in sight.
    pub start: Option<(usize, usize)>,
}

/// The chosen cell in sight that is `by` chosen cells on from `from`, or the nearest there is.
fn moved(lattice: &Lattice, scale: Scale, from: i64, by: i64) -> Option<usize> {
    let members = lattice.members_in(&lattice.centred_in(scale));
    let here = lattice.members.rank(lattice.value(from.max(0) as usize));
    let (first, last) = (members.start as i64, members.last()? as i64);
    let there = (here as i64)
        .clamp(first, last + 1)
        .saturating_add(by)
        .clamp(first, last);
    Some(lattice.cell_of(there as usize))
}

impl Pointer {
    fn cell_at(&self, at: Point) -> Option<(usize, usize)> {
        let i = self.grid.n.index(self.axes.x.value(at.x));
        let j = self.grid.d.index(self.axes.y.value(at.y));
        i.zip(j).filter(|_| self.axes.rect.contains(at))
    }

    fn is_chosen(&self, (i, j): (usize, usize)) -> bool {
        self.grid.n.is_chosen(i) && self.grid.d.is_chosen(j)
    }

    fn read(&self, store: &Store, (i, j): (usize, usize)) -> Readout {
        let (key, quantity) = (self.grid.key(i, j), self.grid.quantity);
        let is_possible = self.grid.possible(j).contains(&i);
        let is_chosen = self.is_chosen((i, j));
        let (symbol, mode) = (counts::symbol(quantity, None), self.mode);
        let mut lines = vec![(symbol, "not asked for".to_owned())];
        if is_chosen || !is_possible {
            let lookup = Lookup { store, mode };
            let value = lookup.value(key, quantity);
            lines[0].1 = value.text();
            lines.extend(value.error().map(|error| ("error".into(), error)));
            lines.extend(counts::remark(self.grid.n.value(i), self.grid.d.value(j)));
            lines.extend(lookup.verdict(key, quantity));
            let source = lookup.source(key, quantity, value);
            lines.extend(source.map(|source| ("source".into(), source.into())));
        }

        let (cell, plot) = (self.grid.cell(&self.axes, i, j), self.axes.rect);
        let [first, _, last, _] = cell.corners().map(|corner| inside(plot, corner));
        let seen = Rect::between(first, last);
        let half = Point::new(seen.width.max(6.0), seen.height.max(6.0)) * 0.5;
        Readout {
            mark: Rect::between(seen.centre() - half, seen.centre() + half),
            title: key_title(key),
            lines,
            key: (is_possible && is_chosen).then_some(key),
            clickable: is_chosen,
            cursor: (i as i64, j as i64),
        }
    }
}

impl Interaction for Pointer {
    fn readout(&self, store: &Store, at: Point) -> Option<Readout> {
        Some(self.read(store, self.cell_at(at)?))
    }

    fn step(&self, store: &Store, from: Option<(i64, i64)>, by: (i64, i64)) -> Option<Readout> {
        let start = self.start.map_or((0, 0), |(i, j)| (i as i64, j as i64));
        let ((i, j), by) = from.map_or((start, (0, 0)), |from| (from, by));
        let i = moved(&self.grid.n, self.axes.x, i, by.0)?;
        let j = moved(&self.grid.d, self.axes.y, j, by.1)?;
        Some(self.read(store, (i, j)))
    }

    fn gesture(&self, spec: &Spec, gesture: Gesture) -> Option<Spec> {
        let Gesture::Click(at) = gesture else {
            return self
                .viewport
                .gesture(spec, spec.zoom(), &self.axes, gesture);
        };
        let (i, j) = self.cell_at(at).filter(|&cell| self.is_chosen(cell))?;
        counts::select(spec, self.grid.key(i, j))
    }
}
