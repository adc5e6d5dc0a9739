//! A progress bar with the time left, drawn only on a terminal.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tetra_core::count::{Counts, Job, Key, Method, Request, Run};

use crate::failure::Result;

/// How long one slice of work should take: short enough for a lively bar, and long enough that
/// threads seldom wait for one another.
const SLICE: Duration = Duration::from_millis(500);

/// Runs `run` to its end under a progress bar. `after_slice` gets each slice's finished counts.
pub fn drive(
    run: &mut Run,
    mut after_slice: impl FnMut(&Run, Vec<(Key, Counts)>) -> Result<()>,
) -> Result<()> {
    let style =
        ProgressStyle::with_template("{wide_bar} {percent:>3}%  {elapsed} gone, {eta} left");
    let bar = ProgressBar::new(run.job().cost() as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_position(run.cost_done() as u64)
        .with_finish(ProgressFinish::AndClear);
    bar.reset_eta();
    let mut budget = 5e7 * rayon::current_num_threads() as f64;
    while !run.is_done() {
        let start = Instant::now();
        let finished = run.advance(budget)?;
        budget *= SLICE.div_duration_f64(start.elapsed()).clamp(0.25, 4.0);
        after_slice(run, finished)?;
        bar.set_position(run.cost_done() as u64);
    }
    Ok(())
}

/// Like [`tetra_core::count::count`], with a progress bar.
pub fn count(request: &Request) -> Result<Vec<(Key, Counts)>> {
    let mut rows = Vec::new();
    drive(
        &mut Run::new(Job::new(request.clone(), Method::Fast)?),
        |_, finished| {
            rows.extend(finished);
            Ok(())
        },
    )?;
    rows.sort_unstable_by_key(|row| row.0);
    Ok(rows)
}
