//! The paper's naive algorithm, steps I to IV: O(d⁴) time and memory for one cell.

use std::collections::HashSet;

use itertools::iproduct;

use super::orbit_counts;
use crate::count::Counts;
use crate::geometry::Edges;

/// The largest diameter allowed. Its fullest cell stores 35 million tetrahedra.
pub const MAX_DIAMETER: u64 = 200;

/// Counts the cell (n, d).
pub fn cell(n: u64, d: u64) -> Counts {
    // I. Start with no representatives.
    let mut representatives = HashSet::new();
    // II. The triangles whose longest side is d, within the bound on a face's perimeter.
    let triangles: Vec<(u64, u64)> = iproduct!(1..=d, 1..=d)
        .filter(|(x, y)| x + y > d && d + x + y <= (2 * n - 3) / 3)
        .collect();
    for (&(B, C), &(b, c)) in iproduct!(&triangles, &triangles) {
        // III. The perimeter fixes the sixth edge.
        let a = n.saturating_sub(d + B + C + b + c);
        // IV. Keep the lex-greatest relabelling of each that satisfies (T6).
        let edges = Edges([d, a, B, b, C, c]);
        if (1..=d).contains(&a) && edges.satisfies_t6() {
            representatives.insert(edges.representative().lengths().map(|length| length as u8));
        }
    }
    representatives
        .into_iter()
        .map(|lengths| orbit_counts(Edges(lengths.map(u64::from))))
        .sum()
}
