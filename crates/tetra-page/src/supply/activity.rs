//! Whether the supply has finished.

use super::state::Supply;

impl Supply {
    /// Whether it may yet change without the user. Unlike a busy phase, this includes the timing
    /// of the machine behind an offer, whose result may reword the offer or start the count.
    pub fn is_active(&self) -> bool {
        self.phase().is_busy() || !self.jobs.is_empty()
    }
}
