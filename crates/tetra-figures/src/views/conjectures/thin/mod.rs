//! `thin`: the cells (3d + k, d), for diameters up to 10¹², and the laws that they follow.

mod curves;
mod laws;
mod sporadic;

use tetra_core::Ranges;
use tetra_core::analysis::law::{LEAST_EXCESS, Law};
use tetra_core::count::Request;
use tetra_core::limits::{MAX_EDGE, MAX_THIN_EXCESS};

use super::claim::{Standing, span};
use crate::numbers::grouped;
use crate::plot::{self, Axis, Chart, narrow_height};
use crate::spec::{choices, params, settings};
use crate::views::{About, Behaviour, Question};
use crate::{Depth, Figure, Param, Place, Scene, Spec, SpecError, Store, Want};
use curves::{Curves, cell, difference_from};

choices! {
    enum Plot {
        Growth: "growth", "Ratios and differences";
        Count: "count", "Counts";
        Offset: "offset", "Distance from the final line";
        Sporadic: "sporadic", "Sporadic tetrahedra";
        Thresholds: "thresholds", "Thresholds of the laws";
    }
}

choices! {
    enum Spacing {
        Log: "log", "Logarithmic";
        Linear: "linear", "Linear";
    }
}

/// The plots against the diameter, and those of any excesses.
const OF_DIAMETERS: &[&str] = Plot::NAMES.split_at(Plot::Thresholds as usize).0;
const OF_EXCESSES: &[&str] = &[
    Plot::Growth.name(),
    Plot::Count.name(),
    Plot::Offset.name(),
    Plot::Thresholds.name(),
];

settings! {
    PLOT: Plot = Param::choice("plot", "Plot", Plot::OPTIONS).reframes();
    K: Ranges = Param::ranges("k", "Excess $k = n - 3d$", MAX_THIN_EXCESS, "3..10")
        .only_when(PLOT.name(), OF_EXCESSES);
    D: Ranges = Param::ranges("d", "Diameters $d$", MAX_EDGE, "1..1e12")
        .only_when(PLOT.name(), OF_DIAMETERS);
    SCALE: Spacing = Param::choice("scale", "Axis of $d$", Spacing::OPTIONS)
        .reframes().only_when(PLOT.name(), OF_DIAMETERS);
    POINTS: u64 = Param::number("points", "Most diameters to count", [2.0, 2e4, 1.0], "400")
        .at(Place::More).only_when(PLOT.name(), OF_DIAMETERS);
}

/// The most sporadic counts in a picture.
const MAX_SPORADIC: u64 = 2000;

#[rustfmt::skip]
const PRESETS: &[(&str, &str)] = &[
    ("The paper's figure", "plot=count&k=3..10&d=1..1000&scale=linear&points=1000"),
    ("$3d + 5$ settles", "plot=growth&k=5&d=1..2000&scale=linear&points=2000"),
    ("Thresholds", "plot=thresholds"),
    ("Sporadic ones", "plot=sporadic&d=1..2000&scale=linear&points=2000"),
];

const ABOUT: About = About {
    name: "thin",
    title: "Thin cells",
    summary: "A tetrahedron of diameter $d$ has perimeter at least $3d + 3$. Just above that there are so few that they can be counted for any $d$ up to $10^{12}$, and in the end their number is linear in $d$.",
    keys: params![PLOT, K, D, SCALE, POINTS],
    presets: PRESETS,
    resets: &[],
};

pub struct Thin;

impl Behaviour for Thin {
    fn about(&self) -> About {
        ABOUT
    }

    fn draw(&self, scene: &Scene) -> Figure {
        let (spec, curves) = (scene.spec, Curves::of(scene));
        let laws = &curves.laws;
        if curves.plot == Plot::Thresholds {
            let claim = laws::theorem().then(laws::computed(laws));
            let claim =
                claim.remark("These laws were computed beforehand, by the command tetra law.");
            return claim.unchecked(laws::thresholds(scene, laws).figure(scene));
        }
        let is_counted = |&d: &u64| {
            laws.iter()
                .all(|law| scene.store.t(cell(law.excess(), d)).is_some())
        };
        let counted: Ranges = curves.diameters.iter().filter(is_counted).collect();
        let mut chart = counts(scene, &curves);
        if curves.diameters.len() < spec.get(D).len() {
            let count = grouped(counted.len());
            chart = chart.note(format!(
                "Exact counts at {count} diameters, spread along the axis."
            ));
        }
        let checked = span("d", &counted);
        if curves.plot == Plot::Sporadic {
            return sporadic::claim().beside(chart.figure(scene), &checked);
        }
        let mut figure = curves.with_laws(chart).figure(scene);
        curves.link_rings(&mut figure);
        let mut theorem = laws::theorem();
        if curves.outcomes().next().is_some() {
            theorem = theorem.remark(match curves.outcomes().all(|agrees| agrees) {
                true => "From each threshold on, every count shown equals the law.",
                false => {
                    "A count past its threshold differs from the law, so one of the two is wrong."
                }
            });
        }
        theorem.then(laws::computed(laws)).beside(figure, &checked)
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let (k, d) = (excesses(question.spec), diameters(question.spec));
        let d = match question.spec.get(PLOT) {
            Plot::Thresholds => return Vec::new(),
            Plot::Growth => d
                .iter()
                .map(difference_from)
                .flat_map(|d| [d, d + 1])
                .collect(),
            _ => d,
        };
        vec![question.all_of(Request::Thin { k, d }, Depth::T)]
    }

    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        Law::check(spec.get(K).min()).map_err(|why| SpecError::new(K.name(), why))
    }

    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        let is_all = key == K.name() && spec.get(PLOT) == Plot::Thresholds;
        is_all.then(|| excesses(spec).to_string())
    }

    /// The counts alone, without the laws that are drawn through them.
    fn csv(&self, spec: &Spec, store: &Store) -> Option<String> {
        let scene = Scene::unseen(spec, store);
        Some(match spec.get(PLOT) {
            Plot::Thresholds => laws::csv(&laws::chosen(spec)),
            _ => plot::csv(&counts(&scene, &Curves::of(&scene)).panels),
        })
    }

    fn height(&self, spec: &Spec, width: f64) -> Option<f64> {
        narrow_height(2, width).filter(|_| spec.get(PLOT) == Plot::Growth)
    }

    /// The label of its upright axis is long.
    fn is_crowded(&self, spec: &Spec) -> bool {
        spec.get(PLOT) == Plot::Offset
    }

    fn reference(&self, spec: &Spec, heading: &str) -> Option<&'static str> {
        Some(match (Standing::of(heading)?, spec.get(PLOT)) {
            (Standing::Proved, _) => "manual/theorems.html#thin-cells",
            (_, Plot::Sporadic) => "manual/theorems.html#the-excess-5",
            _ => "manual/theorems.html#computing-the-laws",
        })
    }
}

/// The excesses that the plot is of.
fn excesses(spec: &Spec) -> Ranges {
    match spec.get(PLOT) {
        Plot::Sporadic => sporadic::EXCESS.into(),
        Plot::Thresholds if !spec.has(K) => Ranges::span(LEAST_EXCESS, MAX_THIN_EXCESS),
        _ => spec.get(K),
    }
}

/// The chosen diameters or, if they are too many, some that are evenly spread along the axis.
fn diameters(spec: &Spec) -> Ranges {
    let (all, points) = match spec.get(PLOT) {
        Plot::Sporadic => (spec.get(D), spec.get(POINTS).min(MAX_SPORADIC)),
        _ => (spec.get(D), spec.get(POINTS)),
    };
    if all.len() <= points {
        return all;
    }
    let (first, last) = (all.min() as f64, all.max() as f64);
    let pick = |i: u64| {
        let share = i as f64 / (points - 1) as f64;
        let target = match spec.get(SCALE) {
            Spacing::Log => first * (last / first).powf(share),
            Spacing::Linear => first + (last - first) * share,
        };
        all.within((target.round() as u64).min(all.max()), all.max())
            .min()
    };
    (0..points).map(pick).collect()
}

/// The counts of a plot against the diameter, without their laws.
fn counts(scene: &Scene, curves: &Curves) -> Chart {
    let x = Axis::new("diameter $d$", scene.spec.get(SCALE) == Spacing::Log);
    match curves.plot {
        Plot::Sporadic => sporadic::chart(scene.store, x, &curves.diameters),
        _ => curves.chart(scene, &x),
    }
}
