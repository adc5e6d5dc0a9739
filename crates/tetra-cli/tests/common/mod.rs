//! Runs the `tetra` binary as a user would.
#![allow(dead_code)] // Each test file uses its own share of these.

use std::process::{Command, Output};

/// The command for a line of space-separated arguments.
pub fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tetra"));
    command.args(line.split_whitespace());
    command
}

/// The standard output of a command that must succeed.
pub fn succeeds(command: &mut Command) -> String {
    let Output {
        status,
        stdout,
        stderr,
    } = command.output().unwrap();
    assert!(
        status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&stderr)
    );
    String::from_utf8(stdout).unwrap()
}

/// The one line of error from a command that must exit with `code` and print no result.
pub fn fails(command: &mut Command, code: i32) -> String {
    let Output {
        status,
        stdout,
        stderr,
    } = command.output().unwrap();
    let message = String::from_utf8(stderr).unwrap();
    assert_eq!(status.code(), Some(code), "{command:?}: {message}");
    assert_eq!(String::from_utf8_lossy(&stdout), "", "{command:?}");
    assert_eq!(message.lines().count(), 1, "{command:?}: {message}");
    message
}

/// The standard output of `tetra LINE`.
pub fn tetra(line: &str) -> String {
    succeeds(&mut command(line))
}

/// Asserts that `tetra LINE` is refused as bad input, with `cause` in its message.
pub fn refused(line: &str, cause: &str) {
    let message = fails(&mut command(line), 2);
    assert!(message.contains(cause), "tetra {line}: {message}");
}
