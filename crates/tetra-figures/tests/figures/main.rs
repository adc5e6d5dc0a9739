//! The figures as the page and the command line use them. One binary, so that it links once.

mod claims;
mod common;
mod deprecated;
mod explorer;
mod export;
mod frames;
mod gestures;
mod heatmap;
mod layers;
mod manual;
mod paper;
#[cfg(feature = "print")]
mod pictures;
mod programs;
#[cfg(feature = "print")]
mod readers;
mod registry;
mod spec;
mod store;
mod tex;
mod variants;
