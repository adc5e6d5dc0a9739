//! Reading a link, which may have been through mail, chat, HTML or TeX.

mod address;
mod pairs;
mod repair;

use crate::{COMMON_KEYS, Spec, SpecError, views};
use percent_encoding::percent_decode_str;
use std::str::FromStr;

/// Reads a page's URL, with its keys after `#` or `?`, or the fragment alone.
///
/// Damage is undone where the meaning is plain. Keys after `?` that the view does not have are taken
/// to be the host's. For each that may instead be a slip, a warning comes with the figure, as a
/// sentence of plain text.
pub fn read(link: &str) -> Result<(Spec, Vec<String>), SpecError> {
    let read = |link: &str| {
        let (pairs, warnings) = pairs::of(link);
        Ok((pairs::spec(&pairs)?, warnings))
    };
    read(link).or_else(|error| {
        let mut repaired = repair::candidates(link.trim());
        repaired.find_map(|link| read(&link).ok()).ok_or(error)
    })
}

impl FromStr for Spec {
    type Err = SpecError;

    /// Like [`read`], without its warnings.
    fn from_str(link: &str) -> Result<Self, SpecError> {
        Ok(read(link)?.0)
    }
}

impl Spec {
    /// The figure that a link names once its bad keys are left out, to show beside the error.
    pub fn salvage(link: &str) -> Self {
        link.parse().unwrap_or_else(|_| {
            let mut pairs = pairs::of(link).0;
            loop {
                let bad = match pairs::spec(&pairs) {
                    Ok(spec) => return spec,
                    Err(error) => error.key,
                };
                let blamed = pairs.iter().rposition(|pair| pair.key == bad);
                match blamed.or(pairs.len().checked_sub(1)) {
                    Some(index) => pairs.remove(index),
                    None => return Self::default(),
                };
            }
        })
    }
}

/// The key of some view that `text` spells, in either case.
fn known_key(text: &str) -> Option<&'static str> {
    let params = views::all().flat_map(|view| view.keys).chain(COMMON_KEYS);
    let mut names = params.map(|param| param.name).chain(["view"]);
    names.find(|name| name.eq_ignore_ascii_case(text))
}

fn starts_with_any(text: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| text.starts_with(start))
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}
