//! Labelled level lines, by marching squares over a net of the map's values.
//!
//! The net has holes where cells are impossible or not counted, and a line must end at them. The
//! crates that trace contours close every line around such holes.

use super::map::Map;
use crate::draw::{Drawing, Point, Rect, Stroke, Theme};
use std::collections::{BTreeMap, BTreeSet};

/// About the distance between the knots of the net.
const MESH: f64 = 6.0;
/// A shorter line gets no label.
const LEAST_LABELLED: usize = 10;

/// A side of a square of the net, by the knots at its ends, the lesser first.
type Side = (usize, usize);

/// The map's values at evenly spaced points, as places on the colour bar.
struct Net {
    columns: usize,
    knots: Vec<(Point, f64)>,
}

impl Net {
    fn new(map: &Map) -> Self {
        let rect = map.axes.rect.inset(0.01);
        let [across, down] =
            [rect.width, rect.height].map(|length| (length / MESH).ceil().max(1.0));
        let columns = across as usize + 1;
        let knot = |index: usize| {
            let x = rect.x + rect.width * (index % columns) as f64 / across;
            let at = Point::new(x, rect.y + rect.height * (index / columns) as f64 / down);
            (at, map.shading.share(height(map, at)))
        };
        let knots = (0..columns * (down as usize + 1)).map(knot).collect();
        Self { columns, knots }
    }

    /// The lines along which the values are at `level`.
    fn lines(&self, level: f64) -> Vec<Vec<Point>> {
        // Each piece runs with the higher values on the same hand, so that pieces join end to start.
        let mut pieces: BTreeMap<Side, Side> = BTreeMap::new();
        let squares = 0..self.knots.len() - self.columns;
        for first in squares.filter(|first| (first + 1) % self.columns != 0) {
            let ring = [
                first,
                first + 1,
                first + self.columns + 1,
                first + self.columns,
            ];
            let heights = ring.map(|knot| self.knots[knot].1);
            if !heights.iter().all(|height| height.is_finite()) {
                continue;
            }
            let is_high = |corner: usize| heights[corner % 4] >= level;
            let side = |corner: usize| {
                let (from, to) = (ring[corner % 4], ring[(corner + 1) % 4]);
                (from.min(to), from.max(to))
            };
            for rise in (0..4).filter(|&corner| !is_high(corner) && is_high(corner + 1)) {
                let fall = (rise + 1..rise + 4).find(|&corner| !is_high(corner + 1));
                pieces.extend(fall.map(|fall| (side(rise), side(fall))));
            }
        }
        let crossing = |(from, to): Side| {
            let [(p, low), (q, high)] = [self.knots[from], self.knots[to]];
            p.lerp(q, (level - low) / (high - low))
        };
        // Lines with ends come first, so that none is cut in two. Loops are what is left.
        let ends = BTreeSet::from_iter(pieces.values().copied());
        let mut starts = Vec::from_iter(pieces.keys().copied());
        starts.sort_by_key(|side| ends.contains(side));
        let line = |start| {
            std::iter::successors(Some(start), |side| pieces.remove(side))
                .map(crossing)
                .collect()
        };
        starts
            .into_iter()
            .map(line)
            .filter(|line: &Vec<_>| line.len() > 2)
            .collect()
    }
}

/// The value at a point, between those of the cells around it if they are large.
fn height(map: &Map, at: Point) -> f64 {
    let Map {
        grid, axes, field, ..
    } = map;
    let (x, size) = (axes.x.value(at.x), map.cell_size());
    let mixed = |place: f64, is_large: bool, of: &dyn Fn(usize) -> f64| {
        let (before, share) = ((place - 0.5).floor(), (place - 0.5).fract());
        let both =
            (is_large && before >= 0.0).then(|| [0.0, 1.0].map(|on| of((before + on) as usize)));
        let mixed = both.map(|[one, other]| one + share * (other - one));
        let nearest = || {
            if place < 0.0 {
                f64::NAN
            } else {
                of(place as usize)
            }
        };
        mixed
            .filter(|value| !value.is_nan())
            .unwrap_or_else(nearest)
    };
    mixed(grid.d.offset(axes.y.value(at.y)), size.height > 1.0, &|j| {
        if !grid.d.all().contains(&j) || !grid.d.is_chosen(j) {
            return f64::NAN;
        }
        let (d, possible) = (grid.d.value(j), grid.possible(j));
        let is_wide = grid.cell(axes, 0, j).width > 0.2;
        let value = |i: usize| match possible.contains(&i) && grid.n.is_chosen(i) {
            true => field.value(map.lookup.store, grid.key(i, j)).height(),
            false => f64::NAN,
        };
        mixed(grid.n.offset(grid.across.n(x, d as f64)), is_wide, &value) * field.factor(d)
    })
}

/// Draws a line at each number of the colour bar.
pub fn draw(drawing: &mut Drawing, map: &Map, theme: &Theme) {
    let (net, bar) = (Net::new(map), map.shading.scale);
    let mut ticks = bar.onto(0.0, 1.0).ticks(|_| 0.06);
    ticks.retain(|tick| tick.is_major() && (0.001..0.999).contains(&bar.position(tick.value)));
    let (mut labels, mut taken) = (Vec::new(), Vec::<Rect>::new());
    for (number, tick) in ticks.iter().enumerate() {
        let level = bar.position(tick.value);
        let under = map.shading.color_at(level);
        let ink = under.contrasting();
        for line in net.lines(level) {
            // Neighbouring levels try different places first, so that their labels do not crowd.
            let shares =
                (0..9).map(|attempt| 0.15 + 0.7 * (0.38 * (number + attempt) as f64).fract());
            let mut places = shares
                .filter(|_| line.len() >= LEAST_LABELLED)
                .map(|share| {
                    let middle = (share * line.len() as f64) as usize;
                    let way =
                        line[(middle + 2).min(line.len() - 1)] - line[middle.saturating_sub(2)];
                    let style = theme.small().color(ink).halo(under).centred();
                    (
                        line[middle],
                        style.turned((way.y / way.x).atan().to_degrees()),
                    )
                });
            let place = places.find(|(at, style)| {
                let bounds = style.bounds(*at, &tick.label).inset(-2.0);
                let is_inside = bounds.corners().iter().all(|&p| map.axes.rect.contains(p));
                is_inside && !taken.iter().any(|other| other.overlaps(bounds))
            });
            if let Some((at, style)) = place {
                taken.push(style.bounds(at, &tick.label));
                labels.push((at, &tick.label, style));
            }
            drawing.path(line, Stroke::new(ink.alpha(0.7), 0.8));
        }
    }
    for (at, label, style) in labels {
        drawing.text(at, label, style);
    }
}
