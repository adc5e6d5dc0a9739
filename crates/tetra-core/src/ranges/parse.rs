//! Reads numbers and ranges, and says what is wrong with those it cannot read.

use std::str::FromStr;

use super::{Progression, Ranges};
use crate::{Error, Result};

/// Spellings of "from … to", each before any that is part of it.
const RANGE_MARKS: [&str; 7] = ["..=", "...", "..", "…", "–", "—", "-"];

/// Reads a positive integer: `200`, `10_000`, `1e6` or `2.5e3`, with any spaces around it.
///
/// ```
/// use tetra_core::parse_number;
///
/// assert_eq!(parse_number(" 5e7 "), Ok(50_000_000));
/// assert!(parse_number("2.5").unwrap_err().to_string().contains("fractional"));
/// ```
pub fn parse_number(text: &str) -> Result<u64> {
    let text = text.trim();
    let invalid = |cause: &str| Error::Invalid(format!("{text:?} {cause}"));
    if text.is_empty() {
        return Err(Error::Invalid("a number is missing".into()));
    }
    refuse_thousands_commas(text)?;
    let magnitude = text.strip_prefix(['-', '−']);
    let plain = magnitude
        .or(text.strip_prefix('+'))
        .unwrap_or(text)
        .replace('_', "");
    let (mantissa, exponent) = plain.split_once(['e', 'E']).unwrap_or((&plain, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    if !is_digits(&digits) || !is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent)) {
        return Err(invalid("is not a whole number"));
    }
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Err(invalid("is zero; values start at 1"));
    }
    if magnitude.is_some() {
        return Err(invalid("is negative; values start at 1"));
    }
    let beyond = if exponent.starts_with('-') {
        i32::MIN
    } else {
        i32::MAX
    };
    let zeros = i64::from(exponent.parse().unwrap_or(beyond)) + whole.len() as i64
        - significant.len() as i64;
    if zeros < 0 {
        return Err(invalid("is fractional; values are whole numbers"));
    }
    let scale = u32::try_from(zeros)
        .ok()
        .and_then(|z| 10_u64.checked_pow(z));
    scale
        .and_then(|scale| significant.parse::<u64>().ok()?.checked_mul(scale))
        .ok_or_else(|| invalid("is too large: it overflows 64 bits"))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

/// Refuses `10,000`. Only a group with a leading zero gives it away: `100,200` is a list.
fn refuse_thousands_commas(text: &str) -> Result<()> {
    for run in text.split(|c: char| !c.is_ascii_digit() && c != ',') {
        let groups: Vec<&str> = run.trim_matches(',').split(',').collect();
        let Some(telltale) =
            (1..groups.len()).find(|&i| groups[i].len() == 3 && groups[i].starts_with('0'))
        else {
            continue;
        };
        let start = (0..telltale).rfind(|&i| groups[i].len() != 3).unwrap_or(0);
        let length = groups[telltale..]
            .iter()
            .take_while(|g| g.len() == 3)
            .count();
        let groups = &groups[start..telltale + length];
        let list: Vec<String> = groups
            .iter()
            .map(|g| g.parse::<u64>().map_or(g.to_string(), |v| v.to_string()))
            .collect();
        return Err(Error::Invalid(format!(
            "\"{}\" is ambiguous: it could be the number {} or the list {}; write {} for the number",
            groups.join(","),
            groups.concat(),
            list.join(" and "),
            groups.join("_"),
        )));
    }
    Ok(())
}

/// Splits `1..200` at its mark. A leading minus, or one in an exponent, is no mark.
fn split_ends(text: &str) -> Option<(&str, &str)> {
    RANGE_MARKS.iter().find_map(|&mark| {
        let is_sign = |at: usize| mark == "-" && (at == 0 || text[..at].ends_with(['e', 'E']));
        let (at, _) = text.match_indices(mark).find(|&(at, _)| !is_sign(at))?;
        Some((&text[..at], &text[at + mark.len()..]))
    })
}

fn parse_piece(text: &str) -> Result<Progression> {
    let text = text.trim();
    let invalid = |cause: String| Error::Invalid(format!("{text:?} {cause}"));
    let (ends, step) = match text.split_once(':') {
        Some((ends, step)) => (ends, Some(step)),
        None => (text, None),
    };
    let (first, last) = match split_ends(ends) {
        Some((first, last)) if first.trim().is_empty() || last.trim().is_empty() => {
            return Err(invalid("lacks an end; a range looks like 1..200".into()));
        }
        Some((first, last)) => (parse_number(first)?, parse_number(last)?),
        None if step.is_some() => {
            return Err(invalid(
                "has a step but no range; write it like 100..1000:100".into(),
            ));
        }
        None => parse_number(ends).map(|value| (value, value))?,
    };
    let step = step
        .map_or(Ok(1), parse_number)
        .map_err(|e| invalid(format!("has a bad step: {e}")))?;
    Progression::new(first, last, step)
        .ok_or_else(|| invalid(format!("is reversed; did you mean {last}..{first}?")))
}

impl FromStr for Ranges {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        refuse_thousands_commas(text)?;
        let pieces = text.split(',').filter(|piece| !piece.trim().is_empty());
        let pieces: Vec<_> = pieces.map(parse_piece).collect::<Result<_>>()?;
        if pieces.is_empty() {
            return Err(Error::Invalid(
                "the range is empty; write it like 200 or 1..200".into(),
            ));
        }
        Ok(Self::from_pieces(pieces))
    }
}
