//! The pixels of a blended map that have no count: formulas and estimates, which are smooth enough
//! to be worked out at a few pixels and interpolated.

use super::super::members::overlap;
use super::blend::{Blend, Ruler};
use super::map::Map;
use super::shading::{PENDING, Shading, ZERO_LEVEL};
use crate::estimates::is_smooth;
use std::ops::Range;
use tetra_core::analysis::estimate::Column;
use tetra_core::count::Key;

/// Every count has a period in n that divides this, where it has one.
const PERIOD: u64 = 12;
/// No longer run of pixels is taken to be straight.
const LONGEST: usize = 48;
/// A cell that is this many pixels wide is given one colour.
const WIDE: f64 = 4.0;

/// Paints what it can of the pending pixels in a `row` on the diameter number `j`.
pub fn paint(map: &Map, j: usize, ruler: Ruler, row: &mut [u8]) {
    let Map { grid, field, .. } = map;
    let (d, possible) = (grid.d.value(j), grid.possible(j));
    let (open, is_smooth) = (
        overlap(field.open(grid, j), &possible),
        is_smooth(field.quantity),
    );
    let is_periodic = map.blend != Blend::Cells && (!is_smooth || field.order() > 2);
    let is_straight =
        map.blend != Blend::Cells || (is_smooth && WIDE * ruler.cells_per_pixel > 1.0);
    let (factor, mut room) = (field.factor(d), Vec::new());
    let model = field.estimates.map(|_| Column::new(d, field.quantity));
    let parts = [possible.start..open.start, open.end..possible.end].map(|cells| (cells, None));
    let estimated = model
        .as_ref()
        .map(|model| (field.estimable(grid, j), Some(model)));
    for (cells, model) in parts.into_iter().chain(estimated) {
        let pixels = ruler.over(&cells);
        let is_pending = |pixel: &usize| row[*pixel] == PENDING;
        let Some((first, last)) = pixels
            .clone()
            .find(is_pending)
            .zip(pixels.clone().rfind(is_pending))
        else {
            continue;
        };
        let mut latest = (usize::MAX, 0.0);
        let mut level = |pixel: usize| {
            let i = (ruler.place(pixel) as usize).clamp(cells.start, cells.end - 1);
            if i != latest.0 {
                let near = around(map, i, &cells, if is_periodic { PERIOD } else { 1 });
                let value = match model {
                    Some(model) => blended(map, near.map(|n| estimate(map, model, n, d))),
                    None => {
                        let values =
                            field.read(map.lookup.store, d, [near.start, near.end - 1], &mut room);
                        blended(map, values.iter().map(|&value| value as f64))
                    }
                };
                latest = (i, map.shading.place(value * factor));
            }
            latest.1
        };
        let ends = [first, last].map(&mut level);
        between(&mut row[..=last], first, ends, is_straight, &mut level);
    }
}

/// So many perimeters around the cell `i`, or as many as there are among `cells`.
fn around(map: &Map, i: usize, cells: &Range<usize>, count: u64) -> Range<u64> {
    let [n, first, last] = [i, cells.start, cells.end - 1].map(|i| map.grid.n.value(i));
    let end = (n + count.div_ceil(2)).max(first + count).min(last + 1);
    end.saturating_sub(count).max(first)..end
}

fn estimate(map: &Map, model: &Column, n: u64, d: u64) -> f64 {
    let term = |(weight, key): (i128, Key)| match key {
        Key::Cell { n, .. } => weight as f64 * model.at(n).value,
        _ => 0.0,
    };
    (map.field.difference.terms(Key::Cell { n, d }).map(term)).sum()
}

fn blended(map: &Map, values: impl Iterator<Item = f64>) -> f64 {
    let add = |[count, sum, squares]: [f64; 3], x: f64| [count + 1.0, sum + x, squares + x * x];
    let [count, sum, squares] = values.fold([0.0; 3], add);
    match map.blend {
        Blend::Size => (squares / count).sqrt(),
        _ => sum / count,
    }
}

/// Paints the pending pixels of `row` from `first` on, whose levels are `ends` at the ends. It
/// halves them until no pixel is left or, if they `may_be_straight`, until they are so.
fn between(
    row: &mut [u8],
    first: usize,
    ends: [f32; 2],
    may_be_straight: bool,
    level: &mut dyn FnMut(usize) -> f32,
) {
    let last = row.len() - 1;
    if last - first <= 1 {
        for (pixel, end) in [first, last].into_iter().zip(ends) {
            if row[pixel] == PENDING {
                row[pixel] = Shading::index_at(end);
            }
        }
        return;
    }
    let middle = first.midpoint(last);
    let at_middle = level(middle);
    let chord = ends[0] + (ends[1] - ends[0]) * (middle - first) as f32 / (last - first) as f32;
    let is_near = (at_middle - chord).abs() < 1.0 && !ends.contains(&ZERO_LEVEL);
    for (from, to, ends) in [
        (first, middle, [ends[0], at_middle]),
        (middle, last, [at_middle, ends[1]]),
    ] {
        match may_be_straight && is_near && last - first <= LONGEST {
            true => Shading::blend(&mut row[from..=to], ends),
            false => between(&mut row[..=to], from, ends, may_be_straight, level),
        }
    }
}
