//! Taking a figure elsewhere: files, animations, links, embeds and the offline page.

mod animation;
mod dialog;
mod embed;
mod files;
mod links;
mod offline;
mod palette;
mod saved;
mod size;
mod task;

use web_sys::Element;

use crate::app::App;
use crate::dom::{self, Build, el};
use files::Format;

/// Fills `#share`. Called once, before the address is read.
pub fn mount(app: &'static App) {
    saved::restore(app);
    task::mount();
    dialog::mount(app);

    let options = dom::button("Options…", || dialog::open(app))
        .attr("aria-label", "Export options")
        .attr("aria-haspopup", "dialog");
    let files = el("div.share-row")
        .extend(format_buttons(app, ""))
        .child(options);
    let quiet = |label, action: fn(&'static App)| {
        dom::button(label, move || action(app)).class_if("quiet", true)
    };
    let links = el("div.share-row.links").extend([
        quiet("Copy link", links::copy_link),
        quiet("Copy embed code", links::copy_embed_code),
        quiet("Download offline page", offline::download),
    ]);
    dom::by_id("share")
        .attr("role", "group")
        .attr("aria-label", "Export and share")
        .extend([files, links]);
    embed::mount(app);
}

/// A button for each format, shown while the figure can be saved in it.
fn format_buttons(app: &'static App, prefix: &str) -> [Element; 5] {
    Format::ALL.map(|format| {
        let save = move || {
            dialog::close();
            files::save(app, format);
        };
        let button = dom::button(&format!("{prefix}{}", format.name()), save)
            .attr("title", format.purpose());
        let shown = button.shown(format.suits(app));
        app.on_change(move || drop(shown.shown(format.suits(app))));
        button
    })
}
