//! Gets the counts that the figure needs: from the atlas where it has them, else from the engine.

mod atlas;
mod engine;
mod job;

use std::cell::{Cell, RefCell};

use futures_channel::oneshot;
use gloo_timers::callback::Timeout;
use tetra_core::count::Request;
use tetra_figures::numbers::grouped;
use tetra_figures::{Need, Source, Spec, Store};

use crate::app::{App, Change};
use crate::status;
use atlas::Shelf;
use engine::Engine;
pub use engine::expected_threads;
use job::{Job, Purpose};

/// During a drag, the needs are looked at this often at most.
const MOTION_MS: u32 = 120;

/// What the page is doing about the counts.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Phase {
    /// It has them all.
    #[default]
    Idle,
    /// It is fetching parts of the atlas, or has yet to decide.
    Loading,
    /// The engine is at work.
    Counting {
        fraction: Option<f64>,
        seconds_left: Option<f64>,
    },
    /// The job is long, and waits for the user's word.
    Asking { seconds: f64 },
    /// The user stopped the job.
    Cancelled,
    /// The job could not be done.
    Failed { message: String },
}

impl Phase {
    /// Whether it will end without the user.
    pub fn is_busy(&self) -> bool {
        matches!(self, Self::Loading | Self::Counting { .. })
    }

    /// The value of `<body data-job>`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Idle => "idle",
            Self::Loading => "loading",
            Self::Counting { .. } => "counting",
            Self::Asking { .. } => "asking",
            Self::Cancelled => "cancelled",
            Self::Failed { .. } => "failed",
        }
    }
}

type Waiter = (Vec<Spec>, oneshot::Sender<Result<(), String>>);

/// The counts that the page holds, and the work of getting more.
#[derive(Default)]
pub struct Supply {
    /// Everything fetched or counted since the page opened.
    kept: RefCell<Store>,
    /// What has been counted since `live=1` was turned on.
    fresh: RefCell<Store>,
    live: Cell<bool>,
    needs: RefCell<Vec<Need>>,
    phase: RefCell<Phase>,
    shelf: Shelf,
    engine: RefCell<Option<Engine>>,
    job: RefCell<Option<Job>>,
    jobs_started: Cell<u32>,
    delay: RefCell<Option<Timeout>>,
    waiters: RefCell<Vec<Waiter>>,
}

impl Supply {
    /// The store that the figure is drawn from.
    pub fn store(&self) -> &RefCell<Store> {
        if self.live.get() {
            &self.fresh
        } else {
            &self.kept
        }
    }

    /// What is being done now.
    pub fn phase(&self) -> Phase {
        self.phase.borrow().clone()
    }
}

/// Notes a new spec. If it needs other counts than the last one, the old job is cancelled.
pub fn follow(app: &'static App, change: Change) {
    let supply = &app.supply;
    let live = app.spec().toggle("live");
    let switched = supply.live.replace(live) != live;
    if switched {
        supply.fresh.take();
    }
    if !switched && *supply.needs.borrow() == needs(app) {
        return;
    }
    job::stop(app);
    if change == Change::Motion && !app.controls.player.is_playing() {
        set_phase(app, Phase::Loading);
        supply
            .delay
            .borrow_mut()
            .get_or_insert_with(|| Timeout::new(MOTION_MS, move || advance(app)));
    } else {
        advance(app);
    }
}

/// Waits until the store holds all that `specs` need, as well as what the page's figure needs.
pub async fn prepare(app: &'static App, specs: Vec<Spec>) -> Result<(), String> {
    let (sender, receiver) = oneshot::channel();
    app.supply.waiters.borrow_mut().push((specs, sender));
    job::stop(app);
    advance(app);
    receiver
        .await
        .unwrap_or_else(|_| Err("The count was cancelled.".into()))
}

/// Counts `request` again, and says whether the result agrees with what the page held.
pub fn recount(app: &'static App, request: Request) {
    job::start(app, vec![request], Purpose::Recount);
}

/// Stops the job, or declines it. What it has finished is kept.
pub fn cancel(app: &'static App) {
    app.controls.player.stop();
    match job::stop(app) {
        Some(Purpose::Recount) => advance(app),
        _ => set_phase(app, Phase::Cancelled),
    }
}

/// Starts the job that waits for the user's word, or that failed or was cancelled.
pub fn proceed(app: &'static App) {
    let confirmed = matches!(app.supply.phase(), Phase::Asking { .. });
    if !job::restart(app, confirmed) {
        advance(app);
    }
}

/// How many of the figure's numbers came from where, in a few words.
pub fn provenance(app: &App) -> String {
    let tally = app.with_store(|store| store.provenance(&app.supply.needs.borrow()));
    let words = |&(source, count): &(Source, u64)| {
        format!(
            "{} {} {}",
            grouped(count),
            if count == 1 { "value" } else { "values" },
            source.phrase()
        )
    };
    let sources = tally.iter().map(words).collect::<Vec<_>>().join(" · ");
    match app.supply.phase() {
        Phase::Idle if tally.is_empty() => "Computed in this page".into(),
        Phase::Loading if tally.is_empty() => "Loading…".into(),
        _ if tally.is_empty() => "Nothing counted yet".into(),
        phase if phase.is_busy() || phase == Phase::Idle => sources,
        _ => format!("Incomplete: {sources}"),
    }
}

fn needs(app: &App) -> Vec<Need> {
    let waiters = app.supply.waiters.borrow();
    let spec = app.spec();
    let specs = std::iter::once(&spec).chain(waiters.iter().flat_map(|(specs, _)| specs));
    app.with_store(|store| specs.flat_map(|spec| spec.needs(store)).collect())
}

/// Takes the next step towards a complete figure. Each step ends by coming back here.
fn advance(app: &'static App) {
    let supply = &app.supply;
    supply.delay.take();
    let needs = needs(app);
    supply.needs.replace(needs.clone());
    let (needs, refused): (Vec<_>, Vec<_>) = needs
        .into_iter()
        .partition(|need| need.request.validate().is_ok());
    if let Some(Err(error)) = refused
        .iter()
        .find(|need| !need.optional)
        .map(|need| need.request.validate())
    {
        return fail(app, format!("This cannot be counted: {error}."));
    }
    let lack = |need: Need| {
        Some(Need {
            request: app.with_store(|store| store.missing(&need))?,
            ..need
        })
    };
    let lacking: Vec<_> = needs.into_iter().filter_map(lack).collect();
    if !supply.live.get() && atlas::fetch(app, &lacking) {
        return set_phase(app, Phase::Loading);
    }
    let mut requests: Vec<_> = lacking
        .into_iter()
        .filter(Need::is_worth_counting)
        .map(|need| need.request)
        .collect();
    requests.dedup();
    if requests.is_empty() {
        set_phase(app, Phase::Idle);
    } else {
        job::start(app, requests, Purpose::Figure);
    }
}

fn fail(app: &'static App, message: String) {
    set_phase(app, Phase::Failed { message });
}

fn set_phase(app: &'static App, phase: Phase) {
    let outcome = match &phase {
        Phase::Idle => Some(Ok(())),
        Phase::Cancelled => Some(Err("The count was cancelled.".to_owned())),
        Phase::Failed { message } => Some(Err(message.clone())),
        _ => None,
    };
    let changed = app.supply.phase.replace(phase.clone()).name() != phase.name();
    if let Some(outcome) = outcome {
        for (_, waiter) in app.supply.waiters.take() {
            drop(waiter.send(outcome.clone()));
        }
    }
    status::show_job(app);
    if changed && !phase.is_busy() {
        app.redraw();
    }
    app.publish_state();
}
