//! The wasm modules: compiled by cargo, bound to JavaScript by wasm-bindgen, shrunk by wasm-opt.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use super::threads::Threads;
use crate::files::{self, Files};
use crate::paths;
use crate::setup::rust::{Memory, TARGET, Toolchain};
use crate::setup::{node, sysroot, wasm};
use crate::shell::{announce, run};
use crate::steps::Steps;

const ONE_THREAD: &str = "This site counts on ONE thread, since the engine with threads did not \
    build: the errors are above. The numbers are the same. Threads use unstable parts of Rust, so \
    try the version that .github/workflows/pages.yml pins.";

/// One module of the site.
pub struct Module {
    what: &'static str,
    package: &'static str,
    features: &'static str,
    /// Its kind of memory.
    pub memory: Memory,
    /// Where it goes in the site: this, and then `.js` or `_bg.wasm`.
    path: &'static str,
    /// How hard wasm-opt works on it.
    shrink: &'static [&'static str],
}

/// The band kernel and the reader of files keep some functions apart for speed, and so must wasm-opt.
const SHRINK_ENGINE: &[&str] = &["-O2", "--one-caller-inline-max-function-size=50"];

/// Every module.
pub const MODULES: &[Module] = &[
    Module {
        what: "the page",
        package: "tetra-web",
        features: "",
        memory: Memory::Private,
        path: "tetra-web",
        shrink: &["-O1"],
    },
    Module {
        what: "the engine for one thread",
        package: "tetra-engine",
        features: "",
        memory: Memory::Private,
        path: "engine/single/tetra_engine",
        shrink: SHRINK_ENGINE,
    },
    Module {
        what: "the engine with a pool of threads",
        package: "tetra-engine",
        features: "threads",
        memory: Memory::Shared,
        path: "engine/threads/tetra_engine",
        shrink: SHRINK_ENGINE,
    },
    Module {
        what: "the PDF writer",
        package: "tetra-print",
        features: "module",
        memory: Memory::Private,
        path: "print/tetra_print",
        shrink: &["-O1"],
    },
];

/// How much work goes into a build. Each has its profile in `.cargo/config.toml`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quality {
    /// Incremental and lightly optimised.
    Dev,
    /// Optimised crate by crate. It needs no Node.js.
    Serve,
    /// Optimised as a whole, then shrunk by wasm-opt: what a host serves.
    Dist,
}

impl Quality {
    fn profile(self) -> &'static str {
        match self {
            Self::Dev => "wasm-dev",
            Self::Serve => "wasm-serve",
            Self::Dist => "wasm",
        }
    }
}

/// The steps that build every module. What they need is checked first.
pub fn steps(toolchain: &Toolchain, quality: Quality) -> Result<Steps<'_>> {
    if quality == Quality::Dist {
        node::ensure_packages()?;
    }
    let (mut steps, threads) = (Steps::default(), Threads::new(quality));
    for (memory, kind) in [(Memory::Private, "without"), (Memory::Shared, "with")] {
        if !sysroot::is_ready(toolchain, memory)? {
            let what = format!("getting Rust's standard library for wasm {kind} threads (once)");
            let (threads, get) = (threads.clone(), move || sysroot::get(toolchain, memory));
            steps.add(what, move || threads.attempt(memory, || get().map(drop)));
        }
    }
    for module in MODULES {
        let (what, threads) = (format!("building {}", module.what), threads.clone());
        steps.add(what, move || {
            threads.attempt(module.memory, || module.build(toolchain, quality))?;
            // An earlier build's engine may not speak this page's protocol.
            match threads.has_lost(module.memory) {
                true => module.discard(quality),
                false => Ok(()),
            }
        });
    }
    Ok(steps)
}

/// The files of the modules that [`steps`] built, by their paths in the site.
pub fn read(quality: Quality) -> Result<Files> {
    let mut all = Files::new();
    for module in MODULES {
        let (scratch, (folder, _)) = (module.scratch(quality), module.folder_and_stem());
        if module.memory == Memory::Shared && quality != Quality::Dist && !scratch.exists() {
            announce(ONE_THREAD);
        } else {
            all.extend(files::read_all(&scratch, folder)?);
        }
    }
    Ok(all)
}

impl Module {
    /// Cargo's arguments that select it.
    pub fn selection(&self) -> [&'static str; 4] {
        ["--package", self.package, "--features", self.features]
    }

    fn folder_and_stem(&self) -> (&'static str, &'static str) {
        let slash = self.path.rfind('/');
        self.path.split_at(slash.map_or(0, |place| place + 1))
    }

    fn scratch(&self, quality: Quality) -> PathBuf {
        let all = paths::target().join("tetra-site").join(quality.profile());
        all.join(self.path.replace('/', "-"))
    }

    fn discard(&self, quality: Quality) -> Result<()> {
        let out = self.scratch(quality);
        files::remove_all(&out)?;
        files::write(&out.with_extension("stamp"), "")
    }

    fn build(&self, toolchain: &Toolchain, quality: Quality) -> Result<()> {
        let (mut cargo, profile) = match (quality, self.package) {
            (Quality::Dist, "tetra-web") => (wasm::cargo_for_size(toolchain)?, "wasm-page"),
            _ => (wasm::cargo(toolchain, self.memory)?, quality.profile()),
        };
        // Cargo keeps one build of a crate whose manifest says cdylib. The engine has two: its
        // own, and the page's, which takes only its protocol. So the type is given here.
        run(cargo
            .args(["rustc", "--lib", "--crate-type=cdylib"])
            .args(["--profile", profile])
            .args(self.selection()))?;
        let folder = self.memory.target_dir().join(TARGET);
        let name = format!("{}.wasm", self.package.replace('-', "_"));
        let compiled = folder.join(profile).join(name);

        let out = self.scratch(quality);
        let input = [files::read(&compiled)?, self.shrink.concat().into()].concat();
        files::unless_current(&out.with_extension("stamp"), &input, || {
            files::remove_all(&out)?;
            self.bind(&compiled, &out)
                .with_context(|| format!("wasm-bindgen failed on {}", self.what))?;
            if quality == Quality::Dist {
                self.shrink(&out.join(format!("{}_bg.wasm", self.folder_and_stem().1)))?;
            }
            Ok(())
        })
    }

    fn bind(&self, compiled: &Path, out: &Path) -> Result<()> {
        Bindgen::new()
            .input_path(compiled)
            .out_name(self.folder_and_stem().1)
            .web(true)?
            // The pool's threads find the module beside its script.
            .omit_default_module_path(false)
            .generate(out)
    }

    /// wasm-opt reads from the module which extensions it may use. Functions with like names have
    /// like code, and compress better side by side.
    fn shrink(&self, module: &Path) -> Result<()> {
        run(node::command("wasm-opt")?
            .arg(module)
            .args(self.shrink)
            .args(["--reorder-functions-by-name", "--strip-debug"])
            .arg("-o")
            .arg(module))
    }
}
