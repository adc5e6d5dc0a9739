//! What stands beside a figure: sentences, facts, tables, links and downloads. Text is markup.

use crate::{Spec, csv::csv_line, notation};
use tetra_core::count::Request;

/// One piece of side content.
#[derive(Clone, Debug)]
pub enum Block {
    /// A heading for the blocks that follow.
    Heading(String),
    /// A paragraph.
    Text(String),
    /// `(name, value)` pairs.
    Facts(Vec<(String, String)>),
    /// A table.
    Table(Table),
    /// Conditions, each with whether it holds.
    Checklist(Vec<(bool, String)>),
    /// Links to other figures, or to this one with other keys.
    Links(Vec<Link>),
    /// A file to save, beyond the exports that every figure has.
    Download(Download),
    /// A button that counts this request live, whatever the store holds, and stores the result.
    Recount(Request),
}

/// A table of markup.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// What it shows.
    pub caption: String,
    /// The columns' headings.
    pub head: Vec<String>,
    /// The rows, each as long as `head`.
    pub rows: Vec<Vec<String>>,
}

impl Table {
    /// The table as CSV, with markup turned to plain text.
    pub fn csv(&self) -> String {
        let line = |row: &Vec<String>| csv_line(row.iter().map(|field| notation::plain(field)));
        std::iter::once(&self.head)
            .chain(&self.rows)
            .map(line)
            .collect()
    }
}

/// A link to a figure.
#[derive(Clone, Debug)]
pub struct Link {
    /// Its text.
    pub label: String,
    /// Where it leads.
    pub spec: Spec,
    /// Whether it is the one of a set of choices that is in force.
    pub current: bool,
    /// A key that gets a fresh random integer below 2³² at each click.
    pub random: Option<&'static str>,
}

impl Link {
    /// An ordinary link.
    pub fn new(label: impl Into<String>, spec: Spec) -> Self {
        Self {
            label: label.into(),
            spec,
            current: false,
            random: None,
        }
    }
}

/// A file that is made only when it is asked for.
#[derive(Clone, Debug)]
pub struct Download {
    /// The button's text, such as `STL`.
    pub label: &'static str,
    /// The file's name. `tetra plot` offers the file under its extension.
    pub file_name: String,
    /// Its media type.
    pub mime: &'static str,
    /// Makes its content.
    pub make: fn(&Spec) -> Vec<u8>,
}
