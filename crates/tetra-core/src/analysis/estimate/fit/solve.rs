//! Linear least squares in which each equation has a few unknowns that lie close together.

use crate::{Error, Result};

/// The normal equations, of which only a band on and above the diagonal is kept.
pub struct LeastSquares {
    /// `rows[i][j]` is the entry (i, i + j).
    rows: Vec<Vec<f64>>,
    right: Vec<f64>,
}

impl LeastSquares {
    /// For `len` unknowns, of which no equation has two that are more than `reach` apart.
    pub fn new(len: usize, reach: usize) -> Self {
        let row = |i| vec![0.0; (reach + 1).min(len - i)];
        let (rows, right) = ((0..len).map(row).collect(), vec![0.0; len]);
        Self { rows, right }
    }

    /// Adds the equation Σ weight·x\[index\] = `value` ± `noise`. The indices must rise.
    pub fn add(&mut self, terms: &[(usize, f64)], value: f64, noise: f64) {
        for (at, &(i, weight)) in terms.iter().enumerate() {
            let weight = weight / (noise * noise);
            self.right[i] += weight * value;
            for &(j, other) in &terms[at..] {
                self.rows[i][j - i] += weight * other;
            }
        }
    }

    /// The best unknowns. The matrix is positive definite, so elimination needs no pivoting.
    pub fn solve(self) -> Result<Vec<f64>> {
        let (mut rows, mut right) = (self.rows, self.right);
        for i in 0..rows.len() {
            let (done, rest) = rows.split_at_mut(i + 1);
            let pivot = &done[i];
            if pivot[0].is_nan() || pivot[0] <= 0.0 {
                return Err(Error::Invalid("too few counts to fit the estimates".into()));
            }
            for (j, row) in (1..pivot.len()).zip(rest) {
                let factor = pivot[j] / pivot[0];
                right[i + j] -= factor * right[i];
                for (entry, above) in row.iter_mut().zip(&pivot[j..]) {
                    *entry -= factor * above;
                }
            }
        }
        for (i, row) in rows.iter().enumerate().rev() {
            let known: f64 = (1..row.len()).map(|j| row[j] * right[i + j]).sum();
            right[i] = (right[i] - known) / row[0];
        }
        Ok(right)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_recovers_seeded_unknowns() {
        let mut rng = fastrand::Rng::with_seed(1);
        let truth: Vec<_> = (0..40).map(|_| rng.f64()).collect();
        let mut squares = LeastSquares::new(40, 5);
        for _ in 0..400 {
            let first = rng.usize(..35);
            let terms = [0, 2, 5].map(|step| (first + step, rng.f64() - 0.5));
            let value = terms.iter().map(|&(i, weight)| weight * truth[i]).sum();
            squares.add(&terms, value, 0.1 + rng.f64());
        }
        for (found, truth) in squares.solve().unwrap().iter().zip(truth) {
            assert!((found - truth).abs() < 1e-10);
        }
    }

    #[test]
    fn it_weighs_by_noise_and_refuses_an_unknown_without_equations() {
        let mean = |len| {
            let mut squares = LeastSquares::new(len, 1);
            squares.add(&[(0, 1.0)], 0.0, 1.0);
            squares.add(&[(0, 1.0)], 5.0, 0.5);
            squares.solve()
        };
        assert_eq!(mean(1), Ok(vec![4.0]));
        assert!(mean(2).is_err());
    }
}
