//! One number for each key of a part, stored as the errors of a prediction.
//!
//! The counts are a smooth function of (n, d) plus lattice noise of about the square root of
//! their size. A product of finite differences removes the smooth part. Which product leaves
//! least depends on the region, so several are followed at once, and each number is coded by the
//! one whose recent errors are smallest. The reader keeps the same scores and so needs no hints.
//!
//! All arithmetic wraps, so any numbers at all come back exactly. Changing anything here changes
//! the format, and needs a new version.

use crate::part::Line;
use crate::rice::{Reader, Writer};

/// Each predictor is a product of backward differences, whose steps are (lines, places).
/// In a band of cells that is (n, d).
const PREDICTORS: [&[(usize, usize)]; 9] = [
    // The rare symmetries, which mostly fix nothing.
    &[],
    // The stable region, where a cell depends on 6d − n alone.
    &[(6, 1)],
    // Thin cells, which grow linearly along n − 3d.
    &[(3, 1), (3, 1)],
    // The bulk of the map, for the counts of degree 4 and of degree 2.
    &[(2, 0), (3, 1), (5, 1)],
    &[(3, 1), (6, 2)],
    &[(5, 1), (6, 2)],
    // A line with no others before it.
    &[(0, 2)],
    &[(0, 1), (0, 1), (0, 1)],
    &[(0, 2), (0, 2), (0, 2), (0, 2)],
];
/// The zeros above and to the left of the grid, which no predictor reaches past.
const MARGIN: usize = 12;
/// A score is 2 to this power times a moving average of the errors.
const MEMORY: u32 = 3;

/// Appends `values`, one for each key of `lines`.
pub fn write(lines: &[Line], values: &[u64], writer: &mut Writer) {
    let mut values = values.iter();
    walk(lines, |guess, k| {
        let value = *values.next()? as i64;
        writer.put(value.wrapping_sub(guess), k);
        Some(value)
    });
}

/// Reads one value for each key of `lines`, or `None` if the stream ends first.
pub fn read(lines: &[Line], reader: &mut Reader) -> Option<Vec<u64>> {
    walk(lines, |guess, k| Some(guess.wrapping_add(reader.take(k)?)))
}

/// Visits the keys in order. `settle` gets a guess and a Rice parameter, and gives the true value.
fn walk(lines: &[Line], mut settle: impl FnMut(i64, u32) -> Option<i64>) -> Option<Vec<u64>> {
    let ends = lines.iter().map(|line| line.start + line.keys.len());
    let width = MARGIN + ends.max()?;
    let mut grid = vec![0_i64; (MARGIN + lines.len()) * width];
    let stencils = PREDICTORS.map(|steps| stencil(steps, width));
    let mut values = Vec::new();
    // A line begins as the one before it began, not as it ended.
    let mut opening = [0_u64; PREDICTORS.len()];
    for (i, line) in lines.iter().enumerate() {
        let first = (MARGIN + i) * width + MARGIN + line.start;
        let mut scores = opening;
        for at in first..first + line.keys.len() {
            let guesses = guesses(&stencils, &grid, at);
            let best = (0..scores.len()).min_by_key(|&p| scores[p])?;
            let k = ((scores[best] >> MEMORY) + 1).ilog2() + u32::from(scores[best] >> MEMORY > 1);
            let value = settle(guesses[best], k)?;
            for (score, guess) in scores.iter_mut().zip(guesses) {
                *score = *score - (*score >> MEMORY) + value.abs_diff(guess).min(1 << 56);
            }
            if at == first {
                opening = scores;
            }
            grid[at] = value;
            values.push(value as u64);
        }
    }
    Some(values)
}

/// What each predictor expects `at` a place. A browser optimises a function only between calls, so
/// this one must stay apart from the long loop.
#[inline(never)]
fn guesses<const N: usize>(stencils: &[Vec<(usize, i64)>; N], grid: &[i64], at: usize) -> [i64; N] {
    stencils.each_ref().map(|stencil| {
        let terms = stencil.iter();
        let terms = terms.map(|&(back, weight)| grid[at - back].wrapping_mul(weight));
        terms.fold(0, i64::wrapping_add)
    })
}

/// The guess that makes a product of differences vanish: (distance back in the grid, weight).
fn stencil(steps: &[(usize, usize)], width: usize) -> Vec<(usize, i64)> {
    let mut terms = vec![(0, -1)];
    for (lines, places) in steps {
        for (back, weight) in terms.clone() {
            let back = back + lines * width + places;
            match terms.iter_mut().find(|term| term.0 == back) {
                Some(term) => term.1 -= weight,
                None => terms.push((back, -weight)),
            }
        }
    }
    terms.split_off(1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Part;

    #[test]
    fn a_stencil_extends_a_polynomial() {
        assert_eq!(stencil(&[(0, 1); 3], 100), [(1, 3), (2, -3), (3, 1)]);
    }

    #[test]
    fn numbers_with_no_pattern_come_back_too() {
        let mut random = fastrand::Rng::with_seed(2);
        let lines = Part::ALL[0].lines();
        let keys = lines.iter().flat_map(|line| &line.keys);
        let values: Vec<_> = keys.map(|_| random.u64(..) >> random.u32(..64)).collect();
        let mut writer = Writer::default();
        write(&lines, &values, &mut writer);
        let bytes = writer.finish();
        assert_eq!(read(&lines, &mut Reader::new(&bytes)), Some(values));
        assert_eq!(
            read(&lines, &mut Reader::new(&bytes[..bytes.len() - 1])),
            None
        );
    }
}
