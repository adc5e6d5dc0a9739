//! A raster as an image inside an SVG document.

use crate::draw::{Raster, Rect};

/// A raster with its pixels repeated until they are small in `rect`. Many viewers smooth an
/// image whatever it asks for, and would blur large cells.
pub(super) fn enlarged(raster: &Raster, rect: Rect) -> Raster {
    const MOST_PIXELS: f64 = 2400.0;
    let times =
        |length: f64, pixels: usize| ((2.0 * length).min(MOST_PIXELS) as usize / pixels).max(1);
    let (across, down) = (
        times(rect.width, raster.width),
        times(rect.height, raster.height),
    );
    let widened = |row: &[u8]| -> Vec<u8> {
        row.iter()
            .flat_map(|&pixel| std::iter::repeat_n(pixel, across))
            .collect()
    };
    let rows: Vec<_> = raster
        .pixels
        .chunks(raster.width)
        .map(|row| widened(row).repeat(down))
        .collect();
    Raster {
        width: raster.width * across,
        height: raster.height * down,
        pixels: rows.concat(),
        palette: raster.palette.clone(),
    }
}

/// A raster as a PNG with a palette.
pub(super) fn indexed_png(raster: &Raster) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, raster.width as u32, raster.height as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_compression(png::Compression::Default);
    encoder.set_palette(
        raster
            .palette
            .iter()
            .flat_map(|c| [c.r, c.g, c.b])
            .collect::<Vec<_>>(),
    );
    encoder.set_trns(raster.palette.iter().map(|c| c.a).collect::<Vec<_>>());
    encoder.write_header()?.write_image_data(&raster.pixels)?;
    Ok(bytes)
}
