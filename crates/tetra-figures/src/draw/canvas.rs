//! Painting on an HTML canvas, through plotters-canvas.

use super::paint::{BASELINE, FINE, HALO, Surface, paint};
use super::web_fonts;
use super::{Color, Drawing, Point, Raster, Rect, TextStyle};
use crate::notation::TextRun;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d as Context, HtmlCanvasElement, ImageData};

impl Drawing {
    /// Paints on `canvas`, after giving it `pixel_ratio` pixels for each CSS pixel of the drawing.
    ///
    /// The canvas's CSS size is the caller's to set.
    pub fn paint_canvas(
        &self,
        canvas: &HtmlCanvasElement,
        pixel_ratio: f64,
    ) -> Result<(), JsValue> {
        web_fonts::install();
        let ratio = pixel_ratio * self.scale;
        resize(
            canvas,
            (self.width * ratio).round() as u32,
            (self.height * ratio).round() as u32,
        );
        let context = context(canvas)?;
        context.reset_transform()?;
        context.clear_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
        context.scale(ratio / FINE, ratio / FINE)?;
        context.set_line_join("round");
        context.set_image_smoothing_enabled(false);
        // Otherwise some browsers round each letter's width, and a line differs from the files'.
        js_sys::Reflect::set(
            &context,
            &"textRendering".into(),
            &"geometricPrecision".into(),
        )?;
        let backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or(NO_CONTEXT)?;
        let mut surface = Canvas {
            backend,
            context,
            ratio,
            dash: None,
            failure: Ok(()),
        };
        let painted = paint(self, &mut surface);
        surface.dash(None);
        painted.map_err(|error| error.to_string())?;
        surface.failure
    }
}

const NO_CONTEXT: &str = "the browser gave the canvas no 2D context";

fn context(canvas: &HtmlCanvasElement) -> Result<Context, JsValue> {
    Ok(canvas
        .get_context("2d")?
        .ok_or(NO_CONTEXT)?
        .unchecked_into())
}

/// Setting a canvas's size throws its memory away, even if the size is the same.
fn resize(canvas: &HtmlCanvasElement, width: u32, height: u32) {
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}

fn css(Color { r, g, b, a }: Color) -> String {
    format!("#{r:02x}{g:02x}{b:02x}{a:02x}")
}

thread_local! {
    /// Where a raster is put pixel for pixel, before it is stretched onto the figure.
    static SCRATCH: std::cell::OnceCell<HtmlCanvasElement> = const { std::cell::OnceCell::new() };
}

struct Canvas {
    backend: CanvasBackend,
    context: Context,
    ratio: f64,
    dash: Option<(f64, f64)>,
    failure: Result<(), JsValue>,
}

impl Canvas {
    fn keep(&mut self, result: Result<(), JsValue>) {
        if result.is_err() {
            self.failure = result;
        }
    }

    /// Sets type in drawing units, so that the browser picks glyphs for their real size.
    fn set_type(&self, at: Point, runs: &[TextRun], style: &TextStyle) -> Result<(), JsValue> {
        let context = &self.context;
        context.scale(FINE, FINE)?;
        context.translate(at.x, at.y)?;
        context.rotate(style.angle.to_radians())?;
        let set_font = |run: &TextRun| {
            let slant = if run.italic { "italic" } else { "normal" };
            let weight = if style.bold { 700 } else { 400 };
            context.set_font(&format!(
                "{slant} {weight} {:.2}px {}",
                style.size * run.size,
                web_fonts::FAMILIES
            ));
        };
        let mut starts = vec![0.0];
        let mut width = 0.0;
        for run in runs {
            set_font(run);
            width += context.measure_text(&run.text)?.width();
            starts.push(width);
        }
        context.set_fill_style_str(&css(style.color));
        for halo in style.halo.map(Some).into_iter().chain([None]) {
            for (run, start) in runs.iter().zip(&starts) {
                let (x, y) = (
                    start - width * style.align.fraction(),
                    style.size * (BASELINE + run.drop),
                );
                if runs.len() > 1 {
                    set_font(run);
                }
                if let Some(halo) = halo {
                    context.set_stroke_style_str(&css(halo));
                    context.set_line_width(style.size * HALO);
                    context.stroke_text(&run.text, x, y)?;
                } else {
                    context.fill_text(&run.text, x, y)?;
                }
            }
        }
        Ok(())
    }

    fn stretch(&self, rect: Rect, raster: &Raster) -> Result<(), JsValue> {
        let mut palette = [[0; 4]; 256];
        for (slot, &Color { r, g, b, a }) in palette.iter_mut().zip(&raster.palette) {
            *slot = [r, g, b, a];
        }
        let rgba: Vec<[u8; 4]> = raster
            .pixels
            .iter()
            .map(|&index| palette[usize::from(index)])
            .collect();
        let (width, height) = (raster.width as u32, raster.height as u32);
        let image = ImageData::new_with_u8_clamped_array_and_sh(
            Clamped(rgba.as_flattened()),
            width,
            height,
        )?;

        let scratch = match SCRATCH.with(|cell| cell.get().cloned()) {
            Some(scratch) => scratch,
            None => {
                let document = self
                    .context
                    .canvas()
                    .and_then(|canvas| canvas.owner_document());
                let made = document
                    .ok_or(NO_CONTEXT)?
                    .create_element("canvas")?
                    .unchecked_into();
                SCRATCH.with(|cell| cell.get_or_init(|| made).clone())
            }
        };
        resize(&scratch, width, height);
        context(&scratch)?.put_image_data(&image, 0.0, 0.0)?;
        let Rect {
            x,
            y,
            width,
            height,
        } = rect.scaled(FINE);
        self.context
            .draw_image_with_html_canvas_element_and_dw_and_dh(&scratch, x, y, width, height)
    }
}

impl Surface for Canvas {
    type Backend = CanvasBackend;

    fn backend(&mut self) -> &mut CanvasBackend {
        &mut self.backend
    }

    fn pixel_ratio(&self) -> Option<f64> {
        Some(self.ratio)
    }

    fn dash(&mut self, dash: Option<(f64, f64)>) {
        if dash != std::mem::replace(&mut self.dash, dash) {
            let lengths = dash.into_iter().flat_map(|(on, off)| [on, off]);
            let lengths: js_sys::Array =
                lengths.map(|length| JsValue::from(length * FINE)).collect();
            self.keep(self.context.set_line_dash(&lengths));
        }
    }

    fn clip(&mut self, rect: Option<Rect>) {
        // Dashes are saved and restored with the clip, so both happen with none set.
        self.dash(None);
        let Some(Rect {
            x,
            y,
            width,
            height,
        }) = rect.map(|rect| rect.scaled(FINE))
        else {
            return self.context.restore();
        };
        self.context.save();
        self.context.begin_path();
        self.context.rect(x, y, width, height);
        self.context.clip();
    }

    fn text(&mut self, at: Point, runs: &[TextRun], style: &TextStyle) {
        self.dash(None);
        self.context.save();
        self.keep(self.set_type(at, runs, style));
        self.context.restore();
    }

    fn raster(&mut self, rect: Rect, raster: &Raster) {
        self.keep(self.stretch(rect, raster));
    }
}
