//! `thin`: the cells (3d + k, d), for diameters up to 10¹².

use std::cell::RefCell;
use std::collections::BTreeMap;

use tetra_core::Ranges;
use tetra_core::count::{self, Key, Request};
use tetra_core::limits::{MAX_EDGE, MAX_THIN_EXCESS};

use super::claim::{Claim, Status, span};
use crate::chart::{Axis, Chart, Datum, Mark, Panel, Rule, Series, narrow_height};
use crate::numbers::significant;
use crate::{Block, Figure, Need, Param, Place, Scene, Spec, SpecError, Store, Table, View};

const PLOTS: &[(&str, &str)] = &[
    ("growth", "Ratios and differences"),
    ("count", "Counts"),
    ("offset", "Distance from the final line"),
    ("sporadic", "Sporadic tetrahedra"),
];

/// The least excess k of a cell with a tetrahedron in it.
const LEAST_EXCESS: u64 = 3;

/// The final line runs through the counts at these two diameters. Their distance has many
/// divisors, so that a periodic part of the counts does not tilt the line.
const FAR: [u64; 2] = [MAX_EDGE - 720_720, MAX_EDGE];

/// The most sporadic counts in a picture. No store holds them, so they are counted while drawing.
const MAX_SPORADIC: u64 = 2000;

pub(super) const VIEW: View = View {
    name: "thin",
    title: "Thin cells",
    summary: "A tetrahedron of diameter $d$ has perimeter at least $3d + 3$. Just above that there are so few that they can be counted for any $d$ up to $10^{12}$.",
    keys: &[
        Param::choice("plot", "Plot", PLOTS).reframes(),
        Param::ranges("k", "Excess $k = n - 3d$", MAX_THIN_EXCESS, "3..10")
            .only_when("plot", &["growth", "count", "offset"]),
        Param::ranges("d", "Diameters $d$", MAX_EDGE, "1..1000000000000"),
        Param::choice(
            "scale",
            "Axis of $d$",
            &[("log", "Logarithmic"), ("linear", "Linear")],
        )
        .reframes(),
        Param::number(
            "points",
            "Most diameters to count",
            [2.0, 20_000.0, 1.0],
            "400",
        )
        .at(Place::More),
    ],
    check: |spec| match spec.ranges("k").min() {
        k @ ..LEAST_EXCESS => Err(SpecError::new(
            "k",
            format!("{k} is too small: a perimeter is at least 3d + 3"),
        )),
        _ => Ok(()),
    },
    needs,
    draw,
    height: |spec, width| narrow_height(if spec.text("plot") == "growth" { 2 } else { 1 }, width),
    ..View::BASE
};

/// The chosen diameters or, if they are too many, some that are evenly spread along the axis.
fn diameters(spec: &Spec) -> Ranges {
    let most = if spec.text("plot") == "sporadic" {
        MAX_SPORADIC
    } else {
        u64::MAX
    };
    let (all, points) = (spec.ranges("d"), most.min(spec.number("points") as u64));
    if all.len() <= points {
        return all;
    }
    let (first, last) = (all.min() as f64, all.max() as f64);
    let pick = |i: u64| {
        let share = i as f64 / (points - 1) as f64;
        let target = match spec.text("scale") {
            "log" => first * (last / first).powf(share),
            _ => first + (last - first) * share,
        };
        all.within((target.round() as u64).min(all.max()), all.max())
            .min()
    };
    (0..points).map(pick).collect()
}

/// Where the difference at `d` starts: at d, or just before it at the very limit.
fn difference_from(d: u64) -> u64 {
    d.min(MAX_EDGE - 1)
}

fn needs(spec: &Spec, _: &Store) -> Vec<Need> {
    let d = diameters(spec);
    let d = match spec.text("plot") {
        "sporadic" => return Vec::new(),
        "growth" => d
            .iter()
            .map(difference_from)
            .flat_map(|d| [d, d + 1])
            .collect(),
        _ => d,
    };
    [FAR.into_iter().collect(), d]
        .map(|d| {
            Need::t(Request::Thin {
                k: spec.ranges("k"),
                d,
            })
        })
        .into()
}

fn cell(k: u64, d: u64) -> Key {
    Key::Cell { n: 3 * d + k, d }
}

/// The line that the counts of one k follow at the far end.
struct Line {
    /// The rise from the first of [`FAR`] to the second.
    rise: i128,
    /// The count at the second.
    last: i128,
}

impl Line {
    const RUN: i128 = (FAR[1] - FAR[0]) as i128;

    fn of(store: &Store, k: u64) -> Option<Self> {
        let [first, last] = FAR.map(|d| store.t(cell(k, d)));
        let last = last? as i128;
        Some(Self {
            rise: last - first? as i128,
            last,
        })
    }

    /// t − slope·d, with the cancellation done in integers.
    fn offset(&self, d: u64, t: i128) -> f64 {
        (t * Self::RUN - self.rise * i128::from(d)) as f64 / Self::RUN as f64
    }

    /// The slope, and the offset at the far end.
    fn fields(&self) -> [String; 2] {
        [
            self.rise as f64 / Self::RUN as f64,
            self.offset(FAR[1], self.last),
        ]
        .map(|x| significant(x, 12))
    }
}

fn cells(scene: &Scene, x: &Axis, diameters: &Ranges) -> (Chart, Claim) {
    let (store, excesses) = (scene.store, scene.spec.ranges("k"));
    let t = |k: u64, d: u64| Some(store.t(cell(k, d))? as i128);
    let panel = |y: Axis, value: &dyn Fn(u64, u64) -> Option<Datum>| {
        let series = excesses.iter().enumerate().map(|(i, k)| {
            let data = diameters
                .iter()
                .filter_map(|d| Some(value(k, d)?.of(cell(k, d))));
            Series::new(format!("$k$ = {k}"), data)
                .color(scene.theme.ordered(i, excesses.len() as usize))
        });
        Panel {
            series: series.collect(),
            ..Panel::new(x.clone(), y)
        }
    };
    let chart = match scene.spec.text("plot") {
        "count" => Chart::new([panel(Axis::new("$^dt_{3d+k}$", x.log), &|k, d| {
            Some(Datum::integer(d, t(k, d)?))
        })]),
        "offset" => {
            let offset = |k, d| {
                Some(Datum::real(
                    d as f64,
                    Line::of(store, k)?.offset(d, t(k, d)?),
                ))
            };
            Chart::new([panel(
                Axis::linear("$^dt_{3d+k}$ less the final slope times $d$"),
                &offset,
            )])
        }
        _ => {
            let ratio = |k, d| Some(Datum::real(d as f64, t(k, d)? as f64 / d as f64));
            let difference = |k, d| {
                let d = difference_from(d);
                Some(Datum::integer(d, t(k, d + 1)? - t(k, d)?))
            };
            let mut lower = panel(Axis::linear("difference, $d$ to $d + 1$"), &difference);
            // The differences are integers, and may alternate faster than the sample shows.
            for series in &mut lower.series {
                (series.mark, series.in_legend) = (Mark::Dots, false);
            }
            Chart::new([panel(Axis::linear("$^dt_{3d+k}/d$"), &ratio), lower]).stacked()
        }
    };
    let claim = match excesses.max() {
        ..=4 => Status::Proved.claim("The cell $3d + 3$ counts $⌈d/2⌉$ tetrahedra, and the cell $3d + 4$ counts $d - 1$."),
        _ => Status::Conjectured.claim(
            "For each $k$, the count of the cell $3d + k$ is in the end linear in $d$, apart from a periodic term: $2d + 15$ \
             from $d$ = 1111 for $k$ = 5, and $10d + 2470$ for $k$ = 10. Only $k$ = 3 and 4 are proved.",
        ),
    };
    (chart, claim)
}

/// The tetrahedra of the cell (3d + 5, d) in which the edge opposite the diameter is 2.
fn sporadic_count(d: u64) -> Option<u128> {
    let split = count::split_by_opposite_edge(5, d).ok()?;
    Some(
        split
            .into_iter()
            .filter(|part| part.0 == 2)
            .map(|part| part.1)
            .sum(),
    )
}

fn sporadic(x: &Axis, diameters: &Ranges) -> (Chart, Claim) {
    // The last picture's counts are kept, so that a zoom does not count them again.
    thread_local!(static LAST: RefCell<BTreeMap<u64, u128>> = RefCell::default());
    let data: Vec<_> = LAST.with_borrow_mut(|last| {
        let count = |d| Some((d, last.get(&d).copied().or_else(|| sporadic_count(d))?));
        *last = diameters.iter().filter_map(count).collect();
        last.iter()
            .map(|(&d, &count)| Datum::count(d, count))
            .collect()
    });
    let panel = Panel::new(
        x.clone(),
        Axis::linear("sporadic tetrahedra").including(0.0),
    )
    .series(Series::new("sporadic", data).unlisted())
    .rule(Rule::vertical(1111.0, "$d$ = 1111"));
    let text = "In the cell $3d + 5$, the tetrahedra whose edge opposite the diameter is 1 or 3 grow in step with $d$. Those where \
                it is 2 are sporadic: there are 20 for $d$ from 205 to 1110, and 19 ever after.";
    (Chart::new([panel]), Status::Conjectured.claim(text))
}

fn final_lines(spec: &Spec, store: &Store) -> Block {
    let row = |k: u64| {
        Some(
            [k.to_string()]
                .into_iter()
                .chain(Line::of(store, k)?.fields())
                .collect(),
        )
    };
    Block::Table(Table {
        caption: "The line that each count follows at $d = 10^{12}$".into(),
        head: ["$k$", "slope", "offset"].map(String::from).into(),
        rows: spec.ranges("k").iter().filter_map(row).collect(),
    })
}

fn draw(scene: &Scene) -> Figure {
    let spec = scene.spec;
    let diameters = diameters(spec);
    let x = Axis::new("diameter $d$", spec.text("scale") == "log");
    let is_sporadic = spec.text("plot") == "sporadic";
    let (mut chart, claim) = if is_sporadic {
        sporadic(&x, &diameters)
    } else {
        cells(scene, &x, &diameters)
    };
    if diameters.len() < spec.ranges("d").len() {
        chart = chart.note(format!(
            "Exact counts at {} diameters, spread along the axis.",
            diameters.len()
        ));
    }
    let figure = chart
        .figure(scene)
        .beside((!is_sporadic).then(|| final_lines(spec, scene.store)));
    claim.beside(figure, &span("d", &diameters))
}
