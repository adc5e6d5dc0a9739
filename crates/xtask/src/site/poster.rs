//! Fills the page with what it shows before its module runs, which `tetra-poster` writes.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::files::Files;
use crate::shell::{cargo, read};

/// Builds `tetra-poster`, and says where it is.
pub fn program() -> Result<PathBuf> {
    // It counts next to nothing, so optimising these two would only make a first build longer.
    let quick = |name| format!("--config=profile.dev.package.tetra-{name}.opt-level=0");
    let messages = read(
        cargo()
            .args(["build", "--package=tetra-poster"])
            .arg("--message-format=json-render-diagnostics")
            .args(["core", "figures"].map(quick)),
    )?;
    let executable = |line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    let program = messages.lines().rev().find_map(executable);
    program.context("cargo did not say where tetra-poster is")
}

/// Puts each piece of the poster at the start of its element in `index.html`.
pub fn insert(page: &mut Files) -> Result<()> {
    let pieces = read(&mut Command::new(program()?))?;
    let index = page
        .get_mut("index.html")
        .context("the page has no index.html")?;
    let mut html = String::from_utf8(std::mem::take(index))?;
    for (id, piece) in pieces.lines().filter_map(|line| line.split_once(' ')) {
        let tag = html.find(&format!(" id=\"{id}\""));
        let end = tag.and_then(|tag| Some(tag + html[tag..].find('>')?));
        let end = end.with_context(|| format!("index.html has no #{id}"))?;
        html.insert_str(end + 1, piece);
    }
    *index = html.into();
    Ok(())
}
