//! Every check that a change must pass, the quickest first.

use std::time::Instant;

use anyhow::Result;
use clap::ValueEnum;

use crate::setup::rust::{Memory, Toolchain};
use crate::setup::{browsers, node};
use crate::shell::{announce, cargo, run};
use crate::site::{self, Quality};

const DENY_WARNINGS: [&str; 3] = ["--", "-D", "warnings"];

/// A part of the checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    /// rustfmt
    Format,
    /// ESLint and tsc
    Scripts,
    /// Clippy, on native code and on all three wasm modules
    Clippy,
    /// Rust tests
    Rust,
    /// Browser tests, on the site as it is published
    Browser,
}

/// Runs the `chosen` stages, or all if none is chosen, and stops at the first failure.
pub fn test(chosen: &[Stage]) -> Result<()> {
    for stage in if chosen.is_empty() {
        Stage::value_variants()
    } else {
        chosen
    } {
        announce(format_args!("{stage:?}"));
        let start = Instant::now();
        match stage {
            Stage::Format => format(),
            Stage::Scripts => scripts(),
            Stage::Clippy => clippy(),
            Stage::Rust => run(cargo().args(["test", "--workspace", "--no-fail-fast"])),
            Stage::Browser => browser(),
        }?;
        announce(format_args!(
            "{stage:?} passed in {} s",
            start.elapsed().as_secs()
        ));
    }
    Ok(())
}

fn format() -> Result<()> {
    Toolchain::get()?.ensure_linters()?;
    run(cargo().args(["fmt", "--all", "--check"]))
}

fn scripts() -> Result<()> {
    node::ensure_packages()?;
    run(node::command("eslint")?.arg("--max-warnings=0"))?;
    for project in ["tsconfig.json", "www/tsconfig.workers.json"] {
        run(node::command("tsc")?.args(["--project", project]))?;
    }
    Ok(())
}

fn clippy() -> Result<()> {
    let toolchain = Toolchain::get()?;
    toolchain.ensure_linters()?;
    run(cargo()
        .args(["clippy", "--workspace", "--all-targets"])
        .args(DENY_WARNINGS))?;
    let modules = [
        (
            Memory::Private,
            ["--package=tetra-engine", "--package=tetra-web"],
        ),
        (
            Memory::Shared,
            ["--package=tetra-engine", "--features=threads"],
        ),
    ];
    modules.into_iter().try_for_each(|(memory, selection)| {
        run(toolchain
            .cargo(memory)?
            .args(["clippy", "--profile=wasm"])
            .args(selection)
            .args(DENY_WARNINGS))
    })
}

fn browser() -> Result<()> {
    let (chromium, firefox) = (browsers::chromium()?, browsers::firefox()?);
    site::build(Quality::Dist)?;
    run(node::command("playwright")?
        .arg("test")
        .env("TETRA_CHROMIUM", chromium)
        .env("TETRA_FIREFOX", firefox))
}
