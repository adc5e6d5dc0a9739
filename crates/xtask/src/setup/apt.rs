//! Debian's packages.

use std::process::Command;

use anyhow::{Result, bail};

use crate::shell::{announce, probe, run};

/// Installs `packages`, through sudo unless we are root. `advice` is the error on other systems.
pub fn install(packages: &[&str], advice: &str) -> Result<()> {
    if which::which("apt-get").is_err() {
        bail!("{advice}");
    }
    announce(format_args!(
        "Installing with apt-get: {}",
        packages.join(" ")
    ));
    let is_root = probe(Command::new("id").arg("-u")).as_deref() == Some("0");
    let apt_get = || {
        let mut command = Command::new(if is_root { "env" } else { "sudo" });
        command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-q"]);
        command
    };
    // One unreachable source fails the update, though the others may hold what we need.
    if let Err(error) = run(apt_get().arg("update")) {
        eprintln!("warning: {error}");
    }
    run(apt_get()
        .args(["install", "-y", "--no-install-recommends"])
        .args(packages))
    .map_err(|error| error.context(advice.to_owned()))
}
