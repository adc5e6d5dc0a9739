//! The browser's store of counts: what is to be written to it, read from it and dropped from it.
//!
//! Entries are only ever added at its end or removed, so tabs need no lock. A tab learns of its own
//! entries as it does of any other's, by reading on from the last that it has seen.

use std::collections::VecDeque;
use std::mem::take;

use tetra_atlas::list::Counted;
use tetra_core::count::Key;

use super::message::{Effect, EntryId, Exchange, Timer};
use crate::kept::{Entry, Unreadable};

/// The most bytes that are kept. Past that, the oldest entries go.
const CAP: usize = 64_000_000;
/// An entry counts as at least this many, which bounds their number.
const LEAST_SIZE: usize = 4000;
/// The page reads the entries of one exchange in one go, so they are small and few.
const RECORDS_PER_ENTRY: usize = 2000;
const ENTRIES_PER_EXCHANGE: u32 = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum State {
    #[default]
    Idle,
    /// An exchange is under way.
    Asking,
    /// So is one that empties the store.
    Clearing,
    /// The browser has refused an exchange, or has not answered, and is not asked again.
    Off,
}

#[derive(Debug, Default)]
pub struct Keeper {
    state: State,
    /// The next exchange, as far as it is known.
    next: Exchange,
    /// Counts that are not yet in an entry.
    unsaved: Vec<(Key, Counted)>,
    /// Whether the store has been read to its end for this figure, and whether that is awaited.
    is_current: bool,
    must_read: bool,
    /// The entries that have been seen, oldest first, each with its size.
    entries: VecDeque<(EntryId, usize)>,
}

impl Keeper {
    /// Whether something is still to be read or written.
    pub fn is_busy(&self) -> bool {
        matches!(self.state, State::Asking | State::Clearing)
    }

    /// Whether nothing more can be learnt from the store for this figure.
    pub fn is_read(&self) -> bool {
        self.is_current || self.state == State::Off
    }

    /// Notes that the figure is another, for which another tab may have counted meanwhile.
    pub fn start_over(&mut self) {
        self.is_current = false;
    }

    pub fn read(&mut self) {
        self.must_read = true;
    }

    pub fn keep(&mut self, key: Key, counted: Counted) {
        self.unsaved.push((key, counted));
        if self.unsaved.len() == RECORDS_PER_ENTRY {
            self.seal();
        }
    }

    /// Makes an entry of the counts that have come since the last.
    pub fn seal(&mut self) {
        if !self.unsaved.is_empty() {
            let counts = take(&mut self.unsaved);
            self.add(&Entry::Counts(counts));
        }
    }

    pub fn add(&mut self, entry: &Entry) {
        if self.state != State::Off {
            self.next.add.push(entry.encode());
        }
    }

    pub fn remove(&mut self, id: EntryId) {
        self.entries.retain(|entry| entry.0 != id);
        self.next.remove.push(id);
    }

    /// Empties the store. That is tried even after a refusal, since it may have been full.
    pub fn forget(&mut self) {
        self.unsaved.clear();
        self.next.add.clear();
        self.next.clears = true;
    }

    /// Starts the next exchange, if there is need of one and none is under way.
    pub fn go_on(&mut self, effects: &mut Vec<Effect>) {
        let has_changes = !self.next.add.is_empty() || !self.next.remove.is_empty();
        self.state = match self.state {
            State::Idle | State::Off if self.next.clears => {
                self.entries.clear();
                State::Clearing
            }
            State::Idle if has_changes || self.must_read => State::Asking,
            _ => return,
        };
        let exchange = take(&mut self.next);
        self.next.after = exchange.after;
        effects.push(Effect::Exchange(Exchange {
            most: ENTRIES_PER_EXCHANGE,
            ..exchange
        }));
        effects.push(Effect::Wake(Timer::Storage));
    }

    /// Takes the entries that an exchange has read, or none if it failed, and gives those that can
    /// be used. Those that are damaged, or past the cap, go with the next exchange.
    pub fn hear(
        &mut self,
        answer: Option<Vec<(EntryId, Vec<u8>)>>,
        effects: &mut Vec<Effect>,
    ) -> Vec<(EntryId, Entry)> {
        effects.push(Effect::Disarm(Timer::Storage));
        if self.state == State::Clearing {
            effects.push(Effect::Verdict(String::from(match answer {
                Some(_) => {
                    "This browser now keeps no counts. The tab has its own until it is closed."
                }
                None => "This browser does not let the page use its storage.",
            })));
        }
        let Some(found) = answer else {
            self.state = State::Off;
            self.next.add.clear();
            return Vec::new();
        };
        self.state = State::Idle;
        self.must_read = found.len() == ENTRIES_PER_EXCHANGE as usize;
        self.is_current = !self.must_read;
        let mut usable = Vec::new();
        for (id, bytes) in found {
            self.next.after = id;
            self.entries.push_back((id, bytes.len().max(LEAST_SIZE)));
            match Entry::decode(&bytes) {
                Ok(entry) => usable.push((id, entry)),
                Err(Unreadable::Newer) => {}
                Err(Unreadable::Damaged) => {
                    self.remove(id);
                    let text = "Some counts that this browser had kept were damaged, so they have been dropped.";
                    effects.push(Effect::Notice(text.into()));
                }
            }
        }
        let mut size: usize = self.entries.iter().map(|entry| entry.1).sum();
        while size > CAP
            && let Some((oldest, bytes)) = self.entries.pop_front()
        {
            self.next.remove.push(oldest);
            size -= bytes;
        }
        usable
    }
}
