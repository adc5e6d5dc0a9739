//! Selecting entries as in a spreadsheet, and copying them, whether or not they are in sight.

use std::ops::RangeInclusive;

use tetra_figures::{Sheet, Store, notation};

/// More entries than this belong in a file, not on the clipboard.
const MOST_COPIED: usize = 2_000_000;

/// A row and a column.
pub type Place = (usize, usize);

/// A rectangle of entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selection {
    /// The corner where it began.
    anchor: Place,
    /// The corner that moves.
    pub head: Place,
}

impl Selection {
    /// The entry `head` alone, or with all back to the first corner of what it `extends`.
    pub fn new(head: Place, extends: Option<Self>) -> Self {
        let anchor = extends.map_or(head, |selection| selection.anchor);
        Self { anchor, head }
    }

    /// The whole of `sheet`, unless it is empty.
    pub fn all(sheet: &dyn Sheet) -> Option<Self> {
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

    /// Its numbers of rows and columns.
    pub fn size(self) -> (usize, usize) {
        let (rows, columns) = self.spans();
        (rows.count(), columns.count())
    }

    /// Its entries, separated by tabs and line ends, unless they are too many for the clipboard.
    /// The whole table comes with its headings.
    pub fn text(self, sheet: &dyn Sheet, store: &Store) -> Option<String> {
        let (size, headings) = (self.size(), Some(self) == Self::all(sheet));
        if size.0.saturating_mul(size.1) > MOST_COPIED {
            return None;
        }
        let (rows, columns) = self.spans();
        let line = |head: String, entries: &dyn Fn(usize) -> String| {
            let head = headings.then_some(head);
            let fields = head.into_iter().chain(columns.clone().map(entries));
            fields.collect::<Vec<_>>().join("\t")
        };
        let column_head = |column| sheet.column_head(column);
        let top = headings.then(|| line(notation::plain(&sheet.corner()), &column_head));
        let entry = |row, column| sheet.cell(store, row, column).text;
        let body = rows.map(|row| line(sheet.row_head(row), &|column| entry(row, column)));
        Some(top.into_iter().chain(body).collect::<Vec<_>>().join("\n"))
    }
}

/// Where the key named `key` moves the selection's head, if it is one that does. With no
/// selection the head starts at `origin`. `page` rows fit, and `command` is Ctrl or ⌘.
pub fn destination(
    sheet: &dyn Sheet,
    (selection, origin): (Option<Selection>, Place),
    page: usize,
    (key, command): (&str, bool),
) -> Option<Place> {
    let (last, page) = (Selection::all(sheet)?.anchor, page as isize);
    let by = match key {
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
    if selection.is_none() && key.starts_with("Arrow") {
        return Some(origin);
    }
    let (row, column) = selection.map_or(origin, |selection| selection.head);
    Some((
        row.saturating_add_signed(by.0).min(last.0),
        column.saturating_add_signed(by.1).min(last.1),
    ))
}
