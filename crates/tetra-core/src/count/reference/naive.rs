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
    let mut triangles: Vec<(u64, u64)> = iproduct!(1..=d, 1..=d)
        .filter(|(x, y)| x + y > d && d + x + y <= (2 * n - 3) / 3)
        .collect();
    triangles.sort_by_key(|(x, y)| x + y);
    for &(B, C) in &triangles {
        // III. The perimeter fixes the sixth edge. In sorted order, 1 ≤ a ≤ d on one stretch.
        let rest = n - d - B - C;
        let from = triangles.partition_point(|(b, c)| b + c + d < rest);
        for &(b, c) in triangles[from..].iter().take_while(|(b, c)| b + c < rest) {
            // IV. Keep the lex-greatest relabelling of each that satisfies (T6).
            let edges = Edges([d, rest - b - c, B, b, C, c]);
            if edges.satisfies_t6() {
                let lengths = edges.representative().lengths();
                representatives.insert(lengths.map(|length| length as u8));
            }
        }
    }
    representatives
        .into_iter()
        .map(|lengths| orbit_counts(Edges(lengths.map(u64::from))))
        .sum()
}
