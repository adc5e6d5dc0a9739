//! SVG and PDF files, from a module that is fetched when the first is asked for.

use std::cell::RefCell;

use js_sys::{Object, Promise, Reflect, Uint8Array};
use tetra_figures::draw::{Color, Drawing, Point, Raster, Shape, TextStyle};
use tetra_figures::{Figure, export, notation};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlCanvasElement;

use super::picture;
use super::task::Stop;
use crate::assets;
use crate::dom::el;

const SCRIPT: &str = "print/tetra_print.js";
const MODULE: &str = "print/tetra_print_bg.wasm";
/// Pixels to a drawing unit in a picture of a line of text, and the most along it.
const SHARPNESS: f64 = 8.0;
const LONGEST_LINE: f64 = 8192.0;

#[wasm_bindgen]
extern "C" {
    /// The exports of `tetra-print/src/module.rs`.
    #[derive(Clone)]
    type Printer;

    #[wasm_bindgen(js_name = import)]
    fn import_script(address: &str) -> Promise;
    #[wasm_bindgen(method, catch, js_name = default)]
    fn start(this: &Printer, options: &Object) -> Result<Promise, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn svg(this: &Printer, page: &[u8]) -> Result<Vec<u8>, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn pdf(this: &Printer, page: &[u8]) -> Result<Vec<u8>, JsValue>;
    #[wasm_bindgen(method)]
    fn covers(this: &Printer, text: &str) -> bool;
}

async fn printer() -> Result<Printer, Stop> {
    thread_local!(static LOADED: RefCell<Option<Printer>> = const { RefCell::new(None) });
    if let Some(printer) = LOADED.with_borrow(Clone::clone) {
        return Ok(printer);
    }
    // A browser never tries a failed import again, so the network is put to the test first.
    let module = assets::fetch(MODULE).await?;
    assets::fetch(SCRIPT).await?;
    let Ok(printer) = start(&module).await else {
        return Err(assets::why_not(&[SCRIPT, MODULE]).await.into());
    };
    LOADED.set(Some(printer.clone()));
    Ok(printer)
}

async fn start(module: &[u8]) -> Result<Printer, JsValue> {
    let script = JsFuture::from(import_script(&assets::url(SCRIPT))).await?;
    let (printer, options) = (script.unchecked_into::<Printer>(), Object::new());
    let module = Uint8Array::from(module);
    Reflect::set(&options, &"module_or_path".into(), &module)?;
    JsFuture::from(printer.start(&options)?).await?;
    Ok(printer)
}

fn message(figure: &Figure) -> Vec<u8> {
    export::page(&figure.drawing, &notation::plain(&figure.description)).to_message()
}

/// The figure as an SVG file.
pub async fn svg(figure: Figure) -> Result<Vec<u8>, Stop> {
    Ok(printer().await?.svg(&message(&figure))?)
}

/// The figure as a PDF file. A typed line in a script that the typeface lacks is set by the
/// browser, which gives a picture of its letters but not their outlines.
pub async fn pdf(mut figure: Figure) -> Result<Vec<u8>, Stop> {
    let printer = printer().await?;
    for shape in &mut figure.drawing.shapes {
        if let Shape::Text(at, markup, style) = shape
            && !printer.covers(&notation::plain(markup))
        {
            *shape = pictured(*at, markup, *style)?;
        }
    }
    Ok(printer.pdf(&message(&figure))?)
}

fn pictured(at: Point, markup: &str, style: TextStyle) -> Result<Shape, JsValue> {
    // The browser's font may be much wider than the layout's guess.
    let area = style.size(1.6 * style.size).bounds(at, markup);
    let mut line = Drawing::new(area.width, area.height);
    line.text(at - Point::new(area.x, area.y), markup, style);
    let canvas: HtmlCanvasElement = el("canvas").unchecked_into();
    let ratio = SHARPNESS.min(LONGEST_LINE / area.width.max(area.height));
    line.paint_canvas(&canvas, ratio)?;
    let rgba = picture::read(&canvas)?;
    let raster = Raster {
        width: canvas.width() as usize,
        height: canvas.height() as usize,
        pixels: rgba.iter().skip(3).step_by(4).copied().collect(),
        palette: (0..=255).map(|a| Color { a, ..style.color }).collect(),
    };
    Ok(Shape::Raster(area, raster))
}
