//! The paper's observations, live.

use crate::View;

/// The views of this group.
pub const VIEWS: &[View] = &[];
