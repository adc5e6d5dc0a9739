//! A Rust toolchain that can build threaded WebAssembly.
//!
//! Threads need a standard library compiled with atomics, which nobody ships, so the toolchain
//! must have the library's source. It comes from rustup if rustup can download, else from Debian.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::{apt, sysroot, tools};
use crate::paths;
use crate::shell::{self, announce, probe, run};

/// The target triple of all three modules.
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

    fn link_args(self) -> &'static [&'static str] {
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
        if installed().is_none() && add_component("rust-src").is_err() {
            announce("rustup could not supply rust-src; Debian's Rust will build the wasm instead");
            apt::install(&DEBIAN_PACKAGES, NEEDS_SOURCE)?;
        }
        let sysroot = installed().context(NEEDS_SOURCE)?;
        let linker = linker(&sysroot)?;
        Ok(Self { sysroot, linker })
    }

    /// The path of one of the toolchain's programs.
    pub fn program(&self, name: &str) -> PathBuf {
        self.sysroot.join("bin").join(tools::executable(name))
    }

    /// A command in whose environment `cargo` and `rustc` are this toolchain's.
    pub(super) fn bare_command(&self, program: impl AsRef<OsStr>) -> Result<Command> {
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let first = [tools::folder(), self.sysroot.join("bin")];
        let path =
            std::env::join_paths(first.into_iter().chain(std::env::split_paths(&inherited)))?;
        let mut command = Command::new(program);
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

    /// A command in whose environment cargo builds wasm modules with this kind of `memory`.
    pub fn command(&self, program: impl AsRef<OsStr>, memory: Memory) -> Result<Command> {
        let mut flags = OsString::from(format!("{}\x1f--sysroot=", memory.features()));
        flags.push(sysroot::get(self, memory)?);
        for argument in memory.link_args() {
            flags.push(format!("\x1f-Clink-arg={argument}"));
        }
        let mut command = self.bare_command(program)?;
        command
            .env("CARGO_ENCODED_RUSTFLAGS", flags)
            .env("CARGO_BUILD_TARGET", TARGET)
            .env("CARGO_TARGET_DIR", memory.target_dir());
        Ok(command)
    }

    /// This toolchain's cargo, building wasm modules with this kind of `memory`.
    pub fn cargo(&self, memory: Memory) -> Result<Command> {
        self.command(self.program("cargo"), memory)
    }

    /// Makes sure of rustfmt and clippy, for native code and for wasm.
    pub fn ensure_linters(&self) -> Result<()> {
        for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
            if probe(shell::cargo().args([subcommand, "--version"])).is_none() {
                add_component(component)?;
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

fn add_component(name: &str) -> Result<()> {
    let rustup = which::which("rustup").with_context(|| format!("install Rust's {name}"))?;
    announce(format_args!("Installing with rustup: {name}"));
    run(Command::new(rustup).args(["component", "add", name]))
}

fn sysroot_of(rustc: &str) -> Option<PathBuf> {
    probe(Command::new(rustc).args(["--print", "sysroot"])).map(PathBuf::from)
}

/// The sysroot of `rustc`, if it has the library's source and knows the 2024 edition.
fn with_source(rustc: &str) -> Option<PathBuf> {
    probe(Command::new(rustc).args(["--edition=2024", "--print", "sysroot"]))
        .map(PathBuf::from)
        .filter(|sysroot| {
            sysroot
                .join("lib/rustlib/src/rust/library/Cargo.lock")
                .exists()
        })
}

/// The `rust-lld` of this toolchain or of the user's (Debian's has none), else LLVM's `wasm-ld`.
fn linker(sysroot: &Path) -> Result<PathBuf> {
    let bundled = |sysroot: PathBuf| {
        let hosts = sysroot.join("lib/rustlib").read_dir().ok()?.flatten();
        let lld = tools::executable("rust-lld");
        hosts
            .map(|host| host.path().join("bin").join(&lld))
            .find(|path| path.exists())
    };
    let find = || {
        bundled(sysroot.to_owned())
            .or_else(|| bundled(sysroot_of("rustc")?))
            .or_else(|| {
                ["wasm-ld-22", "wasm-ld"]
                    .iter()
                    .find_map(|name| which::which(name).ok())
            })
    };
    let advice = "the wasm build needs a linker: install LLVM's lld";
    if find().is_none() {
        apt::install(&["lld-22"], advice)?;
    }
    find().context(advice)
}
