//! What the sheets miss of fix(id): the tetrahedra with three or more edges equal to d.
//!
//! Summed over the ways to call one of its diameters A, the [sheets](super::sheet) give a labelled
//! tetrahedron a weight of exactly 1 if it has one diameter or two. With more, the weight depends
//! on the graph that the diameters form, and this file adds the difference:
//!
//! | Diameters form | Weight from the sheets | Placements in K₄ | Correction for each |
//! |---|---|---|---|
//! | a star | 3/2 | 4 | −2 |
//! | a triangle | 0 | 4 | 4 |
//! | a path | 1/2 | 12 | 6 |
//! | a four-cycle | 0 | 3 | 3 |
//! | a triangle with a tail | 1/4 | 12 | 9 |
//! | five edges | 0 | 6 | 6 |
//! | all six | 0 | 1 | 1 |

use super::Cell;
use super::search::{Splits, closes};

/// The correction to fix(id), in O(min(d, n − 3d)) searches.
pub fn correction(cell: Cell) -> i64 {
    let (Cell { n, d }, k) = (cell, cell.excess());

    // Valid when the base's circumradius x / 2 sin X is below d. Its least angle X falls as the
    // other two sides spread apart.
    let star = triples(k, d, |x, y, z| closes([x, d, y, d, z, d]));
    if n <= 4 * d {
        // In every other case, two of the shorter edges make a face with a diameter.
        return -2 * star;
    }

    // With x least and y + z > d, the determinant is a falling function of (y − z)².
    let triangle = triples(k, d, |x, y, z| closes([d, x, d, y, d, z]));

    // Opened flat, the tips are always further apart than d. Folded flat, their distance falls as
    // the product Cc rises.
    let mut splits = Splits::default();
    let path: i64 = (1..d)
        .map(|a| splits.ordered(k - a, d - 1, |C, c| closes([d, a, d, d, C, c])))
        .sum();

    let rest = n - 4 * d;
    let pairs = || ((rest - d + 1).max(1)..d.min(rest)).map(|y| (y, rest - y));
    let cycle = pairs().count() as i64;
    let tailed = pairs().filter(|&(y, z)| closes([d, d, d, y, d, z])).count() as i64;
    let five = i64::from(5 * d < n && n < 6 * d);
    -2 * star + 4 * triangle + 6 * path + 3 * cycle + 9 * tailed + 6 * five + i64::from(n == 6 * d)
}

/// The ordered triples of lengths below `d`, with the given sum, that satisfy a symmetric test.
/// For x ≤ y ≤ z, the test must keep holding as y and z move closer together.
fn triples(sum: i64, d: i64, holds: impl Fn(i64, i64, i64) -> bool) -> i64 {
    let mut splits = Splits::default();
    let with_least = |x: i64| {
        let rest = sum - x;
        let found = splits.unordered(rest, (d - 1).min(rest - x), |z, y| holds(x, y, z));
        let y_is_z = i64::from(found > 0 && rest % 2 == 0);
        let y_is_x = i64::from(found > 0 && rest / 2 - (found - 1) == x);
        6 * found - 3 * (y_is_z + y_is_x) + i64::from(found > 0 && rest == 2 * x)
    };
    (1..=sum / 3).map(with_least).sum()
}
