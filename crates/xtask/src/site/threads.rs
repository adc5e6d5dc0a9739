//! Going on without threads.
//!
//! They rest on unstable parts of Rust, which any new compiler may break. A site for one's own use
//! is then better on one thread than not at all, but a published one must be whole.

use std::cell::Cell;
use std::rc::Rc;

use anyhow::Result;

use super::Quality;
use crate::setup::rust::Memory;
use crate::shell::announce;

/// How the threads have fared in one build. Its clones share that.
#[derive(Clone)]
pub struct Threads {
    are_required: bool,
    are_lost: Rc<Cell<bool>>,
}

impl Threads {
    /// Nothing has failed yet.
    pub fn new(quality: Quality) -> Self {
        Self {
            are_required: quality == Quality::Dist,
            are_lost: Rc::default(),
        }
    }

    /// Whether modules with this kind of `memory` have been given up.
    pub fn has_lost(&self, memory: Memory) -> bool {
        memory == Memory::Shared && self.are_lost.get()
    }

    /// Does `work` for modules with this kind of `memory`, unless those have been given up.
    pub fn attempt(&self, memory: Memory, work: impl FnOnce() -> Result<()>) -> Result<()> {
        if self.has_lost(memory) {
            return Ok(());
        }
        match work() {
            Err(error) if memory == Memory::Shared && !self.are_required => {
                announce(format_args!("Going on without threads: {error:#}"));
                self.are_lost.set(true);
                Ok(())
            }
            outcome => outcome,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failure() -> Result<()> {
        anyhow::bail!("+atomics is an error")
    }

    #[test]
    fn a_site_for_ones_own_use_goes_on_without_threads_but_not_without_the_rest() {
        for threads in [Quality::Dev, Quality::Serve].map(Threads::new) {
            assert!(threads.attempt(Memory::Shared, || Ok(())).is_ok());
            assert!(!threads.has_lost(Memory::Shared));
            assert!(threads.attempt(Memory::Shared, failure).is_ok());
            assert!(threads.has_lost(Memory::Shared) && !threads.has_lost(Memory::Private));
            assert!(threads.attempt(Memory::Shared, || unreachable!()).is_ok());
            assert!(threads.attempt(Memory::Private, failure).is_err());
        }
    }

    #[test]
    fn a_published_site_must_have_its_threads() {
        let outcome = Threads::new(Quality::Dist).attempt(Memory::Shared, failure);
        assert!(outcome.unwrap_err().to_string().contains("+atomics"));
    }
}
