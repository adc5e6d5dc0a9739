//! `tetra cell`, `perimeter`, `diameter` and `table`.

use tetra_core::count::Request;
use tetra_core::{Ranges, limits, parse_number};

use crate::counting::Options;
use crate::failure::{Result, refuse};

/// The arguments of `tetra cell`.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tetra cell 4500 1000
  tetra cell 3000000000010 1e12    a thin cell, n <= 3d + 100, is quick for any d up to 1e12")]
pub struct Cell {
    /// The perimeter
    #[arg(allow_hyphen_values = true, value_parser = parse_number)]
    n: u64,
    /// The diameter
    #[arg(allow_hyphen_values = true, value_parser = parse_number)]
    d: u64,
    #[command(flatten)]
    options: Options,
}

impl Cell {
    /// Runs the command.
    pub fn run(self) -> Result<()> {
        limits::check("perimeter", self.n, 6 * limits::MAX_EDGE)?;
        limits::check("diameter", self.d, limits::MAX_EDGE)?;
        self.options.run(Request::cell(self.n, self.d), true)
    }
}

/// The arguments of `tetra perimeter` and `tetra diameter`.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tetra perimeter 1..200
  tetra perimeter 100..2000:100 --format bfile --count t_rot
  tetra diameter 2000 --checkpoint d2000.tetra
  tetra diameter 2100 --double-check
  tetra diameter 3000 --shard 2/8 --checkpoint part-2.tetra")]
pub struct Totals {
    /// 200, 1..200, 100..10000:100, or a comma list of these
    #[arg(allow_hyphen_values = true)]
    range: Ranges,
    #[command(flatten)]
    options: Options,
}

impl Totals {
    /// Runs the command, with `request` saying what the range is of.
    pub fn run(self, request: fn(Ranges) -> Request) -> Result<()> {
        self.options.run(request(self.range), false)
    }
}

/// The arguments of `tetra table`.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tetra table --n 1..50               the paper's table
  tetra table --d 1000                a whole column
  tetra table --n 400..500 --d 100 --method kurz")]
pub struct Table {
    /// The perimeters [default: all that the diameters allow]
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    n: Option<Ranges>,
    /// The diameters [default: all that the perimeters allow]
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    d: Option<Ranges>,
    #[command(flatten)]
    options: Options,
}

impl Table {
    /// Runs the command.
    pub fn run(self) -> Result<()> {
        let request = match (self.n, self.d) {
            (Some(n), Some(d)) => Request::Cells { n, d },
            (Some(n), None) => {
                limits::check("perimeter", n.max(), limits::MAX_PERIMETER)?;
                Request::rows(n)
            }
            (None, Some(d)) => {
                limits::check("diameter", d.max(), limits::MAX_DIAMETER)?;
                Request::columns(d)
            }
            (None, None) => return refuse("a table needs --n RANGE, --d RANGE or both"),
        };
        self.options.run(request, false)
    }
}
