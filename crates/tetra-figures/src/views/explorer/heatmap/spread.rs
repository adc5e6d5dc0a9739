//! How large the values in sight are, judged from a sample so that a few outliers do not count.

use super::super::members::parts;
use super::field::{Field, Span};
use super::grid::Grid;
use crate::Store;
use crate::estimates::{Value, error_allows};
use crate::plot::scale::Scale;
use std::ops::Range;
use tetra_core::count::Key;

/// The sample has this many diameters, this many runs of cells on each, and this many cells a run.
const PROBES: [usize; 2] = [32, 8];
const RUN: usize = 8;
/// The diameters and single cells of the sample of those that are not counted, which are slower.
const ROUGH_PROBES: [usize; 2] = [12, 24];
/// The share of the sample that may lie beyond either end of the colours.
const OUTLIERS: f64 = 0.02;
/// Estimates are far better from this n/d on than at the thin edge.
const BULK: f64 = 3.3;

#[derive(Clone, Copy, Debug)]
pub struct Spread {
    /// The sizes, after any scaling, between which all but the outliers lie. Zeros do not count.
    pub ends: (f64, f64),
    /// The greatest size before scaling.
    pub greatest: f64,
    /// The least n/d from which the errors of any estimates are small beside the upper end.
    pub estimates: Option<f64>,
}

/// One cell of the sample.
struct Probe {
    value: Value,
    factor: f64,
    ratio: f64,
}

impl Spread {
    pub fn of(
        field: &Field,
        grid: &Grid,
        store: &Store,
        (x, y): (Scale, Scale),
        spans: &[Span],
    ) -> Self {
        let (mut counted, mut others, mut room) = (Vec::new(), Vec::new(), Vec::new());
        for Span { j, cells } in evenly(0..spans.len(), PROBES[0]).map(|at| &spans[at]) {
            let d = grid.d.value(*j);
            let (factor, ratio) = (field.factor(d), 0.0);
            let runs = parts(cells.clone(), PROBES[1].min(cells.len()));
            // Neighbours are read together, and meet every residue on which a count may depend.
            for run in runs.map(|run| run.start..run.end.min(run.start + RUN)) {
                let last = if grid.n.step == 1 {
                    run.end - 1
                } else {
                    run.start
                };
                let values = field.read(
                    store,
                    d,
                    [run.start, last].map(|i| grid.n.value(i)),
                    &mut room,
                );
                let values = values.iter().map(|&value| Value::Counted(value.into()));
                counted.extend(values.map(|value| Probe {
                    value,
                    factor,
                    ratio,
                }));
            }
        }
        // The calm of the stable cells must not set the colours of the first fringes to be counted.
        if counted.is_empty() || field.order() <= 2 {
            let up = grid.d.members_in(&grid.occupied(x, y));
            for j in evenly(up, ROUGH_PROBES[0]).map(|j| grid.d.cell_of(j)) {
                let (d, seen) = (grid.d.value(j), grid.n.members_in(&grid.seen(x, j)));
                let factor = field.factor(d);
                others.extend(evenly(seen, ROUGH_PROBES[1]).map(|i| {
                    let n = grid.n.members.get(i);
                    let (value, ratio) =
                        (field.value(store, Key::Cell { n, d }), n as f64 / d as f64);
                    Probe {
                        value,
                        factor,
                        ratio,
                    }
                }));
            }
            others.retain(|it| !matches!(it.value, Value::Counted(_)));
        }
        let size = |it: &Probe| it.value.height().abs() * it.factor;
        let of_counted = bulk(counted.iter().map(size));
        let ends_of = |others: &[_]| match (of_counted, bulk(others.iter().map(size))) {
            (Some(one), Some(other)) => Some((one.0.min(other.0), one.1.max(other.1))),
            (one, other) => one.or(other),
        };
        let upper = ends_of(&others).map_or(0.0, |ends| ends.1);
        let is_good = |least: &f64| {
            let errors = others.iter().filter_map(|it| match it.value {
                Value::Estimate(bar) if it.ratio >= *least => Some(bar.error * it.factor),
                _ => None,
            });
            field.order() == 0 || bulk(errors).is_none_or(|(_, worst)| error_allows(worst, upper))
        };
        let estimates = field.estimates.and([0.0, BULK].into_iter().find(is_good));
        others.retain(|it| {
            !it.value.is_estimate() || estimates.is_some_and(|least| it.ratio >= least)
        });
        let heights = counted
            .iter()
            .chain(&others)
            .map(|it| it.value.height().abs());
        Self {
            ends: ends_of(&others).unwrap_or((1.0, 1.0)),
            greatest: heights.fold(0.0, f64::max),
            estimates,
        }
    }
}

/// So many of `all`, evenly spread, or all of them.
fn evenly(all: Range<usize>, count: usize) -> impl Iterator<Item = usize> {
    parts(all.clone(), count.min(all.len())).map(|part| part.start.midpoint(part.end))
}

/// The least and the greatest of the positive `sizes`, but for outliers.
fn bulk(sizes: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    let mut sizes = Vec::from_iter(sizes.filter(|&size| size > 0.0));
    sizes.sort_unstable_by(f64::total_cmp);
    let skipped = (OUTLIERS * sizes.len() as f64) as usize;
    Some((*sizes.get(skipped)?, sizes[sizes.len() - 1 - skipped]))
}
