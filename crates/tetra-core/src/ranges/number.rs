//! Reads one number, and says what is wrong with one that it cannot read.

use super::spelling::{self, is_digits};
use crate::{Error, Result};

/// Reads a positive integer: `200`, `10_000`, `1e6`, `2.5e3`, `10^4` or `2×10⁴`, with any spaces
/// around it. The digits may be full-width, or grouped in threes by thin spaces.
///
/// ```
/// use tetra_core::parse_number;
///
/// assert_eq!(parse_number(" 5e7 "), Ok(50_000_000));
/// assert_eq!(parse_number("12\u{202f}345"), Ok(12_345));
/// assert!(parse_number("2.5").unwrap_err().to_string().contains("fractional"));
/// ```
pub fn parse_number(text: &str) -> Result<u64> {
    let text = spelling::ungrouped(&spelling::plain(text));
    refuse_thousands_commas(&text)?;
    whole(&text)
}

/// [`parse_number`], for text whose spelling is already plain.
pub fn whole(text: &str) -> Result<u64> {
    let Decimal { digits, places } = Decimal::read(text)?;
    if places > 0 {
        return Err(invalid(text, "is fractional; values are whole numbers"));
    }
    digits
        .and_then(|digits| u64::try_from(digits).ok())
        .ok_or_else(|| invalid(text, "is too large: it overflows 64 bits"))
}

fn invalid(text: &str, cause: &str) -> Error {
    Error::Invalid(format!("{:?} {cause}", text.trim()))
}

/// A positive number, exactly: `digits` / 10^`places`, with as few places as can be.
pub struct Decimal {
    /// `None` if they overflow.
    pub digits: Option<u128>,
    pub places: u32,
}

impl Decimal {
    /// Reads text whose spelling is already plain.
    pub fn read(text: &str) -> Result<Self> {
        let text = text.trim();
        if text.is_empty() {
            return Err(Error::Invalid("a number is missing".into()));
        }
        let magnitude = text.strip_prefix('-');
        let plain = magnitude.or(text.strip_prefix('+')).unwrap_or(text);
        let plain = plain.replace('_', "");
        let number = match plain.split_once('^') {
            Some(("10", exponent)) => Self::scientific("1", exponent),
            Some((base, exponent)) => Self::power(base, exponent),
            None => {
                let (mantissa, exponent) = plain.split_once(['e', 'E']).unwrap_or((&plain, "0"));
                Self::scientific(mantissa, exponent)
            }
        };
        let no_number = || invalid(text, &format!("is not a whole number{}", hint(text)));
        let number = number.ok_or_else(no_number)?;
        match number.digits {
            Some(0) => Err(invalid(text, "is zero; values start at 1")),
            _ if magnitude.is_some() => Err(invalid(text, "is negative; values start at 1")),
            _ => Ok(number),
        }
    }

    fn power(base: &str, exponent: &str) -> Option<Self> {
        if !is_digits(base) || !is_digits(exponent) {
            return None;
        }
        let numbers = base.parse::<u128>().ok().zip(exponent.parse().ok());
        let digits = numbers.and_then(|(base, exponent)| base.checked_pow(exponent));
        Some(Self { digits, places: 0 })
    }

    fn scientific(mantissa: &str, exponent: &str) -> Option<Self> {
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = format!("{whole}{fraction}");
        if !is_digits(&digits) || !is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))
        {
            return None;
        }
        let significant = digits.trim_end_matches('0');
        if significant.is_empty() {
            let digits = Some(0);
            return Some(Self { digits, places: 0 });
        }
        let is_negative = exponent.starts_with('-');
        let beyond = if is_negative { i32::MIN } else { i32::MAX };
        let zeros = i64::from(exponent.parse().unwrap_or(beyond)) + whole.len() as i64
            - significant.len() as i64;
        let count = |zeros: i64| u32::try_from(zeros.max(0)).unwrap_or(u32::MAX);
        let scale = 10_u128.checked_pow(count(zeros));
        Some(Self {
            digits: scale.and_then(|scale| significant.parse::<u128>().ok()?.checked_mul(scale)),
            places: count(-zeros),
        })
    }
}

/// What to add about text that is no number.
fn hint(text: &str) -> String {
    let is_stray = |c: char| !c.is_ascii_alphanumeric() && !"._+-^".contains(c);
    match text.chars().find(|&c| is_stray(c)) {
        _ if text.contains(char::is_whitespace) && text.split_whitespace().all(is_digits) => {
            "; write one number without spaces, and a list with commas".into()
        }
        Some(c) if !c.is_whitespace() => format!(": it has {}", spelling::name(c)),
        _ => String::new(),
    }
}

/// Refuses `10,000`. Only a group with a leading zero gives it away: `100,200` is a list.
pub fn refuse_thousands_commas(text: &str) -> Result<()> {
    for run in text.split(|c: char| !c.is_ascii_digit() && c != ',') {
        let groups: Vec<&str> = run.trim_matches(',').split(',').collect();
        let Some(telltale) =
            (1..groups.len()).find(|&i| groups[i].len() == 3 && groups[i].starts_with('0'))
        else {
            continue;
        };
        let start = (0..telltale).rfind(|&i| groups[i].len() != 3).unwrap_or(0);
        let threes = groups[telltale..].iter().take_while(|g| g.len() == 3);
        let groups = &groups[start..telltale + threes.count()];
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
