//! Long runs that survive: a job that saves itself to a file, and resumes from it.

mod file;
mod question;

use std::path::Path;
use std::time::{Duration, Instant};

use tetra_core::count::{Job, Key, Run, Tally};

pub use file::Saved;
pub use question::{Question, Way};

use crate::failure::{Failure, Result, note, refuse};
use crate::progress;

/// The wait before the first save of progress. It doubles after each, up to [`LONGEST_WAIT`].
const FIRST_WAIT: Duration = Duration::from_millis(100);
/// The most work that a kill can lose, beside the slice in hand.
const LONGEST_WAIT: Duration = Duration::from_secs(10);

/// Runs the `jobs` of `way` to their ends from wherever the file at `path` left off, and returns all
/// the tallies of each.
pub fn run(
    path: &Path,
    question: &Question,
    way: Way,
    jobs: Vec<Job>,
) -> Result<Vec<Vec<(Key, Tally)>>> {
    let (name, fresh) = (path.display(), Saved::start(question, way, jobs[0].shard()));
    let (mut saved, is_resumed) = match Saved::read(path)? {
        None => {
            // Saving at once shows a bad path before any work is at stake.
            fresh.write(path)?;
            (fresh, false)
        }
        Some(saved) if saved.describe() != fresh.describe() => {
            let (theirs, ours) = (saved.describe(), fresh.describe());
            return refuse(format!("{name} is from another job, {theirs}, not {ours}"));
        }
        Some(saved) => (saved, true),
    };
    let runs = jobs.into_iter().zip(&saved.passes).map(|(job, pass)| {
        Run::resume(job, pass.position.clone())
            .map_err(|error| Failure::BadInput(format!("{name}: {error}")))
    });
    let runs = runs.collect::<Result<Vec<_>>>()?;
    if is_resumed && !saved.is_finished() {
        let done: f64 = runs.iter().map(Run::cost_done).sum();
        let all: f64 = runs.iter().map(|run| run.job().cost()).sum();
        let percent = 100.0 * done / all.max(1.0);
        note(&format!("resuming from {name}, {percent:.1}% done"));
    }
    for (pass, run) in runs.into_iter().enumerate() {
        if !saved.passes[pass].finished {
            finish_pass(path, &mut saved, pass, run)?;
        }
    }
    Ok(saved.into_tallies())
}

fn finish_pass(path: &Path, saved: &mut Saved, pass: usize, mut run: Run) -> Result<()> {
    let (mut last_save, mut wait) = (Instant::now(), FIRST_WAIT);
    progress::drive(&mut run, |run, budget| {
        saved.passes[pass].rows.extend(run.advance_tallies(budget));
        if last_save.elapsed() >= wait && !run.is_done() {
            saved.passes[pass].position = run.position().clone();
            saved.write(path)?;
            (last_save, wait) = (Instant::now(), LONGEST_WAIT.min(2 * wait));
        }
        Ok(())
    })?;
    let pass = &mut saved.passes[pass];
    (pass.position, pass.finished) = (run.position().clone(), true);
    saved.write(path)
}
