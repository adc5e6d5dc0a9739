//! A chart once it is drawn: its readouts, its gestures, its description and its data.

use super::{Chart, Datum, Series, axes::Axes, fit, viewport::Viewport};
use crate::draw::{Point, Rect, Theme};
use crate::{Gesture, Interaction, Readout, Spec, Store, export::csv_line, notation, numbers};
use tetra_core::count::Key;

/// The most series that one readout or description names.
const MOST_NAMED: usize = 8;

/// A chart and where its panels went.
pub(crate) struct Plotted {
    pub chart: Chart,
    pub viewports: Vec<Viewport>,
    pub axes: Vec<Axes>,
    /// Each panel's axis labels, as drawn.
    pub labels: Vec<[String; 2]>,
    pub theme: Theme,
    pub spec: Spec,
}

/// A cell, row or column as markup, such as `n = 200, d = 47`.
pub(crate) fn key_title(key: Key) -> String {
    match key {
        Key::Cell { n, d } => format!("$n = {n}$, $d = {d}$"),
        Key::Row { n } => format!("$n = {n}$"),
        Key::Column { d } => format!("$d = {d}$"),
    }
}

impl Plotted {
    /// Every series that has readouts, with its panel's number.
    fn readable(&self) -> impl Iterator<Item = (usize, &Series)> {
        let panels = self.chart.panels.iter().enumerate();
        panels.flat_map(|(i, panel)| {
            let has_data = panel.series.iter().any(|series| !series.guide);
            panel
                .series
                .iter()
                .filter(move |series| !(series.guide && has_data))
                .map(move |series| (i, series))
        })
    }

    /// The points of a series that are in sight, with their indices and positions.
    fn in_sight(&self, panel: usize, series: &Series) -> Vec<(usize, Point)> {
        let axes = &self.axes[panel];
        let points = series
            .data
            .iter()
            .map(|datum| axes.point(datum.x, datum.y))
            .enumerate();
        points
            .filter(|(_, point)| axes.rect.inset(-0.01).contains(*point))
            .collect()
    }

    fn panel_at(&self, at: Point) -> Option<usize> {
        self.axes
            .iter()
            .position(|axes| axes.rect.inset(-6.0).contains(at))
    }

    /// The series and the index of the point nearest to `at`, by `x` within each series.
    fn nearest(&self, at: Point) -> Option<(usize, usize)> {
        let panel = self.panel_at(at)?;
        let candidates = self
            .readable()
            .enumerate()
            .filter(|(_, (own, _))| *own == panel)
            .filter_map(|(number, (_, series))| {
                let across = |p: Point| (p.x - at.x).abs() + 1e-3 * (p.y - at.y).abs();
                let (index, point) = self
                    .in_sight(panel, series)
                    .into_iter()
                    .min_by(|a, b| across(a.1).total_cmp(&across(b.1)))?;
                Some((number, index, (point - at).length()))
            });
        candidates
            .min_by(|a, b| a.2.total_cmp(&b.2))
            .map(|(number, index, _)| (number, index))
    }

    fn name(&self, panel: usize, series: &Series) -> String {
        if series.label.is_empty() {
            &self.chart.panels[panel].y.label
        } else {
            &series.label
        }
        .clone()
    }

    fn read(&self, store: &Store, (number, index): (usize, usize)) -> Option<Readout> {
        let (panel, series) = self.readable().nth(number)?;
        let datum = series.data.get(index)?;
        let mut lines = vec![(self.name(panel, series), datum.value())];
        let others = self.chart.panels[panel]
            .series
            .iter()
            .filter(|other| !std::ptr::eq(*other, series));
        let alongside = others.filter_map(|other| {
            let same_place = |d: &&Datum| {
                d.x == datum.x && d.y.is_finite() && (d.key.is_none() || d.key == datum.key)
            };
            Some((
                self.name(panel, other),
                other.data.iter().find(same_place)?.value(),
            ))
        });
        lines.extend(alongside.take(MOST_NAMED - 1));
        lines.extend(
            datum
                .key
                .and_then(|key| store.source(key))
                .map(|source| ("source".into(), source.phrase().into())),
        );
        let across = || {
            format!(
                "{} = {}",
                self.chart.panels[panel].x.label,
                numbers::significant(datum.x, 13)
            )
        };
        Some(Readout {
            mark: Rect::around(self.axes[panel].point(datum.x, datum.y), 5.0),
            title: datum.key.map_or_else(across, key_title),
            lines,
            key: datum.key,
            clickable: self
                .chart
                .on_click
                .is_some_and(|click| click(&self.spec, datum).is_some()),
            cursor: (number as i64, index as i64),
        })
    }

    /// What the axes are, and where each series starts and ends.
    pub(super) fn description(&self) -> String {
        let mut text = String::new();
        for (i, [x, y]) in self.labels.iter().enumerate() {
            let log = |is_log| if is_log { " (log scale)" } else { "" };
            text += &format!(
                "A plot of {y}{} against {x}{}. ",
                log(self.axes[i].y.log),
                log(self.axes[i].x.log)
            );
            for (_, series) in self
                .readable()
                .filter(|(panel, _)| *panel == i)
                .take(MOST_NAMED)
            {
                let seen = self.in_sight(i, series);
                let Some((first, last)) = seen.first().zip(seen.last()) else {
                    continue;
                };
                let [first, last] = [first, last].map(|(index, _)| {
                    let datum = &series.data[*index];
                    format!("{} at {}", datum.value(), numbers::significant(datum.x, 13))
                });
                text += &format!(
                    "The series {} runs from {first} to {last}. ",
                    self.name(i, series)
                );
            }
        }
        (text + &self.chart.notes.join(" ")).trim_end().to_owned()
    }

    /// Every point of every series, one a line.
    pub fn csv(&self) -> String {
        let mut csv = csv_line(["panel", "series", "x", "y"]);
        for (i, panel) in self.chart.panels.iter().enumerate() {
            let title = notation::plain(if panel.title.is_empty() {
                &panel.y.label
            } else {
                &panel.title
            });
            for series in &panel.series {
                let name = notation::plain(&self.name(i, series));
                for datum in series.data.iter().filter(|datum| datum.y.is_finite()) {
                    let y = datum
                        .exact
                        .map_or_else(|| datum.y.to_string(), |exact| exact.to_string());
                    csv += &csv_line([&title, &name, &datum.x.to_string(), &y]);
                }
            }
        }
        csv
    }
}

impl Interaction for Plotted {
    fn readout(&self, store: &Store, at: Point) -> Option<Readout> {
        self.read(store, self.nearest(at)?)
    }

    /// Left and right move along a series; up and down move to another, at the nearest `x`.
    fn step(
        &self,
        store: &Store,
        from: Option<(i64, i64)>,
        (right, up): (i64, i64),
    ) -> Option<Readout> {
        let all = self
            .readable()
            .enumerate()
            .map(|(number, (panel, series))| (number, series, self.in_sight(panel, series)));
        let all: Vec<_> = all.filter(|(.., seen)| !seen.is_empty()).collect();
        let here = from.and_then(|(number, index)| {
            let at = all.iter().position(|series| series.0 as i64 == number)?;
            Some((at, all[at].1.data.get(index as usize)?.x))
        });
        let Some((at, x)) = here else {
            let (number, _, seen) = all.first()?;
            return self.read(store, (*number, seen[0].0));
        };
        let (number, series, seen) = &all[(at as i64 + up).rem_euclid(all.len() as i64) as usize];
        let distance = |i: &usize| (series.data[seen[*i].0].x - x).abs();
        let nearest = (0..seen.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        self.read(
            store,
            (
                *number,
                seen[(nearest as i64 + right).clamp(0, seen.len() as i64 - 1) as usize].0,
            ),
        )
    }

    fn gesture(&self, spec: &Spec, gesture: Gesture) -> Option<Spec> {
        let at = match gesture {
            Gesture::Click(at) => {
                let (number, index) = self.nearest(at)?;
                return self.chart.on_click?(spec, &self.readable().nth(number)?.1.data[index]);
            }
            Gesture::Reset => return spec.with("zoom", "").ok(),
            Gesture::Zoom { at, .. } | Gesture::Drag { from: at, .. } => at,
            Gesture::Box(rect) => rect.centre(),
        };
        let distance = |i: &usize| (self.axes[*i].rect.centre() - at).length();
        let panel = self
            .panel_at(at)
            .or_else(|| (0..self.axes.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))))?;
        let zoom = fit::zoom_of(&self.chart.panels, panel, spec.zoom());
        self.viewports[panel].gesture(spec, zoom, &self.axes[panel], gesture)
    }
}
