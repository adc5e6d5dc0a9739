//! Whether six lengths form a tetrahedron, decided in integers by two independent tests.
#![allow(non_snake_case)] // The paper's A and a are different edges.

use std::ops::{Add, Mul, Sub};

use ethnum::I256;

use super::Edges;

/// What six lengths make.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// A tetrahedron of positive volume.
    Tetrahedron,
    /// Some face is not a strict triangle.
    BadFace,
    /// Four good faces that meet in one plane.
    Flat,
    /// Four good faces whose tips never meet.
    DoesNotClose,
}

impl Verdict {
    /// The name used in output: `tetrahedron`, `bad-face`, `flat` or `does-not-close`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tetrahedron => "tetrahedron",
            Self::BadFace => "bad-face",
            Self::Flat => "flat",
            Self::DoesNotClose => "does-not-close",
        }
    }
}

impl Edges {
    /// Whether each of [`Edges::FACES`] is a strict triangle: the paper's (T2) to (T5).
    pub fn good_faces(self) -> [bool; 4] {
        Self::FACES.map(|face| {
            let [x, y, z] = face.map(|edge| self.0[edge]);
            x + y + z > 2 * x.max(y).max(z)
        })
    }

    /// 144V², half the Cayley–Menger determinant. Its terms stay below 10⁷⁴, within 256 bits.
    pub fn volume_squared_144(self) -> I256 {
        // Up to 2²⁰ the terms stay below 2¹²⁴, and the narrower type is several times faster.
        if self.diameter() <= 1 << 20 {
            return cayley_menger(self.0.map(|length| i128::from(length * length))).into();
        }
        cayley_menger(self.squares())
    }

    /// The verdict, by the faces and the Cayley–Menger determinant.
    pub fn verdict(self) -> Verdict {
        if self.good_faces().contains(&false) {
            return Verdict::BadFace;
        }
        match self.volume_squared_144().cmp(&I256::ZERO) {
            std::cmp::Ordering::Greater => Verdict::Tetrahedron,
            std::cmp::Ordering::Equal => Verdict::Flat,
            std::cmp::Ordering::Less => Verdict::DoesNotClose,
        }
    }

    /// Whether the lengths form a tetrahedron of positive volume.
    pub fn is_tetrahedron(self) -> bool {
        self.verdict() == Verdict::Tetrahedron
    }

    /// The paper's (T6), (a² − B² − c² + 2x₁x₂)² < 4Y₁Y₂, with its denominators cleared.
    ///
    /// (T1) only names the perimeter, so this and [`Edges::good_faces`] are the paper's whole test.
    pub fn satisfies_t6(self) -> bool {
        // Each side has degree 8, which passes 128 bits once an edge passes 2¹⁴.
        if self.diameter() < 1 << 14 {
            let [left, Y1, Y2] =
                t6_terms(self.0.map(|length| (length * length) as i64)).map(i128::from);
            return left * left < Y1 * Y2;
        }
        let [left, Y1, Y2] = t6_terms(self.squares())
            .map(|term| num_bigint::BigInt::from_signed_bytes_le(&term.to_le_bytes()));
        &left * &left < Y1 * Y2
    }

    fn squares(self) -> [I256; 6] {
        self.0.map(|length| I256::from(u128::from(length).pow(2)))
    }
}

/// 144V² from the squares of the six lengths.
fn cayley_menger<T>([A, a, B, b, C, c]: [T; 6]) -> T
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    let sum = A + a + B + b + C + c;
    let pair = |X: T, x: T| X * x * (sum - (X + x) - (X + x));
    pair(A, a) + pair(B, b) + pair(C, c) - A * (B * C + b * c) - a * (B * c + b * C)
}

/// From the squares of the six lengths, (T6)'s bracket times 2A², and its Y₁ and Y₂ times 4A².
fn t6_terms<T>([A, a, B, b, C, c]: [T; 6]) -> [T; 3]
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    let (x1, x2, twice) = (A + B - C, A + c - b, A + A);
    [
        twice * (a - B - c) + x1 * x2,
        (twice + twice) * B - x1 * x1,
        (twice + twice) * c - x2 * x2,
    ]
}
