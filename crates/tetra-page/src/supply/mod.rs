//! Gets a figure its counts: from the atlas where it has them, else from the engine.
//!
//! [`Supply::update`] takes a [`Message`] and gives [`Effect`]s. The engine has two jobs at most.
//! The urgent one is a recount, or a few of the cells that the user is looking at. The other, which
//! waits meanwhile and loses nothing, is the rest of the figure. Whatever would take long is an
//! [`Offer`] instead.

mod activity;
mod findings;
mod jobs;
mod look;
mod message;
mod phase;
mod plan;
mod results;
mod state;
mod update;
mod worker;

pub use message::{Effect, Message, Timer, WorkerId};
pub use phase::{Offer, Phase};
pub use state::Supply;
pub use worker::Threads;
