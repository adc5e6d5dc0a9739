//! The selected cell: its cross-hairs, its column above the map and its row beside it.

use super::super::line::{Line, Sight};
use super::{layout::Sections, map::Map};
use crate::Scene;
use crate::draw::{Color, Drawing, Point, Rect, Stroke, Theme};
use crate::estimates::{Tally, is_closed};
use crate::plot::axes::{Axes, fitted};
use crate::plot::{DataPoint, Mark, Series, marks::draw_series, scale::Scale};
use tetra_core::analysis::By;
use tetra_core::count::Key;

/// The chosen cells of a row or column of some `size`, whose place `at` is selected, and the
/// length of its axis.
pub fn line(map: &Map, by: By, (size, at): (u64, u64)) -> (Line, f64) {
    let (lattice, scale) = by.pick((&map.grid.d, map.axes.y), (&map.grid.n, map.axes.x));
    let length = (scale.to - scale.from).abs();
    let sight = Sight::section(scale.ends(), length).pinning(Some(at));
    (Line::cells(by, size, Some(lattice.ranges()), sight), length)
}

/// The selected cell's row or column, in the parts that it is drawn in.
struct Section {
    parts: Vec<Series>,
    /// The scale from zero to a little over the greatest count.
    heights: Scale,
    title: String,
    tally: Tally,
}

impl Section {
    fn new(map: &Map, by: By, (size, at): (u64, u64), color: Color, theme: &Theme) -> Self {
        let (line, length) = line(map, by, (size, at));
        let points = line.read(&map.lookup, map.grid.quantity);
        // Most of such counts are zero, and a line through them would be a blot.
        let is_blot = is_closed(map.grid.quantity);
        let mark = if is_blot { Mark::Dots } else { Mark::Curve };
        let series = line.series(&points, "").color(color).mark(mark);
        let greatest = series.data.iter().map(|datum| datum.y).fold(1.0, f64::max);
        let window = by.pick(map.axes.y, map.axes.x).ends();
        let name = by.pick("row", "column");
        Self {
            parts: series.parts(Some(window), length, theme),
            heights: Scale::new((0.0, 1.1 * greatest), false, true),
            title: format!("{name} ${} = {size}$", by.letter()),
            tally: points.tally,
        }
    }

    fn draw(&self, drawing: &mut Drawing, axes: &Axes, selected: Point, theme: &Theme) {
        for part in self.parts.iter().rev() {
            draw_series(drawing, axes, part, theme);
        }
        if axes.rect.inset(-0.01).contains(selected) {
            let ring = Stroke::new(theme.ink, 0.8 * theme.line);
            drawing.circle(selected, 2.4 * theme.line, ring);
        }
    }
}

impl Sections {
    /// Draws them, and returns how much of them is not counted.
    pub fn draw(&self, drawing: &mut Drawing, scene: &Scene, map: &Map) -> Tally {
        let ((n, d), theme, axes) = (self.cell, &scene.theme, &map.axes);
        let count = map
            .lookup
            .value(Key::Cell { n, d }, map.grid.quantity)
            .height();
        let (column_color, row_color) = (theme.series(0), theme.series(3));
        let column = Section::new(map, By::Diameter, (d, n), column_color, theme);
        let mut row = Section::new(map, By::Perimeter, (n, d), row_color, theme);
        let mut tally = column.tally;
        tally += row.tally;

        let above = Axes::new(axes.x, column.heights, self.above);
        above.draw_bottom(drawing, theme, None);
        above.draw_left(drawing, theme, Some(""), map.layout.left_margin);
        column.draw(drawing, &above, above.point(n as f64, count), theme);
        let title = theme.text().size(theme.font - 0.5);
        let at = Point::new(self.above.x + 8.0, self.above.y - 9.0);
        drawing.text(at, &column.title, title.color(column_color));
        if tally.estimated > 0 {
            let at = Point::new(at.x + title.width(&column.title) + 10.0, at.y);
            let room = self.above.right() - at.x;
            if room > 60.0 {
                fitted(drawing, at, "dashed: estimated", room, theme.small());
            }
        }

        let beside = Axes::new(row.heights, axes.y, self.beside);
        // Its 0 would run into the last number of the map.
        let ticked = Axes {
            x: beside.x.showing((beside.x.hi * 1e-6, beside.x.hi)),
            ..beside
        };
        ticked.draw_bottom(drawing, theme, (self.beside.width > 100.0).then_some(""));
        beside.draw_left(drawing, theme, None, 0.0);
        for datum in row.parts.iter_mut().flat_map(|part| &mut part.data) {
            *datum = DataPoint::real(datum.y, datum.x);
        }
        row.draw(drawing, &beside, beside.point(count, d as f64), theme);
        let at = Point::new(self.beside.x, self.beside.y - 11.0);
        let room = self.beside.width + 12.0;
        fitted(drawing, at, &row.title, room, title.color(row_color));

        self.draw_hairs(drawing, map, column_color, row_color);
        tally
    }

    /// Frames the cell on the map, with a line along its column and one along its row.
    fn draw_hairs(&self, drawing: &mut Drawing, map: &Map, column_color: Color, row_color: Color) {
        let ((n, d), grid, axes) = (self.cell, &map.grid, &map.axes);
        let centre = axes.point(n as f64, d as f64);
        let size = grid.cell(axes, 0, 0);
        let half = Point::new(size.width.max(7.0), size.height.max(7.0)) * 0.5;
        let (cell, rect) = (Rect::between(centre - half, centre + half), axes.rect);
        let level = |from: f64, to: f64| [from, to].map(|x| Point::new(x, centre.y));
        let upright = |from: f64, to: f64| [from, to].map(|y| Point::new(centre.x, y));
        let (right, bottom) = (cell.right(), cell.bottom());
        let hairs = [
            (level(rect.x.min(cell.x), cell.x), column_color),
            (level(right, rect.right().max(right)), column_color),
            (upright(rect.y.min(cell.y), cell.y), row_color),
            (upright(bottom, rect.bottom().max(bottom)), row_color),
        ];
        // Lines through the middle of large cells would cross out their numbers.
        if size.height < 11.0 || size.width < 11.0 {
            for (ends, color) in hairs {
                axes.draw_line(drawing, &ends, Stroke::new(color, 1.0));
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
