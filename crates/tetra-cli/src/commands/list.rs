//! `tetra list`.

use tetra_core::catalogue::Catalogue;
use tetra_core::count::Key;
use tetra_core::geometry::{Edges, Field, Symmetry};
use tetra_core::parse_number;

use crate::failure::{Result, refuse};
use crate::output::{Columns, Output};

const EXAMPLES: &str = "\
Examples:
  tetra list --n 12                       the three of perimeter 12
  tetra list --d 9 --symmetry D2          the rhombic disphenoids of diameter 9
  tetra list --n 40000 --d 9520 --limit 10

Each line is the lex-greatest labelling A,a,B,b,C,c of one tetrahedron.

Symmetry types: C1 none, Cs one mirror, C2 one half-turn, C2v two mirrors, D2 three half-turns,
C3v a pyramid on an equilateral base, D2d a tetragonal disphenoid, Td regular.";

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The perimeter
    #[arg(long, allow_hyphen_values = true, value_parser = parse_number)]
    n: Option<u64>,
    /// The diameter
    #[arg(long, allow_hyphen_values = true, value_parser = parse_number)]
    d: Option<u64>,
    /// Only those whose symmetry group is exactly this: C1, Cs, C2, C2v, D2, C3v, D2d or Td
    #[arg(long, value_name = "TYPE")]
    symmetry: Option<Symmetry>,
    /// Stop after this many
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = parse_number)]
    limit: Option<u64>,
    #[command(flatten)]
    output: Output,
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    let key = match (args.n, args.d) {
        (Some(n), Some(d)) => Key::Cell { n, d },
        (Some(n), None) => Key::Row { n },
        (None, Some(d)) => Key::Column { d },
        (None, None) => {
            return refuse("say what to list: a perimeter with --n, a diameter with --d, or both");
        }
    };
    let members = Catalogue::new(key, args.symmetry)?.members();
    let rows = (0..args.limit.unwrap_or(u64::MAX)).zip(members);
    let rows = rows.map(|(_, member)| member.lengths().map(Field::Integer).to_vec());
    args.output.print(&Columns::new(&Edges::NAMES), rows)
}
