//! `tetra formula`.

use std::ops::RangeInclusive;

use tetra_core::Ranges;
use tetra_core::analysis::formula::{
    cell_3d_plus_3, cell_3d_plus_4, fix_123, fix_123_by_diameter, fix_1243, fix_1243_by_diameter,
    largest_face_perimeters, triangles_by_diameter, triangles_by_perimeter,
};
use tetra_core::analysis::stable;
use tetra_core::count::{possible_diameters, possible_perimeters};
use tetra_core::geometry::Field;
use tetra_core::limits::{self, MAX_EDGE, MAX_ROWS};

use crate::failure::Result;
use crate::output::{Columns, Output, text};

const EXAMPLES: &str = "\
Examples:
  tetra formula fix-123 1..100                 fix(1,2,3) for each perimeter
  tetra formula stable 0..50 --format bfile    the stable sequence a_k, as an OEIS b-file
  tetra formula last-unstable 1e12             past this n, every cell of the column is stable

Nothing is counted, and every value is exact. Arguments go up to 10^12, and k up to 10^9.";

/// The largest k of the stable sequence; aₖ then still fits in 128 bits.
const MAX_K: u64 = 1_000_000_000;

/// The closed forms.
#[derive(Clone, Copy, clap::ValueEnum)]
enum Name {
    /// fix(1,2,3) for the perimeter n
    #[value(name = "fix-123")]
    Fix123,
    /// fix(1,2,4,3) for the perimeter n
    #[value(name = "fix-1243")]
    Fix1243,
    /// fix(1,2,3) for the diameter d
    #[value(name = "fix-123-by-diameter")]
    Fix123ByDiameter,
    /// fix(1,2,4,3) for the diameter d
    #[value(name = "fix-1243-by-diameter")]
    Fix1243ByDiameter,
    /// The cell (3d+3, d)
    #[value(name = "3d+3")]
    Thinnest,
    /// The cell (3d+4, d)
    #[value(name = "3d+4")]
    NextThinnest,
    /// The stable sequence a_k and its periodic part b_k, from k = 0
    Stable,
    /// An upper bound, attained wherever checked, on the last n whose cell is not a_(6d-n)
    LastUnstable,
    /// Bounds on the diameter, for the perimeter n
    DiameterBounds,
    /// Bounds on the perimeter, for the diameter d
    PerimeterBounds,
    /// Bounds on the largest face perimeter, for the perimeter n
    FaceBounds,
    /// Integer triangles of perimeter n (Honsberger)
    Triangles,
    /// Integer triangles of diameter d
    TrianglesByDiameter,
}

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Which closed form
    #[arg(value_enum)]
    name: Name,
    /// Where to evaluate it
    #[arg(value_name = "RANGE", allow_hyphen_values = true)]
    range: String,
    #[command(flatten)]
    output: Output,
}

/// The names of a formula's columns, its argument first, and the fields after the argument.
type Form = (&'static [&'static str], fn(u64) -> Vec<Field>);

fn count(value: u128) -> Vec<Field> {
    vec![text(value)]
}

fn bounds(range: RangeInclusive<u64>) -> Vec<Field> {
    vec![Field::Integer(*range.start()), Field::Integer(*range.end())]
}

impl Name {
    fn form(self) -> Form {
        match self {
            Self::Fix123 => (&["n", "fix_123"], |n| count(fix_123(n))),
            Self::Fix1243 => (&["n", "fix_1243"], |n| count(fix_1243(n))),
            Self::Fix123ByDiameter => (&["d", "fix_123"], |d| count(fix_123_by_diameter(d))),
            Self::Fix1243ByDiameter => (&["d", "fix_1243"], |d| count(fix_1243_by_diameter(d))),
            Self::Thinnest => (&["d", "t"], |d| count(cell_3d_plus_3(d))),
            Self::NextThinnest => (&["d", "t"], |d| count(cell_3d_plus_4(d))),
            Self::Stable => (&["k", "a", "b"], |k| {
                [stable::a, stable::b].map(|f| text(f(k as u32))).into()
            }),
            Self::LastUnstable => (&["d", "n"], |d| {
                vec![Field::Integer(stable::last_unstable_perimeter(d))]
            }),
            Self::DiameterBounds => (&["n", "min", "max"], |n| bounds(possible_diameters(n))),
            Self::PerimeterBounds => (&["d", "min", "max"], |d| bounds(possible_perimeters(d))),
            Self::FaceBounds => (&["n", "min", "max"], |n| bounds(largest_face_perimeters(n))),
            Self::Triangles => (&["n", "triangles"], |n| count(triangles_by_perimeter(n))),
            Self::TrianglesByDiameter => (&["d", "triangles"], |d| count(triangles_by_diameter(d))),
        }
    }
}

/// Ranges start at 1, but the stable sequence starts at 0. Reads `0` and `0..K` as well, giving
/// whether 0 is in the range, and the rest of it.
fn parse_from_zero(text: &str) -> tetra_core::Result<(bool, Ranges)> {
    match text.trim().strip_prefix('0').map(str::trim_start) {
        Some("") => Ok((true, std::iter::empty().collect())),
        Some(rest) if rest.starts_with(['.', '-', '–']) && !rest.contains(':') => {
            let rest = format!("1{rest}").parse().or_else(|_| text.parse())?;
            Ok((true, rest))
        }
        _ => Ok((false, text.parse()?)),
    }
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    let (names, fields) = args.name.form();
    let ((zero, range), limit) = match args.name {
        Name::Stable => (parse_from_zero(&args.range)?, MAX_K),
        _ => ((false, args.range.parse()?), MAX_EDGE),
    };
    if !range.is_empty() {
        limits::check(names[0], range.max(), limit)?;
        limits::check("number of rows", range.len(), MAX_ROWS)?;
    }
    let columns = Columns::new(names).with_index(names[0]);
    let columns = columns.with_value(names[1]);
    let arguments = zero.then_some(0).into_iter().chain(range.iter());
    let rows = arguments.map(|x| [vec![Field::Integer(x)], fields(x)].concat());
    args.output.print(&columns, rows)
}
