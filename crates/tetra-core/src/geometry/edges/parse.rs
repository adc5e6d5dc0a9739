//! Reads six lengths as people write them.

use std::str::FromStr;

use itertools::Itertools;
use num_integer::Integer;

use super::words::{Word, Words};
use super::{Edges, labels};
use crate::geometry::Order;
use crate::limits::MAX_EDGE;
use crate::ranges::number::{Decimal, refuse_thousands_commas, whole};
use crate::ranges::spelling::{self, THIN};
use crate::{Error, Result};

impl Edges {
    /// Reads the paper's `[(A,a),(B,b),(C,c)]`, or six numbers in this order with separators between
    /// them, or six labelled numbers in any order. Any other mark is refused by name.
    ///
    /// ```
    /// use tetra_core::geometry::{Edges, Order};
    ///
    /// let edges = Edges::parse("[(7,4),(6,5),(3,2)]", Order::Paper)?;
    /// assert_eq!(Edges::parse("3 6 4; 7 5 2", Order::Lex)?, edges);
    /// assert_eq!(Edges::parse("BC=7 AD=4 AC=6 BD=5 AB=3 CD=2", Order::Lex)?, edges);
    /// assert!(Edges::parse("2 √6 √6 2 √6 2", Order::Paper).is_err());
    /// # Ok::<(), tetra_core::Error>(())
    /// ```
    pub fn parse(text: &str, order: Order) -> Result<Self> {
        let plain = spelling::plain(text);
        // Thin spaces group digits, unless they are all that there is between the numbers.
        let is_thin = |word: &Word| word.gap.chars().all(|c| c == THIN);
        let plain = match Words::new(&plain).words.split_last() {
            Some((_, others)) if others.iter().all(is_thin) && others.len() == 5 => plain,
            _ => spelling::ungrouped(&plain),
        };
        let cut = Words::new(&plain);
        let is_label = labelling(&cut.words);
        cut.check_gaps(|i| is_label[i])?;
        let of_kind = |kind: bool| -> Vec<&str> {
            let words = cut.words.iter().zip(&is_label);
            let chosen = words.filter(|word| *word.1 == kind);
            chosen.map(|word| word.0.text).collect()
        };
        let (labels, words) = (of_kind(true), of_kind(false));
        if labels.is_empty() && !cut.is_padded() {
            refuse_thousands_commas(&plain)?;
        }
        let numbers = lengths(&words)?;
        let positions = match labels.len() {
            0 => order.positions().to_vec(),
            _ => labels::positions(&labels)?,
        };
        if numbers.len() != 6 {
            return Err(Error::Invalid(format!(
                "a tetrahedron has six edges, but {:?} gives {}",
                text.trim(),
                numbers.len()
            )));
        }
        // Each label stands before its number, or all of them before all the numbers.
        let is_paired = is_label.chunks(2).all(|pair| pair == [true, false]);
        if positions.len() != 6 || !is_paired && is_label[labels.len()..].contains(&true) {
            return Err(Error::Invalid(format!(
                "{:?} needs one label before each length, as in A=9 a=6, or no labels",
                text.trim()
            )));
        }
        let mut lengths = [0; 6];
        for (position, number) in positions.into_iter().zip(numbers) {
            lengths[position] = number;
        }
        Self::new(lengths)
    }
}

/// For each word, whether it is a label. A lone word among numbers is not: it is a bad number.
fn labelling(words: &[Word]) -> Vec<bool> {
    let is_name = |word: &Word| word.text.starts_with(char::is_alphabetic);
    let is_assigned = |word: &Word| is_name(word) && word.gap.contains(['=', ':']);
    let has_labels = words.iter().any(is_assigned) || words.len() == 12;
    let is_label = |word: &Word| has_labels && (is_name(word) || word.gap.contains('='));
    words.iter().map(is_label).collect()
}

/// The numbers, which must be whole.
fn lengths(words: &[&str]) -> Result<Vec<u64>> {
    let with_minus = |word: &&str| word.replace(['–', '—'], "-");
    let words: Vec<_> = words.iter().map(with_minus).collect();
    let decimals: Vec<_> = words.iter().map(|word| Decimal::read(word)).try_collect()?;
    let Some(at) = decimals.iter().position(|decimal| decimal.places > 0) else {
        return words.iter().map(|word| whole(word)).collect();
    };
    let advice = match whole_multiple(&decimals) {
        Some((factor, multiples)) => format!(
            "; multiplied by {factor} they are {}, which keeps the shape",
            multiples.iter().join(" ")
        ),
        None => format!(", and no whole multiple of these is within the limit of {MAX_EDGE}"),
    };
    Err(Error::Invalid(format!(
        "{:?} is fractional; lengths are whole numbers{advice}",
        words[at]
    )))
}

/// The least whole factor that makes every number whole, and the products, if they are lengths.
fn whole_multiple(decimals: &[Decimal]) -> Option<(u128, Vec<u128>)> {
    let in_lowest_terms = |decimal: &Decimal| {
        let (above, below) = (decimal.digits?, 10_u128.checked_pow(decimal.places)?);
        let common = above.gcd(&below);
        Some((above / common, below / common))
    };
    let fractions = decimals.iter().map(in_lowest_terms);
    let fractions: Vec<_> = fractions.collect::<Option<_>>()?;
    // This divides the greatest of the powers of ten, so it cannot overflow.
    let factor = fractions.iter().fold(1, |lcm, (_, below)| below.lcm(&lcm));
    let multiple = |&(above, below): &(u128, u128)| {
        let length = above.checked_mul(factor / below)?;
        (length <= u128::from(MAX_EDGE)).then_some(length)
    };
    let multiples = fractions.iter().map(multiple).collect::<Option<_>>()?;
    Some((factor, multiples))
}

impl FromStr for Edges {
    type Err = Error;

    /// [`Edges::parse`] in the paper's order.
    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, Order::Paper)
    }
}
