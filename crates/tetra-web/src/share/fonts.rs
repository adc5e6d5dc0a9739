//! The rarer characters of the figures' typeface, which arrive only once a figure has one.
//!
//! WebKit never fires `loadingdone` for a font that only a canvas uses, so each face is awaited itself.

use std::cell::Cell;

use js_sys::{Array, Promise};
use tetra_figures::draw::web_fonts;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use crate::assets;
use crate::message::Message;
use crate::page::Page;

#[wasm_bindgen]
extern "C" {
    type FontFace;

    #[wasm_bindgen(thread_local_v2, js_namespace = document, js_name = fonts)]
    static FONTS: JsValue;
    #[wasm_bindgen(method, getter)]
    fn status(this: &FontFace) -> String;
    #[wasm_bindgen(method)]
    fn load(this: &FontFace) -> Promise;
}

thread_local! {
    static IS_AWAITED: Cell<bool> = const { Cell::new(false) };
}

/// Tells the browser where they are.
pub fn mount() {
    web_fonts::offer_more(|name| assets::url(&format!("fonts/{name}")));
}

/// If what has just been painted made the browser fetch a face, draws again when it has come.
pub fn watch(page: &'static Page) {
    if !loading().is_empty() && !IS_AWAITED.replace(true) {
        wasm_bindgen_futures::spawn_local(async move {
            settle().await;
            IS_AWAITED.set(false);
            page.send(Message::Redraw);
        });
    }
}

/// Whether the picture is waiting for a face.
pub fn is_awaited() -> bool {
    IS_AWAITED.get()
}

/// Waits for any that are on their way. If one is lost, the browser draws in another font.
pub async fn settle() {
    for face in loading() {
        drop(JsFuture::from(face.load()).await);
    }
}

fn loading() -> Vec<FontFace> {
    let faces = FONTS.with(Array::from).into_iter();
    let faces = faces.map(FontFace::unchecked_from_js);
    faces.filter(|face| face.status() == "loading").collect()
}
