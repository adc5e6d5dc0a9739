//! The size of an export, and the frame that a figure is laid out in for it.

use tetra_figures::export::{self, Paper};
use tetra_figures::{Frame, Spec};

/// The pixels that a side of an export may have.
pub const SIDES: std::ops::RangeInclusive<u32> = 200..=4096;
/// Safari refuses a canvas of more pixels than this, and others one with a longer side.
const MOST_PIXELS: f64 = 16_777_216.0;
const LONGEST_SIDE: f64 = 16_384.0;

/// The most device pixels to a CSS pixel that a canvas of this size can have.
pub fn largest_ratio(width: f64, height: f64) -> f64 {
    (MOST_PIXELS / (width * height))
        .sqrt()
        .min(LONGEST_SIDE / height)
}

/// Device pixels to a CSS pixel for an embed this wide, on a screen that wide. A deck may scale its
/// slides up as far as the screen goes, and a frame is not told when it does.
pub fn ratio_for_deck(device_ratio: f64, width: f64, screen_width: f64) -> f64 {
    const MOST: f64 = 4.0;
    let scale = (screen_width / width).ceil().min(MOST / device_ratio);
    device_ratio * scale.floor().max(1.0)
}

/// The frame for an export of `spec`: at the `chosen` width and height, just as `tetra plot` lays
/// it out, or else as on the `screen`, with at least twice its pixels.
pub fn frame(spec: &Spec, screen: Frame, chosen: Option<(u32, u32)>) -> Frame {
    let (frame, ratio) = match chosen {
        Some((width, height)) => (export::frame(spec, width.into(), height.into()), 1.0),
        None => {
            let wanted = spec.height(screen.width).map_or(0.0, f64::ceil);
            let most = f64::from(*SIDES.end()) / screen.width;
            let frame = Frame::new(screen.width, screen.height.max(wanted));
            (frame, screen.pixel_ratio.max(2.0).min(most))
        }
    };
    Frame {
        pixel_ratio: ratio.min(largest_ratio(frame.width, frame.height)),
        dark: screen.dark,
        ..frame
    }
}

/// The physical size that the user's `size` and `dpi` give, if a canvas can hold `spec` at it.
pub fn paper(spec: &Spec, size: &str, dpi: &str) -> Result<Paper, String> {
    let paper = size.parse::<Paper>()?.at(dpi.trim().parse().unwrap_or(0))?;
    let frame = paper.frame(&Paper::spec(spec));
    let most = largest_ratio(frame.width, frame.height).min(LONGEST_SIDE / frame.width);
    if frame.pixel_ratio > most {
        let (width, height) = pixels(frame);
        return Err(format!(
            "{width} × {height} pixels are too many for a browser, so lower the resolution"
        ));
    }
    Ok(paper)
}

/// A frame's width and height in pixels.
pub fn pixels(frame: Frame) -> (u32, u32) {
    let side = |length: f64| (length * frame.pixel_ratio).round() as u32;
    (side(frame.width), side(frame.height))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_laptop(link: &str, chosen: Option<(u32, u32)>) -> Frame {
        let screen = Frame {
            pixel_ratio: 1.0,
            dark: true,
            ..Frame::new(900.0, 500.0)
        };
        frame(&link.parse().unwrap(), screen, chosen)
    }

    #[test]
    fn a_chosen_size_is_laid_out_at_that_size() {
        for (width, height) in [(3840, 2160), (4096, 4096), (200, 200), (1501, 701)] {
            let frame = on_laptop("view=fix", Some((width, height)));
            assert_eq!((frame.width, frame.height), (width.into(), height.into()));
            assert_eq!(pixels(frame), (width, height));
            assert!(frame.dark);
        }
    }

    #[test]
    fn the_screen_keeps_its_layout_and_gains_pixels() {
        let frame = on_laptop("view=row", None);
        assert_eq!((frame.width, pixels(frame)), (900.0, (1800, 1000)));
    }

    #[test]
    fn the_gallery_is_whole_and_fits_any_canvas() {
        let gallery: Spec = "view=gallery".parse().unwrap();
        for chosen in [None, Some((200, 200)), Some((4096, 200))] {
            let frame = on_laptop("view=gallery", chosen);
            assert!(frame.height >= gallery.height(frame.width).unwrap());
            let (width, height) = pixels(frame);
            assert!(height <= 16_384 && f64::from(width * height) <= 1.001 * MOST_PIXELS);
        }
    }

    #[test]
    fn a_physical_size_is_refused_with_its_cause() {
        let row: Spec = "view=row".parse().unwrap();
        let wide = paper(&row, "two-columns", " 600").unwrap();
        assert_eq!(pixels(wide.frame(&row)), (4323, 2598));
        for (size, dpi, cause) in [
            ("two-columns", "1200", "8646 × 5197 pixels"),
            ("1200x20mm", "400", "too many"),
            ("one-column", "fine", "from 36 to 2400 dpi"),
            ("89x6mm", "300", "from 20 to 1200 mm"),
        ] {
            assert!(paper(&row, size, dpi).unwrap_err().contains(cause));
        }
    }

    #[test]
    fn an_embed_has_the_pixels_to_fill_the_screen() {
        assert_eq!(ratio_for_deck(1.0, 960.0, 1920.0), 2.0);
        assert_eq!(ratio_for_deck(2.0, 300.0, 3000.0), 4.0);
        assert_eq!(ratio_for_deck(3.0, 400.0, 390.0), 3.0);
    }
}
