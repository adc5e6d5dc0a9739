//! The declaration of one key, from which come its validation and its control.

use super::Zoom;
use tetra_core::{Ranges, geometry::Edges, parse_number};

/// What a key's value looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Whole numbers, as in `1..200:5,300`.
    Ranges {
        /// The largest number allowed.
        max: u64,
    },
    /// One of several `(value, label)` pairs.
    Choice(&'static [(&'static str, &'static str)]),
    /// `1` or `0`.
    Toggle,
    /// A number between two bounds. A `step` of 1 allows whole numbers only.
    Number {
        /// The least value.
        min: f64,
        /// The greatest value.
        max: f64,
        /// One step of the control.
        step: f64,
        /// Whether the control is a slider rather than a field.
        slider: bool,
    },
    /// Free text.
    Text,
    /// Six edge lengths, `A,a,B,b,C,c`.
    Edges,
    /// A [`Zoom`] window.
    Zoom,
}

/// Where the page puts a key's control.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Always in sight, beside the figure.
    Main,
    /// Among the further options.
    More,
    /// With the export options: title, labels, style and ground.
    Export,
    /// Nowhere: gestures and links set it.
    Hidden,
}

/// One key of a view.
#[derive(Clone, Copy, Debug)]
pub struct Param {
    /// Its name in a link.
    pub name: &'static str,
    /// The label of its control, in markup.
    pub label: &'static str,
    /// What its value looks like.
    pub kind: Kind,
    /// Its value when a link omits it. Empty means that it has none.
    pub default: &'static str,
    /// Plain text for an empty field, such as `all`.
    pub placeholder: &'static str,
    /// Where its control goes.
    pub place: Place,
    /// Whether Play runs through it; see [`Spec::frames`](super::Spec::frames).
    pub animated: bool,
    /// Whether editing it changes the axes, and so drops the zoom.
    pub reframes: bool,
    /// It applies only while the key named first has one of the values that follow.
    pub only_when: Option<(&'static str, &'static [&'static str])>,
}

type Str = &'static str;

/// The longest value of a text key, in characters.
const MAX_TEXT: usize = 200;

impl Param {
    /// A key of any kind, with its control in sight.
    pub const fn new(name: Str, label: Str, kind: Kind, default: Str) -> Self {
        Self {
            name,
            label,
            kind,
            default,
            placeholder: "",
            place: Place::Main,
            animated: false,
            reframes: false,
            only_when: None,
        }
    }

    /// Ranges of whole numbers from 1 to `max`.
    pub const fn ranges(name: Str, label: Str, max: u64, default: Str) -> Self {
        Self::new(name, label, Kind::Ranges { max }, default).reframes()
    }

    /// One of the `(value, label)` pairs; the first is the default.
    pub const fn choice(name: Str, label: Str, options: &'static [(Str, Str)]) -> Self {
        Self::new(name, label, Kind::Choice(options), options[0].0)
    }

    /// On or off.
    pub const fn toggle(name: Str, label: Str, on: bool) -> Self {
        Self::new(name, label, Kind::Toggle, if on { "1" } else { "0" })
    }

    /// A number typed in a field; the bounds are `[min, max, step]`.
    pub const fn number(name: Str, label: Str, bounds: [f64; 3], default: Str) -> Self {
        Self::new(name, label, Kind::number(bounds, false), default)
    }

    /// A number set by a slider; the bounds are `[min, max, step]`.
    pub const fn slider(name: Str, label: Str, bounds: [f64; 3], default: Str) -> Self {
        Self::new(name, label, Kind::number(bounds, true), default)
    }

    /// Free text, empty by default.
    pub const fn text(name: Str, label: Str) -> Self {
        Self::new(name, label, Kind::Text, "")
    }

    /// Six edge lengths.
    pub const fn edges(name: Str, label: Str, default: Str) -> Self {
        Self::new(name, label, Kind::Edges, default)
    }

    /// Itself, so that `params!` takes a changed declaration as it takes a setting.
    pub(crate) const fn param(self) -> Self {
        self
    }

    /// Changes the default.
    pub const fn or(mut self, default: Str) -> Self {
        self.default = default;
        self
    }

    /// Says what an empty field means.
    pub const fn placeholder(mut self, text: Str) -> Self {
        self.placeholder = text;
        self
    }

    /// Moves the control.
    pub const fn at(mut self, place: Place) -> Self {
        self.place = place;
        self
    }

    /// Gives the control a Play button.
    pub const fn animated(mut self) -> Self {
        self.animated = true;
        self
    }

    /// Makes an edit drop the zoom.
    pub const fn reframes(mut self) -> Self {
        self.reframes = true;
        self
    }

    /// Shows the control only while `key` has one of `values`.
    pub const fn only_when(mut self, key: Str, values: &'static [Str]) -> Self {
        self.only_when = Some((key, values));
        self
    }
}

impl Kind {
    pub(super) const fn number([min, max, step]: [f64; 3], slider: bool) -> Self {
        Self::Number {
            min,
            max,
            step,
            slider,
        }
    }

    /// The standard spelling of `text`, or the reason why it is no value of this kind.
    pub(super) fn normalise(self, text: &str) -> Result<String, String> {
        match self {
            Self::Ranges { max } => ranges(text, max),
            Self::Choice(options) => {
                let names: Vec<_> = options.iter().map(|option| option.0).collect();
                let exact = names.iter().find(|name| **name == text);
                exact
                    .or_else(|| names.iter().find(|name| name.eq_ignore_ascii_case(text)))
                    .map(|name| (*name).to_owned())
                    .ok_or_else(|| format!("{} is not one of {}", quote(text), names.join(", ")))
            }
            Self::Toggle => match text.to_ascii_lowercase().as_str() {
                "1" | "true" | "on" | "yes" => Ok("1".into()),
                "0" | "false" | "off" | "no" => Ok("0".into()),
                _ => Err(format!("{} is neither 1 nor 0", quote(text))),
            },
            Self::Number { min, max, step, .. } => match real(text) {
                Some(x) if !(min..=max).contains(&x) => {
                    Err(format!("{} is not between {min} and {max}", quote(text)))
                }
                Some(x) if step == 1.0 && x.fract() != 0.0 => {
                    Err(format!("{} is not a whole number", quote(text)))
                }
                Some(x) => Ok((x + 0.0).to_string()),
                None => Err(format!("{} is not a number", quote(text))),
            },
            Self::Text if text.chars().count() > MAX_TEXT => {
                Err(format!("the text is longer than {MAX_TEXT} characters"))
            }
            Self::Text => Ok(text.replace(is_unprintable, " ")),
            Self::Edges => edges(text),
            Self::Zoom => text.parse::<Zoom>().map(|zoom| zoom.to_string()),
        }
    }
}

/// A number with a sign and a point, or a whole number in any spelling that [`parse_number`] reads.
pub(super) fn real(text: &str) -> Option<f64> {
    let ascii = |c| match c {
        '−' | '–' => '-',
        '＋' | '－' | '．' | '０'..='９' => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    };
    let plain = String::from_iter(text.trim().chars().filter(|&c| c != '_').map(ascii));
    let whole = || parse_number(text).ok().map(|number| number as f64);
    plain.parse().ok().or_else(whole)
}

/// Characters that XML forbids or that would break a line.
fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}')
}

/// Typed text as an error message repeats it: on one line, and cut short.
pub(crate) fn quote(text: &str) -> String {
    let start: String = text.replace(is_unprintable, " ").chars().take(40).collect();
    let more = if text.chars().count() > 40 { "…" } else { "" };
    format!("\"{start}{more}\"")
}

fn ranges(text: &str, max: u64) -> Result<String, String> {
    let ranges = text.parse::<Ranges>().map_err(|error| error.to_string())?;
    if ranges.max() > max {
        return Err(format!("{} is past the limit of {max}", ranges.max()));
    }
    Ok(ranges.to_string())
}

fn edges(text: &str) -> Result<String, String> {
    let edges = text.parse::<Edges>().map_err(|error| error.to_string())?;
    Ok(edges.lengths().map(|length| length.to_string()).join(","))
}
