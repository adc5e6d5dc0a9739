//! The views of the counts themselves, and what they share.

mod about;
pub(crate) mod counts;
mod csv;
mod differences;
mod distribution;
mod example;
mod fix;
pub(super) mod heatmap;
pub(super) mod line;
pub(super) mod members;
mod region;
pub(super) mod summit;
mod table;
mod totals;
mod wants;

use super::{Group, entry};
use tetra_core::analysis::By;

pub(super) fn views() -> Group {
    Group::from_iter([
        entry!(heatmap::HeatMap),
        entry!(distribution::Distribution(By::Perimeter)),
        entry!(distribution::Distribution(By::Diameter)),
        entry!(totals::Totals(By::Perimeter)),
        entry!(totals::Totals(By::Diameter)),
        entry!(fix::Fix),
        entry!(table::Table),
    ])
}
