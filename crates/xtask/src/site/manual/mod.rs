//! The manual: the pages of `docs/`, as `manual/NAME.html`.

mod contents;
mod examples;
mod formulas;
mod markdown;
mod pictures;

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::files::{self, Files};
use markdown::escape;

/// Every file of the manual, by its path in the site.
pub fn render(root: &Path) -> Result<Files> {
    render_with(root, pictures::draw)
}

fn render_with(root: &Path, draw: fn(&BTreeSet<String>) -> Result<Files>) -> Result<Files> {
    let (docs, text) = (root.join("docs"), |path: &str| {
        files::read_text(&root.join(path))
    });
    let readme = text("README.md")?;
    let rows = contents::read(&readme);
    let names = Vec::from_iter(rows.iter().map(|row| row.name.to_owned()));
    ensure_listed(&docs, &names)?;

    let index = "www/manual/index.md";
    let source = text(index)?.replace("{{pages}}", &contents::tables(&rows));
    let mut pages = vec![("index", index.to_owned(), source)];
    for name in &names {
        let path = format!("docs/{name}.md");
        pages.push((name, path.clone(), text(&path)?));
    }
    let links = |(.., source): &(_, _, String)| pictures::links(&markdown::parse(source));
    let drawn = draw(&pages.iter().flat_map(links).collect())?;

    let style = text("www/styles/base.css")? + &text("www/manual/manual.css")?;
    let frame = text("www/manual/frame.html")?
        .replace("{{style}}", &style)
        .replace("{{script}}", &text("www/manual/manual.js")?);
    let mut manual = files::read_all(&root.join("www/manual/font/site"), "font/")?;
    for (name, path, source) in pages {
        let page = markdown::render(&source, &names, &docs, &drawn)
            .with_context(|| format!("could not render {path}"))?;
        let html = frame
            .replace("{{title}}", &escape(&page.title))
            .replace("{{contents}}", &contents::rail(&rows, name, &page.sections))
            .replace("{{text}}", &page.html);
        manual.insert(format!("{name}.html"), html.into());
        manual.extend(page.attachments);
    }
    manual.extend(under("pictures", drawn));
    Ok(under("manual", manual).collect())
}

fn under(folder: &str, files: Files) -> impl Iterator<Item = (String, Vec<u8>)> {
    (files.into_iter()).map(move |(path, bytes)| (format!("{folder}/{path}"), bytes))
}

/// Fails if a page of `docs` is not among the `names`.
fn ensure_listed(docs: &Path, names: &[String]) -> Result<()> {
    for entry in docs.read_dir()? {
        let file = entry?.file_name();
        if let Some(name) = file.to_str().and_then(|file| file.strip_suffix(".md")) {
            ensure!(
                names.iter().any(|listed| listed == name),
                "docs/{name}.md needs a row in one of the README's tables of pages"
            );
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The manual with blank pictures, since drawing them needs a build of its own.
    fn manual() -> Files {
        let blanks = |links: &BTreeSet<String>| {
            let blank = br#"<svg width="2" height="1"/>"#;
            let files = links.iter().map(|it| (pictures::name(it), blank.into()));
            Ok(files.collect())
        };
        render_with(&crate::paths::root(), blanks).unwrap()
    }

    fn page(manual: &Files, name: &str) -> String {
        String::from_utf8_lossy(&manual[&format!("manual/{name}.html")]).into_owned()
    }

    #[test]
    fn lists_its_pages_by_reader() {
        let index = page(&manual(), "index");
        let (rail, text) = index.split_once("<main").unwrap();
        for html in [rail, text] {
            let place = |name| html.find(&format!("href=\"{name}.html\"")).expect(name);
            let pages = ["explorer", "theorems", "formats", "architecture"];
            assert!(pages.map(place).is_sorted());
        }
        assert!(!index.contains("{{"));
    }

    #[test]
    fn released_pages_and_anchors_are_still_there() {
        let (manual, mut lost) = (manual(), Vec::new());
        let lines = include_str!("released.txt").lines();
        for line in lines.filter(|line| !line.starts_with('#')) {
            let (name, anchors) = line.split_once(": ").unwrap();
            let html = page(&manual, name);
            let is_lost = |anchor: &&str| !html.contains(&format!(" id=\"{anchor}\""));
            let anchors = anchors.split(' ').filter(is_lost);
            lost.extend(anchors.map(|anchor| format!("{name}#{anchor}")));
        }
        assert!(lost.is_empty(), "keep an <a id=\"…\"></a> for {lost:?}");
    }
}
