//! The `key=value` pairs of a link.

use super::address::{Parts, starts_with_key};
use super::{decoded, known_key};
use crate::spec::{Kind, Spec, SpecError, quote};
use crate::views;
use percent_encoding::percent_decode_str;

/// A decoded key, and its value as the link has it.
pub struct Pair {
    pub key: String,
    value: Option<String>,
}

/// The pairs that describe the figure: those of the fragment, or if need be of the query. With
/// them come the warnings about keys that were left out.
pub fn of(link: &str) -> (Vec<Pair>, Vec<String>) {
    let Parts { query, fragment } = Parts::of(link);
    let (query, mut pairs) = (split(&query), split(&fragment));
    // The page writes only the fragment, so one that names a view is newer than any query.
    let is_needed = pairs.is_empty()
        || view(&pairs).is_none() && view(&query).is_some_and(|name| views::find(&name).is_some());
    let mut warnings = Vec::new();
    if is_needed {
        let mut ours = without_strangers(query, &mut warnings);
        ours.retain(|pair| pairs.iter().all(|later| later.key != pair.key));
        pairs.splice(..0, ours);
    }
    (pairs, warnings)
}

fn split(text: &str) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for pair in text.split('&').filter(|pair| !pair.is_empty()) {
        let (key, value) = pair
            .split_once('=')
            .map_or((pair, None), |(k, v)| (k, Some(v)));
        if value.is_none_or(str::is_empty) && starts_with_key(key) {
            // One or more pairs have been encoded whole.
            pairs.extend(split(&decoded(key)));
        } else {
            let key = decoded(key);
            pairs.push(Pair {
                key: known_key(key.trim()).unwrap_or(key.trim()).into(),
                value: value.map(str::to_owned),
            });
        }
    }
    pairs
}

/// The name of the view, if the pairs give one.
fn view(pairs: &[Pair]) -> Option<String> {
    let name = pairs.iter().find(|pair| pair.key == "view")?.value().ok()?;
    let lower = name.trim().to_lowercase();
    Some(if views::find(&lower).is_some() {
        lower
    } else {
        name
    })
}

/// Leaves out the keys of a query that are a host's. Those that look like damage stay, to be refused.
/// One that is a slip away from ours may be either, as `room` is from `zoom`, and gets a warning.
fn without_strangers(query: Vec<Pair>, warnings: &mut Vec<String>) -> Vec<Pair> {
    let view = view(&query).and_then(|name| views::find(&name));
    let spec = view.map_or_else(Spec::default, Spec::new);
    let names = || spec.params().map(|param| param.name).chain(["view"]);
    let mut ours: Vec<Pair> = Vec::new();
    let mut follows_ours = false;
    for pair in query {
        // After an & that should have been encoded comes the rest of a value.
        let is_rest = follows_ours && pair.value.is_none() && {
            let before = ours.last().and_then(|last| spec.param(&last.key));
            !pair.key.starts_with(char::is_alphabetic)
                || before.is_some_and(|param| param.kind == Kind::Text)
        };
        let is_kept = |c: &u8| c.is_ascii_alphanumeric() || *c == b'_';
        let key = Vec::from_iter(pair.key.to_ascii_lowercase().bytes().filter(is_kept));
        follows_ours = is_rest || names().any(|name| key == name.as_bytes());
        if follows_ours {
            ours.push(pair);
        } else if let Some(name) = names().find(|name| is_slip(&key, name)) {
            let key = quote(&pair.key);
            warnings.push(format!(
                "The link's key {key} was ignored. Was it meant to be \"{name}\"?"
            ));
        }
    }
    ours
}

/// Whether `key` is `name` with one slip, if that is a word of some length.
fn is_slip(key: &[u8], name: &str) -> bool {
    let bytes = key.iter().zip(name.as_bytes());
    let same = bytes.take_while(|(a, b)| a == b).count();
    let (typed, meant) = (&key[same..], &name.as_bytes()[same..]);
    name.len() > 3
        && match (typed, meant) {
            ([a, b, typed @ ..], [c, d, meant @ ..]) if (a, b, typed) == (d, c, meant) => true,
            _ => {
                typed.get(1..) == Some(meant)
                    || meant.get(1..) == Some(typed)
                    || typed.get(1..) == meant.get(1..)
            }
        }
}

impl Pair {
    fn value(&self) -> Result<String, SpecError> {
        let fail = |message: String| SpecError::new(&self.key, message);
        let Some(value) = &self.value else {
            return Err(fail("expected key=value".into()));
        };
        match percent_decode_str(&value.replace('+', " ")).decode_utf8() {
            Ok(text) => Ok(text.into_owned()),
            Err(_) => Err(fail(format!("{} is badly encoded", quote(value)))),
        }
    }
}

/// The figure that the pairs describe.
pub fn spec(pairs: &[Pair]) -> Result<Spec, SpecError> {
    let mut values = Vec::new();
    for (i, pair) in pairs.iter().enumerate() {
        let value = pair.value()?;
        if pairs[..i].iter().any(|earlier| earlier.key == pair.key) {
            return Err(SpecError::new(&pair.key, "the key is given twice"));
        }
        if pair.key != "view" {
            values.push((pair.key.as_str(), value));
        }
    }
    let values = Vec::from_iter(values.iter().map(|(key, value)| (*key, value.as_str())));
    let view = view(pairs).unwrap_or_else(|| Spec::default().view().name.into());
    Spec::of(&view, &values)
}
