//! The eight symmetry groups that a tetrahedron can have.

use std::fmt;
use std::str::FromStr;

use super::{Edges, Perm};
use crate::{Error, Result};

/// A symmetry group up to conjugacy, named by its Schoenflies symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symmetry {
    /// None.
    C1,
    /// One mirror: B = C and b = c.
    Cs,
    /// One half-turn: B = b and C = c.
    C2,
    /// Two mirrors and a half-turn: B = b = C = c.
    C2v,
    /// Three half-turns: A = a, B = b and C = c.
    D2,
    /// A three-fold axis and three mirrors: A = B = C and a = b = c.
    C3v,
    /// Three half-turns, two mirrors and a four-fold rotary reflection: A = a and B = b = C = c.
    D2d,
    /// All of S₄: six equal edges.
    Td,
}

impl Symmetry {
    /// All eight, from the smallest group to the largest.
    pub const ALL: [Self; 8] = [
        Self::C1,
        Self::Cs,
        Self::C2,
        Self::C2v,
        Self::D2,
        Self::C3v,
        Self::D2d,
        Self::Td,
    ];

    /// The Schoenflies symbol, as used in output and in filters.
    pub const fn name(self) -> &'static str {
        ["C1", "Cs", "C2", "C2v", "D2", "C3v", "D2d", "Td"][self as usize]
    }

    /// What a tetrahedron with exactly this symmetry is called.
    pub const fn shape(self) -> &'static str {
        [
            "asymmetric",
            "mirrored sphenoid",
            "phyllic disphenoid",
            "digonal disphenoid",
            "rhombic disphenoid",
            "triangular pyramid",
            "tetragonal disphenoid",
            "regular",
        ][self as usize]
    }

    /// The number of elements of the group.
    pub const fn order(self) -> u64 {
        [1, 2, 2, 4, 4, 6, 8, 24][self as usize]
    }

    /// The number of labelled graphs that stand for one such tetrahedron.
    pub const fn orbit_size(self) -> u64 {
        24 / self.order()
    }

    /// Whether the group has only rotations, so that the solid differs from its mirror image.
    pub const fn is_chiral(self) -> bool {
        matches!(self, Self::C1 | Self::C2 | Self::D2)
    }
}

impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Symmetry {
    type Err = Error;

    /// Reads a Schoenflies symbol, in upper or lower case.
    fn from_str(text: &str) -> Result<Self> {
        let matches = |symmetry: &Self| symmetry.name().eq_ignore_ascii_case(text.trim());
        Self::ALL.into_iter().find(matches).ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            Error::Invalid(format!(
                "{text:?} is not a symmetry type; choose from {names}"
            ))
        })
    }
}

impl Edges {
    /// The relabellings that change nothing, the identity first.
    pub fn stabiliser(self) -> impl Iterator<Item = Perm> {
        (Perm::ALL.iter().copied()).filter(move |&sigma| self.relabel(sigma) == self)
    }

    /// The different relabellings, from the lex-greatest down.
    pub fn orbit(self) -> Vec<Self> {
        let mut orbit = Perm::ALL.map(|sigma| self.relabel(sigma)).to_vec();
        orbit.sort_unstable_by(|x, y| y.cmp(x));
        orbit.dedup();
        orbit
    }

    /// The type of the stabiliser. For a tetrahedron, that is its group of isometries.
    pub fn symmetry(self) -> Symmetry {
        let tally = |(order, chiral), sigma: Perm| (order + 1, chiral && sigma.is_even());
        // No other subgroup occurs: A₄, C₄ and C₃ each force further edges to be equal.
        match self.stabiliser().fold((0, true), tally) {
            (1, _) => Symmetry::C1,
            (2, false) => Symmetry::Cs,
            (2, true) => Symmetry::C2,
            (4, false) => Symmetry::C2v,
            (4, true) => Symmetry::D2,
            (6, _) => Symmetry::C3v,
            (8, _) => Symmetry::D2d,
            _ => Symmetry::Td,
        }
    }
}
