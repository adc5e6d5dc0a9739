//! The life of the engine's worker: its start, its silence, its death and its successor.

use tetra_engine::protocol::{Command, Event};

use super::message::{Effect, Timer, WorkerId};

/// A worker that is killed says nothing, so one that owes an answer for this long counts as dead.
const SILENT_SECONDS: u32 = 45;
/// A pool that is not ready after this long gives way to a worker without one. It reports no
/// failure of its threads to start, and can block the worker meanwhile, so the page keeps the time.
const POOL_SECONDS: u32 = 15;
/// After this many crashes the page does without a pool. Some browsers trap whenever a shared
/// memory grows, and another pool would only do the same.
const CRASHES_WITH_POOL: u32 = 2;

/// How many threads count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Threads {
    /// A pool of this size.
    Pool(usize),
    /// One, since the page is not cross-origin isolated.
    NotIsolated,
    /// One, since the pool did not start.
    PoolFailed,
    /// One, since the pool crashed again and again.
    PoolCrashed,
}

impl Threads {
    /// Their number.
    pub fn count(self) -> usize {
        self.pool().max(1)
    }

    fn pool(self) -> usize {
        match self {
            Self::Pool(size) => size,
            _ => 0,
        }
    }
}

#[derive(Debug)]
enum Life {
    Absent,
    /// It has been starting for so many seconds, and these commands wait for it.
    Starting(u32, Vec<Command>),
    Ready,
}

/// The worker, whether or not there is one now.
#[derive(Debug)]
pub struct Worker {
    pub threads: Threads,
    id: WorkerId,
    life: Life,
    /// Whether the latest one was ever ready.
    pub has_started: bool,
    crashes: u32,
    /// The seconds for which it has owed an answer and said nothing.
    silence: u32,
    is_ticking: bool,
}

impl Worker {
    pub fn new(threads: Threads) -> Self {
        Self {
            threads,
            id: 0,
            life: Life::Absent,
            has_started: false,
            crashes: 0,
            silence: 0,
            is_ticking: false,
        }
    }

    /// Sends `command` as soon as a worker is ready, starting one if need be.
    pub fn send(&mut self, command: Command, effects: &mut Vec<Effect>) {
        match (&mut self.life, command) {
            (Life::Ready, command) => effects.push(Effect::Post(command)),
            (Life::Starting(_, waiting), Command::Cancel { job }) => {
                waiting.retain(|waiting| !matches!(waiting, Command::Add(it) if it.job == job));
            }
            (Life::Starting(_, waiting), command) => waiting.push(command),
            (Life::Absent, Command::Cancel { .. }) => {}
            (Life::Absent, command) => self.start(vec![command], effects),
        }
    }

    fn start(&mut self, waiting: Vec<Command>, effects: &mut Vec<Effect>) {
        (self.id, self.has_started) = (self.id + 1, false);
        (self.life, self.silence) = (Life::Starting(0, waiting), 0);
        effects.push(Effect::StartWorker {
            worker: self.id,
            threads: self.threads.pool(),
        });
    }

    /// Takes note of `event`, and hands it on unless it comes from a worker that has been ended.
    pub fn hear(&mut self, id: WorkerId, event: Event, effects: &mut Vec<Effect>) -> Option<Event> {
        if id != self.id || matches!(self.life, Life::Absent) {
            return None;
        }
        self.silence = 0;
        match event {
            Event::Ready { threads, pool } => {
                self.has_started = true;
                if let Threads::Pool(_) = self.threads {
                    self.threads = match pool {
                        true => Threads::Pool(threads),
                        false => Threads::PoolFailed,
                    };
                }
                if let Life::Starting(_, waiting) = std::mem::replace(&mut self.life, Life::Ready) {
                    effects.extend(waiting.into_iter().map(Effect::Post));
                }
            }
            Event::Crashed { .. } => {
                self.crashes += u32::from(self.has_started);
                if self.crashes >= CRASHES_WITH_POOL && self.threads.pool() > 0 {
                    self.threads = Threads::PoolCrashed;
                }
                self.life = Life::Absent;
                effects.push(Effect::EndWorker);
            }
            _ => {}
        }
        Some(event)
    }

    /// Keeps the watchdog ticking for just as long as there is something to wait for.
    pub fn watch(&mut self, owes_answer: bool, effects: &mut Vec<Effect>) {
        if !owes_answer {
            self.silence = 0;
        } else if !std::mem::replace(&mut self.is_ticking, true) {
            effects.push(Effect::Wake(Timer::Watchdog));
        }
    }

    /// A second has passed. Gives the crash of a worker that has been silent for too long.
    pub fn tick(&mut self, effects: &mut Vec<Effect>) -> Option<Event> {
        self.is_ticking = false;
        self.silence += 1;
        if let Life::Starting(age, waiting) = &mut self.life {
            *age += 1;
            if *age >= POOL_SECONDS && self.threads.pool() > 0 {
                let waiting = std::mem::take(waiting);
                self.threads = Threads::PoolFailed;
                self.start(waiting, effects);
            }
        }
        let message = String::from(match self.has_started {
            true => "its worker no longer answers",
            false => "its files do not arrive. Check the connection, and try again",
        });
        (self.silence >= SILENT_SECONDS)
            .then(|| self.hear(self.id, Event::Crashed { message }, effects))?
    }
}
