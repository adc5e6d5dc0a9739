//! Marks as PDF's drawing operators.

use super::{fonts::Fonts, name};
use crate::text::Row;
use crate::typeface::EM;
use crate::{Color, Image, Item, Pen, Point, Segment, Text};
use pdf_writer::{Content, Name, Str, types::LineJoinStyle};
use std::collections::BTreeSet;

/// A page's operators so far, and the resources that they name.
pub(super) struct Painter {
    pub content: Content,
    pub fonts: Fonts,
    pub images: Vec<Image>,
    pub opacities: BTreeSet<u8>,
}

impl Painter {
    /// `transform` takes the page's units to points.
    pub fn new(transform: [f32; 6]) -> Self {
        let mut content = Content::new();
        content
            .transform(transform)
            .set_line_join(LineJoinStyle::RoundJoin);
        Self {
            content,
            fonts: Fonts::default(),
            images: Vec::new(),
            opacities: BTreeSet::new(),
        }
    }

    pub fn item(&mut self, item: &Item) {
        match item {
            Item::Line(points, pen) => self.stroke(&joined(points), *pen),
            Item::Polygon(points, color) => self.fill(&joined(points), *color),
            Item::Disc(centre, radius, color) => self.fill(&circle(*centre, *radius), *color),
            Item::Ring(centre, radius, pen) => self.stroke(&circle(*centre, *radius), *pen),
            Item::Outline(segments, color) => self.fill(segments, *color),
            Item::Text(text) => self.text(text),
            &Item::Image(rect @ [x, y, width, height], ref image) => {
                self.content
                    .save_state()
                    .transform([width, 0.0, 0.0, -height, x, y + height])
                    .x_object(Name(&name('I', self.images.len())))
                    .restore_state();
                self.images.push(image.enlarged(rect));
            }
            &Item::Clip([x, y, width, height]) => {
                self.content.save_state().rect(x, y, width, height);
                self.content.clip_nonzero().end_path();
            }
            Item::Unclip => {
                self.content.restore_state();
            }
        }
    }

    /// Saves the state, for the caller to restore, and takes up a colour.
    fn dip(&mut self, color: Color, set: fn(&mut Content, f32, f32, f32) -> &mut Content) {
        let [r, g, b, _] = color.map(|channel| (f32::from(channel) / 0.0255).round() / 1e4);
        set(self.content.save_state(), r, g, b);
        if color[3] < 255 {
            self.opacities.insert(color[3]);
            self.content
                .set_parameters(Name(&name('A', color[3].into())));
        }
    }

    fn fill(&mut self, segments: &[Segment], color: Color) {
        if !segments.is_empty() {
            self.dip(color, Content::set_fill_rgb);
            self.trace(segments);
            self.content.fill_nonzero().restore_state();
        }
    }

    fn stroke(&mut self, segments: &[Segment], pen: Pen) {
        if !segments.is_empty() {
            self.dip(pen.color, Content::set_stroke_rgb);
            self.content.set_line_width(pen.width);
            if let Some(dash) = pen.dash {
                self.content.set_dash_pattern(dash, 0.0);
            }
            self.trace(segments);
            self.content.stroke().restore_state();
        }
    }

    fn trace(&mut self, segments: &[Segment]) {
        let (content, mut here) = (&mut self.content, [0.0; 2]);
        for &segment in segments {
            match segment {
                Segment::Move([x, y]) => content.move_to(x, y),
                Segment::Line([x, y]) => content.line_to(x, y),
                // PDF has only cubic curves.
                Segment::Quadratic(control, to) => {
                    let towards = |end: Point| [0, 1].map(|i| (end[i] + 2.0 * control[i]) / 3.0);
                    let (p, q) = (towards(here), towards(to));
                    content.cubic_to(p[0], p[1], q[0], q[1], to[0], to[1])
                }
                Segment::Cubic(p, q, to) => content.cubic_to(p[0], p[1], q[0], q[1], to[0], to[1]),
                Segment::Close => content.close_path(),
            };
            here = match segment {
                Segment::Move(to) | Segment::Line(to) => to,
                Segment::Quadratic(.., to) | Segment::Cubic(.., to) => to,
                Segment::Close => here,
            };
        }
    }

    fn text(&mut self, text: &Text) {
        let (sin, cos) = text.angle.to_radians().sin_cos();
        let [sin, cos] = [sin, cos].map(|value| (value * 1e6).round() / 1e6);
        self.content
            .save_state()
            .transform([cos, sin, -sin, cos, text.at[0], text.at[1]]);
        let rows = text.rows();
        // The halo is a path, so that a search finds each word once.
        if let Some((color, width)) = text.halo {
            let outline: Vec<Segment> = rows.iter().flat_map(outline).collect();
            self.stroke(&outline, Pen::new(color, width, None));
        }
        self.dip(text.color, Content::set_fill_rgb);
        self.content.begin_text();
        for row in &rows {
            self.row(row);
        }
        self.content.end_text().restore_state().restore_state();
    }

    fn row(&mut self, row: &Row) {
        self.content
            .set_font(Name(&name('F', row.font.0)), row.size)
            .set_text_matrix([1.0, 0.0, 0.0, -1.0, row.origin[0], row.origin[1]]);
        let mut show = self.content.show_positioned();
        let mut items = show.items();
        let (mut codes, mut x) = (Vec::new(), 0.0);
        for glyph in &row.glyphs {
            if glyph.x != x {
                items.show(Str(&codes)).adjust((x - glyph.x) * 1000.0 / EM);
                codes.clear();
            }
            codes.extend(self.fonts.code(row.font, glyph).to_be_bytes());
            x = glyph.x + row.font.advance(glyph.id);
        }
        items.show(Str(&codes));
    }
}

fn joined(points: &[Point]) -> Vec<Segment> {
    let step = |(i, &point)| match i {
        0 => Segment::Move(point),
        _ => Segment::Line(point),
    };
    points.iter().enumerate().map(step).collect()
}

/// Four cubic curves, which stray from the circle by 0.03% of its radius.
fn circle([x, y]: Point, r: f32) -> [Segment; 6] {
    let k = 0.5523 * r;
    [
        Segment::Move([x + r, y]),
        Segment::Cubic([x + r, y + k], [x + k, y + r], [x, y + r]),
        Segment::Cubic([x - k, y + r], [x - r, y + k], [x - r, y]),
        Segment::Cubic([x - r, y - k], [x - k, y - r], [x, y - r]),
        Segment::Cubic([x + k, y - r], [x + r, y - k], [x + r, y]),
        Segment::Close,
    ]
}

/// The outlines of a row's glyphs, in place.
fn outline(row: &Row) -> Vec<Segment> {
    let mut segments = Vec::new();
    for glyph in &row.glyphs {
        let place = |[x, y]: Point| {
            let offset = [glyph.x + x, y];
            [0, 1].map(|i| ((row.origin[i] + offset[i] * row.size / EM) * 100.0).round() / 100.0)
        };
        let placed = |segment| match segment {
            Segment::Move(p) => Segment::Move(place(p)),
            Segment::Line(p) => Segment::Line(place(p)),
            Segment::Quadratic(p, q) => Segment::Quadratic(place(p), place(q)),
            Segment::Cubic(p, q, r) => Segment::Cubic(place(p), place(q), place(r)),
            Segment::Close => Segment::Close,
        };
        segments.extend(row.font.outline(glyph.id).into_iter().map(placed));
    }
    segments
}
