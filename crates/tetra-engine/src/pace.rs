//! How fast this machine counts, learnt from the work that it has done.

/// Cost units a millisecond assumed before anything is measured: one thread, on the slow side.
const GUESS: f64 = 250_000.0;
/// Measurements older than about this many milliseconds of work fade away.
const MEMORY_MS: f64 = 4000.0;
/// This many milliseconds of work make the measured rate fit to quote.
const TRUSTED_MS: f64 = 250.0;

/// A running estimate of the planner's cost units done in a millisecond.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pace {
    cost: f64,
    ms: f64,
}

impl Pace {
    /// Notes that `cost` units took `ms` milliseconds.
    pub fn record(&mut self, cost: f64, ms: f64) {
        let kept = (-ms / MEMORY_MS).exp();
        self.cost = self.cost * kept + cost;
        self.ms = self.ms * kept + ms;
    }

    /// Whether enough has been measured to quote a time.
    pub fn is_calibrated(self) -> bool {
        self.ms >= TRUSTED_MS
    }

    /// The seconds that `cost` units will take.
    pub fn seconds(self, cost: f64) -> f64 {
        cost / self.rate() / 1000.0
    }

    /// The guess counts as one millisecond of evidence, so a coarse clock never divides by zero.
    fn rate(self) -> f64 {
        (self.cost + GUESS) / (self.ms + 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_a_machine_that_slows_down() {
        let mut pace = Pace::default();
        assert!(!pace.is_calibrated());
        for (cost_per_slice, seconds) in [(1e8, 0.5), (1e7, 5.0)] {
            for _ in 0..1000 {
                pace.record(cost_per_slice, 50.0);
            }
            assert!(pace.is_calibrated());
            assert!((pace.seconds(1e9) / seconds - 1.0).abs() < 0.01);
        }
    }
}
