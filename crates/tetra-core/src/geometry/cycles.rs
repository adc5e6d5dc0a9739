//! Permutations in cycle notation, with the vertices numbered from 1 as in the paper.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::Perm;
use crate::{Error, Result};

impl Perm {
    /// The cycles that move something, each from its least vertex, numbering from 0.
    pub fn cycles(self) -> Vec<Vec<usize>> {
        let next = |vertex: usize| usize::from(self.images()[vertex]);
        let cycle_from = |start| {
            std::iter::successors(Some(start), |&v| Some(next(v)).filter(|&w| w != start)).collect()
        };
        (0..4)
            .map(cycle_from)
            .filter(|cycle: &Vec<usize>| cycle.len() > 1 && cycle.iter().min() == cycle.first())
            .collect()
    }

    /// Whether it lies in A₄, and so moves a tetrahedron without turning it into its mirror image.
    pub fn is_even(self) -> bool {
        let pairs = self.images().into_iter().tuple_combinations();
        pairs.filter(|(x, y)| x > y).count() % 2 == 0
    }
}

impl fmt::Display for Perm {
    /// Writes `id`, `(1,2,3)` or `(1,4)(2,3)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cycles = self.cycles();
        if cycles.is_empty() {
            return f.write_str("id");
        }
        cycles
            .iter()
            .try_for_each(|cycle| write!(f, "({})", cycle.iter().map(|v| v + 1).join(",")))
    }
}

impl FromStr for Perm {
    type Err = Error;

    /// Reads `id` or disjoint cycles: `(1,4)(2,3)`, `(1 2 3)`, `(1243)` or `14_23`.
    fn from_str(text: &str) -> Result<Self> {
        let invalid = || {
            Error::Invalid(format!(
                "{text:?} is not a permutation of 1 to 4; write disjoint cycles, like (1,4)(2,3), or id"
            ))
        };
        if text.trim() == "id" {
            return Ok(Self::ALL[0]);
        }
        let mut vertices = text.chars().filter(|c| !"(), _".contains(*c));
        if !vertices.clone().all_unique() || !vertices.all(|c| ('1'..='4').contains(&c)) {
            return Err(invalid());
        }
        let mut images = [0, 1, 2, 3];
        for cycle in text.split(['(', ')', '_']) {
            let cycle = cycle.bytes().filter(u8::is_ascii_digit).collect_vec();
            for (from, to) in cycle.iter().circular_tuple_windows() {
                images[usize::from(from - b'1')] = to - b'1';
            }
        }
        Self::new(images).ok_or_else(invalid)
    }
}
