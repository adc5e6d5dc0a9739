//! From counts to colours, and the colour bar.

use super::survey::Survey;
use crate::draw::{Color, Drawing, Point, Raster, Rect, Theme};
use crate::plot::axes::{self, Axes};
use crate::plot::scale::Scale;

/// Palette indices. Those from `FIRST_LEVEL` up are the colour map.
pub const IMPOSSIBLE: u8 = 0;
pub const PENDING: u8 = 1;
const ZERO: u8 = 2;
pub const UNASKED: u8 = 3;
const FIRST_LEVEL: usize = 4;
const LEVELS: usize = 256 - FIRST_LEVEL;
/// The level of zero, which is far from that of any other count.
pub const ZERO_LEVEL: f32 = -1e6;

/// The colour of a possible cell that holds no tetrahedra.
pub fn zero_color(theme: &Theme) -> Color {
    theme.ground.mix(theme.muted, 0.5)
}

/// The colour of a cell that is not counted yet.
pub fn pending_color(theme: &Theme) -> Color {
    theme.grid
}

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
}

impl Shading {
    /// The scale from the least to the greatest count of `survey`.
    pub fn new(survey: &Survey, log: bool, theme: &Theme) -> Self {
        let least = survey.least.unwrap_or(1) as f64;
        let greatest = survey.greatest.map_or(10.0, |greatest| greatest.0 as f64);
        let is_spread = greatest > least * (1.0 + 1e-9);
        let ends = (least, if is_spread { greatest } else { 2.0 * least });
        let scale = Scale::new(ends, log, true);
        let inner =
            (1..LEVELS).map(|level| scale.value(level as f64 / LEVELS as f64).ceil() as u64);
        let colors = (0..LEVELS).map(|level| Color::viridis(level as f64 / (LEVELS - 1) as f64));
        let [lo, hi] = [ends.0, ends.1].map(|end| if log { end.ln() } else { end });
        let [pending, zero] = [pending_color(theme), zero_color(theme)];
        let blanks = [Color::CLEAR, pending, zero, unasked_color(theme)];
        // Ticks between close ends would be long rows of zeros, and false digits for estimates.
        let is_long = ends.0 >= 1e10 && ends.1 < 1.5 * ends.0;
        let power = if is_long { ends.0.log10() as i32 } else { 0 };
        let unit = 10_f64.powi(power);
        Self {
            scale: Scale::new((ends.0 / unit, ends.1 / unit), log, !is_long),
            power,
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
        let value = value.round();
        if value < 1.0 {
            return ZERO_LEVEL;
        }
        let warped = if self.scale.log { value.ln() } else { value };
        ((warped - self.ramp.0) * self.ramp.1).clamp(-1e3, 1e3) as f32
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
        self.palette[usize::from(Self::index_at(self.level(value)))]
    }

    /// Draws the colour bar in `bar`, upright or level as its shape is, with its ticks and label.
    pub fn draw_bar(&self, drawing: &mut Drawing, bar: Rect, symbol: &str, theme: &Theme) {
        let unit = match self.power {
            0 => String::new(),
            power => format!(" / $10^{{{power}}}$"),
        };
        let kind = if self.scale.log { ", log scale" } else { "" };
        let label = &format!("{symbol}{unit}{kind}");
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
