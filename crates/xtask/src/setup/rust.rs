//! A Rust toolchain that can build threaded WebAssembly.
//!
//! Threads need a standard library compiled with atomics, which nobody ships, so the toolchain
//! must have the library's source. It comes from rustup if rustup can download, else from Debian.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::apt;
use crate::paths;
use crate::shell::{self, announce, executable, probe, run};

/// The target triple of every module.
pub const TARGET: &str = "wasm32-unknown-unknown";

const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_PACKAGES: [&str; 4] = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
const NEEDS_SOURCE: &str = "the wasm build needs the source of Rust's standard library: \
    run `rustup component add rust-src`, or install your system's package of it";

/// Whether a module's memory can be shared between threads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Memory {
    /// For the page and the fallback engine, which run without cross-origin isolation.
    Private,
    /// For the engine with a thread pool.
    Shared,
}

impl Memory {
    /// A word for folder names.
    pub fn name(self) -> &'static str {
        match self {
            Self::Private => "private",
            Self::Shared => "shared",
        }
    }

    /// The compiler flag that selects WebAssembly's extensions.
    pub(super) fn features(self) -> &'static str {
        match self {
            Self::Private => "-Ctarget-feature=+simd128",
            Self::Shared => "-Ctarget-feature=+atomics,+bulk-memory,+simd128",
        }
    }

    /// What the linker needs for this kind of memory.
    pub(super) fn link_args(self) -> &'static [&'static str] {
        match self {
            Self::Private => &[],
            Self::Shared => &[
                "--shared-memory",
                "--import-memory",
                "--max-memory=1073741824",
                "--export=__wasm_init_tls",
                "--export=__tls_size",
                "--export=__tls_align",
                "--export=__tls_base",
                "--export=__heap_base",
            ],
        }
    }

    /// Cargo's build folder for modules of this kind.
    pub fn target_dir(self) -> PathBuf {
        paths::target().join("wasm").join(self.name())
    }
}

/// A compiler with its library's source, and a linker for wasm.
pub struct Toolchain {
    sysroot: PathBuf,
    linker: PathBuf,
}

impl Toolchain {
    /// Finds a toolchain, or completes one.
    pub fn get() -> Result<Self> {
        let installed = || ["rustc", DEBIAN_RUSTC].into_iter().find_map(with_source);
        if installed().is_none() && rustup_add("component", "rust-src").is_err() {
            announce("rustup could not supply rust-src; Debian's Rust will build the wasm instead");
            apt::install(&DEBIAN_PACKAGES, NEEDS_SOURCE)?;
        }
        let sysroot = installed().context(NEEDS_SOURCE)?;
        let linker = linker(&sysroot)?;
        Ok(Self { sysroot, linker })
    }

    /// The path of one of the toolchain's programs.
    fn program(&self, name: &str) -> PathBuf {
        self.sysroot.join("bin").join(executable(name))
    }

    /// Whether the toolchain has the prebuilt standard library for wasm, which lacks atomics.
    pub(super) fn has_wasm_library(&self) -> bool {
        let folder = self.sysroot.join("lib/rustlib").join(TARGET).join("lib");
        folder
            .read_dir()
            .is_ok_and(|mut files| files.next().is_some())
    }

    /// Asks rustup for the prebuilt library, if this toolchain is rustup's.
    pub(super) fn fetch_wasm_library(&self) -> bool {
        sysroot_of("rustc").as_ref() == Some(&self.sysroot)
            && rustup_add("target", TARGET).is_ok()
            && self.has_wasm_library()
    }

    /// One of the toolchain's programs, in whose environment `cargo` and `rustc` are its own.
    pub(super) fn command(&self, name: &str) -> Result<Command> {
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let first = std::iter::once(self.sysroot.join("bin"));
        let path = std::env::join_paths(first.chain(std::env::split_paths(&inherited)))?;
        let mut command = Command::new(self.program(name));
        shell::forget_package(&mut command);
        command
            .current_dir(paths::root())
            .env("PATH", path)
            .env("CARGO", self.program("cargo"))
            .env("RUSTC", self.program("rustc"))
            // Building the standard library and wasm's atomics are both still unstable.
            .env("RUSTC_BOOTSTRAP", "1")
            .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", &self.linker);
        Ok(command)
    }

    /// Makes sure of rustfmt and clippy, for native code and for wasm.
    pub fn ensure_linters(&self) -> Result<()> {
        for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
            if probe(shell::cargo().args([subcommand, "--version"])).is_none() {
                rustup_add("component", component)?;
            }
        }
        if !self.program("cargo-clippy").exists() {
            apt::install(
                &["rust-web-clippy"],
                "install clippy for the Rust that builds the wasm",
            )?;
        }
        Ok(())
    }
}

/// Installs a `component` or a `target`.
fn rustup_add(kind: &str, name: &str) -> Result<()> {
    let rustup = which::which("rustup").with_context(|| format!("install Rust's {name}"))?;
    announce(format_args!("Installing with rustup: {name}"));
    run(Command::new(rustup).args([kind, "add", name]))
}

fn sysroot_of(rustc: &str) -> Option<PathBuf> {
    probe(Command::new(rustc).args(["--print", "sysroot"])).map(PathBuf::from)
}

/// The sysroot of `rustc`, if it has the library's source and knows the 2024 edition.
fn with_source(rustc: &str) -> Option<PathBuf> {
    probe(Command::new(rustc).args(["--edition=2024", "--print", "sysroot"]))
        .map(PathBuf::from)
        .filter(|it| it.join("lib/rustlib/src/rust/library/Cargo.lock").exists())
}

/// The `rust-lld` of this toolchain or of the user's (Debian's has none), else LLVM's `wasm-ld`.
fn linker(sysroot: &Path) -> Result<PathBuf> {
    let bundled = |sysroot: PathBuf| {
        let hosts = sysroot.join("lib/rustlib").read_dir().ok()?.flatten();
        let lld = executable("rust-lld");
        hosts
            .map(|host| host.path().join("bin").join(&lld))
            .find(|path| path.exists())
    };
    let find = || {
        bundled(sysroot.to_owned())
            .or_else(|| bundled(sysroot_of("rustc")?))
            .or_else(|| which::which("wasm-ld-22").or(which::which("wasm-ld")).ok())
    };
    let advice = "the wasm build needs a linker: install LLVM's lld";
    if find().is_none() {
        apt::install(&["lld-22"], advice)?;
    }
    find().context(advice)
}
