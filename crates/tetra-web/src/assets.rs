//! Where the site's files are. Every file is found through [`url`].

use std::cell::OnceCell;

use js_sys::{Array, Promise, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Url;

// From `www/files.js`.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = tetraFiles)]
    fn bytes(path: &str) -> Promise;
    #[wasm_bindgen(js_namespace = tetraFiles)]
    fn explain(paths: &Array) -> Promise;
}

thread_local! {
    static BASE: OnceCell<String> = const { OnceCell::new() };
}

/// Notes the address of `start.js`, beside which all other files lie.
pub fn set_base(url: String) {
    BASE.with(|base| drop(base.set(url)));
}

/// The address of a file of the site, such as `"worker.js"`.
///
/// An offline page carries its files with it, and lists them in `globalThis.tetraAssets`.
pub fn url(path: &str) -> String {
    let listed = Reflect::get(&js_sys::global(), &"tetraAssets".into())
        .and_then(|table| Reflect::get(&table, &path.into()));
    (listed.unwrap_or_default().as_string()).unwrap_or_else(|| {
        let base = BASE.with(|base| base.get().cloned().unwrap_or_default());
        Url::new_with_base(path, &base).map_or_else(|_| path.to_owned(), |url| url.href())
    })
}

/// The bytes of a file of the site, or why there are none and what to do. The request goes out at
/// once, and so is under way while the page draws.
pub fn fetch(path: &str) -> impl Future<Output = Result<Vec<u8>, String>> + use<> {
    let file = JsFuture::from(bytes(path));
    async move {
        let file = file.await.map_err(words)?;
        Ok(file.unchecked_into::<Uint8Array>().to_vec())
    }
}

/// Why the scripts and modules at `paths` did not run, and what to do.
pub async fn why_not(paths: &[&str]) -> String {
    let paths = paths.iter().copied().map(JsValue::from).collect();
    let (Ok(reason) | Err(reason)) = JsFuture::from(explain(&paths)).await;
    words(reason)
}

fn words(reason: JsValue) -> String {
    (reason.as_string()).unwrap_or_else(|| "the browser refused".into())
}
