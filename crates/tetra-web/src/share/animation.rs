//! What Play shows, as an animated GIF: the one moving format that every slide program plays and
//! every browser can be made to write.

use gif::{Encoder, EncodingError, Repeat};
use tetra_figures::keys::{GROUND, Ground};
use tetra_figures::plan::Goal;
use tetra_figures::{Frame, Spec};
use tetra_page::share::palette;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::task::{Stop, Task};
use super::{picture, size};
use crate::dom::el;
use crate::page::Page;

/// Slide programs stutter on larger animations.
const LONGEST_SIDE: f64 = 1920.0;
/// In hundredths of a second: the least length of the whole, and the rest at either end.
const DURATION: usize = 300;
const REST: u16 = 80;

impl From<EncodingError> for Stop {
    fn from(error: EncodingError) -> Self {
        Self::Failed(error.to_string())
    }
}

/// Counts what the frames need, then draws and encodes them one by one.
pub async fn gif(page: &'static Page, task: Task, spec: &Spec) -> Result<Vec<u8>, Stop> {
    let frames = (spec.animated_key()).map_or_else(Vec::new, |key| spec.frames(key));
    if frames.len() < 2 {
        return Err("there is nothing to animate in this range".into());
    }
    let frame = frame(page, spec);
    let goal = Goal::Picture(frame);
    task.hold(frames.iter().map(|spec| (spec.clone(), goal)).collect());
    task.await_whole("Counting for the animation…").await?;

    let (width, height) = size::pixels(frame);
    let (width, height) = (width as u16, height as u16);
    let step = (DURATION / frames.len()).clamp(4, 50) as u16;
    let canvas: HtmlCanvasElement = el("canvas").unchecked_into();
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, width, height, &[])?;
    encoder.set_repeat(Repeat::Infinite)?;
    for (i, spec) in frames.iter().enumerate() {
        task.report(&format!("Drawing frame {} of {}…", i + 1, frames.len()));
        task.pause(0).await?;
        picture::paint(page, &opaque(spec), frame, &canvas)?;
        let (colours, pixels) = palette::reduce(&picture::read(&canvas)?);
        let mut image = gif::Frame::from_palette_pixels(width, height, pixels, colours, None);
        let is_an_end = i == 0 || i == frames.len() - 1;
        image.delay = if is_an_end { REST } else { step };
        encoder.write_frame(&image)?;
    }
    drop(encoder);
    Ok(file)
}

/// The export's frame, with fewer pixels than a still picture would have.
fn frame(page: &Page, spec: &Spec) -> Frame {
    let frame = size::frame(page, spec);
    let wanted = match size::CHOSEN.get() {
        Some(_) => frame.pixel_ratio,
        None => (1280.0 / frame.width).max(1.0),
    };
    Frame {
        pixel_ratio: wanted.min(LONGEST_SIDE / frame.width.max(frame.height)),
        ..frame
    }
}

/// A GIF has no partial transparency, so its smooth edges need a ground.
fn opaque(spec: &Spec) -> Spec {
    let ground = match spec.get(GROUND) {
        Ground::Transparent => Ground::Light,
        Ground::TransparentDark => Ground::Dark,
        other => other,
    };
    spec.set(GROUND, ground).unwrap_or_else(|_| spec.clone())
}
