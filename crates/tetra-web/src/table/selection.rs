//! Selecting entries as in a spreadsheet, and copying them, whether or not they are in sight.

use std::ops::RangeInclusive;

use tetra_figures::{Sheet, Store};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlDocument, HtmlTextAreaElement, KeyboardEvent, MouseEvent};

use super::Layout;
use crate::app::App;
use crate::dom::{self, Build, el};
use crate::{markup, stage};

/// More entries than this belong in a file, not on the clipboard.
const MOST_COPIED: usize = 2_000_000;

/// A row and a column.
pub type Place = (usize, usize);

/// A rectangle of entries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Selection {
    /// The corner where it began.
    anchor: Place,
    /// The corner that moves.
    pub head: Place,
}

impl Selection {
    fn all(sheet: &dyn Sheet) -> Option<Self> {
        let (rows, columns) = sheet.size();
        Some(Self {
            anchor: (rows.checked_sub(1)?, columns.checked_sub(1)?),
            head: (0, 0),
        })
    }

    fn spans(self) -> (RangeInclusive<usize>, RangeInclusive<usize>) {
        let span = |a: usize, b: usize| a.min(b)..=a.max(b);
        (
            span(self.anchor.0, self.head.0),
            span(self.anchor.1, self.head.1),
        )
    }

    /// Whether it includes `place`.
    pub fn contains(self, place: Place) -> bool {
        let (rows, columns) = self.spans();
        rows.contains(&place.0) && columns.contains(&place.1)
    }

    /// Its entries, separated by tabs and line ends, with or without their headings.
    fn text(self, sheet: &dyn Sheet, store: &Store, headings: bool) -> String {
        let (rows, columns) = self.spans();
        let line = |head: String, entries: &dyn Fn(usize) -> String| {
            let fields = headings
                .then_some(head)
                .into_iter()
                .chain(columns.clone().map(entries));
            fields.collect::<Vec<_>>().join("\t")
        };
        let top = headings.then(|| {
            line(markup::plain(&sheet.corner()), &|column| {
                sheet.column_head(column)
            })
        });
        let body = rows.map(|row| {
            line(sheet.row_head(row), &|column| {
                sheet.cell(store, row, column).text
            })
        });
        top.into_iter().chain(body).collect::<Vec<_>>().join("\n")
    }
}

/// Listens to the pointer and the keys on the table.
pub fn mount(app: &'static App) {
    let sheet = dom::by_id("sheet");
    sheet.on("mousedown", move |event: MouseEvent| {
        if let Some(place) = place_of(&event).filter(|_| event.button() == 0) {
            // The entry under the pointer is about to be replaced, and with it the browser's focusing.
            event.prevent_default();
            select(app, place, event.shift_key());
            dom::by_id("sheet").focus();
        }
    });
    sheet.on("mousemove", move |event: MouseEvent| {
        let head = app.table.selection.get().map(|selection| selection.head);
        if let Some(place) =
            place_of(&event).filter(|place| event.buttons() == 1 && head != Some(*place))
        {
            select(app, place, true);
        }
    });
    sheet.on("keydown", move |event: KeyboardEvent| {
        if press(app, &event).is_some() {
            event.prevent_default();
        }
    });
    dom::by_id("copy").on("click", move |_: Event| copy(app));
}

fn place_of(event: &Event) -> Option<Place> {
    let id = event
        .target()?
        .dyn_into::<web_sys::Element>()
        .ok()?
        .closest("td")
        .ok()??
        .id();
    let (row, column) = id.strip_prefix("entry-")?.split_once('-')?;
    Some((row.parse().ok()?, column.parse().ok()?))
}

fn select(app: &App, head: Place, extend: bool) {
    let table = &app.table;
    let anchor = table
        .selection
        .get()
        .filter(|_| extend)
        .map_or(head, |selection| selection.anchor);
    table.selection.set(Some(Selection { anchor, head }));
    let cell = table
        .sheet()
        .map(|sheet| app.with_store(|store| sheet.cell(store, head.0, head.1)));
    stage::offer_recount(cell.and_then(|cell| cell.key));
    table.reveal(app, head);
}

/// Acts on a key, unless it is not one of the table's.
fn press(app: &'static App, event: &KeyboardEvent) -> Option<()> {
    let (table, command) = (&app.table, event.ctrl_key() || event.meta_key());
    let sheet = table.sheet()?;
    let (all, page) = (
        Selection::all(&*sheet)?,
        Layout::of(&*sheet).rows.fitting as isize,
    );
    let by = match event.key().as_str() {
        "c" if command => {
            copy(app);
            return Some(());
        }
        "a" if command => {
            table.selection.set(Some(all));
            table.render(app);
            return Some(());
        }
        "ArrowUp" => (-1, 0),
        "ArrowDown" => (1, 0),
        "ArrowLeft" => (0, -1),
        "ArrowRight" => (0, 1),
        "PageUp" => (-page, 0),
        "PageDown" => (page, 0),
        "Home" => (if command { isize::MIN } else { 0 }, isize::MIN),
        "End" => (if command { isize::MAX } else { 0 }, isize::MAX),
        _ => return None,
    };
    let place = match table.selection.get() {
        None if event.key().starts_with("Arrow") => table.origin.get(),
        selection => {
            let (row, column) = selection.map_or(table.origin.get(), |selection| selection.head);
            (
                row.saturating_add_signed(by.0).min(all.anchor.0),
                column.saturating_add_signed(by.1).min(all.anchor.1),
            )
        }
    };
    select(app, place, event.shift_key());
    Some(())
}

/// Copies the selection, or else the whole table. The whole table comes with its headings.
fn copy(app: &App) {
    let Some(sheet) = app.table.sheet() else {
        return;
    };
    let Some(all) = Selection::all(&*sheet) else {
        return;
    };
    let selection = app.table.selection.get().unwrap_or(all);
    let (rows, columns) = selection.spans();
    let (rows, columns) = (rows.count(), columns.count());
    let message = if rows.saturating_mul(columns) > MOST_COPIED {
        "That is too much for the clipboard: select less, or download the CSV.".to_owned()
    } else if to_clipboard(
        &app.with_store(|store| selection.text(&*sheet, store, selection == all)),
    ) {
        format!("Copied {rows} × {columns} entries.")
    } else {
        "The browser refused to copy: download the CSV instead.".to_owned()
    };
    dom::by_id("verdict").text(&message);
}

/// Unlike the Clipboard API, this old way also works in frames and on plain http.
fn to_clipboard(text: &str) -> bool {
    let focused = dom::document().active_element();
    let area: HtmlTextAreaElement = el("textarea.unseen").attr("readonly", "").unchecked_into();
    area.set_value(text);
    dom::by_id("stage").child(&area);
    area.select();
    let copied = dom::document()
        .unchecked_into::<HtmlDocument>()
        .exec_command("copy")
        .unwrap_or(false);
    area.remove();
    focused.inspect(Build::focus);
    copied
}
