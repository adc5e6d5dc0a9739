//! Where things are kept.

use std::env;
use std::path::{Path, PathBuf};

/// The top of the checkout.
pub fn root() -> PathBuf {
    let manifest =
        setting("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    manifest
        .ancestors()
        .nth(2)
        .map_or(manifest.clone(), Path::to_path_buf)
}

/// Cargo's build folder.
pub fn target() -> PathBuf {
    root().join(setting("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// The finished static site.
pub fn dist() -> PathBuf {
    root().join("dist")
}

/// The per-user cache of tools, which every checkout shares. `TETRA_CACHE` moves it.
pub fn cache() -> PathBuf {
    let cache = setting("TETRA_CACHE").unwrap_or_else(|| {
        setting("XDG_CACHE_HOME")
            .or_else(|| setting("LOCALAPPDATA"))
            .or_else(|| Some(env::home_dir()?.join(".cache")))
            .unwrap_or_else(target)
            .join("tetra")
    });
    root().join(cache)
}

fn setting(name: &str) -> Option<PathBuf> {
    env::var_os(name)
        .filter(|value| !value.is_empty())
        .map(PathBuf::from)
}
