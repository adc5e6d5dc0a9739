//! A page as an SVG document.
//!
//! Letters are outlines, since office programs and librsvg ignore a font inside an SVG. The same
//! words follow as text with no paint, for searching, copying and screen readers.

use crate::typeface::{EM, Font};
use crate::{Color, Item, Page, Pen, Point, Rect, Segment, Text};
use base64::{Engine, engine::general_purpose::STANDARD};
use std::{collections::BTreeMap, fmt};

/// For a line that the typeface does not cover, which is left to the reader's fonts.
const FONTS: &str = "'DejaVu Sans Condensed', 'DejaVu Sans', sans-serif";

impl Page {
    /// The page as an SVG document.
    pub fn svg(&self) -> String {
        let mut svg = Svg {
            prefix: self.prefix(),
            ..Svg::default()
        };
        for item in &self.items {
            svg.item(item);
        }
        let [width, height] = self.size;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{}\" height=\"{}\" viewBox=\"0 0 {} {}\" role=\"img\" font-family=\"{FONTS}\" \
             stroke-linejoin=\"round\">\n<desc>{}</desc>\n<defs>\n{}</defs>\n{}\
             <g fill=\"none\" pointer-events=\"all\">\n{}</g>\n</svg>\n",
            Short(width * self.scale),
            Short(height * self.scale),
            Short(width),
            Short(height),
            escape(&self.description),
            svg.glyphs.into_values().flatten().collect::<String>(),
            svg.marks,
            svg.words,
        )
    }

    /// What its ids start with. Figures that are pasted into one HTML page share their ids, so it
    /// is a hash (FNV-1a) of all that the page holds.
    fn prefix(&self) -> String {
        let mix = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        let hash = self.to_message().into_iter().fold(0x811c_9dc5, mix);
        format!("t{hash:08x}")
    }
}

/// A number to two decimals at most.
struct Short(f32);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

fn escape(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = text.replace(is_forbidden, " ").replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}

/// The attribute `fill` or `stroke`, with its opacity.
fn ink(name: &str, [r, g, b, a]: Color) -> String {
    let opacity = match a {
        255 => String::new(),
        _ => format!(" {name}-opacity=\"{}\"", Short(f32::from(a) / 255.0)),
    };
    format!("{name}=\"#{r:02x}{g:02x}{b:02x}\"{opacity}")
}

fn stroke(pen: Pen) -> String {
    let dash = |[on, off]: [f32; 2]| format!(" stroke-dasharray=\"{} {}\"", Short(on), Short(off));
    let (ink, width) = (ink("stroke", pen.color), Short(pen.width));
    let dash = pen.dash.map(dash).unwrap_or_default();
    format!("fill=\"none\" {ink} stroke-width=\"{width}\"{dash}")
}

fn list(points: &[Point]) -> String {
    let pair = |&[x, y]: &Point| format!("{},{}", Short(x), Short(y));
    points.iter().map(pair).collect::<Vec<_>>().join(" ")
}

fn circle([x, y]: Point, radius: f32, paint: &str) -> String {
    let [x, y, radius] = [x, y, radius].map(Short);
    format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" {paint}/>\n")
}

fn placed(rect: Rect) -> String {
    let [x, y, width, height] = rect.map(Short);
    format!("x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"")
}

fn path(segments: &[Segment]) -> String {
    let step = |segment: &Segment| match *segment {
        Segment::Move(p) => format!("M{}", list(&[p])),
        Segment::Line(p) => format!("L{}", list(&[p])),
        Segment::Quadratic(p, q) => format!("Q{}", list(&[p, q])),
        Segment::Cubic(p, q, r) => format!("C{}", list(&[p, q, r])),
        Segment::Close => "Z".into(),
    };
    segments.iter().map(step).collect()
}

/// The transform that turns a text about its point, if it is turned.
fn turn(text: &Text) -> String {
    let [x, y, angle] = [text.at[0], text.at[1], text.angle].map(Short);
    match text.angle {
        0.0 => String::new(),
        _ => format!("rotate({angle} {x} {y}) "),
    }
}

/// A text element with some content, on the baseline of the first run that is no script.
fn text_element(text: &Text, paint: &str, content: &str) -> String {
    let level = text.runs.iter().find(|run| run.size == 1.0);
    let y = text.at[1] + text.size * level.map_or(0.0, |run| run.drop);
    let [x, y, size] = [text.at[0], y, text.size].map(Short);
    let anchor = match text.align {
        ..0.25 => "",
        0.75.. => " text-anchor=\"end\"",
        _ => " text-anchor=\"middle\"",
    };
    let weight = if text.bold {
        " font-weight=\"bold\""
    } else {
        ""
    };
    let turn = match turn(text).trim_end() {
        "" => String::new(),
        turn => format!(" transform=\"{turn}\""),
    };
    format!(
        "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" xml:space=\"preserve\"{anchor}{weight}{turn}{paint}>{}</text>\n",
        escape(content)
    )
}

#[derive(Default)]
struct Svg {
    prefix: String,
    /// The definition of each glyph that is used, unless it is blank.
    glyphs: BTreeMap<(Font, u16), Option<String>>,
    marks: String,
    words: String,
    clips: usize,
}

impl Svg {
    fn item(&mut self, item: &Item) {
        let mark = match item {
            Item::Line(points, pen) => {
                format!("<polyline points=\"{}\" {}/>\n", list(points), stroke(*pen))
            }
            Item::Polygon(points, color) => {
                let (points, fill) = (list(points), ink("fill", *color));
                format!("<polygon points=\"{points}\" {fill}/>\n")
            }
            Item::Disc(centre, radius, color) => circle(*centre, *radius, &ink("fill", *color)),
            Item::Ring(centre, radius, pen) => circle(*centre, *radius, &stroke(*pen)),
            Item::Outline(segments, color) => {
                format!("<path d=\"{}\" {}/>\n", path(segments), ink("fill", *color))
            }
            Item::Text(text) if text.is_foreign() => {
                let paint = format!(" {}", ink("fill", text.color));
                text_element(text, &paint, &text.plain())
            }
            Item::Text(text) => {
                self.words += &text_element(text, "", &text.plain());
                self.letters(text)
            }
            Item::Image(rect, image) => match image.enlarged(*rect).png() {
                Ok(png) => format!(
                    "<image {} preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\" \
                     style=\"image-rendering:pixelated\" xlink:href=\"data:image/png;base64,{}\"/>\n",
                    placed(*rect),
                    STANDARD.encode(png),
                ),
                Err(_) => return,
            },
            Item::Clip(rect) => {
                self.clips += 1;
                let (id, rect) = (format!("{}-clip{}", self.prefix, self.clips), placed(*rect));
                format!(
                    "<clipPath id=\"{id}\"><rect {rect}/></clipPath>\n<g clip-path=\"url(#{id})\">\n"
                )
            }
            Item::Unclip => "</g>\n".into(),
        };
        self.marks += &mark;
    }

    /// The outlines of a text, over its halo. That is drawn apart, since office programs ignore
    /// `paint-order`.
    fn letters(&mut self, text: &Text) -> String {
        let (mut halo, mut letters) = (String::new(), String::new());
        for row in text.rows() {
            let mut uses = String::new();
            for glyph in &row.glyphs {
                let id = format!("{}-{}-{}", self.prefix, row.font.0, glyph.id);
                let define = || {
                    let path = path(&row.font.outline(glyph.id));
                    (!path.is_empty()).then(|| format!("<path id=\"{id}\" d=\"{path}\"/>\n"))
                };
                let definition = self.glyphs.entry((row.font, glyph.id));
                if definition.or_insert_with(define).is_some() {
                    uses += &format!("<use xlink:href=\"#{id}\" x=\"{}\"/>", glyph.x);
                }
            }
            let (origin, scale) = ([0, 1].map(|i| text.at[i] + row.origin[i]), row.size / EM);
            let (turn, origin) = (turn(text), list(&[origin]));
            let group = |paint: String| {
                format!(
                    "<g transform=\"{turn}translate({origin}) scale({scale:.6})\" {paint}>{uses}</g>\n"
                )
            };
            if let Some((color, width)) = text.halo {
                halo += &group(stroke(Pen::new(color, width / scale, None)));
            }
            letters += &group(ink("fill", text.color));
        }
        halo + &letters
    }
}
