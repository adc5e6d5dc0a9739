//! Ways in for a newcomer: presets, the tour, the cell beside the figure, and the fold on arrival.

mod cell;
mod presets;
mod tour;

use std::cell::{Cell, RefCell};

use tetra_core::count::Key;
use tetra_figures::Spec;
use tetra_page::guide::Guide as State;
use tetra_page::history::Change;
use web_sys::Event;

use crate::dom;
use crate::page::Page;
use cell::CellPanel;

/// An address that changes this soon after a click was changed by it.
const CLICK_MS: f64 = 1000.0;

/// The guide's state, and its parts of the page.
pub struct Guide {
    page: &'static Page,
    state: RefCell<State>,
    cell: &'static CellPanel,
    clicked_at: Cell<Option<f64>>,
    advanced_at: Cell<f64>,
}

impl Guide {
    /// Wires the tour's keys, and starts to watch for clicks.
    pub fn mount(page: &'static Page) -> &'static Self {
        tour::mount(page);
        let guide = dom::keep(Self {
            page,
            state: RefCell::default(),
            cell: CellPanel::new(page),
            clicked_at: Cell::new(None),
            advanced_at: Cell::new(0.0),
        });
        dom::listen(&dom::document(), "click", |_: Event| {
            guide.clicked_at.set(Some(dom::now()))
        });
        guide
    }

    /// Follows the page to its present spec.
    pub fn arrive(&self, before: &Spec, change: Change) {
        let was_clicked = (self.clicked_at.take()).is_some_and(|at| dom::now() - at < CLICK_MS);
        let may_fold = (was_clicked || change == Change::Step)
            && !dom::media("(prefers-reduced-motion: reduce)");
        let spec = self.page.spec();
        if !self.state.borrow().is_folding() {
            self.advanced_at.set(dom::now());
        }
        self.state.borrow_mut().arrive(before, &spec, may_fold);
        cell::make_room(self.state.borrow().featured().is_some());
        if change != Change::Motion {
            self.show_links();
        }
    }

    /// Brings the presets and the tour up to date.
    pub fn show_links(&self) {
        presets::show(self.page);
        tour::show(self.page);
    }

    /// What to draw for the page's spec, and whether its side content is only about an example.
    pub fn drawn(&self) -> (Spec, bool) {
        let (state, spec) = (self.state.borrow(), self.page.spec());
        (state.drawn(&spec), state.marks_example(&spec))
    }

    /// Shows the cell beside a figure that has just been drawn. It holds up neither motion nor the
    /// first picture of a view.
    pub fn show_cell(&self, is_first: bool) {
        let featured = self.state.borrow().featured();
        match is_first || self.page.is_in_motion() {
            true => self.cell.show_soon(featured),
            false => self.cell.show(featured),
        }
    }

    /// Follows the readout.
    pub fn point(&self, key: Option<Key>) {
        let before = self.state.borrow().featured();
        self.state.borrow_mut().point(key);
        let featured = self.state.borrow().featured();
        if featured != before {
            self.cell.show_soon(featured);
        }
    }

    /// Moves the fold on, and says whether there was one to move.
    pub fn advance(&self) -> bool {
        let (mut state, now) = (self.state.borrow_mut(), dom::now());
        let was_folding = state.is_folding();
        state.advance(now - self.advanced_at.replace(now));
        was_folding
    }
}
