//! Reads and writes the address, and times the pause after which motion is recorded in it.

use std::cell::RefCell;

use gloo_timers::callback::Timeout;
use tetra_page::history::{Entry, SETTLE_MS};
use tetra_page::link;
use wasm_bindgen::JsValue;

use crate::dom;
use crate::message::Message;
use crate::page::Page;

/// The attribute of an offline page's body that holds the keys of its figure.
pub const SAVED: &str = "data-saved";

/// The timer for the pause.
pub struct Address {
    page: &'static Page,
    pause: RefCell<Option<Timeout>>,
}

impl Address {
    /// Reports changes of the address from now on.
    pub fn mount(page: &'static Page) -> Self {
        dom::listen(&dom::window(), "hashchange", move |_: web_sys::Event| {
            page.send(Message::Follow)
        });
        Self {
            page,
            pause: RefCell::default(),
        }
    }

    /// Starts the wait for a pause afresh, or gives it up if the figure is not `in_motion`.
    pub fn await_pause(&self, in_motion: bool) {
        let page = self.page;
        let timer = || Timeout::new(SETTLE_MS, move || page.send(Message::Settle));
        self.pause.replace(in_motion.then(timer));
    }
}

/// The address's `?query` and `#fragment`, each with its mark or else empty. An offline page adds
/// the keys of its own figure.
pub fn read() -> (String, String) {
    let location = dom::window().location();
    let query = location.search().unwrap_or_default();
    let fragment = location.hash().unwrap_or_default();
    match dom::body().get_attribute(SAVED) {
        Some(saved) => (link::over_saved(&saved, &query, &fragment), fragment),
        None => (query, fragment),
    }
}

/// Writes to the history. Some sandboxes forbid that, and the figure works without it.
pub fn write(entry: Entry) {
    let Ok(history) = dom::window().history() else {
        return;
    };
    let url = |fragment| Some(format!("#{fragment}"));
    drop(match entry {
        Entry::Push(new) => history.push_state_with_url(&JsValue::NULL, "", url(new).as_deref()),
        Entry::Replace(new) => {
            history.replace_state_with_url(&JsValue::NULL, "", url(new).as_deref())
        }
    });
}
