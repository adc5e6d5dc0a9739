//! Node.js and the packages of package.json: the linters, Playwright and wasm-opt.

use std::process::Command;

use anyhow::{Result, ensure};

use super::apt;
use crate::shell::{announce, read, run};
use crate::{files, paths};

const NEEDS_NODE: &str = "this needs Node.js 20 or later, with npm: see https://nodejs.org";

/// Makes `node_modules` match the lock file.
pub fn ensure_packages() -> Result<()> {
    if which::which("npm").is_err() {
        apt::install(&["nodejs", "npm"], NEEDS_NODE)?;
    }
    let version = read(Command::new("node").args(["-p", "parseInt(process.versions.node)"]))?;
    ensure!(
        version.parse::<u32>()? >= 20,
        "found Node.js {version}, but {NEEDS_NODE}"
    );
    let root = paths::root();
    let lock = files::read(&root.join("package-lock.json"))?;
    files::unless_current(&root.join("node_modules/.installed"), &lock, || {
        announce("Installing with npm: the packages of package.json, into node_modules");
        run(Command::new(which::which("npm")?).current_dir(&root).args([
            "ci",
            "--no-audit",
            "--no-fund",
        ]))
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
