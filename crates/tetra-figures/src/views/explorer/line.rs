//! The counts along a row, a column or a range of totals, at the resolution of a screen.

use super::members::{Members, Sampler, first_where, overlap};
use crate::estimates::{Lookup, Mode, Tally, Value, is_smooth};
use crate::plot::{DataPoint, Series};
use crate::{Spec, Store};
use std::ops::Range;
use tetra_core::Ranges;
use tetra_core::analysis::{By, peak};
use tetra_core::count::{Key, Quantity, Request};

/// A line with no more points than this in sight has them all drawn. The atlas has such lines.
const MOST_WHOLE: usize = 3000;
/// The points of a longer one: about one for each pixel across.
const SAMPLES: usize = 720;
/// The most points of all the lines of a figure, if they are whole and if they are sampled.
const BUDGETS: [usize; 2] = [100_000, 24_000];
/// The ends of the runs of held counts are drawn as well, unless there are more than this.
const MOST_ENDS: usize = 256;

/// What is in sight of a line, and how finely it is drawn.
#[derive(Clone, Copy, Debug)]
pub struct Sight {
    /// The ends of the zoom.
    window: Option<(f64, f64)>,
    is_log: bool,
    most_whole: usize,
    samples: usize,
    /// A position that is drawn in any case.
    pinned: Option<u64>,
}

impl Sight {
    /// For one of so many `lines`, in a chart whose `panels` all have the same axis across.
    pub fn of(spec: &Spec, is_log: bool, panels: usize, lines: usize) -> Self {
        let zoom = spec.zoom();
        let zoom = zoom.filter(|zoom| zoom.panel < panels && (!is_log || zoom.x.0 > 0.0));
        let [whole, sampled] = BUDGETS.map(|budget| budget / lines.max(1));
        Self {
            window: zoom.map(|zoom| zoom.x),
            is_log,
            most_whole: whole.min(MOST_WHOLE),
            samples: sampled.min(SAMPLES),
            pinned: None,
        }
    }

    /// For a small plot of a `window`, which is `length` drawing units long.
    pub fn section(window: (f64, f64), length: f64) -> Self {
        let samples = (length as usize / 2).clamp(16, SAMPLES);
        Self {
            window: Some(window),
            is_log: false,
            most_whole: 2 * samples,
            samples,
            pinned: None,
        }
    }

    /// On an axis of positions divided by `unit`.
    pub fn per(self, unit: f64) -> Self {
        let window = self.window.map(|(lo, hi)| (lo * unit, hi * unit));
        Self { window, ..self }
    }

    /// With so many more positions in sight before the first.
    pub fn reaching_back(self, order: usize) -> Self {
        let window = self.window.map(|(lo, hi)| (lo - order as f64, hi));
        Self { window, ..self }
    }

    pub fn pinning(self, pinned: Option<u64>) -> Self {
        Self { pinned, ..self }
    }
}

/// The cells of one row or column, or the totals of several.
#[derive(Clone, Debug)]
pub struct Line {
    by: By,
    /// The row's perimeter or the column's diameter; none for totals.
    size: Option<u64>,
    positions: Ranges,
    pub members: Members,
    sight: Sight,
}

impl Line {
    fn new(by: By, size: Option<u64>, positions: Ranges, sight: Sight) -> Self {
        Self {
            by,
            size,
            members: Members::new(&positions),
            positions,
            sight,
        }
    }

    pub fn totals(by: By, sizes: Ranges, sight: Sight) -> Self {
        Self::new(by, None, sizes, sight)
    }

    /// The possible cells of a row or column, or those of them that are `among` some positions.
    pub fn cells(by: By, size: u64, among: Option<&Ranges>, sight: Sight) -> Self {
        let (first, last) = peak::positions(by, size).into_inner();
        let positions = among.map_or(Ranges::span(first, last), |all| all.within(first, last));
        Self::new(by, Some(size), positions, sight)
    }

    pub fn is_zoomed(&self) -> bool {
        self.sight.window.is_some()
    }

    pub fn key(&self, at: u64) -> Key {
        match self.size {
            Some(size) => self.by.cell(size, at),
            None => self.by.total(at),
        }
    }

    /// The request for some of its positions.
    pub fn request(&self, positions: Ranges) -> Request {
        let Some(size) = self.size else {
            return self.by.totals(positions);
        };
        let (n, d) = match self.by {
            By::Perimeter => (size.into(), positions),
            By::Diameter => (positions, size.into()),
        };
        Request::Cells { n, d }
    }

    /// The indices of the positions in sight.
    fn in_sight(&self) -> Range<usize> {
        match self.sight.window {
            Some((lo, hi)) => {
                let end = (hi + 1.0).floor() as u64;
                self.members.among(lo.ceil() as u64..end)
            }
            None => 0..self.members.len(),
        }
    }

    /// The positions in sight.
    pub fn seen(&self) -> Ranges {
        let seen = self.in_sight();
        if seen.is_empty() {
            return Ranges::default();
        }
        let [first, last] = [seen.start, seen.end - 1].map(|index| self.members.get(index));
        self.positions.within(first, last)
    }

    /// The indices of the positions for which no formula stands in. They are all together.
    fn open(&self, mode: Mode, quantity: Quantity) -> Range<usize> {
        let all = 0..self.members.len();
        match (self.size, self.by) {
            (Some(d), By::Diameter) => self.members.among(mode.open(d, quantity)),
            (Some(n), By::Perimeter) => {
                let open = |index| mode.open(self.members.get(index), quantity);
                let start = first_where(all.clone(), |index| open(index).end > n);
                start..first_where(start..all.end, |index| !open(index).contains(&n))
            }
            (None, _) if mode.gives_totals(quantity) => 0..0,
            (None, _) => all,
        }
    }

    /// Whether formulas leave anything in sight to be counted.
    pub fn is_open(&self, mode: Mode, quantity: Quantity) -> bool {
        !overlap(self.open(mode, quantity), &self.in_sight()).is_empty()
    }

    /// The counts that the store holds, by index. Positions that it lacks cost no time.
    pub fn held(&self, store: &Store, quantity: Quantity) -> Vec<(usize, u128)> {
        let (first, last) = (self.positions.min(), self.positions.max());
        let indexed = |(at, count): (u64, u128)| Some((self.members.index(at)?, count));
        match (self.size, self.by) {
            (None, by) => store.totals(by, quantity).filter_map(indexed).collect(),
            (Some(d), By::Diameter) => (store.column(d, first, last, quantity))
                .filter_map(|(n, count)| indexed((n, count.into())))
                .collect(),
            (Some(n), By::Perimeter) => (store.diameters(first..=last).into_iter())
                .filter_map(|d| indexed((d, store.get(Key::Cell { n, d }, quantity)?)))
                .collect(),
        }
    }

    /// The indices that stand for `range`.
    fn sampled(&self, range: Range<usize>, quantity: Quantity) -> Vec<usize> {
        let (sight, members) = (&self.sight, &self.members);
        if range.len() <= sight.most_whole {
            return range.collect();
        }
        let mut sampler = Sampler::new(is_smooth(quantity));
        let (first, last) = (range.start, range.end - 1);
        if !sight.is_log {
            return sampler.spread(members, range, sight.samples);
        }
        let [lo, hi] = [first, last].map(|index| members.get(index) as f64);
        let edge = |step: usize| {
            let value = lo * (hi / lo).powf(step as f64 / sight.samples as f64);
            members.rank(value as u64).clamp(first + 1, last)
        };
        let runs = (0..sight.samples).map(|step| edge(step)..edge(step + 1));
        let inner = runs.filter(|run| !run.is_empty());
        let inner = inner.map(|run| sampler.pick(members, run));
        [first].into_iter().chain(inner).chain([last]).collect()
    }

    /// The indices in sight and one more at each end, so that a curve runs off the edges.
    fn around_sight(&self) -> Range<usize> {
        let seen = self.in_sight();
        seen.start.saturating_sub(1)..(seen.end + 1).min(self.members.len())
    }

    /// The indices that are drawn, whatever the store holds.
    ///
    /// Those out of sight are kept, since they set the axes that a zoom goes back to.
    fn drawn(&self, quantity: Quantity) -> Vec<usize> {
        let len = self.members.len();
        let mut drawn = self.sampled(0..len, quantity);
        if drawn.len() == len {
            return drawn;
        }
        if self.is_zoomed() {
            let near = self.around_sight();
            drawn.retain(|index| !near.contains(index));
            drawn.extend(self.sampled(near, quantity));
        }
        // A row or a column falls steeply at both ends, as a log axis shows.
        if self.size.is_some() && is_smooth(quantity) {
            let steps = (0..).map(|power| 1 << power);
            let steps = steps.take_while(|step| step * self.sight.samples < 2 * len);
            drawn.extend(steps.flat_map(|step| [step, len - 1 - step]));
        }
        drawn.extend(self.sight.pinned.and_then(|at| self.members.index(at)));
        drawn.sort_unstable();
        drawn.dedup();
        drawn
    }

    /// The positions at which a smooth curve is drawn.
    pub fn positions(&self) -> impl Iterator<Item = u64> {
        let drawn = self.drawn(Quantity::T).into_iter();
        drawn.map(|index| self.members.get(index))
    }

    /// The positions in sight that are drawn, if they are only a sample.
    pub fn sample(&self, quantity: Quantity) -> Option<Ranges> {
        let (seen, mut drawn) = (self.in_sight(), self.drawn(quantity));
        drawn.retain(|index| seen.contains(index));
        (drawn.len() < seen.len()).then(|| drawn.iter().map(|&i| self.members.get(i)).collect())
    }

    /// Its points, as far as they are known.
    pub fn read(&self, lookup: &Lookup, quantity: Quantity) -> Points {
        let (held, open) = (
            self.held(lookup.store, quantity),
            self.open(lookup.mode, quantity),
        );
        let (len, seen) = (self.members.len(), self.in_sight());
        let mut drawn = self.drawn(quantity);
        if drawn.len() < len {
            // The places where exact values give way to others are drawn where they are.
            let runs = held.chunk_by(|a, b| a.0 + 1 == b.0);
            let mut ends: Vec<_> = runs
                .flat_map(|run| [run[0].0, run[run.len() - 1].0])
                .collect();
            if ends.len() > MOST_ENDS {
                ends.clear();
            }
            drawn.extend(
                ends.into_iter()
                    .chain([open.start.saturating_sub(1), open.end]),
            );
            drawn.retain(|&index| index < len);
            drawn.sort_unstable();
            drawn.dedup();
        }
        let mut rest = &held[..];
        let value = |&index: &usize| {
            if rest.first().is_some_and(|cell| cell.0 < index) {
                rest = &rest[rest.partition_point(|cell| cell.0 < index)..];
            }
            match rest.split_first().filter(|(cell, _)| cell.0 == index) {
                Some((&(_, count), later)) => {
                    rest = later;
                    Value::Counted(count as i128)
                }
                None => (lookup.mode).stand_in(self.key(self.members.get(index)), quantity),
            }
        };
        let values: Vec<_> = drawn.iter().map(value).collect();

        let shown = || (drawn.iter().zip(&values)).filter(|point| seen.contains(point.0));
        let unheld = |range: Range<usize>| {
            let place = |index| held.partition_point(|cell| cell.0 < index);
            (range.len() - (place(range.end) - place(range.start))) as u64
        };
        let open_in_sight = unheld(overlap(open.clone(), &seen));
        let shows_estimates = shown().any(|point| point.1.is_estimate());
        Points {
            tally: Tally {
                estimated: if shows_estimates { open_in_sight } else { 0 },
                by_formula: unheld(seen.clone()) - open_in_sight,
            },
            is_exact: unheld(open) == 0,
            points: (drawn.iter().zip(&values))
                .map(|(&index, &value)| (self.members.get(index), value))
                .collect(),
            held,
            quantity,
            mode: lookup.mode,
        }
    }

    /// The point of the chart for one of `points`, or for another `value` at its place.
    pub fn point(&self, points: &Points, at: u64, value: Value) -> DataPoint {
        DataPoint {
            lookup: (points.quantity, points.mode),
            is_sample: points.points.len() < self.members.len(),
            ..DataPoint::new(at as f64, value).of(self.key(at))
        }
    }

    pub fn series(&self, points: &Points, label: &str) -> Series {
        let data = points.points.iter();
        Series::new(
            label,
            data.map(|&(at, value)| self.point(points, at, value)),
        )
    }
}

/// What is drawn of one count along a [`Line`].
pub struct Points {
    pub quantity: Quantity,
    /// Positions in order, with their values.
    pub points: Vec<(u64, Value)>,
    /// All that the store holds along the line, by index.
    pub held: Vec<(usize, u128)>,
    /// Whether every value along the line is exact, drawn or not.
    pub is_exact: bool,
    pub tally: Tally,
    mode: Mode,
}
