//! Carries out a job in slices, on the current rayon pool.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::outline::Outline;
use super::units::{Units, Workspace};
use super::{Counts, Job, Kernel, Key, Method, Shard, Tally};
use crate::{Error, Result};

/// A slice stops growing at this many units or cells, which bounds its memory.
const SLICE_LIMIT: usize = 1 << 16;

/// How far a run has got. With the tallies handed out so far, it is all that a checkpoint needs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Position {
    /// The number of strips finished.
    strip: u64,
    /// The number of this shard's units finished in the next strip.
    units: u64,
    /// What those units found for each of its cells; empty if there are none.
    open: Vec<Tally>,
    /// Whether those are units of the strip kernel, which numbers them in its own way.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    by_strip_kernel: bool,
}

/// A job in progress. Dropping it between slices cancels it.
///
/// ```
/// use tetra_core::count::{Job, Method, Request, Run};
///
/// let mut run = Run::new(Job::new(Request::Diameters(100.into()), Method::Fast)?);
/// let mut finished = Vec::new();
/// while !run.is_done() {
///     finished.extend(run.advance(1e6)?);
///     println!("{:.0}%", 100.0 * run.cost_done() / run.job().cost());
/// }
/// assert_eq!(finished[0].1.t(), 256_866_619);
/// # Ok::<(), tetra_core::Error>(())
/// ```
pub struct Run {
    job: Job,
    position: Position,
    /// The strip that `position` is in, or none at the end.
    current: Option<Units>,
    upcoming: Box<dyn Iterator<Item = Outline> + Send>,
    cost_done: f64,
    roots: u64,
}

impl Run {
    /// Starts at the beginning.
    pub fn new(job: Job) -> Self {
        Self::resume(job, Position::default()).expect("the beginning fits every job")
    }

    /// Continues from a position that a run of the same job reached.
    pub fn resume(job: Job, position: Position) -> Result<Self> {
        let (mut upcoming, mut cost_done) = (job.outlines(), 0.0);
        let misfit = || Error::Invalid("the saved position does not fit the job".into());
        for _ in 0..position.strip {
            cost_done += job.estimate(&upcoming.next().ok_or_else(misfit)?, None).1;
        }
        let mut run = Self {
            job,
            position,
            current: None,
            upcoming,
            cost_done,
            roots: 0,
        };
        let (units, by_strip_kernel) = (run.position.units, run.position.by_strip_kernel);
        if units == 0 && run.position.open.is_empty() {
            run.current = run.next_strip(None);
            return Ok(run);
        }
        // A strip is finished by the kernel that began it.
        let kernel = if by_strip_kernel {
            Kernel::Strip
        } else {
            Kernel::Band
        };
        let strip = run.next_strip(Some(kernel)).ok_or_else(misfit)?;
        if run.position.open.len() != strip.cells.len()
            || units >= strip.units()
            || run.job.kernel().is_some_and(|chosen| chosen != kernel)
            || (by_strip_kernel && run.job.method() != Method::Fast)
        {
            return Err(misfit());
        }
        run.job.cost += run.job.estimate(&strip.outline, Some(kernel)).1
            - run.job.estimate(&strip.outline, None).1;
        run.cost_done += units as f64 * strip.unit_cost;
        run.current = Some(strip);
        Ok(run)
    }

    /// The job.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// How far it has got.
    pub fn position(&self) -> &Position {
        &self.position
    }

    /// Whether nothing is left.
    pub fn is_done(&self) -> bool {
        self.current.is_none()
    }

    /// How much of [`Job::cost`] is done.
    pub fn cost_done(&self) -> f64 {
        if self.is_done() {
            self.job.cost()
        } else {
            self.cost_done.min(self.job.cost())
        }
    }

    /// How many roots the kernels have evaluated in this run, for benchmarks. It depends on the
    /// vector width.
    pub fn roots_evaluated(&self) -> u64 {
        self.roots
    }

    /// Does about `budget` of the job's cost, but at least a unit for each thread, and returns the
    /// counts that this finished. Each has passed Burnside's divisibility check.
    pub fn advance(&mut self, budget: f64) -> Result<Vec<(Key, Counts)>> {
        if self.job.shard() != Shard::WHOLE {
            return Err(Error::Invalid("one shard has tallies, not counts".into()));
        }
        let tallies = self.advance_tallies(budget).into_iter();
        tallies
            .map(|(key, tally)| Ok((key, tally.into_counts(key)?)))
            .collect()
    }

    /// Runs to the end, and returns the counts not yet handed out, sorted by key.
    pub fn finish(mut self) -> Result<Vec<(Key, Counts)>> {
        let mut rows = Vec::new();
        while !self.is_done() {
            rows.extend(self.advance(f64::INFINITY)?);
        }
        rows.sort_unstable_by_key(|(key, _)| *key);
        Ok(rows)
    }

    /// Like [`Run::advance`], for any shard. Every shard gives the same keys in the same order.
    pub fn advance_tallies(&mut self, budget: f64) -> Vec<(Key, Tally)> {
        let (mut strips, units, last_is_open) = self.take_slice(budget);
        let (mut sums, roots) = run_units(&self.job, &strips, &units);
        self.roots += roots;
        if let Some(first) = sums.first_mut() {
            add_into(first, &std::mem::take(&mut self.position.open));
        }
        if last_is_open {
            self.current = strips.pop();
            self.position.open = sums.pop().unwrap_or_default();
        }
        let mut finished = Vec::new();
        for (strip, tallies) in strips.into_iter().zip(sums) {
            if self.job.wants_totals() {
                finished.push((strip.outline.total_key(), tallies.into_iter().sum()));
            } else {
                let keys = strip.cells.iter().map(|cell| Key::Cell {
                    n: cell.n as u64,
                    d: cell.d as u64,
                });
                finished.extend(keys.zip(tallies));
            }
        }
        finished
    }

    fn next_strip(&mut self, kernel: Option<Kernel>) -> Option<Units> {
        let outline = self.upcoming.next()?;
        Some(Units::new(&self.job, self.position.strip, outline, kernel))
    }

    /// Moves the position on by a slice. Returns its strips, its units as (strip, unit), and
    /// whether the last strip has units left.
    fn take_slice(&mut self, budget: f64) -> (Vec<Units>, Vec<(usize, u64)>, bool) {
        let target = self.cost_done + budget;
        let (mut strips, mut units, mut cells) = (Vec::new(), Vec::new(), 0);
        let is_full = |cost_done: f64, units: usize, cells: usize| {
            units.max(cells) >= SLICE_LIMIT
                || (cost_done >= target && units >= rayon::current_num_threads())
        };
        while let Some(strip) = self.current.take() {
            let mut unit = strip.share.first + self.position.units * strip.share.step;
            while unit < strip.units() && !is_full(self.cost_done, units.len(), cells) {
                units.push((strips.len(), unit));
                unit += strip.share.step;
                self.position.units += 1;
                self.cost_done += strip.unit_cost;
            }
            let is_open = unit < strip.units();
            self.position.by_strip_kernel = is_open && strip.kernel == Kernel::Strip;
            cells += strip.cells.len() + 1;
            strips.push(strip);
            if is_open {
                return (strips, units, true);
            }
            (self.position.strip, self.position.units) = (self.position.strip + 1, 0);
            self.current = self.next_strip(None);
            if is_full(self.cost_done, units.len(), cells) {
                break;
            }
        }
        (strips, units, false)
    }
}

fn add_into(sums: &mut [Tally], parts: &[Tally]) {
    for (sum, &part) in sums.iter_mut().zip(parts) {
        *sum += part;
    }
}

/// The tallies that `units` find for each cell of each strip, and the number of roots evaluated.
///
/// Threads draw units from one queue, so they finish within a unit of each other, and they meet at
/// a lock only once a strip.
fn run_units(job: &Job, strips: &[Units], units: &[(usize, u64)]) -> (Vec<Vec<Tally>>, u64) {
    let zeros = |strip: &Units| vec![Tally::default(); strip.cells.len()];
    let locked_zeros = |strip| Mutex::new(zeros(strip));
    let sums: Vec<_> = strips.iter().map(locked_zeros).collect();
    let queue = AtomicUsize::new(0);
    let draw = || units.get(queue.fetch_add(1, Ordering::Relaxed));
    let work = |_| {
        let (mut workspace, mut next) = (Workspace::new(job.simd), draw());
        while let Some(&(place, _)) = next {
            let mut tallies = zeros(&strips[place]);
            while let Some(&(_, unit)) = next.filter(|(strip, _)| *strip == place) {
                strips[place].run_unit(unit, &mut workspace, &mut tallies);
                next = draw();
            }
            let mut sum = sums[place].lock().expect("adding cannot panic");
            add_into(&mut sum, &tallies);
        }
        workspace.roots_evaluated()
    };
    let threads = rayon::current_num_threads().min(units.len());
    let roots = (0..threads).into_par_iter().with_max_len(1).map(work).sum();
    let sums = sums
        .into_iter()
        .map(|sum| sum.into_inner().expect("adding cannot panic"));
    (sums.collect(), roots)
}
