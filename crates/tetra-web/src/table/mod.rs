//! A table of any size, of which only the entries in sight exist as elements.

mod selection;

use std::cell::{Cell, RefCell};
use std::fmt::Write;
use std::ops::Range;
use std::rc::Rc;

use tetra_figures::{Sheet, Store, notation};
use web_sys::Event;

use crate::app::App;
use crate::dom::{self, Build};
use crate::markup;
use selection::{Place, Selection};

/// Browsers cap the size of an element, so a longer table scrolls by more than a pixel a pixel.
const LONGEST_SCROLL: f64 = 8e6;
/// The padding of an entry, and the space between its groups of digits, in widths of a digit.
const PADDING: f64 = 2.4;
const GROUP_GAP: f64 = 0.4;

/// The table on show, and the part of it that is selected.
#[derive(Default)]
pub struct Table {
    sheet: RefCell<Option<Rc<dyn Sheet>>>,
    selection: Cell<Option<Selection>>,
    /// The first row and column in sight.
    origin: Cell<Place>,
    /// The headings of its first entry, by which a new range is told from new counts.
    identity: RefCell<String>,
}

/// One direction of the table.
#[derive(Clone, Copy)]
struct Axis {
    /// Its entries, and how many of them fit.
    count: usize,
    fitting: usize,
    /// The pixels of an entry.
    size: f64,
}

impl Axis {
    fn new(count: usize, size: f64, room: f64) -> Self {
        Self {
            count,
            fitting: ((room / size) as usize).clamp(1, count.max(1)),
            size,
        }
    }

    fn hidden(self) -> usize {
        self.count.saturating_sub(self.fitting)
    }

    /// How far it scrolls.
    fn travel(self) -> f64 {
        (self.hidden() as f64 * self.size).min(LONGEST_SCROLL)
    }

    fn offset_of(self, first: usize) -> f64 {
        first as f64 / self.hidden().max(1) as f64 * self.travel()
    }

    /// The first entry in sight. It stays `known` while that explains the offset, since in a
    /// very long table one pixel covers several entries.
    fn first_at(self, offset: f64, known: usize) -> usize {
        let scrolled = (offset / self.travel().max(1.0) * self.hidden() as f64).round() as usize;
        let at_rest = (self.offset_of(known) - offset).abs() <= 1.0;
        (if at_rest { known } else { scrolled }).min(self.hidden())
    }

    /// The entries from `first`, including one that is partly in sight.
    fn in_sight(self, first: usize) -> Range<usize> {
        first..(first + self.fitting + 1).min(self.count)
    }

    /// The nearest first entry that has `index` in sight.
    fn reveal(self, first: usize, index: usize) -> usize {
        first.clamp((index + 1).saturating_sub(self.fitting), index)
    }
}

/// The measurements of a table in its present room.
struct Layout {
    rows: Axis,
    columns: Axis,
    head_width: f64,
}

impl Layout {
    fn of(sheet: &dyn Sheet) -> Self {
        let (room, digit) = (
            dom::by_id("table"),
            dom::by_id("gauge").get_bounding_client_rect(),
        );
        let width = |characters: usize| {
            let gaps = (characters.saturating_sub(1) / 3) as f64;
            ((characters as f64 + gaps * GROUP_GAP + PADDING) * digit.width()).ceil()
        };
        let (rows, columns) = sheet.size();
        let length = |text: String| text.chars().count();
        // Headings are names, which are few, or numbers, whose last is the longest.
        let heads =
            (columns.saturating_sub(8)..columns).map(|column| length(sheet.column_head(column)));
        let last_head = rows
            .checked_sub(1)
            .map_or(0, |row| length(sheet.row_head(row)));
        let head_width = width(last_head.max(length(markup::plain(&sheet.corner()))));
        let column_width = width(heads.fold(sheet.widest().max(3), usize::max));
        Self {
            rows: Axis::new(
                rows,
                digit.height(),
                f64::from(room.client_height()) - digit.height(),
            ),
            columns: Axis::new(
                columns,
                column_width,
                f64::from(room.client_width()) - head_width,
            ),
            head_width,
        }
    }
}

/// Wires scrolling and selection.
pub fn mount(app: &'static App) {
    dom::by_id("table").on("scroll", move |_: Event| app.table.render(app));
    selection::mount(app);
}

impl Table {
    /// Shows `sheet`, or hides the table.
    pub fn show(&self, app: &App, sheet: Option<Rc<dyn Sheet>>) {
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
        self.render(app);
        self.render(app);
    }

    fn sheet(&self) -> Option<Rc<dyn Sheet>> {
        self.sheet.borrow().clone()
    }

    /// Scrolls until `place` is in sight.
    fn reveal(&self, app: &App, place: Place) {
        let Some(sheet) = self.sheet() else { return };
        let (layout, first) = (Layout::of(&*sheet), self.origin.get());
        self.scroll_to(
            &layout,
            (
                layout.rows.reveal(first.0, place.0),
                layout.columns.reveal(first.1, place.1),
            ),
        );
        self.render(app);
    }

    fn scroll_to(&self, layout: &Layout, origin: Place) {
        self.origin.set(origin);
        let (left, top) = (
            layout.columns.offset_of(origin.1),
            layout.rows.offset_of(origin.0),
        );
        dom::by_id("table").scroll_to_with_x_and_y(left, top);
    }

    fn render(&self, app: &App) {
        let Some(sheet) = self.sheet() else { return };
        let (room, layout, before) = (dom::by_id("table"), Layout::of(&*sheet), self.origin.get());
        let (width, height) = (
            f64::from(room.client_width()),
            f64::from(room.client_height()),
        );
        dom::by_id("spacer")
            .px("width", width + layout.columns.travel())
            .px("height", height + layout.rows.travel());
        dom::by_id("pane").px("width", width).px("height", height);
        let row = layout.rows.first_at(f64::from(room.scroll_top()), before.0);
        self.origin.set((
            row,
            layout
                .columns
                .first_at(f64::from(room.scroll_left()), before.1),
        ));
        app.with_store(|store| {
            if row != before.0
                && let Some(column) = band(&*sheet, store, &layout, self.origin.get())
            {
                self.scroll_to(&layout, (row, column));
            }
            self.write(&*sheet, store, &layout);
        });
    }

    fn write(&self, sheet: &dyn Sheet, store: &Store, layout: &Layout) {
        let (origin, selection) = (self.origin.get(), self.selection.get());
        let (rows, columns) = (
            layout.rows.in_sight(origin.0),
            layout.columns.in_sight(origin.1),
        );
        let text = |plain: String| markup::html(&notation::escape(&plain));
        let mut html = format!(
            "<thead><tr aria-rowindex=1><th scope=col>{}",
            markup::html(&sheet.corner())
        );
        for column in columns.clone() {
            let _ = write!(
                html,
                "<th scope=col aria-colindex={}>{}",
                column + 2,
                text(sheet.column_head(column))
            );
        }
        html += "<tbody>";
        let active = selection
            .map(|it| it.head)
            .filter(|(row, column)| rows.contains(row) && columns.contains(column));
        for row in rows {
            let _ = write!(
                html,
                "<tr aria-rowindex={}><th scope=row>{}",
                row + 2,
                text(sheet.row_head(row))
            );
            for column in columns.clone() {
                let cell = sheet.cell(store, row, column);
                let selected = selection.is_some_and(|selection| selection.contains((row, column)));
                let _ = write!(
                    html,
                    "<td id=entry-{row}-{column} aria-colindex={} aria-selected={selected} class='{} {}'{}>{}",
                    column + 2,
                    if cell.marked { "marked" } else { "" },
                    if active == Some((row, column)) {
                        "active"
                    } else {
                        ""
                    },
                    if cell.marked { " title=stable" } else { "" },
                    text(cell.text),
                );
            }
        }
        let active = active.map(|(row, column)| format!("entry-{row}-{column}"));
        dom::by_id("sheet")
            .px("--head-width", layout.head_width)
            .px(
                "width",
                layout.head_width + columns.len() as f64 * layout.columns.size,
            )
            .attr("aria-rowcount", &(layout.rows.count + 1).to_string())
            .attr("aria-colcount", &(layout.columns.count + 1).to_string())
            .attr_if("aria-activedescendant", active.as_deref())
            .set_inner_html(&html);
    }
}

/// Possible cells lie in a slanting band. If scrolling down has left it, the column where it is.
fn band(sheet: &dyn Sheet, store: &Store, layout: &Layout, (top, left): Place) -> Option<usize> {
    let middle = (top + layout.rows.fitting / 2).min(layout.rows.count.checked_sub(1)?);
    let filled = |column: &usize| !sheet.cell(store, middle, *column).text.is_empty();
    if layout.columns.in_sight(left).any(|column| filled(&column)) {
        return None;
    }
    (0..layout.columns.count)
        .find(filled)
        .map(|column| column.min(layout.columns.hidden()))
}
