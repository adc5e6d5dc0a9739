//! Writing its physical size into a finished file. A PDF has its own already.

use super::paper::MILLIMETRE;
use crate::Frame;

/// An SVG of ours that was drawn in `frame`, with its width and height in millimetres. Programs
/// disagree on the size of a pixel.
pub fn svg_in_millimetres(svg: &str, frame: Frame) -> String {
    let parts = svg.split_once(" width=").zip(svg.split_once(" viewBox="));
    let Some(((before, _), (_, after))) = parts else {
        return svg.to_owned();
    };
    let [width, height] =
        [frame.width, frame.height].map(|side| (side / MILLIMETRE * 1e3).round() / 1e3);
    format!("{before} width=\"{width}mm\" height=\"{height}mm\" viewBox={after}")
}

/// A PNG file that says that it has `dpi` pixels to the inch, whatever it said before.
pub fn png_with_dpi(png: &[u8], dpi: u32) -> Vec<u8> {
    let per_metre = ((f64::from(dpi) / 0.0254).round() as u32).to_be_bytes();
    let body = [&b"pHYs"[..], &per_metre, &per_metre, &[1]].concat();
    let (signature, mut rest) = png.split_at(png.len().min(8));
    let mut file = signature.to_vec();
    // A chunk is its data's length, its kind, its data and a checksum.
    while let Some(length) = rest.first_chunk().map(|bytes| u32::from_be_bytes(*bytes))
        && let Some((chunk, after)) = rest.split_at_checked((length as usize).saturating_add(12))
    {
        if &chunk[4..8] != b"pHYs" {
            file.extend_from_slice(chunk);
        }
        if &chunk[4..8] == b"IHDR" {
            let parts = [&9u32.to_be_bytes(), &body[..], &crc(&body).to_be_bytes()];
            file.extend_from_slice(&parts.concat());
        }
        rest = after;
    }
    file
}

/// CRC-32, a bit at a time: a library's table would add kilobytes to the page for 13 bytes.
fn crc(bytes: &[u8]) -> u32 {
    let bit = |sum: u32, _| (sum >> 1) ^ ((sum & 1) * 0xedb8_8320);
    let byte = |sum: u32, &byte: &u8| (0..8).fold(sum ^ u32::from(byte), bit);
    !bytes.iter().fold(u32::MAX, byte)
}
