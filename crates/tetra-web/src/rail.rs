//! The list of views, the heading and the theme.

use tetra_figures::keys::{EMBED, GROUND, Ground};
use tetra_figures::{Spec, views};
use tetra_page::history::Change;
use web_sys::Event;

use crate::dom::{self, Build};
use crate::message::Message;
use crate::page::Page;
use crate::theme::{PREFERS_DARK, is_dark};
use crate::{assets, markup};

/// Wires the theme button. The list of views is in the page already: `tetra-poster` writes it.
pub fn mount(page: &'static Page) {
    // A page that was saved as one file has no manual beside it.
    dom::body().class_if("saved", assets::url("start.js").starts_with("data:"));
    dom::by_id("theme").on("click", move |_: Event| {
        let spec = page.spec();
        let turned = match !is_dark(&spec) {
            dark if dark == dom::media(PREFERS_DARK) => spec.without(GROUND),
            true => spec.set(GROUND, Ground::Dark),
            false => spec.set(GROUND, Ground::Light),
        };
        page.navigate(turned.unwrap_or(spec), Change::Step);
    });
    if let Ok(Some(query)) = dom::window().match_media(PREFERS_DARK) {
        dom::listen(&query, "change", move |_: Event| page.send(Message::Theme));
    }
}

/// Brings all of these up to date with the spec.
pub fn show(page: &'static Page) {
    let spec = &page.spec();
    let (current, dark) = (spec.view(), is_dark(spec));
    dom::root().attr("data-theme", if dark { "dark" } else { "light" });
    dom::by_id("theme").attr("aria-pressed", &dark.to_string());
    dom::body()
        .class_if("embed", spec.get(EMBED))
        .class_if("transparent", spec.get(GROUND).is_transparent())
        .attr("data-view", current.name);
    dom::document().set_title(&format!("{} · Tetra", current.title));
    dom::by_id("title").text(current.title);
    dom::by_id("summary").set_inner_html(&markup::html(current.summary));

    for view in views::all() {
        let is_current = view.name == current.name;
        dom::by_id(&link_id(view.name)).attr_if("aria-current", is_current.then_some("page"));
    }
    carry_keys(page);
    // Measuring it now would lay the page out once more.
    dom::next_frame(|| centre_link(current.name));
}

/// On a narrow screen the list scrolls sideways: this brings a view's link to its middle.
fn centre_link(view: &str) {
    let (list, link) = (dom::by_id("views"), dom::by_id(&link_id(view)));
    let place = link.get_bounding_client_rect();
    let off_centre = place.x() + place.width() / 2.0 - f64::from(list.client_width()) / 2.0;
    list.scroll_by_with_x_and_y(off_centre, 0.0);
}

/// Gives each link the page's own keys, such as `embed`.
fn carry_keys(page: &Page) {
    dom::by_id("brand").attr("href", &page.href_off_tour(Spec::default()));
    for view in views::all() {
        dom::by_id(&link_id(view.name)).attr("href", &page.href_off_tour(Spec::new(view)));
    }
}

fn link_id(view: &str) -> String {
    format!("view-{view}")
}
