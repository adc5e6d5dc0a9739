//! Reads ranges, and says what is wrong with those it cannot read.

use std::str::FromStr;

use super::number::{refuse_thousands_commas, whole};
use super::{Progression, Ranges, spelling};
use crate::{Error, Result};

/// Spellings of "from … to", each before any that is part of it.
const RANGE_MARKS: [&str; 16] = [
    "..=", "...", "..", "…", "‥", "\\ldots", "\\dots", "through", "to", "〜", "~", "–", "—", "---",
    "--", "-",
];

/// Spellings of "in steps of".
const STEP_MARKS: [&str; 3] = [":", "step", "by"];

/// Splits `text` at the first of the `marks` that it has, in either case. A leading minus, or one in
/// an exponent, is no mark.
fn split<'a>(text: &'a str, marks: &[&str]) -> Option<(&'a str, &'a str)> {
    let lower = text.to_ascii_lowercase();
    marks.iter().find_map(|&mark| {
        let is_sign = |at: usize| mark == "-" && (at == 0 || lower[..at].ends_with(['e', '^']));
        let (at, _) = lower.match_indices(mark).find(|&(at, _)| !is_sign(at))?;
        Some((&text[..at], &text[at + mark.len()..]))
    })
}

fn parse_piece(text: &str) -> Result<Progression> {
    let text = text.trim();
    let invalid = |cause: String| Error::Invalid(format!("{text:?} {cause}"));
    let (ends, step) = match split(text, &STEP_MARKS) {
        Some((ends, step)) => (ends, Some(step)),
        None => (text, None),
    };
    let (first, last) = match split(ends, &RANGE_MARKS) {
        _ if !text.contains(char::is_numeric) => whole(text).map(|value| (value, value))?,
        Some((first, last)) if first.trim().is_empty() || last.trim().is_empty() => {
            return Err(invalid("lacks an end; a range looks like 1..200".into()));
        }
        Some((first, last)) => {
            let after_from = split(first, &["from"]).filter(|(before, _)| before.is_empty());
            let first = after_from.map_or(first, |(_, first)| first);
            (whole(first)?, whole(last)?)
        }
        None if step.is_some() => {
            return Err(invalid(
                "has a step but no range; write it like 100..1000:100".into(),
            ));
        }
        None => whole(ends).map(|value| (value, value))?,
    };
    let step = step
        .map_or(Ok(1), whole)
        .map_err(|e| invalid(format!("has a bad step: {e}")))?;
    Progression::new(first, last, step)
        .ok_or_else(|| invalid(format!("is reversed; did you mean {last}..{first}?")))
}

impl FromStr for Ranges {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = spelling::ungrouped(&spelling::plain(text));
        refuse_thousands_commas(&text)?;
        let pieces = text
            .split([',', ';'])
            .filter(|piece| !piece.trim().is_empty());
        let pieces: Vec<_> = pieces.map(parse_piece).collect::<Result<_>>()?;
        if pieces.is_empty() {
            return Err(Error::Invalid(
                "the range is empty; write it like 200 or 1..200".into(),
            ));
        }
        Ok(Self::from_pieces(pieces))
    }
}
