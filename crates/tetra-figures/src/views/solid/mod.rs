//! The folding viewer and the catalogue.
//!
//! A mode of the viewer places faces and lines on a [`stage::Stage`], which projects them through a
//! [`camera::Lens`] and paints them in the order that [`depth`] works out.

mod bad_face;
mod camera;
mod catalogue;
mod depth;
mod fold;
mod gauge;
mod hinge;
mod labels;
mod net;
mod orbit;
mod panel;
mod print;
mod shelf;
mod stage;
mod symmetry;

use crate::View;

/// The views of this group.
pub const VIEWS: &[View] = &[fold::VIEW, catalogue::VIEW];
