//! The export options, beside a preview of what will be saved.
//!
//! Style, ground and labels are keys of the spec, so the page, its link and an embed all show them.

use tetra_figures::export::Paper;
use tetra_figures::keys::GROUND;
use tetra_figures::{COMMON_KEYS, Frame, Kind, Param, Place};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlDialogElement};

use super::{picture, size};
use crate::dom::{self, Build, el};
use crate::page::Page;
use tetra_page::history::Change;

const SIZES: [(&str, &str); 9] = [
    ("screen", "As on the screen"),
    ("1280x720", "Slide, 1280 × 720"),
    ("1920x1080", "Slide, 1920 × 1080"),
    ("3840x2160", "Slide in 4K, 3840 × 2160"),
    ("1600x1200", "4:3, 1600 × 1200"),
    ("2000x2000", "Square, 2000 × 2000"),
    ("one-column", "One column, 89 mm wide"),
    ("two-columns", "Two columns, 183 mm wide"),
    ("custom", "Another size"),
];
const UNITS: [(&str, &str); 5] = [
    ("", "pixels"),
    ("mm", "mm"),
    ("cm", "cm"),
    ("in", "in"),
    ("pt", "pt"),
];

/// Builds the dialog, closed.
pub fn mount(page: &'static Page, save_buttons: impl IntoIterator<Item = Element>) {
    let error = el("p.field-error").attr("id", "export-error");
    let fields = el("div.export-fields")
        .extend(size_fields(page))
        .child(error.attr("role", "alert"))
        .extend(keys().map(|param| key_field(page, param)));
    let canvas = el("canvas")
        .attr("id", "export-preview")
        .attr("role", "img")
        .attr("aria-label", "Preview");
    let preview = el("figure")
        .child(el("div").attr("id", "export-room").child(canvas))
        .child(el("figcaption").attr("id", "export-caption"));
    let buttons = el("div.share-row")
        .extend(save_buttons)
        .child(dom::button("Close", close));
    let heading = el("h2").attr("id", "export-heading").text("Export");
    let dialog = el("dialog")
        .attr("id", "export")
        .attr("aria-labelledby", "export-heading");
    dom::body().child(dialog.extend([heading, fields, preview, buttons]));
}

/// Opens the dialog on the current figure.
pub fn open(page: &Page) {
    let spec = page.spec();
    for param in keys() {
        let (field, value) = (input(param.name), spec.text(param.name).into());
        drop(js_sys::Reflect::set(&field, &"value".into(), &value));
    }
    drop(dialog().show_modal());
    choose_size(page);
}

/// Closes the dialog, if it is open.
pub fn close() {
    dialog().close();
}

fn dialog() -> HtmlDialogElement {
    dom::by_id("export").unchecked_into()
}

fn keys() -> impl Iterator<Item = &'static Param> {
    COMMON_KEYS
        .iter()
        .filter(|param| param.place == Place::Export)
}

fn input(name: &str) -> Element {
    dom::by_id(&format!("export-{name}"))
}

fn value(name: &str) -> String {
    let value = js_sys::Reflect::get(&input(name), &"value".into());
    value.unwrap_or_default().as_string().unwrap_or_default()
}

fn field(name: &str, label: &str, input: Element) -> Element {
    let id = format!("export-{name}");
    el("div")
        .child(el("label").attr("for", &id).text(label))
        .child(input.attr("id", &id))
}

fn select(options: &[(&str, &str)]) -> Element {
    let option = |(value, label): &(&str, &str)| el("option").attr("value", value).text(label);
    el("select").extend(options.iter().map(option))
}

/// Shows why a value was refused, and withholds the Save buttons; `""` undoes both.
fn complain(message: &str) {
    input("error").text(message);
    dialog().class_if("refused", !message.is_empty());
}

fn key_field(page: &'static Page, param: &'static Param) -> Element {
    let (input, change) = match param.kind {
        Kind::Choice(options) => (select(options), Change::Step),
        _ => (
            el("input").attr("type", "text").attr("autocomplete", "off"),
            Change::Motion,
        ),
    };
    let commit = move |_: Event| match page.spec().edit(param.name, &value(param.name)) {
        Ok(spec) => {
            page.navigate(spec, change);
            choose_size(page);
        }
        Err(error) => complain(&format!("{}: {}", param.label, error.message)),
    };
    field(param.name, param.label, input.on("input", commit))
}

fn size_fields(page: &'static Page) -> [Element; 3] {
    let changed = move |_: Event| choose_size(page);
    let number = |name, label, initial| {
        let input = el("input")
            .attr("type", "text")
            .attr("inputmode", "decimal")
            .attr("value", initial);
        field(name, label, input.on("input", changed))
    };
    let custom = el("div.sides")
        .attr("id", "export-custom")
        .child(number("width", "Width", "2400"))
        .child(number("height", "Height", "1600"))
        .child(field("unit", "Unit", select(&UNITS).on("input", changed)));
    let size = field("size", "Size", select(&SIZES).on("input", changed));
    let dpi = number("dpi", "Resolution, dpi", "300").attr("id", "export-resolution");
    [size, custom, dpi]
}

/// Reads the size fields. A size that is refused leaves the last one in force.
fn choose_size(page: &Page) {
    let choice = value("size");
    let is_custom = choice == "custom";
    let is_physical = choice.contains("column") || (is_custom && !value("unit").is_empty());
    input("custom").shown(is_custom);
    input("resolution").shown(is_physical);
    let text = match is_custom {
        true => format!("{}x{}{}", value("width"), value("height"), value("unit")),
        false => choice,
    };
    let spec = page.spec();
    let paper = is_physical.then(|| size::paper(&spec, &text, &value("dpi")));
    let paper = match paper.transpose() {
        Ok(paper) => paper,
        Err(why) => return complain(&format!("Size: {why}.")),
    };
    let side = |text: &str| (text.trim().parse().ok()).filter(|side| size::SIDES.contains(side));
    let sides = match paper {
        Some(paper) => Some(size::pixels(paper.frame(&spec))),
        None => (text.split_once('x')).and_then(|(width, height)| side(width).zip(side(height))),
    };
    if is_custom && sides.is_none() {
        let (least, most) = size::SIDES.into_inner();
        return complain(&format!(
            "Width and height must be whole numbers from {least} to {most}."
        ));
    }
    size::CHOSEN.set(sides);
    size::PAPER.set(paper);
    complain("");
    show_preview(page);
}

/// Brings the preview up to date, if the dialog is open.
pub fn show_preview(page: &Page) {
    if !dialog().open() {
        return;
    }
    let spec = size::spec(page);
    let frame = size::frame(page, &spec);
    let (width, height) = size::pixels(frame);
    let mut caption = format!("As a PNG, {width} × {height} pixels");
    let canvas = input("preview").attr("data-ground", spec.get(GROUND).name());
    // Drawn at the size at which it is shown, since a browser shrinks a canvas roughly.
    let room = input("room");
    let fit = (f64::from(room.client_width()) / frame.width)
        .min(f64::from(room.client_height()) / frame.height);
    canvas.px("width", (frame.width * fit).round());
    let coarse = Frame {
        pixel_ratio: fit * dom::window().device_pixel_ratio(),
        ..frame
    };
    match (
        picture::paint(page, &spec, coarse, canvas.unchecked_ref()),
        size::PAPER.get(),
    ) {
        (Err(error), _) => web_sys::console::error_1(&error),
        (Ok(figure), Some(paper)) => {
            let warning = Paper::warning(&figure).unwrap_or_default();
            caption += &format!(" at {} dpi. {warning}", paper.dpi());
        }
        (Ok(_), None) => {}
    }
    input("caption").text(&caption);
}
