//! The keys of a focused figure.

use tetra_figures::draw::Point;
use tetra_figures::{Gesture, Readout};
use web_sys::{Event, KeyboardEvent};

use super::readout::{self, Cursor};
use super::{ZOOM_STEP, centre, perform};
use crate::app::App;
use crate::dom::{self, Build};

/// An arrow key drags the figure by this many pixels.
const DRAG_PIXELS: f64 = 40.0;
/// Page Up and Page Down move the cursor by this many places.
const LEAP: i64 = 10;

/// Listens to keys on the figure.
pub fn mount(app: &'static App) {
    let figure = dom::by_id("figure");
    figure.on("keydown", move |event: KeyboardEvent| {
        if !event.ctrl_key() && !event.meta_key() && !event.alt_key() && handle(app, &event) {
            event.prevent_default();
        }
    });
    figure.on("focus", move |_: Event| {
        if dom::by_id("figure")
            .matches(":focus-visible")
            .unwrap_or(false)
        {
            step(app, (0, 0));
        }
    });
    figure.on("blur", move |_: Event| {
        readout::move_to(app, Cursor::Away);
    });
}

/// Acts on a key, and says whether it is one of the figure's.
fn handle(app: &'static App, event: &KeyboardEvent) -> bool {
    let shown = readout::refresh(app);
    let at = shown
        .as_ref()
        .map_or_else(centre, |shown| shown.mark.centre());
    let leap = |by: i64| step(app, if event.shift_key() { (0, -by) } else { (by, 0) });
    match event.key().as_str() {
        "ArrowRight" => arrow(app, event, (1, 0)),
        "ArrowLeft" => arrow(app, event, (-1, 0)),
        "ArrowUp" => arrow(app, event, (0, 1)),
        "ArrowDown" => arrow(app, event, (0, -1)),
        "PageUp" => leap(-LEAP),
        "PageDown" => leap(LEAP),
        "Home" => leap(-i64::from(i32::MAX)),
        "End" => leap(i64::from(i32::MAX)),
        "+" | "=" => perform(
            app,
            Gesture::Zoom {
                at,
                factor: ZOOM_STEP,
            },
        ),
        "-" | "_" => perform(
            app,
            Gesture::Zoom {
                at,
                factor: ZOOM_STEP.recip(),
            },
        ),
        "0" => perform(app, Gesture::Reset),
        "Enter" => shown.is_some() && perform(app, Gesture::Click(at)),
        "r" | "R" => {
            readout::recount(app, shown.and_then(|shown| shown.key));
            true
        }
        "Escape" => readout::move_to(app, Cursor::Away).is_some(),
        _ => false,
    }
}

/// Moves the cursor or, with Shift or where there is no cursor, the figure.
fn arrow(app: &'static App, event: &KeyboardEvent, (right, up): (i64, i64)) -> bool {
    if event.shift_key() || !step(app, (right, up)) {
        // Looking to the right is dragging to the left.
        let by = Point::new(-right as f64, up as f64) * DRAG_PIXELS;
        perform(
            app,
            Gesture::Drag {
                from: centre(),
                to: centre() + by,
            },
        );
        return app.stage.movable.get();
    }
    true
}

/// Moves the cursor, and says whether the figure has one.
fn step(app: &App, by: (i64, i64)) -> bool {
    let from = readout::refresh(app);
    let next = app
        .figure()
        .and_then(|figure| app.with_store(|store| figure.step(store, from.as_ref(), by)));
    let Some(next) = next else { return false };
    reveal(&next);
    readout::speak(&next);
    readout::offer_recount(next.key);
    readout::move_to(app, Cursor::Pinned(next));
    true
}

/// Scrolls a tall figure until the cursor is in sight.
fn reveal(readout: &Readout) {
    let figure = dom::by_id("figure");
    let lowest = readout.mark.bottom() - f64::from(figure.client_height());
    figure.scroll_to_with_x_and_y(
        0.0,
        f64::from(figure.scroll_top())
            .max(lowest)
            .min(readout.mark.y),
    );
}
