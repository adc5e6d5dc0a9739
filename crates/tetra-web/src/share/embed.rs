//! Good manners inside someone else's slides.

use tetra_figures::keys::EMBED;

use web_sys::{Event, KeyboardEvent, Window};

use super::links;
use crate::dom::{self, Build, el};
use crate::message::Message;
use crate::page::Page;

/// Keys that turn slides, with their legacy codes. Remote controls send the first two.
const DECK_KEYS: [(&str, u32); 7] = [
    ("PageUp", 33),
    ("PageDown", 34),
    ("ArrowLeft", 37),
    ("ArrowUp", 38),
    ("ArrowRight", 39),
    ("ArrowDown", 40),
    (" ", 32),
];

/// Adds the link to the full page, and leaves the keyboard to the deck.
pub fn mount(page: &'static Page) {
    let link = el("a")
        .attr("id", "full-page")
        .attr("target", "_blank")
        .attr("rel", "noopener");
    dom::by_id("share").child(link.text("Open in Tetra"));

    // A frame that is out of sight hears of no change of size until it is printed.
    dom::listen(&dom::window(), "beforeprint", move |_: Event| {
        if deck(page).is_some() {
            page.send(Message::Resize);
            page.send(Message::Draw);
        }
    });

    // A frame that takes the focus swallows the deck's keys. A click need not give it the focus,
    // and a slider, which must have it while it is dragged, gives it back.
    let window = dom::window();
    dom::listen(&window, "mousedown", move |event: Event| {
        if deck(page).is_some() && dom::hit(&event, "input, select").is_none() {
            event.prevent_default();
        }
    });
    dom::listen(&window, "pointerup", move |event: Event| {
        if dom::hit(&event, "input[type=text], select").is_none() {
            hand_back(page);
        }
    });
    // A field gives it back too, unless its value was refused. By now that is known, and the deck
    // does not hear the press.
    dom::listen(&window, "keyup", move |event: KeyboardEvent| {
        let is_done = match event.key().as_str() {
            "Enter" => dom::hit(&event, "input:not([aria-invalid]), select").is_some(),
            key => key == "Escape",
        };
        if is_done {
            hand_back(page);
        }
    });
    // Tab can still bring the focus here. A remote control's keys, and any that the figure has no
    // use for, then go on to the deck, in the words of reveal.js, which Quarto uses too.
    dom::listen(&window, "keydown", move |event: KeyboardEvent| {
        let is_ours = !event.key().starts_with("Page")
            && (event.default_prevented() || dom::hit(&event, "input, select, button").is_some());
        let code = DECK_KEYS
            .iter()
            .find(|(key, _)| *key == event.key() && !is_ours);
        if let (Some(deck), Some((_, code))) = (deck(page), code) {
            let message = format!(r#"{{"method":"triggerKey","args":[{code}]}}"#);
            drop(deck.post_message(&message.into(), "*"));
        }
    });
}

/// Suits the link and the colour scheme to the figure on show, once that is at rest.
pub fn show(page: &Page) {
    let spec = page.spec();
    if page.is_in_motion() {
        return;
    }
    if spec.get(EMBED) {
        dom::by_id("full-page").attr("href", &links::address(&spec, false));
    }
    let scheme = deck(page).and(links::color_scheme(&spec));
    dom::root().attr_if("style", scheme);
}

/// Gives the keyboard to the deck, if there is one.
fn hand_back(page: &Page) {
    if let Some(deck) = deck(page) {
        drop(deck.focus());
    }
}

/// The window around this one, if this is an embed in a frame.
fn deck(page: &Page) -> Option<Window> {
    let window = dom::window();
    window
        .parent()
        .ok()?
        .filter(|parent| *parent != window && page.spec().get(EMBED))
}
