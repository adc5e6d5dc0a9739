//! Light or dark.

use tetra_figures::{Spec, keys};

use crate::dom;

/// The media query for a system that is dark.
pub const PREFERS_DARK: &str = "(prefers-color-scheme: dark)";

/// Whether the page is dark: as the key `ground` says, or else as the system is.
pub fn is_dark(spec: &Spec) -> bool {
    spec.get(keys::GROUND).is_dark(dom::media(PREFERS_DARK))
}
