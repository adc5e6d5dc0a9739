//! What the map plots in each cell: a count or a difference of counts, scaled or not.

use super::super::differences::{DIFFERENCE, HIGHEST, over};
use super::super::{counts, members::overlap};
use super::{SCALED, grid::Grid};
use crate::estimates::{Difference, Lookup, Mode, Value};
use crate::plot::scale::Scale;
use crate::{Spec, Store, numbers};
use std::ops::Range;
use tetra_core::count::{Key, Quantity, possible_perimeters};

/// Stands for a count that is not in the store, while a run is read.
const UNREAD: i64 = -1;

#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub quantity: Quantity,
    pub difference: Difference,
    /// The power of d that it is divided by.
    pub power: f64,
    pub mode: Mode,
    /// The least n/d at which estimates are drawn, if any are. Those of a difference may be too rough.
    pub estimates: Option<f64>,
}

/// Chosen cells side by side on the diameter number `j`, whose values are all exact.
#[derive(Clone, Debug)]
pub struct Span {
    pub j: usize,
    pub cells: Range<usize>,
}

impl Field {
    pub fn of(spec: &Spec, mode: Mode) -> Self {
        let quantity = spec.get(counts::COUNT);
        let difference = Difference::along_n(spec.get(DIFFERENCE) as usize);
        let power = spec.get(SCALED).then(|| difference.growth(quantity));
        Self {
            quantity,
            difference,
            power: power.unwrap_or(0.0),
            mode,
            estimates: (mode.estimates && difference.order <= 1).then_some(0.0),
        }
    }

    pub fn order(&self) -> usize {
        self.difference.order
    }

    /// Whether it is the counts as they are.
    pub fn is_plain(&self) -> bool {
        self.order() == 0 && self.power == 0.0
    }

    /// The counts as they are.
    pub fn plain(mut self) -> Self {
        (self.difference, self.power) = (Difference::NONE, 0.0);
        self
    }

    pub fn lookup<'a>(&self, store: &'a Store) -> Lookup<'a> {
        let mode = self.mode;
        Lookup { store, mode }
    }

    /// What the values of the diameter `d` are multiplied by.
    pub fn factor(&self, d: u64) -> f64 {
        (d as f64).powf(-self.power)
    }

    /// The symbol of its whole numbers.
    pub fn symbol(&self) -> String {
        self.difference.of(&counts::symbol(self.quantity, None))
    }

    /// The symbol of what the colours show.
    pub fn scaled_symbol(&self) -> String {
        self.symbol() + &over("d", self.power)
    }

    /// The value of a cell, before any scaling.
    pub fn value(&self, store: &Store, key: Key) -> Value {
        let value = (self.lookup(store)).difference(key, self.quantity, self.difference);
        let is_drawn = |least| matches!(key, Key::Cell { n, d } if n >= (least * d as f64) as u64);
        match value.is_estimate() && !self.estimates.is_some_and(is_drawn) {
            true => Value::Unknown,
            false => value,
        }
    }

    /// Lines on the cell (n, d): its value, with its error and its scaled value if it has them.
    pub fn lines(&self, store: &Store, n: u64, d: u64) -> Vec<(String, String)> {
        let value = self.value(store, Key::Cell { n, d });
        let mut lines = vec![(self.symbol(), value.text())];
        lines.extend(value.error().map(|error| ("error".into(), error)));
        if self.power != 0.0 && value != Value::Unknown {
            let scaled = match value {
                Value::Estimate(mut bar) => {
                    (bar.value, bar.error) =
                        (bar.value * self.factor(d), bar.error * self.factor(d));
                    Value::Estimate(bar).with_error()
                }
                _ => format!(
                    "${}$",
                    numbers::significant(value.height() * self.factor(d), 4)
                ),
            };
            lines.push((self.scaled_symbol(), scaled));
        }
        lines
    }

    /// The possible cells of diameter number `j` that formulas alone do not give.
    #[inline]
    pub fn open(&self, grid: &Grid, j: usize) -> Range<usize> {
        let d = grid.d.value(j);
        let open = self.mode.open(d, self.quantity);
        let reach = if open.is_empty() { 0 } else { self.order() };
        (grid.n).among(open.start..(open.end + reach as u64).min(6 * d + 1))
    }

    /// Those of them that are drawn from estimates until they are counted.
    #[inline]
    pub fn estimable(&self, grid: &Grid, j: usize) -> Range<usize> {
        let open = self.open(grid, j);
        let first = |least: f64| grid.n.among(0..(least * grid.d.value(j) as f64) as u64).end;
        overlap(self.estimates.map_or(open.end, first)..open.end, &open)
    }

    /// The cells in sight whose values are exact and rest on a count in the store, by diameter.
    pub fn spans(&self, grid: &Grid, store: &Store, (x, y): (Scale, Scale)) -> Vec<Span> {
        let (mut spans, order) = (Vec::new(), self.order() as u64);
        for j in grid.held(store, &grid.d.in_sight(y)) {
            let (d, mut left) = (grid.d.value(j), grid.seen(x, j));
            if left.is_empty() {
                continue;
            }
            let first = grid.n.value(left.start).saturating_sub(order);
            let is_exact = |n: u64| {
                let key = Key::Cell { n, d };
                let formula = || self.mode.formula(key, self.quantity);
                store.get(key, self.quantity).or_else(formula).is_some()
            };
            for run in self.held_runs(store, d, first, grid.n.value(left.end - 1)) {
                let before = (1..=order)
                    .take_while(|back| is_exact(run.start - back))
                    .count();
                let after = (0..order).take_while(|on| is_exact(run.end + on)).count();
                let exact = run.start + order - before as u64..run.end + after as u64;
                let cells = overlap(grid.n.among(exact), &left);
                left.start = cells.end;
                spans.extend(grid.n.chosen_runs(cells).map(|cells| Span { j, cells }));
            }
        }
        spans
    }

    /// The unbroken runs of perimeters from `first` to `last` at which the store has the count.
    fn held_runs(&self, store: &Store, d: u64, first: u64, last: u64) -> Vec<Range<u64>> {
        let mut runs: Vec<Range<u64>> = Vec::new();
        if let (Quantity::T, all @ [start, .., end]) =
            (self.quantity, store.entries(d, first, last))
            && usize::from(end.excess - start.excess) + 1 == all.len()
        {
            runs.push(start.perimeter(d)..end.perimeter(d) + 1);
            return runs;
        }
        for (n, _) in store.column(d, first, last, self.quantity) {
            match runs.last_mut() {
                Some(run) if run.end == n => run.end += 1,
                _ => runs.push(n..n + 1),
            }
        }
        runs
    }

    /// The values of the diameter `d` from the perimeter `first` to `last`, which must all be
    /// exact. They are worked out in `room`. No count within the limits is over 2⁶³ / 2⁵.
    pub fn read<'a>(
        &self,
        store: &Store,
        d: u64,
        [first, last]: [u64; 2],
        room: &'a mut Vec<i64>,
    ) -> &'a [i64] {
        // A possible perimeter is at least 6, which leaves room for the highest order.
        const { assert!(HIGHEST < 6) };
        let (order, quantity) = (self.order(), self.quantity);
        let start = first - order as u64;
        room.clear();
        let (len, entries) = ((last + 1 - start) as usize, store.entries(d, start, last));
        // The usual run is of t, and is all in the store but for the zeros before the wedge.
        room.resize((3 * d + 3).saturating_sub(start) as usize, 0);
        if quantity == Quantity::T && room.len() + entries.len() == len {
            room.extend(entries.iter().map(|entry| entry.t as i64));
        } else {
            room.clear();
            room.resize(len, UNREAD);
            for (n, count) in store.column(d, start, last, quantity) {
                room[(n - start) as usize] = count as i64;
            }
            for (n, count) in (start..).zip(room.iter_mut()).filter(|it| *it.1 == UNREAD) {
                let is_possible = possible_perimeters(d).contains(&n);
                let formula = is_possible.then(|| self.mode.formula(Key::Cell { n, d }, quantity));
                *count = formula.flatten().unwrap_or(0) as i64;
            }
        }
        if order % 2 == 1 {
            let mut before = 0;
            for value in room.iter_mut() {
                (*value, before) = (*value - before, *value);
            }
        }
        // Two orders in one pass halve the traffic with memory.
        for _ in 0..order / 2 {
            let (mut before, mut slope) = (0, 0);
            for value in room.iter_mut() {
                let step = *value - before;
                (before, *value, slope) = (*value, step - slope, step);
            }
        }
        &room[order..]
    }
}
