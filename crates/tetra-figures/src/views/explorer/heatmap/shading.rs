//! From counts to colours, and the colour bar.

use super::keys::{Colors, PALETTE, colors};
use super::{
    blend::Blend, field::Field, palette::Palette, pixels::period, spread::Spread, survey::Survey,
};
use crate::Scene;
use crate::draw::{Color, Drawing, Point, Raster, Rect, Theme};
use crate::plot::axes::{self, Axes};
use crate::plot::scale::Scale;

/// Palette indices. Those from `FIRST_LEVEL` up are the colour map.
pub const IMPOSSIBLE: u8 = 0;
pub const PENDING: u8 = 1;
pub const ZERO: u8 = 2;
pub const UNASKED: u8 = 3;
const FIRST_LEVEL: usize = 4;
const LEVELS: usize = 256 - FIRST_LEVEL;
/// The level of zero, which is far from that of any other count.
pub const ZERO_LEVEL: f32 = -1e6;

/// The colour of a possible cell that the ranges leave out: sand, where the other blanks are grey.
pub fn unasked_color(theme: &Theme) -> Color {
    theme.ground.mix(theme.series(5), 0.22)
}

/// A colour scale.
pub struct Shading {
    /// The scale of the bar, in units of ten to the `power`.
    pub scale: Scale,
    power: i32,
    /// The least count of each level, and a last entry that no count reaches.
    thresholds: Vec<u64>,
    /// The start of the scale and the levels to a unit, both after any logarithm.
    ramp: (f64, f64),
    pub palette: Vec<Color>,
    /// What the pixels show of their cells, if that needs saying.
    pub note: Option<&'static str>,
    /// Whether it diverges about zero.
    pub is_signed: bool,
    /// Whether zero has a colour of its own.
    pub sets_zero_apart: bool,
    is_size: bool,
}

/// `ends` moved outwards to round numbers, so that the colours hold still while the map moves.
fn rounded((lo, hi): (f64, f64)) -> (f64, f64) {
    let power = 10_f64.powf((hi - lo).max(1e-9 * hi).log10().floor());
    let unit = power / if hi - lo < 3.0 * power { 5.0 } else { 2.0 };
    (
        (lo / unit).floor() * unit,
        (hi / unit + 1e-9).floor() * unit + unit,
    )
}

impl Shading {
    /// The scale over the `spread` of the values, or else from the least to the greatest count.
    pub fn new(
        scene: &Scene,
        field: &Field,
        blend: Blend,
        survey: &Survey,
        spread: Option<Spread>,
    ) -> Self {
        let (theme, palette) = (&scene.theme, scene.spec.get(PALETTE));
        let (log, is_peeled) = (colors(scene.spec) == Colors::Log, field.order() > 0);
        let is_signed = is_peeled && blend != Blend::Size;
        let (mut least, greatest) = spread.map_or_else(
            || {
                let greatest = survey.greatest.map_or(10, |greatest| greatest.0);
                (survey.least.unwrap_or(1) as f64, greatest as f64)
            },
            |spread| spread.ends,
        );
        let has_zeros = blend == Blend::Mean && period(field.quantity) > 1;
        least /= if has_zeros {
            period(field.quantity) as f64
        } else {
            1.0
        };
        let limit = rounded((0.0, greatest)).1;
        let ends = match greatest > least * (1.0 + 1e-9) {
            _ if is_peeled => (if is_signed { -limit } else { 0.0 }, limit),
            true if spread.is_some() && !log => rounded((least, greatest)),
            true => (least, greatest),
            false => (least, 2.0 * least),
        };
        let is_whole = field.power == 0.0 && blend == Blend::Cells;
        let scale = Scale::new(ends, log, true);
        let inner =
            (1..LEVELS).map(|level| scale.value(level as f64 / LEVELS as f64).ceil() as u64);
        let colors =
            (0..LEVELS).map(|level| palette.color(level as f64 / (LEVELS - 1) as f64, is_signed));
        let [lo, hi] = [ends.0, ends.1].map(|end| if log { end.ln() } else { end });
        // The middle of a diverging scale is nearly white, and the blanks must differ from it.
        let impossible = if is_signed { theme.grid } else { Color::CLEAR };
        let pending = match is_peeled {
            true => theme.ground.mix(theme.series(2), 0.3),
            false => theme.grid,
        };
        let zero = match palette {
            Palette::Grey => Color::BLACK,
            _ => theme.ground.mix(theme.muted, 0.5),
        };
        let blanks = [impossible, pending, zero, unasked_color(theme)];
        let note = match blend {
            Blend::Size => Some("root mean square of the cells at each pixel"),
            Blend::Mean if is_peeled || has_zeros => Some("mean of the cells at each pixel"),
            _ => None,
        };
        // Ticks between close ends would be long rows of zeros, and false digits for estimates.
        let is_long = ends.0 >= 1e10 && ends.1 < 1.5 * ends.0;
        let power = if is_long { ends.0.log10() as i32 } else { 0 };
        let unit = 10_f64.powi(power);
        Self {
            scale: Scale::new(
                (ends.0 / unit, ends.1 / unit),
                log,
                !is_long && (is_whole || ends.1 - ends.0 > 20.0),
            ),
            power,
            note,
            is_signed,
            sets_zero_apart: !is_peeled,
            is_size: blend == Blend::Size,
            ramp: (lo, LEVELS as f64 / (hi - lo)),
            thresholds: [0].into_iter().chain(inner).chain([u64::MAX]).collect(),
            palette: blanks.into_iter().chain(colors).collect(),
        }
    }

    /// The palette index of a count. Neighbouring cells have nearly the same `level`, so walking
    /// on from the last one is several times quicker than a logarithm.
    #[inline]
    pub fn index(&self, count: u64, level: &mut usize) -> u8 {
        if count == 0 {
            return ZERO;
        }
        while count < self.thresholds[*level] {
            *level -= 1;
        }
        while count >= self.thresholds[*level + 1] && *level + 1 < LEVELS {
            *level += 1;
        }
        (FIRST_LEVEL + *level) as u8
    }

    /// Where a count or an estimate lies on the scale, in levels.
    #[inline]
    pub fn level(&self, value: f64) -> f32 {
        // A count is whole, which matters to the logarithm of a small estimate.
        self.place(value.round())
    }

    /// Where any value lies on the scale, in levels.
    #[inline]
    pub fn place(&self, value: f64) -> f32 {
        if self.sets_zero_apart && value <= 0.0 {
            return ZERO_LEVEL;
        }
        (self.levels_to(value) as f32).clamp(-1e3, 1e3)
    }

    #[inline]
    fn levels_to(&self, value: f64) -> f64 {
        // The compiler would otherwise take the logarithm for every pixel of a linear scale too.
        let warped = if self.scale.log {
            std::hint::black_box(value).ln()
        } else {
            value
        };
        (warped - self.ramp.0) * self.ramp.1
    }

    /// How far along the bar a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        self.levels_to(value) / LEVELS as f64
    }

    /// The colour at such a share.
    pub fn color_at(&self, share: f64) -> Color {
        self.palette[usize::from(Self::index_at((share * LEVELS as f64) as f32))]
    }

    /// The palette index of a [`level`](Self::level).
    #[inline]
    pub fn index_at(level: f32) -> u8 {
        match level == ZERO_LEVEL {
            true => ZERO,
            false => FIRST_LEVEL as u8 + (level as u8).min(LEVELS as u8 - 1),
        }
    }

    /// Paints those of two or more `pixels` that are pending in levels from one end to the other.
    /// This is most of the work of an estimated map, and in fixed point it vectorises.
    pub fn blend(pixels: &mut [u8], ends: [f32; 2]) {
        const SHIFT: u32 = 16;
        let [mut level, last] = ends.map(|level| (level * (1 << SHIFT) as f32) as i32);
        let step = (last - level) / (pixels.len() as i32 - 1);
        for pixel in pixels {
            let index = (level >> SHIFT).clamp(0, LEVELS as i32 - 1) as u8 + FIRST_LEVEL as u8;
            *pixel = if *pixel == PENDING { index } else { *pixel };
            level += step;
        }
    }

    pub fn color(&self, value: f64) -> Color {
        self.palette[usize::from(Self::index_at(self.place(value)))]
    }

    /// Draws the colour bar in `bar`, upright or level as its shape is, with its ticks and label.
    pub fn draw_bar(&self, drawing: &mut Drawing, bar: Rect, symbol: &str, theme: &Theme) {
        let unit = match self.power {
            0 => String::new(),
            power => format!(" / $10^{{{power}}}$"),
        };
        let kind = if self.scale.log { ", log scale" } else { "" };
        let size = if self.is_size { "size of " } else { "" };
        let label = &format!("{size}{symbol}{unit}{kind}");
        let is_level = bar.width > bar.height;
        let mut pixels = Vec::from_iter(FIRST_LEVEL as u8..=255);
        if !is_level {
            pixels.reverse();
        }
        let raster = Raster {
            width: if is_level { LEVELS } else { 1 },
            height: if is_level { 1 } else { LEVELS },
            pixels,
            palette: self.palette.clone(),
        };
        drawing.raster(bar, raster);
        if is_level {
            return Axes::new(self.scale, self.scale, bar).draw_bottom(drawing, theme, Some(label));
        }
        let scale = self.scale.onto(bar.bottom(), bar.y);
        axes::draw_upright_ticks(drawing, theme, scale, bar.right(), 1.0, true);
        let x = bar.right() + axes::ticks_width(scale, theme) + 13.0;
        let (at, style) = (Point::new(x, bar.centre().y), theme.text().centred());
        axes::fitted(drawing, at, label, bar.height, style.turned(-90.0));
    }
}
