//! Backward differences of the counts along a row or a column.

use super::{Lookup, Value};
use tetra_core::Ranges;
use tetra_core::analysis::{Approx, By, estimate};
use tetra_core::count::{Key, Quantity, Request, possible_perimeters};

/// Each count less the one before, so many times over. An impossible cell counts as 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Difference {
    /// What stays fixed: the perimeter along a row, and the diameter along a column.
    pub by: By,
    pub order: usize,
}

impl Difference {
    /// The counts themselves.
    pub const NONE: Self = Self::along_n(0);

    pub const fn along_n(order: usize) -> Self {
        let by = By::Diameter;
        Self { by, order }
    }

    /// The possible cells that the difference at `key` is made from, with their weights.
    pub fn terms(self, key: Key) -> impl Iterator<Item = (i128, Key)> {
        let mut weight = 1;
        (0..=self.order as u64).filter_map(move |back| {
            let own = i128::from(weight);
            weight = -weight * (self.order as i32 - back as i32) / (back as i32 + 1);
            let Key::Cell { n, d } = key else {
                return (back == 0).then_some((own, key));
            };
            let [less_n, less_d] = self.by.pick([0, back], [back, 0]);
            let (n, d) = (n.checked_sub(less_n)?, d.checked_sub(less_d)?);
            (possible_perimeters(d).contains(&n)).then_some((own, Key::Cell { n, d }))
        })
    }

    /// The request for all of those cells.
    pub fn request(self, key: Key) -> Request {
        let Key::Cell { n, d } = key else {
            return key.into();
        };
        let back = |last: u64| Ranges::span(last.saturating_sub(self.order as u64).max(1), last);
        let (n, d) = self.by.pick((n.into(), back(d)), (back(n), d.into()));
        Request::Cells { n, d }
    }

    /// Its sign before the `symbol` of a count, as markup.
    pub fn of(self, symbol: &str) -> String {
        match self.order {
            0 => symbol.into(),
            1 => format!("$Δ$ {symbol}"),
            order => format!("$Δ^{order}$ {symbol}"),
        }
    }

    /// The power of its size that a cell's difference grows as. Each order takes one power off the
    /// smooth part, down to the fringes. These are observed: see `docs/mathematics.md`.
    pub fn growth(self, quantity: Quantity) -> f64 {
        let (smooth, fringes) = match quantity {
            Quantity::T | Quantity::TRot | Quantity::FixId => (4.0, 1.5),
            Quantity::Fix23 => (2.0, 1.0),
            Quantity::Fix1423 => (2.0, 0.5),
            Quantity::Fix123 | Quantity::Fix1243 => (0.0, 0.0),
        };
        f64::max(smooth - self.order as f64, fringes)
    }
}

impl Lookup<'_> {
    /// The difference at `key`: exact if all of its terms are. Only order 1 is ever estimated,
    /// since the estimates are smooth and know nothing of the fringes.
    pub fn difference(&self, key: Key, quantity: Quantity, difference: Difference) -> Value {
        if difference.order == 0 {
            return self.value(key, quantity);
        }
        let (mut sum, mut is_exact, mut has_formula) = (0, true, false);
        for (weight, key) in difference.terms(key) {
            match self.store.get(key, quantity) {
                Some(count) => sum += weight * count as i128,
                None => match self.mode.formula(key, quantity) {
                    Some(count) => (sum, has_formula) = (sum + weight * count as i128, true),
                    None => is_exact = false,
                },
            }
        }
        match (is_exact, has_formula) {
            (true, false) => Value::Counted(sum),
            (true, true) => Value::Formula(sum),
            _ if difference.order > 1 || !self.mode.estimates => Value::Unknown,
            // Neighbouring estimates err alike. One less a count would show its error as a spike.
            _ => estimated(key, quantity, difference).map_or(Value::Unknown, Value::estimate),
        }
    }

    /// Lines of a readout: the counts that the difference at `key` comes from, and their sources.
    pub fn workings(&self, key: Key, quantity: Quantity, difference: Difference) -> Vec<Line> {
        let (mut lines, mut sources) = (Vec::new(), Vec::new());
        for (weight, term) in difference.terms(key) {
            let (Key::Cell { n, d }, value) = (term, self.value(term, quantity)) else {
                continue;
            };
            let (letter, at) = difference.by.pick(('d', d), ('n', n));
            let label = format!("${weight:+} ×$ count at ${letter} = {at}$");
            lines.push((label, value.with_error()));
            let source = self.source(term, quantity, value);
            sources.extend(source.filter(|source| !sources.contains(source)));
        }
        lines.extend((!sources.is_empty()).then(|| ("source".into(), sources.join("; "))));
        lines
    }
}

type Line = (String, String);

fn estimated(key: Key, quantity: Quantity, difference: Difference) -> Option<Approx> {
    let (mut value, mut error) = (0.0, 0.0);
    for (weight, key) in difference.terms(key) {
        let bar = estimate::of(key, quantity)?;
        value += weight as f64 * bar.value;
        error += weight.abs() as f64 * bar.error;
    }
    Some(Approx { value, error })
}

/// Whether estimates with such an `error` may be drawn among differences of such a `size`.
pub(crate) fn error_allows(error: f64, size: f64) -> bool {
    4.0 * error <= size
}
