//! What the pointer, the keyboard and the tools share: the canvas, and handing it a gesture.

use std::cell::{Cell, RefCell};

use tetra_figures::draw::Point;
use tetra_figures::{Gesture, Readout, keys};
use tetra_page::history::Change;
use web_sys::Element;

use crate::dom::{self, Build};
use crate::page::Page;

/// One press of a zoom button or key.
pub const ZOOM_STEP: f64 = 1.5;

/// What the readout follows.
#[derive(Clone, Default)]
pub enum Cursor {
    /// There is no readout.
    #[default]
    Away,
    /// A point of the canvas.
    Pointer(Point),
    /// A place in the data, reached by the arrow keys or by a tap.
    Pinned(Readout),
}

/// Where the user is in the figure.
pub struct Surface {
    pub page: &'static Page,
    pub cursor: RefCell<Cursor>,
    /// Whether the figure answers to zooming and dragging.
    pub movable: Cell<bool>,
}

impl Surface {
    /// Hands a gesture to the figure, and says whether it changed anything.
    pub fn perform(&self, gesture: Gesture) -> bool {
        let page = self.page;
        let figure = page.figure();
        let Some(spec) = figure.and_then(|figure| figure.gesture(&page.spec(), gesture)) else {
            return false;
        };
        let change = match gesture {
            Gesture::Zoom { .. } | Gesture::Drag { .. } => Change::Motion,
            _ => Change::Step,
        };
        page.navigate(page.carry(spec), change);
        true
    }

    /// Zooms about a point, and says whether that changed anything.
    pub fn zoom(&self, at: Point, factor: f64) -> bool {
        self.perform(Gesture::Zoom { at, factor })
    }

    /// Gives the keyboard to the figure, or to its table.
    pub fn focus(&self) {
        let has_sheet = self.page.figure().is_some_and(|it| it.sheet.is_some());
        dom::by_id(if has_sheet { "sheet" } else { "figure" }).focus();
    }

    /// Whether the figure is a guest on another page, whose wheel and keys come first.
    pub fn is_guest(&self) -> bool {
        self.page.state().spec.get(keys::EMBED) && dom::is_framed()
    }
}

pub fn canvas() -> Element {
    dom::by_id("canvas")
}

/// The middle of the figure.
pub fn centre() -> Point {
    let figure = dom::by_id("figure");
    Point::new(
        f64::from(figure.client_width()) / 2.0,
        f64::from(figure.client_height()) / 2.0,
    )
}

/// Whether the figure may scroll. To ask whether it does would lay the page out once more.
pub fn is_tall() -> bool {
    dom::by_id("stage").class_list().contains("tall")
}
