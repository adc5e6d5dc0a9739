//! The folding viewer and the catalogue.

use crate::View;

/// The views of this group.
pub const VIEWS: &[View] = &[];
