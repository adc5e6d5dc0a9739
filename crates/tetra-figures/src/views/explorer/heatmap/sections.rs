//! The selected cell: its cross-hairs, its column above the map and its row beside it.

use super::super::line::{Line, Sight};
use super::{across::Across, layout::Sections, map::Map};
use crate::draw::{Color, Drawing, Point, Rect, Stroke, Theme};
use crate::estimates::{Tally, Value, is_closed};
use crate::plot::axes::{Axes, fitted};
use crate::plot::{DataPoint, Mark, Series, marks::draw_series, scale::Scale};
use crate::{Scene, numbers};
use tetra_core::analysis::By;
use tetra_core::count::Key;

/// The chosen cells of a row or column of some `size`, whose place `at` is selected, and the
/// length of its axis.
pub fn line(map: &Map, by: By, (size, at): (u64, u64)) -> (Line, f64) {
    let (grid, x) = (&map.grid, map.axes.x);
    let perimeters = x.showing([x.lo, x.hi].map(|x| grid.across.n(x, size as f64)).into());
    let (lattice, scale) = by.pick((&grid.d, map.axes.y), (&grid.n, perimeters));
    let length = (scale.to - scale.from).abs();
    // A line through fringes is slow to paint.
    let detail = if map.is_hurried() && map.field.order() > 1 {
        0.2
    } else {
        1.0
    };
    let sight = Sight::section(scale.ends(), detail * length).pinning(Some(at));
    (Line::cells(by, size, Some(lattice.ranges()), sight), length)
}

/// The selected cell's row or column, in the parts that it is drawn in.
struct Section {
    parts: Vec<Series>,
    /// The scale that holds what is in sight, less the `base`.
    heights: Scale,
    /// What is taken off every value, where they differ only in their last digits.
    base: f64,
    title: String,
    tally: Tally,
}

impl Section {
    fn new(map: &Map, by: By, (size, at): (u64, u64), color: Color, theme: &Theme) -> Self {
        let (line, length) = line(map, by, (size, at));
        let mut points = line.read(&map.lookup, map.grid.quantity);
        let Map { grid, field, .. } = map;
        for (at, value) in points.points.iter_mut().filter(|_| field.order() > 0) {
            *value = field.value(map.lookup.store, line.key(*at));
        }
        if !points.points.iter().any(|point| point.1.is_estimate()) {
            points.tally.estimated = 0;
        }
        // Most of such counts are zero, and a line through them would be a blot.
        let is_blot = is_closed(map.grid.quantity);
        let mark = if is_blot { Mark::Dots } else { Mark::Curve };
        let mut series = line.series(&points, "").color(color).mark(mark);
        for datum in &mut series.data {
            let (x, d) = by.pick(
                (datum.x, datum.x as u64),
                (grid.across.x(datum.x, size as f64), size),
            );
            (datum.x, datum.y) = (x, datum.y * field.factor(d));
        }
        let axis = by.pick(map.axes.y, map.axes.x);
        let seen = series
            .data
            .iter()
            .filter(|it| axis.contains(it.x) && it.value != Value::Unknown);
        let (base, ends) = fitted_ends(seen.map(|datum| datum.y), field.order() > 0);
        series.data.iter_mut().for_each(|datum| datum.y -= base);
        let window = axis.ends();
        let name = by.pick("row", "column");
        Self {
            parts: series.parts(Some(window), length, theme),
            heights: Scale::new(ends, false, field.power == 0.0),
            base,
            title: format!("{name} ${} = {size}$", by.letter()),
            tally: points.tally,
        }
    }

    /// What is to be added to the numbers on its axis, as markup.
    fn offset(&self) -> String {
        let sign = if self.base < 0.0 { "−" } else { "+" };
        let text = numbers::readable(self.base.abs());
        if self.base == 0.0 {
            String::new()
        } else {
            format!("{sign}{text}")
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

/// What to take off some `heights`, and the ends of an axis that then holds them. It starts at
/// zero if counts come near that.
fn fitted_ends(heights: impl Iterator<Item = f64>, is_signed: bool) -> (f64, (f64, f64)) {
    let ends = heights
        .map(|y| (y, y))
        .reduce(|all, y| (all.0.min(y.0), all.1.max(y.1)));
    let (least, greatest) = ends.unwrap_or((0.0, 1.0));
    let range = greatest - least;
    if range == 0.0 || (!is_signed && least <= 0.2 * greatest) {
        let top = if greatest == 0.0 {
            1.0
        } else {
            greatest.max(0.0)
        };
        return (0.0, (1.1 * least.min(0.0), 1.1 * top));
    }
    let unit = 10_f64.powf(range.log10().ceil());
    let is_long = least.abs().min(greatest.abs()) > 100.0 * range;
    let base = if is_long {
        (least / unit).floor() * unit
    } else {
        0.0
    };
    (
        base,
        (least - base - 0.1 * range, greatest - base + 0.1 * range),
    )
}

impl Sections {
    /// Draws them, and returns how much of them is not counted.
    pub fn draw(&self, drawing: &mut Drawing, scene: &Scene, map: &Map) -> Tally {
        let ((n, d), theme, axes) = (self.cell, &scene.theme, &map.axes);
        let value = map.field.value(map.lookup.store, Key::Cell { n, d });
        let (height, x) = (
            value.height() * map.field.factor(d),
            map.grid.across.x(n as f64, d as f64),
        );
        let (column_color, row_color) = (theme.series(0), theme.series(3));
        let column = Section::new(map, By::Diameter, (d, n), column_color, theme);
        let mut row = Section::new(map, By::Perimeter, (n, d), row_color, theme);
        let mut tally = column.tally;
        tally += row.tally;

        let above = Axes::new(axes.x, column.heights, self.above);
        above.draw_bottom(drawing, theme, None);
        above.draw_left(drawing, theme, Some(""), map.layout.left_margin);
        column.draw(drawing, &above, above.point(x, height - column.base), theme);
        let title = theme.text().size(theme.font - 0.5);
        let at = Point::new(self.above.x + 8.0, self.above.y - 9.0);
        drawing.text(at, &column.title, title.color(column_color));
        let dashes = if tally.estimated > 0 {
            "dashed: estimated"
        } else {
            ""
        };
        let at = Point::new(at.x + title.width(&column.title) + 10.0, at.y);
        let (notes, room) = (
            format!("{}   {dashes}", column.offset()),
            self.above.right() - at.x,
        );
        if room > 60.0 || column.base != 0.0 {
            fitted(drawing, at, notes.trim(), room.max(30.0), theme.small());
        }

        let beside = Axes::new(row.heights, axes.y, self.beside);
        // Its 0 would run into the last number of the map.
        let ticked = Axes {
            x: beside.x.showing((
                beside.x.lo + (beside.x.hi - beside.x.lo) * 1e-6,
                beside.x.hi,
            )),
            ..beside
        };
        let offset = row.offset();
        ticked.draw_bottom(
            drawing,
            theme,
            (self.beside.width > 60.0).then_some(&offset),
        );
        beside.draw_left(drawing, theme, None, 0.0);
        for datum in row.parts.iter_mut().flat_map(|part| &mut part.data) {
            *datum = DataPoint::real(datum.y, datum.x);
        }
        row.draw(
            drawing,
            &beside,
            beside.point(height - row.base, d as f64),
            theme,
        );
        let at = Point::new(self.beside.x, self.beside.y - 11.0);
        let room = self.beside.width + 12.0;
        fitted(drawing, at, &row.title, room, title.color(row_color));

        self.draw_hairs(drawing, map, column_color, row_color);
        tally
    }

    /// Frames the cell on the map, with a line along its column and one along its row.
    fn draw_hairs(&self, drawing: &mut Drawing, map: &Map, column_color: Color, row_color: Color) {
        let ((n, d), grid, axes) = (self.cell, &map.grid, &map.axes);
        let centre = grid.point(axes, n as f64, d as f64);
        let size = grid.cell(axes, 0, grid.d.offset(d as f64) as usize);
        let half = Point::new(size.width.max(7.0), size.height.max(7.0)) * 0.5;
        let (cell, rect) = (Rect::between(centre - half, centre + half), axes.rect);
        let level = |from: f64, to: f64| Vec::from([from, to].map(|x| Point::new(x, centre.y)));
        // The row is upright with n across, slanted with the excess, and curved with the ratio.
        let steps = if grid.across == Across::Ratio { 48 } else { 1 };
        let upright = |from: f64, to: f64| {
            let levels = (0..=steps).map(|i| from + (to - from) * f64::from(i) / f64::from(steps));
            Vec::from_iter(levels.map(|y| grid.point(axes, n as f64, axes.y.value(y).max(0.5))))
        };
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
