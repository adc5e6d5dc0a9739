//! The published methods, which visit one representative of each orbit. The fast kernels are
//! tested against them, and share no formula with them.

pub mod kurz;
pub mod naive;

use super::Counts;
use crate::geometry::{Edges, Perm};

/// What the orbit of `edges` adds to each fix count.
fn orbit_counts(edges: Edges) -> Counts {
    let (mut fixed, mut stabiliser) = ([0; 5], 0);
    for sigma in Perm::ALL {
        let image = edges.relabel(sigma);
        let [A, a, B, b, C, c] = image.lengths();
        let tests = [
            true,
            A == B && B == C && a == b && b == c,
            B == b && C == c,
            B == C && b == c,
            A == a && B == C && C == b && b == c,
        ];
        for (count, holds) in fixed.iter_mut().zip(tests) {
            *count += u8::from(holds);
        }
        stabiliser += u8::from(image == edges);
    }
    Counts::from_array(fixed.map(|count| u128::from(count / stabiliser)))
}
