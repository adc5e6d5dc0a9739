//! Building the site: the page, its wasm modules and fonts, the atlas and the manual.
//!
//! There are two routes, which differ only in who expands `index.html`: [`trunk`], or
//! [`page`], which spares a newcomer the wait for Trunk to compile.

mod manual;
pub mod modules;
mod page;
mod poster;
mod release;
mod threads;
pub mod trunk;

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::files::{self, Files};
use crate::paths;
use crate::setup::rust::Toolchain;
pub use modules::Quality;

/// Builds the site without Trunk, installing what that needs, and returns its folder.
pub fn build(quality: Quality) -> Result<PathBuf> {
    complete(expand_page()?, quality, &paths::dist())?;
    Ok(paths::dist())
}

fn expand_page() -> Result<Files> {
    page::expand(&paths::root().join("index.html"))
}

/// Builds the modules, and writes them to `folder` with the `page` and the rest of the site.
fn complete(page: Files, quality: Quality, folder: &Path) -> Result<()> {
    let toolchain = Toolchain::get()?;
    let mut steps = modules::steps(&toolchain, quality)?;
    steps.add("adding the poster, the atlas and the manual", move || {
        files::replace_all(folder, &assemble(page, quality)?)
    });
    steps.run()
}

/// The whole site, from the `page` and modules that are already built.
fn assemble(mut page: Files, quality: Quality) -> Result<Files> {
    let root = paths::root();
    page::compact(&mut page)?;
    poster::insert(&mut page)?;
    page.extend(modules::read(quality)?);
    let atlas = root.join("crates/tetra-atlas/data");
    page.extend(files::read_all(&atlas, "atlas/")?);
    let fonts = root.join("crates/tetra-print/fonts/site");
    page.extend(files::read_all(&fonts, "fonts/")?);
    let hosting = files::read(&root.join("www/hosting.js"))?;
    page.insert("hosting.js".into(), hosting);

    let mut site = release::lay_out(page, manual::render(&root)?)?;
    site.extend(files::read_all(&root.join("www/host"), "")?);
    Ok(site)
}
