//! Building the site: the page, the two engines and the atlas.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::files::{self, Files};
use crate::setup::rust::{Memory, TARGET, Toolchain};
use crate::setup::{node, tools};
use crate::shell::{self, announce, run};
use crate::{paths, release};

/// How much work goes into a build.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quality {
    /// Incremental and lightly optimised.
    Dev,
    /// Fully optimised by the compiler. It needs no Node.js.
    Release,
    /// `Release`, then shrunk by wasm-opt: what a host serves.
    Dist,
}

impl Quality {
    fn profile(self) -> &'static str {
        if self == Self::Dev {
            "wasm-dev"
        } else {
            "wasm"
        }
    }

    fn scratch(self) -> PathBuf {
        paths::target().join("tetra-site").join(self.profile())
    }
}

/// Builds the site, installing what that needs, and returns its folder.
pub fn build(quality: Quality) -> Result<PathBuf> {
    let toolchain = Toolchain::get()?;
    // Trunk runs offline, since it would otherwise download tools of its own.
    run(shell::cargo().args(["fetch", "--quiet"]))?;
    let (trunk, wasm_bindgen) = (tools::trunk()?, tools::wasm_bindgen()?);

    let mut files = page(&toolchain, &trunk, quality)?;
    for memory in [Memory::Private, Memory::Shared] {
        files.extend(engine(&toolchain, &wasm_bindgen, memory, quality)?);
    }
    if quality == Quality::Dist {
        node::ensure_packages()?;
        for (path, module) in files.iter_mut().filter(|(path, _)| path.ends_with(".wasm")) {
            *module = shrink(path, module)?;
        }
    }
    let root = paths::root();
    files.extend(files::read_all(
        &root.join("crates/tetra-atlas/data"),
        "atlas/",
    )?);
    files.insert(
        "hosting.js".into(),
        files::read(&root.join("www/hosting.js"))?,
    );

    let mut site = release::lay_out(files)?;
    site.extend(files::read_all(&root.join("www/host"), "")?);
    files::replace_all(&paths::dist(), &site)?;
    Ok(paths::dist())
}

fn page(toolchain: &Toolchain, trunk: &Path, quality: Quality) -> Result<Files> {
    announce("Building the page");
    let out = quality.scratch().join("page");
    std::fs::create_dir_all(&out)?;
    run(toolchain
        .command(trunk, Memory::Private)?
        // Trunk takes only `true` or `false` here, where the convention is any value.
        .env_remove("NO_COLOR")
        // Its own backtrace would bury the compiler's errors.
        .env("RUST_LIB_BACKTRACE", "0")
        .args(["--offline", "--skip-version-check", "--log=warn", "build"])
        .args((quality != Quality::Dev).then_some("--release"))
        .args(["--cargo-profile", quality.profile(), "--dist"])
        .arg(&out))?;
    files::read_all(&out, "")
}

fn engine(
    toolchain: &Toolchain,
    wasm_bindgen: &Path,
    memory: Memory,
    quality: Quality,
) -> Result<Files> {
    let (name, features) = match memory {
        Memory::Private => ("single", ""),
        Memory::Shared => ("threads", "threads"),
    };
    announce(format_args!("Building the engine ({name})"));
    run(toolchain
        .cargo(memory)?
        .args(["build", "--package", "tetra-engine", "--features", features])
        .args(["--profile", quality.profile()]))?;
    let module = memory
        .target_dir()
        .join(TARGET)
        .join(quality.profile())
        .join("tetra_engine.wasm");
    let out = quality.scratch().join(name);
    files::unless_current(&out.with_extension("stamp"), &files::read(&module)?, || {
        files::remove_all(&out)?;
        run(Command::new(wasm_bindgen)
            .args(["--target=web", "--no-typescript", "--out-dir"])
            .args([&out, &module]))
    })?;
    files::read_all(&out, &format!("engine/{name}/"))
}

/// Passes a module through wasm-opt, which reads from it which extensions it may use.
fn shrink(path: &str, module: &[u8]) -> Result<Vec<u8>> {
    let out = Quality::Dist.scratch().join("shrunk").join(path);
    files::unless_current(&out.with_extension("stamp"), module, || {
        announce(format_args!("Shrinking {path}"));
        files::write(&out, module)?;
        let level = if path.starts_with("engine/") {
            "-O2"
        } else {
            "-O1"
        };
        run(node::command("wasm-opt")?
            .arg(&out)
            .args([level, "--strip-debug", "-o"])
            .arg(&out))
    })?;
    files::read(&out)
}
