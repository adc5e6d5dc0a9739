//! The size that the user has chosen for exports.

use std::cell::Cell;

use tetra_figures::export::Paper;
use tetra_figures::{Frame, Spec};
use tetra_page::share::size;
pub use tetra_page::share::size::{SIDES, paper, pixels};

use crate::page::Page;

thread_local! {
    /// The width and height, or `None` for the shape on the screen.
    pub static CHOSEN: Cell<Option<(u32, u32)>> = const { Cell::new(None) };
    /// The physical size, if the chosen one is that.
    pub static PAPER: Cell<Option<Paper>> = const { Cell::new(None) };
}

/// The figure on the page, as it is drawn at the chosen size.
pub fn spec(page: &Page) -> Spec {
    match PAPER.get() {
        Some(_) => Paper::spec(&page.spec()),
        None => page.spec(),
    }
}

/// The frame for an export of `spec`.
pub fn frame(page: &Page, spec: &Spec) -> Frame {
    match PAPER.get() {
        Some(paper) => paper.frame(spec),
        None => size::frame(spec, page.frame(), CHOSEN.get()),
    }
}
