//! One page of the manual, from Markdown to HTML whose links work inside the site.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Result, bail};
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd, TextMergeStream};

use super::examples::{self, Links};
use super::{formulas, pictures};
use crate::files::{self, Files};

/// A page's text, and what its frame needs to know.
#[derive(Default)]
pub struct Rendered {
    /// The first heading.
    pub title: String,
    /// The anchor and the HTML of each second-level heading.
    pub sections: Vec<(String, String)>,
    /// The page itself.
    pub html: String,
    /// The example files that it links to, by their paths in the manual.
    pub attachments: Files,
}

/// The parts of `source`, in GitHub's dialect.
pub fn parse(source: &str) -> Vec<Event<'_>> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_MATH;
    TextMergeStream::new(Parser::new_ext(source, options)).collect()
}

/// Renders `source`, which is one of the `pages` in the folder `docs`, with its pictures from `drawn`.
pub fn render(source: &str, pages: &[String], docs: &Path, drawn: &Files) -> Result<Rendered> {
    let events = formulas::with_punctuation(pictures::place(&parse(source), drawn)?);
    let (mut page, mut anchors, mut out) = (Rendered::default(), Anchors::default(), Vec::new());
    let raw = |html: &str| Event::InlineHtml(html.to_owned().into());
    // Whether an open link is kept, and whether this is inside a link, and inside a block of code.
    let (mut is_kept, mut depth, mut in_block) = (false, 0, false);
    for (place, event) in events.iter().enumerate() {
        let linked = |text: &str, find: fn(&str) -> Links| {
            with_links(text, if depth == 0 { find(text) } else { vec![] })
        };
        let mut event = event.clone();
        match &mut event {
            Event::Start(Tag::Heading { level, id, .. }) => {
                let (text, html) = heading(&events[place..])?;
                let anchor = anchors.next(&text);
                *id = Some(anchor.clone().into());
                match level {
                    HeadingLevel::H1 if page.title.is_empty() => page.title = text,
                    HeadingLevel::H2 => page.sections.push((anchor, html)),
                    _ => {}
                }
            }
            Event::Start(Tag::Link { dest_url, .. }) => {
                depth += 1;
                let address = destination(dest_url, pages, docs, &mut page.attachments)?;
                is_kept = address.is_some();
                let Some(address) = address else { continue };
                *dest_url = address.into();
            }
            Event::End(TagEnd::Link) => {
                depth -= 1;
                if !is_kept {
                    continue;
                }
            }
            Event::Start(Tag::Image { dest_url, .. }) => {
                bail!("{dest_url} is a file, but {}", pictures::CONVENTION)
            }
            // What scrolls sideways must be within reach of the keyboard.
            Event::Start(Tag::Table(_)) => out.push(raw("<div class=\"wide\" tabindex=\"0\">")),
            Event::End(TagEnd::Table) => {
                out.push(event);
                event = raw("</div>");
            }
            Event::Start(Tag::CodeBlock(_)) => {
                in_block = true;
                event = raw("<pre tabindex=\"0\"><code>");
            }
            Event::End(TagEnd::CodeBlock) => in_block = false,
            Event::Text(text) if in_block => event = raw(&linked(text, examples::in_code)),
            Event::Text(text) if text.contains('$') => {
                bail!("a $ neither starts nor ends a formula in {:?}", &**text)
            }
            Event::Text(text) => event = raw(&linked(text, examples::in_prose)),
            Event::InlineMath(tex) => event = raw(&formulas::inline(tex)?),
            Event::DisplayMath(tex) => event = raw(&formulas::displayed(tex)?),
            Event::Code(code) => {
                event = raw(&format!("<code>{}</code>", linked(code, examples::in_code)));
            }
            _ => {}
        }
        out.push(event);
    }
    pulldown_cmark::html::push_html(&mut page.html, out.into_iter());
    Ok(page)
}

/// Where a link leads in the site. `None` is for a part of the repository that is not there.
fn destination(
    link: &str,
    pages: &[String],
    docs: &Path,
    attached: &mut Files,
) -> Result<Option<String>> {
    if let Some(example) = examples::address(link) {
        return Ok(Some(example));
    }
    let (path, anchor) = link.split_at(link.find('#').unwrap_or(link.len()));
    let name = path.strip_suffix(".md");
    if let Some(page) = pages.iter().find(|page| Some(page.as_str()) == name) {
        return Ok(Some(format!("{page}.html{anchor}")));
    }
    let file = docs.join(path);
    // A link to nothing stays, for the test of links to find.
    if path.is_empty() || !file.exists() {
        return Ok(Some(link.into()));
    }
    if !(path.starts_with("../examples/") && file.is_file()) {
        return Ok(None);
    }
    // With this ending every host sends it as text to be read.
    let copy = format!("{}.txt", &path["../".len()..]);
    // The mark tells a browser that it is UTF-8, which hosts do not.
    attached.insert(
        copy.clone(),
        ["\u{feff}".as_bytes(), &files::read(&file)?].concat(),
    );
    Ok(Some(copy))
}

/// A heading as plain text, in which a formula is its TeX, and as HTML.
fn heading(from_its_start: &[Event]) -> Result<(String, String)> {
    let (mut text, mut html) = (String::new(), String::new());
    for event in from_its_start {
        match event {
            Event::End(TagEnd::Heading(_)) => break,
            Event::Text(piece) | Event::Code(piece) => {
                text += piece;
                html += &escape(piece);
            }
            Event::InlineMath(tex) => {
                text += tex;
                html += &formulas::inline(tex)?;
            }
            _ => {}
        }
    }
    Ok((text, html))
}

/// Names headings as GitHub does, so that one link works in the repository and in the site.
#[derive(Default)]
struct Anchors(HashMap<String, usize>);

impl Anchors {
    fn next(&mut self, heading: &str) -> String {
        let mut anchor = heading.to_lowercase().replace(' ', "-");
        anchor.retain(|c| c.is_alphabetic() || c.is_ascii_digit() || "-_".contains(c));
        let uses = self.0.entry(anchor.clone()).or_default();
        *uses += 1;
        match *uses - 1 {
            0 => anchor,
            earlier => format!("{anchor}-{earlier}"),
        }
    }
}

fn with_links(text: &str, links: Links) -> String {
    let (mut html, mut done) = (String::new(), 0);
    for (range, address) in links {
        html += &escape(&text[done..range.start]);
        done = range.end;
        let (address, label) = (escape(&address), escape(&text[range]));
        html += &format!("<a href=\"{address}\">{label}</a>");
    }
    html + &escape(&text[done..])
}

/// Text as HTML, for an element or a quoted attribute.
pub fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('"', "&quot;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tried(source: &str) -> Result<Rendered> {
        let docs = crate::paths::root().join("docs");
        render(source, &["cli".into()], &docs, &Files::new())
    }

    fn rendered(source: &str) -> Rendered {
        tried(source).unwrap()
    }

    #[test]
    fn names_headings_as_github_does() {
        let page = rendered("# A & B\n## `row` and t′, n⁵\n## The file\n## The file\n### Fix(σ)");
        assert_eq!(page.title, "A & B");
        let anchors: Vec<_> = page.sections.iter().map(|(anchor, _)| anchor).collect();
        assert_eq!(anchors, ["row-and-t-n", "the-file", "the-file-1"]);
        assert!(page.html.contains("<h1 id=\"a--b\">") && page.html.contains("id=\"fixσ\""));
    }

    #[test]
    fn points_links_into_the_site() {
        for (source, html) in [
            ("[a](cli.md#shards)", r#"<a href="cli.html#shards">a</a>"#),
            ("[a](#b)", r##"<a href="#b">a</a>"##),
            ("[a](architecture.md) [b](../crates)", "a b"),
            ("[a](absent.md)", r#"<a href="absent.md">a</a>"#),
            (
                "[A097125](https://a.org)",
                r#"<a href="https://a.org">A097125</a>"#,
            ),
            ("`<b>` \\<i>", "<code>&lt;b&gt;</code> &lt;i&gt;"),
            (
                "`view=row&n=6`",
                r#"<code><a href="../index.html#view=row&amp;n=6">view=row&amp;n=6</a></code>"#,
            ),
        ] {
            assert_eq!(rendered(source).html.trim(), format!("<p>{html}</p>"));
        }
    }

    #[test]
    fn carries_its_example_files() {
        let page = rendered("[a](../examples/beamer/talk.tex)");
        let attached: Vec<_> = page.attachments.keys().collect();
        assert_eq!(attached, ["examples/beamer/talk.tex.txt"]);
    }

    #[test]
    fn typesets_formulas_but_not_code() {
        let page = rendered("## The excess $k$\n`$a$` and $a$\n\n$$\\frac12$$");
        let (anchor, label) = &page.sections[0];
        assert_eq!(anchor, "the-excess-k");
        assert_eq!(label, "The excess <math><mi>k</mi></math>");
        for piece in [
            "<code>$a$</code>",
            "<mi>a</mi>",
            "displaystyle=\"true\"><mfrac>",
        ] {
            assert!(page.html.contains(piece), "{}", page.html);
        }
    }

    #[test]
    fn refuses_what_it_cannot_show() {
        for (source, cause) in [
            ("so $\\fract12$", "\\fract12"),
            ("$$a^b^c$$", "a^b^c"),
            ("so $n + 1 $ is", "neither starts nor ends"),
            ("![A map](heatmap.png)", "[Picture: "),
        ] {
            let message = format!("{:#}", tried(source).err().expect(source));
            assert!(message.contains(cause), "{message}");
        }
    }
}
