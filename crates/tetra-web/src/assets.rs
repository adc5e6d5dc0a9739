//! Where the site's files are. Every file is found through [`url`].

use std::cell::OnceCell;

use js_sys::{Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Response, Url};

use crate::dom;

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

/// The bytes of a file of the site, or a few words on why there are none. The request goes out at
/// once, and so is under way while the page draws.
pub fn fetch(path: &str) -> impl Future<Output = Result<Vec<u8>, String>> + use<> {
    let response = JsFuture::from(dom::window().fetch_with_str(&url(path)));
    let path = path.to_owned();
    async move {
        let lost = |_| format!("{path} could not be fetched");
        let response: Response = response.await.map_err(lost)?.unchecked_into();
        if !response.ok() {
            return Err(format!("{path} is missing (status {})", response.status()));
        }
        let buffer = JsFuture::from(response.array_buffer().map_err(lost)?);
        Ok(Uint8Array::new(&buffer.await.map_err(lost)?).to_vec())
    }
}
