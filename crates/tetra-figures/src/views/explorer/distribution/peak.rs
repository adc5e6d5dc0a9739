//! The peak of a row or a column, exact or estimated, and how it is told.

use super::super::line::{Line, Points};
use super::super::summit::Summit;
use crate::estimates::{Lookup, Value, is_closed};
use crate::{Block, Table, notation};
use tetra_core::analysis::{Approx, By};

/// The most characters in a row of a table that fits beside the figure.
const WIDEST_ROW: usize = 26;

/// The greatest cell of a curve. Of equal cells, the first counts.
#[derive(Clone, Copy, Debug)]
pub struct Peak {
    by: By,
    size: u64,
    pub at: u64,
    /// How far from there the error bars allow it to be, if it is estimated.
    leeway: Option<u64>,
    height: Value,
    total: Value,
}

impl Peak {
    /// The peak of `line`, unless it is flat or not known yet.
    pub fn of(lookup: &Lookup, by: By, size: u64, line: &Line, points: &Points) -> Option<Self> {
        let (members, quantity) = (&line.members, points.quantity);
        let all = 0..members.len();
        let value = |index| lookup.value(line.key(members.get(index)), quantity);
        let peak = |index, leeway, total| Self {
            by,
            size,
            at: members.get(index),
            leeway,
            height: value(index),
            total,
        };
        let is_held = points.held.len() == all.len();
        if is_held || (points.is_exact && !is_closed(quantity)) {
            let counts: Vec<_> = match is_held {
                true => points.held.iter().map(|cell| cell.1 as i128).collect(),
                false => Option::from_iter(all.map(|index| value(index).exact()))?,
            };
            let greatest = counts.iter().max().filter(|greatest| **greatest > 0)?;
            let index = counts.iter().position(|count| count == greatest)?;
            return Some(peak(index, None, Value::Counted(counts.iter().sum())));
        }
        if !lookup.mode.estimates {
            return None;
        }
        let total = lookup.value(by.total(size), quantity);
        let summit = Summit::of(members, quantity, |at| line.key(at))?;
        let (top, rivals) = (summit.top, &summit.rivals);
        if points.is_exact {
            return Some(peak(top, None, total)).filter(|peak| peak.height.height() > 0.0);
        }

        // Where the user has zoomed in on the top, counts say more than the estimate does.
        let counted = points.held.iter().filter(|cell| rivals.contains(&cell.0));
        let best = counted.rev().max_by_key(|cell| cell.1).map(|cell| cell.0);
        let index = best.filter(|_| !value(top).is_estimate()).unwrap_or(top);
        Some(Self {
            height: Value::estimate(summit.height),
            ..peak(index, Some(summit.leeway(index)), total)
        })
    }

    pub fn is_estimated(&self) -> bool {
        self.leeway.is_some()
    }

    fn place(&self) -> Value {
        match self.leeway {
            Some(leeway) => Value::estimate(Approx {
                value: self.at as f64,
                error: leeway as f64,
            }),
            None => Value::Counted(self.at.into()),
        }
    }

    /// `name` and its place, as a formula.
    fn equation(&self, name: &str) -> String {
        match self.leeway {
            Some(_) => self.place().text().replacen('$', &format!("${name} "), 1),
            None => format!("${name} = {}$", self.at),
        }
    }

    /// What stands beside its marker.
    pub fn label(&self, is_scaled: bool) -> String {
        let name = self.by.pick("d^*", "n^*");
        let (letter, size) = (self.by.letter(), self.size as f64);
        let ratio = self.at as f64 / size;
        match (is_scaled, self.leeway) {
            (false, None) => self.equation(name),
            (false, Some(_)) => format!("{}, estimated", self.equation(name)),
            (true, None) => format!("${name}/{letter} = {ratio:.4}$"),
            (true, Some(leeway)) => {
                let places = (size / leeway as f64).log10().ceil().clamp(1.0, 4.0) as usize;
                format!("${name}/{letter} ≈ {ratio:.places$}$, estimated")
            }
        }
    }

    /// A sentence for the description, with a space before it.
    pub fn sentence(&self) -> String {
        let (letter, size, height) = (self.by.letter(), self.size, self.height.with_error());
        let kind = self.leeway.map_or("peak", |_| "estimated peak");
        let place = self.equation(self.by.pick("d", "n"));
        format!(" For ${letter} = {size}$ the {kind} is {height}, at {place}.")
    }
}

/// The peaks and totals: in one table if that fits beside the figure, and else in two.
pub fn tables(by: By, peaks: &[Peak]) -> Vec<Block> {
    let head = by.pick(
        ["$n$", "$d^*$", "peak", "total"],
        ["$d$", "$n^*$", "peak", "total"],
    );
    let values = |peak: &Peak| {
        let size = Value::Counted(peak.size.into());
        [size, peak.place(), peak.height, peak.total]
    };
    let rows: Vec<_> = peaks.iter().map(values).collect();
    let table = |caption: &str, columns: &[usize]| {
        let is_rough = (rows.iter()).any(|row| columns.iter().any(|&i| row[i].is_estimate()));
        let row = |row: &[Value; 4]| columns.iter().map(|&i| row[i].text()).collect();
        Block::Table(Table {
            caption: format!("{caption}{}", if is_rough { " (≈ estimated)" } else { "" }),
            head: columns.iter().map(|&i| head[i].to_owned()).collect(),
            rows: rows.iter().map(row).collect(),
        })
    };
    let length = |value: Value| notation::plain(&value.text()).chars().count();
    let widest = |i: usize| rows.iter().map(|row| length(row[i])).max().unwrap_or(0);
    match (0..4).map(widest).sum::<usize>() <= WIDEST_ROW {
        true => vec![table("Peaks", &[0, 1, 2, 3])],
        false => vec![table("Peaks", &[0, 1, 2]), table("Totals", &[0, 3])],
    }
}
