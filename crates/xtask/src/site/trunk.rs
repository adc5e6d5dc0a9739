//! The route through Trunk, which expands the page and then calls [`hook`] for the rest.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{Quality, assemble, complete, expand_page, page};
use crate::setup::rust::Toolchain;
use crate::setup::{self, node};
use crate::shell::{self, run};
use crate::{files, paths};

/// Has Trunk build the site for a host, in `dist/`.
fn publish() -> Result<()> {
    // The hook needs these, and must not find that out after the wait for Trunk.
    node::ensure_packages()?;
    Toolchain::get()?;
    let mut trunk = Command::new(setup::trunk::get()?);
    shell::forget_package(&mut trunk);
    run(trunk
        .current_dir(paths::root())
        // Trunk takes only `true` or `false` here, where the convention is any value.
        .env_remove("NO_COLOR")
        // Its own backtrace would bury the compiler's errors.
        .env("RUST_LIB_BACKTRACE", "0")
        .args(["--offline", "--skip-version-check", "--log=error"])
        .args(["build", "--release"]))
}

/// Turns the page that Trunk has staged into the whole site.
pub fn hook() -> Result<()> {
    let staged = std::env::var_os("TRUNK_STAGING_DIR").context("only Trunk runs this command")?;
    let quality = match std::env::var("TRUNK_PROFILE").as_deref() {
        Ok("release") => Quality::Dist,
        _ => Quality::Serve,
    };
    let staged = PathBuf::from(staged);
    let mut page = files::read_all(&staged, "")?;
    // This drops the link that Trunk skipped, and so left in.
    page.extend(page::expand(&staged.join("index.html"))?);
    complete(page, quality, &staged)
}

/// Has Trunk write the site to `dist/`, and checks that it is the one that we make without Trunk.
pub fn compare_routes() -> Result<()> {
    publish()?;
    let trunks = files::read_all(&paths::dist(), "")?;
    let ours = assemble(expand_page()?, Quality::Dist)?;
    let other = paths::target().join("tetra-site/without-trunk");
    if trunks != ours {
        files::replace_all(&other, &ours)?;
    }
    ensure!(
        trunks == ours,
        "Trunk's site in dist/ differs from xtask's own, in {}",
        other.display()
    );
    Ok(())
}
