//! Orbit mode: the labelled graph K₄, and what each permutation of its vertices makes of it.

use tetra_core::geometry::{Edges, Perm};

use super::SIGMA;
use super::board::Board;
use crate::Hotspot;
use crate::draw::{Drawing, Point, Rect, Stroke, Theme};
use crate::views::solid::labels::{pill, rounded};
use crate::views::solid::words::bracketed;

/// The values of the key `sigma`, with their cycle notation, class by class.
#[rustfmt::skip]
pub const SIGMAS: &[(&str, &str)] = &[
    ("id", "id"),
    ("12", "(1,2)"), ("13", "(1,3)"), ("14", "(1,4)"),
    ("23", "(2,3)"), ("24", "(2,4)"), ("34", "(3,4)"),
    ("12_34", "(1,2)(3,4)"), ("13_24", "(1,3)(2,4)"), ("14_23", "(1,4)(2,3)"),
    ("123", "(1,2,3)"), ("132", "(1,3,2)"), ("124", "(1,2,4)"), ("142", "(1,4,2)"),
    ("134", "(1,3,4)"), ("143", "(1,4,3)"), ("234", "(2,3,4)"), ("243", "(2,4,3)"),
    ("1234", "(1,2,3,4)"), ("1243", "(1,2,4,3)"), ("1324", "(1,3,2,4)"),
    ("1342", "(1,3,4,2)"), ("1423", "(1,4,2,3)"), ("1432", "(1,4,3,2)"),
];

/// The height of a graph whose width is 1.
const TALLNESS: f64 = 0.866;
/// The width of a card whose name has the smallest type of print.
const PRINTED_CARD: f64 = 54.0;

fn perm(name: &str) -> Perm {
    name.parse().unwrap_or(Perm::ALL[0])
}

/// Draws G and σ·G, and under or beside them all 24 relabellings to choose from.
pub fn draw(board: &mut Board) {
    let (theme, edges) = (board.scene.theme, board.edges);
    let sigma = perm(&board.scene.spec.get(SIGMA));
    let (image, size) = (edges.relabel(sigma), edges.orbit().len());
    let is_fixed = image == edges;
    let verdict = if is_fixed { "fixes" } else { "does not fix" };
    let sentence = format!(
        "$σ$ = {sigma} {verdict} $G$. The orbit has size {size}, and the stabiliser has order {}.",
        24 / size
    );
    board.caption(&sentence, false);
    board.figure.description += &format!(" $σ·G$ is {}.", bracketed(image));

    let area = board.area.inset(10.0);
    let is_wide = area.width > 1.1 * area.height;
    let mut columns = if is_wide { 12 } else { 8 };
    // In print the names may not shrink, so they take more rows.
    if board.scene.spec.is_printed && area.width < PRINTED_CARD * columns as f64 {
        columns = 6;
    }
    let rows = (24 / columns) as f64;
    let width = area.width / columns as f64;
    let height = (width * TALLNESS + 14.0).min(0.36 * area.height / rows);
    let top = area.trim(0.0, 0.0, 0.0, rows * height + 8.0);
    pair(board, top, sigma);
    for (i, (name, _)) in SIGMAS.iter().enumerate() {
        let (column, row) = ((i % columns) as f64, (i / columns) as f64);
        let (x, y) = (area.x + column * width, top.bottom() + 8.0 + row * height);
        let rect = Rect::new(x, y, width, height).inset(1.5);
        let (other, image) = (perm(name), edges.relabel(perm(name)));
        let (outline, drawing) = (rounded(rect, 5.0), board.drawing());
        let is_fixed = image == edges;
        if is_fixed {
            drawing.polygon(outline.clone(), theme.good.alpha(0.16));
        }
        if other == sigma {
            drawing.outline(&outline, Stroke::new(theme.ink, 1.3));
        }
        let room = rect.trim(6.0, 6.0, 6.0, 18.0);
        graph(drawing, &theme, image, room, 0.9 * theme.line);
        let color = if is_fixed { theme.good } else { theme.muted };
        let style = theme.small().centred().color(color);
        let fitting = style.size * (rect.width - 3.0) / style.width("(1,2)(3,4)");
        let foot = Point::new(rect.centre().x, rect.bottom() - 8.0);
        drawing.text(foot, other.to_string(), style.size(style.size.min(fitting)));
        let fixed = if is_fixed { "yes" } else { "no" };
        board.figure.hotspots.push(Hotspot {
            rect,
            title: format!("$σ$ = {other}"),
            lines: vec![
                ("$σ·G$".into(), bracketed(image)),
                ("fixed".into(), fixed.into()),
            ],
            link: board.scene.spec.with(SIGMA.name(), name).ok(),
        });
    }
}

/// G on the left and σ·G on the right, with an arrow between.
fn pair(board: &mut Board, area: Rect, sigma: Perm) {
    let (theme, edges) = (board.scene.theme, board.edges);
    let is_printed = board.scene.spec.is_printed;
    let least = if is_printed { 0.95 } else { 0.8 };
    let (image, drawing) = (edges.relabel(sigma), board.drawing());
    let (half, middle) = (area.width / 2.0, area.centre());
    let width = (half - 38.0).min((area.height - 54.0) / TALLNESS).max(1.0);
    let offset = (width / 2.0 + 50.0).min(half - 12.0 - width / 2.0);
    for (edges, name, sign) in [(edges, "$G$", -1.0), (image, "$σ·G$", 1.0)] {
        let left = middle.x + sign * offset - width / 2.0;
        let rect = Rect::new(left, area.y + 12.0, width, area.height - 48.0);
        let vertices = graph(drawing, &theme, edges, rect, 1.4 * theme.line);
        let size = theme.font * (width / 190.0).clamp(least, 1.15);
        let style = theme.text().size(size).centred();
        for (edge, [i, j]) in Edges::ENDS.into_iter().enumerate() {
            let at = vertices[i].lerp(vertices[j], 0.5);
            let text = edges.lengths()[edge].to_string();
            // Long numbers shrink to the room between the middles of two edges.
            let style = style.size(size.min(size * 0.2 * width / style.width(&text)));
            let color = theme.series(rank(edges, edge));
            pill(drawing, at, &text, style.color(color), &theme);
        }
        for (vertex, at) in vertices.into_iter().enumerate() {
            drawing.disc(at, 0.78 * size, theme.ink);
            let style = style.size(0.92 * size).color(theme.ground);
            drawing.text(at, (vertex + 1).to_string(), style);
        }
        let below = Point::new(rect.centre().x, vertices[1].y + 26.0);
        drawing.text(below, name, theme.text().size(1.15 * theme.font).centred());
    }
    let at = middle - Point::new(0.0, 12.0 + 0.12 * width);
    let reach = Point::new((0.14 * width).min(40.0), 0.0);
    let (tip, stroke) = (at + reach, Stroke::new(theme.ink, 1.3));
    let [upper, lower] = [-4.0, 4.0].map(|y| tip + Point::new(-6.0, y));
    drawing.line(at - reach, tip, stroke);
    drawing.path([upper, tip, lower], stroke);
    let (above, below) = (at - Point::new(0.0, 15.0), at + Point::new(0.0, 16.0));
    drawing.text(above, sigma.to_string(), theme.text().centred());
    let (word, color) = if image == edges {
        ("fixed", theme.good)
    } else {
        ("not fixed", theme.muted)
    };
    drawing.text(below, word, theme.small().centred().color(color));
}

/// How many different lengths are longer than this edge. Equal lengths share a colour by it.
fn rank(edges: Edges, edge: usize) -> usize {
    let lengths = edges.lengths();
    (0..6)
        .filter(|&i| lengths[i] > lengths[edge] && !lengths[..i].contains(&lengths[i]))
        .count()
}

/// Draws K₄ as large as fits in `rect`, with vertex 4 in the middle. Returns the vertices.
fn graph(drawing: &mut Drawing, theme: &Theme, edges: Edges, rect: Rect, line: f64) -> [Point; 4] {
    let width = rect.width.min(rect.height / TALLNESS);
    let vertices = [(0.0, -0.5), (-0.5, 0.5), (0.5, 0.5), (0.0, 1.0 / 6.0)]
        .map(|(x, y)| rect.centre() + Point::new(x, y * TALLNESS) * width);
    for (edge, [i, j]) in Edges::ENDS.into_iter().enumerate() {
        let color = theme.series(rank(edges, edge));
        drawing.line(vertices[i], vertices[j], Stroke::new(color, line));
    }
    vertices
}
