//! Trunk and wasm-bindgen, compiled into the per-user cache.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{self, announce, probe, run};
use crate::{files, paths};

/// Where installed tools go.
pub fn folder() -> PathBuf {
    paths::cache().join("tools").join("bin")
}

/// The file name of a program on this system.
pub fn executable(name: &str) -> String {
    format!("{name}{}", std::env::consts::EXE_SUFFIX)
}

/// Trunk, which builds the page.
pub fn trunk() -> Result<PathBuf> {
    get("trunk", "trunk", "0.21.14", &["--locked"])
}

/// wasm-bindgen's command, which must be of the same version as the library.
pub fn wasm_bindgen() -> Result<PathBuf> {
    let lock = String::from_utf8(files::read(&paths::root().join("Cargo.lock"))?)?;
    let version = locked_version(&lock, "wasm-bindgen").context("Cargo.lock lacks wasm-bindgen")?;
    get(
        "wasm-bindgen",
        "wasm-bindgen-cli",
        version,
        &["--bin", "wasm-bindgen"],
    )
}

fn get(program: &str, package: &str, version: &str, options: &[&str]) -> Result<PathBuf> {
    let cached = folder().join(executable(program));
    let is_right = |path: &PathBuf| {
        probe(Command::new(path).arg("--version"))
            .is_some_and(|answer| answer.split_whitespace().nth(1) == Some(version))
    };
    // The cache comes first on the build's PATH, so a wrong version there has to be replaced.
    let found = if cached.exists() {
        Some(cached.clone())
    } else {
        which::which(program).ok()
    };
    if let Some(path) = found.filter(is_right) {
        return Ok(path);
    }
    announce(format_args!(
        "Installing with cargo: {package} {version}, into {} (some minutes, once)",
        folder().display()
    ));
    run(shell::cargo()
        .args(["install", "--force", package, "--version", version])
        .args(options)
        .arg("--root")
        .arg(paths::cache().join("tools"))
        .env_remove("CARGO_TARGET_DIR")
        // Optimising these tools would cost more time than it ever saved.
        .env("CARGO_PROFILE_RELEASE_LTO", "off")
        .env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "16")
        .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0"))?;
    Ok(cached)
}

fn locked_version<'a>(lock: &'a str, package: &str) -> Option<&'a str> {
    let heading = format!("name = \"{package}\"");
    lock.lines()
        .skip_while(|line| *line != heading)
        .nth(1)?
        .split('"')
        .nth(1)
}

#[cfg(test)]
mod tests {
    use super::locked_version;

    #[test]
    fn reads_the_version_of_exactly_the_named_package() {
        let lock = "name = \"a-b\"\nversion = \"1.0.0\"\n\nname = \"a\"\r\nversion = \"0.2.3\"\r\n";
        assert_eq!(locked_version(lock, "a"), Some("0.2.3"));
        assert_eq!(locked_version(lock, "b"), None);
    }
}
