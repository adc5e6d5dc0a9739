//! The entries in sight, as elements.

use std::cell::{Cell, RefCell};
use std::fmt::Write;
use std::rc::Rc;

use tetra_figures::{Sheet, Store, notation};
use tetra_page::table::{Layout, Place, Selection};

use crate::dom::{self, Build};
use crate::markup;
use crate::page::Page;

/// The table on show, and the part of it that is selected.
pub struct Table {
    pub(super) page: &'static Page,
    sheet: RefCell<Option<Rc<dyn Sheet>>>,
    pub(super) selection: Cell<Option<Selection>>,
    /// The first row and column in sight.
    pub(super) origin: Cell<Place>,
    /// The headings of its first entry, by which a new range is told from new counts.
    identity: RefCell<String>,
}

/// The measurements of `sheet` in its present room.
pub fn layout(sheet: &dyn Sheet) -> Layout {
    let room = dom::by_id("table");
    let digit = dom::by_id("gauge").get_bounding_client_rect();
    let room = (room.client_width().into(), room.client_height().into());
    Layout::new(sheet, room, (digit.width(), digit.height()))
}

impl Table {
    pub(super) fn new(page: &'static Page) -> Self {
        Self {
            page,
            sheet: RefCell::default(),
            selection: Cell::default(),
            origin: Cell::default(),
            identity: RefCell::default(),
        }
    }

    /// Shows `sheet`, or hides the table.
    pub fn show(&self, sheet: Option<Rc<dyn Sheet>>) {
        let room = dom::by_id("table").shown(sheet.is_some());
        let identity = sheet
            .as_deref()
            .map_or_else(String::new, |sheet| match sheet.size() {
                (0, _) | (_, 0) => "empty".into(),
                size => format!("{size:?} {} {}", sheet.row_head(0), sheet.column_head(0)),
            });
        if self.identity.replace(identity.clone()) != identity {
            self.selection.take();
            self.origin.take();
            room.scroll_to_with_x_and_y(0.0, 0.0);
        }
        self.sheet.replace(sheet);
        // The first pass may bring scroll bars, which take some of the room.
        self.render();
        self.render();
    }

    /// The table on show.
    pub fn sheet(&self) -> Option<Rc<dyn Sheet>> {
        self.sheet.borrow().clone()
    }

    /// Scrolls until `place` is in sight.
    pub fn reveal(&self, place: Place) {
        let Some(sheet) = self.sheet() else { return };
        let (layout, first) = (layout(&*sheet), self.origin.get());
        let row = layout.rows.reveal(first.0, place.0);
        self.scroll_to(&layout, (row, layout.columns.reveal(first.1, place.1)));
        self.render();
    }

    fn scroll_to(&self, layout: &Layout, origin: Place) {
        self.origin.set(origin);
        let left = layout.columns.offset_of(origin.1);
        let top = layout.rows.offset_of(origin.0);
        dom::by_id("table").scroll_to_with_x_and_y(left, top);
    }

    /// Writes the entries that are in sight.
    pub fn render(&self) {
        let Some(sheet) = self.sheet() else { return };
        let (room, layout, before) = (dom::by_id("table"), layout(&*sheet), self.origin.get());
        let [width, height] = [room.client_width(), room.client_height()].map(f64::from);
        dom::by_id("spacer")
            .px("width", width + layout.columns.travel())
            .px("height", height + layout.rows.travel());
        dom::by_id("pane").px("width", width).px("height", height);
        let row = layout.rows.first_at(f64::from(room.scroll_top()), before.0);
        let column = layout.columns.first_at(room.scroll_left().into(), before.1);
        self.origin.set((row, column));
        self.page.with_store(|store| {
            if row != before.0
                && let Some(column) = layout.band(&*sheet, store, self.origin.get())
            {
                self.scroll_to(&layout, (row, column));
            }
            self.write(&*sheet, store, &layout);
        });
    }

    fn write(&self, sheet: &dyn Sheet, store: &Store, layout: &Layout) {
        let (origin, selection) = (self.origin.get(), self.selection.get());
        let rows = layout.rows.in_sight(origin.0);
        let columns = layout.columns.in_sight(origin.1);
        let text = |plain: String| markup::html(&notation::escape(&plain));
        let corner = markup::html(&sheet.corner());
        let mut html = format!("<thead><tr aria-rowindex=1><th scope=col>{corner}");
        for column in columns.clone() {
            let (index, head) = (column + 2, text(sheet.column_head(column)));
            let _ = write!(html, "<th scope=col aria-colindex={index}>{head}");
        }
        html += "<tbody>";
        let active = selection
            .map(|it| it.head)
            .filter(|(row, column)| rows.contains(row) && columns.contains(column));
        for row in rows {
            let (index, head) = (row + 2, text(sheet.row_head(row)));
            let _ = write!(html, "<tr aria-rowindex={index}><th scope=row>{head}");
            for column in columns.clone() {
                let cell = sheet.cell(store, row, column);
                let is_active = active == Some((row, column));
                let selected = selection.is_some_and(|selection| selection.contains((row, column)));
                let _ = write!(
                    html,
                    "<td id=entry-{row}-{column} aria-colindex={} aria-selected={selected} class='{} {}'{}>{}",
                    column + 2,
                    if cell.marked { "marked" } else { "" },
                    if is_active { "active" } else { "" },
                    if cell.marked { " title=stable" } else { "" },
                    text(cell.text),
                );
            }
        }
        let active = active.map(|(row, column)| format!("entry-{row}-{column}"));
        let width = layout.head_width + columns.len() as f64 * layout.columns.size;
        dom::by_id("sheet")
            .px("--head-width", layout.head_width)
            .px("width", width)
            .attr("aria-rowcount", &(layout.rows.count + 1).to_string())
            .attr("aria-colcount", &(layout.columns.count + 1).to_string())
            .attr_if("aria-activedescendant", active.as_deref())
            .set_inner_html(&html);
    }
}
