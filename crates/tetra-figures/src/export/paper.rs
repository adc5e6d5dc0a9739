//! A physical size for a figure, at which its type is 7 to 9 pt.

use crate::draw::Shape;
use crate::keys::{STYLE, Style};
use crate::scene::POINTS_TO_A_PIXEL;
use crate::{Figure, Frame, Spec};
use std::{ops::RangeInclusive, str::FromStr};

/// CSS pixels to an inch.
const INCH: f64 = 96.0;
/// CSS pixels to a millimetre.
pub(super) const MILLIMETRE: f64 = INCH / 25.4;
const UNITS: [(&str, f64); 4] = [
    ("mm", MILLIMETRE),
    ("cm", 10.0 * MILLIMETRE),
    ("in", INCH),
    ("pt", 1.0 / POINTS_TO_A_PIXEL),
];
/// The widths are those of the columns of many journals.
const PRESETS: [(&str, &str); 2] = [("one-column", "89x60mm"), ("two-columns", "183x110mm")];
/// The least and the most height of a preset for a figure of several panels or cards. The most
/// leaves room for a caption on a page.
const TALL: [f64; 2] = [110.0 * MILLIMETRE, 170.0 * MILLIMETRE];
/// In millimetres.
const SIDES: RangeInclusive<u32> = 20..=1200;
const RESOLUTIONS: RangeInclusive<u32> = 36..=2400;
/// In points.
const LEAST_TYPE: f64 = 7.0;

/// The width and height of a figure in print, and the resolution of its pixels.
///
/// It is read from text such as `89x60mm`, with `mm`, `cm`, `in` or `pt`, or from `one-column` or
/// `two-columns`, which are taller for a figure that needs it. An error is a sentence for the user.
///
/// ```
/// use tetra_figures::export::{Paper, svg_in_millimetres};
///
/// let paper: Paper = "8.9x6cm".parse()?;
/// let spec = Paper::spec(&"view=fold".parse()?);
/// let frame = paper.frame(&spec);
/// let svg = spec.draw(&Default::default(), frame).svg();
/// assert!(svg_in_millimetres(&svg, frame).contains(r#"width="89mm" height="60mm""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper {
    /// In CSS pixels.
    sides: [f64; 2],
    dpi: u32,
    is_preset: bool,
}

impl FromStr for Paper {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim().to_ascii_lowercase();
        let preset = PRESETS.iter().find(|preset| preset.0 == text);
        let sides = sides(preset.map_or(&text, |preset| preset.1));
        let paper =
            Self::new(sides.ok_or("expected a size such as 89x60mm, in mm, cm, in or pt")?)?;
        let is_preset = preset.is_some();
        Ok(Self { is_preset, ..paper })
    }
}

/// A width and a height in CSS pixels. A width with no unit has that of the height.
fn sides(text: &str) -> Option<[f64; 2]> {
    fn split(side: &str) -> Option<(&str, f64)> {
        let with = |&(name, unit): &(&str, f64)| Some((side.trim().strip_suffix(name)?, unit));
        UNITS.iter().find_map(with)
    }
    let length = |(number, unit): (&str, f64)| Some(number.trim().parse::<f64>().ok()? * unit);
    let (width, height) = text.split_once(['x', '×'])?;
    let height = split(height)?;
    let width = split(width).unwrap_or((width, height.1));
    Some([length(width)?, length(height)?])
}

impl Paper {
    fn new(sides: [f64; 2]) -> Result<Self, String> {
        let is_allowed = |side: &f64| SIDES.contains(&((side / MILLIMETRE).round() as u32));
        let (least, most) = SIDES.into_inner();
        match sides.iter().all(is_allowed) {
            true => Ok(Self {
                sides,
                dpi: 300,
                is_preset: false,
            }),
            false => Err(format!("each side must be from {least} to {most} mm")),
        }
    }

    /// The size that so many pixels have at `dpi` to the inch.
    pub fn of_pixels(width: u32, height: u32, dpi: u32) -> Result<Self, String> {
        let dpi = resolution(dpi)?;
        Self::new([width, height].map(|side| f64::from(side) * INCH / f64::from(dpi)))?.at(dpi)
    }

    /// The same size with `dpi` pixels to the inch.
    pub fn at(self, dpi: u32) -> Result<Self, String> {
        resolution(dpi).map(|dpi| Self { dpi, ..self })
    }

    /// Its pixels to the inch: 300, unless it was given [another](Self::at).
    pub fn dpi(self) -> u32 {
        self.dpi
    }

    /// `spec` as it is drawn at any physical size: in the style `paper`, with type that does not
    /// grow with the frame. A slide stays as it is, since it is read from afar.
    pub fn spec(spec: &Spec) -> Spec {
        if spec.get(STYLE) == Style::Slide {
            return spec.clone();
        }
        let mut spec = spec.set(STYLE, Style::Paper).unwrap_or(spec.clone());
        spec.is_printed = true;
        spec
    }

    /// The light frame of this size and resolution, for what [`spec`](Self::spec) gave. A figure
    /// that scrolls on any screen keeps the height that it needs.
    pub fn frame(self, spec: &Spec) -> Frame {
        let ([width, mut height], [least, most]) = (self.sides, TALL);
        let crowded = spec.behaviour().is_crowded(spec).then_some(least);
        if let Some(wanted) = spec.height(width).or(crowded).filter(|_| self.is_preset) {
            height = (wanted.clamp(least, most) / MILLIMETRE).round() * MILLIMETRE;
        }
        Frame {
            pixel_ratio: f64::from(self.dpi) / INCH,
            ..super::frame(spec, width, height)
        }
    }

    /// What to tell the user, if a figure had to shrink some of its type below 7 pt to fit.
    pub fn warning(figure: &Figure) -> Option<String> {
        let points = smallest(&figure.drawing.shapes) * figure.drawing.scale * POINTS_TO_A_PIXEL;
        (points < LEAST_TYPE).then(|| {
            let points = (10.0 * points).floor().max(0.0) / 10.0;
            format!("Some type is only {points} pt at this size. Give the figure more room, or less to show.")
        })
    }
}

fn resolution(dpi: u32) -> Result<u32, String> {
    let (least, most) = RESOLUTIONS.into_inner();
    match RESOLUTIONS.contains(&dpi) {
        true => Ok(dpi),
        false => Err(format!(
            "the resolution must be a whole number from {least} to {most} dpi"
        )),
    }
}

/// The size of the smallest line of text.
fn smallest(shapes: &[Shape]) -> f64 {
    let size = |shape: &Shape| match shape {
        Shape::Text(_, markup, style) if !markup.is_empty() => style.size,
        Shape::Clipped(_, inside) => smallest(inside),
        _ => f64::INFINITY,
    };
    shapes.iter().map(size).fold(f64::INFINITY, f64::min)
}
