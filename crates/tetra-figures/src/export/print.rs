//! PNG and PDF, made from the SVG with a built-in font, so that they are the same on any machine.

use crate::Figure;
use resvg::{tiny_skia, usvg};

/// Why a PNG or a PDF could not be made.
#[derive(Debug)]
pub struct PrintError(String);

impl std::fmt::Display for PrintError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PrintError {}

fn failed(cause: impl ToString) -> PrintError {
    PrintError(cause.to_string())
}

impl Figure {
    fn tree(&self) -> Result<usvg::Tree, PrintError> {
        use dejavu::sans_condensed::{bold, bold_oblique, oblique, regular};
        let mut options = usvg::Options::default();
        let fonts = options.fontdb_mut();
        for face in [regular(), oblique(), bold(), bold_oblique()] {
            fonts.load_font_source(usvg::fontdb::Source::Binary(std::sync::Arc::new(face)));
        }
        fonts.set_sans_serif_family("DejaVu Sans");
        usvg::Tree::from_str(&self.svg(), &options).map_err(failed)
    }

    /// The figure as a PNG file with `pixel_ratio` pixels to a CSS pixel.
    pub fn png(&self, pixel_ratio: f64) -> Result<Vec<u8>, PrintError> {
        let tree = self.tree()?;
        let ratio = pixel_ratio as f32;
        let [width, height] =
            [tree.size().width(), tree.size().height()].map(|side| (side * ratio).round() as u32);
        let mut pixmap = tiny_skia::Pixmap::new(width, height)
            .ok_or_else(|| failed(format!("a picture cannot be {width} by {height} pixels")))?;
        resvg::render(
            &tree,
            tiny_skia::Transform::from_scale(ratio, ratio),
            &mut pixmap.as_mut(),
        );
        pixmap.encode_png().map_err(failed)
    }

    /// The figure as a one-page PDF file, at 96 CSS pixels to the inch.
    pub fn pdf(&self) -> Result<Vec<u8>, PrintError> {
        let page = svg2pdf::PageOptions { dpi: 96.0 };
        svg2pdf::to_pdf(&self.tree()?, svg2pdf::ConversionOptions::default(), page).map_err(failed)
    }
}
