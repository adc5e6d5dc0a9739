//! The block of cells that the keys `n` and `d` choose, in the heat map and the table.

use super::counts::{CELL_DIAMETERS, N};
use super::members::Members;
use crate::Spec;
use tetra_core::count::{Request, possible_diameters};
use tetra_core::{Ranges, limits};

/// The last row of the paper's heat map. Columns that start before it stop there by default.
const USUAL_LAST_ROW: u64 = 2000;

/// The perimeters. Where only diameters are given, they are those of the columns.
pub fn perimeters(spec: &Spec) -> Ranges {
    let Some(d) = spec.get(CELL_DIAMETERS).filter(|_| !spec.has(N)) else {
        return spec.get(N);
    };
    let cap = if 3 * d.max() + 3 <= USUAL_LAST_ROW {
        USUAL_LAST_ROW
    } else {
        limits::MAX_PERIMETER
    };
    Ranges::span(3 * d.min() + 3, (6 * d.max()).min(cap))
}

/// The diameters: by default all that the perimeters allow.
pub fn diameters(spec: &Spec) -> Ranges {
    if let Some(d) = spec.get(CELL_DIAMETERS) {
        return d;
    }
    let n = spec.get(N);
    let first = *possible_diameters(n.min()).start();
    Ranges::span(first, first.max(*possible_diameters(n.max()).end()))
}

pub fn request(spec: &Spec) -> Request {
    Request::Cells {
        n: perimeters(spec),
        d: diameters(spec),
    }
}

/// How many possible cells there are among these perimeters and diameters.
pub fn cells(n: &Members, d: &Members) -> u64 {
    let length = |d: u64| n.among(3 * d + 3..6 * d + 1).len() as u64;
    (0..d.len()).map(|index| length(d.get(index))).sum()
}

pub fn implied(spec: &Spec, key: &str) -> Option<String> {
    (key == N.name()).then(|| perimeters(spec).to_string())
}
