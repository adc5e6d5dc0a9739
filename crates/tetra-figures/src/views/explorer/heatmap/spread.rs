//! How large the values in sight are, judged from a sample so that a few outliers do not count.

use super::super::members::{Members, Sampler};
use super::field::{Field, Span};
use super::grid::Grid;
use crate::Store;
use crate::estimates::{Value, error_allows, is_smooth};
use crate::plot::scale::Scale;

/// The sample has about this many diameters, and this many cells of each.
const PROBES: [usize; 2] = [40, 50];
/// The same for the cells that are not counted, which are smooth and slower to find.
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
        let sampler = || Sampler::new(is_smooth(field.quantity) && field.order() == 0);
        let (mut counted, mut others) = (Vec::new(), Vec::new());
        let at = |i, j| {
            let (n, d) = (grid.n.value(i), grid.d.value(j));
            let (value, factor, ratio) = (
                field.value(store, grid.key(i, j)),
                field.factor(d),
                n as f64 / d as f64,
            );
            Probe {
                value,
                factor,
                ratio,
            }
        };
        let (first, step, len) = (0, 1, spans.len());
        for span in
            Sampler::new(true).spread(&Members::Even { first, step, len }, 0..len, PROBES[0])
        {
            let Span { j, cells } = &spans[span];
            let members = sampler().spread(&grid.n.members, grid.n.members_in(cells), PROBES[1]);
            counted.extend(members.into_iter().map(|i| at(grid.n.cell_of(i), *j)));
        }
        // The calm of the stable cells must not set the colours of the first fringes to be counted.
        if counted.is_empty() || field.order() <= 2 {
            let up = grid.d.members_in(&grid.occupied(x, y));
            for j in sampler().spread(&grid.d.members, up, ROUGH_PROBES[0]) {
                let j = grid.d.cell_of(j);
                let seen = grid.n.members_in(&grid.seen(x, j));
                let members = sampler().spread(&grid.n.members, seen, ROUGH_PROBES[1]);
                others.extend(members.into_iter().map(|i| at(grid.n.cell_of(i), j)));
            }
            others.retain(|it| !matches!(it.value, Value::Counted(_)));
        }
        let size = |it: &Probe| it.value.height().abs() * it.factor;
        let ends_of =
            |others: &[_]| match [&counted[..], others].map(|it| bulk(it.iter().map(size))) {
                [Some(one), Some(other)] => Some((one.0.min(other.0), one.1.max(other.1))),
                [one, other] => one.or(other),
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

/// The least and the greatest of the positive `sizes`, but for outliers.
fn bulk(sizes: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    let mut sizes = Vec::from_iter(sizes.filter(|&size| size > 0.0));
    sizes.sort_unstable_by(f64::total_cmp);
    let skipped = (OUTLIERS * sizes.len() as f64) as usize;
    Some((*sizes.get(skipped)?, sizes[sizes.len() - 1 - skipped]))
}
