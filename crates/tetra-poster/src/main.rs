//! Prints the HTML that the page shows before its module runs, as a line `ID HTML` for each element.
//!
//! The poster is the figure that the module will draw first. The heading and the controls come with
//! it, because the way that they wrap decides how much room the figure has.
//!
//! Given a folder and pairs `NAME LINK`, it draws those pictures for the manual instead.

mod marks;
mod pictures;
mod poster;
mod themes;

use std::process::ExitCode;

use tetra_figures::{Param, Place, Spec, guide, notation, views};
use tetra_page::{inputs, link};

fn main() -> ExitCode {
    match Vec::from_iter(std::env::args().skip(1)).split_first() {
        None => print_page(),
        Some((folder, pairs)) => {
            if let Err(message) = pictures::write(folder.as_ref(), pairs.as_chunks().0) {
                eprintln!("error: {message}");
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}

fn print_page() {
    let spec = link::adopt(Spec::default());
    println!("views {}", view_links());
    println!("title {}", spec.view().title);
    println!("summary {}", notation::html(spec.view().summary));
    println!("presets {}", presets(&spec));
    println!("controls {}", controls(&spec));

    let mut guide = tetra_page::guide::Guide::default();
    guide.arrive(&spec, &spec, false);
    println!("poster {}", poster::html(&guide.drawn(&spec)));
}

fn view_links() -> String {
    let mut html = String::new();
    for (group, views) in views::groups() {
        html += &format!(r#"<div role="group" aria-label="{group}">"#);
        html += &format!(r#"<span class="group-name" aria-hidden="true">{group}</span>"#);
        for (name, title) in views.iter().map(|view| (view.name, view.title)) {
            html += &format!(r##"<a id="view-{name}" href="#view={name}">{title}</a>"##);
        }
        html += "</div>";
    }
    html
}

fn presets(spec: &Spec) -> String {
    let links = guide::presets(spec).into_iter().map(|preset| {
        let (href, label) = (link::shorten(preset.spec), notation::html(&preset.label));
        format!(r##"<a href="#{href}">{label}</a>"##)
    });
    links.collect()
}

fn controls(spec: &Spec) -> String {
    let shown = (spec.params()).filter(|param| param.place == Place::Main && spec.applies(param));
    let field = |param: &Param| {
        let html = inputs::html(param, &spec.shown(param.name));
        let play = match param.animated {
            true => r#"<button type="button" class="play" disabled>Play</button>"#,
            false => "",
        };
        format!(r#"<div class="field"><div class="inputs">{html}</div>{play}</div>"#)
    };
    shown.map(field).collect()
}
