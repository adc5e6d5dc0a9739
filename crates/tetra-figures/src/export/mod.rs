//! Files made from a figure. Most callers want the methods of [`Figure`](crate::Figure).

mod csv;
mod pgfplots;
#[cfg(feature = "print")]
mod print;
mod raster;
mod svg;

pub use csv::{counts_csv, csv_line};
pub(crate) use pgfplots::pgfplots;
#[cfg(feature = "print")]
pub use print::PrintError;
pub use svg::svg;
