//! Running other programs, with errors that name them.

use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// Tells the user what happens next.
pub fn announce(message: impl std::fmt::Display) {
    eprintln!("==> {message}");
}

/// Runs `command` on the user's terminal, and fails if it does.
pub fn run(command: &mut Command) -> Result<()> {
    let status = command
        .status()
        .with_context(|| format!("could not start `{}`", spell(command)))?;
    ensure!(status.success(), "`{}` failed ({status})", spell(command));
    Ok(())
}

/// Runs `command` and returns its standard output, trimmed.
pub fn read(command: &mut Command) -> Result<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("could not start `{}`", spell(command)))?;
    let status = output.status;
    ensure!(status.success(), "`{}` failed ({status})", spell(command));
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// The standard output of a quiet query, or `None` if the program is absent or fails.
pub fn probe(command: &mut Command) -> Option<String> {
    let output = command.stdin(Stdio::null()).output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout);
    output.status.success().then(|| text.trim().to_owned())
}

/// The user's own cargo, in the workspace.
pub fn cargo() -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(crate::paths::root());
    forget_package(&mut command);
    command
}

/// Drops the variables that `cargo run` set to describe xtask. Build scripts that watch them
/// would otherwise rerun whenever a build moves between xtask and a plain shell.
pub fn forget_package(command: &mut Command) {
    for (name, _) in std::env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            command.env_remove(name);
        }
    }
}

/// The file name of a program on this system.
pub fn executable(name: &str) -> String {
    format!("{name}{}", std::env::consts::EXE_SUFFIX)
}

/// The first two numbers of a version such as `v20.19.2`, or Debian's `1:18.20.4+dfsg-1`.
pub fn version(text: &str) -> Option<(u32, u32)> {
    let text = text.rsplit(':').next()?.trim().trim_start_matches('v');
    let mut numbers = text.split(|c: char| !c.is_ascii_digit()).map(str::parse);
    Some((numbers.next()?.ok()?, numbers.next()?.ok()?))
}

fn spell(command: &Command) -> String {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    words
        .map(|word| word.to_string_lossy())
        .collect::<Vec<_>>()
        .join(" ")
}

#[cfg(test)]
mod tests {
    use super::version;

    #[test]
    fn reads_versions_as_programs_and_debian_write_them() {
        assert_eq!(version("v20.19.2"), Some((20, 19)));
        assert_eq!(version("18.20.4+dfsg-1~deb12u1"), Some((18, 20)));
        assert_eq!(version(" 1:0.22.0-beta.1"), Some((0, 22)));
        assert_eq!(version("(none)"), None);
    }
}
