//! Partial sums, which add up to counts.

use std::iter::Sum;
use std::ops::AddAssign;

use serde::{Deserialize, Serialize};

use super::{Counts, Key};
use crate::{Error, Result};

/// What some of a job's work units found for one key. Tallies of all the units add up to counts.
///
/// The entries are 4 · fix(id), then the other four fix counts. A part may be negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally(pub(super) [i128; 5]);

impl Tally {
    /// The counts, once every unit is in. Fails if they are not whole or break Burnside's lemma.
    pub fn into_counts(self, key: Key) -> Result<Counts> {
        let mut counts = Counts::from_array(self.0.map(i128::unsigned_abs));
        counts.fix_id /= 4;
        if Self::from(counts) == self && counts.is_consistent() {
            Ok(counts)
        } else {
            Err(Error::Fault(format!(
                "the counts for {key} fail Burnside's divisibility check"
            )))
        }
    }
}

impl From<Counts> for Tally {
    fn from(counts: Counts) -> Self {
        let mut sums = counts.to_array().map(|count| count as i128);
        sums[0] *= 4;
        Self(sums)
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        for (sum, part) in self.0.iter_mut().zip(other.0) {
            *sum += part;
        }
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        let mut sum = Self::default();
        parts.for_each(|part| sum += part);
        sum
    }
}
