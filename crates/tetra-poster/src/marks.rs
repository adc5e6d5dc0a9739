//! One mark as SVG, or one line of text as HTML, in the colours of both themes.

use base64::prelude::{BASE64_STANDARD, Engine};
use tetra_figures::draw::{Align, Color, Point, Raster, Rect, Shape, Stroke};
use tetra_figures::notation;

/// Where a mark is. A text is at its anchor, and a line has some width so that it can be stretched.
pub fn bounds(shape: &Shape) -> Rect {
    match shape {
        Shape::Path(points, _) | Shape::Polygon(points, _) => {
            let corner = |pick: fn(f64, f64) -> f64| {
                let both = |a: Point, b: &Point| Point::new(pick(a.x, b.x), pick(a.y, b.y));
                points.iter().fold(points[0], both)
            };
            Rect::between(corner(f64::min), corner(f64::max) + Point::new(1.0, 0.0))
        }
        Shape::Disc(at, radius, _) | Shape::Circle(at, radius, _) => Rect::around(*at, *radius),
        Shape::Text(at, ..) => Rect::around(*at, 0.0),
        Shape::Raster(rect, _) | Shape::Clipped(rect, _) => *rect,
    }
}

/// The element for a mark, which is `dark` in the dark theme.
pub fn html(shape: &Shape, dark: &Shape) -> String {
    let fill = |light, dark| format!(r#"style="fill:{}""#, ink(light, dark));
    match (shape, dark) {
        (Shape::Path(points, light), Shape::Path(_, dark)) => polyline(points, &pen(light, dark)),
        (Shape::Polygon(points, light), Shape::Polygon(_, dark)) => {
            polyline(points, &fill(light, dark))
        }
        (Shape::Disc(at, radius, light), Shape::Disc(.., dark)) => {
            circle(at, radius, &fill(light, dark))
        }
        (Shape::Circle(at, radius, light), Shape::Circle(.., dark)) => {
            circle(at, radius, &pen(light, dark))
        }
        (Shape::Text(_, markup, light), Shape::Text(.., dark)) => {
            let (size, angle, color) = (light.size, light.angle, ink(&light.color, &dark.color));
            let shift = match light.align {
                Align::Left => 0,
                Align::Centre => 50,
                Align::Right => 100,
            };
            format!(
                r#"<span style="font-size:calc({size}*var(--unit));color:{color};transform:rotate({angle}deg) translate(-{shift}%,-50%)">{}</span>"#,
                notation::html(markup)
            )
        }
        (Shape::Raster(rect, raster), _) if is_map(raster) => {
            format!(r##"<use href="#poster-map" {}/>"##, placed(rect))
        }
        (Shape::Raster(rect, raster), _) => image(rect, raster),
        (Shape::Clipped(rect, light), Shape::Clipped(_, dark)) => {
            let mut marks = String::new();
            (light.iter().zip(dark)).for_each(|(a, b)| append(&mut marks, &html(a, b)));
            let Rect {
                x,
                y,
                width,
                height,
            } = rect;
            format!(
                r#"<svg {} viewBox="{x:.1} {y:.1} {width:.1} {height:.1}">{marks}</svg>"#,
                placed(rect)
            )
        }
        _ => unreachable!("a theme changes only colours"),
    }
}

/// Adds `mark` to `marks`. Lines of one pen share an element, since ticks and hatching would
/// otherwise be most of what the browser has to parse and style.
pub fn append(marks: &mut String, mark: &str) {
    if mark.starts_with(r#"<path style="stroke"#)
        && let Some((tag, rest)) = mark.split_at_checked(mark.find('M').unwrap_or(0))
        && let Some(start) = marks.rfind(tag)
    {
        marks.insert_str(start + tag.len(), rest.trim_end_matches(r#""/>"#));
    } else {
        *marks += mark;
    }
}

/// The definition of the map's picture, which is most of the poster's bytes and so is given once.
pub fn map_symbol(shapes: &[Shape]) -> Option<String> {
    shapes.iter().find_map(|shape| match shape {
        Shape::Raster(_, raster) if is_map(raster) => Some(format!(
            r#"<svg><symbol id="poster-map" viewBox="0 0 1 1" preserveAspectRatio="none">{}</symbol></svg>"#,
            image(&Rect::new(0.0, 0.0, 1.0, 1.0), raster)
        )),
        Shape::Clipped(_, inside) => map_symbol(inside),
        _ => None,
    })
}

/// A colour bar is one pixel thick.
fn is_map(raster: &Raster) -> bool {
    raster.width.min(raster.height) > 1
}

/// A colour that follows the page's theme, by the switches of `base.css`.
fn ink(light: &Color, dark: &Color) -> String {
    let [light, dark] = [light, dark].map(|it| u32::from_be_bytes([it.r, it.g, it.b, it.a]));
    format!("var(--light,#{light:08x}) var(--dark,#{dark:08x})")
}

fn pen(light: &Stroke, dark: &Stroke) -> String {
    let (color, width) = (ink(&light.color, &dark.color), light.width);
    let (on, off) = light.dash.unwrap_or_default();
    format!(
        r#"style="stroke:{color};stroke-width:calc({width}*var(--unit));stroke-dasharray:{on} {off}""#
    )
}

fn polyline(points: &[Point], paint: &str) -> String {
    // A curve has far more points than the eye needs.
    let mut points = points.to_vec();
    if points.len() > 50 {
        points.dedup_by(|next, kept| (next.x - kept.x).hypot(next.y - kept.y) < 3.0);
    }
    let points = String::from_iter(points.iter().map(|at| format!("{:.1},{:.1} ", at.x, at.y)));
    format!(r#"<path {paint} d="M{points}"/>"#)
}

fn circle(at: &Point, radius: &f64, paint: &str) -> String {
    format!(
        r#"<circle cx="{:.1}" cy="{:.1}" r="{radius}" {paint}/>"#,
        at.x, at.y
    )
}

fn placed(rect: &Rect) -> String {
    let (x, y, width, height) = (rect.x, rect.y, rect.width, rect.height);
    format!(r#"x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}""#)
}

fn image(rect: &Rect, raster: &Raster) -> String {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, raster.width as u32, raster.height as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_compression(png::Compression::Best);
    encoder.set_palette(Vec::from_iter(
        raster.palette.iter().flat_map(|it| [it.r, it.g, it.b]),
    ));
    encoder.set_trns(Vec::from_iter(raster.palette.iter().map(|it| it.a)));
    let written = encoder
        .write_header()
        .and_then(|mut png| png.write_image_data(&raster.pixels));
    written.expect("a raster has as many pixels as it says");
    let (place, file) = (placed(rect), BASE64_STANDARD.encode(file));
    format!(r#"<image {place} preserveAspectRatio="none" href="data:image/png;base64,{file}"/>"#)
}
