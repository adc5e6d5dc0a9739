//! A plotters backend that writes SVG, with scripts, dashes, clips and rasters, on wasm too.

use super::raster::{enlarged, indexed_png};
use crate::draw::paint::{BASELINE, FINE, FONTS, HALO, Painted, Surface, paint};
use crate::draw::{Align, Color, Drawing, Point, Raster, Rect, TextStyle};
use crate::notation::{Run, escape_xml};
use base64::{Engine, engine::general_purpose::STANDARD};
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, DrawingBackend};
use std::{convert::Infallible, fmt};

/// A drawing as an SVG document, with a plain-text `description` for screen readers.
pub fn svg(drawing: &Drawing, description: &str) -> String {
    let size = (
        (drawing.width * FINE).round() as u32,
        (drawing.height * FINE).round() as u32,
    );
    let mut svg = Svg {
        text: String::new(),
        size,
        dash: None,
        clips: 0,
    };
    svg.text += &format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{}\" height=\"{}\" viewBox=\"0 0 {} {}\" role=\"img\" font-family=\"{FONTS}\" \
         stroke-linejoin=\"round\">\n<desc>{}</desc>\n",
        Short(drawing.width * drawing.scale),
        Short(drawing.height * drawing.scale),
        Short(drawing.width),
        Short(drawing.height),
        escape_xml(description),
    );
    // Writing to a string cannot fail.
    let _ = paint(drawing, &mut svg);
    svg.text + "</svg>\n"
}

/// A number to two decimals at most.
struct Short(f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

fn coarse(length: impl Into<f64>) -> Short {
    Short(length.into() / FINE)
}

/// The attribute `fill` or `stroke`, with its opacity.
fn ink(
    name: &str,
    BackendColor {
        rgb: (r, g, b),
        alpha,
    }: BackendColor,
) -> String {
    let opacity = if alpha < 1.0 {
        format!(" {name}-opacity=\"{}\"", Short(alpha))
    } else {
        String::new()
    };
    format!("{name}=\"#{r:02x}{g:02x}{b:02x}\"{opacity}")
}

fn backend_color(Color { r, g, b, a }: Color) -> BackendColor {
    BackendColor {
        rgb: (r, g, b),
        alpha: f64::from(a) / 255.0,
    }
}

fn points(points: impl IntoIterator<Item = BackendCoord>) -> String {
    let pairs: Vec<_> = points
        .into_iter()
        .map(|(x, y)| format!("{},{}", coarse(x), coarse(y)))
        .collect();
    pairs.join(" ")
}

fn placed(
    Rect {
        x,
        y,
        width,
        height,
    }: Rect,
) -> String {
    let [x, y, width, height] = [x, y, width, height].map(Short);
    format!("x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"")
}

struct Svg {
    text: String,
    size: (u32, u32),
    dash: Option<(f64, f64)>,
    clips: usize,
}

impl Svg {
    fn stroke(&self, style: &impl BackendStyle) -> String {
        let dash = self
            .dash
            .map(|(on, off)| format!(" stroke-dasharray=\"{} {}\"", Short(on), Short(off)));
        let (ink, width) = (ink("stroke", style.color()), coarse(style.stroke_width()));
        format!(
            "fill=\"none\" {ink} stroke-width=\"{width}\"{}",
            dash.unwrap_or_default()
        )
    }
}

impl DrawingBackend for Svg {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Painted<Self> {
        Ok(())
    }

    fn present(&mut self) -> Painted<Self> {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, color: BackendColor) -> Painted<Self> {
        self.fill_polygon([(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)], &color)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Painted<Self> {
        self.text += &format!(
            "<polyline points=\"{}\" {}/>\n",
            points(path),
            self.stroke(style)
        );
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Painted<Self> {
        self.text += &format!(
            "<polygon points=\"{}\" {}/>\n",
            points(path),
            ink("fill", style.color())
        );
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Painted<Self> {
        let ink = if fill {
            ink("fill", style.color())
        } else {
            self.stroke(style)
        };
        self.text += &format!(
            "<circle cx=\"{}\" cy=\"{}\" r=\"{}\" {ink}/>\n",
            coarse(x),
            coarse(y),
            coarse(radius)
        );
        Ok(())
    }
}

impl Surface for Svg {
    type Backend = Self;

    fn backend(&mut self) -> &mut Self {
        self
    }

    fn pixel_ratio(&self) -> Option<f64> {
        None
    }

    fn dash(&mut self, dash: Option<(f64, f64)>) {
        self.dash = dash;
    }

    fn clip(&mut self, rect: Option<Rect>) {
        let Some(rect) = rect else {
            return self.text += "</g>\n";
        };
        self.clips += 1;
        let (id, rect) = (self.clips, placed(rect));
        self.text += &format!(
            "<clipPath id=\"clip{id}\"><rect {rect}/></clipPath>\n<g clip-path=\"url(#clip{id})\">\n"
        );
    }

    fn text(&mut self, at: Point, runs: &[Run], style: &TextStyle) {
        let mut content = String::new();
        let mut drop = 0.0;
        for run in runs {
            let mut attributes = String::new();
            if run.drop != drop {
                attributes += &format!(" dy=\"{}\"", Short((run.drop - drop) * style.size));
            }
            if run.size != 1.0 {
                attributes += &format!(" font-size=\"{}\"", Short(run.size * style.size));
            }
            if run.italic {
                attributes += " font-style=\"italic\"";
            }
            let text = escape_xml(&run.text);
            content += &if attributes.is_empty() {
                text
            } else {
                format!("<tspan{attributes}>{text}</tspan>")
            };
            drop = run.drop;
        }
        let (x, y, size) = (
            Short(at.x),
            Short(at.y + BASELINE * style.size),
            Short(style.size),
        );
        let mut common = format!("x=\"{x}\" y=\"{y}\" font-size=\"{size}\" xml:space=\"preserve\"");
        common += match style.align {
            Align::Left => "",
            Align::Centre => " text-anchor=\"middle\"",
            Align::Right => " text-anchor=\"end\"",
        };
        if style.bold {
            common += " font-weight=\"bold\"";
        }
        if style.angle != 0.0 {
            common += &format!(
                " transform=\"rotate({} {x} {})\"",
                Short(style.angle),
                Short(at.y)
            );
        }
        // The halo is a text of its own, since office programs ignore `paint-order`.
        if let Some(halo) = style.halo {
            let (ink, width) = (ink("stroke", backend_color(halo)), Short(HALO * style.size));
            self.text += &format!(
                "<text {common} fill=\"none\" {ink} stroke-width=\"{width}\">{content}</text>\n"
            );
        }
        self.text += &format!(
            "<text {common} {}>{content}</text>\n",
            ink("fill", backend_color(style.color))
        );
    }

    fn raster(&mut self, rect: Rect, raster: &Raster) {
        let Ok(png) = indexed_png(&enlarged(raster, rect)) else {
            return;
        };
        self.text += &format!(
            "<image {} preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\" \
             style=\"image-rendering:pixelated\" xlink:href=\"data:image/png;base64,{}\"/>\n",
            placed(rect),
            STANDARD.encode(png),
        );
    }
}
