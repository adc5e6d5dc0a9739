//! The figures as the page and the command line use them. One binary, so that it links once.

mod common;
mod explorer;
mod export;
mod heatmap;
mod manual;
mod registry;
mod spec;
mod store;
