//! Reading a drawn chart: its readouts, its gestures and its description.

use super::{DataPoint, Plotted, Series, fit, key_title};
use crate::draw::{Point, Rect};
use crate::estimates::{Lookup, Value};
use crate::{Gesture, Interaction, Readout, Spec, Store, keys, numbers};

/// The most series that one readout or description names.
const MOST_NAMED: usize = 8;

/// One series, and where it is.
#[derive(Clone, Copy)]
struct Track<'a> {
    panel: usize,
    name: &'a str,
    series: &'a Series,
}

impl DataPoint {
    /// Its value and place, for a sentence.
    fn phrase(&self) -> String {
        let value = match self.value.exact() {
            Some(exact) => numbers::integer(exact),
            None if self.value.is_estimate() => self.value.with_error(),
            None => numbers::readable(self.y),
        };
        format!("{value} at {}", numbers::readable(self.x))
    }

    /// The lines of a readout that say where its value came from.
    fn origin(&self, store: &Store) -> Vec<(String, String)> {
        let (Some(key), (quantity, mode)) = (self.key, self.lookup) else {
            return Vec::new();
        };
        let lookup = Lookup { store, mode };
        if self.difference.order > 0 {
            return lookup.workings(key, quantity, self.difference);
        }
        let mut lines = match self.value {
            count @ Value::Counted(_) if count == lookup.value(key, quantity) => {
                lookup.verdict(key, quantity)
            }
            _ => Vec::new(),
        };
        let source = lookup.source(key, quantity, self.value);
        lines.extend(source.map(|source| ("source".into(), source.into())));
        lines
    }
}

impl Plotted {
    fn tracks(&self, panel: usize) -> impl Iterator<Item = Track<'_>> {
        let own = &self.panels()[panel];
        own.series.iter().map(move |series| Track {
            panel,
            name: own.name(series),
            series,
        })
    }

    /// Every series that has readouts.
    fn readable(&self) -> impl Iterator<Item = Track<'_>> {
        (0..self.panels().len()).flat_map(move |panel| {
            let has_data = self.tracks(panel).any(|track| !track.series.guide);
            self.tracks(panel)
                .filter(move |track| !(track.series.guide && has_data))
        })
    }

    /// The points of a series that are in sight, with their indices and positions.
    fn in_sight<'a>(&'a self, track: Track<'a>) -> impl DoubleEndedIterator<Item = (usize, Point)> {
        let axes = &self.axes[track.panel];
        let data = track.series.data.iter();
        data.map(|datum| axes.point(datum.x, datum.y))
            .enumerate()
            .filter(|(_, point)| axes.rect.inset(-0.01).contains(*point))
    }

    fn panel_at(&self, at: Point) -> Option<usize> {
        let mut axes = self.axes.iter();
        axes.position(|axes| axes.rect.inset(-6.0).contains(at))
    }

    /// The series and the index of the point nearest to `at`, by `x` within each series.
    fn nearest(&self, at: Point) -> Option<(usize, usize)> {
        let panel = self.panel_at(at)?;
        let candidates = self
            .readable()
            .enumerate()
            .filter(|(_, track)| track.panel == panel)
            .filter_map(|(number, track)| {
                let across = |p: Point| (p.x - at.x).abs() + 1e-3 * (p.y - at.y).abs();
                let (index, point) = self
                    .in_sight(track)
                    .min_by(|a, b| across(a.1).total_cmp(&across(b.1)))?;
                Some((number, index, (point - at).length()))
            });
        candidates
            .min_by(|a, b| a.2.total_cmp(&b.2))
            .map(|(number, index, _)| (number, index))
    }

    fn read(&self, store: &Store, (number, index): (usize, usize)) -> Option<Readout> {
        let track = self.readable().nth(number)?;
        let datum = track.series.data.get(index)?;
        let mut lines = vec![(track.name.to_owned(), datum.value.text())];
        lines.extend(datum.value.error().map(|error| ("error".into(), error)));
        let others = self.tracks(track.panel);
        let others = others.filter(|other| !std::ptr::eq(other.series, track.series));
        let alongside = others.filter_map(|other| {
            let same_place = |d: &&DataPoint| {
                d.x == datum.x && d.y.is_finite() && (d.key.is_none() || d.key == datum.key)
            };
            let point = other.series.data.iter().find(same_place)?;
            Some((other.name.to_owned(), point.value.with_error()))
        });
        lines.extend(alongside.take(MOST_NAMED - 1));
        lines.extend(datum.origin(store));
        let label = &self.panels()[track.panel].x.label;
        let across = || format!("{label} = {}", numbers::readable(datum.x));
        Some(Readout {
            mark: Rect::around(self.axes[track.panel].point(datum.x, datum.y), 5.0),
            title: datum.key.map_or_else(across, key_title),
            lines,
            key: datum.key,
            clickable: (self.click)(&self.spec, datum).is_some(),
            // Not the index, since a sampled curve gains points as they are counted.
            cursor: (number as i64, datum.x.to_bits() as i64),
        })
    }

    /// What the axes are, and where each series starts and ends.
    pub fn description(&self) -> String {
        let mut text = String::new();
        for (i, [x, y]) in self.labels.iter().enumerate() {
            let log = |is_log| if is_log { " (log scale)" } else { "" };
            let [x_log, y_log] = [log(self.axes[i].x.log), log(self.axes[i].y.log)];
            text += &format!("A plot of {y}{y_log} against {x}{x_log}. ");
            let tracks = self.readable().filter(|track| track.panel == i);
            for track in tracks.take(MOST_NAMED) {
                let ends = (self.in_sight(track).next()).zip(self.in_sight(track).next_back());
                if let Some(((first, _), (last, _))) = ends {
                    let [from, to] = [first, last].map(|at| track.series.data[at].phrase());
                    text += &format!("The series {} runs from {from} to {to}. ", track.name);
                }
            }
        }
        let notes = self.chart.notes.join(" ");
        (text + &notes).trim_end().to_owned()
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
        let all = self.readable().enumerate();
        let all: Vec<_> = all
            .filter(|(_, track)| self.in_sight(*track).next().is_some())
            .collect();
        let here = from.and_then(|(number, x)| {
            let at = all.iter().position(|series| series.0 as i64 == number)?;
            Some((at, f64::from_bits(x as u64)))
        });
        let Some((at, x)) = here else {
            let &(number, track) = all.first()?;
            return self.read(store, (number, self.in_sight(track).next()?.0));
        };
        let (number, track) = all[(at as i64 + up).rem_euclid(all.len() as i64) as usize];
        let seen: Vec<usize> = self.in_sight(track).map(|point| point.0).collect();
        let distance = |i: &usize| (track.series.data[seen[*i]].x - x).abs();
        let nearest = (0..seen.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        let moved = (nearest as i64 + right).clamp(0, seen.len() as i64 - 1);
        self.read(store, (number, seen[moved as usize]))
    }

    fn gesture(&self, spec: &Spec, gesture: Gesture) -> Option<Spec> {
        let (axes, viewports) = (&self.axes, &self.viewports);
        let at = match gesture {
            Gesture::Click(at) => {
                let (number, index) = self.nearest(at)?;
                return (self.click)(spec, &self.readable().nth(number)?.series.data[index]);
            }
            Gesture::Reset => return spec.without(keys::ZOOM).ok(),
            Gesture::Zoom { at, .. } | Gesture::Drag { from: at, .. } => at,
            Gesture::Box(rect) => rect.centre(),
        };
        let distance = |i: &usize| (axes[*i].rect.centre() - at).length();
        let panel = self
            .panel_at(at)
            .or_else(|| (0..axes.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))))?;
        let zoom = fit::zoom_of(self.panels(), panel, spec.zoom());
        viewports[panel].gesture(spec, zoom, &axes[panel], gesture)
    }
}
