//! `tetra merge`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use tetra_core::Ranges;

use crate::checkpoint::Saved;
use crate::counting::into_counts;
use crate::failure::{Failure, Result, refuse};
use crate::output::Output;

/// The arguments.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tetra diameter 1000 --shard 1/2 --checkpoint part-1.tetra
  tetra diameter 1000 --shard 2/2 --checkpoint part-2.tetra
  tetra merge part-*.tetra")]
pub struct Args {
    /// The checkpoint file of each shard, in any order
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    output: Output,
}

/// Runs the command.
pub fn run(Args { files, output }: Args) -> Result<()> {
    let read = |path: &Path| {
        Saved::read(path)?
            .ok_or_else(|| Failure::BadInput(format!("{} does not exist", path.display())))
    };
    let mut sum = read(&files[0])?;
    sum.question.check_output(&output)?;
    let (job, count) = (sum.describe_whole(), sum.shard.count());
    let mut seen = BTreeMap::from([(sum.shard.index(), &files[0])]);
    let mut unfinished = Vec::from_iter((!sum.is_finished()).then_some(sum.shard.index()));

    for path in &files[1..] {
        let (part, name) = (read(path)?, path.display());
        if part.describe_whole() != job {
            let (other, first) = (part.describe_whole(), files[0].display());
            return refuse(format!(
                "{name} is foreign: it is from another job, {other}, while {first} is from {job}"
            ));
        }
        if let Some(twin) = seen.insert(part.shard.index(), path) {
            let (shard, twin) = (part.shard, twin.display());
            return refuse(format!(
                "shard {shard} is repeated: in {twin} and in {name}"
            ));
        }
        if !part.is_finished() {
            unfinished.push(part.shard.index());
        }
        for (totals, pass) in sum.passes.iter_mut().zip(part.passes) {
            for ((_, total), (_, tally)) in totals.rows.iter_mut().zip(pass.rows) {
                *total += tally;
            }
        }
    }

    let mut problems: Vec<String> = unfinished
        .iter()
        .map(|i| format!("shard {i}/{count} in {} is unfinished", seen[i].display()))
        .collect();
    let missing: Ranges = (1..=count).filter(|i| !seen.contains_key(i)).collect();
    match missing.len() {
        0 => {}
        1 => problems.push(format!("shard {missing}/{count} is missing")),
        _ => problems.push(format!("shards {missing} of {count} are missing")),
    }
    if !problems.is_empty() {
        return refuse(problems.join("; "));
    }
    let question = sum.question.clone();
    question.print(&output, into_counts(sum.into_tallies())?)
}
