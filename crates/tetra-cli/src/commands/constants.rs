//! `tetra constants`.

use crate::failure::{Failure, Result};

/// The arguments.
#[derive(clap::Args)]
pub struct Args {}

/// Runs the command.
pub fn run(_args: Args) -> Result<()> {
    Err(Failure::Other("not written yet".into()))
}
