//! What the counting commands share: their options, running a job, and printing its rows.

use std::path::PathBuf;

use tetra_core::Error;
use tetra_core::count::{Counts, Key, Quantity, Request, Run, Shard, Tally};
use tetra_core::geometry::Field;

use crate::checkpoint::{self, Question, Way};
use crate::failure::{Result, note, refuse};
use crate::output::{Columns, Output, text};
use crate::progress;

/// The options of every counting command.
#[derive(clap::Args)]
pub struct Options {
    /// fast (the quicker kernel), band or strip (that kernel), kurz (Kurz's orderly loop) or naive
    /// (the paper's steps I-IV)
    #[arg(long, default_value = "fast")]
    method: Way,
    /// Count by both kernels, and fail if they differ
    #[arg(long)]
    double_check: bool,
    /// Save progress in FILE every few seconds, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Do part I of K, from 1, into the checkpoint file; `tetra merge` adds the parts
    #[arg(long, value_name = "I/K", allow_hyphen_values = true)]
    shard: Option<Shard>,
    /// How to print the rows.
    #[command(flatten)]
    pub output: Output,
}

impl Options {
    /// Counts `request` and prints it. For a `lone_cell`, the request is that cell.
    pub fn run(&self, request: Request, lone_cell: bool) -> Result<()> {
        let question = Question { request, lone_cell };
        question.check_output(&self.output)?;
        let way = self.way()?;
        let jobs = way.jobs(&question.request)?;
        let passes = match (&self.checkpoint, self.shard) {
            (None, Some(_)) => return refuse("--shard needs --checkpoint FILE, to hold its part"),
            (None, None) => {
                let passes = jobs.into_iter().map(|job| progress::tallies(Run::new(job)));
                passes.collect::<Result<_>>()?
            }
            (Some(path), None) => checkpoint::run(path, &question, way, jobs)?,
            (Some(path), Some(shard)) => {
                let jobs = jobs.into_iter().map(|job| job.with_shard(shard));
                checkpoint::run(path, &question, way, jobs.collect())?;
                note(&format!("shard {shard} is finished, in {}", path.display()));
                return Ok(());
            }
        };
        question.print(&self.output, into_counts(passes)?)
    }

    fn way(&self) -> Result<Way> {
        match (self.method, self.double_check) {
            (way, false) => Ok(way),
            (Way::Fast | Way::Band | Way::Strip, true) => Ok(Way::Both),
            (way, true) => refuse(format!(
                "--double-check counts by the band and strip kernels, so it cannot go with{}",
                way.options()
            )),
        }
    }
}

/// Turns the complete tallies of each pass into counts, checking each. If there are two passes,
/// the strip kernel's and the band kernel's, they must agree.
pub fn into_counts(passes: Vec<Vec<(Key, Tally)>>) -> Result<Vec<(Key, Counts)>> {
    if let [strip, band] = &passes[..] {
        let mut differing = strip.iter().zip(band).filter(|(one, other)| one != other);
        if let Some(((key, _), _)) = differing.next() {
            let (count, all) = (1 + differing.count(), strip.len());
            let message = format!("the two kernels differ on {key} ({count} of {all} results)");
            return Err(Error::Fault(message).into());
        }
    }
    let twice = passes.len() > 1;
    let tallies = passes.into_iter().next().unwrap_or_default();
    let check = |(key, tally): (Key, Tally)| Ok((key, tally.into_counts(key)?));
    let counts = tallies.into_iter().map(check).collect::<Result<_>>()?;
    if twice {
        note("the band and strip kernels agree");
    }
    Ok(counts)
}

impl Question {
    fn columns(&self) -> Columns<'static> {
        let (keys, index): (&[&str], _) = match &self.request {
            Request::Perimeters(_) => (&["n"], Some("n")),
            Request::Diameters(_) => (&["d"], Some("d")),
            Request::Thin { k, .. } => (&["n", "d"], (k.len() == 1).then_some("d")),
            // A b-file has one index: the one that varies, or else the place in the flattened table.
            Request::Cells { d, .. } if d.len() == 1 => (&["n", "d"], Some("n")),
            Request::Cells { n, .. } => (&["n", "d"], (n.len() == 1).then_some("d")),
        };
        let names = [keys, &Quantity::ALL.map(Quantity::name)].concat();
        let columns = Columns::new(&names).with_value("t");
        Columns { index, ..columns }
    }

    /// Refuses output options that cannot work, before any counting.
    pub fn check_output(&self, output: &Output) -> Result<()> {
        output.value_column(&self.columns()).map(drop)
    }

    /// Prints the answer, ordered by n and then d.
    pub fn print(&self, output: &Output, mut rows: Vec<(Key, Counts)>) -> Result<()> {
        if let (Request::Cells { n, d }, true) = (&self.request, self.lone_cell && rows.is_empty())
        {
            let (n, d) = (n.min(), d.min());
            rows.push((Key::Cell { n, d }, Counts::default()));
        }
        rows.sort_unstable_by_key(|(key, _)| *key);
        let fields = rows.into_iter().map(|(key, counts)| {
            let mut fields = match key {
                Key::Cell { n, d } => vec![Field::Integer(n), Field::Integer(d)],
                Key::Row { n: index } | Key::Column { d: index } => vec![Field::Integer(index)],
            };
            fields.extend(Quantity::ALL.map(|quantity| text(counts.get(quantity))));
            fields
        });
        output.print(&self.columns(), fields)
    }
}
