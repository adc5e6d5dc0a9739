//! The standard library for wasm.
//!
//! Without atomics it is rustup's prebuilt one, where that can be had. Otherwise it is compiled
//! once for each compiler and kept in the cache: cargo's `build-std` would compile it again in
//! every checkout and for every profile.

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

/// Whether [`get`] has nothing to download or compile.
pub fn is_ready(toolchain: &Toolchain, memory: Memory) -> Result<bool> {
    Ok(is_prebuilt(toolchain, memory) || cached(toolchain, memory)?.exists())
}

/// A folder for rustc's `--sysroot`, or `None` if the toolchain's own will do.
pub fn get(toolchain: &Toolchain, memory: Memory) -> Result<Option<PathBuf>> {
    if is_prebuilt(toolchain, memory) {
        return Ok(None);
    }
    let sysroot = cached(toolchain, memory)?;
    if !sysroot.exists() {
        if memory == Memory::Private && toolchain.fetch_wasm_library() {
            return Ok(None);
        }
        announce(format_args!(
            "Compiling Rust's standard library for wasm, once, into {}",
            sysroot.display()
        ));
        let scratch = sysroot.with_extension(std::process::id().to_string());
        let built = build(toolchain, &flags(memory), &scratch);
        // The rename publishes the library whole. It fails harmlessly if another build won.
        let moved = built.and_then(|folder| Ok(fs::rename(folder, &sysroot)?));
        files::remove_all(&scratch)?;
        if !sysroot.exists() {
            moved?;
        }
    }
    Ok(Some(sysroot))
}

fn is_prebuilt(toolchain: &Toolchain, memory: Memory) -> bool {
    memory == Memory::Private && toolchain.has_wasm_library()
}

fn flags(memory: Memory) -> String {
    // Bitcode lets link-time optimisation reach into the library.
    format!("{}\x1f-Cembed-bitcode=yes", memory.features())
}

fn cached(toolchain: &Toolchain, memory: Memory) -> Result<PathBuf> {
    let version = read(toolchain.command("rustc")?.arg("-vV"))?;
    let hash = files::fingerprint([version.as_bytes(), flags(memory).as_bytes()]);
    let name = format!("{}-{hash}", memory.name());
    Ok(paths::cache().join("std").join(name))
}

fn build(toolchain: &Toolchain, flags: &str, scratch: &Path) -> Result<PathBuf> {
    files::write(&scratch.join("Cargo.toml"), EMPTY_CRATE)?;
    files::write(&scratch.join("lib.rs"), "")?;
    let messages = read(
        toolchain
            .command("cargo")?
            .current_dir(scratch)
            .env("CARGO_ENCODED_RUSTFLAGS", flags)
            .env("CARGO_TARGET_DIR", scratch.join("target"))
            .args(["build", "--release", "--target", TARGET])
            .arg("-Zbuild-std=panic_abort,std")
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
