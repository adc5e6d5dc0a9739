//! The table view: scrolling, selecting and copying.

mod grid;

use tetra_page::table::{Place, Selection, destination};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlDocument, HtmlTextAreaElement, KeyboardEvent, MouseEvent};

use crate::dom::{self, Build, el};
use crate::message::Message;
use crate::page::Page;
pub use grid::Table;

impl Table {
    /// Listens to the pointer and the keys on the table.
    pub fn mount(page: &'static Page) -> &'static Self {
        let table = dom::keep(Self::new(page));
        dom::by_id("table").on("scroll", move |_: Event| table.render());
        let sheet = dom::by_id("sheet");
        sheet.on("mousedown", move |event: MouseEvent| {
            if let Some(place) = place_of(&event).filter(|_| event.button() == 0) {
                // The entry under the pointer is about to be replaced, and with it the browser's focusing.
                event.prevent_default();
                table.select(place, event.shift_key());
                dom::by_id("sheet").focus();
            }
        });
        sheet.on("mousemove", move |event: MouseEvent| {
            let head = table.selection.get().map(|selection| selection.head);
            if let Some(place) =
                place_of(&event).filter(|place| event.buttons() == 1 && head != Some(*place))
            {
                table.select(place, true);
            }
        });
        sheet.on("keydown", move |event: KeyboardEvent| {
            if table.press(&event).is_some() {
                event.prevent_default();
            }
        });
        dom::by_id("copy").on("click", move |_: Event| table.copy());
        table
    }

    fn select(&self, head: Place, extend: bool) {
        let extended = self.selection.get().filter(|_| extend);
        self.selection.set(Some(Selection::new(head, extended)));
        let key = self
            .page
            .with_store(|store| self.sheet()?.cell(store, head.0, head.1).key);
        self.page.send(Message::Pick(key));
        self.reveal(head);
    }

    /// Acts on a key, unless it is not one of the table's.
    fn press(&self, event: &KeyboardEvent) -> Option<()> {
        let (sheet, command) = (self.sheet()?, event.ctrl_key() || event.meta_key());
        match event.key().as_str() {
            "c" if command => self.copy(),
            "a" if command => {
                self.selection.set(Selection::all(&*sheet));
                self.render();
            }
            key => {
                let now = (self.selection.get(), self.origin.get());
                let rows = grid::layout(&*sheet).rows.fitting;
                let place = destination(&*sheet, now, rows, (key, command))?;
                self.select(place, event.shift_key());
            }
        }
        Some(())
    }

    /// Copies the selection, or else the whole table.
    fn copy(&self) {
        let Some(sheet) = self.sheet() else { return };
        let Some(selection) = self.selection.get().or(Selection::all(&*sheet)) else {
            return;
        };
        let (rows, columns) = selection.size();
        let message = match self.page.with_store(|store| selection.text(&*sheet, store)) {
            None => "That is too much for the clipboard: select less, or download the CSV.".into(),
            Some(text) if to_clipboard(&text) => format!("Copied {rows} × {columns} entries."),
            Some(_) => "The browser refused to copy: download the CSV instead.".into(),
        };
        self.page.send(Message::Say(message));
    }
}

fn place_of(event: &Event) -> Option<Place> {
    let id = dom::hit(event, "td")?.id();
    let (row, column) = id.strip_prefix("entry-")?.split_once('-')?;
    Some((row.parse().ok()?, column.parse().ok()?))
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
