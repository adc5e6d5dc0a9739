//! Laying a chart's panels out in a frame, and drawing them.

pub(crate) mod reduced;
mod seats;

use super::axes::{self, Axes};
use super::labels::RuleAt;
use super::{Axis, Chart, Click, DataPoint, Plotted, Series, fit, marks, viewport::Viewport};
use crate::draw::{Drawing, Point, Rect, Theme};
use crate::{Scene, Setting, keys, notation};
use seats::Seat;

const MARGIN: f64 = 10.0;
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

impl Chart {
    /// Draws the chart in part of the scene's area.
    pub(crate) fn plot(mut self, scene: &Scene, area: Rect, click: Click) -> (Drawing, Plotted) {
        let theme = scene.theme;
        self.prepare(&theme);
        let mut series = self.panels.iter().flat_map(|panel| &panel.series);
        let whole = series.any(Series::has_estimates).then(|| {
            let parts = self.in_parts(scene.spec.zoom(), area.width, &theme);
            std::mem::replace(&mut self.panels, parts)
        });
        let size = Point::new(area.width, area.height);
        let (drawing, placed) = loop {
            let (mut drawing, mut crowded) = (scene.drawing(), Vec::new());
            let area = self.draw_notes(&mut drawing, area, &theme);
            let placed = self.draw_panels(&mut drawing, area, scene, &mut crowded);
            if crowded.is_empty() || !scene.spec.is_printed {
                break (drawing, placed);
            }
            self.footnote(&crowded);
        };
        let (viewports, axes) = placed.into_iter().unzip();
        let labels = (0..self.panels.len()).map(|i| self.labels(i, scene));
        let plotted = Plotted {
            labels: labels.collect(),
            chart: self,
            whole,
            click,
            viewports,
            axes,
            theme,
            spec: scene.spec.clone(),
            size,
        };
        (drawing, plotted)
    }

    /// Gives every series a colour, and owns up to whatever a logarithm hides.
    fn prepare(&mut self, theme: &Theme) {
        let (mut zeros, mut negatives, mut is_sample) = (0, 0, false);
        for panel in &mut self.panels {
            let uncoloured = panel.series.iter_mut().filter(|it| it.color.is_none());
            for (index, series) in uncoloured.enumerate() {
                series.color = Some(theme.series(index));
            }
            let series = panel.series.iter_mut().filter(|series| !series.guide);
            for point in series.flat_map(|series| &mut series.data) {
                let logged = [(panel.x.log, point.x), (panel.y.log, point.y)];
                let least = logged
                    .iter()
                    .filter(|it| it.0)
                    .fold(1.0, |a, it| it.1.min(a));
                zeros += usize::from(least == 0.0);
                negatives += usize::from(least < 0.0);
                if point.is_sample && least == 0.0 {
                    (*point, is_sample) = (DataPoint::real(f64::NAN, f64::NAN), true);
                }
            }
        }
        self.notes.extend(match (zeros, negatives) {
            (0, 0) => None,
            // A sample does not tell how many there are.
            _ if is_sample => Some("Zeros are left out of the log axis.".into()),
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
        let label = |key: Setting<_>, first: &Axis, own: &Axis| match own.label == first.label {
            true => scene.label(key.name(), &own.label),
            false => own.label.clone(),
        };
        let x = label(keys::X_LABEL, &first.x, &panel.x);
        [x, label(keys::Y_LABEL, &first.y, &panel.y)]
    }

    /// Draws the footnotes at the foot of `area`, and returns the room for the panels.
    fn draw_notes(&self, drawing: &mut Drawing, area: Rect, theme: &Theme) -> Rect {
        let area = area.trim(MARGIN - 4.0, MARGIN - 2.0, MARGIN + 4.0, 2.0);
        let style = theme.small().size(theme.font - 2.0);
        let lines = notation::wrap(&self.notes.join(" "), style.size, area.width - 4.0);
        let gap = if lines.is_empty() { 0.0 } else { 4.0 };
        let rest = area.trim(0.0, 0.0, 0.0, NOTE * lines.len() as f64 + gap);
        for (i, line) in lines.into_iter().enumerate() {
            let y = rest.bottom() + NOTE * (i as f64 + 0.6);
            drawing.text(Point::new(area.x + 4.0, y), line, style);
        }
        rest
    }

    /// Draws the panels, and adds to `crowded` the rules whose labels found no clear place.
    fn draw_panels(
        &self,
        drawing: &mut Drawing,
        area: Rect,
        scene: &Scene,
        crowded: &mut Vec<RuleAt>,
    ) -> Vec<(Viewport, Axes)> {
        let (theme, panels) = (&scene.theme, &self.panels);
        let columns = columns(if self.stacked { 1 } else { panels.len() }, area);
        let scales = |i: usize| {
            let home = fit::home(panels, i);
            let Some(zoom) = fit::zoom_of(panels, i, scene.spec.zoom()) else {
                return (home, home);
            };
            let x = home.x.showing(zoom.x);
            let y = zoom.y.map(|y| home.y.showing(y));
            let y = y.unwrap_or_else(|| panels[i].fit_y(x, true));
            (home, fit::Fit { x, y })
        };
        let scales: Vec<_> = (0..panels.len()).map(scales).collect();
        // The home scale counts too, so that the plot holds still while it is zoomed.
        let margin = |i: usize, height: f64| {
            let [home, shown] =
                [scales[i].0, scales[i].1].map(|fit| axes::left_margin(fit.y, height, theme));
            home.max(shown)
        };
        let seats = self.seats(area, columns, 0.0, margin, theme);

        let draw = |(i, seat): (usize, &Seat)| {
            let (home, shown) = scales[i];
            let axes = Axes::new(shown.x, shown.y, seat.plot);
            let [x_label, y_label] = self.labels(i, scene);
            axes.draw_grid(drawing, theme);
            axes.draw_bottom(drawing, theme, seat.is_numbered.then_some(&x_label));
            axes.draw_left(drawing, theme, Some(&y_label), seat.margin);
            let is_embed = scene.spec.get(keys::EMBED);
            crowded.extend(marks::draw_contents(
                drawing, &axes, self, i, theme, is_embed,
            ));
            seat.draw_heading(drawing, &panels[i].title, theme);
            let (panel, home, both) = (i, Axes::new(home.x, home.y, seat.plot), false);
            let unit = None;
            (
                Viewport {
                    panel,
                    home,
                    both,
                    unit,
                },
                axes,
            )
        };
        seats.iter().enumerate().map(draw).collect()
    }
}
