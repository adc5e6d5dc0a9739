//! The tour's words and buttons, and the keys that turn its steps.

use std::cell::Cell;

use tetra_figures::guide::Step;
use tetra_page::history::Change;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, KeyboardEvent};

use crate::dom::{self, Build, el};
use crate::markup::{html, plain};
use crate::page::Page;

/// What has its own use for the arrow keys, and what has if the user came to it by Tab.
const FIELDS: &str = "input, select, textarea, dialog";
const FIGURES: &str = "#figure, #sheet, .scrolls";

/// Lets the arrow keys, and a presenter's clicker, turn the steps.
pub fn mount(page: &'static Page) {
    let is_tabbing = dom::keep(Cell::new(false));
    dom::listen(&dom::document(), "pointerdown", |_: Event| {
        is_tabbing.set(false)
    });
    let turn = move |event: KeyboardEvent| {
        let by = match event.key().as_str() {
            "ArrowRight" | "PageDown" => 1,
            "ArrowLeft" | "PageUp" => -1,
            key => return is_tabbing.set(is_tabbing.get() || key == "Tab"),
        };
        let target = event.target().and_then(|it| it.dyn_into::<Element>().ok());
        let is_in = |selector| {
            (target.as_ref()).is_some_and(|it| matches!(it.closest(selector), Ok(Some(_))))
        };
        let is_taken = is_in(FIELDS) || (is_tabbing.get() && is_in(FIGURES));
        let is_chord = event.shift_key() || event.ctrl_key() || event.alt_key() || event.meta_key();
        let Some(step) = Step::of(&page.spec()).filter(|_| !is_taken && !is_chord) else {
            return;
        };
        event.prevent_default();
        event.stop_propagation();
        if let Some(next) = step.turned(by) {
            page.navigate(page.carry(next.spec()), Change::Step);
        }
    };
    // It hears a key on its way down, before the figure does.
    let turn = Box::new(move |event: JsValue| turn(event.unchecked_into()));
    dom::add_listener(&dom::document(), "keydown", true, turn);
}

/// Shows the step that the page is on, or hides the tour.
pub fn show(page: &'static Page) {
    let (spec, href) = (page.spec(), |step: Step| page.href(step.spec()));
    let step = Step::of(&spec);
    dom::by_id("start-tour").attr("href", &href(Step::FIRST));
    dom::body().class_if("touring", step.is_some());
    dom::by_id("tour").shown(step.is_some());
    let Some(step) = step else { return };

    let title = dom::by_id("tour-title").attr("href", &href(step));
    // A screen reader says the words whenever they are written.
    if title.text_content() != Some(plain(step.title())) {
        title.text(&plain(step.title()));
        dom::by_id("tour-text").set_inner_html(&html(step.text()));
    }
    let (back, on) = (step.turned(-1).map(href), step.turned(1).map(href));
    let leave = page.href_off_tour(spec);
    dom::by_id("tour-back").attr_if("href", back.as_deref());
    dom::by_id("tour-on")
        .text(if on.is_some() { "Continue" } else { "Finish" })
        .attr("href", on.as_ref().unwrap_or(&leave));
    dom::by_id("tour-leave").attr("href", &leave);
    let links = dom::by_id("tour-steps").resize(Step::all().len(), || el("a"));
    for (other, link) in Step::all().zip(links) {
        link.text(&other.number().to_string())
            .attr("href", &href(other))
            .attr("title", &plain(other.title()))
            .attr_if("aria-current", (other == step).then_some("step"));
    }
}
