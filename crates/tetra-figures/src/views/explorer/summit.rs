//! The top of a row or a column, found from few of its cells.

use super::members::{Members, Sampler, first_where};
use crate::estimates::{is_closed, is_smooth};
use std::ops::Range;
use tetra_core::analysis::{Approx, estimate};
use tetra_core::count::{Key, Quantity};

/// The index in `range` of the first greatest `height`, to within `leeway`.
///
/// The heights must rise and then fall in each residue class. Each round samples what is left, and
/// keeps the neighbourhood of its best.
pub fn search(
    members: &Members,
    mut range: Range<usize>,
    quantity: Quantity,
    leeway: usize,
    height: impl Fn(u64) -> f64,
) -> Option<usize> {
    // The closed forms vanish on most classes, so the next sample of the best class is further off.
    let (samples, reach) = match quantity {
        _ if is_smooth(quantity) => (6, 1),
        _ if is_closed(quantity) => (48, 8),
        _ => (16, 3),
    };
    loop {
        let picks = Sampler::new(is_smooth(quantity)).spread(members, range.clone(), samples);
        let heights = picks.iter().map(|&index| height(members.get(index)));
        let known = heights.enumerate().filter(|pair| !pair.1.is_nan());
        let (best, _) = known.reduce(|best, next| if next.1 > best.1 { next } else { best })?;
        if picks.len() == range.len() || range.len() <= leeway * samples {
            return Some(picks[best]);
        }
        range = picks[best.saturating_sub(reach)]..picks[(best + reach).min(picks.len() - 1)] + 1;
    }
}

/// Where the estimates put the top of a row or a column, whose cells have these `keys`.
pub struct Summit {
    /// The index of the greatest estimate, and that estimate.
    pub top: usize,
    pub height: Approx,
    /// The indices of the cells that the error bars allow to be the top.
    pub rivals: Range<usize>,
}

impl Summit {
    pub fn of(members: &Members, quantity: Quantity, keys: impl Fn(u64) -> Key) -> Option<Self> {
        let (bar, end) = (|at| estimate::of(keys(at), quantity), members.len());
        let top = search(members, 0..end, quantity, 0, |at| {
            bar(at).map_or(f64::NAN, |it| it.value)
        })?;
        let height = bar(members.get(top))?;
        let least = height.value - height.error;
        let is_rival =
            |index| bar(members.get(index)).is_some_and(|it| it.value + it.error >= least);
        let rivals = first_where(0..top, is_rival)..first_where(top..end, |i| !is_rival(i));
        Some(Self {
            top,
            height,
            rivals,
        })
    }

    /// How far the top may be from the cell with this index.
    pub fn leeway(&self, index: usize) -> u64 {
        (index - self.rivals.start).max(self.rivals.end - index) as u64
    }
}
