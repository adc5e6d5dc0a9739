//! What the counting commands share: their options, running a job, and printing its rows.

use std::path::PathBuf;

use tetra_core::count::{Counts, Job, Key, Method, Quantity, Request, Run, Shard, Tally};

use crate::checkpoint;
use crate::failure::{Failure, Result, note};
use crate::output::{Columns, Output, Value};
use crate::progress;

/// The options of every counting command.
#[derive(clap::Args)]
pub struct Options {
    /// fast, kurz (Kurz's orderly loop) or naive (the paper's steps I-IV)
    #[arg(long, default_value = "fast")]
    method: Method,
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
        let job = Job::new(question.request.clone(), self.method)?;
        let rows = match (&self.checkpoint, self.shard) {
            (None, Some(_)) => {
                return Err(Failure::BadInput(
                    "--shard needs --checkpoint FILE, to hold its part".into(),
                ));
            }
            (None, None) => progress::finish(Run::new(job))?,
            (Some(path), None) => into_counts(checkpoint::run(path, &question, job)?)?,
            (Some(path), Some(shard)) => {
                checkpoint::run(path, &question, job.with_shard(shard))?;
                note(&format!("shard {shard} is finished, in {}", path.display()));
                return Ok(());
            }
        };
        question.print(&self.output, rows)
    }
}

/// Turns complete tallies into counts, checking each.
pub fn into_counts(tallies: Vec<(Key, Tally)>) -> Result<Vec<(Key, Counts)>> {
    tallies
        .into_iter()
        .map(|(key, tally)| Ok((key, tally.into_counts(key)?)))
        .collect()
}

/// What the user asked, as a checkpoint records it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Question {
    /// The counts wanted.
    pub request: Request,
    /// Whether it came from `tetra cell`, which prints a row even for an impossible cell.
    pub lone_cell: bool,
}

impl Question {
    fn with_columns<T>(&self, act: impl FnOnce(&Columns) -> T) -> T {
        let (keys, index): (&[&str], _) = match &self.request {
            Request::Perimeters(_) => (&["n"], Some("n")),
            Request::Diameters(_) => (&["d"], Some("d")),
            Request::Thin { k, .. } => (&["n", "d"], (k.len() == 1).then_some("d")),
            // A b-file has one index: the one that varies, or else the place in the flattened table.
            Request::Cells { d, .. } if d.len() == 1 => (&["n", "d"], Some("n")),
            Request::Cells { n, .. } => (&["n", "d"], (n.len() == 1).then_some("d")),
        };
        let names = [keys, &Quantity::ALL.map(Quantity::name)].concat();
        act(&Columns {
            names: &names,
            index,
            value: Some("t"),
        })
    }

    /// Refuses output options that cannot work, before any counting.
    pub fn check_output(&self, output: &Output) -> Result<()> {
        self.with_columns(|columns| output.value_column(columns))
            .map(drop)
    }

    /// Prints the answer, ordered by n and then d.
    pub fn print(&self, output: &Output, mut rows: Vec<(Key, Counts)>) -> Result<()> {
        if let (Request::Cells { n, d }, true) = (&self.request, self.lone_cell && rows.is_empty())
        {
            rows.push((
                Key::Cell {
                    n: n.min(),
                    d: d.min(),
                },
                Counts::default(),
            ));
        }
        rows.sort_unstable_by_key(|(key, _)| *key);
        let fields = rows.into_iter().map(|(key, counts)| {
            let mut fields = match key {
                Key::Cell { n, d } => vec![Value::Small(n), Value::Small(d)],
                Key::Row { n: index } | Key::Column { d: index } => vec![Value::Small(index)],
            };
            fields.extend(Quantity::ALL.map(|quantity| Value::text(counts.get(quantity))));
            fields
        });
        self.with_columns(|columns| output.print(columns, fields))
    }
}

impl std::fmt::Display for Question {
    /// The command that asks it.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.request {
            Request::Cells { n, d } if self.lone_cell => write!(f, "cell {n} {d}"),
            Request::Cells { n, d } => write!(f, "table --n {n} --d {d}"),
            Request::Perimeters(n) => write!(f, "perimeter {n}"),
            Request::Diameters(d) => write!(f, "diameter {d}"),
            Request::Thin { k, d } => write!(f, "thin {k} {d}"),
        }
    }
}
