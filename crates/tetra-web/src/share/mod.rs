//! Taking a figure elsewhere: files, animations, links, embeds and the offline page.

mod animation;
mod clipboard;
mod dialog;
mod embed;
mod files;
pub mod fonts;
mod links;
mod offline;
mod picture;
mod print;
mod size;
mod task;

use web_sys::Element;

use crate::dom::{self, Build, el};
use crate::page::Page;
use files::Format;
pub use offline::saved_counts;

/// The buttons in `#share` and in the export dialog.
pub struct Share {
    page: &'static Page,
    buttons: Vec<(Format, Element)>,
}

impl Share {
    /// Fills `#share`.
    pub fn mount(page: &'static Page) -> Self {
        let [in_sight, in_dialog] = ["", "Save "].map(|prefix| format_buttons(page, prefix));
        fonts::mount();
        task::mount(page);
        let copy = dom::button("Copy image", move || {
            dialog::close();
            clipboard::copy_image(page);
        });
        dialog::mount(page, in_dialog.clone().into_iter().chain([copy]));

        let open = move || {
            dialog::open(page);
            // A table's title is first painted in the dialog's preview.
            fonts::watch(page);
        };
        let options = dom::button("Options…", open)
            .attr("aria-label", "Export options")
            .attr("aria-haspopup", "dialog");
        let files = el("div.share-row.files")
            .extend(in_sight.clone())
            .child(options);
        let link = |label, action: fn(&'static Page)| dom::button(label, move || action(page));
        let links = el("div.share-row.links").extend([
            link("Copy image", clipboard::copy_image),
            link("Copy link", links::copy_link),
            link("Copy embed code", links::copy_embed_code),
            link("Download offline page", offline::download),
        ]);
        dom::by_id("share")
            .attr("role", "group")
            .attr("aria-label", "Export and share")
            .child(el("div.share-group").extend([files, links]));
        embed::mount(page);
        let buttons = in_sight.into_iter().chain(in_dialog);
        Self {
            page,
            buttons: Format::ALL.into_iter().cycle().zip(buttons).collect(),
        }
    }

    /// Offers the formats that suit the figure that has just been drawn.
    pub fn show(&self) {
        for (format, button) in &self.buttons {
            button.shown(format.suits(self.page));
        }
        dialog::show_preview(self.page);
        embed::show(self.page);
    }
}

/// A button for each format.
fn format_buttons(page: &'static Page, prefix: &str) -> [Element; 6] {
    Format::ALL.map(|format| {
        let save = move || {
            dialog::close();
            files::save(page, format);
        };
        dom::button(&format!("{prefix}{}", format.name()), save)
            .attr("title", format.purpose())
            .shown(format.suits(page))
    })
}
