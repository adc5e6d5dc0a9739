//! The standard library for wasm, compiled once for each compiler and kept in the cache.
//!
//! Cargo's `build-std` would compile it again in every checkout and for every profile.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::rust::{Memory, TARGET, Toolchain};
use crate::shell::{announce, read};
use crate::{files, paths};

const EMPTY_CRATE: &str = r#"
[package]
name = "empty"
edition = "2021"
[lib]
path = "lib.rs"
[profile.release]
panic = "abort"
[workspace]
"#;

/// A folder for rustc's `--sysroot`.
pub fn get(toolchain: &Toolchain, memory: Memory) -> Result<PathBuf> {
    // Bitcode lets link-time optimisation reach into the library.
    let flags = format!("{}\x1f-Cembed-bitcode=yes", memory.features());
    let version = read(
        toolchain
            .bare_command(toolchain.program("rustc"))?
            .arg("-vV"),
    )?;
    let hash = files::fingerprint([version.as_bytes(), flags.as_bytes()]);
    let sysroot = paths::cache()
        .join("std")
        .join(format!("{}-{hash}", memory.name()));
    if !sysroot.exists() {
        announce(format_args!(
            "Compiling Rust's standard library for wasm, once, into {}",
            sysroot.display()
        ));
        let scratch = sysroot.with_extension(std::process::id().to_string());
        let built = build(toolchain, &flags, &scratch);
        // The rename publishes the library whole. It fails harmlessly if another build won.
        let moved = built.and_then(|folder| Ok(fs::rename(folder, &sysroot)?));
        files::remove_all(&scratch)?;
        if !sysroot.exists() {
            moved?;
        }
    }
    Ok(sysroot)
}

fn build(toolchain: &Toolchain, flags: &str, scratch: &Path) -> Result<PathBuf> {
    files::write(&scratch.join("Cargo.toml"), EMPTY_CRATE)?;
    files::write(&scratch.join("lib.rs"), "")?;
    let messages = read(
        toolchain
            .bare_command(toolchain.program("cargo"))?
            .current_dir(scratch)
            .env("CARGO_ENCODED_RUSTFLAGS", flags)
            .env("CARGO_TARGET_DIR", scratch.join("target"))
            .args([
                "build",
                "--release",
                "--target",
                TARGET,
                "-Zbuild-std=panic_abort,std",
            ])
            .arg("--message-format=json-render-diagnostics"),
    )?;
    let sysroot = scratch.join("sysroot");
    let libraries = sysroot.join("lib/rustlib").join(TARGET).join("lib");
    for line in messages.lines() {
        let message: serde_json::Value = serde_json::from_str(line)?;
        if message["target"]["name"] == "empty" || message["target"]["kind"][0] == "custom-build" {
            continue;
        }
        for file in message["filenames"].as_array().into_iter().flatten() {
            let file = Path::new(file.as_str().context("cargo named no file")?);
            let name = file.file_name().context("cargo named no file")?;
            files::write(&libraries.join(name), files::read(file)?)?;
        }
    }
    Ok(sysroot)
}
