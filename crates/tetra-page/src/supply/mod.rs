//! Gets a figure its counts: from the atlas where it has them, else from the engine.
//!
//! [`Supply::update`] takes a [`Message`] and gives [`Effect`]s. The engine has two jobs at most.
//! The urgent one is a recount, or a few of the cells that the user is looking at. The other, which
//! waits meanwhile and loses nothing, is the rest of the figure. Whatever would take long is an
//! [`Offer`] instead.

mod consent;
mod counts;
mod findings;
mod jobs;
mod look;
mod message;
mod next;
mod phase;
mod results;
mod update;
mod wanted;
mod worker;

pub use message::{Effect, Message, Timer, WorkerId};
pub use phase::{Offer, Phase};
pub use worker::Threads;

use tetra_figures::plan::Batch;
use tetra_figures::{Depth, Store, Urgency, Want};

use consent::Consent;
use counts::Counts;
use findings::Findings;
use jobs::{Jobs, Purpose};
use look::Looking;
use wanted::Wanted;

/// The counts that the page holds, and the work of getting more.
#[derive(Debug)]
pub struct Supply {
    counts: Counts,
    wanted: Wanted,
    jobs: Jobs,
    looking: Looking,
    consent: Consent,
    waiting: Option<Wait>,
    /// The recount that the user has asked for, until it is done.
    recount: Option<Batch>,
    /// How the counts that replaced estimates compare with them.
    replaced: Findings,
    /// Whether the figure had estimates when it was last drawn.
    draws_estimates: bool,
}

/// What must happen before anything more is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wait {
    /// The figure must stop moving.
    Pause,
    /// Parts of the atlas must arrive.
    Atlas,
}

impl Supply {
    /// A supply that has nothing yet, on a machine that offers these `threads`. `saved` holds the
    /// counts that an offline page carries.
    pub fn new(threads: Threads, saved: Store) -> Self {
        Self {
            counts: Counts::new(saved),
            wanted: Wanted::default(),
            jobs: Jobs::new(threads),
            looking: Looking::default(),
            consent: Consent::default(),
            waiting: None,
            recount: None,
            replaced: Findings::default(),
            draws_estimates: true,
        }
    }

    /// The store that the figure is drawn from.
    pub fn store(&self) -> &Store {
        self.counts.filler().store()
    }

    /// What the figure on the page wants.
    pub fn wants(&self) -> &[Want] {
        self.wanted.by_figure()
    }

    /// How many threads count.
    pub fn threads(&self) -> Threads {
        self.jobs.worker.threads
    }

    /// The long count that waits for the user's word. It stands while quick ones come and go.
    pub fn offer(&self) -> Option<&Offer> {
        self.consent.offer()
    }

    /// What is being done now. Once it is not busy, only the user can make it so again.
    pub fn phase(&self) -> Phase {
        // The progress shown is that of an urgent job that was asked for, or else of the longer job.
        let (urgent, other) = (self.jobs.urgent(), self.jobs.background());
        let job = (urgent.filter(|job| !matches!(job.purpose, Purpose::Look(_))))
            .or(other.filter(|job| !matches!(job.purpose, Purpose::Measure)))
            .or(urgent);
        match job {
            Some(job) => Phase::Counting {
                fraction: job.fraction,
                seconds_left: job.seconds_left,
            },
            None if self.consent.has_failed() => self.consent.phase(),
            // Once the machine is measured, an offer may turn out quick enough to start.
            None if self.waiting.is_some() || other.is_some() => Phase::Loading,
            None => self.consent.phase(),
        }
    }

    /// Whether the figure has a count or an estimate for everything, and the atlas has no more.
    pub fn is_whole(&self) -> bool {
        let is_required = |want: &Want| want.urgency == Urgency::Required;
        self.phase() == Phase::Idle
            || (self.waiting.is_none() && !self.wanted.all().iter().any(is_required))
    }

    /// Whether the figure lacks values, with no estimate and no counted sample in their place.
    pub fn has_gaps(&self) -> bool {
        let of = |urgency| self.wants().iter().filter(move |it| it.urgency == urgency);
        let lacks =
            |it: &Want| it.request.validate().is_err() || self.store().lacking(it).is_some();
        // Only the cheap fix counts are drawn from a sample.
        let is_sampled = || of(Urgency::Spare).any(|it| it.depth == Depth::Symmetric && !lacks(it));
        !self.is_whole()
            || (!self.draws_estimates && of(Urgency::Offered).any(lacks) && !is_sampled())
    }
}
