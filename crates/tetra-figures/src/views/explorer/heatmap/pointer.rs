//! The heat map's readouts and gestures.

use super::{super::counts, field::Field, grid::Grid, grid::inside, lattice::Lattice};
use crate::draw::{Point, Rect};

use crate::plot::{axes::Axes, key_title, scale::Scale, viewport::Viewport};
use crate::{Gesture, Interaction, Readout, Spec, Store};

pub struct Pointer {
    pub grid: Grid,
    pub field: Field,
    pub axes: Axes,
    pub viewport: Viewport,
    /// Where the keyboard starts: the selected cell, or the greatest in sight.
    pub start: Option<(usize, usize)>,
}

/// The chosen cell in sight that is `by` chosen cells on from `from`, or the nearest there is.
fn moved(lattice: &Lattice, scale: Scale, from: usize, by: i64) -> Option<usize> {
    let members = lattice.members_in(&lattice.centred_in(scale));
    let here = lattice.members.rank(lattice.value(from));
    let (first, last) = (members.start as i64, members.last()? as i64);
    let there = (here as i64)
        .clamp(first, last + 1)
        .saturating_add(by)
        .clamp(first, last);
    Some(lattice.cell_of(there as usize))
}

impl Pointer {
    fn cell_at(&self, at: Point) -> Option<(usize, usize)> {
        let j = self.grid.d.index(self.axes.y.value(at.y))?;
        let i = self
            .grid
            .n
            .index(self.grid.perimeters(self.axes.x, j).value(at.x))?;
        self.axes.rect.contains(at).then_some((i, j))
    }

    fn is_chosen(&self, (i, j): (usize, usize)) -> bool {
        self.grid.n.is_chosen(i) && self.grid.d.is_chosen(j)
    }

    fn read(&self, store: &Store, (i, j): (usize, usize)) -> Readout {
        let (key, quantity) = (self.grid.key(i, j), self.grid.quantity);
        let is_possible = self.grid.possible(j).contains(&i);
        let is_chosen = self.is_chosen((i, j));
        let mut lines = vec![(self.field.symbol(), "not asked for".to_owned())];
        if is_chosen || !is_possible {
            let (lookup, n, d) = (
                self.field.lookup(store),
                self.grid.n.value(i),
                self.grid.d.value(j),
            );
            // The map leaves out the differences just beyond the wedge.
            let field = if is_possible {
                self.field
            } else {
                self.field.plain()
            };
            lines = field.lines(store, n, d);
            lines.extend(counts::remark(n, d));
            if field.order() > 0 {
                lines.extend(lookup.workings(key, quantity, field.difference));
            } else {
                lines.extend(lookup.verdict(key, quantity));
                let source = lookup.source(key, quantity, lookup.value(key, quantity));
                lines.extend(source.map(|source| ("source".into(), source.into())));
            }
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
        let start = self.start.or(self.cell_at(self.axes.rect.centre()));
        let start = start.map_or((0, 0), |(i, j)| (i as i64, j as i64));
        let ((i, j), by) = from.map_or((start, (0, 0)), |from| (from, by));
        let (grid, [i, before]) = (&self.grid, [i, j].map(|index| index.max(0) as usize));
        let j = moved(&grid.d, self.axes.y, before, by.1)?;
        // Up and down go straight up and down the screen, whatever runs across.
        let x = grid
            .across
            .x(grid.n.value(i) as f64, grid.d.value(before) as f64);
        let under = grid.n.offset(grid.across.n(x, grid.d.value(j) as f64));
        let i = moved(
            &grid.n,
            grid.perimeters(self.axes.x, j),
            under as usize,
            by.0,
        )?;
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
