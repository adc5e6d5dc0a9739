//! Expands the `<link data-trunk>` elements of a page as Trunk would, for the kinds that we use.
//!
//! `cargo xtask test browser` checks that the two agree, byte for byte.

use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::files::{self, Files};

/// The page as `index.html`, and the files that it asks to have copied.
pub fn expand(page: &Path) -> Result<Files> {
    let folder = page.parent().context("the page is in no folder")?;
    let source = String::from_utf8(files::read(page)?)?;
    let (mut html, mut copies, mut rest) = (String::new(), Files::new(), source.as_str());
    while let Some(start) = rest.find("<link data-trunk ") {
        let length = rest[start..].find('>').context("a link is not closed")? + 1;
        let link = &rest[start..start + length];
        let replacement = follow(link, folder, &mut copies);
        html += &rest[..start];
        html += &replacement.with_context(|| format!("{} has {link}", page.display()))?;
        rest = &rest[start + length..];
    }
    copies.insert("index.html".into(), (html + rest).into());
    Ok(copies)
}

/// Adds the files that `link` names to `copies`, and gives the text that takes its place.
fn follow(link: &str, folder: &Path, copies: &mut Files) -> Result<String> {
    let href = attribute(link, "href").context("it lacks an href")?;
    let source = folder.join(href);
    let name = href.trim_end_matches('/').rsplit('/').next();
    let name = name.unwrap_or(href);
    let target = attribute(link, "data-target-path").map(|path| path.trim_end_matches('/'));
    match attribute(link, "rel") {
        Some("inline") => {
            let text = String::from_utf8(files::read(&source)?)?;
            return Ok(match name.rsplit('.').next() {
                Some("css") => format!("<style>{text}</style>"),
                Some("js") => format!("<script>{text}</script>"),
                Some("html" | "svg") => text,
                _ => bail!("only css, js, html and svg can be inlined"),
            });
        }
        Some("copy-file") => {
            let path = target.map_or(name.into(), |target| format!("{target}/{name}"));
            copies.insert(path, files::read(&source)?);
        }
        Some("copy-dir") => {
            let prefix = format!("{}/", target.unwrap_or(name));
            copies.extend(files::read_all(&source, &prefix)?);
        }
        // Trunk skips it too: see `modules`.
        Some("rust") => {}
        _ => bail!("xtask knows only inline, copy-file, copy-dir and rust"),
    }
    Ok(String::new())
}

/// Drops the comments and indentation of `index.html`, for which a first visit would wait.
pub fn compact(page: &mut Files) -> Result<()> {
    let index = page.get_mut("index.html");
    let index = index.context("the page has no index.html")?;
    *index = compacted(std::str::from_utf8(index)?).into();
    Ok(())
}

/// Only a comment that is a whole line goes, so no string or address is taken for one.
fn compacted(html: &str) -> String {
    let is_comment = |line: &str| {
        let block = line.strip_prefix("/*").and_then(|it| it.split_once("*/"));
        line.starts_with("// ") || block.is_some_and(|(_, after)| after.is_empty())
    };
    let lines = html.split_inclusive('\n').map(str::trim_start);
    lines.filter(|line| !is_comment(line.trim())).collect()
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let (_, value) = tag.split_once(&format!(" {name}=\""))?;
    Some(value.split_once('"')?.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::paths;

    fn followed(attributes: &str) -> Result<(String, Vec<String>)> {
        let (link, mut copies) = (format!("<link data-trunk {attributes} />"), Files::new());
        let text = follow(&link, &paths::root().join("www"), &mut copies)?;
        Ok((text, copies.into_keys().collect()))
    }

    #[test]
    fn inlines_and_copies() {
        let (style, _) = followed(r#"rel="inline" href="styles/base.css""#).unwrap();
        assert!(style.starts_with("<style>") && style.contains("--ground"));
        let file = followed(r#"rel="copy-file" href="host/sw.js" data-target-path="a/""#);
        assert_eq!(file.unwrap(), (String::new(), vec!["a/sw.js".into()]));
        let (_, copies) = followed(r#"rel="copy-dir" href="../www/host""#).unwrap();
        assert!(copies.contains(&"host/sw.js".into()));
    }

    #[test]
    fn only_whole_lines_of_comment_are_dropped() {
        let kept = "f(/** a */ b);\n/** a */ (b) /* c */\ng(\"http://a\"); // b\n/*\n* a\n*/\n";
        let html = format!("  // One.\n\n  {kept}  /* Two. */\r\n/** Three. */\n");
        assert_eq!(compacted(&html), kept);
    }

    #[test]
    fn refuses_what_only_trunk_could_do() {
        let error = followed(r#"rel="scss" href="styles/base.css""#).unwrap_err();
        assert!(error.to_string().contains("knows only"));
    }
}
