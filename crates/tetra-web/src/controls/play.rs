//! Play: runs one key through its values, waiting for counts where it must.

use std::cell::{Cell, RefCell};

use tetra_figures::{Kind, Param, Spec};
use web_sys::Element;

use crate::app::{App, Change};
use crate::dom::{self, Build};

/// The figures make their frames for 25 a second.
const FRAME_MS: f64 = 40.0;
/// For those who ask for less motion, Play shows this many stills, each for so long.
const STILLS: f64 = 4.0;
const STILL_MS: f64 = 800.0;

/// The animation that is playing or paused.
#[derive(Default)]
pub struct Player {
    reel: RefCell<Option<Reel>>,
    /// The button of the key that is playing.
    button: RefCell<Option<Element>>,
    /// Goes up at each stop, which tells a tick in flight that it is out of date.
    run: Cell<u32>,
}

struct Reel {
    param: &'static Param,
    values: Vec<String>,
    /// An index into `values`, with a fraction.
    position: f64,
    /// The spec that the reel last showed. Any other means that the user has moved on.
    showing: Spec,
}

/// The Play button of `param`.
pub fn button(app: &'static App, param: &'static Param) -> Element {
    let button = dom::el("button.play").attr("type", "button").text("Play");
    let pressed = button.clone();
    button.on("click", move |_: web_sys::Event| {
        let player = &app.controls.player;
        if player.is_playing() {
            return player.stop();
        }
        let spec = app.spec();
        let paused = player
            .reel
            .take()
            .filter(|reel| reel.showing == spec && reel.param.name == param.name);
        player
            .reel
            .replace(paused.or_else(|| Reel::new(param, spec)));
        player
            .button
            .replace(Some(pressed.text("Pause").class_if("playing", true)));
        tick(app, player.run.get(), dom::now());
    })
}

impl Player {
    /// Whether an animation is running.
    pub fn is_playing(&self) -> bool {
        self.button.borrow().is_some()
    }

    /// Pauses the animation, if there is one.
    pub fn stop(&self) {
        if let Some(button) = self.button.take() {
            button.text("Play").class_if("playing", false);
            self.run.set(self.run.get() + 1);
        }
    }
}

impl Reel {
    /// A reel that starts at the key's present value, unless that is its last.
    fn new(param: &'static Param, spec: Spec) -> Option<Self> {
        let values: Vec<_> = spec
            .frames(param.name)
            .iter()
            .map(|frame| frame.text(param.name).to_owned())
            .collect();
        let last = values.len().checked_sub(1)?;
        let now = spec.shown(param.name).parse::<f64>().ok();
        let reached = values
            .iter()
            .position(|value| now.is_some_and(|now| value.parse().is_ok_and(|x: f64| x >= now)));
        let position = reached.filter(|&index| index < last).unwrap_or(0) as f64;
        Some(Self {
            param,
            values,
            position,
            showing: spec,
        })
    }

    fn last(&self) -> f64 {
        (self.values.len() - 1) as f64
    }

    /// The value at the present position. A continuous key moves between its frames too.
    fn value(&self, reduced_motion: bool) -> String {
        let stride = self.last() / STILLS;
        let at = if reduced_motion && self.position < self.last() {
            (self.position / stride).floor() * stride
        } else {
            self.position
        };
        let (before, after) = (
            &self.values[at as usize],
            &self.values[at.ceil().min(self.last()) as usize],
        );
        match (self.param.kind, before.parse::<f64>(), after.parse::<f64>()) {
            (Kind::Number { step, .. }, Ok(a), Ok(b)) if step != 1.0 => {
                (((a + (b - a) * at.fract()) * 1e4).round() / 1e4).to_string()
            }
            _ => before.clone(),
        }
    }
}

fn tick(app: &'static App, run: u32, then: f64) {
    let (player, now) = (&app.controls.player, dom::now());
    if player.run.get() != run {
        return;
    }
    let Some(mut reel) = player.reel.take() else {
        return player.stop();
    };
    if app.supply.phase() == crate::supply::Phase::Idle {
        let reduced = dom::media("(prefers-reduced-motion: reduce)");
        let frames_per_ms = if reduced {
            reel.last() / STILLS / STILL_MS
        } else {
            1.0 / FRAME_MS
        };
        // A slow machine plays slowly, and does not leap.
        reel.position = (reel.position + (now - then).min(100.0) * frames_per_ms).min(reel.last());
        let value = reel.value(reduced);
        let unchanged = app.spec().text(reel.param.name) == value;
        let shown = unchanged || app.edit(reel.param.name, &value, Change::Motion).is_ok();
        if !shown || reel.position >= reel.last() {
            player.stop();
            return app.publish_state();
        }
        reel.showing = app.spec();
    }
    player.reel.replace(Some(reel));
    dom::next_frame(move || tick(app, run, now));
}
