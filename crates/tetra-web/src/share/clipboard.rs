//! Putting the figure on the clipboard as a PNG.

use js_sys::{Array, Object, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, ClipboardItem};

use super::files::{self, Format};
use super::task::{self, Stop};
use crate::dom;
use crate::page::Page;

const PNG: &str = "image/png";
const ADVICE: &str = "Press PNG to save it as a file instead";

/// Copies the picture that `PNG` would save, once its counts have arrived.
pub fn copy_image(page: &'static Page) {
    // Safari allows the clipboard only within the click itself, so it is promised the picture.
    let mut settlers = None;
    let picture = Promise::new(&mut |resolve, reject| settlers = Some((resolve, reject)));
    // A browser that refuses never looks at the promise, and would report it as unhandled.
    drop(JsFuture::from(picture.clone()));
    let writing = write(&picture);
    task::start(page, "copy the image".into(), async move |task| {
        let (Some(writing), Some((resolve, reject))) = (writing, settlers) else {
            return Err(
                format!("this browser gives the page no clipboard for images. {ADVICE}").into(),
            );
        };
        let made = files::make(page, task, Format::Png).await;
        match made.and_then(|bytes| task.proceed().and_then(|()| blob(&bytes))) {
            Ok(blob) => resolve.call1(&JsValue::NULL, &blob)?,
            Err(stop) => {
                reject.call0(&JsValue::NULL)?;
                return Err(stop);
            }
        };
        let refused = |_| format!("the browser refused the page its clipboard. {ADVICE}");
        writing.await.map_err(refused)?;
        task.announce("Copied the image");
        Ok(())
    });
}

/// Starts to write a promised PNG. Plain http has no clipboard, and old browsers one for text only.
fn write(picture: &Promise) -> Option<JsFuture> {
    let (clipboard, kinds) = (dom::window().navigator().clipboard(), Object::new());
    Reflect::set(&kinds, &PNG.into(), picture).ok()?;
    let item = ClipboardItem::new_with_record_from_str_to_blob_promise(&kinds).ok()?;
    (!clipboard.is_undefined()).then(|| clipboard.write(&Array::of1(&item)).into())
}

fn blob(bytes: &[u8]) -> Result<Blob, Stop> {
    let (parts, options) = (Array::of1(&Uint8Array::from(bytes)), BlobPropertyBag::new());
    options.set_type(PNG);
    Ok(Blob::new_with_u8_array_sequence_and_options(
        &parts, &options,
    )?)
}
