//! A face that is no triangle: its two short sides swing down from the ends of the long one.

use tetra_core::geometry::Edges;

use super::LABELS;
use super::board::Board;
use crate::draw::{Point, Stroke};
use crate::views::solid::labels::{direction, edge_label, pill};
use crate::views::solid::stage::edge_color;

/// How steeply the short sides start, as a share of a full turn.
const RAISED: f64 = 0.17;

/// Draws the first bad face, with its short sides raised at stage 0 and flat at stage 1.
pub fn draw(board: &mut Board, stage: f64) {
    board.caption_verdict();
    let (theme, edges, room) = (board.scene.theme, board.edges, board.room(board.area));
    let shows_labels = board.scene.spec.get(LABELS);
    let face = (0..4).find(|&face| !edges.good_faces()[face]).unwrap_or(0);
    let sides @ [long, ..] = edges.sides_by_length(face);
    let [base, left, right] = sides.map(|edge| edges.lengths()[edge]);
    let rise = -direction(-RAISED).y * left as f64;
    let scale = (room.width / base as f64).min((room.height - 70.0).max(1.0) / rise);
    let start = room.centre() + Point::new(-(base as f64) * scale, rise * scale - 56.0) * 0.5;
    let end = start + Point::new(base as f64 * scale, 0.0);

    let drawing = board.drawing();
    let stick = |edge| Stroke::new(edge_color(&theme, edge), 2.2 * theme.line);
    let style = |color| theme.text().size(1.1 * theme.font).centred().color(color);
    // The long side is drawn a little low, so that the short ones do not cover it.
    let below = Point::new(0.0, 5.0 * theme.line);
    drawing.line(start + below, end + below, stick(long));
    let mut names = vec![(start.lerp(end, 0.5) + below + Point::new(0.0, 52.0), long)];
    let mut reach = Vec::new();
    for (edge, root, sign) in [(sides[1], start, 1.0), (sides[2], end, -1.0)] {
        let length = edges.lengths()[edge] as f64 * scale;
        let tip = |stage: f64| {
            let way = direction(-RAISED * (1.0 - stage));
            root + Point::new(sign * way.x, way.y) * length
        };
        let arc: Vec<_> = (0..=32).map(|step| tip(f64::from(step) / 32.0)).collect();
        drawing.polygon([&[root], &arc[..]].concat(), stick(edge).color.alpha(0.08));
        drawing.path(arc, theme.hairline().dashed());
        drawing.line(root, tip(stage), stick(edge));
        drawing.disc(root, 2.0 * theme.line, theme.ink);
        drawing.disc(tip(stage), 2.4 * theme.line, theme.bad);
        // A side too short for its name has it further in, and on a line of its own.
        let width = style(theme.ink).width(&edge_label(edges, edge));
        let mut at = root.lerp(tip(stage), 0.5) + Point::new(0.0, -20.0);
        if length < width + 16.0 {
            at = root + Point::new(sign * width / 2.0, -46.0 - length);
        }
        names.push((at, edge));
        reach.push(tip(1.0));
    }
    if !shows_labels {
        return;
    }
    for (at, edge) in names {
        let (text, color) = (edge_label(edges, edge), edge_color(&theme, edge));
        pill(drawing, at, &text, style(color), &theme);
    }
    let verdict = match base - left - right {
        0 => format!("{} has no area", Edges::FACE_NAMES[face]),
        gap => format!("gap {gap}"),
    };
    let middle = reach[0].lerp(reach[1], 0.5);
    let half = style(theme.bad).width(&verdict) / 2.0;
    let x = middle.x.min(end.x - half).max(start.x + half);
    let at = Point::new(x, middle.y + below.y + 22.0);
    drawing.path(reach, Stroke::new(theme.bad, theme.line).dashed());
    let leader = [middle, Point::new(middle.x, at.y)];
    drawing.path(leader, Stroke::new(theme.bad, 0.8));
    pill(drawing, at, &verdict, style(theme.bad), &theme);
}
