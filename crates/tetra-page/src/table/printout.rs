//! A table laid out for paper: in blocks of columns that fit a page, and whole up to a limit.

use tetra_figures::{Sheet, Store};

/// The most columns that are printed.
const MOST_COLUMNS: usize = 100;
/// The most rows times columns.
const MOST_ENTRIES: usize = 30_000;
/// The width of a page, and the padding of an entry, in widths of a digit.
const PAGE: f64 = 100.0;
const PADDING: f64 = 1.5;

/// Some neighbouring columns, and the rows that have an entry in them.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strip {
    /// The columns' indices.
    pub columns: Vec<usize>,
    /// The rows' indices.
    pub rows: Vec<usize>,
}

/// What is printed of a table.
#[derive(Debug)]
#[non_exhaustive]
pub struct Printout {
    /// Its parts, from left to right.
    pub strips: Vec<Strip>,
    /// What is left out, if anything, as plain text.
    pub note: Option<String>,
}

impl Printout {
    /// Lays out `sheet`.
    pub fn of(sheet: &dyn Sheet, store: &Store) -> Self {
        let (all_rows, all_columns) = sheet.size();
        let columns = all_columns.min(MOST_COLUMNS);
        let rows = all_rows.min(MOST_ENTRIES / columns.max(1));
        let length = |row, column| sheet.cell(store, row, column).text.len();
        let lengths: Vec<Vec<usize>> = (0..columns)
            .map(|column| (0..rows).map(|row| length(row, column)).collect())
            .collect();
        // Groups of three digits stand a little apart.
        let width = |length: usize| 1.12 * length as f64 + PADDING;
        let heads = (0..rows).map(|row| sheet.row_head(row).len());
        let head = width(heads.fold(5, usize::max));

        let (mut groups, mut room) = (Vec::<Vec<usize>>::new(), 0.0);
        for (column, lengths) in lengths.iter().enumerate() {
            let heading = sheet.column_head(column).len();
            let needed = width(lengths.iter().copied().fold(heading, usize::max));
            match groups.last_mut().filter(|_| needed <= room) {
                Some(group) => group.push(column),
                None => {
                    groups.push(vec![column]);
                    room = PAGE - head;
                }
            }
            room -= needed;
        }
        // Possible cells lie in a slanting band, so most rows are empty in any one strip.
        let strip = |columns: Vec<usize>| {
            let is_blank = |row: usize| lengths.iter().all(|column| column[row] == 0);
            let belongs = |&row: &usize| {
                columns.iter().any(|&column| lengths[column][row] > 0)
                    || (columns[0] == 0 && is_blank(row))
            };
            let rows = (0..rows).filter(belongs).collect();
            Strip { columns, rows }
        };
        let note = format!(
            "Only the first {rows} of {all_rows} rows and {columns} of {all_columns} columns are printed. \
             A printout holds up to {MOST_COLUMNS} columns and {MOST_ENTRIES} entries; the CSV has them all."
        );
        let strips = groups.into_iter().map(strip);
        Self {
            strips: strips.filter(|strip| !strip.rows.is_empty()).collect(),
            note: ((rows, columns) != (all_rows, all_columns)).then_some(note),
        }
    }
}

#[cfg(test)]
mod tests {
    use tetra_figures::{Frame, Spec, plan};

    use super::*;

    fn printout(link: &str, store: &mut Store, is_counted: bool) -> Printout {
        let spec: Spec = link.parse().unwrap();
        if is_counted {
            *store = plan::complete(&spec, plan::Goal::Data, &plan::Counter).unwrap();
        }
        let sheet = spec.draw(store, Frame::new(300.0, 200.0)).sheet.unwrap();
        Printout::of(&*sheet, store)
    }

    #[test]
    fn every_possible_cell_of_a_small_table_is_in_one_strip() {
        let whole = printout("view=table&n=1..100", &mut Store::default(), true);
        assert!(whole.strips.len() > 1 && whole.note.is_none());
        for (n, d) in (1..=32).flat_map(|d| (3 * d + 3..=100.min(6 * d)).map(move |n| (n, d))) {
            let holds =
                |strip: &&Strip| strip.rows.contains(&(n - 1)) && strip.columns.contains(&(d - 1));
            assert_eq!(whole.strips.iter().filter(holds).count(), 1, "{n} {d}");
        }
    }

    #[test]
    fn a_large_table_says_what_is_left_out() {
        let mut store = Store::default();
        assert_eq!(
            printout("view=table&n=1..300", &mut store, false).note,
            None
        );
        let note = printout("view=table&n=1..3000", &mut store, false)
            .note
            .unwrap();
        assert!(
            note.contains("300 of 3000 rows and 100 of 999 columns"),
            "{note}"
        );
    }
}
