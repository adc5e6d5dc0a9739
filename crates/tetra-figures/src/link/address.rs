//! Finds the keys in whatever was pasted: an address, its fragment, or a tag or brackets round it.

use super::{decoded, known_key, starts_with_any};

/// The parts of a link that may hold keys.
#[derive(Default)]
pub struct Parts {
    /// What follows the `?`. Hosts and mail add keys of their own to it.
    pub query: String,
    /// What follows the `#`, or the whole of a link that has no address.
    pub fragment: String,
}

/// How markup writes `&`. None of these could start a key.
const AMPERSANDS: [&str; 7] = [
    "&amp;", "&AMP;", "&amp%3B", "&#38;", "&#038;", "&#x26;", "\\u0026",
];

/// What may open a link, and what then ends it.
const WRAPPERS: [(&str, &str); 12] = [
    ("\\url{", "}"),
    ("\\href{", "}"),
    ("<", ">"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    ("\"", "\""),
    ("'", "'"),
    ("`", "`"),
    ("“", "”"),
    ("‘", "’"),
    ("«", "»"),
];

impl Parts {
    pub fn of(link: &str) -> Self {
        let link = unescaped(unwrapped(link));
        let head = link.split('=').next().unwrap_or_default();
        let has_pairs = link.contains('=');
        let is_address =
            head.contains("://") || starts_with_any(head, &["about:", "blob:", "data:"]);
        // No key has a ? or a #, so before the first = they can only belong to an address.
        if !is_address && !head.contains(['#', '?']) {
            return Self::encoded_in(&link)
                .filter(|_| !has_pairs)
                .unwrap_or(Self::new("", &link));
        }
        let (address, fragment) = link.split_once('#').unwrap_or((&link, ""));
        let (path, query) = address.split_once('?').unwrap_or((address, ""));
        if !fragment.is_empty() || query.split('&').any(starts_with_view) {
            return Self::new(query, fragment);
        }
        if let Some(parts) = Self::encoded_in(address) {
            return parts;
        }
        match path.rsplit(['/', '\\']).next() {
            // The # has been lost.
            Some(last) if starts_with_key(last.trim_start_matches('&')) => Self::new(query, last),
            _ if is_address || link.contains('#') || query.contains('=') => Self::new(query, ""),
            _ => Self::new("", &link),
        }
    }

    fn new(query: &str, fragment: &str) -> Self {
        // A browser's "link to highlight" adds a directive to the fragment.
        let fragment = fragment.split(":~:").next().unwrap_or_default();
        Self {
            query: query.trim_start_matches('?').into(),
            fragment: fragment.trim_start_matches(['#', '?', '/', '!']).into(),
        }
    }

    /// The keys of an address whose `#` was percent-encoded, or that a mail filter or a redirect
    /// has encoded whole inside its own.
    fn encoded_in(address: &str) -> Option<Self> {
        let marks = ["%23", "%3F", "%3f"].into_iter();
        let mut found = marks.flat_map(|mark| address.match_indices(mark));
        let (at, _) = found.find(|(at, _)| starts_with_key(&address[at + 3..]))?;
        let rest = &address[at + 3..];
        let first = rest.split('&').next().unwrap_or_default();
        let keys = if first.contains('=') {
            rest.into()
        } else {
            decoded(first)
        };
        Some(match &address[at..at + 3] {
            "%23" => Self::new("", &keys),
            _ => Self::of(&format!("?{keys}")),
        })
    }
}

/// The key with which `text` starts, followed by a plain or an encoded `=`.
fn first_key(text: &str) -> Option<&'static str> {
    let (key, rest) = text.split_at(text.find(['=', '%'])?);
    known_key(key).filter(|_| starts_with_any(rest, &["=", "%3D", "%3d"]))
}

/// Whether `text` starts with a key of some view, and its `=`.
pub fn starts_with_key(text: &str) -> bool {
    first_key(text).is_some()
}

fn starts_with_view(text: &str) -> bool {
    first_key(text) == Some("view")
}

/// The link in an HTML tag, in a link of Markdown, TeX or a chat, or in brackets or quotes.
fn unwrapped(text: &str) -> &str {
    let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}');
    let mut text = text.trim_matches(is_blank);
    while let Some(inside) = inside(text) {
        text = inside.trim_matches(is_blank);
    }
    text
}

/// What is inside the outermost wrapper, if there is one.
fn inside(text: &str) -> Option<&str> {
    if text.starts_with('<') {
        let attribute = ["src=", "href="].into_iter().find_map(|name| {
            let (_, rest) = text
                .split_once(name)
                .filter(|cut| cut.0.ends_with([' ', '\n', '-']))?;
            let quote = rest.chars().next().filter(|c| "\"'".contains(*c))?;
            rest[1..].split_once(quote)
        });
        if let Some((link, _)) = attribute {
            return Some(link);
        }
    }
    let (open, close) = WRAPPERS
        .into_iter()
        .find(|(open, _)| text.starts_with(open))?;
    let rest = &text[open.len()..];
    let (rest, close) = match (open, rest.split_once("](")) {
        ("[", Some((_, link))) => (link, ")"),
        _ => (rest, close),
    };
    let (inside, after) = rest.rsplit_once(close)?;
    let inside = match open {
        "\\href{" => inside.split("}{").next()?,
        "<" => inside.split_once('|').map_or(inside, |(link, label)| {
            // A chat writes <link|label>. But lengths too may have | between them.
            if link.contains("edges=") && label.starts_with(char::is_numeric) {
                inside
            } else {
                link
            }
        }),
        _ => inside,
    };
    // Only the end of a sentence may follow.
    let ends_sentence = after.chars().all(|c| ".,;:!?".contains(c));
    ends_sentence.then_some(inside)
}

/// Undoes the escapes of HTML, JSON and TeX.
fn unescaped(link: &str) -> String {
    let mut link = link.to_owned();
    // A backslash may be part of a title, unless it escapes a mark of the link itself.
    let head = link.split('=').next().unwrap_or_default();
    if link.contains("\\&") || head.contains("\\#") {
        link = without_backslashes(&link);
    }
    while let Some(escape) = AMPERSANDS.into_iter().find(|escape| link.contains(escape)) {
        link = link.replace(escape, "&");
    }
    link
}

/// Undoes TeX's and Markdown's `\&`, `\#`, `\%` and `\_`.
pub fn without_backslashes(link: &str) -> String {
    (["&", "#", "%", "_"].into_iter())
        .fold(link.into(), |link, c| link.replace(&format!("\\{c}"), c))
}
