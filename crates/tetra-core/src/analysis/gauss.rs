//! Gauss–Legendre rules for integrands that are analytic inside an interval and may have
//! algebraic singularities, such as a square root, at its ends.

use std::f64::consts::PI;

/// Nodes and weights on [0, 1].
pub(super) struct Rule(Vec<(f64, f64)>);

impl Rule {
    /// The Gauss–Legendre rule with `points` nodes, exact for degrees below 2·`points`.
    pub fn new(points: usize) -> Self {
        let node = |i| {
            let mut x = (PI * (i as f64 + 0.75) / (points as f64 + 0.5)).cos();
            // Newton's method doubles the digits of this guess at each step.
            for _ in 0..5 {
                let (value, slope) = legendre(points, x);
                x -= value / slope;
            }
            let slope = legendre(points, x).1;
            ((1.0 - x) / 2.0, 1.0 / ((1.0 - x * x) * slope * slope))
        };
        Self((0..points).map(node).collect())
    }

    /// The same rule after the substitution x = 3t² − 2t³, which makes a square root at either
    /// end analytic and doubles the order of convergence at any other singularity there.
    pub fn graded(points: usize) -> Self {
        let grade =
            |(t, weight): (f64, f64)| (t * t * (3.0 - 2.0 * t), 6.0 * t * (1.0 - t) * weight);
        Self(Self::new(points).0.into_iter().map(grade).collect())
    }

    /// The nodes and weights on [`from`, `to`].
    pub fn on(&self, from: f64, to: f64) -> impl Iterator<Item = (f64, f64)> {
        let length = to - from;
        self.0
            .iter()
            .map(move |&(x, weight)| (from + length * x, length * weight))
    }

    /// The integral of `f` over [`from`, `to`].
    pub fn integrate(&self, from: f64, to: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
        self.on(from, to).map(|(x, weight)| weight * f(x)).sum()
    }
}

/// The intervals into which `cuts` divide [`from`, `to`]. Cuts outside it are ignored.
pub(super) fn pieces(from: f64, to: f64, mut cuts: Vec<f64>) -> impl Iterator<Item = (f64, f64)> {
    cuts.retain(|&cut| from < cut && cut < to);
    cuts.push(to);
    cuts.sort_unstable_by(f64::total_cmp);
    let ends = cuts.into_iter().scan(from, |start, end| {
        Some((std::mem::replace(start, end), end))
    });
    ends.filter(|(start, end)| end - start > 1e-14)
}

/// The Legendre polynomial of this degree at `x`, and its derivative.
fn legendre(degree: usize, x: f64) -> (f64, f64) {
    let (mut previous, mut value) = (1.0, x);
    for k in (2..=degree).map(|k| k as f64) {
        let next = ((2.0 * k - 1.0) * x * value - (k - 1.0) * previous) / k;
        (previous, value) = (value, next);
    }
    let slope = degree as f64 * (x * value - previous) / (x * x - 1.0);
    (value, slope)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_is_exact_up_to_its_degree() {
        for points in [1, 2, 7, 64, 400] {
            let degree = 2 * points as i32 - 1;
            let integral = Rule::new(points).integrate(0.0, 1.0, |x| x.powi(degree));
            assert!(
                (integral * f64::from(degree + 1) - 1.0).abs() < 1e-11,
                "{points}"
            );
        }
    }

    #[test]
    fn a_graded_rule_takes_square_roots_at_both_ends() {
        let half_disc = Rule::graded(16).integrate(-1.0, 1.0, |x| (1.0 - x * x).sqrt());
        assert!((half_disc - PI / 2.0).abs() < 1e-14);
    }
}
