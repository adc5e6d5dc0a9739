//! Runs one job at a time, in slices short enough to be cancelled between them.

use std::collections::VecDeque;

use tetra_core::Result;
use tetra_core::count::{Counts, Job, Key, Method, Request, Run};

use crate::pace::Pace;
use crate::protocol::{Command, Event, JobId};

/// The length of a slice. A cancellation waits for one slice at most.
const SLICE_MS: f64 = 50.0;
/// The cost of a job's first slice: a few milliseconds on any machine. Slices grow from there.
const FIRST_BUDGET: f64 = 4e6;
/// The page reads a message in one go, so a message holds no more results than this.
const RESULTS_PER_EVENT: usize = 2000;
/// A job guessed to take less than this share of its patience starts without calibration.
const SAFE_SHARE: f64 = 0.25;
/// The column that is counted, again and again, to learn the speed of the machine.
const PROBE_DIAMETER: u64 = 300;

/// The engine's state. It knows nothing of browsers: commands go in and events come out.
pub struct Session {
    now: Box<dyn Fn() -> f64>,
    /// Learnt from the probe and from finished jobs. Part of a job may be far from its average.
    pace: Pace,
    task: Option<Task>,
}

struct Task {
    id: JobId,
    work: Work,
    started: f64,
    /// Set until the job has been judged short enough.
    patience: Option<f64>,
    probe: Option<Work>,
}

/// Several runs, done one after another.
struct Work {
    runs: VecDeque<Run>,
    cost: f64,
    cost_done: f64,
    /// The time that `cost_done` took.
    ms_done: f64,
    /// The cost to attempt in the next slice.
    budget: f64,
    /// The machine's pace, corrected by this work's own.
    pace: Pace,
}

impl Work {
    fn plan(requests: Vec<Request>, pace: Pace) -> Result<Self> {
        let jobs = requests
            .into_iter()
            .map(|request| Job::new(request, Method::Fast));
        let jobs = jobs.collect::<Result<Vec<_>>>()?;
        Ok(Self {
            cost: jobs.iter().map(Job::cost).sum(),
            cost_done: 0.0,
            ms_done: 0.0,
            runs: jobs.into_iter().map(Run::new).collect(),
            budget: FIRST_BUDGET,
            pace,
        })
    }

    /// Does one slice, and fits the next one's budget to the time that this one took.
    fn slice(&mut self, now: &dyn Fn() -> f64) -> Result<Vec<(Key, Counts)>> {
        let (start, mut spent, mut results) = (now(), 0.0, Vec::new());
        while let Some(run) = self.runs.front_mut() {
            let before = run.cost_done();
            results.extend(run.advance(self.budget - spent)?);
            spent += run.cost_done() - before;
            if !run.is_done() {
                break;
            }
            self.runs.pop_front();
            if spent >= self.budget || now() - start >= SLICE_MS {
                break;
            }
        }
        let ms = now() - start;
        self.cost_done += spent;
        self.ms_done += ms;
        // From what was spent, since a run may stop short of its budget. The average keeps a few
        // quick units from earning a long slice of slow ones.
        let at_this_pace = spent * (SLICE_MS / ms).min(2.0);
        let at_average_pace = self.cost_done * SLICE_MS / self.ms_done;
        self.budget = at_this_pace.min(at_average_pace).max(1.0);
        // A very short slice is mostly overhead, and says little about a long job.
        if ms >= SLICE_MS / 4.0 {
            self.pace.record(spent, ms);
        }
        Ok(results)
    }
}

impl Session {
    /// A session that reads the time, in milliseconds, from `now`.
    pub fn new(now: impl Fn() -> f64 + 'static) -> Self {
        Self {
            now: Box::new(now),
            pace: Pace::default(),
            task: None,
        }
    }

    /// Whether [`Session::step`] has anything to do.
    pub fn is_busy(&self) -> bool {
        self.task.is_some()
    }

    /// Takes a command. It plans but never counts.
    pub fn receive(&mut self, command: Command) -> Vec<Event> {
        let stopped = self.task.take_if(|task| match command {
            Command::Count { .. } => true,
            Command::Cancel { job } => job == task.id,
        });
        let mut events = Vec::from_iter(stopped.map(|task| Event::Cancelled { job: task.id }));
        if let Command::Count {
            job: id,
            requests,
            patience,
        } = command
        {
            let started = (self.now)();
            match Work::plan(requests, self.pace) {
                Ok(work) => {
                    self.task = Some(Task {
                        id,
                        work,
                        started,
                        patience,
                        probe: None,
                    })
                }
                Err(error) => events.push(failure(id, &error)),
            }
        }
        events
    }

    /// Does one slice of the current job.
    pub fn step(&mut self) -> Vec<Event> {
        let Some(task) = self.task.take() else {
            return Vec::new();
        };
        let id = task.id;
        let events = match task.patience {
            Some(patience) => self.judge(task, patience),
            None => self.count(task),
        };
        events.unwrap_or_else(|error| vec![failure(id, &error)])
    }

    /// Decides whether the job is short enough, measuring the machine first if that is in doubt.
    fn judge(&mut self, mut task: Task, patience: f64) -> Result<Vec<Event>> {
        let seconds = self.pace.seconds(task.work.cost);
        if !self.pace.is_calibrated() && seconds > patience * SAFE_SHARE {
            let mut probe = match task.probe.take() {
                Some(probe) if !probe.runs.is_empty() => probe,
                _ => Work::plan(vec![Request::columns(PROBE_DIAMETER.into()); 8], self.pace)?,
            };
            probe.slice(&self.now)?;
            (self.pace, task.work.pace) = (probe.pace, probe.pace);
            task.probe = Some(probe);
        } else if seconds > patience {
            return Ok(vec![Event::TooLong {
                job: task.id,
                seconds,
            }]);
        } else {
            (task.patience, task.probe) = (None, None);
        }
        self.task = Some(task);
        Ok(Vec::new())
    }

    fn count(&mut self, mut task: Task) -> Result<Vec<Event>> {
        let (job, work) = (task.id, &mut task.work);
        let results = work.slice(&self.now)?;
        let done = work.runs.is_empty();
        let left = if done {
            0.0
        } else {
            (work.cost - work.cost_done).max(0.0)
        };
        let progress = |results: &[(Key, Counts)]| Event::Progress {
            job,
            results: results.to_vec(),
            fraction: 1.0 - left / work.cost.max(1.0),
            seconds_left: work.pace.is_calibrated().then(|| work.pace.seconds(left)),
        };
        let mut events: Vec<_> = results.chunks(RESULTS_PER_EVENT).map(progress).collect();
        if events.is_empty() {
            events.push(progress(&[]));
        }
        if done {
            self.pace = work.pace;
            events.push(Event::Done {
                job,
                seconds: ((self.now)() - task.started) / 1000.0,
            });
        } else {
            self.task = Some(task);
        }
        Ok(events)
    }
}

fn failure(job: JobId, error: &tetra_core::Error) -> Event {
    Event::Failed {
        job: Some(job),
        message: error.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    #[test]
    fn a_quick_slice_after_a_slow_one_does_not_earn_a_long_one() {
        let mut work = Work::plan(vec![Request::Diameters(2000.into())], Pace::default()).unwrap();
        let mut slice_of = |ms: f64| {
            let (time, before) = (Cell::new(0.0), work.cost_done);
            work.slice(&|| time.replace(ms)).unwrap();
            (work.cost_done - before, work.budget)
        };
        slice_of(4.0 * SLICE_MS);
        let (spent, budget) = slice_of(1.0);
        assert!(budget < 2.0 * spent, "{budget} after {spent}");
    }
}
