//! What the supply hears, and what it asks for in return.

use tetra_atlas::Part;
use tetra_core::count::{Key, Request};
use tetra_engine::protocol::{Command, Event};
use tetra_figures::plan::Goal;
use tetra_figures::{Frame, Spec};

/// Numbers the workers, so that nothing is believed of one that has been ended.
pub type WorkerId = u32;

/// Numbers the entries of the browser's store, from 1, in the order in which they were added.
pub type EntryId = u32;

/// One transaction with the browser's store. Its steps are done in the order of these fields.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Exchange {
    /// Whether to remove every entry.
    pub clears: bool,
    /// The entries to remove.
    pub remove: Vec<EntryId>,
    /// The entries to add.
    pub add: Vec<Vec<u8>>,
    /// The entries after this one are then read,
    pub after: EntryId,
    /// up to so many of them.
    pub most: u32,
}

/// Something that has happened.
#[derive(Clone, Debug)]
pub enum Message {
    /// The page is about to draw this.
    Show {
        /// The figure.
        spec: Spec,
        /// Its room.
        frame: Frame,
        /// Whether it is being dragged, zoomed or slid, so that more changes will follow.
        in_motion: bool,
    },
    /// The page has drawn it.
    Drawn {
        /// Whether any of its values is an estimate.
        has_estimates: bool,
    },
    /// The pointer or the keyboard's cursor is on this key, or on none.
    Point(Option<Key>),
    /// An export wants the counts of these figures too, in place of any that it held before.
    Hold(Vec<(Spec, Goal)>),
    /// The user wants this counted again, and compared with what the page holds.
    Recount(Request),
    /// The user stopped the count.
    Cancel,
    /// The user declined the offer.
    Decline,
    /// The user accepted the offer, or wants to go on after a failure or a cancellation.
    Proceed,
    /// A part of the atlas has arrived, or a few words on why it has not.
    Fetched(Part, Result<Vec<u8>, String>),
    /// An exchange with the browser's store has read these entries, or has failed.
    Exchanged(Option<Vec<(EntryId, Vec<u8>)>>),
    /// The user wants the browser to keep none of the counts so far.
    Forget,
    /// The user has chosen some files, which are being read.
    Opening,
    /// They are sound, and hold this [list](tetra_atlas::list) of counts among others.
    Filed(Vec<u8>),
    /// They have all been read, or have been refused.
    Opened,
    /// A worker has spoken, or has died.
    Engine(WorkerId, Event),
    /// A timer has run out.
    Woken(Timer),
}

/// Something for the page to do.
#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    /// Fetch this part of the atlas, and answer with [`Message::Fetched`].
    Fetch(Part),
    /// Do this with the browser's store, and answer with [`Message::Exchanged`].
    Exchange(Exchange),
    /// End the worker, if there is one, and start another.
    StartWorker {
        /// Its number.
        worker: WorkerId,
        /// The size of its pool, or 0 for none.
        threads: usize,
    },
    /// End the worker.
    EndWorker,
    /// Send this to the worker.
    Post(Command),
    /// Start this timer, afresh if it is running.
    Wake(Timer),
    /// Stop this timer, if it is running.
    Disarm(Timer),
    /// The store has changed, so the picture is out of date.
    Redraw,
    /// Say how a count compared with what was shown before, or how forgetting went.
    Verdict(String),
    /// Say that stored counts cannot be had, or that two sources disagree.
    Notice(String),
}

/// One of the supply's timers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Timer {
    /// Puts off planning while the figure is in motion.
    Motion,
    /// Tells a pointer that rests on a cell from one that passes over it.
    Rest,
    /// Ticks while a worker owes an answer, and only then.
    Watchdog,
    /// Ends the wait for a store that does not answer.
    Storage,
}

impl Timer {
    /// How long it runs.
    pub fn milliseconds(self) -> u32 {
        match self {
            Self::Motion => 120,
            Self::Rest => 150,
            Self::Watchdog => 1000,
            Self::Storage => 10_000,
        }
    }
}
