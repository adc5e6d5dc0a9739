//! Why a part cannot be read or written.

use tetra_core::count::Key;

/// Why a part cannot be read or written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file is cut short, altered, or not this part at all.
    #[error("the atlas part {part} is damaged: {cause}")]
    Damaged {
        /// The part's name.
        part: &'static str,
        /// What gave it away.
        cause: &'static str,
    },
    /// The file is in a format that this release does not know.
    #[error("the atlas part {part} has format version {version}, which this release cannot read")]
    Version {
        /// The part's name.
        part: &'static str,
        /// The version in the file.
        version: u8,
    },
    /// The counts given for writing a part lack one of its cells.
    #[error("the atlas part {part} needs {key}, which is missing")]
    Missing {
        /// The part's name.
        part: &'static str,
        /// The first cell that is missing.
        key: Key,
    },
}
