//! A pair of scales on a rectangle: its ticks, its grid and its labels.

use super::scale::{Scale, Tick};
use crate::draw::{Align, Drawing, Point, Rect, Stroke, TextStyle, Theme};

/// The room under a plot for its ticks and its label.
pub(crate) const LABEL_BELOW: f64 = 44.0;
/// The room beside a plot for its label.
const LABEL_BESIDE: f64 = 24.0;
/// The length of a numbered tick.
pub(crate) const TICK: f64 = 4.0;

/// Where values lie in a drawing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Axes {
    pub x: Scale,
    pub y: Scale,
    pub rect: Rect,
}

/// Draws `label` no wider than `room`, in smaller type if need be.
pub(crate) fn fitted(drawing: &mut Drawing, at: Point, label: &str, room: f64, style: TextStyle) {
    if !label.is_empty() {
        let shrink = (room / style.width(label)).min(1.0);
        drawing.text(at, label, style.size(style.size * shrink));
    }
}

fn tick_length(tick: &Tick) -> f64 {
    if tick.is_major() { TICK } else { TICK / 2.0 }
}

fn upright_ticks(scale: Scale) -> Vec<Tick> {
    let room = ((scale.to - scale.from).abs() / 5.0).clamp(15.0, 44.0);
    scale.ticks(|_| room)
}

/// The room that the ticks of an upright scale take beside it.
pub(crate) fn ticks_width(scale: Scale, theme: &Theme) -> f64 {
    let widths = upright_ticks(scale)
        .into_iter()
        .map(|tick| theme.small().width(&tick.label));
    widths.fold(0.0, f64::max) + TICK + 4.0
}

/// The room that an upright scale takes beside a plot `height` high, with its label.
pub(crate) fn left_margin(scale: Scale, height: f64, theme: &Theme) -> f64 {
    ticks_width(scale.onto(height, 0.0), theme) + LABEL_BESIDE
}

impl Axes {
    pub fn new(x: Scale, y: Scale, rect: Rect) -> Self {
        Self {
            x: x.onto(rect.x, rect.right()),
            y: y.onto(rect.bottom(), rect.y),
            rect,
        }
    }

    pub fn point(&self, x: f64, y: f64) -> Point {
        Point::new(self.x.position(x), self.y.position(y))
    }

    fn level_ticks(&self, theme: &Theme) -> Vec<Tick> {
        let gap = (self.rect.width / 14.0).clamp(14.0, 44.0);
        self.x.ticks(|label| theme.small().width(label) + gap)
    }

    /// The ticks across and up.
    pub fn ticks(&self, theme: &Theme) -> [Vec<Tick>; 2] {
        [self.level_ticks(theme), upright_ticks(self.y)]
    }

    pub fn draw_grid(&self, drawing: &mut Drawing, theme: &Theme) {
        if !theme.grid_lines {
            return;
        }
        let (rect, stroke) = (self.rect, Stroke::new(theme.grid, 1.0));
        let [across, up] = self.ticks(theme);
        for tick in across.iter().filter(|tick| tick.is_major()) {
            drawing.path(rect.upright_line(self.x.position(tick.value)), stroke);
        }
        for tick in up.iter().filter(|tick| tick.is_major()) {
            drawing.path(rect.level_line(self.y.position(tick.value)), stroke);
        }
    }

    /// The lower axis, with numbers and a label unless `label` is `None`.
    pub fn draw_bottom(&self, drawing: &mut Drawing, theme: &Theme, label: Option<&str>) {
        let (y, stroke) = (self.rect.bottom(), theme.hairline());
        drawing.path(self.rect.level_line(y), stroke);
        for tick in self.level_ticks(theme) {
            let x = self.x.position(tick.value);
            let length = tick_length(&tick);
            drawing.line(Point::new(x, y), Point::new(x, y + length), stroke);
            let half = theme.small().width(&tick.label) / 2.0;
            if label.is_some() && half > 0.0 {
                let x = x.min(drawing.width - half - 1.0);
                drawing.text(Point::new(x, y + 14.0), tick.label, theme.small().centred());
            }
        }
        self.label_bottom(drawing, theme, label.unwrap_or(""), 0.0);
    }

    /// The lower axis's label alone, `lower` than its usual place.
    pub fn label_bottom(&self, drawing: &mut Drawing, theme: &Theme, label: &str, lower: f64) {
        let at = Point::new(self.rect.centre().x, self.rect.bottom() + 33.0 + lower);
        let room = self.rect.width + 16.0;
        fitted(drawing, at, label, room, theme.text().centred());
    }

    /// The left axis, whose label stands `margin` from it. Without a label it has no numbers.
    pub fn draw_left(
        &self,
        drawing: &mut Drawing,
        theme: &Theme,
        label: Option<&str>,
        margin: f64,
    ) {
        let x = self.rect.x;
        drawing.path(self.rect.upright_line(x), theme.hairline());
        draw_upright_ticks(drawing, theme, self.y, x, -1.0, label.is_some());
        self.label_left(drawing, theme, label.unwrap_or(""), margin);
    }

    /// The left axis's label alone.
    pub fn label_left(&self, drawing: &mut Drawing, theme: &Theme, label: &str, margin: f64) {
        let at = Point::new(self.rect.x - margin + 9.0, self.rect.centre().y);
        let style = theme.text().centred().turned(-90.0);
        fitted(drawing, at, label, self.rect.height + 16.0, style);
    }

    /// A line through values, in the pieces that lie inside. A point with no place is a gap.
    pub fn draw_line(&self, drawing: &mut Drawing, points: &[Point], stroke: Stroke) {
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        let inside = |pair: &[Point]| self.rect.clip(pair[0], pair[1]);
        for (from, to) in points.windows(2).filter_map(inside) {
            match pieces.last_mut() {
                Some(piece) if piece.last() == Some(&from) => piece.push(to),
                _ => pieces.push(vec![from, to]),
            }
        }
        for piece in pieces {
            drawing.path(piece, stroke);
        }
    }
}

/// Ticks at `x`, pointing left for a `side` of −1 and right for 1.
pub(crate) fn draw_upright_ticks(
    drawing: &mut Drawing,
    theme: &Theme,
    scale: Scale,
    x: f64,
    side: f64,
    numbered: bool,
) {
    let style = theme.small().align(if side < 0.0 {
        Align::Right
    } else {
        Align::Left
    });
    for tick in upright_ticks(scale) {
        let y = scale.position(tick.value);
        let end = Point::new(x + side * tick_length(&tick), y);
        drawing.line(Point::new(x, y), end, theme.hairline());
        if numbered && tick.is_major() {
            drawing.text(Point::new(x + side * (TICK + 3.0), y), tick.label, style);
        }
    }
}
