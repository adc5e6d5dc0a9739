//! The limit shapes of a column and of a row, by quadrature.
//!
//! For large sizes t(n, d) ≈ d⁴·[`column`](column())(n/d) = n⁴·[`row`](row())(d/n).
//!
//! ```
//! use tetra_core::analysis::shape;
//!
//! let estimate = 1000_f64.powi(4) * shape::column(4.5);
//! assert!((estimate / 22_072_986_511.0 - 1.0).abs() < 1e-3); // the cell (4500, 1000)
//! ```

use std::f64::consts::SQRT_2;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::constants::Constants;
use super::section::Section;
use super::stable::SLOPE;
use super::{Approx, By, stored};

/// 2 + 2√2: n/d for a flat square with its diagonals, where [`corner`] finds the corner.
pub const SQUARE: f64 = 2.0 + 2.0 * SQRT_2;

/// The stored shape has this many steps for each unit of n/d.
const STEPS: f64 = 24.0;

/// The names in the stored table of the shape, and of the tops of a row and a column.
const HEIGHTS: &str = "column_shape";
const TOPS: [&str; 2] = ["row_tops", "column_tops"];

/// The heights that [`column`](column()) interpolates, and the tops behind [`Summit::quick`].
pub(super) fn quick_values() -> Vec<(&'static str, Vec<f64>)> {
    let section = Section::new(6, 5);
    let last = ((SLOPE - 3.0) * STEPS) as u32 + 2;
    let heights: Vec<_> = (0..=last)
        .map(|i| section.at(3.0 + f64::from(i) / STEPS))
        .collect();
    let [row, column] = By::ALL.map(|by| (TOPS[by as usize], tops(by, &heights).concat()));
    vec![row, column, (HEIGHTS, heights)]
}

fn stored_heights() -> &'static [f64] {
    static TABLE: OnceLock<Vec<f64>> = OnceLock::new();
    TABLE.get_or_init(|| stored::values(HEIGHTS).collect())
}

/// The limit of t(n, d)/d⁴ as n/d tends to `r`, to 10⁻⁴ of its peak: enough to draw. It is zero
/// outside 3 < r < 6. It interpolates a stored table, and starts no threads.
pub fn column(r: f64) -> f64 {
    column_from(stored_heights(), r)
}

fn column_from(table: &[f64], r: f64) -> f64 {
    if !(3.0..6.0).contains(&r) {
        return 0.0;
    } else if r >= SLOPE {
        return (6.0 - r).powi(4) / 96.0;
    }
    let x = (r - 3.0) * STEPS;
    let first = (x as usize).saturating_sub(1);
    interpolate(&table[first..first + 4], x - first as f64).max(0.0)
}

/// The limit of t(n, d)/n⁴ as d/n tends to `x`. It is zero outside 1/6 < x < 1/3.
pub fn row(x: f64) -> f64 {
    x.powi(4) * column(1.0 / x)
}

/// The limits that follow from the top of a shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summit {
    /// The limit of d\*(n)/n for rows, or of n\*(d)/d for columns.
    pub at: Approx,
    /// The limit of D = size⁴/μ.
    pub d: Approx,
    /// The limit of ρ/size, which is D/C.
    pub rho: Approx,
}

impl Summit {
    /// The same as [`fine`](Self::fine), at once, from its stored results.
    pub fn quick(by: By) -> Self {
        let tops: [f64; 6] = stored::array(TOPS[by as usize]);
        Self::among(by, tops.as_chunks().0)
    }

    /// To about 6 digits, in a few seconds, on the current rayon pool.
    pub fn fine(by: By) -> Self {
        Self::among(by, &tops(by, stored_heights()))
    }

    /// The last of the tops. The error does not fall steadily, so it is taken to be twice the
    /// greater distance from the two before.
    fn among(by: By, tops: &[[f64; 2]]) -> Self {
        let [at, d] = [0, 1].map(|i| {
            let value = tops[tops.len() - 1][i];
            let errors = tops.iter().map(|top| 2.0 * (top[i] - value).abs());
            let error = errors.fold(0.0, f64::max);
            Approx { value, error }
        });
        let c = Constants::quick().get(by);
        let value = d.value / c.value;
        let error = value * (d.error / d.value + c.error / c.value);
        let rho = Approx { value, error };
        Self { at, d, rho }
    }
}

/// The [`top`] by three rules, each finer than the last.
fn tops(by: By, table: &[f64]) -> Vec<[f64; 2]> {
    let levels = [(32, 8, 0.03), (40, 10, 0.025), (56, 10, 0.02)];
    let top = |&level: &_| top(by, table, level);
    levels.par_iter().map(top).collect()
}

/// The place of the top and 1 over its height, from a quartic through five points near it. A
/// level is the nodes of the [`Section`] and the distance in n/d between the points. The rough
/// shape in `table` says where to look.
fn top(by: By, table: &[f64], (outer, inner, step): (usize, usize, f64)) -> [f64; 2] {
    let scale = |r: f64| by.pick(r.powi(-4), 1.0);
    let first = maximise(3.0, 6.0, |r| scale(r) * column_from(table, r)) - 2.0 * step;
    let section = Section::new(outer, inner);
    let heights = [0.0, 1.0, 2.0, 3.0, 4.0]
        .map(|i| first + i * step)
        .map(|r| scale(r) * section.at(r));
    let x = maximise(1.0, 3.0, |x| interpolate(&heights, x));
    let r = first + x * step;
    [by.pick(1.0 / r, r), 1.0 / interpolate(&heights, x)]
}

/// The n/d at which the derivative of the shapes turns most sharply; in a row, d/n is 1 over it.
/// It is where the fourth difference of [`column`](column()) is largest, on a grid over the whole
/// shape and then on a finer one. It takes a few seconds, on the current rayon pool.
pub fn corner() -> Approx {
    let sharpest = |section: Section, first: f64, step: f64, points: u32| {
        let r = |i: u32| first + f64::from(i) * step;
        let height = |i| section.at(r(i));
        let heights: Vec<_> = (0..points).into_par_iter().map(height).collect();
        let turns = heights
            .windows(5)
            .map(|h| (h[0] + h[4] - 4.0 * (h[1] + h[3]) + 6.0 * h[2]).abs());
        let sharpest = (2..).zip(turns).max_by(|a, b| a.1.total_cmp(&b.1));
        sharpest.map_or(first, |(i, _)| r(i))
    };
    let rough = sharpest(Section::new(12, 6), 3.05, 0.025, 84);
    let step = 0.004;
    let value = sharpest(Section::new(32, 8), rough - 10.0 * step, step, 21);
    Approx { value, error: step }
}

/// The polynomial through (0, `values[0]`), (1, `values[1]`), …, at `x`.
fn interpolate(values: &[f64], x: f64) -> f64 {
    let basis = |i: usize| -> f64 {
        let others = (0..values.len()).filter(|&j| j != i);
        let factor = |j| (x - j as f64) / (i as f64 - j as f64);
        others.map(factor).product()
    };
    (0..values.len()).map(|i| values[i] * basis(i)).sum()
}

/// Where a function that rises and then falls is largest, by bisection on its slope.
fn maximise(mut low: f64, mut high: f64, f: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..40 {
        let middle = low.midpoint(high);
        if f(middle + 1e-4) > f(middle - 1e-4) {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}
