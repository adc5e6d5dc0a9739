//! Long work as numbered steps, so that whoever waits can see how much is left.

use std::time::Instant;

use anyhow::Result;

use crate::shell::announce;

type Work<'a> = Box<dyn FnOnce() -> Result<()> + 'a>;

/// Steps that have not been taken yet.
#[derive(Default)]
pub struct Steps<'a>(Vec<(String, Work<'a>)>);

impl<'a> Steps<'a> {
    /// Adds a step. `what` is shown as it starts.
    pub fn add(&mut self, what: impl Into<String>, work: impl FnOnce() -> Result<()> + 'a) {
        self.0.push((what.into(), Box::new(work)));
    }

    /// Takes the steps in order, and stops at the first that fails.
    pub fn run(self) -> Result<()> {
        let total = self.0.len();
        for (number, (what, work)) in (1..).zip(self.0) {
            announce(heading(number, total, &what));
            let start = Instant::now();
            work()?;
            if let seconds @ 2.. = start.elapsed().as_secs() {
                eprintln!("    Step {number} of {total} took {seconds} s");
            }
        }
        Ok(())
    }
}

fn heading(number: usize, total: usize, what: &str) -> String {
    match total - number {
        0 => format!("Step {number} of {total}, the last: {what}"),
        left => format!("Step {number} of {total}, then {left} more: {what}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_says_how_many_steps_remain() {
        assert_eq!(heading(2, 6, "x"), "Step 2 of 6, then 4 more: x");
        assert_eq!(heading(6, 6, "x"), "Step 6 of 6, the last: x");
    }

    #[test]
    fn a_failure_ends_the_steps() {
        let mut steps = Steps::default();
        steps.add("first", || anyhow::bail!("no"));
        steps.add("second", || unreachable!());
        assert_eq!(steps.run().unwrap_err().to_string(), "no");
    }
}
