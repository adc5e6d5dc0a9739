//! A net to print, cut out and glue: an SVG page in millimetres that fits both A4 and Letter.
//!
//! It is not a [`Drawing`](crate::draw::Drawing), because it must keep its physical size.

use tetra_core::geometry::{Edges, Net, Template, Vec3};

use crate::draw::{Point, Rect};
use crate::views::solid::stage::sides;
use crate::views::solid::words::bracketed;

/// The page: as wide as A4, and as high as Letter.
const PAGE: (f64, f64) = (210.0, 279.0);
/// Where the net goes, clear of a printer's margins and of the notes.
const ROOM: Rect = Rect::new(12.0, 12.0, 186.0, 230.0);
/// The depth of a tab, as a share of the longest edge.
const TAB: f64 = 0.09;

/// The turn at which an outline is largest in [`ROOM`], with that scale and the outline's middle.
fn best_fit(outline: &[Vec3]) -> (f64, f64, Point) {
    let fit = |degrees: u8| {
        let angle = f64::from(degrees).to_radians();
        let points = || outline.iter().map(|&p| turned(p, angle));
        let corner = |pick: fn(f64, f64) -> f64| {
            let corner = points().reduce(|p, q| Point::new(pick(p.x, q.x), pick(p.y, q.y)));
            corner.unwrap_or_default()
        };
        let bounds = Rect::between(corner(f64::min), corner(f64::max));
        let scale = (ROOM.width / bounds.width).min(ROOM.height / bounds.height);
        (angle, scale, bounds.centre())
    };
    (1..180).map(fit).fold(
        fit(0),
        |best, next| if next.1 > best.1 { next } else { best },
    )
}

/// A point of the net on the page, as seen from outside the solid, so that the print faces out.
fn turned(p: Vec3, angle: f64) -> Point {
    let (sin, cos) = angle.sin_cos();
    Point::new(p.x * cos - p.y * sin, p.x * sin + p.y * cos)
}

/// The greatest round number that is at most `scale`, and its decimal.
fn round_down(scale: f64) -> (f64, String) {
    let power = scale.log10().floor();
    let unit = 10_f64.powf(power);
    let digits = [8.0, 7.0, 6.0, 5.0, 4.0, 3.0, 2.5, 2.0, 1.5, 1.2]
        .into_iter()
        .find(|d| d * unit <= scale);
    let rounded = digits.unwrap_or(1.0) * unit;
    let text = format!("{rounded:.*}", (1.0 - power).max(1.0) as usize);
    let decimal = text.trim_end_matches('0').trim_end_matches('.');
    (rounded, decimal.to_owned())
}

/// The page for some lengths, unless a face is impossible. Its only text is ours, and digits.
pub fn net_svg(edges: Edges) -> Option<String> {
    let template = Template::new(&Net::new(edges)?, TAB * edges.diameter() as f64);
    let (angle, largest, middle) = best_fit(&template.outline());
    let (scale, millimetres) = round_down(largest);
    let place = |p: Vec3| ROOM.centre() + (turned(p, angle) - middle) * scale;
    let list = |points: &[Vec3]| {
        let pair = |&p: &Vec3| format!("{:.3},{:.3}", place(p).x, place(p).y);
        points.iter().map(pair).collect::<Vec<_>>().join(" ")
    };

    let (width, height) = PAGE;
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="3.5" text-anchor="middle">"#
        ),
        format!("<title>The net of {}</title>", bracketed(edges)),
        // A browser would otherwise shrink the page to fit inside margins of its own.
        "<style>@page{margin:0}</style>".into(),
        format!(r#"<rect width="{width}" height="{height}" fill="white"/>"#),
    ];
    let tab = |points| format!(r##"<polygon class="tab" points="{points}" fill="#e3e3e3"/>"##);
    lines.extend(template.tabs.map(|corners| tab(list(&corners))));
    lines.push(
        r#"<g fill="none" stroke="black" stroke-width="0.25" stroke-linejoin="round">"#.into(),
    );
    let cut = list(&template.outline());
    lines.push(format!(r#"<polygon class="cut" points="{cut}"/>"#));
    let fold =
        |ends| format!(r#"<polyline class="fold" points="{ends}" stroke-dasharray="2 1.5"/>"#);
    lines.extend(template.creases().iter().map(|crease| fold(list(crease))));
    lines.push(r#"<path d="M80 263v2h50v-2"/></g>"#.into());
    for facet in &template.facets[1..] {
        for (edge, ends) in sides(facet) {
            let text = format!("{} = {}", Edges::NAMES[edge], edges.lengths()[edge]);
            lines.extend(side_label(&text, ends.map(place), facet.points.map(place)));
        }
    }
    let notes = [
        (250, format!("{}: one unit is {millimetres} mm.", bracketed(edges))),
        (256, "Cut along the solid line, fold away from you along the dashes, and glue the grey tabs inside.".into()),
        (270, "Printed at 100%, this bar is 50 mm long.".into()),
    ];
    lines.extend(
        notes.map(|(y, note)| format!(r#"<text x="105" y="{y}" font-size="3">{note}</text>"#)),
    );
    Some(lines.join("\n") + "\n</svg>\n")
}

/// Text along the inside of a face's side, if the face has room for it.
fn side_label(text: &str, [p, q]: [Point; 2], face: [Point; 3]) -> Option<String> {
    let (middle, length) = (p.lerp(q, 0.5), (q - p).length());
    let inward = Point::new(p.y - q.y, q.x - p.x) * length.recip();
    let depth = |r: Point| (r - p).x * inward.x + (r - p).y * inward.y;
    let height: f64 = face.into_iter().map(depth).sum();
    let Point { x, y } = middle + inward * (3.2 * height.signum());
    let degrees = ((q.y - p.y) / (q.x - p.x)).atan().to_degrees();
    let fits = height.abs() > 13.0 && length > 2.2 * text.len() as f64 + 14.0;
    fits.then(|| format!(r#"<text transform="translate({x:.2} {y:.2}) rotate({degrees:.1})" y="1.2">{text}</text>"#))
}
