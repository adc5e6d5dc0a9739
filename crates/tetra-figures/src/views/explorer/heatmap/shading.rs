//! From counts to colours: the raster of the cells in sight, their numbers, and the colour bar.

use super::survey::{Survey, overlap};
use super::{grid::Grid, overlays};
use crate::Scene;
use crate::chart::axes::{self, Axes};
use crate::chart::scale::Scale;
use crate::draw::{Color, Drawing, Point, Raster, Rect, Theme};
use std::ops::Range;

/// Palette indices. Those from `FIRST_LEVEL` up are the colour map.
const IMPOSSIBLE: u8 = 0;
const PENDING: u8 = 1;
const ZERO: u8 = 2;
const FIRST_LEVEL: usize = 3;
const LEVELS: usize = 256 - FIRST_LEVEL;

/// The colour of a possible cell that holds no tetrahedra.
pub fn zero_color(theme: &Theme) -> Color {
    theme.ground.mix(theme.muted, 0.5)
}

/// The colour of a cell that is not counted yet.
pub fn pending_color(theme: &Theme) -> Color {
    theme.grid
}

/// A colour scale.
pub struct Shading {
    pub scale: Scale,
    /// The least count of each level, and a last entry that no count reaches.
    thresholds: Vec<u64>,
    palette: Vec<Color>,
}

impl Shading {
    /// The scale from the least to the greatest count of `survey`.
    pub fn new(survey: &Survey, log: bool, theme: &Theme) -> Self {
        let least = survey.least.unwrap_or(1) as f64;
        let greatest = survey.greatest.map_or(10.0, |greatest| greatest.0 as f64);
        let ends = if greatest > least * (1.0 + 1e-9) {
            (least, greatest)
        } else {
            (least, 2.0 * least)
        };
        let scale = Scale::new(ends, log, true);
        let inner =
            (1..LEVELS).map(|level| scale.value(level as f64 / LEVELS as f64).ceil() as u64);
        let colors = (0..LEVELS).map(|level| Color::viridis(level as f64 / (LEVELS - 1) as f64));
        Self {
            scale,
            thresholds: [0].into_iter().chain(inner).chain([u64::MAX]).collect(),
            palette: [Color::CLEAR, pending_color(theme), zero_color(theme)]
                .into_iter()
                .chain(colors)
                .collect(),
        }
    }

    /// The palette index of a count. Neighbouring cells have nearly the same `level`, so walking
    /// on from the last one is several times quicker than a logarithm.
    #[inline]
    fn index(&self, count: u64, level: &mut usize) -> u8 {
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

    /// Draws the cells in sight: one pixel of raster a cell, or a sample if the screen has fewer.
    pub fn draw_cells(&self, drawing: &mut Drawing, scene: &Scene, grid: &Grid, axes: &Axes) {
        let (across, up) = (grid.n.in_sight(axes.x), grid.d.in_sight(axes.y));
        if across.is_empty() || up.is_empty() {
            return;
        }
        let sample = |cells: &Range<usize>, length: f64| -> Vec<usize> {
            let count = cells.len().min((length * scene.pixel_ratio) as usize + 2);
            let middle = |pixel: usize| (pixel as f64 + 0.5) * cells.len() as f64 / count as f64;
            (0..count)
                .map(|pixel| cells.start + middle(pixel) as usize)
                .collect()
        };
        let (columns, rows) = (
            sample(&across, axes.rect.width),
            sample(&up, axes.rect.height),
        );
        let blank: Vec<u8> = grid
            .n
            .chosen
            .iter()
            .map(|&chosen| if chosen { PENDING } else { IMPOSSIBLE })
            .collect();
        let mut line = vec![IMPOSSIBLE; blank.len()];
        let mut pixels = vec![IMPOSSIBLE; columns.len() * rows.len()];
        let mut level = 0;
        for (&j, pixels) in rows
            .iter()
            .rev()
            .zip(pixels.chunks_mut(columns.len()))
            .filter(|row| grid.d.chosen[*row.0])
        {
            let possible = overlap(grid.possible(j), &across);
            let [start, end] = [possible.start, possible.end]
                .map(|i| columns.partition_point(|&column| column < i));
            let samples = pixels[start..end].iter_mut().zip(&columns[start..end]);
            if let Some(cells) = grid.unbroken(scene.store, j, &possible) {
                for (pixel, &i) in samples {
                    *pixel = self.index(cells[i - possible.start].t, &mut level);
                }
                continue;
            }
            line[possible.clone()].copy_from_slice(&blank[possible.clone()]);
            grid.each(scene.store, j, &possible, |i, count| {
                line[i] = self.index(count, &mut level)
            });
            for (pixel, &i) in samples {
                *pixel = line[i];
            }
        }
        let raster = Raster {
            width: columns.len(),
            height: rows.len(),
            pixels,
            palette: self.palette.clone(),
        };
        drawing.raster(grid.rect(axes, &across, &up), raster);
    }

    /// Writes each count in its cell, in type of `size`.
    pub fn draw_numbers(
        &self,
        drawing: &mut Drawing,
        scene: &Scene,
        grid: &Grid,
        axes: &Axes,
        size: f64,
    ) {
        let across = grid.n.in_sight(axes.x);
        let mut level = 0;
        for j in grid.d.in_sight(axes.y) {
            grid.each(scene.store, j, &across, |i, count| {
                let color = self.palette[usize::from(self.index(count, &mut level))];
                let (n, d) = (grid.n.value(i), grid.d.value(j));
                let style = overlays::number_style(scene.spec, n, d, color, size);
                let (at, text) = (grid.cell(axes, i, j).centre(), count.to_string());
                // Half a number would be a wrong number.
                if style
                    .bounds(at, &text)
                    .corners()
                    .iter()
                    .all(|&corner| axes.rect.contains(corner))
                {
                    drawing.text(at, text, style);
                }
            });
        }
    }

    /// Draws the colour bar in `bar`, upright or level as its shape is, with its ticks and label.
    pub fn draw_bar(&self, drawing: &mut Drawing, bar: Rect, label: &str, theme: &Theme) {
        let levels = (FIRST_LEVEL..256).map(|index| index as u8);
        let palette = self.palette.clone();
        if bar.width > bar.height {
            drawing.raster(
                bar,
                Raster {
                    width: LEVELS,
                    height: 1,
                    pixels: levels.collect(),
                    palette,
                },
            );
            return Axes::new(self.scale, self.scale, bar).draw_bottom(drawing, theme, Some(label));
        }
        drawing.raster(
            bar,
            Raster {
                width: 1,
                height: LEVELS,
                pixels: levels.rev().collect(),
                palette,
            },
        );
        let scale = self.scale.onto(bar.bottom(), bar.y);
        axes::draw_upright_ticks(drawing, theme, scale, bar.right(), 1.0, true);
        let at = Point::new(
            bar.right() + axes::ticks_width(scale, theme) + 13.0,
            bar.centre().y,
        );
        axes::fitted(
            drawing,
            at,
            label,
            bar.height,
            theme.text().centred().turned(-90.0),
        );
    }
}
