//! What runs across the map: the perimeter, or a measure of it that straightens the wedge.

use super::super::counts;
use crate::spec::choices;
use tetra_core::analysis::By;

choices! {
    pub enum Across {
        N: "n", "$n$";
        Ratio: "ratio", "$n/d$";
        Excess: "excess", "$n - 3d$";
    }
}

impl Across {
    /// Where the perimeter `n` lies on the diameter `d`.
    #[inline]
    pub fn x(self, n: f64, d: f64) -> f64 {
        match self {
            Self::N => n,
            Self::Ratio => n / d,
            Self::Excess => n - 3.0 * d,
        }
    }

    /// The perimeter that lies at `x` on the diameter `d`.
    #[inline]
    pub fn n(self, x: f64, d: f64) -> f64 {
        match self {
            Self::N => x,
            Self::Ratio => x * d,
            Self::Excess => x + 3.0 * d,
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::N => counts::size_label(By::Perimeter),
            Self::Ratio => "perimeter over diameter, $n/d$",
            Self::Excess => "excess $n - 3d$",
        }
    }
}
