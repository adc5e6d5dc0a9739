//! CSV, with the command line's columns wherever a figure shows counts.

use crate::Store;
use crate::estimates::{Lookup, Value};
use tetra_core::count::{Key, Quantity, Request};

/// One line of CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe.
pub fn csv_line<S: AsRef<str>>(fields: impl IntoIterator<Item = S>) -> String {
    let field = |field: S| {
        let text = field.as_ref();
        let is_formula = text.starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
        let text = format!("{}{text}", if is_formula { "'" } else { "" });
        match text.contains([',', '"', '\n', '\r']) {
            true => format!("\"{}\"", text.replace('"', "\"\"")),
            false => text,
        }
    };
    fields.into_iter().map(field).collect::<Vec<_>>().join(",") + "\n"
}

/// The names of a key's columns and of its counts'.
fn heading(request: &Request) -> String {
    let mut line = String::from(match request {
        Request::Perimeters(_) => "n",
        Request::Diameters(_) => "d",
        Request::Cells { .. } | Request::Thin { .. } => "n,d",
    });
    line.extend(Quantity::ALL.map(|quantity| format!(",{}", quantity.name())));
    line
}

fn in_order(request: &Request) -> Vec<Key> {
    let mut keys: Vec<Key> = request.keys().collect();
    keys.sort_unstable();
    keys
}

/// The fields under the [`heading`], with no end of line.
fn write_counts(csv: &mut String, key: Key, count: impl Fn(Quantity) -> Option<u128>) {
    *csv += &match key {
        Key::Cell { n, d } => format!("{n},{d}"),
        Key::Row { n: index } | Key::Column { d: index } => index.to_string(),
    };
    for quantity in Quantity::ALL {
        csv.push(',');
        csv.extend(count(quantity).map(|count| count.to_string()));
    }
}

/// The known counts of `request`, as `tetra table`, `perimeter` or `diameter` writes them.
///
/// Where the store has t alone, the other counts are left empty.
pub fn counts_csv(request: &Request, store: &Store) -> String {
    let mut csv = heading(request) + "\n";
    for key in in_order(request) {
        let Some(t) = store.t(key) else { continue };
        let counts = store.counts(key);
        write_counts(&mut csv, key, |quantity| match quantity {
            Quantity::T => Some(t),
            _ => counts.map(|counts| counts.get(quantity)),
        });
        csv.push('\n');
    }
    csv
}

impl Lookup<'_> {
    /// The columns of [`counts_csv`], which hold only what is exact, then `estimate` and `error`.
    ///
    /// Those are of the first of `shown`, and each further one adds a pair such as
    /// `estimate_t_rot`. They are empty beside a count from the store, and the error is 0 beside
    /// one from a formula. If `request` is a sample, its `steps` through n and d come last.
    pub fn csv(&self, request: &Request, shown: &[Quantity], steps: Option<[u64; 2]>) -> String {
        let mut csv = heading(request) + ",estimate,error";
        for name in shown[1..].iter().map(|quantity| quantity.name()) {
            csv += &format!(",estimate_{name},error_{name}");
        }
        csv += steps.map_or("\n", |_| ",n_step,d_step\n");
        let end = steps.map_or("\n".into(), |[n, d]| format!(",{n},{d}\n"));
        for key in in_order(request) {
            let values: Vec<_> = shown.iter().map(|&q| self.value(key, q)).collect();
            if values.iter().all(|value| *value == Value::Unknown) {
                continue;
            }
            write_counts(&mut csv, key, |quantity| {
                match shown.iter().position(|&q| q == quantity) {
                    Some(at) => values[at].exact().map(i128::unsigned_abs),
                    None => self.store.get(key, quantity),
                }
            });
            for value in values {
                let (estimate, error) = match value {
                    Value::Estimate(approx) => approx.decimals(),
                    Value::Formula(count) => (count.to_string(), "0".into()),
                    _ => Default::default(),
                };
                csv.extend([",", &estimate, ",", &error]);
            }
            csv += &end;
        }
        csv
    }
}
