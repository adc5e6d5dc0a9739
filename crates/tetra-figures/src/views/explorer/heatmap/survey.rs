//! What a block of cells holds: how much is known, and the least and greatest counts, which set
//! the colour scale.

use super::super::members::{Sampler, overlap};
use super::super::summit;
use super::field::{Field, Span};
use super::{across::Across, grid::Grid};
use crate::estimates::{Lookup, Tally, is_smooth};
use crate::plot::scale::Scale;
use std::ops::Range;

/// Where counts are not held, the colours are set by about this many cells each way.
const PROBES: usize = 20;

/// What a block of cells holds. The numbers of cells are of possible ones.
#[derive(Clone, Copy, Debug, Default)]
pub struct Survey {
    /// The least count above zero.
    pub least: Option<u64>,
    /// The greatest count, and the indices of its cell.
    pub greatest: Option<(u64, usize, usize)>,
    /// Whether that comes from a sample of cells that are not counted.
    pub is_greatest_rough: bool,
    /// The chosen cells.
    pub possible: u64,
    /// The others.
    pub unasked: u64,
    /// The chosen cells for which no formula stands in, counted or not.
    pub open: u64,
    pub counted: u64,
    /// The counted cells that hold no tetrahedra.
    pub zeros: u64,
    pub tally: Tally,
}

impl Survey {
    /// This takes a few steps for each diameter, and a few more where the store holds cells.
    /// Of differences it takes only their `spans`, and so finds no least or greatest.
    pub fn of(
        grid: &Grid,
        field: &Field,
        lookup: &Lookup,
        (x, y): (Scale, Scale),
        spans: &[Span],
    ) -> Self {
        let (mut survey, up) = (Self::default(), &grid.d.in_sight(y));
        let chosen = |cells: &Range<usize>| grid.n.members_in(cells).len() as u64;
        let (mut occupied, mut estimable): (Option<Range<usize>>, _) = (None, 0);
        for j in up.clone() {
            let possible = grid.seen(x, j);
            survey.unasked += beyond(grid, x, j);
            let asked = u64::from(grid.d.is_chosen(j)) * chosen(&possible);
            survey.unasked += possible.len() as u64 - asked;
            if asked > 0 {
                survey.possible += asked;
                survey.open += chosen(&overlap(field.open(grid, j), &possible));
                estimable += chosen(&overlap(field.estimable(grid, j), &possible));
                occupied.get_or_insert(j..j).end = j + 1;
            }
        }
        let mut counted_open = 0;
        if field.order() == 0 {
            for j in grid.held(lookup.store, up) {
                counted_open += survey.read(grid, lookup, j, &grid.seen(x, j));
            }
        }
        for Span { j, cells } in spans.iter().filter(|_| field.order() > 0) {
            survey.counted += cells.len() as u64;
            counted_open += overlap(field.open(grid, *j), cells).len() as u64;
            estimable -= overlap(field.estimable(grid, *j), cells).len() as u64;
        }
        let lacking = survey.open - counted_open;
        survey.tally = Tally {
            estimated: estimable.min(lacking),
            by_formula: survey.possible - survey.counted - lacking,
        };
        if let Some(up) =
            occupied.filter(|_| survey.tally != Tally::default() && field.order() == 0)
        {
            survey.probe(grid, lookup, x, &up);
        }
        survey
    }

    /// The cells that are drawn as not counted yet.
    pub fn pending(&self) -> u64 {
        self.possible - self.counted - self.tally.estimated - self.tally.by_formula
    }

    #[inline]
    fn see(&mut self, count: u64, i: usize, j: usize) {
        if count > 0 {
            self.least = Some(self.least.map_or(count, |least| least.min(count)));
            if self.greatest.is_none_or(|greatest| count > greatest.0) {
                self.greatest = Some((count, i, j));
            }
        }
    }

    /// Takes in the counted cells of diameter number `j`. Returns how many of them are open.
    fn read(&mut self, grid: &Grid, lookup: &Lookup, j: usize, possible: &Range<usize>) -> u64 {
        let open = grid.open(lookup.mode, j);
        if let Some((run, _)) = grid.unbroken(lookup.store, j, possible)
            && let (least @ 1.., (greatest, i)) = grid.extremes(lookup.store, j, &run)
        {
            self.see(greatest, i, j);
            self.see(least, i, j);
            self.counted += run.len() as u64;
            return overlap(run, &open).len() as u64;
        }
        let mut counted_open = 0;
        grid.each(lookup.store, j, possible, |i, count| {
            self.see(count, i, j);
            self.counted += 1;
            self.zeros += u64::from(count == 0);
            counted_open += u64::from(open.contains(&i));
        });
        counted_open
    }

    /// Takes in a sample of the cells that are not counted, with their edges and their top.
    fn probe(&mut self, grid: &Grid, lookup: &Lookup, x: Scale, up: &Range<usize>) {
        let (counted, quantity) = (self.greatest, grid.quantity);
        let height = |i, j| lookup.value(grid.key(i, j), quantity).height();
        let spread =
            |members, range| Sampler::new(is_smooth(quantity)).spread(members, range, PROBES);
        let column = |j| grid.n.members_in(&grid.seen(x, j));
        let up = grid.d.members_in(up);
        for j in spread(&grid.d.members, up.clone()) {
            let j = grid.d.cell_of(j);
            let (members, open) = (column(j), grid.n.members_in(&grid.open(lookup.mode, j)));
            let first_stable = Some(open.end).filter(|at| members.contains(at));
            // The first cells of a fix count may be zero, and then the least is among the next.
            let edges = members.clone().take(4).chain(first_stable);
            for i in spread(&grid.n.members, members).into_iter().chain(edges) {
                let i = grid.n.cell_of(i);
                self.see(height(i, j).round() as u64, i, j);
            }
        }
        if let Some((_, i, _)) = self.greatest.filter(|_| lookup.mode.estimates) {
            let cell = |lattice: &super::lattice::Lattice, at: u64| lattice.among(at..at + 1).start;
            let n = grid.n.value(i);
            let row = overlap(grid.d.members.among(n.div_ceil(6)..n / 3), &up);
            let j = summit::search(&grid.d.members, row, quantity, 0, |d| {
                height(i, cell(&grid.d, d))
            });
            if let Some(j) = j.map(|j| grid.d.cell_of(j)) {
                let along = |n| height(cell(&grid.n, n), j);
                let i = summit::search(&grid.n.members, column(j), quantity, 0, along);
                if let Some(i) = i.map(|i| grid.n.cell_of(i)) {
                    self.see(height(i, j).round() as u64, i, j);
                }
            }
        }
        self.is_greatest_rough = self.greatest != counted;
    }
}

/// How many possible cells of diameter number `j` a straightened map shows beyond its perimeters.
fn beyond(grid: &Grid, x: Scale, j: usize) -> u64 {
    if grid.across == Across::N {
        return 0;
    }
    let (d, seen, all) = (
        grid.d.value(j) as f64,
        grid.perimeters(x, j),
        grid.n.scale(),
    );
    let (first, last) = (seen.lo.max(3.0 * d + 3.0), seen.hi.min(6.0 * d));
    let between = |lo: f64, hi: f64| (hi.floor() - lo.ceil() + 1.0) as u64;
    between(first, last.min(all.lo - 0.25)) + between(first.max(all.hi + 0.25), last)
}
