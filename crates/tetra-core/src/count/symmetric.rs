//! The four fix counts other than the identity's, for one cell.
//!
//! A symmetry ties edges together, and leaves at most two free in a cell. We loop over one, which
//! takes at most min(d, n − 3d) values, and search along the other. That is O(d) time in general,
//! and O(log d) for a thin cell.

use super::search::{Splits, closes, prefix_len};
use super::{Cell, Key, Request, possible_diameters, possible_perimeters};
use crate::Result;

/// The possible cells that make up `key`.
fn cells(key: Key) -> impl Iterator<Item = Cell> {
    let (perimeters, diameters) = match key {
        Key::Cell { n, d } => (n..=n, d..=d),
        Key::Row { n } => (n..=n, possible_diameters(n)),
        Key::Column { d } => (possible_perimeters(d), d..=d),
    };
    itertools::iproduct!(diameters, perimeters)
        .filter(|(d, n)| possible_perimeters(*d).contains(n))
        .map(|(d, n)| Cell::new(n, d))
}

/// fix(1,2,3), fix((1,4)(2,3)), fix(2,3) and fix(1,2,4,3) of `key`, without the cost of fix(id):
/// O(d) time for a cell, and O(d²) for a row or a column, on the calling thread.
///
/// ```
/// use tetra_core::count::{self, Key};
///
/// let all = count::row(100)?.to_array();
/// assert_eq!(count::symmetric(Key::Row { n: 100 })?, all[1..]);
/// # Ok::<(), tetra_core::Error>(())
/// ```
pub fn symmetric(key: Key) -> Result<[u128; 4]> {
    Request::from(key).validate()?;
    Ok(cells(key).map(fix_counts).fold([0; 4], |sum, counts| {
        std::array::from_fn(|i| sum[i] + counts[i] as u128)
    }))
}

/// The time that [`symmetric`] takes, in the units of [`Job::cost`](super::Job::cost).
pub fn symmetric_cost(key: Key) -> f64 {
    const PER_LENGTH: f64 = 100.0;
    let lengths = match key {
        Key::Cell { n, d } => d.min(n.saturating_sub(d.saturating_mul(3))) as f64,
        Key::Row { n } => (n as f64).powi(2) / 32.0,
        Key::Column { d } => 2.5 * (d as f64).powi(2),
    };
    PER_LENGTH * (lengths + 5.0)
}

/// fix(1,2,3), fix((1,4)(2,3)), fix(2,3) and fix(1,2,4,3).
pub fn fix_counts(cell: Cell) -> [i64; 4] {
    [fix_123(cell), fix_14_23(cell), fix_23(cell), fix_1243(cell)]
}

/// Counts the (x, y) with `weights` · (x, y) = n and max(x, y) = d whose `edges` close.
fn two_lengths(
    Cell { n, d }: Cell,
    weights: [i64; 2],
    edges: impl Fn(i64, i64) -> [i64; 6],
) -> i64 {
    let ([p, q], fits) = (weights, |(x, y): (i64, i64)| x.min(y) >= 1 && x.max(y) == d);
    let mut candidates = vec![(d, (n - p * d) / q), ((n - q * d) / p, d)];
    candidates.dedup();
    candidates.retain(|&(x, y)| fits((x, y)) && p * x + q * y == n && closes(edges(x, y)));
    candidates.len() as i64
}

/// A = B = C and a = b = c.
fn fix_123(cell: Cell) -> i64 {
    two_lengths(cell, [3, 3], |x, y| [x, y, x, y, x, y])
}

/// A = a and B = C = b = c.
fn fix_1243(cell: Cell) -> i64 {
    two_lengths(cell, [2, 4], |x, y| [x, x, y, y, y, y])
}

/// Each length x opposite a diameter that leaves an even rest, with half of that rest.
fn opposites(cell: Cell) -> impl Iterator<Item = (i64, i64)> {
    let rest = cell.n - cell.d;
    (2 - rest % 2..=cell.longest_opposite())
        .step_by(2)
        .map(move |x| (x, (rest - x) / 2))
}

/// B = b and C = c. These close exactly when Aa > |B² − C²| and A² + a² < 2B² + 2C².
fn fix_14_23(cell: Cell) -> i64 {
    let Cell { n, d } = cell;
    let square = |x: i64| i128::from(x) * i128::from(x);
    let orders = |x: i64| if x == d { 1 } else { 2 };
    let (mut outer, mut inner, mut count) = (Splits::default(), Splits::default(), 0);

    // {A, a} = {d, x}. The first condition bounds |B − C| above, and the second below.
    for (x, half) in opposites(cell) {
        let twists = |B, C| square(B) - square(C) < i128::from(d) * i128::from(x);
        let too_short = |B, C| twists(B, C) && 2 * (square(B) + square(C)) <= square(d) + square(x);
        count += orders(x) * (outer.ordered(half, d, twists) - inner.ordered(half, d, too_short));
    }

    // {B, C} = {d, x} with A, a < d, so the second condition holds. A + x and a + x each pass d.
    if n > 4 * d {
        for x in 1..=d {
            count +=
                orders(x) * outer.ordered(n - 2 * (d + x), d - 1, |A, a| A * a > d * d - x * x);
        }
    }
    count
}

/// B = C and b = c. These close exactly when Aa is less than four times the area of (a, B, b).
/// That area falls as B and b spread apart with a fixed sum, and rises with b ≤ B for a fixed B.
fn fix_23(cell: Cell) -> i64 {
    let Cell { n, d } = cell;
    let closes = |A, a, B, b| closes([A, a, B, b, B, b]);
    let (mut across, mut along, mut count) = (Splits::default(), Splits::default(), 0);

    // A = d; then a = d with A < d.
    for (x, half) in opposites(cell) {
        count += across.ordered(half, d, |B, b| closes(d, x, B, b));
        if x < d {
            count += along.ordered(half, d, |B, b| closes(x, d, B, b));
        }
    }

    // {B, b} = {d, x} with A, a < d. Here x counts down from its greatest value as A goes up.
    let mut found = 0;
    for a in (d - cell.excess()).max(1)..d {
        let rest = n - 2 * d - a;
        let (least, greatest) = (((rest - d + 2) / 2).max(1), d.min((rest - 1) / 2));
        found = prefix_len(greatest - least + 1, found, |i| {
            let x = greatest - i;
            closes(rest - 2 * x, a, d, x)
        });
        count += 2 * found - i64::from(found > 0 && greatest == d);
    }
    count
}
