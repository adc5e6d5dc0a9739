//! The urgent work: the estimates that the user is looking at, a few cells to a job.

use std::collections::HashSet;

use tetra_core::analysis::estimate;
use tetra_core::count::{Key, Quantity};
use tetra_figures::plan::Batch;
use tetra_figures::{Depth, Store, Urgency, Want};

use super::jobs::{Jobs, Purpose};
use super::message::Effect;
use super::wanted::Wanted;

/// Quick cells share a job of about this many seconds.
const JOB_SECONDS: f64 = 0.25;
/// No screen shows the numbers of more cells than this.
const MOST_KEYS: usize = 20_000;

/// The keys of `want`, from its middle outwards, each with its depth.
fn from_the_middle(want: &Want) -> Vec<(Key, Depth)> {
    let place = |key: &Key| match *key {
        Key::Cell { n, d } => [n, d],
        Key::Row { n: size } | Key::Column { d: size } => [size, size],
    };
    let mut keys: Vec<Key> = want.request.keys().take(MOST_KEYS).collect();
    let ends = [0, 1].map(|axis| {
        let values = keys.iter().map(|key| place(key)[axis]);
        (values.clone().min().unwrap_or(0), values.max().unwrap_or(0))
    });
    keys.sort_by_cached_key(|key| {
        let offsets = place(key).into_iter().zip(ends).map(|(at, (low, high))| {
            (2 * at).abs_diff(low + high) as f64 / (high - low + 1) as f64
        });
        (1e9 * offsets.map(|offset| offset * offset).sum::<f64>()) as u64
    });
    keys.into_iter().map(|key| (key, want.depth)).collect()
}

/// Where the pointer is, and what has been done for the cells in sight.
#[derive(Debug, Default)]
pub struct Looking {
    pointer: Option<Pointer>,
    /// The keys that have been counted. Were the store to drop a result, nothing would loop.
    done: HashSet<Key>,
    /// The seconds spent on the cells in sight.
    spent: f64,
    /// Whether those are left alone, since the user declined them or accepted a count of them all.
    is_stopped: bool,
}

#[derive(Clone, Copy, Debug)]
struct Pointer {
    key: Key,
    has_rested: bool,
}

impl Looking {
    /// Follows the pointer, and says whether it is on another key.
    pub fn point(&mut self, key: Option<Key>) -> bool {
        let has_moved = self.pointer.map(|pointer| pointer.key) != key;
        if has_moved {
            let has_rested = false;
            self.pointer = key.map(|key| Pointer { key, has_rested });
        }
        has_moved
    }

    pub fn rest(&mut self) {
        self.pointer.iter_mut().for_each(|it| it.has_rested = true);
    }

    /// Gives the cells in sight their full time again.
    pub fn start_over(&mut self) {
        (self.spent, self.is_stopped) = (0.0, false);
        self.done.clear();
    }

    pub fn stop(&mut self) {
        self.is_stopped = true;
    }

    /// Notes that a job for `keys` took `seconds`, and says whether it was the pointer's.
    pub fn finish(&mut self, keys: Vec<Key>, seconds: f64) -> bool {
        let is_pointed = self.pointer.is_some_and(|pointer| keys == [pointer.key]);
        self.spent += if is_pointed { 0.0 } else { seconds };
        self.done.extend(keys);
        is_pointed
    }

    /// Counts the key that the pointer rests on, or else the next of those that are looked at,
    /// and drops a job whose keys are all out of sight.
    pub fn plan(&self, wanted: &Wanted, store: &Store, jobs: &mut Jobs, effects: &mut Vec<Effect>) {
        let running = match jobs.urgent().map(|job| &job.purpose) {
            Some(Purpose::Look(keys)) => &keys[..],
            Some(_) => return,
            None => &[],
        };
        // The job for a key alone, if it needs one that takes no more than so many seconds.
        let job_for = |key: Key, depth, seconds| {
            if estimate::by_formula(key, Quantity::FixId).is_some() || self.done.contains(&key) {
                return None;
            }
            let want = Want::new(key.into(), depth, Urgency::Looked);
            let batch = Batch::lacking(store, &want).ok()??;
            (jobs.seconds(&batch) <= seconds).then_some((key, batch))
        };
        let pointer = self
            .pointer
            .filter(|it| it.has_rested || running == [it.key]);
        let pointed = pointer.and_then(|Pointer { key, .. }| {
            let want = wanted.spec().want_at(store, key)?;
            let mut keys = want.request.keys();
            keys.find_map(|key| job_for(key, want.depth, wanted.patience()))
        });
        let next = match pointed {
            Some((key, _)) if running.contains(&key) => return,
            Some((key, batch)) => Some((vec![key], batch)),
            None => {
                let wants = wanted.by_figure().iter();
                let wants = wants.filter(|want| want.urgency == Urgency::Looked);
                let looked = Vec::from_iter(wants.flat_map(from_the_middle));
                if looked.iter().any(|(key, _)| running.contains(key)) {
                    return;
                }
                let left = wanted.patience() - self.spent;
                let looked = looked.into_iter().filter(|_| !self.is_stopped);
                first_few(
                    looked.filter_map(|(key, depth)| job_for(key, depth, left)),
                    jobs,
                )
            }
        };
        match next {
            Some((keys, batch)) => jobs.start(batch, Purpose::Look(keys), None, effects),
            None => jobs.stop(Purpose::is_urgent, effects),
        }
    }
}

/// The first few of the jobs for single keys, as one job.
fn first_few(
    mut singles: impl Iterator<Item = (Key, Batch)>,
    jobs: &Jobs,
) -> Option<(Vec<Key>, Batch)> {
    let (first, mut batch) = singles.next()?;
    let mut keys = vec![first];
    for (key, more) in singles {
        let seconds = jobs.seconds(&batch) + jobs.seconds(&more);
        if seconds > JOB_SECONDS || more.symmetric != batch.symmetric {
            break;
        }
        keys.push(key);
        batch.join(more);
    }
    Some((keys, batch))
}
