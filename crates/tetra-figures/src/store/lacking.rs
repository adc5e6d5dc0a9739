//! What a store lacks of a want.

use super::{Store, Want};
use tetra_core::Ranges;
use tetra_core::analysis::By;
use tetra_core::count::{Key, Quantity, Request, possible_diameters, possible_perimeters};

/// The members of `all` that are in `wanted`, keeping the steps of `all` where possible.
fn subset(all: &Ranges, wanted: impl IntoIterator<Item = u64>) -> Ranges {
    let wanted: Ranges = wanted.into_iter().collect();
    let hull = all.within(wanted.min(), wanted.max());
    if hull.len() == wanted.len() {
        hull
    } else {
        wanted
    }
}

impl Store {
    /// A request that covers whatever of a valid `want` the store lacks, if it lacks anything.
    pub fn lacking(&self, want: &Want) -> Option<Request> {
        let quantity = want.depth.witness();
        let lacks = |key| self.get(key, quantity).is_none();
        // A page that has just opened holds none, and may be asked for every total.
        let totals = |by: By, sizes: &Ranges| match self.totals(by, quantity).next() {
            None => sizes.clone(),
            Some(_) => subset(sizes, sizes.iter().filter(|&size| lacks(by.total(size)))),
        };
        let request = match &want.request {
            Request::Perimeters(n) => Request::Perimeters(totals(By::Perimeter, n)),
            Request::Diameters(d) => Request::Diameters(totals(By::Diameter, d)),
            Request::Thin { k, d } => {
                let gap = |k: u64, d: u64| lacks(Key::Cell { n: 3 * d + k, d });
                let d = subset(d, d.iter().filter(|&d| k.iter().any(|k| gap(k, d))));
                let k = subset(k, k.iter().filter(|&k| d.iter().any(|d| gap(k, d))));
                Request::Thin { k, d }
            }
            Request::Cells { n, d } => self.missing_cells(n, d, quantity),
        };
        let lacks_any = request.keys().next().is_some();
        lacks_any.then_some(request)
    }

    /// This visits each row and each column of the request once, and each cell that is held. It
    /// never visits the missing cells, of which there may be millions.
    fn missing_cells(&self, n: &Ranges, d: &Ranges, quantity: Quantity) -> Request {
        let perimeters: Vec<u64> = n.within(1, d.max().saturating_mul(6)).iter().collect();
        // How many more gaps start than end at each of the perimeters.
        let mut opened = vec![0_i64; perimeters.len() + 1];
        let mut diameters = Vec::new();
        let (low, high) = (
            *possible_diameters(n.min()).start(),
            *possible_diameters(n.max()).end(),
        );
        for d in d.within(low, high).iter() {
            let (first, last) = possible_perimeters(d).into_inner();
            let mut at = perimeters.partition_point(|&n| n < first);
            let end = perimeters.partition_point(|&n| n <= last);
            if at == end {
                continue;
            }
            let mut has_gap = false;
            let mut gap = |from: usize, to: usize| {
                if from < to {
                    opened[from] += 1;
                    opened[to] -= 1;
                    has_gap = true;
                }
            };
            for (n, _) in self.column(d, perimeters[at], perimeters[end - 1], quantity) {
                let from = at;
                if perimeters[at] < n {
                    at += perimeters[at..end].partition_point(|&other| other < n);
                }
                gap(from, at);
                at += usize::from(perimeters[at] == n);
            }
            gap(at, end);
            diameters.extend(has_gap.then_some(d));
        }
        let mut open = 0;
        let missing = perimeters.iter().zip(opened).filter_map(|(&n, opened)| {
            open += opened;
            (open > 0).then_some(n)
        });
        Request::Cells {
            n: subset(n, missing),
            d: subset(d, diameters),
        }
    }
}
