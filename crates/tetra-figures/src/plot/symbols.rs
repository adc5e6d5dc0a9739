//! Shapes that tell a panel's series apart on paper, which may be printed in grey.
//!
//! Dashes cannot do that, since they mark estimates. An estimate has its series' shape, hollow.

use super::{Chart, Mark, Series, legend::MOST_ENTRIES};
use crate::draw::{Color, Drawing, Point, Stroke, Theme};

/// Points at least this many drawing units apart have a symbol each.
const APART: f64 = 9.0;
/// The distance between the symbols of a series whose points are closer.
const STRIDE: f64 = 40.0;

/// After the circle: the number of corners, the direction of the first in degrees, and the
/// distances of the even and the odd ones from the centre, which make all look about as large.
const POLYGONS: [(u8, f64, [f64; 2]); 7] = [
    (4, 45.0, [1.25, 1.25]),
    (3, -90.0, [1.5, 1.5]),
    (4, 0.0, [1.05, 1.55]),
    (3, 90.0, [1.5, 1.5]),
    (8, 45.0, [1.7, 0.5]),
    (3, 0.0, [1.5, 1.5]),
    (10, -90.0, [1.65, 0.65]),
];

/// One of eight shapes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Symbol(usize);

impl Symbol {
    pub fn draw(self, drawing: &mut Drawing, at: Point, color: Color, theme: &Theme, hollow: bool) {
        let (radius, stroke) = (1.6 * theme.line, Stroke::new(color, 0.55 * theme.line));
        let Some(&(count, first, reach)) = POLYGONS.get(self.0.wrapping_sub(1)) else {
            return match hollow {
                true => drawing.circle(at, radius, stroke),
                false => drawing.disc(at, radius, color),
            };
        };
        let corner = |i: u8| {
            let degrees = first + 360.0 * f64::from(i) / f64::from(count);
            let (sin, cos) = degrees.to_radians().sin_cos();
            at + Point::new(cos, sin) * (radius * reach[usize::from(i % 2)])
        };
        let corners: Vec<Point> = (0..count).map(corner).collect();
        match hollow {
            true => drawing.outline(&corners, stroke),
            false => drawing.polygon(corners, color),
        }
    }

    /// Marks the points of a series that are in sight, each with whether it is an estimate: all of
    /// them if their `spacing` leaves room, and else one in every stride.
    pub fn mark(
        self,
        drawing: &mut Drawing,
        series: &Series,
        points: &[(Point, bool)],
        spacing: f64,
        theme: &Theme,
    ) {
        let color = series.color.unwrap_or(theme.ink);
        let is_sparse = spacing >= APART || series.mark == Mark::Rings;
        // Series that run together take turns.
        let (mut way, mut last) = (STRIDE * (0.5 + 0.38 * self.0 as f64).fract(), None);
        for (i, &(at, is_estimate)) in points.iter().enumerate() {
            let step: Point = at - last.replace(at).unwrap_or(at);
            // Dots may be scattered, with no line to go along.
            way += match series.mark {
                Mark::Dots => step.x.abs(),
                _ => step.length(),
            };
            let is_short = i == points.len() / 2 && spacing * (points.len() as f64) < STRIDE;
            if is_sparse || is_short || way >= STRIDE {
                self.draw(
                    drawing,
                    at,
                    color,
                    theme,
                    is_estimate || series.mark == Mark::Rings,
                );
                way = 0.0;
            }
        }
    }
}

/// The names of the series that have symbols in a panel, in the order of their shapes.
#[derive(Default)]
pub(super) struct Symbols<'a>(Vec<&'a str>);

impl Symbols<'_> {
    pub fn of(&self, label: &str) -> Option<Symbol> {
        let rank = self.0.iter().position(|name| *name == label)?;
        Some(Symbol(rank % (POLYGONS.len() + 1)))
    }
}

/// The other marks differ from these, and from one another, without their colours.
fn is_plain(series: &&Series) -> bool {
    matches!(series.mark, Mark::Curve | Mark::Line | Mark::Dots)
        && !series.label.is_empty()
        && !series.data.is_empty()
}

impl Chart {
    /// The symbols of a panel. It has some if two of its series would differ by colour alone,
    /// unless they are so many that their colours run from light to dark.
    pub(super) fn symbols(&self, panel: usize, theme: &Theme) -> Symbols<'_> {
        if !theme.is_for_paper() {
            return Symbols::default();
        }
        // Stacked panels share a legend.
        let sharing = match self.stacked {
            true => &self.panels[..],
            false => &self.panels[panel..=panel],
        };
        let mut names = Vec::new();
        let all = sharing.iter().flat_map(|panel| &panel.series);
        for series in all.filter(is_plain) {
            if !names.contains(&series.label.as_str()) {
                names.push(series.label.as_str());
            }
        }
        let own = || self.panels[panel].series.iter().filter(is_plain);
        let are_alike = |one: &Series, other: &Series| {
            one.label != other.label && (one.mark == other.mark || one.mark == Mark::Curve)
        };
        let has_rivals = || own().any(|one| own().any(|other| are_alike(one, other)));
        if names.len() > MOST_ENTRIES || !has_rivals() {
            names.clear();
        }
        Symbols(names)
    }
}
