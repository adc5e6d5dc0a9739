//! The cell beside the figure: its count, and a few of its tetrahedra.

use std::cell::{Cell, RefCell};

use gloo_timers::callback::Timeout;
use tetra_core::count::Key;
use tetra_figures::guide::Specimen;
use tetra_page::guide::Role;

use crate::dom::{self, Build, el};
use crate::markup::{html, typeset};
use crate::page::Page;

/// While the pointer or the figure moves, the cell changes this often at most.
const PACE_MS: u32 = 90;

type Featured = Option<(Key, Role)>;

/// The cell's part of the side panel.
pub struct CellPanel {
    page: &'static Page,
    /// What a timer is about to show.
    due: Cell<Option<Featured>>,
    /// The specimen on show, and all else that its cards and their links depend on.
    shown: RefCell<Option<(Specimen, String)>>,
    count: RefCell<String>,
}

/// Opens the side panel ahead of the first drawing, which then need not be made twice.
pub fn make_room(has_cell: bool) {
    dom::by_id("cell").shown(has_cell);
    if has_cell {
        dom::by_id("side").shown(true).class_if("remark", false);
    }
}

impl CellPanel {
    /// Shows nothing yet.
    pub fn new(page: &'static Page) -> &'static Self {
        dom::keep(Self {
            page,
            due: Cell::new(None),
            shown: RefCell::default(),
            count: RefCell::default(),
        })
    }

    /// Shows `featured` in a moment, unless something newer has come by then.
    pub fn show_soon(&'static self, featured: Featured) {
        if self.due.replace(Some(featured)).is_none() {
            let show = || self.due.get().into_iter().for_each(|due| self.show(due));
            Timeout::new(PACE_MS, show).forget();
        }
    }

    /// Shows `featured` now.
    pub fn show(&self, featured: Featured) {
        self.due.take();
        let Some((key, role)) = featured else { return };
        let frame = self.page.frame();
        let carried = self.page.href(Default::default());
        let look = format!("{} {} {carried}", frame.dark, frame.pixel_ratio);
        let (kept, spec) = (self.shown.take(), self.page.spec());
        let specimen = match kept.filter(|kept| kept.0.is_beside(&spec, key) && kept.1 == look) {
            Some((specimen, _)) => specimen,
            None => {
                let Some(specimen) = Specimen::beside(&spec, key) else {
                    return;
                };
                self.show_solids(&specimen);
                specimen
            }
        };
        dom::by_id("cell").class_if("selected", role == Role::Selected);
        dom::by_id("cell-role").text(role.label());
        let (count, source) = self.page.with_store(|store| specimen.count(&spec, store));
        let count = format!("{} <small>{}</small>", html(&count), html(&source));
        // Rewriting the same words would drop the user's selection of them.
        if self.count.replace(count.clone()) != count {
            dom::by_id("cell-count").set_inner_html(&count);
        }
        self.shown.replace(Some((specimen, look)));
    }

    fn show_solids(&self, specimen: &Specimen) {
        let (page, frame) = (self.page, self.page.frame());
        dom::by_id("cell-name").set_inner_html(&html(&specimen.title()));
        let (cards, places) = (specimen.cards(frame.dark), dom::by_id("cell-solids"));
        let links = places.resize(cards.len(), || el("a").child(el("canvas")));
        for (card, link) in cards.into_iter().zip(links) {
            link.attr("href", &page.href(card.link.spec))
                .attr("aria-label", &format!("Fold {}", card.link.label));
            if let Some(canvas) = link.first_element_child() {
                // The style sheet may enlarge a card a little.
                dom::paint(&canvas, &card.drawing, frame.pixel_ratio.max(2.0));
            }
        }
        let all = specimen.catalogue();
        places.class_if("all", all.is_none());
        let all = all.map(|all| typeset("a", &all.label).attr("href", &page.href(all.spec)));
        dom::by_id("cell-caption")
            .clear()
            .child(typeset("span", &format!("{} ", specimen.caption())))
            .extend(all);
    }
}
