//! What the supply is doing, as the user sees it.

use tetra_core::count::Request;

/// What the page is doing about the counts.
#[derive(Clone, Debug, PartialEq)]
pub enum Phase {
    /// It has all that it can get.
    Idle,
    /// It is fetching parts of the atlas, or has yet to decide.
    Loading,
    /// The engine is at work.
    Counting {
        /// The share of the job that is done.
        fraction: Option<f64>,
        /// The estimated time left.
        seconds_left: Option<f64>,
    },
    /// A long job waits for the user's word.
    Asking,
    /// The user stopped the job.
    Cancelled,
    /// The job could not be done.
    Failed {
        /// Why, as a sentence.
        message: String,
    },
}

impl Phase {
    /// Whether it will end without the user.
    pub fn is_busy(&self) -> bool {
        matches!(self, Self::Loading | Self::Counting { .. })
    }

    /// The value of `<body data-job>`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Idle => "idle",
            Self::Loading => "loading",
            Self::Counting { .. } => "counting",
            Self::Asking => "asking",
            Self::Cancelled => "cancelled",
            Self::Failed { .. } => "failed",
        }
    }
}

/// A count that is too long to start unasked.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// What it would complete, including any part that the page holds already.
    pub requests: Vec<Request>,
    /// About how long it would take on this machine.
    pub seconds: f64,
}
