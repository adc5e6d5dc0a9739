//! A [`Spec`] as the fragment of a URL, both ways.

use super::{Spec, SpecError, param::quote};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::{fmt, str::FromStr};

/// Everything is escaped but what ranges and numbers are written with.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'.')
    .remove(b',')
    .remove(b':')
    .remove(b'-')
    .remove(b'_');

impl FromStr for Spec {
    type Err = SpecError;

    /// Reads a page's URL, or its fragment with or without the `#`.
    fn from_str(link: &str) -> Result<Self, SpecError> {
        let link = link.trim();
        let fragment = match link.split_once('#') {
            Some((before, after)) if is_address(before) || !before.contains('=') => after,
            None if is_address(link) => "",
            _ => link,
        };
        let mut pairs: Vec<(String, String)> = Vec::new();
        for pair in fragment.split('&').filter(|pair| !pair.is_empty()) {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            let key = percent_decode_str(key)
                .decode_utf8_lossy()
                .trim()
                .to_owned();
            if !pair.contains('=') {
                return Err(SpecError::new(&key, "expected key=value"));
            }
            if pairs.iter().any(|(seen, _)| *seen == key) {
                return Err(SpecError::new(&key, "the key is given twice"));
            }
            let spaced = value.replace('+', " ");
            let value = percent_decode_str(&spaced)
                .decode_utf8()
                .map_err(|_| SpecError::new(&key, format!("{} is badly encoded", quote(value))))?;
            pairs.push((key, value.into_owned()));
        }
        let view = pairs
            .iter()
            .position(|(key, _)| key == "view")
            .map(|at| pairs.remove(at).1);
        let pairs: Vec<_> = pairs
            .iter()
            .map(|(k, v)| (k.as_str(), v.as_str()))
            .collect();
        Self::of(view.as_deref().unwrap_or(Self::default().view.name), &pairs)
    }
}

fn is_address(text: &str) -> bool {
    text.split_once("://")
        .is_some_and(|(scheme, _)| scheme.chars().all(char::is_alphabetic))
}

impl fmt::Display for Spec {
    /// Writes the fragment, without its `#`, with the keys in the order of their declaration.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "view={}", self.view.name)?;
        for param in self.params().filter(|param| self.is_set(param.name)) {
            write!(
                f,
                "&{}={}",
                param.name,
                utf8_percent_encode(self.text(param.name), ESCAPED)
            )?;
        }
        Ok(())
    }
}
