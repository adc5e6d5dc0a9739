//! `tetra atlas`: rebuilds the precomputed counts.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use tetra_atlas::Part;
use tetra_core::count::{Counts, Key, Quantity, Request};

use crate::atomic::replace;
use crate::failure::{Failure, Result, note};
use crate::progress;

const EXAMPLES: &str = "\
Examples:
  tetra atlas --out crates/tetra-atlas/data         count everything afresh
  tetra atlas --out atlas --part t-1-200            only one part
  tetra atlas --out atlas --from a.csv b.csv        pack what `tetra table` counted earlier";

type Cells = BTreeMap<Key, Counts>;

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder to write the parts into
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    /// Write only these parts [default: all]
    #[arg(long, value_name = "NAME", num_args = 1.., value_parser = parse_part)]
    part: Vec<Part>,
    /// Count nothing: take the cells from these CSV files of `tetra table`
    #[arg(long, value_name = "FILE", num_args = 1..)]
    from: Vec<PathBuf>,
}

/// Runs the command.
pub fn run(args: Args) -> Result<()> {
    let parts = if args.part.is_empty() {
        Part::ALL
    } else {
        &args.part
    };
    // Before the long count, so that a bad folder does not waste it.
    std::fs::create_dir_all(&args.out)
        .and_then(|()| tempfile::tempfile_in(&args.out))
        .map_err(|e| Failure::file("write into", &args.out, e))?;

    let mut cells = Cells::new();
    if args.from.is_empty() {
        count(parts, &mut cells)?;
    }
    for path in &args.from {
        read_table(path, &mut cells).map_err(|cause| {
            Failure::BadInput(format!("cannot read {}: {cause}", path.display()))
        })?;
    }

    // Every part is made before any is written, so a missing cell leaves the old atlas whole.
    let files: std::result::Result<Vec<_>, _> =
        parts.iter().map(|part| part.encode(&cells)).collect();
    for (part, file) in parts
        .iter()
        .zip(files.map_err(|e| Failure::BadInput(e.to_string()))?)
    {
        let path = args.out.join(format!("{}.bin", part.name()));
        replace(&path, &file).map_err(|e| Failure::file("write", &path, e))?;
        note(&format!("wrote {} ({} bytes)", path.display(), file.len()));
    }
    Ok(())
}

fn parse_part(name: &str) -> std::result::Result<Part, String> {
    Part::ALL
        .iter()
        .copied()
        .find(|part| part.name() == name)
        .ok_or_else(|| {
            let names: Vec<_> = Part::ALL.iter().map(|part| part.name()).collect();
            format!("choose from {}", names.join(", "))
        })
}

/// Counts the cells behind `parts`. The largest request goes first, since it covers most others.
fn count(parts: &[Part], cells: &mut Cells) -> Result<()> {
    let mut requests: Vec<Request> = parts.iter().flat_map(|part| part.sources()).collect();
    requests.sort_by_cached_key(|request| Reverse(request.keys().count()));
    for request in requests {
        if !request.keys().all(|key| cells.contains_key(&key)) {
            note(&format!("counting {} cells", request.keys().count()));
            cells.extend(progress::count(&request)?);
        }
    }
    Ok(())
}

/// Adds the rows of a CSV file to `cells`, refusing any that contradict themselves or another.
fn read_table(
    path: &Path,
    cells: &mut Cells,
) -> std::result::Result<(), Box<dyn std::error::Error>> {
    let mut reader = csv::Reader::from_path(path)?;
    let columns = [&["n", "d"][..], &Quantity::ALL.map(Quantity::name)].concat();
    if *reader.headers()? != columns {
        return Err(format!("its columns are not {}", columns.join(",")).into());
    }
    for row in reader.deserialize() {
        // Counts this small can be summed over any row or column of the atlas within 64 bits.
        const LIMIT: u64 = 1 << 52;
        let [n, d, t, t_rot, fixes @ ..]: [u64; 9] = row?;
        let (key, counts) = (
            Key::Cell { n, d },
            Counts::from_array(fixes.map(u128::from)),
        );
        if Part::holding(key, false).is_none() {
            continue;
        }
        let adds_up =
            counts.is_consistent() && (counts.t(), counts.t_rot()) == (t.into(), t_rot.into());
        if !adds_up || fixes.iter().any(|&fix| fix >= LIMIT) {
            return Err(format!("the counts of {key} do not add up").into());
        }
        if cells
            .insert(key, counts)
            .is_some_and(|earlier| earlier != counts)
        {
            return Err(format!("{key} has other counts earlier on").into());
        }
    }
    Ok(())
}
