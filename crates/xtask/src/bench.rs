//! The benchmarks: first the browser, then the native cases. Both print Markdown.

use std::process::Command;

use anyhow::{Context, Result};
use walkdir::WalkDir;

use crate::paths;
use crate::server::Server;
use crate::setup::{browsers, node};
use crate::shell::{announce, cargo, read, run};
use crate::site;

/// Runs every benchmark. Nothing else should be running on the machine.
pub fn bench() -> Result<()> {
    let native = || {
        let mut command = cargo();
        command.args(["bench", "--package=tetra-core", "--bench=targets"]);
        command
    };
    run(native().arg("--no-run"))?;
    node::ensure_packages()?;
    let (chromium, site) = (browsers::chromium()?, site::build(site::Quality::Dist)?);

    announce("Timing the engine and the page in Chromium");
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
    let script = |name: &str| {
        let mut command = Command::new("node");
        command.args([paths::root().join("www/bench").join(name), chromium.clone()]);
        command
    };
    let seconds = read(script("engine.js").arg(server.url() + &path))?;
    run(&mut script("page.js"))?;

    announce("Timing the native kernels, for about three minutes");
    run(native().env("TETRA_BROWSER_SECONDS", seconds))?;
    let estimates = ["--package=tetra-core", "--example=estimate_speed"];
    run(cargo()
        .args(["run", "--quiet", "--release"])
        .args(estimates))
}
