//! The one path from a drawing to a plotters backend.
//!
//! Backends take whole coordinates, so they are given [`FINE`] units to a drawing unit and scale
//! them down again. That keeps curves smooth and lets a solid turn without jitter.

use super::{Color, Drawing, Point, Raster, Rect, Shape, Stroke, TextStyle};
use crate::notation::{self, TextRun};
use plotters::prelude::{DrawingBackend, RGBAColor, ShapeStyle};
use plotters_backend::{BackendCoord, DrawingErrorKind};

/// Backend units to a drawing unit.
pub(crate) const FINE: f64 = 10.0;

/// How far the baseline is below the middle of a line, as a fraction of the font's size.
pub(crate) const BASELINE: f64 = 0.35;

/// The width of a halo's stroke, as a fraction of the font's size.
pub(crate) const HALO: f64 = 0.28;

pub(crate) type Painted<B> = Result<(), DrawingErrorKind<<B as DrawingBackend>::ErrorType>>;

/// A plotters backend, with what plotters lacks. Lengths here are in drawing units.
pub(crate) trait Surface {
    type Backend: DrawingBackend;

    fn backend(&mut self) -> &mut Self::Backend;
    /// Device pixels to a drawing unit, if it has pixels that level and upright lines should fill.
    fn pixel_ratio(&self) -> Option<f64>;
    /// Sets the dashes of the lines that follow.
    fn dash(&mut self, dash: Option<(f64, f64)>);
    /// Starts to clip, or with `None` ends the latest clip.
    fn clip(&mut self, rect: Option<Rect>);
    fn text(&mut self, at: Point, runs: &[TextRun], style: &TextStyle);
    fn raster(&mut self, rect: Rect, raster: &Raster);
}

pub(crate) fn paint<S: Surface>(drawing: &Drawing, surface: &mut S) -> Painted<S::Backend> {
    surface.backend().ensure_prepared()?;
    if let Some(ground) = drawing.ground {
        let all = Rect::new(-1.0, -1.0, drawing.width + 2.0, drawing.height + 2.0);
        surface
            .backend()
            .fill_polygon(all.corners().map(fine), &style(ground, 0.0))?;
    }
    paint_shapes(&drawing.shapes, surface)?;
    surface.backend().present()
}

fn paint_shapes<S: Surface>(shapes: &[Shape], surface: &mut S) -> Painted<S::Backend> {
    let length = |length: f64| (length * FINE).round() as u32;
    for shape in shapes {
        match shape {
            Shape::Path(points, stroke) => {
                let (points, width) = sharpen(points, stroke, surface.pixel_ratio());
                surface.dash(stroke.dash);
                let style = style(stroke.color, width);
                surface.backend().draw_path(points, &style)?;
            }
            Shape::Polygon(points, color) => {
                let (points, style) = (points.iter().copied().map(fine), style(*color, 0.0));
                surface.backend().fill_polygon(points, &style)?;
            }
            Shape::Disc(centre, radius, color) => {
                let (backend, style) = (surface.backend(), style(*color, 0.0));
                backend.draw_circle(fine(*centre), length(*radius), &style, true)?;
            }
            Shape::Circle(centre, radius, stroke) => {
                surface.dash(stroke.dash);
                let (backend, style) = (surface.backend(), style(stroke.color, stroke.width));
                backend.draw_circle(fine(*centre), length(*radius), &style, false)?;
            }
            Shape::Text(at, markup, style) => surface.text(*at, &notation::runs(markup), style),
            Shape::Raster(rect, raster) if !raster.pixels.is_empty() => {
                surface.raster(*rect, raster)
            }
            Shape::Raster(..) => {}
            Shape::Clipped(rect, inside) => {
                surface.clip(Some(*rect));
                paint_shapes(inside, surface)?;
                surface.clip(None);
            }
        }
    }
    Ok(())
}

/// A path and its width, moved onto whole device pixels if it is thin and only level and upright.
fn sharpen(
    points: &[Point],
    stroke: &Stroke,
    pixel_ratio: Option<f64>,
) -> (Vec<BackendCoord>, f64) {
    let is_square = |pair: &[Point]| pair[0].x == pair[1].x || pair[0].y == pair[1].y;
    let is_thin = |ratio: &f64| stroke.width <= 1.0 && stroke.width * ratio > 0.7;
    let ratio = pixel_ratio.filter(|ratio| is_thin(ratio) && points.windows(2).all(is_square));
    let Some(ratio) = ratio else {
        return (points.iter().copied().map(fine).collect(), stroke.width);
    };
    let pixels = (stroke.width * ratio).round();
    let snap = |at: f64| ((at * ratio - pixels / 2.0).round() + pixels / 2.0) / ratio;
    let snapped = points.iter().map(|p| Point::new(snap(p.x), snap(p.y)));
    (snapped.map(fine).collect(), pixels / ratio)
}

fn fine(p: Point) -> BackendCoord {
    ((p.x * FINE).round() as i32, (p.y * FINE).round() as i32)
}

fn style(Color { r, g, b, a }: Color, width: f64) -> ShapeStyle {
    let color = RGBAColor(r, g, b, f64::from(a) / 255.0);
    ShapeStyle {
        color,
        filled: width == 0.0,
        stroke_width: (width * FINE).round().max(1.0) as u32,
    }
}
