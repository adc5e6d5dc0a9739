//! Finding the tools, and installing those that are missing.
//!
//! Each function uses what the machine already has, says what it will install before it does,
//! and leaves the user's default Rust toolchain alone.

mod apt;
pub mod browsers;
pub mod node;
pub mod rust;
mod sysroot;
pub mod tools;
