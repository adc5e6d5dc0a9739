//! The checkpoint file, which is also a shard's result. It has three lines:
//!
//! ```text
//! tetra checkpoint 1
//! {"question":…}          the fields of `Saved`, as JSON
//! crc32 0a1b2c3d          of everything before this line
//! ```

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use serde::{Deserialize, Serialize};
use tetra_core::count::{Job, Key, Method, Position, Shard, Tally};

use crate::atomic::replace;
use crate::counting::Question;
use crate::failure::{Failure, Result};

const MAGIC: &str = "tetra checkpoint ";
const VERSION: &str = "1";

/// A job, and how far it has got.
#[derive(Serialize, Deserialize)]
pub struct Saved {
    /// What was asked.
    pub question: Question,
    method: Method,
    /// Which part of the work this file holds.
    pub shard: Shard,
    /// Whether that part is complete.
    pub finished: bool,
    /// Where to resume.
    pub position: Position,
    /// This part's tallies for the keys that it has finished.
    pub rows: Vec<(Key, Tally)>,
}

fn checksum_line(content: &[u8]) -> String {
    format!("crc32 {:08x}\n", crc32fast::hash(content))
}

impl Saved {
    /// A job with nothing done.
    pub fn start(question: &Question, job: &Job) -> Self {
        let (method, shard, position) = (job.method(), job.shard(), Position::default());
        Self {
            question: question.clone(),
            method,
            shard,
            finished: false,
            position,
            rows: Vec::new(),
        }
    }

    fn command(&self) -> String {
        match self.method {
            Method::Fast => self.question.to_string(),
            method => format!("{} --method {}", self.question, method.name()),
        }
    }

    /// Names the work in this file. Equal names mean the same work.
    pub fn describe(&self) -> String {
        match self.shard {
            Shard::WHOLE => format!("`{}`", self.command()),
            shard => format!("`{} --shard {shard}`", self.command()),
        }
    }

    /// Names the job that this file is a part of. Files with equal names can be added.
    pub fn describe_whole(&self) -> String {
        match self.shard.count() {
            1 => self.describe(),
            count => format!("`{}` in {count} shards", self.command()),
        }
    }

    /// Reads the file, if there is one. Anything wrong with it is refused by name.
    pub fn read(path: &Path) -> Result<Option<Self>> {
        let bytes = match fs::read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            other => other.map_err(|error| Failure::file("read", path, error))?,
        };
        let refuse =
            |why| Failure::BadInput(format!("{} {why}; it is left untouched", path.display()));
        Self::decode(&bytes).map(Some).map_err(refuse)
    }

    fn decode(bytes: &[u8]) -> std::result::Result<Self, String> {
        if !bytes.starts_with(MAGIC.as_bytes()) && !MAGIC.as_bytes().starts_with(bytes) {
            return Err("is not a Tetra checkpoint".into());
        }
        let (content, checksum) =
            bytes.split_at(bytes.len().saturating_sub(checksum_line(b"").len()));
        if checksum != checksum_line(content).as_bytes() {
            return Err("is damaged: it is truncated or altered, and fails its checksum".into());
        }
        let text = String::from_utf8_lossy(content);
        let (header, body) = text.split_once('\n').unwrap_or_default();
        match header.trim_start_matches(MAGIC) {
            VERSION => serde_json::from_str(body).map_err(|error| format!("is damaged: {error}")),
            version => Err(format!(
                "has format version {version:?}, and needs a newer Tetra"
            )),
        }
    }

    /// Replaces the file in one step. On any failure, the old file stays as it was.
    pub fn write(&self, path: &Path) -> Result<()> {
        let attempt = || {
            let mut bytes = format!("{MAGIC}{VERSION}\n").into_bytes();
            serde_json::to_writer(&mut bytes, self)?;
            bytes.push(b'\n');
            bytes.extend(checksum_line(&bytes).into_bytes());
            replace(path, &bytes)
        };
        attempt().map_err(|error| Failure::file("save the checkpoint", path, error))
    }
}
