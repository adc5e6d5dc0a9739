//! A count as far as it is known, and its wording.

use crate::numbers;
use tetra_core::analysis::Approx;

/// A count, or a number that is worked out from counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    /// Held by the store.
    Counted(i128),
    /// Exact, by a proved formula.
    Formula(i128),
    /// Exact, on someone else's word.
    Published(i128),
    /// Not a whole number, but worked out from exact ones.
    Real(f64),
    Estimate(Approx),
    Unknown,
}

impl Value {
    /// An estimate of a whole number. It is never passed off as exact, so its error is at least 1.
    pub fn estimate(approx: Approx) -> Self {
        Self::Estimate(Approx {
            value: approx.value,
            error: approx.error.max(1.0),
        })
    }

    /// The whole number that it is, if it is known to be one.
    pub fn exact(self) -> Option<i128> {
        match self {
            Self::Counted(count) | Self::Formula(count) | Self::Published(count) => Some(count),
            Self::Real(_) | Self::Estimate(_) | Self::Unknown => None,
        }
    }

    pub fn is_estimate(self) -> bool {
        matches!(self, Self::Estimate(_))
    }

    /// Where to draw it; not a number if it is unknown.
    pub fn height(self) -> f64 {
        match self {
            Self::Real(value) | Self::Estimate(Approx { value, .. }) => value,
            _ => self.exact().map_or(f64::NAN, |count| count as f64),
        }
    }

    /// As markup: plain digits if it is exact, and else no more digits than its error allows.
    pub fn text(self) -> String {
        match self {
            Self::Counted(count) | Self::Formula(count) | Self::Published(count) => {
                count.to_string()
            }
            Self::Real(value) => numbers::significant(value, 10),
            Self::Estimate(approx) => format!("$≈ {}$", rounded(approx).0),
            Self::Unknown => "not counted yet".into(),
        }
    }

    /// The error of an estimate, as markup.
    pub fn error(self) -> Option<String> {
        match self {
            Self::Estimate(approx) => Some(format!("$± {}$", rounded(approx).1)),
            _ => None,
        }
    }

    /// Its text and then any error. A line may break between them.
    pub fn with_error(self) -> String {
        match self.error() {
            Some(error) => format!("{} {error}", self.text()),
            None => self.text(),
        }
    }
}

/// An estimate and its error, as parts of formulas.
///
/// The value ends at the error's leading digit. The error is rounded up, and covers that rounding.
pub(crate) fn rounded(Approx { value, error }: Approx) -> (String, String) {
    let least = error.clamp(1e-30, 1.0);
    let place_of = |x: f64| x.abs().max(least).log10().floor() as i32;
    let place = place_of(error).min(place_of(value));
    let unit = 10_f64.powi(place);
    let units = (value / unit).round();
    let error = error + (units * unit - value).abs();
    let error_place = place_of(error);
    let error_units = (error / 10_f64.powi(error_place)).ceil();
    let (error_units, error_place) = match error_units as i128 {
        10 => (1, error_place + 1),
        units => (units, error_place),
    };
    let is_plain = value.abs().max(error) < 1e6;
    (
        written(units as i128, place, is_plain),
        written(error_units, error_place, is_plain || error_place < 4),
    )
}

/// `units`·10^`place`, in full or with a power of ten.
fn written(units: i128, place: i32, is_plain: bool) -> String {
    if (-9..0).contains(&place) {
        return format!("{:.*}", -place as usize, units as f64 * 10_f64.powi(place));
    } else if place == 0 || (is_plain && place > 0) {
        return (units * 10_i128.pow(place as u32)).to_string();
    }
    let (sign, digits) = (if units < 0 { "-" } else { "" }, units.abs().to_string());
    let (first, rest) = digits.split_at(1);
    let point = if rest.is_empty() { "" } else { "." };
    let power = place + rest.len() as i32;
    format!("{sign}{first}{point}{rest}×10^{{{power}}}")
}

/// How many of the values in sight were not counted. The one with more estimates is the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tally {
    pub estimated: u64,
    pub by_formula: u64,
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.estimated += other.estimated;
        self.by_formula += other.by_formula;
    }
}

impl Tally {
    pub fn estimated(estimated: u64) -> Self {
        let by_formula = 0;
        Self {
            estimated,
            by_formula,
        }
    }

    /// Sentences for a description, each after a space. `marking` is how estimates are drawn.
    pub fn sentences(self, marking: &str) -> String {
        let sentence = |count: u64, what: &str| match count {
            0 => String::new(),
            1 => format!(" 1 value in sight is {what}."),
            _ => format!(" {} values in sight are {what}.", numbers::grouped(count)),
        };
        let estimated = format!("estimated, not counted, and drawn {marking}");
        sentence(self.estimated, &estimated) + &sentence(self.by_formula, "exact, from a formula")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::plain;

    #[test]
    fn an_estimate_has_no_digit_below_its_error() {
        let text = |value, error| plain(&Value::estimate(Approx { value, error }).with_error());
        assert_eq!(text(4.412_345_6e14, 8.2e9), "≈ 4.41235×10¹⁴ ± 9×10⁹");
        assert_eq!(text(4.4e14, 2.1e9), "≈ 4.40000×10¹⁴ ± 3×10⁹");
        assert_eq!(text(12_345.6, 96.0), "≈ 12350 ± 200");
        assert_eq!(text(-2.46e8, 3e7), "≈ −2.5×10⁸ ± 4×10⁷");
        assert_eq!(text(9.999_96e9, 3e5), "≈ 1.00000×10¹⁰ ± 4×10⁵");
        assert_eq!(text(31.0, 0.0), "≈ 31 ± 1");
        assert_eq!(text(3.2e6, 9.5e7), "≈ 3×10⁶ ± 1×10⁸");
        let text = |value, error| plain(&Value::Estimate(Approx { value, error }).with_error());
        assert_eq!(text(229_029.812_3, 0.021), "≈ 229029.81 ± 0.03");
        assert_eq!(text(-2.168_4e-11, 3.1e-14), "≈ −2.168×10⁻¹¹ ± 4×10⁻¹⁴");
    }

    #[test]
    fn the_bar_as_written_holds_the_true_bar() {
        let read = |text: String| -> f64 {
            let text = text.replace("×10^{", "e").replace('}', "");
            text.parse().unwrap()
        };
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..5000 {
            let value = 10_f64.powf(21.0 * random.f64());
            let error = (value * 10_f64.powf(1.0 - 9.0 * random.f64())).max(1.0);
            let (shown, bar) = rounded(Approx { value, error });
            let (shown, bar) = (read(shown), read(bar));
            assert!((shown - value).abs() + error <= bar * (1.0 + 1e-6));
            assert!(bar <= 3.0 * error, "{value} {error}");
        }
    }
}
