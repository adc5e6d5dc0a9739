//! A plotters backend that lists a drawing's marks for the SVG and PDF writers.

use crate::draw::paint::{BASELINE, FINE, HALO, Painted, Surface, paint};
use crate::draw::{Color, Drawing, Point, Raster, Rect, TextStyle};
use crate::notation::TextRun;
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, DrawingBackend};
use std::convert::Infallible;
use tetra_print::{Image, Item, Page, Pen, Text};

/// A drawing as a page to write to a file, with a plain-text `description` for screen readers.
pub fn page(drawing: &Drawing, description: &str) -> Page {
    let size = [drawing.width, drawing.height];
    let mut recorder = Recorder {
        page: Page::new(size.map(|x| x as f32), drawing.scale as f32, description),
        size: size.map(|side| (side * FINE).round() as u32).into(),
        dash: None,
    };
    // Adding to a list cannot fail.
    let _ = paint(drawing, &mut recorder);
    recorder.page
}

/// A drawing as an SVG document, with a plain-text `description` for screen readers.
pub fn svg(drawing: &Drawing, description: &str) -> String {
    page(drawing, description).svg()
}

fn coarse(length: impl Into<f64>) -> f32 {
    (length.into() / FINE) as f32
}

fn point((x, y): BackendCoord) -> [f32; 2] {
    [coarse(x), coarse(y)]
}

fn sides(rect: Rect) -> [f32; 4] {
    [rect.x, rect.y, rect.width, rect.height].map(|length| length as f32)
}

fn channels(Color { r, g, b, a }: Color) -> [u8; 4] {
    [r, g, b, a]
}

fn ink(style: &impl BackendStyle) -> [u8; 4] {
    let BackendColor { rgb, alpha } = style.color();
    [rgb.0, rgb.1, rgb.2, (alpha * 255.0).round() as u8]
}

struct Recorder {
    page: Page,
    size: (u32, u32),
    dash: Option<[f32; 2]>,
}

impl Recorder {
    fn pen(&self, style: &impl BackendStyle) -> Pen {
        Pen::new(ink(style), coarse(style.stroke_width()), self.dash)
    }

    fn push(&mut self, item: Item) -> Painted<Self> {
        self.page.push(item);
        Ok(())
    }
}

impl DrawingBackend for Recorder {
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
        let points = path.into_iter().map(point).collect();
        self.push(Item::Line(points, self.pen(style)))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Painted<Self> {
        let points = path.into_iter().map(point).collect();
        self.push(Item::Polygon(points, ink(style)))
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Painted<Self> {
        self.push(match fill {
            true => Item::Disc(point(centre), coarse(radius), ink(style)),
            false => Item::Ring(point(centre), coarse(radius), self.pen(style)),
        })
    }
}

impl Surface for Recorder {
    type Backend = Self;

    fn backend(&mut self) -> &mut Self {
        self
    }

    fn pixel_ratio(&self) -> Option<f64> {
        None
    }

    fn dash(&mut self, dash: Option<(f64, f64)>) {
        self.dash = dash.map(|(on, off)| [on as f32, off as f32]);
    }

    fn clip(&mut self, rect: Option<Rect>) {
        self.page
            .push(rect.map_or(Item::Unclip, |rect| Item::Clip(sides(rect))));
    }

    fn text(&mut self, at: Point, runs: &[TextRun], style: &TextStyle) {
        let (at, size) = ([at.x as f32, at.y as f32], style.size as f32);
        let halo = style.halo.map(|halo| (channels(halo), HALO as f32 * size));
        let empty = Text::new(at, size, channels(style.color))
            .placed(style.align.fraction() as f32, style.angle as f32)
            .styled(style.bold, halo);
        let add = |text: Text, run: &TextRun| {
            let drop = (BASELINE + run.drop) as f32;
            text.run(&run.text, run.italic, run.size as f32, drop)
        };
        if !runs.is_empty() && size > 0.0 {
            self.page.push(Item::Text(runs.iter().fold(empty, add)));
        }
    }

    fn raster(&mut self, rect: Rect, raster: &Raster) {
        let palette = raster.palette.iter().copied().map(channels).collect();
        if let Some(image) = Image::new(raster.width, raster.pixels.clone(), palette) {
            self.page.push(Item::Image(sides(rect), image));
        }
    }
}
