//! The raster of a map that is straightened, peeled or scaled. Each pixel blends the cells that it
//! covers, since one sample of them would beat against the fringes and give moiré.

use super::super::members::overlap;
use super::field::Span;
use super::map::Map;
use super::pixels::{Pixels, period};
use super::shading::{IMPOSSIBLE, PENDING, Shading, UNASKED};
use super::stand_in;
use crate::draw::{Raster, Rect};
use std::ops::Range;

/// The most pixels across and up.
const MOST_PIXELS: [f64; 2] = [2400.0, 1400.0];
/// A diameter that is this many pixels high is one row of the raster, with sharp edges.
const SHARP: f64 = 4.0;

/// What a pixel shows of the cells that it covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blend {
    /// They are large enough to be told apart.
    Cells,
    /// Their mean.
    Mean,
    /// Their root mean square, since their mean would be nothing.
    Size,
}

/// Where the pixels of one diameter lie among the cells.
#[derive(Clone, Copy)]
pub struct Ruler {
    /// The place of the first pixel's centre, in cells.
    start: f64,
    pub cells_per_pixel: f64,
    width: usize,
}

impl Ruler {
    fn new(map: &Map, j: usize, width: usize) -> Self {
        let seen = map.grid.perimeters(map.axes.x, j);
        let [left, right] = [seen.lo, seen.hi].map(|n| map.grid.n.offset(n));
        let cells_per_pixel = (right - left) / width as f64;
        Self {
            start: left + cells_per_pixel / 2.0,
            cells_per_pixel,
            width,
        }
    }

    #[inline]
    pub fn place(&self, pixel: usize) -> f64 {
        self.start + pixel as f64 * self.cells_per_pixel
    }

    /// The pixels whose centres lie between two places.
    fn between(&self, from: f64, to: f64) -> Range<usize> {
        let pixel = |place: f64| ((place - self.start) / self.cells_per_pixel).ceil() as usize;
        overlap(pixel(from)..pixel(to), &(0..self.width))
    }

    pub fn over(&self, cells: &Range<usize>) -> Range<usize> {
        self.between(cells.start as f64, cells.end as f64)
    }
}

/// For each pixel, from the bottom row up: the sum of the exact values that it covers, each
/// weighted by its area, and the sum of those weights.
struct Sums {
    width: usize,
    height: usize,
    pixels: Vec<[f32; 2]>,
    /// Room for one span's values, their running sums, and its row of pixels.
    room: (Vec<i64>, Vec<f64>, Vec<[f32; 2]>),
}

impl Sums {
    /// Adds a span, which stands for so many `diameters` from its own upwards.
    fn add(&mut self, map: &Map, Span { j, cells }: &Span, diameters: usize) {
        let Map { grid, field, .. } = map;
        let (d, ruler) = (grid.d.value(*j), Ruler::new(map, *j, self.width));
        let (values, running, row) = &mut self.room;
        let ends = [cells.start, cells.end - 1].map(|i| grid.n.value(i));
        let values = field.read(map.lookup.store, d, ends, values);
        let (factor, is_squared, mut total) = (field.factor(d), map.blend == Blend::Size, 0.0);
        running.resize(cells.len() + 2, 0.0);
        let step = grid.n.step as usize;
        for (cell, sum) in running[1..=cells.len()].iter_mut().enumerate() {
            let value = values[cell * step] as f64 * factor;
            total += if is_squared { value * value } else { value };
            *sum = total;
        }
        running[cells.len() + 1] = total;

        let (half, len) = (window(map, ruler) / 2.0, cells.len() as f64);
        let pixels = ruler.between(cells.start as f64 - half, cells.end as f64 + half);
        let (mut centre, share) = (ruler.place(pixels.start) - cells.start as f64, 0.5 / half);
        row.resize(pixels.len(), [0.0; 2]);
        for pixel in row.iter_mut() {
            let (left, right) = (at_most(centre - half, len), at_most(centre + half, len));
            let sum = up_to(running, right) - up_to(running, left);
            *pixel = [(sum * share) as f32, ((right - left) * share) as f32];
            centre += ruler.cells_per_pixel;
        }

        let level = |j: usize| (j - map.up.start) as f64 * self.height as f64 / map.up.len() as f64;
        let (low, high) = (level(*j), level(j + diameters));
        for y in low as usize..(high.ceil() as usize).min(self.height) {
            let weight = (high.min(y as f64 + 1.0) - low.max(y as f64)) as f32;
            let sums = &mut self.pixels[y * self.width..][pixels.clone()];
            for (sum, more) in sums.iter_mut().zip(row.iter()) {
                *sum = [sum[0] + weight * more[0], sum[1] + weight * more[1]];
            }
        }
    }
}

/// `place`, held between 0 and `most`. It is quicker than `clamp`, which must mind NaN.
#[inline(always)]
fn at_most(place: f64, most: f64) -> f64 {
    let place = if place > 0.0 { place } else { 0.0 };
    if place < most { place } else { most }
}

/// The sum of the values before a `place`, with its share of the cell there.
#[inline(always)]
fn up_to(running: &[f64], place: f64) -> f64 {
    let cell = place as i32;
    let (before, after) = (running[cell as usize], running[cell as usize + 1]);
    before + (place - f64::from(cell)) * (after - before)
}

/// How many cells across a pixel blends. Over one pixel, a pattern with a period of a few cells
/// would still beat, so where cells are tiny it takes in whole periods, if they are near enough.
fn window(map: &Map, ruler: Ruler) -> f64 {
    let cells_per_unit = ruler.cells_per_pixel * ruler.width as f64 / map.axes.rect.width;
    let cells = match (map.blend, period(map.field.quantity), map.field.order()) {
        (Blend::Cells, ..) | (_, 1, 0) => 0.0,
        (Blend::Mean, 1, _) => f64::min(6.0, 4.0 * cells_per_unit),
        (Blend::Size, 1, _) => f64::min(3.0, 4.0 * cells_per_unit),
        _ if cells_per_unit < 0.3 => 0.0,
        (_, period, _) => (ruler.cells_per_pixel / period as f64).ceil() * period as f64,
    };
    cells.max(ruler.cells_per_pixel)
}

pub fn paint(map: &Map) -> Option<Pixels> {
    let Map { grid, axes, up, .. } = map;
    let rows = Some(grid.rect(axes, &(0..1), up)).filter(|_| !up.is_empty())?;
    let rect = Rect::new(axes.rect.x, rows.y, axes.rect.width, rows.height);
    let pixels = |length: f64, most: f64| (length * map.pixel_ratio).round().clamp(1.0, most);
    let (width, height) = (
        pixels(rect.width, MOST_PIXELS[0]),
        pixels(rect.height, MOST_PIXELS[1]),
    );
    let is_sharp = height >= SHARP * up.len() as f64;
    let (width, height) = (
        width as usize,
        if is_sharp { up.len() } else { height as usize },
    );

    let mut sums = Sums {
        width,
        height,
        pixels: vec![[0.0; 2]; width * height],
        room: Default::default(),
    };
    // In a hurry, one diameter stands for each row of pixels.
    let stride = if map.is_hurried() {
        (up.len() / height).max(1)
    } else {
        1
    };
    for span in map.spans.iter().chain(&by_formula(map)) {
        if span.j % stride == 0 {
            sums.add(map, span, stride);
        }
    }
    let (mut pixels, mut is_estimated) = (vec![IMPOSSIBLE; width * height], Vec::new());
    let rows = pixels.chunks_mut(width).enumerate().rev();
    for (y, ((from_top, row), sums)) in rows.zip(sums.pixels.chunks(width)).enumerate() {
        let j = up.start + ((y as f64 + 0.5) * up.len() as f64 / height as f64) as usize;
        let ruler = Ruler::new(map, j, width);
        if !paint_exact(map, j, ruler, sums, row) {
            continue;
        }
        let open = ruler.over(&map.field.estimable(grid, j));
        if row[open.clone()].contains(&PENDING) {
            is_estimated.resize(width * height, false);
            for pixel in open {
                is_estimated[from_top * width + pixel] = row[pixel] == PENDING;
            }
        }
        stand_in::paint(map, j, ruler, row);
    }
    let raster = Raster {
        width,
        height,
        pixels,
        palette: map.shading.palette.clone(),
    };
    Some(Pixels {
        raster,
        rect,
        is_estimated,
    })
}

/// The cells in sight that formulas give, if they are few enough to be worked out one by one.
fn by_formula(map: &Map) -> Vec<Span> {
    let (grid, mut spans) = (&map.grid, Vec::new());
    let rows = map.up.clone().filter(|_| map.blend == Blend::Cells);
    for j in rows.filter(|&j| grid.d.is_chosen(j)) {
        let seen = grid.seen(map.axes.x, j);
        let open = overlap(map.field.open(grid, j), &seen);
        for part in [seen.start..open.start, open.end..seen.end] {
            spans.extend(grid.n.chosen_runs(part).map(|cells| Span { j, cells }));
        }
    }
    spans
}

/// Paints a row of pixels on the diameter number `j`, and says whether any is left pending.
fn paint_exact(map: &Map, j: usize, ruler: Ruler, sums: &[[f32; 2]], row: &mut [u8]) -> bool {
    let (grid, d) = (&map.grid, map.grid.d.value(j) as f64);
    let [first, last] = [3.0 * d + 2.5, 6.0 * d + 0.5].map(|n| grid.n.offset(n));
    row[ruler.between(first, last.min(0.0))].fill(UNASKED);
    row[ruler.between(first.max(grid.n.all().end as f64), last)].fill(UNASKED);
    let (possible, is_chosen) = (ruler.over(&grid.possible(j)), grid.d.is_chosen(j));
    let (has_gaps, is_squared) = (grid.n.has_gaps(), map.blend == Blend::Size);
    let (last_cell, mut is_pending) = (grid.n.all().end - 1, false);
    for pixel in possible {
        let [sum, weight] = sums[pixel];
        let cell = || (ruler.place(pixel) as usize).min(last_cell);
        row[pixel] = if !is_chosen || (has_gaps && !grid.n.is_chosen(cell())) {
            UNASKED
        } else if weight > 0.0 {
            let value = if is_squared {
                (sum / weight).sqrt()
            } else {
                sum / weight
            };
            Shading::index_at(map.shading.place(value.into()))
        } else {
            is_pending = true;
            PENDING
        };
    }
    is_pending
}
