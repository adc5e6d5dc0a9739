//! The benchmarks: first the browser, then the native cases, which print one report of both.

use std::process::Command;

use anyhow::{Context, Result};
use walkdir::WalkDir;

use crate::paths;
use crate::server::Server;
use crate::setup::{browsers, node};
use crate::shell::{announce, cargo, read, run};
use crate::site::{self, Quality};

/// Runs every benchmark. Nothing else should be running on the machine.
pub fn bench() -> Result<()> {
    let native = || {
        let mut command = cargo();
        command.args(["bench", "--package=tetra-core", "--bench=targets"]);
        command
    };
    run(native().arg("--no-run"))?;
    node::ensure_packages()?;
    let (chromium, site) = (browsers::chromium()?, site::build(Quality::Dist)?);

    announce("Timing the engine in Chromium");
    let worker = WalkDir::new(&site)
        .into_iter()
        .flatten()
        .find(|file| file.file_name() == "worker.js");
    let worker = worker.context("the site has no worker.js")?;
    let path = worker
        .path()
        .strip_prefix(&site)?
        .to_string_lossy()
        .replace('\\', "/");
    let server = Server::start(site, 0)?;
    let script = paths::root().join("www/bench/engine.js");
    let seconds = read(
        Command::new("node")
            .arg(script)
            .arg(chromium)
            .arg(server.url() + &path),
    )?;

    announce("Timing the native kernels, for about three minutes");
    run(native().env("TETRA_BROWSER_SECONDS", seconds))
}
