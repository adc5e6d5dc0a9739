//! PNG and PDF in the built-in typeface, so that they are the same on any machine.

use crate::{Figure, notation};
use resvg::{tiny_skia, usvg};
use tetra_print::Page;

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
    /// The figure with no need of any font, and the characters that no font could give.
    fn outlined(&self) -> (Page, Vec<char>) {
        let mut page = super::page(&self.drawing, &notation::plain(&self.description));
        let lacking = super::foreign::outline(&mut page);
        (page, lacking)
    }

    /// The characters that [`png`](Self::png) and [`pdf`](Self::pdf) show as empty boxes, since
    /// neither the built-in typeface nor any font of this machine has them.
    pub fn unprintable(&self) -> Vec<char> {
        self.outlined().1
    }

    /// The figure as a PNG file with `pixel_ratio` pixels to a CSS pixel.
    pub fn png(&self, pixel_ratio: f64) -> Result<Vec<u8>, PrintError> {
        let svg = self.outlined().0.svg();
        let tree =
            usvg::Tree::from_str(&svg, &Default::default(), &Default::default()).map_err(failed)?;
        let ratio = pixel_ratio as f32;
        let [width, height] =
            [tree.size().width(), tree.size().height()].map(|side| (side * ratio).round() as u32);
        let mut pixmap = tiny_skia::Pixmap::new(width, height)
            .ok_or_else(|| failed(format!("a picture cannot be {width} by {height} pixels")))?;
        let scale = tiny_skia::Transform::from_scale(ratio, ratio);
        resvg::render(&tree, scale, &mut pixmap.as_mut());
        pixmap.encode_png().map_err(failed)
    }

    /// The figure as a one-page PDF file, at 96 CSS pixels to the inch.
    pub fn pdf(&self) -> Result<Vec<u8>, PrintError> {
        Ok(self.outlined().0.pdf())
    }
}
