//! What a picture claims, how firmly, and over what range it checks that.

use tetra_core::Ranges;

use crate::{Block, Figure};

/// How well a claim is established.
#[derive(Clone, Copy)]
pub(super) enum Status {
    Proved,
    Conjectured,
    Numerical,
}

/// The words beside a picture.
pub(super) struct Claim {
    status: Status,
    text: String,
    facts: Vec<(String, String)>,
    remarks: Vec<String>,
}

impl Status {
    /// A claim of this status, in a sentence or two of markup.
    pub fn claim(self, text: impl Into<String>) -> Claim {
        Claim {
            status: self,
            text: text.into(),
            facts: Vec::new(),
            remarks: Vec::new(),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Proved => "Proved",
            Self::Conjectured => "Conjectured",
            Self::Numerical => "Numerical",
        }
    }
}

impl Claim {
    /// With one more named value.
    pub fn fact(mut self, name: impl Into<String>, value: impl ToString) -> Self {
        self.facts.push((name.into(), value.to_string()));
        self
    }

    /// With one more paragraph, for a value too long to stand in a list of facts.
    pub fn remark(mut self, text: String) -> Self {
        self.remarks.push(text);
        self
    }

    /// Puts the claim beside `figure` and in its description, with the range that was `checked`.
    pub fn beside(self, figure: Figure, checked: &str) -> Figure {
        let (status, checked) = (self.status.name(), format!("Checked here for {checked}."));
        let description = format!("{} {status}: {} {checked}", figure.description, self.text);
        let mut figure = figure.described(description.trim_start());
        let mut side = vec![
            Block::Heading(status.into()),
            Block::Text(self.text),
            Block::Text(checked),
        ];
        side.extend((!self.facts.is_empty()).then_some(Block::Facts(self.facts)));
        side.extend(self.remarks.into_iter().map(Block::Text));
        figure.side.splice(0..0, side);
        figure
    }
}

/// Says which values of `letter` are in `ranges`, as in "every n from 1 to 200".
pub(super) fn span(letter: &str, ranges: &Ranges) -> String {
    let (count, first, last) = (ranges.len(), ranges.min(), ranges.max());
    match count {
        0 => format!("no ${letter}$"),
        1 => format!("${letter}$ = {first}"),
        _ if count == last - first + 1 => format!("every ${letter}$ from {first} to {last}"),
        _ => format!("{count} values of ${letter}$ from {first} to {last}"),
    }
}
