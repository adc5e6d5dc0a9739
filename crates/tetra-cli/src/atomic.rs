//! Replacing a file in one step, so that no reader and no crash ever sees half of it.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

/// Writes a hidden file beside `path`, and renames it into place. A pattern such as `part-*` never
/// matches it, and it is named after the process, so two runs of one job cannot mix their bytes.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let name = path.file_name().ok_or(ErrorKind::InvalidFilename)?;
    let (name, process) = (name.to_string_lossy(), std::process::id());
    let draft = path.with_file_name(format!(".{name}.{process}.partial"));
    let attempt = || {
        let mut file = File::create(&draft)?;
        file.write_all(bytes)?;
        file.sync_all()?;
        drop(file);
        fs::rename(&draft, path)
    };
    attempt().inspect_err(|_| {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    })
}
