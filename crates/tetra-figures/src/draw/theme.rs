//! Colours, and the sizes that a style sets.

use super::{Stroke, TextStyle};

/// An sRGB colour with opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color {
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
    /// Opacity.
    pub a: u8,
}

impl Color {
    /// No colour at all.
    pub const CLEAR: Self = Self {
        r: 0,
        g: 0,
        b: 0,
        a: 0,
    };
    /// White.
    pub const WHITE: Self = Self::hex(0xffffff);
    /// Black.
    pub const BLACK: Self = Self::hex(0x000000);

    /// The opaque colour `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, r, g, b] = rgb.to_be_bytes();
        Self { r, g, b, a: 255 }
    }

    /// The colour at `t`, from 0 to 1, of the perceptual map viridis.
    pub fn viridis(t: f64) -> Self {
        let colorous::Color { r, g, b } = colorous::VIRIDIS.eval_continuous(t.clamp(0.0, 1.0));
        Self { r, g, b, a: 255 }
    }

    /// The same colour with an opacity from 0 to 1.
    pub fn alpha(self, opacity: f64) -> Self {
        Self {
            a: (opacity * 255.0).round() as u8,
            ..self
        }
    }

    /// The colour a fraction `t` of the way to `other`.
    pub fn mix(self, other: Self, t: f64) -> Self {
        let mix = |a: u8, b: u8| (f64::from(a) * (1.0 - t) + f64::from(b) * t).round() as u8;
        Self {
            r: mix(self.r, other.r),
            g: mix(self.g, other.g),
            b: mix(self.b, other.b),
            a: mix(self.a, other.a),
        }
    }

    /// Black or white, whichever reads better on this colour.
    pub fn contrasting(self) -> Self {
        let linear = |channel: u8| (f64::from(channel) / 255.0).powf(2.2);
        let luminance = 0.2126 * linear(self.r) + 0.7152 * linear(self.g) + 0.0722 * linear(self.b);
        if luminance > 0.19 {
            Self::BLACK
        } else {
            Self::WHITE
        }
    }
}

/// Series colours, in an order whose neighbours differ for colour-blind readers too.
const ON_LIGHT: [u32; 8] = [
    0x1f5fb4, 0xe0701a, 0x13917a, 0xc2366b, 0x7a52c7, 0x9c7c0c, 0x2fa4d9, 0x66707c,
];
const ON_DARK: [u32; 8] = [
    0x6aaaff, 0xffa14f, 0x3fd0b0, 0xff7fa8, 0xb79bff, 0xe3c84f, 0x8fe0ff, 0xaab4c0,
];

/// The colours and sizes of one figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theme {
    /// Whether the ground is dark.
    pub dark: bool,
    /// Whether the ground is left unpainted.
    pub transparent: bool,
    /// The ground, or what a transparent figure expects behind it.
    pub ground: Color,
    /// Text and strong lines.
    pub ink: Color,
    /// Axes and secondary text.
    pub muted: Color,
    /// Grid lines and faint fills.
    pub grid: Color,
    /// Something holds.
    pub good: Color,
    /// Something fails.
    pub bad: Color,
    /// The size of labels.
    pub font: f64,
    /// The width of curves.
    pub line: f64,
    /// Whether plots have grid lines.
    pub grid_lines: bool,
}

impl Theme {
    /// The colour of series number `index`; they repeat after eight.
    pub fn series(&self, index: usize) -> Color {
        Color::hex(if self.dark { ON_DARK } else { ON_LIGHT }[index % ON_LIGHT.len()])
    }

    /// The colour of series `index` of `count` ordered ones: distinct if few, a ramp if many.
    pub fn ordered(&self, index: usize, count: usize) -> Color {
        if count <= ON_LIGHT.len() {
            return self.series(index);
        }
        let t = index as f64 / (count - 1) as f64;
        Color::viridis(if self.dark {
            0.3 + 0.7 * t
        } else {
            0.85 - 0.85 * t
        })
    }

    /// Whether its colours may be printed in grey. Only the style `paper` has no grid.
    pub(crate) fn is_for_paper(&self) -> bool {
        !self.grid_lines
    }

    /// The style of a label.
    pub fn text(&self) -> TextStyle {
        TextStyle::new(self.font, self.ink)
    }

    /// The style of ticks and footnotes.
    pub fn small(&self) -> TextStyle {
        TextStyle::new(self.font - 1.5, self.muted)
    }

    /// The stroke of an axis.
    pub fn hairline(&self) -> Stroke {
        Stroke::new(self.muted, 1.0)
    }
}
