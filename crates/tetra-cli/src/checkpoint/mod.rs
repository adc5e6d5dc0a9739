//! Long runs that survive: a job that saves itself to a file, and resumes from it.

mod file;

use std::path::Path;
use std::time::{Duration, Instant};

use tetra_core::count::{Job, Key, Run, Tally};

pub use file::Saved;

use crate::counting::Question;
use crate::failure::{Failure, Result, note};
use crate::progress;

/// The wait before the first save of progress. It doubles after each, up to [`LONGEST_WAIT`].
const FIRST_WAIT: Duration = Duration::from_millis(100);
/// The most work that a kill can lose, beside the slice in hand.
const LONGEST_WAIT: Duration = Duration::from_secs(10);

/// Runs `job` to its end from wherever the file at `path` left off, and returns all its tallies.
pub fn run(path: &Path, question: &Question, job: Job) -> Result<Vec<(Key, Tally)>> {
    let fresh = Saved::start(question, &job);
    let (mut saved, mut run) = match Saved::read(path)? {
        None => {
            // Saving at once shows a bad path before any work is at stake.
            fresh.write(path)?;
            (fresh, Run::new(job))
        }
        Some(saved) if saved.describe() != fresh.describe() => {
            let (name, theirs, ours) = (path.display(), saved.describe(), fresh.describe());
            return Err(Failure::BadInput(format!(
                "{name} is from another job, {theirs}, not {ours}"
            )));
        }
        Some(saved) if saved.finished => return Ok(saved.rows),
        Some(saved) => {
            let run = Run::resume(job, saved.position.clone())
                .map_err(|error| Failure::BadInput(format!("{}: {error}", path.display())))?;
            let percent = 100.0 * run.cost_done() / run.job().cost().max(1.0);
            note(&format!(
                "resuming from {}, {percent:.1}% done",
                path.display()
            ));
            (saved, run)
        }
    };

    let (mut last_save, mut wait) = (Instant::now(), FIRST_WAIT);
    progress::drive(&mut run, |run, budget| {
        saved.rows.extend(run.advance_tallies(budget));
        if last_save.elapsed() >= wait && !run.is_done() {
            saved.position = run.position().clone();
            saved.write(path)?;
            (last_save, wait) = (Instant::now(), LONGEST_WAIT.min(2 * wait));
        }
        Ok(())
    })?;
    (saved.position, saved.finished) = (run.position().clone(), true);
    saved.write(path)?;
    Ok(saved.rows)
}
