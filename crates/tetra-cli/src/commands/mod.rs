//! The subcommands, one a file.

mod atlas;
mod check;
mod constants;
mod estimate;
mod formula;
mod list;
mod peaks;
mod plot;

use crate::failure::Result;

/// What to do.
#[derive(clap::Subcommand)]
pub enum Command {
    /// List the tetrahedra of a perimeter or a diameter, one for each orbit
    List(list::Args),
    /// Say whether six lengths form a tetrahedron, and describe it
    Check(check::Args),
    /// Find the largest cell of each row or column
    Peaks(peaks::Args),
    /// Evaluate a closed form
    Formula(formula::Args),
    /// Compute the limit constants by quadrature
    Constants(constants::Args),
    /// Estimate a count that is too large to compute
    Estimate(estimate::Args),
    /// Draw a figure of the page into a file
    Plot(plot::Args),
    /// Rebuild the page's precomputed counts
    Atlas(atlas::Args),
}

impl Command {
    /// Runs the command.
    pub fn run(self) -> Result<()> {
        match self {
            Self::List(args) => list::run(args),
            Self::Check(args) => check::run(args),
            Self::Peaks(args) => peaks::run(args),
            Self::Formula(args) => formula::run(args),
            Self::Constants(args) => constants::run(args),
            Self::Estimate(args) => estimate::run(args),
            Self::Plot(args) => plot::run(args),
            Self::Atlas(args) => atlas::run(args),
        }
    }
}
