//! The views of the counts themselves.

use crate::View;

/// The views of this group. The page opens on the first.
pub const VIEWS: &[View] = &[View {
    name: "heatmap",
    ..View::BASE
}];
