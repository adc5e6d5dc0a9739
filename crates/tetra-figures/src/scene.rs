//! What a view draws from: the room that is left by the style's magnification and the title, and
//! the colours of the ground.

use crate::draw::{Align, Color, Drawing, Point, Rect, Shape, TextStyle, Theme};
use crate::keys::{GROUND, STYLE, Style, TITLE};
use crate::{Spec, Store, notation};

/// The room that a figure is drawn in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// Its width in CSS pixels.
    pub width: f64,
    /// Its height in CSS pixels.
    pub height: f64,
    /// Device pixels to a CSS pixel, which bounds the detail of rasters.
    pub pixel_ratio: f64,
    /// Whether the page is dark; the key `ground` overrides it.
    pub dark: bool,
}

impl Frame {
    /// The frame of a file whose size is not given. No view has to stack its panels in it.
    pub(crate) const STANDARD: Self = Self::new(1280.0, 720.0);

    /// A light frame with rasters fine enough to export.
    pub const fn new(width: f64, height: f64) -> Self {
        Self {
            width,
            height,
            pixel_ratio: 4.0,
            dark: false,
        }
    }
}

/// All that a view draws from. Lengths are in drawing units, in which text is about 13 high;
/// styles and large screens magnify the finished drawing.
pub struct Scene<'a> {
    /// What to draw.
    pub spec: &'a Spec,
    /// The counts so far.
    pub store: &'a Store,
    /// The rectangle to fill: all of the drawing but its title.
    pub area: Rect,
    /// Colours and sizes.
    pub theme: Theme,
    /// Device pixels to a drawing unit.
    pub pixel_ratio: f64,
}

impl<'a> Scene<'a> {
    /// An empty drawing of the right size.
    pub fn drawing(&self) -> Drawing {
        Drawing::new(self.area.right(), self.area.bottom())
    }

    /// The label that the user typed under `key`, or else `standard`; as markup.
    pub fn label(&self, key: &str, standard: &str) -> String {
        match self.spec.text(key) {
            "" => standard.to_owned(),
            typed => notation::escape(typed),
        }
    }

    /// The scene in `frame`, when a drawing unit is `scale` CSS pixels.
    pub(crate) fn new(spec: &'a Spec, store: &'a Store, frame: Frame, scale: f64) -> Self {
        let (width, height) = (frame.width.max(1.0) / scale, frame.height.max(1.0) / scale);
        let top = title(spec, width).1;
        Self {
            spec,
            store,
            area: Rect::new(0.0, top.min(height), width, (height - top).max(0.0)),
            theme: Theme::of(spec, frame.dark),
            pixel_ratio: frame.pixel_ratio * scale,
        }
    }

    /// A scene for a figure that is made only for its data.
    pub(crate) fn unseen(spec: &'a Spec, store: &'a Store) -> Self {
        Self::new(spec, store, Frame::STANDARD, 1.0)
    }

    /// Gives a view's `drawing` its title, its ground and its magnification.
    pub(crate) fn finish(&self, drawing: &mut Drawing, scale: f64) {
        let (theme, width) = (self.theme, self.area.width);
        let (size, leading) = title_type(self.spec);
        let style = TextStyle::new(size, theme.ink).bold();
        for (i, line) in title(self.spec, width).0.iter().enumerate() {
            let at = Point::new(width / 2.0, leading * (i + 1) as f64 - 2.0);
            drawing.text(at, line, style.align(Align::Centre));
        }
        if self.spec.is_printed {
            limit_type(&mut drawing.shapes);
        }
        drawing.scale = scale;
        drawing.ground = (!theme.transparent).then_some(theme.ground);
    }
}

/// Points to a CSS pixel, at 72 and 96 to the inch.
pub(crate) const POINTS_TO_A_PIXEL: f64 = 0.75;
/// Points to a drawing unit in print. Footnotes are then just over 7 pt, and labels 8.3 pt.
pub(crate) const PRINTED_UNIT: f64 = 0.64;
/// The largest type in print, in drawing units: just under 9 pt.
pub(crate) const LARGEST_PRINTED: f64 = 14.0;

/// The type of footnotes, which is the smallest of print.
pub(crate) const SMALLEST_PRINTED: f64 = 11.0;

/// Brings headings down to the largest type of print, and type that is barely too small up to the
/// smallest. Any smaller type was shrunk to fit, and has no room to grow.
fn limit_type(shapes: &mut [Shape]) {
    for shape in shapes {
        match shape {
            Shape::Text(_, _, style) if style.size >= 0.95 * SMALLEST_PRINTED => {
                style.size = style.size.clamp(SMALLEST_PRINTED, LARGEST_PRINTED);
            }
            Shape::Clipped(_, inside) => limit_type(inside),
            _ => {}
        }
    }
}

/// The size of the title's type, and the distance between its lines.
fn title_type(spec: &Spec) -> (f64, f64) {
    match spec.is_printed {
        true => (LARGEST_PRINTED, 17.0),
        false => (17.0, 22.0),
    }
}

/// The lines of the title at a width, and the height that they take.
pub(crate) fn title(spec: &Spec, width: f64) -> (Vec<String>, f64) {
    let markup = notation::escape(&spec.get(TITLE).unwrap_or_default());
    let (size, leading) = title_type(spec);
    let lines = notation::wrap(&markup, size * 1.15, width - 24.0);
    let height = match lines.len() {
        0 => 0.0,
        count => 10.0 + leading * count as f64,
    };
    (lines, height)
}

/// CSS pixels to a drawing unit: each style has a size of frame beyond which it magnifies.
/// In print a unit has one length.
pub(crate) fn magnification(spec: &Spec, width: f64, height: f64) -> f64 {
    if spec.is_printed {
        return PRINTED_UNIT / POINTS_TO_A_PIXEL;
    }
    let (full_width, full_height) = match spec.get(STYLE) {
        Style::Slide => (640.0, 360.0),
        Style::Paper => (800.0, 450.0),
        Style::Screen => (1400.0, 760.0),
    };
    (width / full_width).min(height / full_height).max(1.0)
}

impl Theme {
    /// The theme that a spec asks for, on a page that is dark or not.
    pub fn of(spec: &Spec, page_is_dark: bool) -> Self {
        let (ground, style) = (spec.get(GROUND), spec.get(STYLE));
        let (dark, transparent) = (ground.is_dark(page_is_dark), ground.is_transparent());
        let pick = |on_light, on_dark| Color::hex(if dark { on_dark } else { on_light });
        Self {
            dark,
            transparent,
            ground: pick(0xffffff, 0x14171c),
            ink: pick(0x1b1f27, 0xe8ebf0),
            muted: pick(0x5a6370, 0x9ea7b4),
            grid: if transparent {
                pick(0x1b1f27, 0xe8ebf0).alpha(0.12)
            } else {
                pick(0xe7eaee, 0x292e37)
            },
            good: pick(0x14804a, 0x4cd18a),
            bad: pick(0xc62f2f, 0xff7b72),
            font: 13.0,
            line: if style == Style::Slide { 2.4 } else { 1.8 },
            grid_lines: style != Style::Paper,
        }
    }
}
