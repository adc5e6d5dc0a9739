//! The keys of a focused figure.

use tetra_figures::draw::Point;
use tetra_figures::{Gesture, Readout};
use tetra_page::supply;
use web_sys::{Event, KeyboardEvent};

use super::readout;
use super::surface::{Cursor, Surface, ZOOM_STEP, centre};
use crate::dom::{self, Build};
use crate::message::Message;

/// An arrow key drags the figure by this many pixels.
const DRAG_PIXELS: f64 = 40.0;
/// Page Up and Page Down move the cursor by this many places.
const LEAP: i64 = 10;

/// Listens to keys on the figure.
pub fn mount(surface: &'static Surface) {
    let figure = dom::by_id("figure");
    figure.on("keydown", move |event: KeyboardEvent| {
        if !event.ctrl_key() && !event.meta_key() && !event.alt_key() && handle(surface, &event) {
            event.prevent_default();
        }
    });
    figure.on("focus", move |_: Event| {
        if dom::by_id("figure").matches(":focus-visible") == Ok(true) {
            step(surface, (0, 0));
        }
    });
    figure.on("blur", move |_: Event| {
        readout::move_to(surface, Cursor::Away);
    });
}

/// Acts on a key, and says whether it is one of the figure's.
fn handle(surface: &Surface, event: &KeyboardEvent) -> bool {
    let shown = readout::refresh(surface);
    let at = shown
        .as_ref()
        .map_or_else(centre, |shown| shown.mark.centre());
    let leap = |by: i64| step(surface, if event.shift_key() { (0, -by) } else { (by, 0) });
    match event.key().as_str() {
        "ArrowRight" => arrow(surface, event, (1, 0)),
        "ArrowLeft" => arrow(surface, event, (-1, 0)),
        "ArrowUp" => arrow(surface, event, (0, 1)),
        "ArrowDown" => arrow(surface, event, (0, -1)),
        "PageUp" => leap(-LEAP),
        "PageDown" => leap(LEAP),
        "Home" => leap(-i64::from(i32::MAX)),
        "End" => leap(i64::from(i32::MAX)),
        "+" | "=" => surface.zoom(at, ZOOM_STEP),
        "-" | "_" => surface.zoom(at, ZOOM_STEP.recip()),
        "0" => surface.perform(Gesture::Reset),
        "Enter" => shown.is_some() && surface.perform(Gesture::Click(at)),
        "r" | "R" => {
            if let Some(key) = shown.and_then(|shown| shown.key) {
                (surface.page).tell_supply(supply::Message::Recount(key.into()));
            }
            true
        }
        "Escape" => readout::move_to(surface, Cursor::Away).is_some(),
        _ => false,
    }
}

/// Moves the cursor or, with Shift or where there is no cursor, the figure.
fn arrow(surface: &Surface, event: &KeyboardEvent, (right, up): (i64, i64)) -> bool {
    if event.shift_key() || !step(surface, (right, up)) {
        // Looking to the right is dragging to the left.
        let by = Point::new(-right as f64, up as f64) * DRAG_PIXELS;
        surface.perform(Gesture::Drag {
            from: centre(),
            to: centre() + by,
        });
        return surface.movable.get();
    }
    true
}

/// Moves the cursor, and says whether the figure has one.
fn step(surface: &Surface, by: (i64, i64)) -> bool {
    let from = readout::refresh(surface);
    let page = surface.page;
    let next = page
        .figure()
        .and_then(|figure| page.with_store(|store| figure.step(store, from.as_ref(), by)));
    let Some(next) = next else { return false };
    reveal(&next);
    readout::speak(&next);
    page.send(Message::Pick(next.key));
    readout::move_to(surface, Cursor::Pinned(next));
    true
}

/// Scrolls a tall figure until the cursor is in sight.
fn reveal(readout: &Readout) {
    let figure = dom::by_id("figure");
    let lowest = readout.mark.bottom() - f64::from(figure.client_height());
    let top = f64::from(figure.scroll_top()).max(lowest);
    figure.scroll_to_with_x_and_y(0.0, top.min(readout.mark.y));
}
