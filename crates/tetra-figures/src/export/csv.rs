//! CSV, with the command line's columns wherever a figure shows counts.

use crate::Store;
use tetra_core::count::{Key, Quantity, Request};

/// One line of CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe.
pub fn csv_line<S: AsRef<str>>(fields: impl IntoIterator<Item = S>) -> String {
    let field = |field: S| {
        let text = field.as_ref();
        let is_formula = text.starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
        let text = if is_formula {
            format!("'{text}")
        } else {
            text.to_owned()
        };
        if text.contains([',', '"', '\n', '\r']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    };
    fields.into_iter().map(field).collect::<Vec<_>>().join(",") + "\n"
}

/// The known counts of `request`, as `tetra table`, `perimeter` or `diameter` writes them.
///
/// Where the store has t alone, the other counts are left empty.
pub fn counts_csv(request: &Request, store: &Store) -> String {
    let mut csv = String::from(match request {
        Request::Perimeters(_) => "n",
        Request::Diameters(_) => "d",
        Request::Cells { .. } | Request::Thin { .. } => "n,d",
    });
    csv.extend(Quantity::ALL.map(|quantity| format!(",{}", quantity.name())));
    csv.push('\n');
    let mut keys: Vec<Key> = request.keys().collect();
    keys.sort_unstable();
    for key in keys {
        let Some(t) = store.t(key) else { continue };
        csv += &match key {
            Key::Cell { n, d } => format!("{n},{d},{t}"),
            Key::Row { n: index } | Key::Column { d: index } => format!("{index},{t}"),
        };
        let counts = store.counts(key);
        for &quantity in &Quantity::ALL[1..] {
            csv.push(',');
            csv.extend(counts.map(|counts| counts.get(quantity).to_string()));
        }
        csv.push('\n');
    }
    csv
}
