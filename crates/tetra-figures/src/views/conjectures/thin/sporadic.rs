//! The paper's sporadic tetrahedra: those of the cell (3d + 5, d) in which the edge opposite the
//! diameter is 2.

use tetra_core::Ranges;
use tetra_core::analysis::law::Law;

use super::super::claim::{Claim, Standing};
use super::curves::cell;
use super::laws;
use crate::Store;
use crate::plot::{Axis, Chart, DataPoint, Panel, Rule, Series};

/// The excess of their cell.
pub(super) const EXCESS: u64 = 5;

/// The other tetrahedra of that cell: ⌊d/2⌋ − 1 with the edge 1 and ⌈3d/2⌉ − 3 with the edge 3,
/// from d = 5 on.
fn regular(d: u64) -> u128 {
    match d {
        ..=2 => 0,
        3 | 4 => 2 * u128::from(d) - 5,
        _ => 2 * u128::from(d) - 4,
    }
}

pub(super) fn chart(store: &Store, x: Axis, diameters: &Ranges) -> Chart {
    let datum = |d| {
        let sporadic = store.t(cell(EXCESS, d))?.checked_sub(regular(d))?;
        Some(DataPoint::count(d, sporadic).of(cell(EXCESS, d)))
    };
    let mut panel = Panel::new(x, Axis::linear("sporadic tetrahedra").including(0.0))
        .series(Series::new("sporadic", diameters.iter().filter_map(datum)).unlisted());
    let from = Law::tabulated(EXCESS).map(|law| law.threshold());
    let rule = from.map(|d| Rule::vertical(d as f64, format!("$d$ = {d}")));
    panel.rules.extend(rule);
    Chart::new([panel])
}

pub(super) fn claim() -> Claim {
    let proved = "In the cell $3d + 5$, the tetrahedra whose edge opposite the diameter is 1 or 3 grow in step with $d$. Those \
                  where it is 2 are sporadic: their number is in the end constant.";
    let computed = "There are 20 of them for $d$ from 205 to 1110, and 19 ever after.";
    Standing::Proved
        .claim(proved)
        .then(Standing::Computed.claim(computed))
        .with(laws::links(Law::tabulated(EXCESS).ok().as_slice()))
}
