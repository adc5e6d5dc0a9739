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
    /// them, or labelled numbers in any order, where equal edges may share one, as in `AB=CD=4`.
    /// Any other mark is refused by name.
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
        let is_chained =
            |i: usize| is_label[i..].starts_with(&[true; 2]) && cut.words[i].equals_next();
        let given = numbers.len() + (0..is_label.len()).filter(|&i| is_chained(i)).count();
        if given != 6 {
            return Err(Error::Invalid(format!(
                "a tetrahedron has six edges, but {:?} gives {given}",
                text.trim()
            )));
        }
        if !labels.is_empty() && !is_matched(&is_label, is_chained) {
            return Err(Error::Invalid(format!(
                "{:?} needs one label before each length, as in A=9 a=6 or AB=CD=4, or no labels",
                text.trim()
            )));
        }
        // A label that is chained to the next has the same number.
        let mut links = (0..is_label.len()).filter(|&i| is_label[i]).map(is_chained);
        let (mut lengths, mut next) = ([0; 6], 0);
        for position in positions {
            lengths[position] = numbers[next];
            next += usize::from(links.next() != Some(true));
        }
        Self::new(lengths)
    }
}

/// Whether each run of labels is followed by just as many numbers, with a chain counted as one label.
fn is_matched(is_label: &[bool], is_chained: impl Fn(usize) -> bool) -> bool {
    let mut waiting = 0;
    for i in 0..is_label.len() {
        match (is_label[i], waiting) {
            (true, 1..) if !is_label[i - 1] => return false,
            (true, _) => waiting += usize::from(!is_chained(i)),
            (false, 0) => return false,
            (false, _) => waiting -= 1,
        }
    }
    waiting == 0
}

/// For each word, whether it is a label. A lone word among numbers is not: it is a bad number.
fn labelling(words: &[Word]) -> Vec<bool> {
    let is_name = |word: &Word| word.text.starts_with(char::is_alphabetic);
    let is_assigned = |word: &Word| is_name(word) && word.gap.contains(['=', ':']);
    let equations = words.iter().filter(|word| word.equals_next()).count();
    let has_labels = words.iter().any(is_assigned) || words.len() == 12 || equations == 6;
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
