//! What is left to count of some wants, and what that costs.

use tetra_core::Ranges;
use tetra_core::count::{self, Job, Method, Request};

use crate::{Depth, Need, Store, Urgency, Want};

/// The cheap fix counts may take this many times the cost of other spare counts, which lets a
/// whole curve be exact at the resolution of the screen.
const SYMMETRIC_ALLOWANCE: f64 = 10.0;
/// The cost of many totals is judged from about this many.
const COSTED: u64 = 500;

/// Requests that can be counted as one job.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Batch {
    /// What to count, in order.
    pub requests: Vec<Request>,
    /// Whether fix(id) is left out.
    pub symmetric: bool,
    /// The estimated work, in the units of [`Job::cost`].
    pub cost: f64,
}

impl Batch {
    /// All of `request`, to this depth. It fails if that is past the limits.
    pub fn new(request: Request, depth: Depth) -> tetra_core::Result<Self> {
        let symmetric = depth == Depth::Symmetric;
        request.validate()?;
        let sample = sample_of(&request);
        let (costed, weight) = sample.as_ref().map_or((&request, 1.0), |it| (&it.0, it.1));
        let cost = match symmetric {
            true => costed.keys().map(count::symmetric_cost).sum(),
            false => Job::new(costed.clone(), Method::Fast)?.cost(),
        };
        Ok(Self {
            requests: vec![request],
            symmetric,
            cost: weight * cost,
        })
    }

    /// What `store` lacks of `want`, if anything. It fails if that is past the limits.
    pub fn lacking(store: &Store, want: &Want) -> tetra_core::Result<Option<Self>> {
        want.request.validate()?;
        let rest = store.lacking(want);
        rest.map(|rest| Self::new(rest, want.depth)).transpose()
    }

    /// The next job for those of `wants` that have this `urgency`. Only a want that is required
    /// fails for being past the limits; any other is passed over, as is a slow spare one.
    pub fn next(
        store: &Store,
        wants: &[Want],
        urgency: Urgency,
    ) -> tetra_core::Result<Option<Self>> {
        let mut all: Option<Self> = None;
        for want in wants.iter().filter(|want| want.urgency == urgency) {
            let batch = match Self::lacking(store, want) {
                Err(error) if urgency == Urgency::Required => return Err(error),
                Ok(Some(batch)) if urgency != Urgency::Spare || batch.is_quick() => batch,
                _ => continue,
            };
            match &mut all {
                Some(all) => all.join(batch),
                None => all = Some(batch),
            }
        }
        Ok(all)
    }

    fn is_quick(&self) -> bool {
        let allowance = match self.symmetric {
            true => SYMMETRIC_ALLOWANCE,
            false => 1.0,
        };
        self.cost <= allowance * Need::QUICK
    }

    /// Adds `other` to this job, unless it is of the other kind or is here already.
    pub fn join(&mut self, other: Self) {
        let is_new = |request| !self.requests.contains(request);
        if other.symmetric == self.symmetric && other.requests.iter().any(is_new) {
            self.requests.extend(other.requests);
            self.cost += other.cost;
        }
    }
}

/// For very many totals, some that are evenly spread, and how many each stands for. To cost them
/// all would hold up the page.
fn sample_of(request: &Request) -> Option<(Request, f64)> {
    let (sizes, make): (_, fn(Ranges) -> Request) = match request {
        Request::Perimeters(n) => (n, Request::Perimeters),
        Request::Diameters(d) => (d, Request::Diameters),
        _ => return None,
    };
    let step = Some((sizes.len() / COSTED) as usize).filter(|&step| step > 1)?;
    let some: Ranges = sizes.iter().skip(step / 2).step_by(step).collect();
    let weight = sizes.len() as f64 / some.len() as f64;
    Some((make(some), weight))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_of_many_totals_gives_nearly_their_cost() {
        for sizes in ["1..999", "1..1499", "3001..9999,10001..12000", "7..20000:7"] {
            for make in [Request::Perimeters, Request::Diameters] {
                let request = make(sizes.parse().unwrap());
                let all = Job::new(request.clone(), Method::Fast).unwrap().cost();
                let symmetric = request.keys().map(count::symmetric_cost).sum::<f64>();
                for (depth, cost) in [(Depth::All, all), (Depth::Symmetric, symmetric)] {
                    let found = Batch::new(request.clone(), depth).unwrap().cost;
                    assert!((found / cost - 1.0).abs() < 0.01, "{request:?}, {depth:?}");
                }
            }
        }
    }
}
