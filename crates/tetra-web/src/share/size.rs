//! The size of an export, and the frame that a figure is laid out in for it.

use std::cell::Cell;

use tetra_figures::{Frame, Spec};

use crate::app::App;

/// The pixels that a side of an export may have.
pub const SIDES: std::ops::RangeInclusive<u32> = 200..=4096;
/// A larger export keeps the layout of this size, with finer pixels.
const LAYOUT: (f64, f64) = (960.0, 540.0);
/// Safari refuses a canvas of more pixels than this, and others one with a longer side.
const MOST_PIXELS: f64 = 16_777_216.0;
const LONGEST_SIDE: f64 = 16_384.0;

thread_local! {
    /// The width and height that the user chose, or `None` for the shape on the screen.
    pub static CHOSEN: Cell<Option<(u32, u32)>> = const { Cell::new(None) };
}

/// The frame for an export of `spec`. A figure that scrolls keeps the height that it needs.
pub fn frame(app: &App, spec: &Spec) -> Frame {
    let screen = app.frame();
    let (width, height, ratio) = match CHOSEN.get() {
        Some((width, height)) => {
            let (width, height) = (f64::from(width), f64::from(height));
            let ratio = (width / LAYOUT.0).min(height / LAYOUT.1).max(1.0);
            (width / ratio, height / ratio, ratio)
        }
        None => {
            let most = f64::from(*SIDES.end()) / screen.width;
            (
                screen.width,
                screen.height,
                screen.pixel_ratio.max(2.0).min(most),
            )
        }
    };
    let height = spec
        .height(width)
        .map_or(height, |wanted| wanted.ceil().max(height));
    let pixel_ratio = ratio
        .min((MOST_PIXELS / (width * height)).sqrt())
        .min(LONGEST_SIDE / height);
    Frame {
        width,
        height,
        pixel_ratio,
        dark: screen.dark,
    }
}

/// A frame's width and height in pixels.
pub fn pixels(frame: Frame) -> (u32, u32) {
    let side = |length: f64| (length * frame.pixel_ratio).round() as u32;
    (side(frame.width), side(frame.height))
}
