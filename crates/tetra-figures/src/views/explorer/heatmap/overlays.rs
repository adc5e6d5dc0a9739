//! What can be drawn over the map: the bounds, the ridges of peaks and the stable region.

use super::{grid::Grid, ridge};
use crate::chart::legend::Sample;
use crate::chart::{Mark, axes::Axes, marks::thinned};
use crate::draw::{Color, Drawing, Point, Stroke, TextStyle, Theme};
use crate::{Scene, Spec};
use tetra_core::analysis::stable;

/// The ridges lie on the brightest colours whatever the ground, so their own do not change.
const ROW_RIDGE: Color = Color::hex(0xe0263f);
const COLUMN_RIDGE: Color = Color::hex(0x3d6bf5);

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
        let (across, up) = (grid.n.in_sight(axes.x), grid.d.in_sight(axes.y));
        let rows = ridge::of_rows(grid, scene.store, across, size.width);
        let columns = ridge::of_columns(grid, scene.store, up, size.height);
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
