//! The data of the explorer's figures: all of it if it is exact, and a bounded part with estimates.

use super::{members::Members, region};
use crate::csv::counts_csv;
use crate::keys::APPROX;
use crate::{Depth, Spec, Store, Urgency, Want};
use tetra_core::Ranges;
use tetra_core::count::{Quantity, Request};

/// The most lines that hold no count from the store. Any range of totals has no more than this.
const MOST_UNCOUNTED: u64 = 100_000;
/// So few perimeters or diameters are all kept, and the step is taken along the other axis.
const FEW: u64 = 200;

/// The CSV of a figure that shows `quantities` throughout `request`.
pub fn of(spec: &Spec, store: &Store, request: Request, quantities: &[Quantity]) -> String {
    if !spec.get(APPROX) {
        return counts_csv(&request, store);
    }
    let lookup = spec.lookup(store);
    let (request, steps) = match request {
        Request::Cells { n, d } if lookup.mode.estimates && !fits(store, &n, &d, quantities) => {
            let (steps, [n, d]) = sampled([n, d]);
            (Request::Cells { n, d }, Some(steps))
        }
        request => (request, None),
    };
    lookup.csv(&request, quantities, steps)
}

fn cells(n: &Ranges, d: &Ranges) -> u64 {
    region::cells(&Members::new(n), &Members::new(d))
}

/// Whether every one of these cells can have a line.
pub fn fits(store: &Store, n: &Ranges, d: &Ranges, quantities: &[Quantity]) -> bool {
    let request = Request::Cells {
        n: n.clone(),
        d: d.clone(),
    };
    let sources = store.sources(&[Want::new(request, Depth::of(quantities), Urgency::Offered)]);
    cells(n, d) <= MOST_UNCOUNTED + sources.iter().map(|source| source.1).sum::<u64>()
}

/// Steps through the perimeters and diameters that leave few enough cells, and what they leave.
/// A step has no factor 2 or 3, so that it meets every residue class on which counts depend.
fn sampled(all: [Ranges; 2]) -> ([u64; 2], [Ranges; 2]) {
    let is_stepped = all.each_ref().map(|sizes| sizes.len() > FEW);
    let excess = cells(&all[0], &all[1]) as f64 / MOST_UNCOUNTED as f64;
    let is_both = is_stepped == [true; 2];
    let mut step = if is_both { excess.sqrt() } else { excess } as u64;
    loop {
        if matches!(step % 6, 1 | 5) {
            let steps = is_stepped.map(|is_stepped| if is_stepped { step } else { 1 });
            let kept = [0, 1].map(|i| Ranges::from_iter(all[i].iter().step_by(steps[i] as usize)));
            if cells(&kept[0], &kept[1]) <= MOST_UNCOUNTED {
                return (steps, kept);
            }
        }
        step += 1;
    }
}
