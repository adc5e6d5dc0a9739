//! The marks inside the plots, gathered for `\addplot` and thinned to one budget of points.

use crate::draw::{Color, Point, Shape, Stroke};
use crate::plot::reduced::Plot;
use std::collections::BTreeSet;

/// The most points of a whole figure. pdfLaTeX's memory holds several such figures on a page, and
/// each takes it a few seconds.
pub(super) const MOST_POINTS: usize = 4000;
/// Dots this many times the lines' tolerance apart show as one.
const BLOT: f64 = 4.0;

/// How a trace is drawn. Circles have their radius.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Look {
    Line(Stroke),
    Area(Color),
    Discs(f64, Color),
    Rings(f64, Stroke),
}

/// Marks of one look that are drawn one after another. Each circle is a piece of one point.
#[derive(Clone)]
pub(super) struct Trace {
    pub look: Look,
    pub pieces: Vec<Vec<Point>>,
}

pub(super) fn gather(plot: &Plot) -> Vec<Trace> {
    let mut traces = Vec::new();
    add(&plot.contents, &mut traces);
    // A mark that relies on a clip may reach further than TeX can count.
    let room = plot.axes.rect.inset(-8.0);
    let pieces = traces.iter_mut().flat_map(|trace| &mut trace.pieces);
    for point in pieces.flatten() {
        point.x = point.x.clamp(room.x, room.right());
        point.y = point.y.clamp(room.y, room.bottom());
    }
    traces
}

fn add(shapes: &[Shape], traces: &mut Vec<Trace>) {
    for shape in shapes {
        let (look, piece) = match shape {
            Shape::Path(points, stroke) => (Look::Line(*stroke), points.clone()),
            Shape::Polygon(points, color) => (Look::Area(*color), points.clone()),
            Shape::Disc(at, radius, color) => (Look::Discs(*radius, *color), vec![*at]),
            Shape::Circle(at, radius, stroke) => (Look::Rings(*radius, *stroke), vec![*at]),
            Shape::Clipped(_, inside) => {
                add(inside, traces);
                continue;
            }
            Shape::Text(..) | Shape::Raster(..) => continue,
        };
        match traces.last_mut() {
            _ if piece.is_empty() => {}
            Some(last) if last.look == look => last.pieces.push(piece),
            _ => traces.push(Trace {
                look,
                pieces: vec![piece],
            }),
        }
    }
}

impl Trace {
    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.pieces.iter().flatten().copied()
    }

    /// Whether this is nothing but a dot on each point of `line`, in its colour.
    pub fn dots_all_of(&self, line: &Self) -> bool {
        matches!((self.look, line.look), (Look::Discs(_, color), Look::Line(stroke)) if color == stroke.color)
            && self.points().eq(line.points())
    }

    /// With no point further than about `tolerance` from what is left.
    fn thinned(&self, tolerance: f64) -> Self {
        let cell = |p: &Point| [p.x, p.y].map(|at| (at / (BLOT * tolerance)) as i64);
        let mut seen = BTreeSet::new();
        let is_new = |piece: &Vec<Point>| seen.insert(piece.iter().map(cell).collect::<Vec<_>>());
        let pieces = self.pieces.iter().map(|piece| simplified(piece, tolerance));
        Self {
            look: self.look,
            pieces: pieces.filter(is_new).collect(),
        }
    }
}

/// Some of the points of a line, whose own line passes within `tolerance` of them all (the method
/// of Ramer, Douglas and Peucker).
fn simplified(points: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept = vec![points[0]];
    let mut spans = vec![(0, points.len() - 1)];
    while let Some((first, last)) = spans.pop() {
        let (start, step) = (points[first], points[last] - points[first]);
        let dot = |p: Point| p.x * step.x + p.y * step.y;
        let distance = |at: usize| {
            let along = dot(points[at] - start) / dot(step).max(f64::MIN_POSITIVE);
            (points[at] - start - step * along.clamp(0.0, 1.0)).length()
        };
        let inner = (first + 1..last).map(|at| (at, distance(at)));
        match inner.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((at, distance)) if distance > tolerance => spans.extend([(at, last), (first, at)]),
            _ if first < last => kept.push(points[last]),
            _ => {}
        }
    }
    kept
}

/// The points that are written, counting one for each break in a line.
fn cost(plots: &[Vec<Trace>]) -> usize {
    let of = |trace: &Trace| match trace.look {
        Look::Line(_) => trace.points().count() + trace.pieces.len() - 1,
        _ => trace.points().count(),
    };
    plots.iter().flatten().map(of).sum()
}

/// Brings the traces of all plots within [`MOST_POINTS`], and says whether they were over it.
pub(super) fn thin(plots: &mut Vec<Vec<Trace>>) -> bool {
    if cost(plots) <= MOST_POINTS {
        return false;
    }
    for traces in plots.iter_mut() {
        traces.dedup_by(|dots, line| dots.dots_all_of(line));
    }
    let whole = plots.clone();
    let mut tolerance = 0.02;
    // At the last tolerance each trace is down to its ends.
    while cost(plots) > MOST_POINTS && tolerance < 1e4 {
        let thinned = |traces: &Vec<Trace>| traces.iter().map(|t| t.thinned(tolerance)).collect();
        *plots = whole.iter().map(thinned).collect();
        tolerance *= 1.5;
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_simplified_line_keeps_its_ends_and_its_spikes() {
        let height = |x: u8| {
            if x == 40 {
                9.0
            } else {
                0.01 * f64::from(x % 2)
            }
        };
        let points: Vec<_> = (0..=100).map(|x| Point::new(x.into(), height(x))).collect();
        let kept: Vec<_> = simplified(&points, 0.1).iter().map(|p| p.x).collect();
        assert_eq!(kept, [0.0, 39.0, 40.0, 41.0, 100.0]);
        assert_eq!(simplified(&points[..1], 0.1), points[..1]);
    }
}
