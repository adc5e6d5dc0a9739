//! Files made from a figure. Most callers want the methods of [`Figure`].

#[cfg(feature = "print")]
mod foreign;
mod page;
mod paper;
mod pgfplots;
#[cfg(feature = "print")]
mod print;
mod stamp;

pub use crate::csv::{counts_csv, csv_line};
pub use page::{page, svg};
pub use paper::Paper;
pub use pgfplots::tex_warning;
#[cfg(feature = "print")]
pub use print::PrintError;
pub use stamp::{png_with_dpi, svg_in_millimetres};

use crate::{Figure, Frame, Spec, Store, notation};

/// The frame for a file of `spec`, `width` by `height` pixels: that of a screen of the same size.
///
/// A figure that scrolls on any screen, such as the gallery, keeps the height that it needs.
pub fn frame(spec: &Spec, width: f64, height: f64) -> Frame {
    let wanted = spec.height(Frame::STANDARD.width).and(spec.height(width));
    Frame::new(width, height.max(wanted.map_or(0.0, f64::ceil)))
}

impl Figure {
    /// The figure as an SVG document.
    pub fn svg(&self) -> String {
        svg(&self.drawing, &notation::plain(&self.description))
    }

    /// The curves as a `tikzpicture` for pgfplots, if the figure is made of curves.
    pub fn pgfplots(&self) -> Option<String> {
        self.chart.as_deref().map(pgfplots::pgfplots)
    }

    /// The figure's data as CSV.
    pub fn csv(&self, spec: &Spec, store: &Store) -> String {
        self.data(|| spec.behaviour().csv(spec, store))
    }
}
