//! Closed forms. Each is proved, uses integers alone, and is exact for every `u64`.
//!
//! The bounds on the diameter are [`possible_diameters`](crate::count::possible_diameters), and
//! the stable sequence is in [`stable`](super::stable).
//!
//! ```
//! use tetra_core::{analysis::formula, count};
//!
//! assert_eq!(formula::fix_123(60), count::row(60)?.fix_123);
//! assert_eq!(formula::triangles_by_perimeter(12), 3); // (4,4,4), (5,4,3) and (5,5,2)
//! # Ok::<(), tetra_core::Error>(())
//! ```

use std::ops::RangeInclusive;

fn square(x: u64) -> u128 {
    u128::from(x).pow(2)
}

/// fix(1,2,3) for the perimeter `n`: ⌊n / (3 + √3)⌋ if 3 divides n, else 0.
pub fn fix_123(n: u64) -> u128 {
    if n == 0 || !n.is_multiple_of(3) {
        return 0;
    }
    // n / (3 + √3) = (n − √(n²/3)) / 2, and the root is irrational.
    (u128::from(n) - (square(n) / 3).isqrt() - 1) / 2
}

/// fix(1,2,4,3) for the perimeter `n`: how many A ≤ n / (2 + 2√2) have the parity of n/2, or 0
/// if n is odd.
pub fn fix_1243(n: u64) -> u128 {
    if !n.is_multiple_of(2) {
        return 0;
    }
    let half = u128::from(n / 2);
    let longest = (2 * half * half).isqrt() - half;
    (longest + half % 2) / 2
}

/// fix(1,2,3) for the diameter `d`: 2d − 1 − ⌊d/√3⌋.
///
/// These are pyramids on an equilateral base A with sloping edges a > A/√3. Either A = d, or
/// a = d and A is any shorter length.
pub fn fix_123_by_diameter(d: u64) -> u128 {
    (2 * u128::from(d) - (square(d) / 3).isqrt()).saturating_sub(1)
}

/// fix(1,2,4,3) for the diameter `d`: 2d − 1 − ⌊d/√2⌋.
///
/// These have two opposite edges A and four edges B > A/√2. Either A = d, or B = d and A is any
/// shorter length.
pub fn fix_1243_by_diameter(d: u64) -> u128 {
    (2 * u128::from(d) - (square(d) / 2).isqrt()).saturating_sub(1)
}

/// t of the cell (3d + 3, d): ⌈d/2⌉.
pub fn cell_3d_plus_3(d: u64) -> u128 {
    d.div_ceil(2).into()
}

/// t of the cell (3d + 4, d): d − 1.
pub fn cell_3d_plus_4(d: u64) -> u128 {
    d.saturating_sub(1).into()
}

/// Where the largest face perimeter of a tetrahedron of perimeter `n` lies: ⌈n/2⌉ to ⌊(2n − 3)/3⌋.
pub fn largest_face_perimeters(n: u64) -> RangeInclusive<u64> {
    n.div_ceil(2).max(1)..=(n - n.div_ceil(3)).saturating_sub(1)
}

/// Integer triangles of perimeter `n`, up to congruence (Honsberger): the nearest integer to
/// n²/48 for even n, and to (n + 3)²/48 for odd n.
pub fn triangles_by_perimeter(n: u64) -> u128 {
    let half = n / 2 + 2 * (n % 2);
    (square(half) + 6) / 12
}

/// Integer triangles whose longest side is `d`, up to congruence: ⌊(d + 1)²/4⌋.
pub fn triangles_by_diameter(d: u64) -> u128 {
    u128::from(d.div_ceil(2)) * u128::from(d / 2 + 1)
}
