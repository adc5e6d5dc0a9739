//! The views of the counts themselves.

mod counts;
mod distribution;
mod fix;
mod heatmap;
mod region;
mod table;
mod totals;

use crate::View;

/// The views of this group. The page opens on the first.
pub const VIEWS: &[View] = &[
    heatmap::VIEW,
    distribution::ROW,
    distribution::COLUMN,
    totals::PERIMETER,
    totals::DIAMETER,
    fix::VIEW,
    table::VIEW,
];
