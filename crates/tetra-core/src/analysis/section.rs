//! The volume of the tetrahedra with longest edge A = 1 and perimeter r: a cell, in the limit.
//!
//! The coordinates are those of the counting kernels: S = (B+C) + (b+c), D = (B+C) − (b+c),
//! u = (B−C) + (c−b) and w = (B−C) − (c−b), with a = r − 1 − S. The valid u have u² between the
//! roots of a quadratic, so three dimensions remain. The integral over w is cut wherever its
//! integrand changes formula. Those over D and S are cut at their kinks; milder singularities
//! remain, so the error falls about as the cube of the number of nodes.
#![allow(non_snake_case)] // The paper's names for the edges.

use polycool::Quartic;

use super::gauss::{Rule, pieces};

/// Rules for the outer dimensions S and D, and for each piece of the inner dimension w.
pub(super) struct Section {
    outer: Rule,
    inner: Rule,
}

impl Section {
    /// A quadrature with this many nodes in each outer and each inner piece.
    pub fn new(outer: usize, inner: usize) -> Self {
        Self {
            outer: Rule::graded(outer),
            inner: Rule::graded(inner),
        }
    }

    /// The limit of t(n, d)/d⁴ as n/d tends to `r`.
    pub fn at(&self, r: f64) -> f64 {
        let slice = |S: f64, D: f64| Slice::new(S, D, r - 1.0 - S);
        // D ends where a face goes flat, where B = C = 1, or at 2a.
        let last = |S: f64| (S - 2.0).min(4.0 - S).min(2.0 * (r - 1.0 - S));
        let over_D = |S: f64| -> f64 {
            let area = |D| slice(S, D).area(&self.inner);
            pieces(0.0, last(S), events(0.0, last(S), |D| slice(S, D)))
                .map(|(from, to)| self.outer.integrate(from, to, area))
                .sum()
        };
        // S is cut where two of those ends agree, and where a cut in D reaches an end.
        let (from, to) = ((r - 2.0).max(2.0), (r - 1.0).min(4.0));
        let mut cuts = vec![3.0, 2.0 * r / 3.0, 2.0 * r - 6.0];
        cuts.extend(events(from, to, |S| slice(S, 0.0)));
        cuts.extend(events(from, to, |S| slice(S, last(S))));
        let volume: f64 = pieces(from, to, cuts)
            .map(|(from, to)| self.outer.integrate(from, to, over_D))
            .sum();
        // The Jacobian is 1/16, the signs of D and of (u, w) give 4, and labellings give 6/24.
        volume / 16.0
    }
}

/// Where, along a path of slices, the flat tetrahedra pass the centre or a corner of the box of
/// (u, w). A missed or misplaced event only slows the convergence.
fn events(from: f64, to: f64, path: impl Fn(f64) -> Slice) -> Vec<f64> {
    const SAMPLES: u32 = 16;
    let signs = |x: f64| {
        let slice = path(x);
        let (D, k) = (slice.D, 4.0 - slice.S);
        [(0.0, 0.0), (k, D), (D, k)].map(|(u, w)| slice.along(u + w).eval(w) > 1e-12)
    };
    let sample =
        |i: u32| from + (to - from) * (f64::from(i) / f64::from(SAMPLES)).clamp(1e-4, 1.0 - 1e-4);
    let mut cuts = Vec::new();
    for (left, right) in (0..SAMPLES).map(|i| (sample(i), sample(i + 1))) {
        let (before, after) = (signs(left), signs(right));
        for event in (0..3).filter(|&event| before[event] != after[event]) {
            let bisect = |(left, right): (f64, f64), _| match left.midpoint(right) {
                middle if signs(middle)[event] == before[event] => (middle, right),
                middle => (left, middle),
            };
            cuts.push((0..20).fold((left, right), bisect).0);
        }
    }
    cuts
}

/// The plane of (u, w) for fixed S, D > 0 and a. With U = u² and W = w², 64·144V² is
/// −D²U² + (β₀ + β₁W)U + γ₀ + γ₁W − S²W².
struct Slice {
    S: f64,
    D: f64,
    a: f64,
    beta: [f64; 2],
    gamma: [f64; 2],
}

impl Slice {
    fn new(S: f64, D: f64, a: f64) -> Self {
        let (SS, DD, aa) = (S * S, D * D, a * a);
        let beta = [
            (16.0 + 4.0 * (DD - SS)) * aa + DD * (4.0 + SS - DD),
            SS + DD - 4.0,
        ];
        let gamma = [
            (16.0 * (SS + DD) - 64.0 - 64.0 * aa) * aa - 4.0 * SS * DD,
            (16.0 + 4.0 * (SS - DD)) * aa + SS * (4.0 + DD - SS),
        ];
        Self {
            S,
            D,
            a,
            beta,
            gamma,
        }
    }

    /// 64·144V² along the line u = k − w, as a polynomial in w.
    fn along(&self, k: f64) -> Quartic {
        let Self { D, beta, gamma, .. } = *self;
        let (DD, kk) = (D * D, k * k);
        Quartic::new([
            (beta[0] - DD * kk) * kk + gamma[0],
            (4.0 * DD * kk - 2.0 * beta[0]) * k,
            (beta[1] - 6.0 * DD) * kk + beta[0] + gamma[1],
            (4.0 * DD - 2.0 * beta[1]) * k,
            -4.0,
        ])
    }

    /// The interval of u ≥ 0 in which the volume is real, for 0 < w < 2a − D.
    fn valid(&self, w: f64) -> (f64, f64) {
        let Self { S, D, a, .. } = *self;
        let W = w * w;
        let beta = self.beta[0] + self.beta[1] * W;
        let gamma = self.gamma[0] + (self.gamma[1] - S * S * W) * W;
        let faces = ((S + D).powi(2) - 4.0) * ((S - D).powi(2) - 4.0);
        let discriminant = faces * ((2.0 * a - D).powi(2) - W) * ((2.0 * a + D).powi(2) - W);
        // This form of the roots has no cancellation as D tends to 0.
        let q = (beta + discriminant.max(0.0).sqrt().copysign(beta)) / 2.0;
        let [x, y] = [q / (D * D), -gamma / q].map(|U| U.max(0.0).sqrt());
        (x.min(y), x.max(y))
    }

    /// The area of the tetrahedra with w > 0 and no edge over 1.
    fn area(&self, rule: &Rule) -> f64 {
        let Self { S, D, a, gamma, .. } = *self;
        // No edge is over 1 if |u + w| ≤ narrow and |u − w| ≤ wide.
        let (narrow, wide) = (4.0 - S - D, 4.0 - S + D);
        let last = (2.0 * a - D).min(4.0 - S);
        let mut cuts = Vec::with_capacity(16);
        cuts.extend([narrow, D]);
        // Where an end of the valid interval passes u = 0, and where it meets a side of the box.
        let root = (gamma[1].powi(2) + 4.0 * S * S * gamma[0]).sqrt();
        cuts.extend([-root, root].map(|root| ((gamma[1] + root) / (2.0 * S * S)).sqrt()));
        for (k, from, to) in [
            (narrow, 0.0, last),
            (-narrow, 0.0, D.min(last)),
            (wide, D, last),
        ] {
            if from < to {
                cuts.extend(self.along(k).roots_between(from, to, 1e-7));
            }
        }
        let length = |w: f64| {
            let (low, high) = self.valid(w);
            let overlap = |from: f64, to: f64| (high.min(to) - low.max(from)).max(0.0);
            overlap(0.0, narrow - w) + overlap(w - narrow, (wide - w).min(narrow + w))
        };
        pieces(0.0, last, cuts)
            .map(|(from, to)| rule.integrate(from, to, length))
            .sum()
    }
}
