//! The paper's observations, live, each with its standing: proved, computed exactly, numerical or
//! conjectured.

mod asymptotics;
mod claim;
mod grid;
mod known;
mod peaks;
mod sizes;
mod stable;
mod thin;

use super::{Group, entry};

pub(super) fn views() -> Group {
    Group::from_iter([
        entry!(asymptotics::Asymptotics),
        entry!(peaks::Peaks),
        entry!(thin::Thin),
        entry!(stable::Stable),
    ])
}
