//! Sharing an area out among a chart's panels.

use crate::draw::{Drawing, Point, Rect, Theme};
use crate::plot::Chart;
use crate::plot::axes::{LABEL_BELOW, fitted};
use crate::plot::legend::{Legend, entries};

const GUTTER: f64 = 18.0;
const TITLE: f64 = 22.0;
/// The furthest that a title and a legend are indented, to stand over their plot.
const INDENT: f64 = 56.0;

/// Where one panel goes.
pub(super) struct Seat {
    pub plot: Rect,
    /// The room to the left of the plot.
    pub margin: f64,
    /// Whether its lower axis has numbers and a label, or leaves them to the panel below.
    pub is_numbered: bool,
    top: f64,
    legend: Legend,
}

impl Seat {
    /// Draws the title and the legend above the plot.
    pub fn draw_heading(&self, drawing: &mut Drawing, title: &str, theme: &Theme) {
        let left = self.plot.x - self.margin + self.margin.min(INDENT);
        let (at, room) = (Point::new(left, self.top + 11.0), self.plot.right() - left);
        fitted(drawing, at, title, room, theme.text().bold());
        let corner = Point::new(left, self.plot.y - 6.0 - self.legend.height);
        self.legend.draw(drawing, corner, theme);
    }
}

impl Chart {
    /// Seats the panels in `area`, with some `extra` room under each numbered axis.
    ///
    /// `margin` gives the room that a panel needs on its left when its plot has a given height.
    pub(super) fn seats(
        &self,
        area: Rect,
        columns: usize,
        extra: f64,
        margin: impl Fn(usize, f64) -> f64,
        theme: &Theme,
    ) -> Vec<Seat> {
        let (panels, count) = (&self.panels, self.panels.len());
        let width = (area.width + GUTTER) / columns as f64 - GUTTER;
        let is_numbered =
            |i: usize| !self.stacked || panels.get(i + 1).is_none_or(|next| next.x != panels[i].x);
        let mut listed = Vec::new();
        let legend = |(i, panel)| {
            if !self.stacked {
                listed.clear();
            }
            let entries = entries(panel, &self.symbols(i, theme), &mut listed);
            Legend::new(entries, width - INDENT, theme)
        };
        let legends: Vec<Legend> = panels.iter().enumerate().map(legend).collect();

        let above = |i: usize| match panels[i].title.as_str() {
            "" => legends[i].height + 6.0,
            _ => legends[i].height + 6.0 + TITLE,
        };
        let below = |i: usize| match is_numbered(i) {
            true => LABEL_BELOW + 2.0 + extra,
            false => 10.0,
        };
        let row = |first: usize| {
            let members = first..count.min(first + columns);
            let above = members.clone().map(above).fold(0.0, f64::max);
            (above, members.map(below).fold(0.0, f64::max))
        };
        let rows: Vec<(f64, f64)> = (0..count).step_by(columns).map(row).collect();
        let weight = |row: usize| match columns {
            1 => panels[row].weight,
            _ => 1.0,
        };
        let spare = area.height - rows.iter().map(|row| row.0 + row.1).sum::<f64>();
        let height =
            |row| (spare * weight(row) / (0..rows.len()).map(weight).sum::<f64>()).max(8.0);
        let widest = |column: usize| {
            let members = (column..count).step_by(columns);
            let margins = members.map(|i| margin(i, height(i / columns)));
            margins.fold(0.0, f64::max)
        };
        let margins: Vec<f64> = (0..columns).map(widest).collect();

        let seat = |(i, legend)| {
            let (row, column) = (i / columns, i % columns);
            let higher = (0..row).map(|r| rows[r].0 + height(r) + rows[r].1);
            let top = area.y + higher.sum::<f64>();
            let left = area.x + column as f64 * (width + GUTTER);
            let cell = Rect::new(left, top + rows[row].0, width, height(row));
            Seat {
                plot: cell.trim(margins[column], 0.0, 0.0, 0.0),
                margin: margins[column],
                is_numbered: is_numbered(i),
                top,
                legend,
            }
        };
        legends.into_iter().enumerate().map(seat).collect()
    }
}
