//! Free drawing in two dimensions: a list of marks that is painted on a canvas or written to a file.

#[cfg(feature = "canvas")]
mod canvas;
mod geometry;
pub(crate) mod paint;
mod shape;
mod theme;
#[cfg(feature = "canvas")]
pub mod web_fonts;

pub use geometry::{Point, Rect};
pub use shape::{Align, Raster, Shape, Stroke, TextStyle};
pub use theme::{Color, Theme};

use crate::notation;

/// Marks in the order in which they are painted.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    /// The width in drawing units.
    pub width: f64,
    /// The height in drawing units.
    pub height: f64,
    /// CSS pixels to a drawing unit.
    pub scale: f64,
    /// What is painted under everything.
    pub ground: Option<Color>,
    /// The marks.
    pub shapes: Vec<Shape>,
}

impl Drawing {
    /// An empty, transparent drawing.
    pub fn new(width: f64, height: f64) -> Self {
        Self {
            width,
            height,
            scale: 1.0,
            ground: None,
            shapes: Vec::new(),
        }
    }

    /// A straight line.
    pub fn line(&mut self, from: Point, to: Point, stroke: Stroke) {
        self.path([from, to], stroke);
    }

    /// A line through points.
    pub fn path(&mut self, points: impl Into<Vec<Point>>, stroke: Stroke) {
        self.shapes.push(Shape::Path(points.into(), stroke));
    }

    /// A line through points and back to the first.
    pub fn outline(&mut self, points: &[Point], stroke: Stroke) {
        // Going on to the second point again gives the first corner a join like the others.
        let again = if stroke.dash.is_some() { 1 } else { 2 };
        let closed = points.iter().chain(points.iter().take(again));
        self.path(Vec::from_iter(closed.copied()), stroke);
    }

    /// A filled polygon.
    pub fn polygon(&mut self, points: impl Into<Vec<Point>>, color: Color) {
        self.shapes.push(Shape::Polygon(points.into(), color));
    }

    /// A filled rectangle.
    pub fn rect(&mut self, rect: Rect, color: Color) {
        self.polygon(rect.corners(), color);
    }

    /// A filled circle.
    pub fn disc(&mut self, centre: Point, radius: f64, color: Color) {
        self.shapes.push(Shape::Disc(centre, radius, color));
    }

    /// The outline of a circle.
    pub fn circle(&mut self, centre: Point, radius: f64, stroke: Stroke) {
        self.shapes.push(Shape::Circle(centre, radius, stroke));
    }

    /// One line of markup, whose middle is level with `at`.
    pub fn text(&mut self, at: Point, markup: impl Into<String>, style: TextStyle) {
        self.shapes.push(Shape::Text(at, markup.into(), style));
    }

    /// Markup broken into lines of at most `width`, the first at `at`. Returns the height used.
    pub fn paragraph(&mut self, at: Point, width: f64, markup: &str, style: TextStyle) -> f64 {
        let mut height = 0.0;
        for line in notation::wrap(markup, style.size * style.widening(), width) {
            self.text(Point::new(at.x, at.y + height), line, style);
            height += 1.35 * style.size;
        }
        height
    }

    /// A raster stretched over `rect`.
    pub fn raster(&mut self, rect: Rect, raster: Raster) {
        self.shapes.push(Shape::Raster(rect, raster));
    }

    /// Whatever `draw` draws, shown only inside `rect`.
    pub fn clipped(&mut self, rect: Rect, draw: impl FnOnce(&mut Self)) {
        let start = self.shapes.len();
        draw(self);
        let inside = self.shapes.split_off(start);
        self.shapes.push(Shape::Clipped(rect, inside));
    }

    /// Another drawing in miniature, as wide as `rect` and cut off below it.
    pub fn inset(&mut self, rect: Rect, other: Self) {
        let by = rect.width / other.width;
        let mut shapes = other.shapes;
        place(&mut shapes, Point::new(rect.x, rect.y), by);
        self.shapes.push(Shape::Clipped(rect, shapes));
    }
}

/// Magnifies marks `by` a factor and moves their origin.
fn place(shapes: &mut [Shape], origin: Point, by: f64) {
    let point = |p: &mut Point| *p = origin + *p * by;
    let rect = |r: &mut Rect| {
        *r = r.scaled(by);
        (r.x, r.y) = (origin.x + r.x, origin.y + r.y);
    };
    let stroke = |s: &mut Stroke| {
        s.width *= by;
        s.dash = s.dash.map(|(on, off)| (on * by, off * by));
    };
    for shape in shapes {
        match shape {
            Shape::Path(points, style) => {
                points.iter_mut().for_each(point);
                stroke(style);
            }
            Shape::Polygon(points, _) => points.iter_mut().for_each(point),
            Shape::Disc(centre, radius, _) => {
                point(centre);
                *radius *= by;
            }
            Shape::Circle(centre, radius, style) => {
                point(centre);
                *radius *= by;
                stroke(style);
            }
            Shape::Text(at, _, style) => {
                point(at);
                style.size *= by;
            }
            Shape::Raster(area, _) => rect(area),
            Shape::Clipped(area, inside) => {
                rect(area);
                place(inside, origin, by);
            }
        }
    }
}
