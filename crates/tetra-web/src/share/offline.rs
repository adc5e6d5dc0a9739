//! The whole page as one HTML file, which opens on the current figure and needs no network.
//!
//! The file is the site's own page, with every other file of the release inside it as a `data:`
//! address; see [`assets::url`].

use base64::prelude::{BASE64_STANDARD, Engine};
use js_sys::{Array, JSON, Object, Reflect};
use tetra_figures::plan::Goal;
use tetra_figures::{Spec, Store, keys};
use tetra_page::link;
use tetra_page::share::saved;
use wasm_bindgen::prelude::*;
use web_sys::{DomParser, SupportedType};

use super::files;
use super::task::{self, Stop, Task};
use crate::dom::{self, Build, el};
use crate::page::Page;
use crate::{address, assets};

/// A page opened from a file can have neither threads nor a service worker.
const LEFT_OUT: [&str; 3] = ["engine/threads/", "hosting.js", "manual/"];
/// The inert script element that holds the counts.
const COUNTS_ID: &str = "saved-counts";

/// The counts that this page carries, if it is an offline page.
pub fn saved_counts() -> Store {
    let element = dom::find(COUNTS_ID);
    saved::read(&element.and_then(|it| it.text_content()).unwrap_or_default())
}

/// Saves the offline page, once the figure's counts have arrived.
pub fn download(page: &'static Page) {
    task::start(page, "make the offline page".into(), async move |task| {
        task.await_counts().await?;
        let spec = page.spec();
        let html = pack(page, task, &spec).await?;
        task.deliver(&files::name(&spec, "html"), "text/html", html.as_bytes());
        Ok(())
    });
}

async fn pack(page: &Page, task: Task, spec: &Spec) -> Result<String, Stop> {
    task.report("Packing the offline page…");
    let goals = [Goal::Data, Goal::Picture(page.frame())];
    let wants = |store: &Store| goals.map(|goal| goal.wants(spec, store)).concat();
    let counts = el("script")
        .attr("type", "text/plain")
        .attr("id", COUNTS_ID)
        .text(&page.with_store(|store| saved::write(store, &wants(store))));
    // `live=1` would have the file throw away the counts that it carries.
    let spec = link::write(&spec.without(keys::LIVE).unwrap_or_else(|_| spec.clone()));

    let table = asset_table().await?;
    // The table is base64, so it cannot end the script.
    let table = String::from(JSON::stringify(&table)?);
    let set_up = format!("globalThis.tetraAssets = {table};");
    let start = el("script")
        .attr("type", "module")
        .text("import(tetraAssets[\"start.js\"]);");

    let document =
        DomParser::new()?.parse_from_string(&text("page.html").await?, SupportedType::TextHtml)?;
    while let Some(outside) = document.query_selector("script[src], link[rel*=preload]")? {
        outside.remove();
    }
    let body = document.body().ok_or("the page has no body")?;
    let no_manual = el("style").text("a[href^='./manual/'] { display: none !important }");
    body.attr(address::SAVED, &spec)
        .extend([no_manual, counts, el("script").text(&set_up), start]);
    // The file opens on its own figure even with no fragment, so it must not show the poster.
    let root = document.document_element();
    let html = root.map(|root| root.class_if("other-link", true).outer_html());
    Ok(format!("<!doctype html>\n{}\n", html.unwrap_or_default()))
}

/// The `data:` address of each file of the release, by its path.
async fn asset_table() -> Result<Object, Stop> {
    let listed: Array = JSON::parse(&text("files.json").await?)?.dyn_into()?;
    let paths = listed
        .iter()
        .filter_map(|path| path.as_string())
        .chain(["files.json".into()]);
    let table = Object::new();
    for path in paths.filter(|path| !LEFT_OUT.iter().any(|prefix| path.starts_with(prefix))) {
        match data_address(&path).await {
            // The page counts what the atlas lacks.
            Err(_) if path.starts_with("atlas/") => {}
            address => {
                Reflect::set(&table, &path.into(), &address?.into())?;
            }
        }
    }
    Ok(table)
}

async fn data_address(path: &str) -> Result<String, String> {
    let address = assets::url(path);
    if address.starts_with("data:") {
        return Ok(address);
    }
    let media_type = match path.rsplit('.').next() {
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    };
    let base64 = BASE64_STANDARD.encode(assets::fetch(path).await?);
    Ok(format!("data:{media_type};base64,{base64}"))
}

async fn text(path: &str) -> Result<String, String> {
    Ok(String::from_utf8_lossy(&assets::fetch(path).await?).into_owned())
}
