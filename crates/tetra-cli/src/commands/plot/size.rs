//! The size of a figure's file, in pixels or on paper.

use tetra_figures::export::{self, Paper};
use tetra_figures::{Frame, Spec};

use crate::failure::{Failure, Result};

const DEFAULT: (u32, u32) = (1280, 720);
const SIDES: std::ops::RangeInclusive<u32> = 200..=8192;

/// The options.
#[derive(clap::Args)]
#[group(skip)]
pub struct Options {
    /// The size in pixels, or on paper: 89x60mm (also cm, in, pt), one-column or two-columns
    /// [default: 1280x720, or taller if the view needs it]
    #[arg(long, value_name = "WIDTHxHEIGHT", allow_hyphen_values = true, value_parser = parse)]
    size: Option<Size>,
    /// Pixels to the inch, which also make a size in pixels one on paper [default: 300 on paper]
    #[arg(long, value_name = "N")]
    dpi: Option<u32>,
}

#[derive(Clone, Copy)]
enum Size {
    Pixels(u32, u32),
    Paper(Paper),
}

fn parse(text: &str) -> std::result::Result<Size, String> {
    if text.trim().ends_with(char::is_alphabetic) {
        let advice =
            |why| format!("{why}; or give pixels, such as 1920x1080, or one-column or two-columns");
        return text.parse().map(Size::Paper).map_err(advice);
    }
    let side = |side: &str| side.trim().parse().ok().filter(|side| SIDES.contains(side));
    let size = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some(Size::Pixels(side(width)?, side(height)?)));
    size.ok_or_else(|| {
        format!(
            "expected a size such as 1920x1080, each side from {} to {}, or one with a unit, such as 89x60mm",
            SIDES.start(),
            SIDES.end()
        )
    })
}

impl Options {
    /// The physical size, if one was asked for.
    pub fn paper(&self) -> Result<Option<Paper>> {
        let size = self.size.unwrap_or(Size::Pixels(DEFAULT.0, DEFAULT.1));
        let (paper, dpi) = match (size, self.dpi) {
            (Size::Pixels(..), None) => return Ok(None),
            (Size::Paper(paper), None) => return Ok(Some(paper)),
            (Size::Paper(paper), Some(dpi)) => (paper.at(dpi), dpi.to_string()),
            (Size::Pixels(width, height), Some(dpi)) => (
                Paper::of_pixels(width, height, dpi),
                format!("{dpi} with {width}x{height} pixels"),
            ),
        };
        let refusal = |why| Failure::BadInput(format!("--dpi {dpi}: {why}"));
        paper.map(Some).map_err(refusal)
    }

    /// The frame of `spec`, for a PNG or for a file of vectors.
    pub fn frame(&self, spec: &Spec, is_png: bool) -> Result<Frame> {
        let (frame, pixel_ratio) = match (self.paper()?, self.size) {
            (Some(paper), _) => {
                let frame = paper.frame(spec);
                (Frame::new(frame.width, frame.height), frame.pixel_ratio)
            }
            (None, Some(Size::Pixels(width, height))) => {
                (export::frame(spec, width.into(), height.into()), 1.0)
            }
            (None, _) => {
                let (width, height) = (DEFAULT.0.into(), DEFAULT.1.into());
                let height = spec.height(width).unwrap_or(height).ceil();
                (Frame::new(width, height), 1.0)
            }
        };
        // A PNG has no finer pixels for a heat map's cells to go in.
        if !is_png && self.dpi.is_none() {
            return Ok(frame);
        }
        let [width, height] = [frame.width, frame.height].map(|side| (side * pixel_ratio).round());
        let most = f64::from(*SIDES.end());
        if self.paper()?.is_some() && width * height > most * most {
            return Err(Failure::BadInput(format!(
                "that is {width} by {height} pixels, which is more than {most} by {most}: give a smaller --size or --dpi"
            )));
        }
        Ok(Frame {
            pixel_ratio,
            ..frame
        })
    }
}
