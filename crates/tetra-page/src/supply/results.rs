//! What the engine's events do to the supply.

use tetra_atlas::list::Counted;
use tetra_core::count::{Counts, Key, Quantity};
use tetra_engine::protocol::{Event, JobId};
use tetra_figures::{Origin, Urgency};

use super::Supply;
use super::jobs::{Job, Purpose};
use super::message::Effect;
use super::outside::is_news;

/// An urgent job that takes this many seconds says something of the machine's speed.
const TELLING_SECONDS: f64 = 0.2;

impl Supply {
    /// Acts on an event of the present worker. Whatever a cancelled job still says is ignored.
    pub(super) fn receive(&mut self, event: Event, effects: &mut Vec<Effect>) {
        match event {
            Event::Progress {
                job,
                results,
                fraction,
                seconds_left,
            } => {
                if let Some(running) = self.jobs.get(job) {
                    (running.fraction, running.seconds_left) = (Some(fraction), seconds_left);
                    effects.extend((!results.is_empty()).then_some(Effect::Redraw));
                    self.keep(job, results);
                }
            }
            Event::Symmetric { job, results } if self.jobs.get(job).is_some() => {
                let judged = self.judged();
                for (key, four) in results {
                    self.put(key, Counted::Symmetric(four), judged);
                }
                effects.push(Effect::Redraw);
            }
            Event::Reached {
                job,
                position,
                cost,
            } => {
                if let Some(running) = self.jobs.get(job) {
                    running.is_marked = true;
                    self.keeper.add(&running.mark(position, cost));
                }
            }
            Event::Done { job, seconds } => {
                if let Some(job) = self.jobs.end(job) {
                    if job.is_marked {
                        self.keeper.seal();
                        self.keeper.add(&job.mark(String::new(), 0.0));
                    }
                    self.conclude(job, seconds, effects);
                    self.plan_unless_moving(effects);
                }
            }
            Event::TooLong { job, seconds } => {
                if let Some(job) = self.jobs.end(job) {
                    self.jobs.measure(job.batch.cost, seconds);
                    self.plan_unless_moving(effects);
                }
            }
            Event::Failed { job, message } => {
                let is_current = job.is_none_or(|job| self.jobs.end(job).is_some());
                if is_current {
                    self.fail(format!("The count failed: {message}."), effects);
                }
            }
            Event::Crashed { message } => {
                let was_counting = self.jobs.lose_all();
                if was_counting {
                    let text = match self.jobs.worker.has_started {
                        true => format!(
                            "The counting engine stopped: {message}. What it had finished is kept."
                        ),
                        false => format!("The counting engine could not start, because {message}."),
                    };
                    self.fail(text, effects);
                }
            }
            _ => {}
        }
    }

    /// The count whose estimates the user can see.
    fn judged(&self) -> Option<Quantity> {
        self.wanted.estimated().filter(|_| self.draws_estimates)
    }

    fn keep(&mut self, job: JobId, results: Vec<(Key, Counts)>) {
        let judged = self.judged();
        for (key, counts) in results {
            let was_held = self.store().t(key).is_some();
            let agrees = self.put(key, Counted::All(counts), judged);
            if let Some(Purpose::Recount(findings)) = self.jobs.get(job).map(|it| &mut it.purpose) {
                findings.note(key, counts.t(), was_held.then_some(agrees));
            }
        }
    }

    /// Stores counts of `key`, has the browser keep them, and compares the `judged` one with its
    /// estimate. Says whether they agree with what was held.
    fn put(&mut self, key: Key, counted: Counted, judged: Option<Quantity>) -> bool {
        let judged = judged.filter(|&quantity| self.store().get(key, quantity).is_none());
        let store = self.counts.filler_mut().store_mut();
        let (is_new, agrees) = (
            is_news(store, key, counted),
            store.add(key, counted, Origin::Live),
        );
        if (is_new || !agrees) && !self.counts.is_live() {
            self.keeper.keep(key, counted);
        }
        if let Some(quantity) = judged
            && let Some(value) = self.store().get(key, quantity)
        {
            self.replaced.note_against_estimate(key, quantity, value);
        }
        agrees
    }

    fn conclude(&mut self, job: Job, seconds: f64, effects: &mut Vec<Effect>) {
        let mut verdict = self.replaced.of_estimates();
        match job.purpose {
            Purpose::Recount(findings) => {
                self.recount = None;
                verdict = Some(findings.of_recount(seconds));
            }
            Purpose::Look(keys) => {
                if seconds >= TELLING_SECONDS && !job.batch.symmetric {
                    self.jobs.measure(job.batch.cost, seconds);
                }
                if self.looking.finish(keys, seconds) {
                    self.replaced = Default::default();
                }
            }
            Purpose::Figure(wants) | Purpose::Accepted(wants) | Purpose::Ahead(wants) => {
                // Nobody is waiting to hear of the spare counts.
                if wants[0].urgency == Urgency::Spare {
                    (verdict, self.replaced) = Default::default();
                }
                self.counts.filler_mut().finish(wants);
            }
            Purpose::Measure => {}
        }
        effects.extend(verdict.map(Effect::Verdict));
    }
}
