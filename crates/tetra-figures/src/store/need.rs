//! What a figure needs, and how much of it a store has.

use super::{Entry, Source, Store};
use crate::Spec;
use std::collections::HashSet;
use tetra_core::count::{self, Key, Quantity, Request, possible_diameters, possible_perimeters};
use tetra_core::{Ranges, Result};

/// Counts that a figure is drawn from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Need {
    /// Which cells, rows or columns.
    pub request: Request,
    /// Whether the five fix counts are needed, or t alone will do.
    pub fixes: bool,
    /// Whether the figure can do without: then it is counted only if that is quick.
    pub optional: bool,
}

impl Need {
    /// The greatest [cost](tetra_core::count::Job::cost) at which an optional need is counted.
    pub const QUICK: f64 = 3e8;

    /// Whatever it takes to know `quantity` throughout `request`.
    pub fn new(request: Request, quantity: Quantity) -> Self {
        Self {
            request,
            fixes: quantity != Quantity::T,
            optional: false,
        }
    }

    /// The count t throughout `request`.
    pub fn t(request: Request) -> Self {
        Self::new(request, Quantity::T)
    }

    /// All five fix counts throughout `request`.
    pub fn all(request: Request) -> Self {
        Self::new(request, Quantity::FixId)
    }

    /// The same, but one that the figure can do without.
    pub fn optional(self) -> Self {
        Self {
            optional: true,
            ..self
        }
    }

    /// False for an optional need that is slow to count, or past the limits.
    pub fn is_worth_counting(&self) -> bool {
        let job = || count::Job::new(self.request.clone(), count::Method::Fast);
        !self.optional || job().is_ok_and(|job| job.cost() <= Self::QUICK)
    }
}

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
    /// Calls `visit` with d, the possible perimeters of the request and the entries among them,
    /// for each diameter of a request for cells.
    fn each_column(&self, n: &Ranges, d: &Ranges, mut visit: impl FnMut(u64, &Ranges, &[Entry])) {
        let (low, high) = (
            *possible_diameters(n.min()).start(),
            *possible_diameters(n.max()).end(),
        );
        for d in d.within(low, high).iter() {
            let (first, last) = possible_perimeters(d).into_inner();
            let n = n.within(first, last);
            if !n.is_empty() {
                visit(d, &n, self.entries(d, n.min(), n.max()));
            }
        }
    }

    /// A request that covers whatever of `need` the store lacks, or `None` if it lacks nothing.
    pub fn missing(&self, need: &Need) -> Option<Request> {
        let lacks = |key| {
            if need.fixes {
                self.counts(key).is_none()
            } else {
                self.t(key).is_none()
            }
        };
        let request = match &need.request {
            Request::Perimeters(n) => {
                Request::Perimeters(subset(n, n.iter().filter(|&n| lacks(Key::Row { n }))))
            }
            Request::Diameters(d) => {
                Request::Diameters(subset(d, d.iter().filter(|&d| lacks(Key::Column { d }))))
            }
            Request::Thin { k, d } => {
                let gap = |k: u64, d: u64| lacks(Key::Cell { n: 3 * d + k, d });
                let d = subset(d, d.iter().filter(|&d| k.iter().any(|k| gap(k, d))));
                let k = subset(k, k.iter().filter(|&k| d.iter().any(|d| gap(k, d))));
                Request::Thin { k, d }
            }
            Request::Cells { n, d } => self.missing_cells(n, d, need.fixes),
        };
        let lacks_any = request.keys().next().is_some();
        lacks_any.then_some(request)
    }

    fn missing_cells(&self, n: &Ranges, d: &Ranges, fixes: bool) -> Request {
        let perimeters: Vec<u64> = n.within(1, d.max().saturating_mul(6)).iter().collect();
        let mut is_missing = vec![false; perimeters.len()];
        let mut diameters = Vec::new();
        let enough = |entry: &Entry| !fixes || entry.fixes != Entry::T_ONLY;
        self.each_column(n, d, |d, wanted, entries| {
            let mut held = entries
                .iter()
                .filter(|e| enough(e))
                .map(|e| 3 * d + u64::from(e.excess))
                .peekable();
            let start = perimeters.partition_point(|&n| n < wanted.min());
            let mut has_gap = false;
            for at in start..start + wanted.len() as usize {
                while held.next_if(|&n| n < perimeters[at]).is_some() {}
                if held.peek() != Some(&perimeters[at]) {
                    is_missing[at] = true;
                    has_gap = true;
                }
            }
            diameters.extend(has_gap.then_some(d));
        });
        let missing = perimeters
            .iter()
            .zip(is_missing)
            .filter(|pair| pair.1)
            .map(|pair| *pair.0);
        Request::Cells {
            n: subset(n, missing),
            d: subset(d, diameters),
        }
    }

    /// How many of the counts that `needs` ask for came from each source; none with zero.
    pub fn provenance(&self, needs: &[Need]) -> Vec<(Source, u64)> {
        let mut tally = Source::ALL.map(|source| (source, 0));
        for need in needs {
            match &need.request {
                Request::Cells { n, d } => self.each_column(n, d, |d, n, entries| {
                    let is_unbroken = n.len() == n.max() - n.min() + 1;
                    for entry in entries {
                        if is_unbroken || n.contains(3 * d + u64::from(entry.excess)) {
                            tally[entry.source as usize].1 += 1;
                        }
                    }
                }),
                request => {
                    for source in request.keys().filter_map(|key| self.source(key)) {
                        tally[source as usize].1 += 1;
                    }
                }
            }
        }
        tally.into_iter().filter(|pair| pair.1 > 0).collect()
    }

    /// Calls `supply` with each unmet need of `spec`, cut down to what is missing, until the
    /// store has all that it can get. `supply` may decline an optional need.
    pub fn fill<E>(
        &mut self,
        spec: &Spec,
        mut supply: impl FnMut(&mut Self, &Need) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        let mut asked = HashSet::new();
        loop {
            let mut needs = spec.needs(self);
            needs.retain(|need| asked.insert(need.clone()));
            if needs.is_empty() {
                return Ok(());
            }
            for need in needs {
                if let Some(request) = self.missing(&need) {
                    supply(self, &Need { request, ..need })?;
                }
            }
        }
    }

    /// Counts, here and now, whatever `spec` needs and the store lacks.
    pub fn count_missing(&mut self, spec: &Spec) -> Result<()> {
        self.fill(spec, |store, need| {
            if need.is_worth_counting() {
                for (key, counts) in count::count(&need.request)? {
                    store.insert(key, counts, Source::Live);
                }
            }
            Ok(())
        })
    }
}
