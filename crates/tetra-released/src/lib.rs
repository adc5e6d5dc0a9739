//! A client that uses every public item of the release 74da169 of the four libraries.
//!
//! Compiling it is the test. It calls each function with its released types, takes each struct and
//! enum apart with no wildcard where a client needed none, and asks for each trait that a type had,
//! auto traits included. If it stops compiling, so do users' programs: mend the library, not this.
//!
//! `record/api.js` writes the modules from a release. They do not see a change in how a result
//! borrows from the arguments, nor in the auto traits of a result that is an `impl Trait`.
#![allow(dead_code, deprecated, unused_imports, clippy::all)]
#![allow(forgetting_copy_types, forgetting_references)]

#[rustfmt::skip]
mod atlas;
#[rustfmt::skip]
mod core;
#[rustfmt::skip]
mod figures;
#[rustfmt::skip]
mod print;

/// The examples in this page are compiled and run as tests.
#[cfg(doctest)]
#[doc = include_str!("../../tetra-core/README.md")]
struct Pages;
