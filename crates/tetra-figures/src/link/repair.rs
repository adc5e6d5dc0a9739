//! Undoes what mail and chat do to a link. It is tried only on a link that does not read as it is.

use super::address::{starts_with_key, without_backslashes};
use super::starts_with_any;

/// The repairs, each of which builds on those before. The least intrusive come first.
const REPAIRS: [fn(&str) -> String; 6] = [
    without_quoted_printable,
    without_line_breaks,
    without_backslashes,
    without_trackers,
    with_ampersands,
    |link| link.replace("%25", "%"),
];

/// What the link may have been, most likely first.
pub fn candidates(link: &str) -> impl Iterator<Item = String> {
    let repaired = REPAIRS.into_iter().scan(link.to_owned(), |link, repair| {
        *link = repair(link);
        Some(link.clone())
    });
    // A title may end in a full stop, so punctuation goes only if nothing else helps.
    repaired.flat_map(|link| {
        let shorter = std::iter::successors(Some(link), |link| without_last_mark(link));
        shorter.take(4)
    })
}

/// A mail's source writes `=` as `=3D`, and ends a broken line with `=`.
fn without_quoted_printable(link: &str) -> String {
    if !link.contains("view=3D") {
        return link.into();
    }
    link.replace("=\r\n", "")
        .replace("=\n", "")
        .replace("=3D", "=")
}

/// Joins the lines of a wrapped link, as a browser does, without the `>` of a quoted mail. A break
/// between two digits stays, to be refused: it may as well part two numbers as lie inside one.
fn without_line_breaks(link: &str) -> String {
    link.lines().fold(String::new(), |joined, line| {
        let line = line.trim_start_matches(['>', ' ', '\t']).trim_end();
        let parts_digits = joined.ends_with(char::is_numeric) && line.starts_with(char::is_numeric);
        joined + if parts_digits { "\n" } else { "" } + line
    })
}

/// Drops the keys that newsletters and social sites put at the very end, even after a fragment.
fn without_trackers(mut link: &str) -> String {
    while let Some((rest, last)) = link.rsplit_once(['&', '?'])
        && let Some((key, value)) = last.split_once('=')
        && !value.contains('#')
        && (key.ends_with("clid") || starts_with_any(key, &["utm_", "mc_", "_hs", "_g", "igsh"]))
    {
        link = rest;
    }
    link.into()
}

/// Puts back each `&` before a key that has become `%26` or `;`.
fn with_ampersands(link: &str) -> String {
    ["%26", ";"].into_iter().fold(link.into(), |link, mark| {
        let mut parts = link.split(mark);
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |link, part| {
            link + if starts_with_key(part) { "&" } else { mark } + part
        })
    })
}

/// Drops one mark of the sentence that the link stood in. An ellipsis, or the `..` or `:` of a
/// range, tells of a link cut short, and stays; so does a `!` after a number.
fn without_last_mark(link: &str) -> Option<String> {
    let closers = [
        ")", "]", "}", ">", "\"", "'", "’", "”", "»", "。", ",", ";", "?", "%3E", "%22", "%7D",
    ];
    let rest = closers.into_iter().find_map(|mark| link.strip_suffix(mark));
    let rest = rest.or(link.strip_suffix('.').filter(|rest| !rest.ends_with('.')));
    let rest = rest.or(link
        .strip_suffix('!')
        .filter(|rest| !rest.ends_with(char::is_numeric)));
    // Without its value a key would have its default, which is not what was meant.
    rest.filter(|rest| !rest.ends_with('=')).map(str::to_owned)
}
