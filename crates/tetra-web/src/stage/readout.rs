//! The values at the pointer or at the keyboard's cursor.

use tetra_figures::Readout;
use tetra_figures::draw::{Point, Rect};
use tetra_page::supply;

use super::surface::{Cursor, Surface};
use crate::dom::{self, Build};
use crate::markup::{facts_list, plain, typeset};

/// The space between a mark and its readout, and the least size of a mark, in pixels.
const GAP: f64 = 14.0;
const LEAST_MARK: f64 = 9.0;

/// Moves the readout, and returns what it now shows.
pub fn move_to(surface: &Surface, cursor: Cursor) -> Option<Readout> {
    surface.cursor.replace(cursor);
    refresh(surface)
}

/// Reads the figure again at the cursor.
pub fn refresh(surface: &Surface) -> Option<Readout> {
    let cursor = surface.cursor.borrow().clone();
    let readout = surface.page.figure().and_then(|figure| {
        surface.page.with_store(|store| match &cursor {
            Cursor::Away => None,
            Cursor::Pointer(at) => figure.readout(store, *at),
            Cursor::Pinned(from) => figure.step(store, Some(from), (0, 0)),
        })
    });
    let key = readout.as_ref().and_then(|readout| readout.key);
    surface.page.tell_supply(supply::Message::Point(key));
    dom::by_id("figure").class_if(
        "over-link",
        readout.as_ref().is_some_and(|readout| readout.clickable),
    );
    let (marker, panel) = (dom::by_id("marker"), dom::by_id("readout"));
    marker.shown(readout.is_some());
    panel.shown(readout.is_some());
    let readout = readout?;

    let (centre, mark) = (readout.mark.centre(), readout.mark);
    let (width, height) = (mark.width.max(LEAST_MARK), mark.height.max(LEAST_MARK));
    let (left, top) = (centre.x - width / 2.0, centre.y - height / 2.0);
    let mark = Rect::new(left, top, width, height);
    dom::place(&marker, mark);
    panel
        .clear()
        .child(typeset("div", &readout.title))
        .child(facts_list(&readout.lines));
    let corner = beside(
        mark,
        f64::from(panel.client_width()) + 2.0,
        f64::from(panel.client_height()) + 2.0,
    );
    panel
        .px("left", corner.x.round())
        .px("top", corner.y.round());
    Some(readout)
}

/// Has a screen reader say `readout`.
pub fn speak(readout: &Readout) {
    let lines = readout
        .lines
        .iter()
        .map(|(name, value)| format!("; {} {}", plain(name), plain(value)));
    dom::by_id("spoken").text(&(plain(&readout.title) + &lines.collect::<String>()));
}

/// The corner of a panel of this size that stays in sight and clear of `mark`.
fn beside(mark: Rect, width: f64, height: f64) -> Point {
    let figure = dom::by_id("figure");
    let top = f64::from(figure.scroll_top());
    let (right, bottom) = (
        f64::from(figure.client_width()),
        top + f64::from(figure.client_height()),
    );
    let x = if mark.right() + GAP + width <= right {
        mark.right() + GAP
    } else {
        mark.x - GAP - width
    };
    let y = if mark.y - GAP - height >= top {
        mark.y - GAP - height
    } else {
        mark.bottom() + GAP
    };
    Point::new(
        x.min(right - width).max(0.0),
        y.min(bottom - height).max(top),
    )
}
