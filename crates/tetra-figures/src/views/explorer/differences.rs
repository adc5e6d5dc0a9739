//! The key `difference`, and what it adds to a figure's requests, labels and CSV.

use crate::Param;
use crate::estimates::{Difference, Lookup};
use crate::spec::settings;
use tetra_core::Ranges;
use tetra_core::count::{Key, Quantity};

pub const HIGHEST: usize = 5;

settings! {
    pub DIFFERENCE: u64 = Param::slider("difference", "Difference", [0.0, HIGHEST as f64, 1.0], "0");
}

/// `sizes` with the `order` sizes before each, which their differences need.
pub fn reaching_back(sizes: &Ranges, order: usize) -> Ranges {
    let back = |size: u64| size.saturating_sub(order as u64).max(1);
    match order == 0 || sizes.is_empty() {
        true => sizes.clone(),
        false if sizes.len() == sizes.max() - sizes.min() + 1 => {
            Ranges::span(back(sizes.min()), sizes.max())
        }
        false => sizes.iter().flat_map(|size| back(size)..=size).collect(),
    }
}

/// What follows a symbol that is divided by a `power` of the size `letter`, as markup.
pub fn over(letter: &str, power: f64) -> String {
    match (2.0 * power) as i32 {
        0 => String::new(),
        2 => format!(" / ${letter}$"),
        halves if halves % 2 == 0 => format!(" / ${letter}^{power}$"),
        halves => format!(" / ${letter}^{{{halves}/2}}$"),
    }
}

/// A `csv` of cells with a last column `difference`, which is empty where that is not exact.
pub fn with_column(csv: String, lookup: &Lookup, count: Quantity, of: Difference) -> String {
    if of.order == 0 {
        return csv;
    }
    let last = |line: &str| {
        let mut sizes = line.split(',').map_while(|field| field.parse().ok());
        let Some((n, d)) = sizes.next().zip(sizes.next()) else {
            return DIFFERENCE.name().into();
        };
        let exact = lookup.difference(Key::Cell { n, d }, count, of).exact();
        exact.map(|value| value.to_string()).unwrap_or_default()
    };
    let longer = |line| format!("{line},{}\n", last(line));
    csv.lines().map(longer).collect()
}
