//! A figure on a canvas of its own, for the preview, a PNG or the frames of a GIF.

use tetra_figures::{Figure, Frame, Spec};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::page::Page;

/// Draws `spec` on `canvas`, which takes the frame's size in pixels, and returns what it drew.
pub fn paint(
    page: &Page,
    spec: &Spec,
    frame: Frame,
    canvas: &HtmlCanvasElement,
) -> Result<Figure, JsValue> {
    let figure = page.with_store(|store| spec.draw(store, frame));
    figure.drawing.paint_canvas(canvas, frame.pixel_ratio)?;
    Ok(figure)
}

/// The red, green, blue and opacity of each pixel of `canvas`.
pub fn read(canvas: &HtmlCanvasElement) -> Result<Vec<u8>, JsValue> {
    let context: CanvasRenderingContext2d = canvas
        .get_context("2d")?
        .ok_or("there is no canvas")?
        .unchecked_into();
    let (width, height) = (canvas.width().into(), canvas.height().into());
    Ok(context.get_image_data(0.0, 0.0, width, height)?.data().0)
}
