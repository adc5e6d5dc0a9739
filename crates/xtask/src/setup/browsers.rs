//! The browsers that tests and benchmarks drive.

use std::path::PathBuf;

use anyhow::{Context, Result};

use super::apt;

/// Chromium or Chrome: `TETRA_CHROMIUM` if that is set, else one that is installed.
pub fn chromium() -> Result<PathBuf> {
    let places = [
        "chromium",
        "google-chrome",
        "chromium-browser",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ];
    get("TETRA_CHROMIUM", &places, "chromium")
}

/// Firefox: `TETRA_FIREFOX` if that is set, else one that is installed.
pub fn firefox() -> Result<PathBuf> {
    let places = [
        "firefox",
        "firefox-esr",
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox.exe",
    ];
    get("TETRA_FIREFOX", &places, "firefox-esr")
}

fn get(setting: &str, places: &[&str], package: &str) -> Result<PathBuf> {
    if let Some(path) = std::env::var_os(setting) {
        return which::which(&path)
            .with_context(|| format!("{setting} names {}, which is no program", path.display()));
    }
    let find = || places.iter().find_map(|place| which::which(place).ok());
    let advice = format!("install {}, or set {setting} to its path", places[0]);
    if find().is_none() {
        apt::install(&[package, "fonts-dejavu-core"], &advice)?;
    }
    find().context(advice)
}
