//! The flat figure of greatest perimeter for its diameter, which is where stability ends.

use std::f64::consts::{FRAC_PI_3, FRAC_PI_6};

use tetra_core::analysis::stable;
use tetra_core::geometry::{Edges, Verdict};

use super::super::claim::Standing;
use crate::draw::{Align, Point, Stroke};
use crate::numbers::grouped;
use crate::views::solid::fold;
use crate::{Block, Figure, Link, Scene, Table, notation};

const MARGIN: f64 = 16.0;

/// The room above the figure for the labels of its two short sides.
const HEADROOM: f64 = 18.0;

/// The number of straight pieces in an arc.
const PIECES: u32 = 40;

const CAPTION: &str = "Four distances are $d$ and two are $x = (√6 - √2) d/2$, so the perimeter is $(4 + √6 - √2) d$ = 5.035276… $d$. \
                       The dashed arcs have radius $d$.";

/// An equilateral triangle, with a fourth point at the middle of the arc about its lowest vertex.
fn picture(scene: &Scene) -> Figure {
    let (theme, area) = (scene.theme, scene.area.inset(MARGIN));
    let style = theme.small().align(Align::Centre);
    let lines = notation::wrap(CAPTION, style.size, area.width).len() as f64;
    let room = area.trim(0.0, HEADROOM, 0.0, 1.35 * style.size * lines + MARGIN);
    let unit = room.width.min(room.height).max(1.0);

    // Angles are measured clockwise from straight up.
    let step = |angle: f64| Point::new(angle.sin(), -angle.cos()) * unit;
    let apex = room.centre() + Point::new(0.0, unit / 2.0);
    let [left, top, right] = [-FRAC_PI_6, 0.0, FRAC_PI_6].map(|angle| apex + step(angle));

    let mut drawing = scene.drawing();
    let [long, short] = [0, 1].map(|i| theme.series(i));
    drawing.polygon([apex, left, top, right], long.alpha(0.08));
    for (centre, start) in [(apex, -0.5), (left, 1.5), (right, 3.5)] {
        let angle = |i| FRAC_PI_3 * (start + f64::from(i) / f64::from(PIECES));
        let arc: Vec<_> = (0..=PIECES).map(|i| centre + step(angle(i))).collect();
        drawing.path(arc, Stroke::new(theme.muted, 0.6 * theme.line).dashed());
    }
    // Each distance, with how far along it its label is, and the label's shift from there.
    let clear = 0.035 * unit + 11.0;
    for (from, to, label, color, along, shift) in [
        (apex, left, "$d$", long, 0.5, (-12.0, 7.0)),
        (apex, right, "$d$", long, 0.5, (12.0, 7.0)),
        (apex, top, "$d$", long, 0.5, (12.0, 0.0)),
        (left, right, "$d$", long, 0.3, (0.0, 13.0)),
        (top, left, "$x$", short, 0.5, (-0.27 * clear, -clear)),
        (top, right, "$x$", short, 0.5, (0.27 * clear, -clear)),
    ] {
        drawing.line(from, to, Stroke::new(color, 1.4 * theme.line));
        let at = from.lerp(to, along) + Point::new(shift.0, shift.1);
        let style = theme.text().size(theme.font + 3.0).align(Align::Centre);
        drawing.text(at, label, style);
    }
    for vertex in [apex, left, top, right] {
        drawing.disc(vertex, 2.4 * theme.line, theme.ink);
    }
    let below = Point::new(area.centre().x, apex.y + MARGIN + style.size / 2.0);
    drawing.paragraph(below, area.width, CAPTION, style);
    Figure::new(drawing).described(format!(
        "An equilateral triangle, and a fourth point at the middle of the arc that joins two of its vertices. {CAPTION}"
    ))
}

/// The whole lengths nearest to the figure, in the last cell of the column `d` that may be
/// unstable and in the next.
fn neighbours(d: u64) -> Vec<Edges> {
    let last = stable::last_unstable_perimeter(d) - 4 * d;
    let edges = |sum: u64| Edges::new([d, d, d, sum.div_ceil(2), d, sum / 2]).ok();
    [last, last + 1].into_iter().filter_map(edges).collect()
}

pub(super) fn figure(scene: &Scene, d: u64) -> Figure {
    let neighbours = neighbours(d);
    let row = |edges: &Edges| {
        let [.., x, _, y] = edges.lengths();
        let closes = edges.verdict() == Verdict::Tetrahedron;
        let mut row = [edges.perimeter(), d, x, y].map(|x| x.to_string()).to_vec();
        row.push(if closes { "yes" } else { "no" }.into());
        row
    };
    let table = Table {
        caption: "The nearest whole lengths".into(),
        head: ["$n$", "$d$", "$x$", "$y$", "closes"]
            .map(String::from)
            .into(),
        rows: neighbours.iter().map(row).collect(),
    };
    let link = |edges: &Edges| {
        let label = format!("Fold $n$ = {}", grouped(edges.perimeter()));
        Some(Link::new(label, fold::of(*edges)?))
    };
    let links = Block::Links(neighbours.iter().filter_map(link).collect());
    let text = "Four points of a plane with diameter $d$ have six distances that sum to at most $(4 + √6 - √2) d$, and this \
                figure reaches that. So any six lengths up to $d$ with a greater sum make a tetrahedron.";
    Standing::Proved
        .claim(text)
        .with([Block::Table(table), links])
        .beside(picture(scene), &format!("$d$ = {}", grouped(d)))
}
