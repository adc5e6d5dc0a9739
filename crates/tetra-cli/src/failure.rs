//! How a command fails: one line on standard error, and an exit code.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::error::ErrorKind;

/// A result whose failure ends the command.
pub type Result<T> = std::result::Result<T, Failure>;

/// Why a command stopped.
#[derive(Debug)]
pub enum Failure {
    /// The user's input is wrong: exit 2.
    BadInput(String),
    /// Anything else went wrong: exit 1.
    Other(String),
    /// The reader of our output went away, as `head` does: a quiet exit 0.
    ClosedPipe,
}

impl Failure {
    /// A failure to `verb` the file at `path`.
    pub fn file(verb: &str, path: &Path, cause: impl std::fmt::Display) -> Self {
        Self::Other(format!("cannot {verb} {}: {cause}", path.display()))
    }

    /// Prints the failure and gives the exit code.
    pub fn report(self) -> ExitCode {
        let (message, code) = match self {
            Self::BadInput(message) => (message, 2),
            Self::Other(message) => (message, 1),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        note(&format!("error: {message}"));
        ExitCode::from(code)
    }
}

/// Fails with [`Failure::BadInput`].
pub fn refuse<T>(message: impl Into<String>) -> Result<T> {
    Err(Failure::BadInput(message.into()))
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn note(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

impl From<tetra_core::Error> for Failure {
    fn from(error: tetra_core::Error) -> Self {
        if error.is_bad_input() {
            Self::BadInput(error.to_string())
        } else {
            Self::Other(error.to_string())
        }
    }
}

/// For standard output alone. A named file goes through [`Failure::file`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Other(format!("cannot write the output: {error}")),
        }
    }
}

impl From<clap::Error> for Failure {
    /// Keeps the first paragraph of clap's message, as one line. Help and version print and exit.
    fn from(error: clap::Error) -> Self {
        if !error.use_stderr()
            || error.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
        {
            error.exit();
        }
        let text = error.render().to_string();
        let lines = text.lines().map(str::trim);
        let paragraph: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        let line = paragraph.join(" ");
        Self::BadInput(line.trim_start_matches("error: ").to_owned())
    }
}
