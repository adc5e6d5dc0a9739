//! Images of up to 256 colours.

use crate::{Color, Rect};
use serde::{Deserialize, Serialize};

/// A picture with sharp pixels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Image {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) pixels: Vec<u8>,
    pub(crate) palette: Vec<Color>,
}

impl Image {
    /// An image from indices into `palette`, in rows of `width` from the top, unless it is empty.
    pub fn new(width: usize, mut pixels: Vec<u8>, mut palette: Vec<Color>) -> Option<Self> {
        let height = pixels.len().checked_div(width).filter(|&rows| rows > 0)?;
        pixels.truncate(width * height);
        // An index past the palette is clear, as on the canvas.
        palette.resize(usize::from(*pixels.iter().max()?) + 1, [0; 4]);
        Some(Self {
            width,
            height,
            pixels,
            palette,
        })
    }

    /// With its pixels repeated until they are small in `rect`. Many viewers smooth an image
    /// whatever it asks for, and would blur large cells.
    pub(crate) fn enlarged(&self, [.., width, height]: Rect) -> Self {
        const MOST_PIXELS: f32 = 2400.0;
        let times =
            |length: f32, pixels: usize| ((2.0 * length).min(MOST_PIXELS) as usize / pixels).max(1);
        let (across, down) = (times(width, self.width), times(height, self.height));
        let widened = |row: &[u8]| -> Vec<u8> {
            let repeated = |&pixel: &u8| std::iter::repeat_n(pixel, across);
            row.iter().flat_map(repeated).collect()
        };
        let rows = self.pixels.chunks(self.width);
        let rows: Vec<_> = rows.map(|row| widened(row).repeat(down)).collect();
        Self {
            width: self.width * across,
            height: self.height * down,
            pixels: rows.concat(),
            palette: self.palette.clone(),
        }
    }

    /// The red, green and blue of each colour in turn.
    pub(crate) fn rgb(&self) -> Vec<u8> {
        let opaque = |&[r, g, b, _]: &Color| [r, g, b];
        self.palette.iter().flat_map(opaque).collect()
    }

    /// A PNG file with a palette.
    pub(crate) fn png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_compression(png::Compression::Default);
        encoder.set_palette(self.rgb());
        encoder.set_trns(self.palette.iter().map(|c| c[3]).collect::<Vec<_>>());
        encoder.write_header()?.write_image_data(&self.pixels)?;
        Ok(bytes)
    }
}
