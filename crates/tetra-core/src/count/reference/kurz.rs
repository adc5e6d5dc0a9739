//! Kurz's orderly loop: O(d⁴) time and O(d) memory for a column. It is the baseline for speed.
//!
//! A representative has A = d, and B at least C, b and c. For each such pair of faces on A, the
//! sixth edge runs strictly between the distances of the tips folded flat and opened flat, so the
//! pair adds one run of perimeters to a difference array. The canonical test is made only where
//! edges tie, and then once for each run of a on which its answer cannot change.

use std::cmp::Ordering;

use super::orbit_counts;
use crate::count::search::closes;
use crate::count::{Cell, Counts, Tally};
use crate::geometry::{Edges, Perm};

/// A distance this near an integer is settled exactly. Each coordinate is within 4d · 2⁻⁵³ of the
/// truth, so a distance is within 32d · 2⁻⁵³, which is below 10⁻⁹ for every diameter allowed.
const NEAR_TIE: f64 = 1e-8;

/// The tip of a face on the edge from (0, 0) to (d, 0), at distances `left` and `right` from those.
fn tip(d: i64, left: i64, right: i64) -> (f64, f64) {
    let (sum, gap) = (left + right, left - right);
    let heron = ((sum + d) * (sum - d)) as f64 * ((d + gap) * (d - gap)) as f64;
    let base = 2.0 * d as f64;
    ((d * d + sum * gap) as f64 / base, heron.sqrt() / base)
}

/// The integer just below √`square`, where an integer too near to call goes by `is_below`.
#[inline]
fn integer_below(square: f64, is_below: impl Fn(i64) -> bool) -> i64 {
    let shifted = square.sqrt() + NEAR_TIE;
    let floor = shifted as i64;
    if shifted - floor as f64 > 2.0 * NEAR_TIE || is_below(floor) {
        floor
    } else {
        floor - 1
    }
}

/// The orbits with one stabiliser, which all add the same to the fix counts.
struct Family {
    /// A bit for each relabelling in the stabiliser.
    stabiliser: u32,
    each: Counts,
    /// Differences of their number, along the perimeter.
    steps: Vec<i64>,
}

/// The representatives found, as runs of perimeters.
struct Runs {
    /// The first family is the orbits with no symmetry.
    families: Vec<Family>,
    /// For each relabelling, where every edge comes from. The four that keep A in place are first.
    relabellings: [[u64; 6]; 24],
}

impl Runs {
    fn new(d: i64) -> Self {
        let mut relabellings =
            Perm::ALL.map(|sigma| Edges([0, 1, 2, 3, 4, 5]).relabel(sigma).lengths());
        relabellings.sort_unstable();
        let each = Counts {
            fix_id: 24,
            ..Counts::default()
        };
        Self {
            families: vec![Family {
                stabiliser: 1,
                each,
                steps: vec![0; 6 * d as usize + 2],
            }],
            relabellings,
        }
    }

    /// Which of the first `rivals` relabellings fix `lengths`, or none if one makes it lex-greater.
    fn stabiliser(&self, lengths: [i64; 6], rivals: usize) -> Option<u32> {
        (1..rivals).try_fold(1, |bits, i| {
            match self.relabellings[i]
                .iter()
                .map(|&source| lengths[source as usize])
                .cmp(lengths)
            {
                Ordering::Greater => None,
                Ordering::Equal => Some(bits | 1 << i),
                Ordering::Less => Some(bits),
            }
        })
    }

    /// Adds the a from `first` to `last` where edges tie. Unless a second edge equals d, the only
    /// rivals keep A and a in place, so their verdict is the same for every a.
    #[inline(never)]
    fn add_tied(&mut self, [d, B, b, C, c]: [i64; 5], first: i64, last: i64) {
        let others = if B == d { [d, b, C, c] } else { [d; 4] };
        let mut a = first;
        while a <= last {
            let cuts = others.into_iter().filter(|&length| length >= a);
            let end = cuts.map(|length| (length - 1).max(a)).fold(last, i64::min);
            let lengths = [d, a, B, b, C, c];
            if let Some(stabiliser) =
                self.stabiliser(lengths, if B == d || a == d { 24 } else { 4 })
            {
                let known = self
                    .families
                    .iter()
                    .position(|family| family.stabiliser == stabiliser);
                let index = known.unwrap_or_else(|| {
                    let each = orbit_counts(Edges(lengths.map(|length| length as u64)));
                    self.families.push(Family {
                        stabiliser,
                        each,
                        steps: vec![0; 6 * d as usize + 2],
                    });
                    self.families.len() - 1
                });
                let (steps, base) = (&mut self.families[index].steps, d + B + b + C + c);
                steps[(base + a) as usize] += 1;
                steps[(base + end + 1) as usize] -= 1;
            }
            a = end + 1;
        }
    }
}

/// Adds the representatives with this B to the `tallies` of `cells`, which share their diameter
/// and come in order of perimeter.
pub fn add_faces(cells: &[Cell], B: i64, tallies: &mut [Tally]) {
    let Some(&Cell { n: longest, d }) = cells.last() else {
        return;
    };
    let mut runs = Runs::new(d);
    let first_tips: Vec<_> = (d + 1 - B..=B).map(|C| (C, tip(d, B, C))).collect();
    for b in d + 1 - B..=B {
        let second_tips: Vec<_> = (d + 1 - b..=B).map(|c| (c, tip(d, c, b))).collect();
        for &(C, (x1, y1)) in &first_tips {
            let always_tied = B == d || B == C || B == b;
            let fitting = (longest - (2 * d + 1 + B + C)).clamp(0, second_tips.len() as i64);
            for &(c, (x2, y2)) in &second_tips[..fitting as usize] {
                let closes = |a| a > 0 && closes([d, a, B, b, C, c]);
                let across = (x1 - x2) * (x1 - x2);
                let first = integer_below(across + (y1 - y2) * (y1 - y2), |a| !closes(a)) + 1;
                let far = across + (y1 + y2) * (y1 + y2);
                let last = if far > (d * d + 1) as f64 {
                    d
                } else {
                    integer_below(far, closes)
                };
                if first > last {
                    continue;
                }
                if always_tied || B == c || (C == c && last == d) {
                    runs.add_tied([d, B, b, C, c], first, last);
                    continue;
                }
                // With a = d as well, swapping A with a and C with c is the only rival labelling.
                let (steps, base) = (&mut runs.families[0].steps, d + B + b + C + c);
                steps[(base + first) as usize] += 1;
                steps[(base + last + i64::from(last < d || C > c)) as usize] -= 1;
            }
        }
    }

    for Family {
        each, mut steps, ..
    } in runs.families
    {
        for n in 1..steps.len() {
            steps[n] += steps[n - 1];
        }
        for (cell, tally) in cells.iter().zip(&mut *tallies) {
            let orbits = steps[cell.n as usize] as u128;
            *tally += Counts::from_array(each.to_array().map(|count| count * orbits)).into();
        }
    }
}
