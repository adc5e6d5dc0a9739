//! Reads six lengths as people write them, in either of the two usual orders.

use std::str::FromStr;

use super::Edges;
use crate::{Error, Result, parse_number};

/// An order in which to list the six edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// A, a, B, b, C, c: opposite edges in pairs.
    #[default]
    Paper,
    /// 12, 13, 14, 23, 24, 34.
    Lex,
}

impl Order {
    /// For each place in this order, the edge's position in the paper's.
    fn positions(self) -> [usize; 6] {
        match self {
            Self::Paper => [0, 1, 2, 3, 4, 5],
            Self::Lex => [4, 2, 1, 0, 3, 5],
        }
    }
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim() {
            "paper" => Ok(Self::Paper),
            "lex" => Ok(Self::Lex),
            _ => Err(Error::Invalid(format!(
                "{text:?} is not an order of edges; choose paper (A a B b C c) or lex (12 13 14 23 24 34)"
            ))),
        }
    }
}

impl Edges {
    /// Reads the paper's `[(A,a),(B,b),(C,c)]`, or any six numbers with punctuation between them.
    ///
    /// ```
    /// use tetra_core::geometry::{Edges, Order};
    ///
    /// let edges = Edges::parse("[(7,4),(6,5),(3,2)]", Order::Paper)?;
    /// assert_eq!(Edges::parse("3 6 4; 7 5 2", Order::Lex)?, edges);
    /// # Ok::<(), tetra_core::Error>(())
    /// ```
    pub fn parse(text: &str, order: Order) -> Result<Self> {
        // Signs and points belong to their number, so that -3 and 2.5 are refused and not misread.
        let is_separator = |c: char| !c.is_alphanumeric() && !"._+-−".contains(c);
        let words: Vec<&str> = text
            .split(is_separator)
            .flat_map(split_at_dashes)
            .filter(|word| word.contains(char::is_alphanumeric))
            .collect();
        let numbers: Vec<u64> = words.into_iter().map(parse_number).collect::<Result<_>>()?;
        if numbers.len() != 6 {
            return Err(Error::Invalid(format!(
                "a tetrahedron has six edges, but {:?} gives {}",
                text.trim(),
                numbers.len()
            )));
        }
        let mut lengths = [0; 6];
        for (position, number) in order.positions().into_iter().zip(numbers) {
            lengths[position] = number;
        }
        Self::new(lengths)
    }

    /// The lengths in the given order.
    pub fn in_order(self, order: Order) -> [u64; 6] {
        order.positions().map(|position| self.0[position])
    }
}

/// Splits `3-4-5`, in which a dash can only be a separator, and leaves any other word whole.
fn split_at_dashes(word: &str) -> Vec<&str> {
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    if word.split('-').all(is_number) {
        word.split('-').collect()
    } else {
        vec![word]
    }
}

impl FromStr for Edges {
    type Err = Error;

    /// [`Edges::parse`] in the paper's order.
    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, Order::Paper)
    }
}
