//! `tetra thin`.

use rayon::prelude::*;
use tetra_core::count::{Key, Request, split_by_opposite_edge};
use tetra_core::geometry::Field;
use tetra_core::{Ranges, limits};

use crate::counting::Options;
use crate::failure::Result;
use crate::output::{Columns, Output, text};

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tetra thin 10 1e6,2e6,1e12
  tetra thin 5 1100..1120 --split    the rows with a = 2 are the paper's sporadic tetrahedra")]
pub struct Args {
    /// The range of k = n - 3d, at most 100
    #[arg(allow_hyphen_values = true)]
    k: Ranges,
    /// The range of diameters, at most 1e12
    #[arg(allow_hyphen_values = true)]
    d: Ranges,
    /// Split t by the edge a opposite the diameter
    #[arg(long, conflicts_with_all = ["method", "double_check", "checkpoint", "shard"])]
    split: bool,
    #[command(flatten)]
    options: Options,
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    let Args { k, d, .. } = args;
    let request = Request::Thin { k, d };
    if args.split {
        print_split(&request, &args.options.output)
    } else {
        args.options.run(request, false)
    }
}

fn print_split(request: &Request, output: &Output) -> Result<()> {
    let columns = Columns::new(&["n", "d", "a", "t"]).with_value("t");
    output.value_column(&columns)?;
    request.validate()?;
    let cell = |key| match key {
        Key::Cell { n, d } => Some((n, d)),
        _ => None,
    };
    let mut cells: Vec<_> = request.keys().filter_map(cell).collect();
    cells.sort_unstable();
    let rows: u64 = cells.iter().map(|(n, d)| n - 3 * d - 2).sum();
    limits::check("number of rows", rows.max(1), limits::MAX_ROWS)?;
    let splits = cells
        .par_iter()
        .map(|&(n, d)| split_by_opposite_edge(n - 3 * d, d));
    let splits = splits.collect::<tetra_core::Result<Vec<_>>>()?;
    let rows = cells.into_iter().zip(splits).flat_map(|((n, d), split)| {
        let row = move |(a, t)| {
            let [n, d, a] = [n, d, a].map(Field::Integer);
            vec![n, d, a, text(t)]
        };
        split.into_iter().map(row)
    });
    output.print(&columns, rows)
}
