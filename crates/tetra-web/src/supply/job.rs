//! The one job that the engine has, from its command to its last event.

use tetra_core::count::{Counts, Key, Request};
use tetra_engine::protocol::{Command, Event, JobId};
use tetra_figures::Source;

use super::{Engine, Phase, advance, fail, set_phase};
use crate::app::App;
use crate::dom::{self, Build};
use crate::status;

/// A job estimated at more seconds than this waits for a click.
const PATIENCE: f64 = 30.0;

/// Why a job was started.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The figure needs it.
    Figure,
    /// The user wants to check a number.
    Recount,
}

/// A job that is running, or that waits to be run again.
pub struct Job {
    id: JobId,
    requests: Vec<Request>,
    purpose: Purpose,
    /// For a recount: what has been found so far.
    findings: Vec<Finding>,
}

/// One recounted key, and whether it agrees with what the page held, if it held anything.
struct Finding {
    key: Key,
    t: u128,
    agrees: Option<bool>,
}

/// Starts a job in place of any other.
pub fn start(app: &'static App, requests: Vec<Request>, purpose: Purpose) {
    send(app, requests, purpose, Some(PATIENCE));
}

/// Sends the waiting job again, with no limit on its time if it is `confirmed`.
/// Returns false if there is none that could go on as it was.
pub fn restart(app: &'static App, confirmed: bool) -> bool {
    match app.supply.job.take() {
        Some(job) if confirmed => send(app, job.requests, job.purpose, None),
        Some(job) if job.purpose == Purpose::Recount => start(app, job.requests, job.purpose),
        _ => return false,
    }
    true
}

/// Cancels the job, if there is one, and says what it was for.
pub fn stop(app: &App) -> Option<Purpose> {
    let job = app.supply.job.take()?;
    if let Some(engine) = &*app.supply.engine.borrow() {
        engine.send(Command::Cancel { job: job.id });
    }
    Some(job.purpose)
}

fn send(app: &'static App, requests: Vec<Request>, purpose: Purpose, patience: Option<f64>) {
    let supply = &app.supply;
    let id = supply.jobs_started.get() + 1;
    supply.jobs_started.set(id);
    supply.delay.take();
    supply.job.replace(Some(Job {
        id,
        requests: requests.clone(),
        purpose,
        findings: Vec::new(),
    }));
    let Ok(engine) = supply
        .engine
        .take()
        .map_or_else(|| Engine::start(move |event| receive(app, event)), Ok)
    else {
        return fail(
            app,
            "This browser does not let the page start a worker, so it cannot count.".into(),
        );
    };
    engine.send(Command::Count {
        job: id,
        requests,
        patience,
    });
    supply.engine.replace(Some(engine));
    set_phase(
        app,
        Phase::Counting {
            fraction: None,
            seconds_left: None,
        },
    );
}

fn receive(app: &'static App, event: Event) {
    let supply = &app.supply;
    let current = supply.job.borrow().as_ref().map(|job| job.id);
    let is_current = |id| current == Some(id);
    match event {
        Event::Ready { threads, pool } => status::show_threads(threads, pool),
        Event::Progress {
            job,
            results,
            fraction,
            seconds_left,
        } if is_current(job) => {
            keep(app, results);
            set_phase(
                app,
                Phase::Counting {
                    fraction: Some(fraction),
                    seconds_left,
                },
            );
        }
        Event::Done { job, seconds } if is_current(job) => {
            if let Some(job) = supply
                .job
                .take()
                .filter(|job| job.purpose == Purpose::Recount)
            {
                dom::by_id("verdict").text(&verdict(&job.findings, seconds));
            }
            advance(app);
        }
        Event::TooLong { job, seconds } if is_current(job) => {
            set_phase(app, Phase::Asking { seconds })
        }
        Event::Failed { job, message } if job.is_none_or(is_current) => {
            fail(app, format!("The count failed: {message}."));
        }
        Event::Crashed { message } => {
            supply.engine.take();
            if matches!(supply.phase(), Phase::Counting { .. }) {
                fail(
                    app,
                    format!(
                        "The counting engine stopped: {message}. What it had finished is kept."
                    ),
                );
            }
        }
        // Whatever an old job still had to say.
        _ => {}
    }
}

fn keep(app: &'static App, results: Vec<(Key, Counts)>) {
    if results.is_empty() {
        return;
    }
    let mut store = app.supply.store().borrow_mut();
    let mut job = app.supply.job.borrow_mut();
    let mut recount = job.as_mut().filter(|job| job.purpose == Purpose::Recount);
    for (key, counts) in results {
        let was_held = store.t(key).is_some();
        let agrees = store.insert(key, counts, Source::Live);
        if let Some(job) = &mut recount {
            job.findings.push(Finding {
                key,
                t: counts.t(),
                agrees: was_held.then_some(agrees),
            });
        }
    }
    app.redraw_soon();
}

fn verdict(findings: &[Finding], seconds: f64) -> String {
    if let Some(Finding { key, t, .. }) = findings.iter().find(|found| found.agrees == Some(false))
    {
        return format!(
            "The recount DISAGREES at {key}, where it gives t = {t}. The figure now shows the recount."
        );
    }
    let what = match findings {
        [Finding { key, t, .. }] => format!("{key} in {seconds:.2} s: t = {t}"),
        _ => format!("{} entries in {seconds:.2} s", findings.len()),
    };
    let compared = findings.iter().any(|found| found.agrees.is_some());
    format!(
        "Recounted {what}{}.",
        if compared { ", the same as before" } else { "" }
    )
}
