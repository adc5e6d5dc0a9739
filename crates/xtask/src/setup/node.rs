//! Node.js and the packages of package.json: the linters, Playwright and wasm-opt.

use std::process::Command;

use anyhow::{Result, bail};

use super::apt;
use crate::shell::{self, announce, probe, run};
use crate::{files, paths};

const OLDEST: (u32, u32) = (20, 19);
const NEEDS_NODE: &str = "this needs Node.js 20.19 or later, with npm: see https://nodejs.org \
    (`cargo xtask serve` and `cargo test` do without)";

/// Where Node.js is to come from.
#[derive(Debug, PartialEq)]
enum Source {
    Installed,
    Apt,
}

/// Chooses from the version that is `installed`, and the one that apt has `offered`.
fn source(
    installed: Option<(u32, u32)>,
    has_npm: bool,
    offered: impl FnOnce() -> Option<(u32, u32)>,
) -> Result<Source> {
    match installed {
        Some((major, minor)) if (major, minor) < OLDEST => {
            bail!("found Node.js {major}.{minor}, but {NEEDS_NODE}")
        }
        Some(_) if has_npm => Ok(Source::Installed),
        _ if offered() >= Some(OLDEST) => Ok(Source::Apt),
        _ => bail!("{NEEDS_NODE}"),
    }
}

/// Makes `node_modules` match the lock file.
pub fn ensure_packages() -> Result<()> {
    let installed = probe(Command::new("node").arg("--version"));
    let installed = installed.as_deref().and_then(shell::version);
    let has_npm = which::which("npm").is_ok();
    if source(installed, has_npm, || apt::offered("nodejs"))? == Source::Apt {
        apt::install(&["nodejs", "npm"], NEEDS_NODE)?;
    }
    let root = paths::root();
    let lock = files::read(&root.join("package-lock.json"))?;
    files::unless_current(&root.join("node_modules/.installed"), &lock, || {
        announce("Installing with npm: the packages of package.json, into node_modules");
        let mut npm = Command::new(which::which("npm")?);
        run(npm
            .current_dir(&root)
            .args(["ci", "--no-audit", "--no-fund"]))
    })
}

/// A command that runs one of the packages' programs, in the workspace.
pub fn command(program: &str) -> Result<Command> {
    let root = paths::root();
    let mut command = Command::new(which::which_in(
        program,
        Some(root.join("node_modules/.bin")),
        &root,
    )?);
    command.current_dir(root);
    Ok(command)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn installs_no_node_that_it_would_then_reject() {
        let (debian_12, debian_13) = (|| Some((18, 20)), || Some((20, 19)));
        assert!(source(None, false, debian_12).is_err());
        assert!(source(None, false, || None).is_err());
        assert_eq!(source(None, false, debian_13).unwrap(), Source::Apt);
        let installed = source(Some((22, 0)), true, debian_12);
        assert_eq!(installed.unwrap(), Source::Installed);
        let old = source(Some((20, 9)), true, debian_13).unwrap_err();
        assert!(old.to_string().contains("found Node.js 20.9"));
    }
}
