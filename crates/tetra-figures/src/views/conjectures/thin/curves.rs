//! The counts of thin cells against the diameter, with their laws and thresholds.

use tetra_core::Ranges;
use tetra_core::analysis::law::Law;
use tetra_core::count::Key;
use tetra_core::limits::MAX_EDGE;

use super::{PLOT, Plot, laws};
use crate::draw::Rect;
use crate::numbers::grouped;
use crate::plot::{Axis, Chart, DataPoint, Mark, Marker, Panel, Series};
use crate::{Figure, Hotspot, Scene, Store};

/// The most thresholds that are labelled.
const LABELLED: usize = 8;

/// How far from a threshold's ring a click reaches it.
const REACH: f64 = 7.0;

pub(super) fn cell(k: u64, d: u64) -> Key {
    Key::Cell { n: 3 * d + k, d }
}

/// Where the difference at `d` starts: at d, or just before it at the very limit.
pub(super) fn difference_from(d: u64) -> u64 {
    d.min(MAX_EDGE - 1)
}

/// The curves of one picture.
pub(super) struct Curves<'a> {
    pub plot: Plot,
    store: &'a Store,
    pub laws: Vec<Law>,
    pub diameters: Ranges,
}

impl<'a> Curves<'a> {
    pub fn of(scene: &Scene<'a>) -> Self {
        Self {
            plot: scene.spec.get(PLOT),
            store: scene.store,
            laws: laws::chosen(scene.spec),
            diameters: super::diameters(scene.spec),
        }
    }

    fn t(&self, law: &Law, d: u64) -> Option<i128> {
        Some(self.store.t(cell(law.excess(), d))? as i128)
    }

    /// Where the first panel shows the value `t` at `d`.
    fn datum(&self, law: &Law, d: u64, t: i128) -> DataPoint {
        match self.plot {
            Plot::Count => DataPoint::count(d, t),
            Plot::Offset => {
                // The cancellation is done in integers.
                let twice = 2 * t - i128::from(law.slope().twice()) * i128::from(d);
                DataPoint::real(d as f64, twice as f64 / 2.0)
            }
            _ => DataPoint::real(d as f64, t as f64 / d as f64),
        }
    }

    /// Where the first panel shows the law's own value at `d`.
    fn on_law(&self, law: &Law, d: u64) -> DataPoint {
        self.datum(law, d, law.at(d))
    }

    /// The counts alone.
    pub fn chart(&self, scene: &Scene, x: &Axis) -> Chart {
        let panel = |y: Axis, value: &dyn Fn(&Law, u64) -> Option<DataPoint>| {
            let series = self.laws.iter().enumerate().map(|(i, law)| {
                let k = law.excess();
                let datum = |d| Some(value(law, d)?.of(cell(k, d)));
                Series::new(
                    format!("$k$ = {k}"),
                    self.diameters.iter().filter_map(datum),
                )
                .color(scene.theme.ordered(i, self.laws.len()))
            });
            Panel {
                series: series.collect(),
                ..Panel::new(x.clone(), y)
            }
        };
        let first = |y| panel(y, &|law, d| Some(self.datum(law, d, self.t(law, d)?)));
        match self.plot {
            Plot::Count => Chart::new([first(Axis::new("$^dt_{3d+k}$", x.log))]),
            Plot::Offset => Chart::new([first(Axis::linear(
                "$^dt_{3d+k}$ less the final slope times $d$",
            ))]),
            _ => {
                let difference = |law: &Law, d| {
                    let d = difference_from(d);
                    Some(DataPoint::count(d, self.t(law, d + 1)? - self.t(law, d)?))
                };
                let mut lower = panel(Axis::linear("difference, $d$ to $d + 1$"), &difference);
                // The differences are integers, and may alternate faster than the sample shows.
                for series in &mut lower.series {
                    (series.mark, series.in_legend) = (Mark::Dots, false);
                }
                Chart::new([first(Axis::linear("$^dt_{3d+k}/d$")), lower]).stacked()
            }
        }
    }

    /// Adds to [`chart`](Self::chart) each law, and a ring where it starts to hold.
    pub fn with_laws(&self, mut chart: Chart) -> Chart {
        let panel = &mut chart.panels[0];
        for (i, law) in self.laws.iter().enumerate() {
            // With no count to draw, the axes would fit the law instead.
            if panel.series[i].data.is_empty() {
                continue;
            }
            let (color, from) = (panel.series[i].color, law.threshold());
            let line = self.diameters.iter().map(|d| self.on_law(law, d));
            let line = Series::new(format!("law, $k$ = {}", law.excess()), line);
            panel.series.push(Series {
                color,
                ..line.mark(Mark::Dashed).guide().unlisted()
            });
            let is_labelled = self.laws.len() <= LABELLED && from > 1;
            let (at, label) = (self.on_law(law, from), is_labelled.then(|| grouped(from)));
            panel.markers.push(Marker {
                color,
                ..Marker::new(at.x, at.y, label.unwrap_or_default())
            });
        }
        chart.note("Dashed lines are the laws, and a ring marks where one starts to hold.")
    }

    /// Makes each ring in sight name its law, and lead to the tetrahedron that sets its threshold.
    pub fn link_rings(&self, figure: &mut Figure) {
        let Some(axes) = figure.chart.as_ref().and_then(|chart| chart.axes.first()) else {
            return;
        };
        let ring = |law: &Law| {
            let at = self.on_law(law, law.threshold());
            let at = Some(axes.point(at.x, at.y)).filter(|&at| axes.rect.contains(at))?;
            self.t(law, self.diameters.max())?;
            let [before, _] = laws::witnesses(law);
            Some(Hotspot {
                rect: Rect::around(at, REACH),
                title: format!("The threshold for $k$ = {}", law.excess()),
                lines: vec![
                    ("law".into(), laws::formula(law)),
                    ("from $d$".into(), law.threshold().to_string()),
                ],
                link: before,
            })
        };
        figure.hotspots.extend(self.laws.iter().filter_map(ring));
    }

    /// For each count at or past its threshold, whether it is the law's value.
    pub fn outcomes(&self) -> impl Iterator<Item = bool> {
        self.laws.iter().flat_map(move |law| {
            let past = self.diameters.iter().filter(|&d| d >= law.threshold());
            past.filter_map(move |d| Some(self.t(law, d)? == law.at(d)))
        })
    }
}
