//! The manual's pictures. In the docs each is only a link, which `tetra-poster` draws at build time.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use pulldown_cmark::{Event, Tag, TagEnd};

use super::examples::LOCAL_PAGE;
use super::markdown::escape;
use crate::files::{self, Files};
use crate::paths;
use crate::site::poster;

/// For whoever writes one in another way. On GitHub this is a plain link, and no broken image.
pub const CONVENTION: &str = "a picture in the manual is a paragraph with one link in plain words: \
    [Picture: What it shows.](http://127.0.0.1:8080/#view=…)";

const PREFIX: &str = "Picture: ";

/// The words and the link of the picture whose paragraph starts these events.
fn picture<'a>(events: &'a [Event]) -> Option<(&'a str, &'a str)> {
    let [
        Event::Start(Tag::Paragraph),
        Event::Start(Tag::Link { dest_url, .. }),
        Event::Text(words),
        Event::End(TagEnd::Link),
        Event::End(TagEnd::Paragraph),
        ..,
    ] = events
    else {
        return None;
    };
    let link = dest_url.strip_prefix(LOCAL_PAGE)?.strip_prefix('#')?;
    Some((words.strip_prefix(PREFIX)?, link))
}

/// How many events that paragraph has.
const EVENTS: usize = 5;

/// The links of a page's pictures.
pub fn links(events: &[Event]) -> Vec<String> {
    let pictures = events.windows(EVENTS).filter_map(picture);
    pictures.map(|(_, link)| link.to_owned()).collect()
}

/// The name of the file that shows `link`.
pub fn name(link: &str) -> String {
    format!("{}.svg", files::fingerprint([link.as_bytes()]))
}

/// Replaces the paragraph of each picture by its file among those `drawn`.
pub fn place<'a>(mut events: &[Event<'a>], drawn: &Files) -> Result<Vec<Event<'a>>> {
    let mut out = Vec::new();
    while !events.is_empty() {
        let (event, taken) = match (picture(events), events) {
            (Some((words, link)), _) => (Event::Html(html(words, link, drawn)?.into()), EVENTS),
            (_, [Event::Start(Tag::Link { .. }), Event::Text(words), ..])
                if words.starts_with(PREFIX) =>
            {
                bail!("{:?} is not drawn, since {CONVENTION}", &**words)
            }
            _ => (events[0].clone(), 1),
        };
        out.push(event);
        events = &events[taken..];
    }
    Ok(out)
}

/// The style sheet shows one of the two images, and a browser fetches no lazy image that is hidden.
fn html(words: &str, link: &str, drawn: &Files) -> Result<String> {
    let name = name(link);
    let svg = String::from_utf8_lossy(drawn.get(&name).context("a picture was not drawn")?);
    let side = |side: &str| {
        let (_, rest) = svg.split_once(&format!(" {side}=\""))?;
        rest.split('"').next()?.parse::<f64>().ok()
    };
    let size = side("width").zip(side("height"));
    let (width, height) = size.with_context(|| format!("the picture of {link} has no size"))?;
    let (words, link) = (escape(words), escape(link));
    let images = [("light", ""), ("dark", "#dark")].map(|(theme, fragment)| {
        format!(
            r#"<img class="{theme}" loading="lazy" src="pictures/{name}{fragment}" width="{width:.0}" height="{height:.0}" alt="{words}" />"#
        )
    });
    Ok(format!(
        "<a class=\"picture\" href=\"../index.html#{link}\" title=\"Open this figure\">{}</a>\n",
        images.concat()
    ))
}

/// The file of each link, by its [`name`]. Only those that this build of the program has not yet
/// drawn are drawn now.
pub fn draw(links: &BTreeSet<String>) -> Result<Files> {
    let (program, folder) = (
        poster::program()?,
        paths::target().join("tetra-site/pictures"),
    );
    let built = fs::metadata(&program)?;
    let built = format!("{} {:?}", built.len(), built.modified()?);
    files::unless_current(&folder.with_extension("stamp"), built.as_bytes(), || {
        files::remove_all(&folder)
    })?;
    fs::create_dir_all(&folder)?;

    let missing = links.iter().filter(|it| !folder.join(name(it)).exists());
    let pairs = missing.flat_map(|link| [name(link), link.clone()]);
    // It names the link that fails, so the error need not spell out all of them.
    let status = Command::new(program).arg(&folder).args(pairs).status()?;
    ensure!(status.success(), "could not draw the manual's pictures");
    let read = |name: String| Ok((name.clone(), files::read(&folder.join(name))?));
    links.iter().map(|link| read(name(link))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::site::manual::markdown::parse;

    const LINE: &str = "[Picture: A \"row\".](http://127.0.0.1:8080/#view=row&n=6)";

    #[test]
    fn a_paragraph_of_one_link_becomes_its_picture() {
        let source = format!("Before\n\n{LINE}\n\nAfter");
        assert_eq!(links(&parse(&source)), ["view=row&n=6"]);
        let name = name("view=row&n=6");
        let svg = br#"<svg stroke-width="1" width="720" height="440.2">"#;
        let events = place(&parse(&source), &[(name.clone(), svg.into())].into()).unwrap();
        let [_, _, _, Event::Html(html), _, _, _] = &events[..] else {
            panic!("{events:?}");
        };
        assert!(html.contains(r#"href="../index.html#view=row&amp;n=6""#));
        assert!(html.contains(&format!(
            r#"loading="lazy" src="pictures/{name}#dark" width="720" height="440" alt="A &quot;row&quot;.""#
        )));
    }

    #[test]
    fn a_picture_that_would_stay_a_link_is_refused() {
        let elsewhere = LINE.replace(LOCAL_PAGE, "");
        for source in [
            format!("See\n{LINE}"),
            LINE.replace('A', "A $n$"),
            elsewhere,
        ] {
            let message = place(&parse(&source), &Files::new()).unwrap_err();
            assert!(message.to_string().contains(CONVENTION), "{source}");
        }
    }
}
