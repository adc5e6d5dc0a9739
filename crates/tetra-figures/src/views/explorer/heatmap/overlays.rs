//! What can be drawn over the map: the bounds, the ridges of peaks and the stable region.

use super::grid::Grid;
use crate::chart::legend::Sample;
use crate::chart::{Mark, axes::Axes, marks::thinned};
use crate::draw::{Color, Drawing, Point, Rect, Stroke, TextStyle, Theme};
use crate::{Scene, Spec};
use tetra_core::analysis::stable;

/// The ridges lie on the brightest colours whatever the ground, so their own do not change.
const ROW_RIDGE: Color = Color::hex(0xe0263f);
const COLUMN_RIDGE: Color = Color::hex(0x3d6bf5);

/// A maximum this near to where the known cells stop may not be the peak.
const SAFE_DISTANCE: usize = 6;

fn bound_colors(theme: &Theme) -> [Color; 2] {
    [theme.series(1), theme.series(4)]
}

/// How much white is washed over the stable cells.
const WASH: f64 = 0.4;

/// How to write the count of the cell (n, d), whose colour is `color`, over the overlays.
pub fn number_style(spec: &Spec, n: u64, d: u64, color: Color, size: f64) -> TextStyle {
    let is_washed = spec.toggle("stable") && stable::is_stable(n, d);
    let behind = if is_washed {
        color.mix(Color::WHITE, WASH)
    } else {
        color
    };
    let is_crossed = spec.toggle("bounds") && (n <= 3 * d + 4 || n + 2 >= 6 * d);
    TextStyle {
        halo: is_crossed.then_some(behind),
        ..TextStyle::new(size, behind.contrasting()).centred()
    }
}

/// The legend's entries for the overlays that are on.
pub fn legend(scene: &Scene) -> Vec<(Sample, String)> {
    let [upper, lower] = bound_colors(&scene.theme);
    let entries = [
        ("bounds", Sample::Series(Mark::Line, upper), "$n = 3d + 3$"),
        ("bounds", Sample::Series(Mark::Line, lower), "$n = 6d$"),
        (
            "ridge",
            Sample::Series(Mark::Line, ROW_RIDGE),
            "row peaks $d^*(n)$",
        ),
        (
            "ridge",
            Sample::Series(Mark::Dashed, COLUMN_RIDGE),
            "column peaks $n^*(d)$",
        ),
        (
            "stable",
            Sample::Swatch(Color::viridis(0.65).mix(Color::WHITE, WASH)),
            "stable, $n > 5.035… d$",
        ),
    ];
    entries
        .into_iter()
        .filter(|entry| scene.spec.toggle(entry.0))
        .map(|(_, sample, label)| (sample, label.into()))
        .collect()
}

pub fn draw(drawing: &mut Drawing, scene: &Scene, grid: &Grid, axes: &Axes) {
    let theme = &scene.theme;
    if scene.spec.toggle("stable") {
        draw_stable(drawing, grid, axes, theme);
    }
    if scene.spec.toggle("bounds") {
        for ((slope, offset), color) in [(3.0, 3.0), (6.0, 0.0)]
            .into_iter()
            .zip(bound_colors(theme))
        {
            let ends = [axes.y.lo.max(1.0), axes.y.hi].map(|d| axes.point(slope * d + offset, d));
            axes.draw_line(drawing, &ends, Stroke::new(color, theme.line));
        }
    }
    if scene.spec.toggle("ridge") {
        let size = grid.cell(axes, 0, 0);
        let [rows, columns] = ridges(scene, grid, size);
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
            let ridge: Vec<_> = ridge
                .iter()
                .map(|&(i, j)| grid.cell(axes, i, j).centre())
                .collect();
            let points: Vec<_> = thinned(&ridge, 1.0)
                .into_iter()
                .map(|at| ridge[at])
                .collect();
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
    for j in up {
        let d = grid.d.value(j);
        let cells = grid.n.between(
            (stable::last_unstable_perimeter(d) + 1) as f64,
            6.0 * d as f64,
        );
        let levels = if is_coarse {
            vec![d as f64]
        } else {
            vec![grid.d.edge(j), grid.d.edge(j + 1)]
        };
        for (side, i) in [(&mut left, cells.start), (&mut right, cells.end)] {
            let points = levels.iter().map(|&d| axes.point(grid.n.edge(i), d));
            side.extend(points.map(|p| {
                Point::new(
                    p.x.clamp(near.x, near.right()),
                    p.y.clamp(near.y, near.bottom()),
                )
            }));
        }
    }
    let border: Vec<_> = left
        .iter()
        .zip(&right)
        .take_while(|(left, _)| left.x < axes.rect.right() - 0.01)
        .map(|pair| *pair.0)
        .collect();
    left.extend(right.into_iter().rev());
    drawing.polygon(left, Color::WHITE.alpha(WASH));
    drawing.path(border, Stroke::new(Color::WHITE, 0.7 * theme.line));
}

/// The greatest count along one row or column of the map.
#[derive(Clone, Copy, Default)]
struct Summit {
    height: u64,
    at: usize,
    known: usize,
    first: usize,
    last: usize,
}

impl Summit {
    fn see(&mut self, at: usize, count: u64) {
        if self.known == 0 {
            self.first = at;
        }
        if count > self.height {
            (self.height, self.at) = (count, at);
        }
        self.known += 1;
        self.last = at;
    }

    /// Where the peak is, if the curve of `length` cells is whole or falls away on both sides.
    fn peak(self, length: u64) -> Option<usize> {
        let is_unbroken = self.known == self.last - self.first + 1;
        let is_inside = is_unbroken
            && self.first + SAFE_DISTANCE <= self.at
            && self.at + SAFE_DISTANCE <= self.last;
        (self.height > 0 && (self.known as u64 == length || is_inside)).then_some(self.at)
    }
}

/// The peaks of the rows and of the columns. A row with only some of its diameters has none.
///
/// Where a `cell` is tiny, only rows and columns a few units apart are searched.
fn ridges(scene: &Scene, grid: &Grid, cell: Rect) -> [Vec<(usize, usize)>; 2] {
    const APART: f64 = 4.0;
    let [every_row, every_column] =
        [cell.width, cell.height].map(|size| ((APART / size) as usize).max(1));
    let mut rows = vec![Summit::default(); grid.n.chosen.len()];
    let mut columns = vec![Summit::default(); grid.d.chosen.len()];
    for (j, column) in columns
        .iter_mut()
        .enumerate()
        .filter(|column| grid.d.chosen[column.0])
    {
        let possible = grid.possible(j);
        match grid.unbroken(scene.store, j, &possible) {
            Some(cells) if j % every_column != 0 => {
                for i in
                    (possible.start.next_multiple_of(every_row)..possible.end).step_by(every_row)
                {
                    rows[i].see(j, cells[i - possible.start].t);
                }
            }
            _ => grid.each(scene.store, j, &possible, |i, count| {
                column.see(i, count);
                rows[i].see(j, count);
            }),
        }
    }
    let row_length = |n| tetra_core::count::possible_diameters(n).count() as u64;
    let rows = rows
        .iter()
        .enumerate()
        .step_by(every_row)
        .filter(|_| grid.d.step == 1);
    let columns = columns
        .iter()
        .enumerate()
        .step_by(every_column)
        .filter(|_| grid.n.step == 1);
    [
        rows.filter_map(|(i, row)| Some((i, row.peak(row_length(grid.n.value(i)))?)))
            .collect(),
        columns
            .filter_map(|(j, column)| Some((column.peak(3 * grid.d.value(j) - 2)?, j)))
            .collect(),
    ]
}
