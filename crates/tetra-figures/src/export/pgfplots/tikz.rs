//! A drawing's marks as TikZ.

use crate::draw::paint::BASELINE;
use crate::draw::{Align, Color, Point, Shape, Stroke, TextStyle};
use crate::notation::tex;

/// The size in points at which type is set, before it is scaled.
const TYPE: f64 = 10.0;

/// The picture, with its origin at the top left corner.
#[derive(Clone, Copy)]
pub(super) struct Picture {
    /// TeX's points to a drawing unit.
    pub unit: f64,
}

fn rgb(Color { r, g, b, .. }: Color) -> String {
    format!("{{rgb,255:red,{r};green,{g};blue,{b}}}")
}

fn opacity(color: Color) -> f64 {
    (f64::from(color.a) / 2.55).round() / 100.0
}

/// The options that take up a colour.
pub(super) fn color(color: Color) -> String {
    match color.a {
        255 => format!("color={}", rgb(color)),
        _ => format!("color={}, opacity={}", rgb(color), opacity(color)),
    }
}

impl Picture {
    pub fn length(self, length: f64) -> String {
        format!("{}pt", (length * self.unit * 100.0).round() / 100.0 + 0.0)
    }

    pub fn point(self, p: Point) -> String {
        format!("({},{})", self.length(p.x), self.length(-p.y))
    }

    /// The options that take up a stroke.
    pub fn pen(self, stroke: Stroke) -> String {
        let (color, width) = (color(stroke.color), self.length(stroke.width));
        let dash = |(on, off)| {
            let (on, off) = (self.length(on), self.length(off));
            format!(", dash pattern=on {on} off {off}")
        };
        let dash = stroke.dash.map(dash).unwrap_or_default();
        format!("{color}, line width={width}{dash}")
    }

    /// The options that give a node a style's size and colour.
    pub fn face(self, style: TextStyle) -> String {
        let scale = style.size * self.unit / TYPE;
        format!("scale={scale:.3}, text={}", rgb(style.color))
    }

    pub fn shape(self, shape: &Shape) -> String {
        let path = |points: &[Point]| {
            let points: Vec<_> = points.iter().map(|&p| self.point(p)).collect();
            points.join(" -- ")
        };
        let circle =
            |at, radius| format!("{} circle[radius={}]", self.point(at), self.length(radius));
        match shape {
            Shape::Path(points, stroke) => {
                format!("\\draw[{}] {};\n", self.pen(*stroke), path(points))
            }
            Shape::Polygon(points, ink) => {
                format!("\\fill[{}] {} -- cycle;\n", color(*ink), path(points))
            }
            Shape::Disc(at, radius, ink) => {
                format!("\\fill[{}] {};\n", color(*ink), circle(*at, *radius))
            }
            Shape::Circle(at, radius, stroke) => {
                format!("\\draw[{}] {};\n", self.pen(*stroke), circle(*at, *radius))
            }
            // A frame far too small leaves a label no room at all.
            Shape::Text(_, _, style) if style.size <= 0.0 => String::new(),
            Shape::Text(at, markup, style) => self.text(*at, markup, *style),
            Shape::Clipped(rect, inside) => {
                let clip = path(&rect.corners());
                let inside: String = inside.iter().map(|shape| self.shape(shape)).collect();
                format!("\\begin{{scope}}\n\\clip {clip} -- cycle;\n{inside}\\end{{scope}}\n")
            }
            // Charts have none.
            Shape::Raster(..) => String::new(),
        }
    }

    fn text(self, at: Point, markup: &str, style: TextStyle) -> String {
        let (sin, cos) = style.angle.to_radians().sin_cos();
        let base = at + Point::new(-sin, cos) * (BASELINE * style.size);
        let anchor = match style.align {
            Align::Left => "base west",
            Align::Centre => "base",
            Align::Right => "base east",
        };
        // Neighbours stand further off than this slack, which TeX's formulas often need.
        let room = style.size(TYPE).width(markup) + 0.4 * TYPE;
        let face = self.face(style);
        let mut options = format!("words, room={room:.1}pt, anchor={anchor}, {face}");
        if style.angle != 0.0 {
            options += &format!(", rotate={}", -style.angle);
        }
        if let Some(halo) = style.halo {
            options += &format!(", fill={}, fill opacity={}", rgb(halo), opacity(halo));
        }
        let words = match style.bold {
            true => format!("\\textbf{{\\boldmath {}}}", tex(markup)),
            false => tex(markup),
        };
        format!("\\node[{options}] at {} {{{words}}};\n", self.point(base))
    }
}
