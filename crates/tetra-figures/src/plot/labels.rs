//! Placing labels inside a plot, clear of one another and, where it can, of rules and data.

use super::Chart;
use crate::draw::{Align, Drawing, Point, Rect, Shape, TextStyle};

/// Where a label may go.
pub(super) type Place = (Point, TextStyle);

/// A panel's number, and that of one of its rules.
pub(super) type RuleAt = (usize, usize);

pub(super) struct Labels {
    pub inside: Rect,
    /// A label that lies on a rule would be read as that rule's.
    pub rules: Vec<Rect>,
    pub data: Vec<Point>,
    /// Which of the drawing's shapes are the series.
    pub series: std::ops::Range<usize>,
    /// How far the mark of a datum reaches from its point.
    pub reach: f64,
    pub taken: Vec<Rect>,
}

impl Labels {
    /// Draws `label` at the best of the `near` places, or if that hides something, at the first of
    /// the `far` ones that does not. Says whether it is drawn, and hides nothing.
    pub fn place(
        &mut self,
        drawing: &mut Drawing,
        label: &str,
        near: &[Place],
        far: &[Place],
    ) -> bool {
        if label.is_empty() {
            return true;
        }
        let rate = |&(at, style): &Place| {
            let bounds = bounds(label, (at, style));
            let is_free = bounds.corners().iter().all(|&p| self.inside.contains(p))
                && self.taken.iter().all(|other| !other.overlaps(bounds));
            is_free.then(|| (self.harm(drawing, bounds), at, style, bounds))
        };
        let mut best = near.iter().filter_map(rate).min_by_key(|option| option.0);
        if !best.is_some_and(|option| is_clear(option.0)) {
            let mut further = far.iter().filter_map(rate);
            best = further.find(|option| option.0 == [0; 3]).or(best);
        }
        let Some((harm, at, style, bounds)) = best else {
            return false;
        };
        drawing.text(at, label, style);
        self.taken.push(bounds);
        is_clear(harm)
    }

    /// Whether `label` would lie on no rule and no data at `place`.
    pub fn hides_nothing(&self, drawing: &Drawing, label: &str, place: Place) -> bool {
        is_clear(self.harm(drawing, bounds(label, place)))
    }

    /// How many rules lie under `bounds`, how many points and pieces of line, and how many points
    /// are close to it.
    fn harm(&self, drawing: &Drawing, bounds: Rect) -> [usize; 3] {
        let rules = self.rules.iter().filter(|rule| rule.overlaps(bounds));
        let data = |area: Rect| self.data.iter().filter(|p| area.contains(**p)).count();
        let crosses = |ends: &&[Point]| bounds.clip(ends[0], ends[1]).is_some();
        let pieces = |shape: &Shape| match shape {
            Shape::Path(points, _) => points.windows(2).filter(crosses).count(),
            _ => 0,
        };
        let pieces: usize = drawing.shapes[self.series.clone()].iter().map(pieces).sum();
        let close = data(bounds.inset(-self.reach));
        [rules.count(), data(bounds) + pieces, close]
    }
}

fn bounds(label: &str, (at, style): Place) -> Rect {
    style.bounds(at, label).inset(-1.5)
}

fn is_clear(harm: [usize; 3]) -> bool {
    harm[..2] == [0, 0]
}

/// The places in `plot` at some `heights` from the level `y`: right, left, and in the middle.
pub(super) fn beside_level(plot: Rect, y: f64, heights: &[f64], style: TextStyle) -> Vec<Place> {
    let mut places = Vec::new();
    for (x, align) in [
        (plot.right() - 6.0, Align::Right),
        (plot.x + 8.0, Align::Left),
        (plot.centre().x, Align::Centre),
    ] {
        let place = |dy| (Point::new(x, y + dy), style.align(align));
        places.extend(heights.iter().map(place));
    }
    places
}

impl Chart {
    /// Moves the labels of these rules to the footnotes. On paper, nobody can zoom in to see what
    /// a label hides.
    pub(super) fn footnote(&mut self, rules: &[RuleAt]) {
        let is_alone = self.panels.len() == 1;
        for &(panel, rule) in rules {
            let panel = &mut self.panels[panel];
            let label = std::mem::take(&mut panel.rules[rule].label);
            let name = if panel.title.is_empty() {
                &panel.y.label
            } else {
                &panel.title
            };
            self.notes.push(match is_alone {
                true => format!("Dashed line: {label}."),
                false => format!("{name}, dashed line: {label}."),
            });
        }
    }
}
