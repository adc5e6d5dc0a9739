//! Laying a chart's panels out in a frame, and drawing them.

use super::axes::{self, Axes, LABEL_BELOW};
use super::legend::{Legend, entries};
use super::{Chart, Panel, Plotted, fit, marks, viewport::Viewport};
use crate::draw::{Drawing, Point, Rect, Theme};
use crate::{Figure, Scene, notation};
use std::rc::Rc;

const MARGIN: f64 = 10.0;
const GUTTER: f64 = 18.0;
const TITLE: f64 = 22.0;
const NOTE: f64 = 15.0;

/// The height that `panels` panels need at a `width` that forces them into one tall column.
///
/// It suits [`View::height`](crate::View::height).
pub fn narrow_height(panels: usize, width: f64) -> Option<f64> {
    (width < 600.0 && panels > 1).then_some(240.0 * panels as f64 + 30.0)
}

/// The number of columns in which `count` panels come out largest.
fn columns(count: usize, area: Rect) -> usize {
    let size = |columns: usize| {
        (area.width / columns as f64 / 1.35).min(area.height / count.div_ceil(columns) as f64)
    };
    (1..=count)
        .rev()
        .max_by(|a, b| size(*a).total_cmp(&size(*b)))
        .unwrap_or(1)
}

/// What stands above and below one plot.
struct Trim {
    legend: Legend,
    above: f64,
    below: f64,
}

impl Chart {
    /// Draws the chart, with its readouts, its zoom, its pgfplots source and a plain description.
    pub fn figure(self, scene: &Scene) -> Figure {
        self.figure_in(scene, scene.area)
    }

    /// Like [`figure`](Self::figure), in part of the scene's area.
    pub fn figure_in(mut self, scene: &Scene, area: Rect) -> Figure {
        let theme = &scene.theme;
        self.prepare(theme);
        let mut drawing = scene.drawing();
        let area = self.draw_notes(
            &mut drawing,
            area.trim(MARGIN - 4.0, MARGIN - 2.0, MARGIN + 4.0, 2.0),
            theme,
        );
        let (viewports, axes) = self
            .draw_panels(&mut drawing, area, scene)
            .into_iter()
            .unzip();
        let labels = self
            .panels
            .iter()
            .enumerate()
            .map(|(i, _)| self.labels(i, scene))
            .collect();
        let plotted = Rc::new(Plotted {
            chart: self,
            viewports,
            axes,
            labels,
            theme: *theme,
            spec: scene.spec.clone(),
        });
        Figure {
            description: plotted.description(),
            interaction: Some(plotted.clone()),
            chart: Some(plotted),
            ..Figure::new(drawing)
        }
    }

    /// Gives every series a colour, and owns up to whatever a logarithm hides.
    fn prepare(&mut self, theme: &Theme) {
        let (mut zeros, mut negatives) = (0, 0);
        for panel in &mut self.panels {
            let uncoloured = panel
                .series
                .iter_mut()
                .filter(|series| series.color.is_none());
            for (index, series) in uncoloured.enumerate() {
                series.color = Some(theme.series(index));
            }
            for datum in panel
                .series
                .iter()
                .filter(|series| !series.guide)
                .flat_map(|series| &series.data)
            {
                let logged = [(panel.x.log, datum.x), (panel.y.log, datum.y)]
                    .into_iter()
                    .filter(|pair| pair.0);
                let least = logged.map(|pair| pair.1).fold(f64::INFINITY, f64::min);
                zeros += usize::from(least == 0.0);
                negatives += usize::from(least < 0.0);
            }
        }
        self.notes.extend(match (zeros, negatives) {
            (0, 0) => None,
            (1, 0) => Some("1 zero is left out of the log axis.".into()),
            (_, 0) => Some(format!("{zeros} zeros are left out of the log axis.")),
            _ => Some(format!(
                "Zeros and negative values ({}) are left out of the log axis.",
                zeros + negatives
            )),
        });
    }

    /// The axis labels of a panel. Typed ones replace the first panel's and those equal to them.
    fn labels(&self, index: usize, scene: &Scene) -> [String; 2] {
        let (first, panel) = (&self.panels[0], &self.panels[index]);
        [
            ("xlabel", &first.x, &panel.x),
            ("ylabel", &first.y, &panel.y),
        ]
        .map(|(key, first, own)| {
            if own.label == first.label {
                scene.label(key, &own.label)
            } else {
                own.label.clone()
            }
        })
    }

    /// Draws the footnotes at the foot of `area`, and returns what is left of it.
    fn draw_notes(&self, drawing: &mut Drawing, area: Rect, theme: &Theme) -> Rect {
        let style = theme.small().size(theme.font - 2.0);
        let lines = notation::wrap(&self.notes.join(" "), style.size, area.width - 4.0);
        let rest = area.trim(
            0.0,
            0.0,
            0.0,
            NOTE * lines.len() as f64 + if lines.is_empty() { 0.0 } else { 4.0 },
        );
        for (i, line) in lines.into_iter().enumerate() {
            drawing.text(
                Point::new(area.x + 4.0, rest.bottom() + NOTE * (i as f64 + 0.6)),
                line,
                style,
            );
        }
        rest
    }

    fn draw_panels(
        &self,
        drawing: &mut Drawing,
        area: Rect,
        scene: &Scene,
    ) -> Vec<(Viewport, Axes)> {
        let (theme, panels) = (&scene.theme, &self.panels);
        let columns = if self.stacked {
            1
        } else {
            columns(panels.len(), area)
        };
        let width = (area.width + GUTTER) / columns as f64 - GUTTER;
        let shares_x =
            |i: usize| self.stacked && panels.get(i + 1).is_some_and(|next| next.x == panels[i].x);

        let mut listed = Vec::new();
        let mut trim = |i: usize| {
            if !self.stacked {
                listed.clear();
            }
            let legend = Legend::new(entries(&panels[i], &mut listed), width - 56.0, theme);
            let title = if panels[i].title.is_empty() {
                0.0
            } else {
                TITLE
            };
            Trim {
                above: title + legend.height + 6.0,
                below: if shares_x(i) { 10.0 } else { LABEL_BELOW + 2.0 },
                legend,
            }
        };
        let trims: Vec<Trim> = (0..panels.len()).map(&mut trim).collect();
        let tallest =
            |row: &[Trim], side: fn(&Trim) -> f64| row.iter().map(side).fold(0.0, f64::max);
        let rows: Vec<_> = trims
            .chunks(columns)
            .map(|row| (tallest(row, |t| t.above), tallest(row, |t| t.below)))
            .collect();
        let weight = |row: usize| {
            if columns == 1 {
                panels[row].weight
            } else {
                1.0
            }
        };
        let spare = area.height - rows.iter().map(|row| row.0 + row.1).sum::<f64>();
        let height =
            |row| (spare * weight(row) / (0..rows.len()).map(weight).sum::<f64>()).max(8.0);

        let scales = |i: usize| {
            let home = fit::home(panels, i);
            let Some(zoom) = fit::zoom_of(panels, i, scene.spec.zoom()) else {
                return (home, home);
            };
            let x = home.x.showing(zoom.x);
            (
                home,
                fit::Fit {
                    x,
                    y: zoom
                        .y
                        .map_or_else(|| panels[i].fit_y(x, true), |y| home.y.showing(y)),
                },
            )
        };
        let scales: Vec<_> = (0..panels.len()).map(scales).collect();
        // The home scale counts too, so that the plot holds still while it is zoomed.
        let margin = |i: usize| {
            let [home, shown] = [scales[i].0, scales[i].1]
                .map(|fit| axes::left_margin(fit.y, height(i / columns), theme));
            home.max(shown)
        };
        let margins: Vec<f64> = (0..columns)
            .map(|c| {
                (c..panels.len())
                    .step_by(columns)
                    .map(margin)
                    .fold(0.0, f64::max)
            })
            .collect();

        let draw = |(i, panel): (usize, &Panel)| {
            let (row, column) = (i / columns, i % columns);
            let top = area.y
                + (0..row)
                    .map(|r| rows[r].0 + height(r) + rows[r].1)
                    .sum::<f64>();
            let cell = Rect::new(
                area.x + column as f64 * (width + GUTTER),
                top + rows[row].0,
                width,
                height(row),
            );
            let rect = cell.trim(margins[column], 0.0, 0.0, 0.0);
            let (home, shown) = scales[i];
            let axes = Axes::new(shown.x, shown.y, rect);
            let [x_label, y_label] = self.labels(i, scene);
            axes.draw_grid(drawing, theme);
            axes.draw_bottom(drawing, theme, (!shares_x(i)).then_some(&x_label));
            axes.draw_left(drawing, theme, Some(&y_label), margins[column]);
            marks::draw_contents(drawing, &axes, panel, theme);
            let (legend, left) = (&trims[i].legend, cell.x + margins[column].min(56.0));
            axes::fitted(
                drawing,
                Point::new(left, top + 11.0),
                &panel.title,
                cell.right() - left,
                theme.text().bold(),
            );
            legend.draw(
                drawing,
                Point::new(left, rect.y - 6.0 - legend.height),
                theme,
            );
            (
                Viewport {
                    panel: i,
                    home: Axes::new(home.x, home.y, rect),
                    both: false,
                },
                axes,
            )
        };
        panels.iter().enumerate().map(draw).collect()
    }
}
