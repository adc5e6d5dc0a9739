//! The figure alone: on the whole screen where the browser allows it, else in the whole window.

use std::cell::Cell;

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Event, KeyboardEvent};

use super::surface::Surface;
use crate::dom::{self, Build};
use crate::message::Message;

// web-sys drops the promises, which tell when the change is over.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["document", "documentElement"], js_name = requestFullscreen)]
    fn enter() -> Result<Promise, JsValue>;
    #[wasm_bindgen(catch, js_namespace = document, js_name = exitFullscreen)]
    fn leave() -> Result<Promise, JsValue>;
}

/// The button, and the ways out.
pub struct FullScreen {
    surface: &'static Surface,
    is_on: Cell<bool>,
    /// How many requests the browser has yet to answer.
    awaited: Cell<u32>,
}

impl FullScreen {
    pub fn mount(surface: &'static Surface) -> &'static Self {
        let this = dom::keep(Self {
            surface,
            is_on: Cell::new(false),
            awaited: Cell::new(0),
        });
        dom::by_id("full-screen").on("click", |_: Event| this.turn(!this.is_on.get()));
        dom::listen(&dom::document(), "keydown", |event: KeyboardEvent| {
            if event.key() == "Escape" {
                this.turn(false);
            }
        });
        dom::listen(&dom::document(), "fullscreenchange", |_: Event| {
            if dom::document().fullscreen_element().is_none() {
                this.turn(false);
            }
        });
        this
    }

    pub fn is_changing(&self) -> bool {
        self.awaited.get() > 0
    }

    fn turn(&'static self, on: bool) {
        if self.is_on.replace(on) == on {
            return;
        }
        dom::body().class_if("alone", on);
        let button = dom::by_id("full-screen").text(if on {
            "Exit full screen"
        } else {
            "Full screen"
        });
        match on {
            true => self.surface.focus(),
            false => button.focus(),
        }
        // If the browser lacks the call or refuses it, the style alone fills the window.
        if let Ok(answer) = if on { enter() } else { leave() } {
            self.awaited.set(self.awaited.get() + 1);
            spawn_local(async move {
                drop(JsFuture::from(answer).await);
                self.awaited.set(self.awaited.get() - 1);
                self.surface.page.send(Message::Resize);
            });
        }
        self.surface.page.send(Message::Resize);
    }
}
