//! `tetra law`.

use rayon::prelude::*;
use tetra_core::Ranges;
use tetra_core::analysis::law::Law;
use tetra_core::geometry::{Edges, Field};

use crate::failure::{Result, refuse};
use crate::output::{Columns, Format, Output, text};

const EXAMPLES: &str = "\
Examples:
  tetra law 5                          the paper's 2d + 15, from d = 1111
  tetra law 3..100 --format bfile      the thresholds, as an OEIS b-file
  tetra law 10 --witness               with the tetrahedron that sets the threshold

From d = `from` on, and not at `from` - 1, t(3d + k, d) = slope * d + the offset for d's parity.
Every value is exact, and comes from the finite list of diameters at which a tetrahedron enters
or leaves the cell.";

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The range of k = n - 3d, from 3 to 100
    #[arg(value_name = "RANGE", allow_hyphen_values = true)]
    k: Ranges,
    /// Add the edges of the tetrahedron at d = from - 1 that is gone once A, b and C grow by 1
    #[arg(long)]
    witness: bool,
    #[command(flatten)]
    output: Output,
}

fn row(law: &Law, with_witness: bool) -> Vec<Field> {
    let mut row = Vec::from(law.fields().map(Field::Text));
    row[0] = Field::Integer(law.excess());
    if with_witness {
        row.extend(match law.witness() {
            Some([before, _]) => before.map(text),
            None => [const { Field::Missing }; 6],
        });
    }
    row
}

/// Runs the command.
pub fn run(Args { k, witness, output }: Args) -> Result<()> {
    Law::check(k.min())?;
    Law::check(k.max())?;
    let mut names = Vec::from(Law::COLUMNS);
    if witness {
        names.extend(Edges::NAMES);
    }
    let columns = Columns::new(&names).with_index("k").with_value("from");
    let listed = output.value_column(&columns)?;
    let excesses: Vec<_> = k.iter().collect();
    let derive = |k| Ok(row(&Law::derive(k)?, witness));
    let rows = excesses.into_par_iter().map(derive);
    let rows = rows.collect::<tetra_core::Result<Vec<_>>>()?;
    if let Some(column) = listed.filter(|_| output.format() == Format::Bfile)
        && let Some(row) =
            (rows.iter()).find(|row| row[column].to_string().parse::<i128>().is_err())
    {
        return refuse(format!(
            "a b-file holds integers, and {} for k = {} is not one; use --format csv",
            names[column], row[0]
        ));
    }
    output.print(&columns, rows)
}
