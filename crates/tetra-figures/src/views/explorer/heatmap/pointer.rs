//! The heat map's readouts and gestures.

use super::{
    super::counts,
    grid::{Grid, Lattice},
};
use crate::chart::{axes::Axes, key_title, scale::Scale, viewport::Viewport};
use crate::draw::{Point, Rect};
use crate::{Gesture, Interaction, Readout, Spec, Store};
use tetra_core::count::Key;

pub struct Map {
    pub grid: Grid,
    pub axes: Axes,
    pub viewport: Viewport,
    /// Where the keyboard starts: the selected cell, or the greatest in sight.
    pub start: Option<(usize, usize)>,
}

/// The chosen cell in sight that is `by` chosen cells on from `from`, or the nearest there is.
fn moved(lattice: &Lattice, scale: Scale, from: i64, by: i64) -> Option<usize> {
    let cells: Vec<usize> = lattice
        .between(scale.lo, scale.hi)
        .filter(|&i| lattice.chosen[i])
        .collect();
    let here = cells.partition_point(|&i| (i as i64) < from) as i64;
    cells
        .get((here + by).min(cells.len() as i64 - 1).max(0) as usize)
        .copied()
}

impl Map {
    fn cell_at(&self, at: Point) -> Option<(usize, usize)> {
        let (i, j) = (
            self.grid.n.index(self.axes.x.value(at.x)),
            self.grid.d.index(self.axes.y.value(at.y)),
        );
        i.zip(j).filter(|_| self.axes.rect.contains(at))
    }

    fn read(&self, store: &Store, (i, j): (usize, usize)) -> Readout {
        let (n, d, quantity) = (
            self.grid.n.value(i),
            self.grid.d.value(j),
            self.grid.quantity,
        );
        let key = Key::Cell { n, d };
        let count = store.get(key, quantity);
        let mut lines = vec![(
            counts::symbol(quantity, None),
            count.map_or("not counted yet".into(), |count| count.to_string()),
        )];
        lines.extend(counts::remark(n, d));
        lines.extend(
            count
                .and(store.source(key))
                .map(|source| ("source".into(), source.phrase().into())),
        );

        let (cell, plot) = (self.grid.cell(&self.axes, i, j), self.axes.rect);
        let inside = |p: Point| {
            Point::new(
                p.x.clamp(plot.x, plot.right()),
                p.y.clamp(plot.y, plot.bottom()),
            )
        };
        let seen = Rect::between(inside(cell.corners()[0]), inside(cell.corners()[2]));
        let half = Point::new(seen.width.max(6.0), seen.height.max(6.0)) * 0.5;
        Readout {
            mark: Rect::between(seen.centre() - half, seen.centre() + half),
            title: key_title(key),
            lines,
            key: self.grid.possible(j).contains(&i).then_some(key),
            clickable: true,
            cursor: (i as i64, j as i64),
        }
    }
}

impl Interaction for Map {
    fn readout(&self, store: &Store, at: Point) -> Option<Readout> {
        Some(self.read(store, self.cell_at(at)?))
    }

    fn step(&self, store: &Store, from: Option<(i64, i64)>, by: (i64, i64)) -> Option<Readout> {
        let start = self.start.map_or((0, 0), |(i, j)| (i as i64, j as i64));
        let ((i, j), by) = from.map_or((start, (0, 0)), |from| (from, by));
        let cell = (
            moved(&self.grid.n, self.axes.x, i, by.0)?,
            moved(&self.grid.d, self.axes.y, j, by.1)?,
        );
        Some(self.read(store, cell))
    }

    fn gesture(&self, spec: &Spec, gesture: Gesture) -> Option<Spec> {
        let Gesture::Click(at) = gesture else {
            return self
                .viewport
                .gesture(spec, spec.zoom(), &self.axes, gesture);
        };
        let (i, j) = self.cell_at(at)?;
        counts::select(
            spec,
            Key::Cell {
                n: self.grid.n.value(i),
                d: self.grid.d.value(j),
            },
        )
    }
}
