//! One export at a time, and the message at the top of the window that reports on it.

use std::cell::Cell;

use gloo_timers::callback::Timeout;
use gloo_timers::future::TimeoutFuture;
use tetra_figures::Spec;
use tetra_figures::numbers::grouped;
use tetra_figures::plan::Goal;
use tetra_page::supply::{Message, Phase};
use wasm_bindgen::prelude::*;
use web_sys::Element;

use crate::dom::{self, Build, el};
use crate::page::Page;

const BRIEF_MS: u32 = 3000;
const POLL_MS: u32 = 50;

thread_local! {
    /// The number of the task that may speak. Any other has been cancelled.
    static CURRENT: Cell<u32> = const { Cell::new(0) };
}

/// Why a task ended without its result.
pub enum Stop {
    /// The user cancelled it, or started another.
    Cancelled,
    /// It failed, for this reason.
    Failed(String),
}

impl From<String> for Stop {
    fn from(reason: String) -> Self {
        Self::Failed(reason)
    }
}

impl From<&str> for Stop {
    fn from(reason: &str) -> Self {
        Self::Failed(reason.into())
    }
}

impl From<JsValue> for Stop {
    fn from(error: JsValue) -> Self {
        let thrown = error.dyn_ref().map(js_sys::Error::message);
        let message = thrown.map(String::from).or(error.as_string());
        Self::Failed(message.unwrap_or_else(|| "the browser refused".into()))
    }
}

/// A running export.
#[derive(Clone, Copy)]
pub struct Task {
    page: &'static Page,
    number: u32,
}

/// Adds the place for messages.
pub fn mount(page: &'static Page) {
    let text = el("span").attr("id", "toast-text").attr("role", "status");
    let button = dom::button("", || dismiss(page))
        .attr("id", "toast-button")
        .shown(false);
    dom::body().child(el("div").attr("id", "toast").extend([text, button]));
}

/// Cancels the running task and starts `work`. `goal` completes the sentence "Could not …".
pub fn start(
    page: &'static Page,
    goal: String,
    work: impl AsyncFnOnce(Task) -> Result<(), Stop> + 'static,
) {
    dismiss(page);
    let number = CURRENT.get();
    let task = Task { page, number };
    wasm_bindgen_futures::spawn_local(async move {
        let outcome = work(task).await;
        task.hold(Vec::new());
        if let Err(Stop::Failed(reason)) = outcome {
            let reason = reason.trim_end_matches('.');
            task.insist(&format!("Could not {goal}: {reason}."));
        }
    });
}

/// Ends the running task, which from now on wants no counts.
fn dismiss(page: &Page) {
    page.tell_supply(Message::Hold(Vec::new()));
    CURRENT.set(CURRENT.get() + 1);
    show("", None);
}

fn show(message: &str, button: Option<&str>) -> Element {
    dom::by_id("toast").class_if("open", !message.is_empty());
    dom::by_id("toast-button")
        .text(button.unwrap_or_default())
        .shown(button.is_some());
    dom::by_id("toast-text").text(message)
}

impl Task {
    fn is_current(self) -> bool {
        CURRENT.get() == self.number
    }

    /// Shows what is being done, with a Cancel button.
    pub fn report(self, message: &str) {
        if self.is_current() {
            show(message, Some("Cancel"));
        }
    }

    /// Shows the outcome for a moment.
    pub fn conclude(self, message: &str) {
        if self.is_current() {
            show(message, None);
            let fade = move || {
                if self.is_current() {
                    dismiss(self.page);
                }
            };
            Timeout::new(BRIEF_MS, fade).forget();
        }
    }

    /// Shows an outcome until the user dismisses it, and returns the element that holds it.
    pub fn insist(self, message: &str) -> Option<Element> {
        self.is_current().then(|| show(message, Some("Dismiss")))
    }

    /// Shows a warning in place of an outcome, and keeps it there when that would have gone.
    pub fn warn(self, message: &str) {
        if self.is_current() {
            dismiss(self.page);
            show(message, Some("Dismiss"));
        }
    }

    /// Lets the page draw and answer the user, and stops here if the task was cancelled.
    pub async fn pause(self, milliseconds: u32) -> Result<(), Stop> {
        TimeoutFuture::new(milliseconds).await;
        self.proceed()
    }

    /// Stops here if the task was cancelled.
    pub fn proceed(self) -> Result<(), Stop> {
        self.is_current().then_some(()).ok_or(Stop::Cancelled)
    }

    /// Has the counts of these figures got too, until the task ends or is cancelled.
    pub fn hold(self, figures: Vec<(Spec, Goal)>) {
        if self.is_current() {
            self.page.tell_supply(Message::Hold(figures));
        }
    }

    fn phase(self) -> Phase {
        self.page.state().supply.phase()
    }

    fn is_whole(self) -> bool {
        self.page.state().supply.is_whole()
    }

    /// Waits while the figure's counts are still arriving.
    pub async fn await_counts(self) -> Result<(), Stop> {
        let spec = self.page.spec();
        while self.phase().is_busy() || self.page.state().is_stale {
            self.report("Waiting for the count to finish…");
            self.pause(POLL_MS).await?;
            if self.page.spec() != spec {
                return Err("the figure changed while it was being counted".into());
            }
        }
        Ok(())
    }

    /// Waits until every figure that is held has a count or an estimate for all that it shows.
    pub async fn await_whole(self, message: &str) -> Result<(), Stop> {
        loop {
            match self.phase() {
                phase if !phase.is_busy() && self.is_whole() => return Ok(()),
                Phase::Cancelled => return Err("the count was cancelled".into()),
                Phase::Failed { message } => return Err(message.into()),
                _ => self.report(message),
            }
            self.pause(POLL_MS).await?;
        }
    }

    /// Hands the user a file of the current view, and says so if its counts are not all there.
    pub fn deliver(self, name: &str, media_type: &str, bytes: &[u8]) {
        if self.is_current() {
            dom::download(name, media_type, bytes);
            self.announce(&format!("Saved {name}"));
        }
    }

    /// Says what was `done` with the current view, and whether its counts were all there.
    pub fn announce(self, done: &str) {
        let estimated = self.page.figure().map_or(0, |figure| figure.estimated());
        if self.page.state().supply.has_gaps() {
            self.insist(&format!(
                "{done}, but the count is not finished, so some values are missing."
            ));
        } else if estimated > 0 {
            let count = grouped(estimated);
            self.conclude(&format!("{done}, with its estimates marked ({count})"));
        } else {
            self.conclude(done);
        }
    }
}
