//! What can be drawn over the map: the bounds, the ridges of peaks and the stable region.

use super::super::members::parts;
use super::legend::{COLUMN_RIDGE, ROW_RIDGE, WASH, bound_strokes};
use super::{BOUNDS, RIDGE, STABLE, across::Across, grid::Grid, grid::inside, map::Map, ridge};
use crate::draw::{Color, Drawing, Point, Stroke, TextStyle, Theme};
use crate::plot::{axes::Axes, marks::thinned};
use crate::{Scene, Spec};
use tetra_core::analysis::stable;

/// How to write the count of the cell (n, d), whose colour is `color`, over the overlays.
pub fn number_style(spec: &Spec, n: u64, d: u64, color: Color, size: f64) -> TextStyle {
    let is_washed = spec.get(STABLE) && stable::is_stable(n, d);
    let behind = color.mix(Color::WHITE, if is_washed { WASH } else { 0.0 });
    let is_crossed = spec.get(BOUNDS) && (n <= 3 * d + 4 || n + 2 >= 6 * d);
    TextStyle {
        halo: is_crossed.then_some(behind),
        ..TextStyle::new(size, behind.contrasting()).centred()
    }
}

pub fn draw(drawing: &mut Drawing, scene: &Scene, map: &Map) {
    let (theme, grid, axes) = (&scene.theme, &map.grid, &map.axes);
    if scene.spec.get(STABLE) {
        draw_stable(drawing, grid, axes, theme);
    }
    if scene.spec.get(BOUNDS) {
        let [upper, lower] = bound_strokes(theme);
        for (slope, offset, stroke) in [(3.0, 3.0, upper), (6.0, 0.0, lower)] {
            // With n/d across a bound may be curved, most of all at the least diameters.
            let (low, steps) = (
                axes.y.lo.max(1.0),
                if grid.across == Across::Ratio { 64 } else { 1 },
            );
            let diameters =
                (0..=steps).map(|i| low * (axes.y.hi / low).powf(f64::from(i) / f64::from(steps)));
            let line = Vec::from_iter(diameters.map(|d| grid.point(axes, slope * d + offset, d)));
            axes.draw_line(drawing, &line, stroke);
        }
    }
    if scene.spec.get(RIDGE) {
        let size = map.cell_size();
        let (rows, columns) = (ridge::of_rows(map, size), ridge::of_columns(map, size));
        let strokes = [
            Stroke::new(ROW_RIDGE, theme.line),
            Stroke::new(COLUMN_RIDGE, theme.line).dashed(),
        ];
        for (ridge, stroke) in [rows, columns].iter().zip(strokes) {
            // A line through large cells would cross out their numbers, so they are framed instead.
            if size.width.min(size.height) >= 11.0 {
                let frames = ridge.iter().map(|&(i, j)| grid.cell(axes, i, j).inset(1.0));
                for frame in frames.filter(|frame| frame.overlaps(axes.rect)) {
                    drawing.outline(&frame.corners(), stroke);
                }
                continue;
            }
            let centre = |&(i, j): &(usize, usize)| grid.cell(axes, i, j).centre();
            // Several rows peak on each diameter, which a straightened map would show as a zigzag.
            let steps = ridge.chunk_by(|one, next| grid.across != Across::N && one.1 == next.1);
            let ridge = Vec::from_iter(
                steps.map(|step| centre(&step[0]).lerp(centre(&step[step.len() - 1]), 0.5)),
            );
            let points = Vec::from_iter(thinned(&ridge, 1.0).into_iter().map(|at| ridge[at]));
            axes.draw_line(drawing, &points, stroke);
        }
    }
}

/// Washes over the stable cells: exactly, once single cells can be seen.
fn draw_stable(drawing: &mut Drawing, grid: &Grid, axes: &Axes, theme: &Theme) {
    let near = axes.rect.inset(-4.0);
    let (mut left, mut right) = (Vec::new(), Vec::new());
    let up = grid.d.in_sight(axes.y);
    let is_coarse = grid.cell(axes, 0, 0).height < 2.0;
    let rows: Vec<usize> = match is_coarse {
        true => {
            let count = up.len().min(axes.rect.height as usize / 2 + 1);
            let starts = parts(up.clone(), count).map(|part| part.start);
            starts.chain(up.last()).collect()
        }
        false => up.collect(),
    };
    for j in rows {
        let d = grid.d.value(j);
        let cells = grid
            .n
            .among(stable::last_unstable_perimeter(d) + 1..6 * d + 1);
        if cells.is_empty() && grid.across != Across::N {
            continue;
        }
        let levels = if is_coarse {
            vec![d as f64]
        } else {
            vec![grid.d.edge(j), grid.d.edge(j + 1)]
        };
        for (side, i) in [(&mut left, cells.start), (&mut right, cells.end)] {
            let x = grid.across.x(grid.n.edge(i), d as f64);
            let points = levels.iter().map(|&level| axes.point(x, level));
            side.extend(points.map(|p| inside(near, p)));
        }
    }
    let is_in_sight = |p: &Point| p.x < axes.rect.right() - 0.01;
    let border = Vec::from_iter(left.iter().copied().take_while(is_in_sight));
    left.extend(right.into_iter().rev());
    drawing.polygon(left, Color::WHITE.alpha(WASH));
    drawing.path(border, Stroke::new(Color::WHITE, 0.7 * theme.line));
}
