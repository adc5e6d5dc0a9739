//! Keeps the spec and the address's fragment in step, both ways.

use std::cell::{Cell, RefCell};

use gloo_timers::callback::Timeout;
use tetra_figures::{Spec, SpecError};
use wasm_bindgen::JsValue;

use crate::app::{App, Change};
use crate::dom;
use crate::notices::{self, Topic};

/// Browsers limit how often the history may change, so motion is recorded once it pauses.
const SETTLE_MS: u32 = 200;

/// What has been, and has still to be, written to the history.
#[derive(Default)]
pub struct Address {
    pending: RefCell<Option<Timeout>>,
    /// Whether motion made the current entry. More motion then replaces it.
    made_by_motion: Cell<bool>,
}

/// Follows the address from now on, starting with its present value.
pub fn mount(app: &'static App) {
    dom::listen(&dom::window(), "hashchange", move |_: web_sys::Event| {
        follow(app, false)
    });
    follow(app, true);
}

fn fragment() -> String {
    let hash = dom::window().location().hash().unwrap_or_default();
    hash.strip_prefix('#').unwrap_or(&hash).to_owned()
}

fn follow(app: &'static App, is_first: bool) {
    let fragment = fragment();
    match format!("#{fragment}").parse::<Spec>() {
        Ok(spec) => app.navigate(spec, Change::Link),
        Err(error) => {
            app.address.pending.take();
            app.controls.player.stop();
            if is_first {
                app.navigate(salvage(&fragment), Change::Link);
            }
            notices::show(app, Topic::Link, &format!("This link has a bad {error}"));
            app.publish_state();
        }
    }
}

/// The figure that a mangled fragment names once its bad keys are left out.
fn salvage(fragment: &str) -> Spec {
    let mut pairs: Vec<_> = fragment.split('&').collect();
    loop {
        let bad = match format!("#{}", pairs.join("&")).parse() {
            Ok(spec) => return spec,
            Err(SpecError { key, .. }) => key,
        };
        let blamed = pairs
            .iter()
            .rposition(|pair| pair.split('=').next() == Some(&bad));
        match blamed.or(pairs.len().checked_sub(1)) {
            Some(index) => pairs.remove(index),
            None => return Spec::default(),
        };
    }
}

impl Address {
    /// Whether the figure is in motion, and the address has yet to catch up.
    pub fn is_behind(&self) -> bool {
        self.pending.borrow().is_some()
    }

    /// Notes that the page is about to show `spec`.
    pub fn record(&'static self, app: &'static App, spec: &Spec, change: Change) {
        let was_behind = self.pending.take().is_some();
        match change {
            Change::Link => self.made_by_motion.set(false),
            Change::Step => {
                if was_behind {
                    self.write(&app.spec(), true);
                }
                self.write(spec, false);
            }
            Change::Motion => {
                let settle = move || {
                    self.pending.take();
                    self.write(&app.spec(), true);
                    app.redraw();
                };
                self.pending.replace(Some(Timeout::new(SETTLE_MS, settle)));
            }
        }
    }

    fn write(&self, spec: &Spec, by_motion: bool) {
        let (new, Ok(history)) = (spec.to_string(), dom::window().history()) else {
            return;
        };
        if new == fragment() {
            return;
        }
        let url = format!("#{new}");
        let continues = self.made_by_motion.replace(by_motion) && by_motion;
        // A frame shares its history with the slides around it, and must not add to it.
        let written = if continues || spec.toggle("embed") {
            history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
        } else {
            history.push_state_with_url(&JsValue::NULL, "", Some(&url))
        };
        // Some sandboxes forbid this. The figure works without it.
        drop(written);
    }
}
