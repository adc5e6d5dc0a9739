//! `tetra estimate`.

use tetra_core::analysis::estimate::Model;
use tetra_core::limits::{self, MAX_EDGE, MAX_ROWS};

use super::constants::refuse_bfile;
use super::peaks::Sizes;
use crate::failure::Result;
use crate::output::{Columns, Output, Value};

const EXAMPLES: &str = "\
Examples:
  tetra estimate --n 30000          about how many tetrahedra have perimeter 30000
  tetra estimate --d 3000,1e6       the same by diameter

These are estimates, not counts: s^5/C with C from `tetra constants`, times a correction fitted to
the totals that East, Hendriksen and Park published for n <= 10000 and d <= 1000. The error is
empirical. Sizes run from 100 to 10^12.";

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    output: Output,
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    refuse_bfile(&args.output)?;
    let (by, sizes) = args.sizes.chosen();
    limits::check(by.name(), sizes.max(), MAX_EDGE)?;
    limits::check("number of rows", sizes.len(), MAX_ROWS)?;
    let model = Model::fit(by);
    model.estimate(sizes.min())?;
    let rows = sizes.iter().filter_map(|size| {
        let (value, error) = model.estimate(size).ok()?.decimals();
        Some(vec![
            Value::Small(size),
            Value::Text(value),
            Value::Text(error),
        ])
    });
    let columns = Columns {
        names: &[by.letter(), "estimate", "error"],
        index: None,
        value: None,
    };
    args.output.print(&columns, rows)
}
