//! Why six lengths fail to form a tetrahedron, and what would mend them.
#![allow(non_snake_case)] // The paper's A and a are different edges.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use super::bisect::positive_part;
use super::{Edges, Net, Verdict, format_length};

/// One of the paper's six conditions, for particular lengths.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    /// `T1` to `T6`.
    pub name: &'static str,
    /// Whether it holds.
    pub holds: bool,
    /// What it asks, with the numbers filled in.
    pub detail: String,
}

impl Edges {
    /// The paper's (T1) to (T6). The first only names the perimeter, so it always holds.
    pub fn conditions(self) -> [Condition; 6] {
        let condition = |name, holds, detail| Condition {
            name,
            holds,
            detail,
        };
        let face = |name, face: usize| {
            let [z, y, x] = self.sides_by_length(face).map(|edge| self.0[edge]);
            let (holds, face) = (self.good_faces()[face], Self::FACE_NAMES[face]);
            let sign = ["<", "=", ">"][((x + y).cmp(&z) as i8 + 1) as usize];
            condition(name, holds, format!("face {face}: {x} + {y} {sign} {z}"))
        };
        let volume = self.volume_squared_144();
        let sign = ["negative", "zero", "positive"][(volume.signum128() + 1) as usize];
        [
            condition("T1", true, format!("perimeter n = {}", self.perimeter())),
            face("T2", 0),
            face("T3", 1),
            face("T4", 2),
            face("T5", 3),
            condition("T6", self.satisfies_t6(), format!("144V² is {sign}")),
        ]
    }

    /// The positions of the edges of one of [`Edges::FACES`], the longest first.
    pub fn sides_by_length(self, face: usize) -> [usize; 3] {
        let mut sides = Self::FACES[face];
        sides.sort_by_key(|&edge| Reverse(self.0[edge]));
        sides
    }

    /// Every whole a that makes a tetrahedron with the other five lengths: |PQ| < a < |PR|.
    ///
    /// `None` if a face on A is missing, or if no integer lies in that interval. The range can pass
    /// the limit on an edge, by up to a factor of 2.
    pub fn closing_lengths(self) -> Option<RangeInclusive<u64>> {
        let [A, _, B, b, C, c] = self.0;
        if self.good_faces()[..2].contains(&false) {
            return None;
        }
        // 144V² is a concave quadratic in a², positive exactly between |PQ|² and |PR|².
        let volume = |a: i64| Self([A, a as u64, B, b, C, c]).volume_squared_144();
        let (low, high) = positive_part(1, (B + c).min(b + C) as i64, volume)?;
        Some(low as u64..=high as u64)
    }

    /// One sentence that says what the lengths make, or why they fail.
    pub fn explanation(self) -> String {
        if let Some(face) = self.good_faces().iter().position(|good| !good) {
            let [z, y, x] = self.sides_by_length(face).map(|edge| self.0[edge]);
            let name = Self::FACE_NAMES[face];
            return match z - (x + y) {
                0 => format!("The face {name} is only a line: {x} + {y} = {z}."),
                gap => format!("The face {name} is impossible: {x} + {y} is {gap} short of {z}."),
            };
        }
        match (self.verdict(), Net::new(self)) {
            (Verdict::DoesNotClose, Some(net)) => format!(
                "The four faces exist, but the flaps never meet: their tips miss by {}.",
                format_length(net.gap())
            ),
            (Verdict::Flat, _) => {
                "The four faces meet, but only by lying in one plane: the volume is 0.".into()
            }
            _ => "The four faces close up into a tetrahedron.".into(),
        }
    }
}
