//! The paper's figures and tables, each a link to a live view.

use crate::View;

/// The views of this group.
pub const VIEWS: &[View] = &[];
