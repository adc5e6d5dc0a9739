//! What a figure would like to have counted, and how badly.

use tetra_core::count::{Quantity, Request};

/// Which counts of each cell, row or column are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Depth {
    /// t alone.
    T,
    /// The four fix counts other than fix(id), which are far cheaper than it.
    Symmetric,
    /// All five fix counts.
    All,
}

impl Depth {
    /// The cheapest that gives all of `quantities`.
    pub(crate) fn of(quantities: &[Quantity]) -> Self {
        let is_symmetric = |quantity: &Quantity| super::symmetric::place(*quantity).is_some();
        match quantities {
            [Quantity::T] => Self::T,
            _ if quantities.iter().all(is_symmetric) => Self::Symmetric,
            _ => Self::All,
        }
    }

    /// A count that is known exactly when all of these are.
    pub(super) fn witness(self) -> Quantity {
        match self {
            Self::T => Quantity::T,
            Self::Symmetric => Quantity::Fix23,
            Self::All => Quantity::FixId,
        }
    }
}

/// How badly counts are wanted, the most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Urgency {
    /// The user is looking at their estimates: a selected cell, or cells whose numbers show.
    Looked,
    /// The figure is incomplete without them.
    Required,
    /// The figure can do without. They are counted only if that is quick.
    Spare,
    /// All that is in sight, and drawn from estimates meanwhile. It is read from the atlas where
    /// that has it, counted if that is quick, and otherwise offered.
    Offered,
}

/// Counts that a figure would be drawn from, if the store had them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Want {
    /// Which cells, rows or columns. It may be past the limits, unless it is
    /// [`Looked`](Urgency::Looked) at.
    pub request: Request,
    /// Which of their counts.
    pub depth: Depth,
    /// How badly.
    pub urgency: Urgency,
}

impl Want {
    /// The `depth` counts throughout `request`.
    pub fn new(request: Request, depth: Depth, urgency: Urgency) -> Self {
        Self {
            request,
            depth,
            urgency,
        }
    }
}
