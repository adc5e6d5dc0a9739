//! Copying the figure's link, or the HTML that embeds it.

use tetra_figures::Spec;
use tetra_figures::keys::{EMBED, GROUND, Ground, TITLE};
use tetra_page::link;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlInputElement;

use super::{size, task};
use crate::dom::{self, Build, el};
use crate::page::Page;

/// The full address of `spec`, as the figure alone or as the whole page.
pub fn address(spec: &Spec, is_embed: bool) -> String {
    let here = dom::window().location().href().unwrap_or_default();
    let changed = match is_embed {
        true => spec.set(EMBED, true),
        false => spec.without(EMBED),
    };
    let site = here.split(['?', '#']).next().unwrap_or_default();
    format!("{site}#{}", link::write(changed.as_ref().unwrap_or(spec)))
}

/// The colour scheme that a transparent embed and its `<iframe>` both declare. Where the two
/// differ, a browser paints the frame opaque, and a frame cannot find out what its host declares.
/// Each is the likelier match for an `<iframe>` that declares none.
pub fn color_scheme(spec: &Spec) -> Option<&'static str> {
    match spec.get(GROUND) {
        Ground::Transparent => Some("color-scheme: light"),
        Ground::TransparentDark => Some("color-scheme: light dark"),
        _ => None,
    }
}

/// Copies the address of the figure on the page.
pub fn copy_link(page: &'static Page) {
    copy(page, "link", address(&page.spec(), false));
}

/// Copies an `<iframe>` that shows the figure alone.
pub fn copy_embed_code(page: &'static Page) {
    let spec = page.spec();
    let title = spec.get(TITLE).unwrap_or(spec.view().title.into());
    let (width, height) = size::CHOSEN.get().unwrap_or((16, 9));
    let scheme = color_scheme(&spec).map(|scheme| format!("; {scheme}"));
    let scheme = scheme.unwrap_or_default();
    // The limit on its height leaves room for a slide's heading. A page of text has no fixed
    // height, and there it does nothing.
    let style = format!("border: 0; max-width: 100%; max-height: 80%{scheme}");
    // An element that is not in the document loads nothing, and the browser does the escaping.
    // The frame does not load lazily, so that it is drawn by the time that its host is printed.
    let frame = el("iframe")
        .attr("src", &address(&spec, true))
        .attr("title", &title)
        .attr("width", "960")
        .attr("height", &(960 * height / width).to_string())
        .attr("style", &style)
        // Quarto would otherwise try to copy the page into a self-contained deck.
        .attr("data-external", "1");
    copy(page, "embed code", frame.outer_html());
}

/// Puts `text` on the clipboard or, where the browser forbids that, in a box to copy it from.
fn copy(page: &'static Page, what: &'static str, text: String) {
    // Safari allows the clipboard only within the click itself, and plain http has none.
    let clipboard = dom::window().navigator().clipboard();
    let writing = (!clipboard.is_undefined()).then(|| JsFuture::from(clipboard.write_text(&text)));
    task::start(page, format!("copy the {what}"), async move |task| {
        if let Some(writing) = writing
            && writing.await.is_ok()
        {
            task.conclude(&format!("Copied the {what}"));
        } else if let Some(message) = task.insist(&format!("Copy the {what} from here: ")) {
            let field = el("input")
                .attr("type", "text")
                .attr("readonly", "")
                .attr("aria-label", what);
            message.child(field.attr("value", &text));
            field.focus();
            field.unchecked_into::<HtmlInputElement>().select();
        }
        Ok(())
    });
}
