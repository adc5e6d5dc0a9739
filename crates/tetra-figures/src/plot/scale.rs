//! One axis as a map from values to positions, and its ticks.

use crate::numbers;
use plotters::coord::{ranged1d::Ranged, types::RangedCoordf64};

/// A linear or logarithmic map from the values `lo..hi` to the positions `from..to`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub lo: f64,
    pub hi: f64,
    pub log: bool,
    /// Whether only whole numbers deserve ticks.
    pub whole: bool,
    pub from: f64,
    pub to: f64,
}

/// A mark on an axis. A minor one has no label.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tick {
    pub value: f64,
    pub label: String,
}

impl Tick {
    pub fn is_major(&self) -> bool {
        !self.label.is_empty()
    }
}

impl Scale {
    /// A scale onto the positions 0 to 1.
    pub fn new((lo, hi): (f64, f64), log: bool, whole: bool) -> Self {
        Self {
            lo,
            hi,
            log,
            whole,
            from: 0.0,
            to: 1.0,
        }
    }

    pub fn onto(self, from: f64, to: f64) -> Self {
        Self { from, to, ..self }
    }

    /// The same positions for other values, unless a logarithm forbids them.
    pub fn showing(self, (lo, hi): (f64, f64)) -> Self {
        if self.log && lo <= 0.0 {
            self
        } else {
            Self { lo, hi, ..self }
        }
    }

    pub fn ends(self) -> (f64, f64) {
        (self.lo, self.hi)
    }

    pub fn contains(self, value: f64) -> bool {
        (self.lo..=self.hi).contains(&value)
    }

    fn warp(self, value: f64) -> f64 {
        if self.log { value.log10() } else { value }
    }

    /// Where `value` is; not finite if a logarithmic scale has no place for it.
    pub fn position(self, value: f64) -> f64 {
        let lo = self.warp(self.lo);
        self.from + (self.to - self.from) * (self.warp(value) - lo) / (self.warp(self.hi) - lo)
    }

    pub fn value(self, position: f64) -> f64 {
        let (lo, hi) = (self.warp(self.lo), self.warp(self.hi));
        let warped = lo + (hi - lo) * (position - self.from) / (self.to - self.from);
        if self.log { 10f64.powf(warped) } else { warped }
    }

    /// Ticks whose labels are at least `room(label)` apart.
    pub fn ticks(self, room: impl Fn(&str) -> f64) -> Vec<Tick> {
        let length = (self.to - self.from).abs();
        let mut most = (length / room("0")).clamp(2.0, 14.0) as usize;
        loop {
            let ticks = if self.log && self.hi / self.lo > 8.0 {
                self.log_ticks(most)
            } else {
                self.linear_ticks(most)
            };
            if self.are_apart(&ticks, 1, &room) || most == 1 {
                return ticks;
            }
            most -= 1;
        }
    }

    /// Whether every `step`-th label keeps `room(label)` to itself.
    pub fn are_apart(self, ticks: &[Tick], step: usize, room: impl Fn(&str) -> f64) -> bool {
        let numbered: Vec<_> = ticks.iter().filter(|tick| tick.is_major()).collect();
        numbered.windows(step + 1).all(|run| {
            let (first, last) = (run[0], run[step]);
            let gap = (self.position(last.value) - self.position(first.value)).abs();
            2.0 * gap >= room(&first.label) + room(&last.label)
        })
    }

    fn linear_ticks(self, most: usize) -> Vec<Tick> {
        // plotters picks the round values. It gets them near zero, where its sums are exact enough.
        let unit = 10f64.powf((self.hi - self.lo).log10().ceil());
        let origin = (self.lo / unit).floor();
        let shifted = RangedCoordf64::from(self.lo / unit - origin..self.hi / unit - origin);
        let points = (most..most + 4)
            .map(|most| shifted.key_points(most))
            .find(|points| points.len() >= most.min(2));
        let value = |point| numbers::rounded((point + origin) * unit, unit * 2e-4);
        let mut values: Vec<f64> = points.into_iter().flatten().map(value).collect();
        // A window between two whole numbers must still say where it is.
        let is_whole = |value: &f64| value.fract() == 0.0;
        if self.whole && values.iter().any(is_whole) {
            values.retain(is_whole);
        }

        let size = self.lo.abs().max(self.hi.abs());
        let is_round = size / unit < 100.0;
        let places = |value: &f64| Some(value.to_string().split_once('.')?.1.len());
        let places = values.iter().filter_map(places).max().unwrap_or(0);
        let tick = |value: f64| {
            let label = match is_round && !(1e-3..2e6).contains(&size) {
                true => numbers::scientific(value, 6),
                false => decimal(value, places, size >= 1e5),
            };
            Tick { value, label }
        };
        values.into_iter().map(tick).collect()
    }

    fn log_ticks(self, most: usize) -> Vec<Tick> {
        let decades = (self.hi / self.lo).log10();
        let every = (decades / most as f64).ceil().max(1.0) as i32;
        let has_room = (self.to - self.from).abs() / decades > 36.0;
        let is_plain = self.lo > 5e-3 && self.hi < 5e4;
        let mut ticks = Vec::new();
        for exponent in self.lo.log10().floor() as i32..=self.hi.log10().ceil() as i32 {
            for digit in 1..=if every == 1 && has_room { 9 } else { 1 } {
                let value: f64 = format!("{digit}e{exponent}").parse().unwrap_or(f64::NAN);
                let is_major = match digit {
                    1 => exponent % every == 0,
                    2 | 5 => decades < 2.5 && 3.0 * decades <= most as f64,
                    _ => false,
                };
                let label = match (is_major, is_plain) {
                    (false, _) => String::new(),
                    (true, true) => decimal(value, (-exponent).max(0) as usize, false),
                    (true, false) => numbers::scientific(value, 1),
                };
                ticks.extend(self.contains(value).then_some(Tick { value, label }));
            }
        }
        ticks
    }
}

/// `value` with a fixed number of decimal places, and perhaps with its digits in groups.
fn decimal(value: f64, places: usize, grouped: bool) -> String {
    let sign = if value < 0.0 { "−" } else { "" };
    match places {
        _ if value == 0.0 => "0".into(),
        0 if grouped => format!("{sign}{}", numbers::grouped(value.abs() as u128)),
        _ => format!("{sign}{:.places$}", value.abs()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(ends: (f64, f64), log: bool, whole: bool) -> Vec<String> {
        let ticks = Scale::new(ends, log, whole)
            .onto(0.0, 400.0)
            .ticks(|_| 60.0);
        ticks
            .into_iter()
            .map(|tick| crate::notation::plain(&tick.label))
            .filter(|label| !label.is_empty())
            .collect()
    }

    #[test]
    fn ticks_are_round_and_readable() {
        assert_eq!(
            labels((0.0, 2001.0), false, true),
            ["0", "500", "1000", "1500", "2000"]
        );
        assert_eq!(labels((0.5, 3.5), false, true), ["1", "2", "3"]);
        assert_eq!(
            labels((5.25, 5.65), false, true),
            ["5.3", "5.4", "5.5", "5.6"]
        );
        assert_eq!(
            labels((-0.11, 0.31), false, false),
            ["−0.1", "0", "0.1", "0.2", "0.3"]
        );
        assert_eq!(
            labels((0.0, 4.4e14), false, true)[..3],
            ["0", "10¹⁴", "2×10¹⁴"]
        );
        assert_eq!(
            labels((0.9, 2e12), true, true),
            ["10⁰", "10³", "10⁶", "10⁹", "10¹²"]
        );
    }

    #[test]
    fn any_drawable_window_has_distinct_ticks() {
        for exponent in -12..20 {
            for width in [1e-10, 1e-6, 0.03, 0.7, 9.0, 1e5] {
                for log in [false, true] {
                    let lo = 1.234 * 10f64.powi(exponent);
                    let mut labels = labels((lo, lo * (1.0 + width)), log, false);
                    let count = labels.len();
                    labels.dedup();
                    assert!(
                        count >= 2 && labels.len() == count,
                        "{lo} {width} {log}: {labels:?}"
                    );
                }
            }
        }
    }
}
