//! The figures' typeface in a browser.

use std::cell::Cell;
use tetra_print::typeface::SCREEN_FACES;
use wasm_bindgen::prelude::*;

/// The typeface's common characters, then its others, then whatever the machine has.
pub(super) const FAMILIES: &str = "TetraCommon, TetraMore, 'DejaVu Sans Condensed', sans-serif";

#[wasm_bindgen]
extern "C" {
    type FontFace;

    #[wasm_bindgen(constructor, catch)]
    fn new(family: &str, source: &JsValue) -> Result<FontFace, JsValue>;
    #[wasm_bindgen(method, setter)]
    fn set_weight(this: &FontFace, weight: &str);
    #[wasm_bindgen(method, setter)]
    fn set_style(this: &FontFace, style: &str);

    #[wasm_bindgen(js_namespace = ["document", "fonts"], js_name = add, catch)]
    fn add_to_document(face: &FontFace) -> Result<(), JsValue>;
}

/// A browser that refuses a face draws in the next family, which is better than no figure.
fn add(family: &str, source: &JsValue, bold: bool, italic: bool) {
    if let Ok(face) = FontFace::new(family, source) {
        face.set_weight(if bold { "700" } else { "400" });
        face.set_style(if italic { "italic" } else { "normal" });
        drop(add_to_document(&face));
    }
}

/// Gives the document the common characters, once. A face made from bytes is ready at once.
pub(super) fn install() {
    thread_local!(static IS_INSTALLED: Cell<bool> = const { Cell::new(false) });
    if !IS_INSTALLED.replace(true) {
        for (bold, italic, file) in SCREEN_FACES {
            add("TetraCommon", &js_sys::Uint8Array::from(file), bold, italic);
        }
    }
}

/// Says where the typeface's rarer characters are, given the address of a file in tetra-print's
/// `fonts/site` by its name.
///
/// The browser fetches them when a figure first has one. After painting, await `load()` of each
/// face in `document.fonts` whose status is `loading`, and paint again.
pub fn offer_more(address: impl Fn(&str) -> String) {
    for (bold, name) in [(false, "more-regular.woff2"), (true, "more-bold.woff2")] {
        let source = format!("url(\"{}\")", address(name));
        add("TetraMore", &source.into(), bold, false);
    }
}
