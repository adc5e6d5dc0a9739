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

/// Differences along the perimeter.
struct Runs {
    /// Of the number of orbits that are known to have no symmetry.
    plain: Vec<i64>,
    /// Of the number of orbits with A = a and C = c, and no further symmetry.
    half_turn: Vec<i64>,
    /// Of the fix counts of all the others.
    tied: Vec<Tally>,
}

/// The number of relabellings that fix `lengths`, or none if one of them is lex-greater.
/// `relabellings` lists, for each, where every edge comes from.
fn symmetries(lengths: [i64; 6], relabellings: &[[u64; 6]]) -> Option<u32> {
    relabellings.iter().try_fold(0, |fixing, sources| {
        match sources
            .iter()
            .map(|&source| lengths[source as usize])
            .cmp(lengths)
        {
            Ordering::Greater => None,
            Ordering::Equal => Some(fixing + 1),
            Ordering::Less => Some(fixing),
        }
    })
}

impl Runs {
    /// Adds the a from `first` to `last` where edges tie. `relabellings` has those that keep A in
    /// place first: they are the only rivals, and ignore a, unless another edge equals d.
    #[inline(never)]
    fn add_tied(
        &mut self,
        [d, B, b, C, c]: [i64; 5],
        first: i64,
        last: i64,
        relabellings: &[[u64; 6]],
    ) {
        let base = d + B + b + C + c;
        let others = if B == d { [d, b, C, c] } else { [d; 4] };
        let mut a = first;
        while a <= last {
            let cuts = others.into_iter().filter(|&length| length >= a);
            let end = cuts.map(|length| (length - 1).max(a)).fold(last, i64::min);
            let (lengths, from, to) = (
                [d, a, B, b, C, c],
                (base + a) as usize,
                (base + end + 1) as usize,
            );
            match symmetries(
                lengths,
                &relabellings[..if B == d || a == d { 24 } else { 4 }],
            ) {
                None => {}
                Some(1) => {
                    self.plain[from] += 1;
                    self.plain[to] -= 1;
                }
                Some(_) => {
                    let orbit =
                        Tally::from(orbit_counts(Edges(lengths.map(|length| length as u64))));
                    self.tied[from] += orbit;
                    self.tied[to] += Tally(orbit.0.map(|count| -count));
                }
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
    let size = 6 * d as usize + 2;
    let mut runs = Runs {
        plain: vec![0; size],
        half_turn: vec![0; size],
        tied: vec![Tally::default(); size],
    };
    let mut relabellings =
        Perm::ALL.map(|sigma| Edges([0, 1, 2, 3, 4, 5]).relabel(sigma).lengths());
    relabellings.sort_unstable();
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
                if always_tied || B == c {
                    runs.add_tied([d, B, b, C, c], first, last, &relabellings);
                    continue;
                }
                // With a = d as well, swapping A with a and C with c is the only rival labelling.
                let base = d + B + b + C + c;
                runs.plain[(base + first) as usize] += 1;
                runs.plain[(base + last + i64::from(last < d || C > c)) as usize] -= 1;
                if C == c && last == d {
                    runs.half_turn[(base + d) as usize] += 1;
                    runs.half_turn[(base + d + 1) as usize] -= 1;
                }
            }
        }
    }

    let (mut plain, mut half_turn, mut tied, mut next) = (0, 0, Tally::default(), 0);
    for (cell, tally) in cells.iter().zip(tallies) {
        for n in next..=cell.n as usize {
            plain += runs.plain[n];
            half_turn += runs.half_turn[n];
            tied += runs.tied[n];
        }
        next = cell.n as usize + 1;
        let (fix_id, fix_14_23) = ((24 * plain + 12 * half_turn) as u128, 4 * half_turn as u128);
        *tally += Counts {
            fix_id,
            fix_14_23,
            ..Counts::default()
        }
        .into();
        *tally += tied;
    }
}
