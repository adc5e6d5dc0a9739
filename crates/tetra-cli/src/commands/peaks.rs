//! `tetra peaks`.

use tetra_core::Ranges;
use tetra_core::analysis::By;
use tetra_core::analysis::peak::{self, Peak};
use tetra_core::geometry::Field;

use crate::failure::Result;
use crate::output::{Columns, Output, text};
use crate::progress;

const EXAMPLES: &str = "\
Examples:
  tetra peaks --n 100..1000:100    the largest cell mu of each row, at the diameter d_star
  tetra peaks --d 100,200          the largest cell of each column, at the perimeter n_star
  tetra peaks --d 1900 --local     a few cells near the top, without the rest of the column

With s for n or d: rho = t/mu, D = s^4/mu and C = s^5/t. The last column says whether the peak is
that of the whole curve or comes from a local search, which leaves t, rho and C empty. Of equal
cells the first counts. A row with no tetrahedra has mu = 0 and no other values.";

/// Rows or columns: one of the two.
#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Sizes {
    /// Perimeters
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    n: Option<Ranges>,
    /// Diameters
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    d: Option<Ranges>,
}

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    sizes: Sizes,
    /// Climb to a local peak from d = 0.238n or n = 4.5d, instead of counting the whole curve
    #[arg(long)]
    local: bool,
    #[command(flatten)]
    output: Output,
}

fn field(text: impl Into<String>) -> Field {
    Some(text.into())
        .filter(|text| !text.is_empty())
        .map_or(Field::Missing, Field::Text)
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    let (by, sizes) = match (args.sizes.n, args.sizes.d) {
        (Some(n), _) => (By::Perimeter, n),
        (None, d) => (By::Diameter, d.expect("clap requires one of the two")),
    };
    let names = peak::column_names(by);
    let columns = Columns::new(&names).with_index(names[0]).with_value("mu");
    args.output.value_column(&columns)?;
    by.totals(sizes.clone()).validate()?;
    let peaks: Vec<_> = if args.local {
        let climb = |size| {
            peak::local_with(by, size, |request| {
                let cells = progress::count(request);
                cells.map(|cells| peak::curves(by, cells).into_values().flatten().collect())
            })
        };
        sizes.iter().map(climb).collect::<Result<_>>()?
    } else {
        let mut curves = peak::curves(by, progress::count(&by.curves(sizes.clone()))?);
        let peak = |size| Peak::of_curve(curves.remove(&size)?);
        sizes.iter().map(peak).collect()
    };
    let rows = sizes.iter().zip(peaks).map(|(size, peak)| {
        let mut row = vec![Field::Integer(size)];
        match peak {
            Some(peak) => {
                row.push(Field::Integer(peak.at));
                row.extend(peak.table_fields(size).map(field));
                row.push(text(peak.source()));
            }
            None => row.extend(["", "0", "0", "", "", "", "", "whole-curve"].map(field)),
        }
        row
    });
    args.output.print(&columns, rows)
}
