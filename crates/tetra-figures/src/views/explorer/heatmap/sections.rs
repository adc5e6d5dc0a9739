//! The selected cell: its cross-hairs, its column above the map and its row beside it.

use super::{super::counts, grid::Grid};
use crate::Scene;
use crate::chart::axes::{Axes, fitted};
use crate::chart::{Datum, Series, marks::draw_series, scale::Scale};
use crate::draw::{Color, Drawing, Point, Rect, Stroke};
use tetra_core::count::{Key, possible_diameters, possible_perimeters};

/// Where the two sections go. They share the map's axes.
#[derive(Clone, Copy, Debug)]
pub struct Sections {
    pub cell: (u64, u64),
    pub above: Rect,
    pub beside: Rect,
}

/// The scale from zero to a little over the greatest count.
fn heights(data: &[Datum]) -> Scale {
    let greatest = data.iter().map(|datum| datum.y).fold(1.0, f64::max);
    Scale::new((0.0, 1.1 * greatest), false, true)
}

impl Sections {
    pub fn draw(
        &self,
        drawing: &mut Drawing,
        scene: &Scene,
        grid: &Grid,
        map: &Axes,
        left_margin: f64,
    ) {
        let ((n, d), theme) = (self.cell, &scene.theme);
        let datum = |x, n, d| counts::datum(scene.store, x, Key::Cell { n, d }, grid.quantity);
        let chosen = |lattice: &super::grid::Lattice| -> Vec<u64> {
            lattice
                .all()
                .filter(|&i| lattice.chosen[i])
                .map(|i| lattice.value(i))
                .collect()
        };
        let column = chosen(&grid.n)
            .into_iter()
            .filter(|n| possible_perimeters(d).contains(n));
        let column: Vec<_> = column.map(|n| datum(n, n, d)).collect();
        let row = chosen(&grid.d)
            .into_iter()
            .filter(|d| possible_diameters(n).contains(d));
        let row: Vec<_> = row.map(|d| datum(d, n, d)).collect();
        let count = datum(n, n, d).y;
        let (column_color, row_color) = (theme.series(0), theme.series(3));

        let above = Axes::new(map.x, heights(&column), self.above);
        above.draw_bottom(drawing, theme, None);
        above.draw_left(drawing, theme, Some(""), left_margin);
        draw_section(
            drawing,
            scene,
            &above,
            Series::new("", column).color(column_color),
            above.point(n as f64, count),
        );
        let title = theme.text().size(theme.font - 0.5);
        let at = Point::new(self.above.x + 8.0, self.above.y - 9.0);
        drawing.text(at, format!("column $d = {d}$"), title.color(column_color));

        let beside = Axes::new(heights(&row), map.y, self.beside);
        // Its 0 would run into the last number of the map.
        let ticked = Axes {
            x: beside.x.showing((beside.x.hi * 1e-6, beside.x.hi)),
            ..beside
        };
        ticked.draw_bottom(drawing, theme, (self.beside.width > 100.0).then_some(""));
        beside.draw_left(drawing, theme, None, 0.0);
        let turned = row.into_iter().map(|datum| Datum::real(datum.y, datum.x));
        draw_section(
            drawing,
            scene,
            &beside,
            Series::new("", turned).color(row_color),
            beside.point(count, d as f64),
        );
        let at = Point::new(self.beside.x, self.beside.y - 11.0);
        fitted(
            drawing,
            at,
            &format!("row $n = {n}$"),
            self.beside.width + 12.0,
            title.color(row_color),
        );

        let centre = map.point(n as f64, d as f64);
        let size = grid.cell(map, 0, 0);
        let half = Point::new(size.width.max(7.0), size.height.max(7.0)) * 0.5;
        let (cell, rect) = (Rect::between(centre - half, centre + half), map.rect);
        let level = |from: f64, to: f64| [from, to].map(|x| Point::new(x, centre.y));
        let upright = |from: f64, to: f64| [from, to].map(|y| Point::new(centre.x, y));
        let hairs = [
            (level(rect.x.min(cell.x), cell.x), column_color),
            (
                level(cell.right(), rect.right().max(cell.right())),
                column_color,
            ),
            (upright(rect.y.min(cell.y), cell.y), row_color),
            (
                upright(cell.bottom(), rect.bottom().max(cell.bottom())),
                row_color,
            ),
        ];
        // Lines through the middle of large cells would cross out their numbers.
        if size.height < 11.0 || size.width < 11.0 {
            for (ends, color) in hairs {
                map.draw_line(drawing, &ends, Stroke::new(color, 1.0));
            }
        }
        if cell.overlaps(rect) {
            drawing.clipped(rect.inset(-2.0), |drawing| {
                drawing.outline(&cell.corners(), Stroke::new(Color::WHITE, 4.0));
                drawing.outline(&cell.corners(), Stroke::new(Color::BLACK, 1.6));
            });
        }
    }
}

fn draw_section(
    drawing: &mut Drawing,
    scene: &Scene,
    axes: &Axes,
    series: Series,
    selected: Point,
) {
    let theme = &scene.theme;
    draw_series(drawing, axes, &series, theme);
    if axes.rect.inset(-0.01).contains(selected) {
        drawing.circle(
            selected,
            2.4 * theme.line,
            Stroke::new(theme.ink, 0.8 * theme.line),
        );
    }
}
