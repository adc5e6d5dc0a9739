//! The counts that a caller's own view is drawn from.

use super::{Depth, Urgency, Want};
use tetra_core::count::{self, Quantity, Request};

/// Counts that a [`View`](crate::View) is drawn from: the simplest kind of [`Want`].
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

impl From<Need> for Want {
    fn from(need: Need) -> Self {
        let depth = if need.fixes { Depth::All } else { Depth::T };
        let urgency = match need.optional {
            true => Urgency::Spare,
            false => Urgency::Required,
        };
        Self::new(need.request, depth, urgency)
    }
}

impl Need {
    /// The nearest need to `want`.
    pub(crate) fn of(want: Want) -> Self {
        Self {
            request: want.request,
            fixes: want.depth != Depth::T,
            optional: want.urgency == Urgency::Spare,
        }
    }
}
