//! Rows on standard output, as an aligned table, CSV, JSON or an OEIS b-file.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};

use clap::ValueEnum;
use tetra_core::geometry::Field;

use crate::failure::{Failure, Result, note};

/// How many rows an aligned table reads before it settles its widths, so that it can stream.
const ALIGNED_ROWS: usize = 100_000;

/// The ways to print rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Aligned columns
    Table,
    /// Comma-separated, with a header
    Csv,
    /// An array of objects; counts are decimal strings
    Json,
    /// OEIS's "index value" lines
    Bfile,
}

/// Anything printable, such as a count, as a [`Field::Text`].
pub fn text(value: impl Display) -> Field {
    Field::Text(value.to_string())
}

/// The rows still to be written.
type Rows<'a> = &'a mut dyn Iterator<Item = Vec<Field>>;

/// The columns of a command's output.
#[derive(Default)]
pub struct Columns<'a> {
    /// Their names.
    pub names: Vec<&'a str>,
    /// The column that is a b-file's index. Without one, lines are numbered from 1.
    pub index: Option<&'a str>,
    /// The column that is a b-file's value unless `--count` names another. Without one, every
    /// field gets a line, row by row, as the OEIS flattens a table.
    pub value: Option<&'a str>,
}

impl<'a> Columns<'a> {
    /// Columns with these names, and no index or value.
    pub fn new(names: &[&'a str]) -> Self {
        let (names, none) = (names.to_vec(), Self::default());
        Self { names, ..none }
    }

    /// With this [`index`](Self::index).
    pub fn with_index(self, name: &'a str) -> Self {
        let index = Some(name);
        Self { index, ..self }
    }

    /// With this [`value`](Self::value).
    pub fn with_value(self, name: &'a str) -> Self {
        let value = Some(name);
        Self { value, ..self }
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|&other| other == name)
    }
}

/// The options that every command with rows takes.
#[derive(clap::Args, Clone, Debug, Default)]
pub struct Output {
    /// How to print [default: table on a terminal, else csv]
    #[arg(long, value_enum)]
    pub format: Option<Format>,
    /// The column that a b-file lists [default for counts: t]
    #[arg(long, value_name = "COLUMN")]
    pub count: Option<String>,
}

impl Output {
    /// The format asked for, or the default for where the output goes.
    pub fn format(&self) -> Format {
        match self.format {
            Some(format) => format,
            None if io::stdout().is_terminal() => Format::Table,
            None => Format::Csv,
        }
    }

    /// The position of the b-file's value. Call it before long work, to refuse a bad name early.
    pub fn value_column(&self, columns: &Columns) -> Result<Option<usize>> {
        let Some(name) = self.count.as_deref().or(columns.value) else {
            return Ok(None);
        };
        let position = columns.position(name).ok_or_else(|| {
            let names = columns.names.join(", ");
            Failure::BadInput(format!(
                "--count {name:?} is not a column; choose from {names}"
            ))
        })?;
        Ok(Some(position))
    }

    /// Streams `rows` to standard output, in bounded memory.
    ///
    /// In JSON an integer is a number, and text is a string. A flag is `true` or `false` in every
    /// format. A missing field is empty, and `null` in JSON.
    pub fn print(
        &self,
        columns: &Columns,
        rows: impl IntoIterator<Item = Vec<Field>>,
    ) -> Result<()> {
        let index = columns.index.and_then(|name| columns.position(name));
        let value = self.value_column(columns)?;
        let (rows, mut out) = (&mut rows.into_iter(), BufWriter::new(io::stdout().lock()));
        match self.format() {
            Format::Table => write_table(&mut out, &columns.names, rows)?,
            Format::Csv => write_csv(&mut out, &columns.names, rows)?,
            Format::Json => write_json(&mut out, &columns.names, rows)?,
            Format::Bfile => write_bfile(&mut out, index, value, rows)?,
        }
        Ok(out.flush()?)
    }
}

fn write_table(out: &mut impl Write, names: &[&str], rows: Rows) -> io::Result<()> {
    let mut head = vec![names.iter().map(text).collect::<Vec<_>>()];
    head.extend((&mut *rows).take(ALIGNED_ROWS));
    let mut widths = vec![0; names.len()];
    for row in head.iter().flat_map(|row| row.iter().enumerate()) {
        widths[row.0] = row.1.to_string().chars().count().max(widths[row.0]);
    }
    for row in head.into_iter().chain(rows) {
        let cells = row.iter().map(Field::to_string).zip(&widths);
        let fields = Vec::from_iter(cells.map(|(cell, &width)| format!("{cell:>width$}")));
        writeln!(out, "{}", fields.join("  "))?;
    }
    Ok(())
}

fn write_csv(out: &mut impl Write, names: &[&str], rows: Rows) -> io::Result<()> {
    // csv's own conversion would hide a closed pipe behind `ErrorKind::Other`.
    let unwrap_io = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record(names).map_err(unwrap_io)?;
    for row in rows {
        writer
            .write_record(row.iter().map(Field::to_string))
            .map_err(unwrap_io)?;
    }
    writer.flush()
}

fn write_json(out: &mut impl Write, names: &[&str], rows: Rows) -> io::Result<()> {
    write!(out, "[")?;
    for (i, row) in rows.enumerate() {
        let fields = names.iter().zip(row).map(|(name, field)| match field {
            Field::Integer(value) => format!("\"{name}\":{value}"),
            Field::Flag(flag) => format!("\"{name}\":{flag}"),
            Field::Missing => format!("\"{name}\":null"),
            Field::Text(text) => format!("\"{name}\":{}", serde_json::Value::String(text)),
        });
        let separator = if i == 0 { "" } else { "," };
        let fields = fields.collect::<Vec<_>>().join(",");
        write!(out, "{separator}\n{{{fields}}}")?;
    }
    writeln!(out, "\n]")
}

fn write_bfile(
    out: &mut impl Write,
    index: Option<usize>,
    value: Option<usize>,
    rows: Rows,
) -> io::Result<()> {
    let (mut line, mut rules) = (0_u64, BfileRules::default());
    for row in rows {
        for field in value.map_or(&row[..], |i| &row[i..=i]) {
            line += 1;
            let index = index.map_or_else(|| line.to_string(), |i| row[i].to_string());
            let field = field.to_string();
            writeln!(out, "{index} {field}")?;
            rules.check(&index, &field);
        }
    }
    out.flush()?;
    for fault in [rules.gap, rules.non_integer].into_iter().flatten() {
        note(&format!(
            "warning: the OEIS will not accept this b-file: {fault}"
        ));
    }
    Ok(())
}

/// The OEIS wants an integer for each of a run of consecutive indices. This finds the first
/// breach of either rule.
#[derive(Default)]
struct BfileRules {
    last: Option<u128>,
    gap: Option<String>,
    non_integer: Option<String>,
}

impl BfileRules {
    fn check(&mut self, index: &str, value: &str) {
        let last = std::mem::replace(&mut self.last, index.parse().ok());
        if let Some(last) = last.filter(|last| self.last != Some(last + 1)) {
            self.gap.get_or_insert_with(|| {
                format!("its indices must be consecutive, but {index} follows {last}")
            });
        }
        let digits = value.strip_prefix('-').unwrap_or(value);
        if digits.is_empty() || !digits.bytes().all(|b| b.is_ascii_digit()) {
            self.non_integer.get_or_insert_with(|| {
                format!("its values must be integers, but that at {index} is {value:?}")
            });
        }
    }
}
