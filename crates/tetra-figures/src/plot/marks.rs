//! Drawing what is inside a panel: its series, its reference lines and its markers.

use super::labels::{Labels, RuleAt, beside_level};
use super::{Chart, DataPoint, Mark, Rule, Series, axes::Axes, symbols::Symbol};
use crate::draw::{Align, Color, Drawing, Point, Rect, Stroke, TextStyle, Theme};

/// Below this height, a plot has little room between its curves.
const SMALL_PLOT: f64 = 200.0;

impl Mark {
    /// The line of this mark, if it has one.
    pub(crate) fn stroke(self, color: Color, theme: &Theme) -> Option<Stroke> {
        match self {
            Self::Curve | Self::Line => Some(Stroke::new(color, theme.line)),
            Self::Thin => Some(Stroke::new(color, 0.5 * theme.line)),
            Self::Dashed => Some(Stroke::new(color, 0.75 * theme.line).dashed()),
            Self::Band => Some(Stroke::new(color.alpha(0.28), 3.8 * theme.line)),
            Self::Dots | Self::Rings => None,
        }
    }

    pub(super) fn draw_dot(self, drawing: &mut Drawing, at: Point, color: Color, radius: f64) {
        match self {
            Self::Rings => drawing.circle(at, radius + 0.8, Stroke::new(color, 0.5 * radius)),
            _ => drawing.disc(at, radius, color),
        }
    }
}

/// The same line with fewer points: the first, lowest, highest and last of each sliver of `x`.
pub(crate) fn thinned(points: &[Point], sliver: f64) -> Vec<usize> {
    let mut kept = Vec::new();
    let mut start = 0;
    let together = |p: &Point, q: &Point| {
        p.is_finite() && q.is_finite() && (p.x / sliver).floor() == (q.x / sliver).floor()
    };
    for group in points.chunk_by(together) {
        let by_height = |a: &usize, b: &usize| group[*a].y.total_cmp(&group[*b].y);
        let lowest = (0..group.len()).min_by(by_height).unwrap_or(0);
        let highest = (0..group.len()).max_by(by_height).unwrap_or(0);
        let mut picks = [0, lowest, highest, group.len() - 1];
        picks.sort_unstable();
        kept.extend(picks.map(|pick| start + pick));
        start += group.len();
    }
    kept.dedup();
    kept
}

/// Draws a series, and returns its points that are in sight.
pub(crate) fn draw_series(
    drawing: &mut Drawing,
    axes: &Axes,
    series: &Series,
    theme: &Theme,
) -> Vec<Point> {
    draw_marked(drawing, axes, series, None, theme)
}

/// The same, perhaps with a symbol on its points.
fn draw_marked(
    drawing: &mut Drawing,
    axes: &Axes,
    series: &Series,
    symbol: Option<Symbol>,
    theme: &Theme,
) -> Vec<Point> {
    let color = series.color.unwrap_or(theme.ink);
    let place = |datum: &DataPoint| axes.point(datum.x, datum.y);
    let points: Vec<Point> = series.data.iter().map(place).collect();
    let is_seen = |p: &Point| axes.rect.inset(-0.01).contains(*p);
    let seen: Vec<Point> = points.iter().copied().filter(is_seen).collect();
    let spacing = match seen[..] {
        [first, .., last] => {
            // Points that are yet to be counted take room too.
            let is_awaited = |(datum, point): &(&DataPoint, &Point)| {
                let is_between = |a: f64, x: f64, b: f64| a.min(b) < x && x < a.max(b);
                (datum.y.is_nan() && is_between(first.x, point.x, last.x))
                    || (datum.x.is_nan() && is_between(first.y, point.y, last.y))
            };
            let awaited = series.data.iter().zip(&points).filter(is_awaited).count();
            (last.x - first.x).abs().max((last.y - first.y).abs() / 4.0)
                / (seen.len() + awaited - 1) as f64
        }
        _ => f64::INFINITY,
    };
    if let Some(stroke) = series.mark.stroke(color, theme) {
        let line: Vec<Point> = thinned(&points, 0.4).iter().map(|&at| points[at]).collect();
        axes.draw_line(drawing, &line, stroke);
    }
    // A dot must not show from under a symbol.
    let largest = if symbol.is_some() { 0.7 } else { 1.5 };
    let radius = theme.line * (0.5 + spacing / 10.0).clamp(0.7, largest);
    match series.mark {
        Mark::Rings if symbol.is_some() => {}
        Mark::Curve if spacing < 7.0 => {
            // A point between two gaps has no line to show it.
            let is_gap = |at: Option<usize>| {
                at.and_then(|at| points.get(at))
                    .is_none_or(|p| !p.is_finite())
            };
            for (at, &point) in points.iter().enumerate() {
                if axes.rect.contains(point) && is_gap(at.checked_sub(1)) && is_gap(Some(at + 1)) {
                    drawing.disc(point, radius, color);
                }
            }
        }
        Mark::Curve | Mark::Dots | Mark::Rings => {
            let is_ring = series.mark == Mark::Rings;
            let radius = if is_ring { 1.4 * theme.line } else { radius };
            let mut drawn = std::collections::BTreeSet::new();
            let is_new = |p: &&Point| drawn.insert((p.x as i32, p.y as i32));
            for &point in seen.iter().filter(is_new) {
                series.mark.draw_dot(drawing, point, color, radius);
            }
        }
        Mark::Line | Mark::Thin | Mark::Dashed | Mark::Band => {}
    }
    if let Some(symbol) = symbol {
        // Of the other marks, only the parts that stand for a series' estimates take its symbol.
        let is_plain = matches!(series.mark, Mark::Curve | Mark::Line | Mark::Dots);
        let estimates = series.data.iter().map(|datum| datum.value.is_estimate());
        let marked = points.into_iter().zip(estimates);
        let marked = marked.filter(|(at, is_estimate)| {
            is_seen(at) && (is_plain || *is_estimate || series.mark == Mark::Rings)
        });
        symbol.mark(drawing, series, &Vec::from_iter(marked), spacing, theme);
    }
    seen
}

/// Draws the inside of a panel, and returns the rules whose labels found no clear place.
pub(super) fn draw_contents(
    drawing: &mut Drawing,
    axes: &Axes,
    chart: &Chart,
    number: usize,
    theme: &Theme,
    is_embed: bool,
) -> Vec<RuleAt> {
    let (rect, panel, symbols) = (
        axes.rect,
        &chart.panels[number],
        chart.symbols(number, theme),
    );
    let text = |color| TextStyle {
        halo: (!theme.transparent).then_some(theme.ground.alpha(0.85)),
        ..TextStyle::new(theme.font - 1.0, color)
    };
    let (mut rules, mut rule_labels) = (Vec::new(), Vec::new());
    let is_seen =
        |(_, rule): &(usize, &Rule)| if rule.vertical { axes.x } else { axes.y }.contains(rule.at);
    for (index, rule) in panel.rules.iter().enumerate().filter(is_seen) {
        let color = rule.color.unwrap_or(theme.muted);
        let (stroke, style) = (Stroke::new(color, 1.0).dashed(), text(color));
        let (mut places, mut far) = (Vec::new(), Vec::new());
        if rule.vertical {
            let x = axes.x.position(rule.at);
            drawing.path(rect.upright_line(x), stroke);
            rules.push(Rect::new(x, rect.y, 0.0, rect.height));
            let (top, bottom) = (rect.y, rect.bottom());
            for y in [top + 10.0, bottom - 12.0, top + 27.0, rect.centre().y] {
                places.push((Point::new(x + 6.0, y), style));
                places.push((Point::new(x - 6.0, y), style.align(Align::Right)));
            }
        } else {
            let y = axes.y.position(rule.at);
            drawing.path(rect.level_line(y), stroke);
            rules.push(Rect::new(rect.x, y, rect.width, 0.0));
            // A label may stand further off to clear the data, but not beyond another rule.
            let passes_a_rule = |dy: f64| {
                let level = panel.rules.iter().filter(|other| !other.vertical);
                level
                    .map(|other| (axes.y.position(other.at) - y) / dy)
                    .any(|share| 0.0 < share && share < 1.0)
            };
            let allowed = |heights: [f64; 2]| {
                let heights = heights.into_iter().filter(|&dy| !passes_a_rule(dy));
                beside_level(rect, y, &Vec::from_iter(heights), style)
            };
            places = beside_level(rect, y, &[-10.0, 11.0], style);
            places.extend(allowed([-18.0, 19.0]));
            for dy in (26..=66).step_by(8).map(f64::from) {
                far.extend(allowed([-dy, dy]));
            }
        }
        rule_labels.push((index, places, far));
    }

    let first = drawing.shapes.len();
    let draw =
        |series: &Series| draw_marked(drawing, axes, series, symbols.of(&series.label), theme);
    let data = panel.series.iter().flat_map(draw).collect();
    let mut labels = Labels {
        inside: rect.trim(0.0, -6.0, -6.0, 0.0),
        rules,
        data,
        series: first..drawing.shapes.len(),
        reach: 2.0 * theme.line,
        taken: Vec::new(),
    };
    let markers = panel
        .markers
        .iter()
        .map(|marker| (marker, axes.point(marker.x, marker.y)));
    let markers: Vec<_> = markers.filter(|(_, at)| rect.contains(*at)).collect();
    let radius = 2.6 * theme.line;
    for &(marker, at) in &markers {
        let color = marker.color.unwrap_or(theme.ink);
        drawing.circle(at, radius, Stroke::new(color, 0.8 * theme.line));
        labels.taken.push(Rect::around(at, radius));
    }
    for (marker, at) in markers {
        let (style, reach) = (text(marker.color.unwrap_or(theme.ink)), radius + 10.0);
        let places = [
            (0.0, -reach, Align::Centre),
            (reach - 4.0, -7.0, Align::Left),
            (4.0 - reach, -7.0, Align::Right),
            (0.0, -reach - 8.0, Align::Centre),
            (0.0, reach, Align::Centre),
            (reach - 4.0, 9.0, Align::Left),
            (4.0 - reach, 9.0, Align::Right),
        ];
        let place = |(dx, dy, align)| (at + Point::new(dx, dy), style.align(align));
        let mut places = Vec::from(places.map(place));
        // A small embed goes without a label that would hide a curve. Pointing gives its value.
        if is_embed && rect.height < SMALL_PLOT {
            places.retain(|&place| labels.hides_nothing(drawing, &marker.label, place));
        }
        labels.place(drawing, &marker.label, &places, &[]);
    }
    let mut crowded = Vec::new();
    for (index, near, far) in rule_labels {
        if !labels.place(drawing, &panel.rules[index].label, &near, &far) {
            crowded.push((number, index));
        }
    }
    crowded
}
