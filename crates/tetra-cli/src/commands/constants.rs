//! `tetra constants`.

use tetra_core::analysis::constants::Constants;
use tetra_core::analysis::shape::{self, Summit};
use tetra_core::analysis::{Approx, By, quick_values};
use tetra_core::geometry::Field;

use crate::failure::{Result, refuse};
use crate::output::{Columns, Format, Output, text};

const EXAMPLES: &str = "\
Examples:
  tetra constants             the limits of n^5/t and d^5/t
  tetra constants --shapes    also the limits that follow from the shapes of a row and a column

Each error is estimated by comparing rules of different sizes; it is not a proved bound.";

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Add the limits of d*/n, n*/d, rho and D, and the corner of the derivative (a few seconds)
    #[arg(long)]
    shapes: bool,
    /// Add the same quadrature for triangles, whose constants are known to be 48 and 4
    #[arg(long)]
    triangles: bool,
    /// Instead, recompute the table of quick values that the library stores for its figures
    #[arg(long, conflicts_with_all = ["shapes", "triangles"])]
    stored: bool,
    #[command(flatten)]
    output: Output,
}

/// Refuses a b-file, which the OEIS reserves for exact integers.
pub(super) fn refuse_bfile(output: &Output) -> Result<()> {
    if output.format() == Format::Bfile {
        return refuse("a b-file holds exact integers, and these values are not; use --format csv");
    }
    Ok(())
}

fn print_stored(output: &Output) -> Result<()> {
    let columns = Columns::new(&["name", "value"]).with_value("value");
    let rows = quick_values().into_iter().flat_map(|(name, values)| {
        let row = move |value| vec![text(name), text(value)];
        values.into_iter().map(row)
    });
    output.print(&columns, rows)
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    refuse_bfile(&args.output)?;
    if args.stored {
        return print_stored(&args.output);
    }
    let constants = Constants::fine();
    let mut rows = vec![
        ("perimeter", constants.perimeter),
        ("diameter", constants.diameter),
    ];
    if args.shapes {
        let [row, column] = By::ALL.map(Summit::fine);
        let corner = shape::corner();
        let row_corner = Approx {
            value: 1.0 / corner.value,
            error: corner.error / corner.value.powi(2),
        };
        rows.extend([
            ("row_peak", row.at),
            ("row_rho", row.rho),
            ("row_D", row.d),
            ("row_corner", row_corner),
            ("column_peak", column.at),
            ("column_rho", column.rho),
            ("column_D", column.d),
            ("column_corner", corner),
        ]);
    }
    if args.triangles {
        let triangles = Constants::of_triangles();
        rows.push(("triangle_perimeter", triangles.perimeter));
        rows.push(("triangle_diameter", triangles.diameter));
    }
    let rows = rows.into_iter().map(|(name, constant)| {
        let (value, error) = constant.decimals();
        vec![text(name), Field::Text(value), Field::Text(error)]
    });
    let columns = Columns::new(&["name", "value", "error"]).with_value("value");
    args.output.print(&columns, rows)
}
