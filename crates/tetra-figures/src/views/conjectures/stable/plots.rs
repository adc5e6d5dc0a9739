//! The plots that compare counts with the stable sequence.
//!
//! A stable cell that is not counted shows only the formula, and any other shows its estimate.

use tetra_core::Ranges;
use tetra_core::analysis::stable::{self, SLOPE};
use tetra_core::count::{Key, Quantity, possible_diameters, possible_perimeters};

use super::super::claim::{Standing, span};
use super::super::{known::Known, sizes::sample};
use super::{COLUMN, D, K, N, PLOT, Plot, shortfalls};
use crate::estimates::Tally;
use crate::plot::{Axis, Chart, DataPoint, Mark, Panel, Rule, Series};
use crate::{Block, Figure, Link, Scene, Spec, Store, Table};

/// "How many agree of how many", which is a claim's test.
fn agreement(outcomes: impl IntoIterator<Item = bool>) -> String {
    let all = Vec::from_iter(outcomes);
    let agree = all.iter().filter(|agrees| **agrees).count();
    format!("{agree} of {}", all.len())
}

/// A link to the figure that bounds the stable cells.
fn to_flat(spec: &Spec) -> Option<Block> {
    let flat = spec.edit(PLOT.name(), Plot::Flat.name()).ok()?;
    let link = Link::new("The longest flat figure", flat);
    Some(Block::Links(vec![link]))
}

pub fn sequence(scene: &Scene) -> Figure {
    let (chosen, d) = (scene.spec.get(K), scene.spec.get(COLUMN));
    let key = |k: u64| Key::Cell { n: 6 * d - k, d };
    let counted: Vec<_> = shortfalls(scene.spec)
        .iter()
        .filter_map(|k| Some((k, scene.store.t(key(k))?)))
        .collect();
    let is_stable = |cell: &(u64, u128)| stable::is_stable(6 * d - cell.0, d);
    let stable_cells = || counted.iter().copied().filter(is_stable);
    let panel = |label: &str, formula: fn(u32) -> u128, mark: Mark, counted: Vec<DataPoint>| {
        let formula = chosen
            .iter()
            .map(|k| DataPoint::count(k, formula(k as u32)));
        let counted = Series::new(format!("counted, $d$ = {d}"), counted);
        Panel::new(Axis::linear("$k$"), Axis::linear(label).including(0.0))
            .series(Series::new("formula", formula).drawn(mark, scene.theme.series(6)))
            .series(counted.drawn(Mark::Dots, scene.theme.series(0)))
    };
    let a = counted
        .iter()
        .map(|&(k, t)| DataPoint::count(k, t).of(key(k)));
    let b = stable_cells().map(|(k, t)| {
        let square = i128::from(k * k);
        DataPoint::count(k, 96 * t as i128 - square * (square + 42)).of(key(k))
    });
    let mut upper = panel("$a_k$", stable::a, Mark::Band, a.collect());
    let lookup = scene.spec.lookup(scene.store);
    let point = |k| DataPoint::new(k as f64, lookup.value(key(k), Quantity::T)).of(key(k));
    let points = sample(scene.spec, shortfalls(scene.spec), 1)
        .into_iter()
        .map(point);
    let estimated = Series::new("estimated", points.filter(|it| it.value.is_estimate()));
    let estimated = estimated
        .drawn(Mark::Dots, scene.theme.series(0))
        .unlisted();
    upper
        .series
        .extend((!estimated.data.is_empty()).then_some(estimated));
    let last = (6 * d).saturating_sub(stable::last_unstable_perimeter(d));
    if chosen.max() >= last {
        upper = upper.rule(Rule::vertical(last as f64, "edge of stability"));
    }
    let mut lower = panel("$b_k$", stable::b, Mark::Dashed, b.collect());
    lower
        .series
        .iter_mut()
        .for_each(|series| series.in_legend = false);
    let text = "If $n > (4 + √6 - √2) d$, the cell $n = 6d - k$ counts $a_k = (k^4 + 42k^2 + b_k)/96$, where $b_k$ has period \
                12 from $k$ = 1 on. That covers every $k$ up to $0.96 d$, and is the paper's conjecture.";
    let claim = Standing::Proved.claim(text).fact(
        "Stable cells equal to $a_k$",
        agreement(stable_cells().map(|(k, t)| t == stable::a(k as u32))),
    );
    let checked: Ranges = stable_cells().map(|cell| cell.0).collect();
    let checked = format!("{}, in the column $d$ = {d}", span("k", &checked));
    let figure = Chart::new([upper, lower]).stacked().figure(scene);
    claim.with(to_flat(scene.spec)).beside(figure, &checked)
}

pub fn rows(scene: &Scene) -> Figure {
    let chosen = scene.spec.get(N);
    let x = Axis::linear("place in the row, from its least diameter");
    let mut upper = Panel::new(x.clone(), Axis::log("$^dt_n$"));
    let mut lower = Panel::new(x, Axis::linear("count over stable value")).weight(0.6);
    let (lookup, mut outcomes, mut checked) =
        (scene.spec.lookup(scene.store), Vec::new(), Vec::new());
    for (i, n) in chosen.iter().enumerate() {
        let color = scene.theme.ordered(i, chosen.len() as usize);
        let (mut formula, mut counted, mut share) = (Vec::new(), Vec::new(), Vec::new());
        // Stability ends near d = n/5; a little more shows the rows falling away.
        let diameters = possible_diameters(n).take_while(|&d| 9 * d <= 2 * n);
        let cells = Vec::from_iter((1..).zip(diameters.zip(stable::row_sequence(n))));
        let drawn = sample(
            scene.spec,
            Ranges::span(1, cells.len() as u64),
            chosen.len() as usize,
        );
        let (before, mut stable_cells) = (outcomes.len(), 0);
        for (place, (d, a)) in cells {
            let key = Key::Cell { n, d };
            stable_cells += usize::from(stable::is_stable(n, d));
            let t = scene.store.t(key);
            if t.is_none() && drawn.binary_search(&place).is_err() {
                continue;
            }
            formula.push(DataPoint::count(place, a));
            outcomes.extend(t.filter(|_| stable::is_stable(n, d)).map(|t| t == a));
            let value = lookup.value(key, Quantity::T);
            if let Some(known) = Known::of(value).filter(|_| t.is_some() || value.is_estimate()) {
                counted.push(DataPoint::new(place as f64, value).of(key));
                share.push(DataPoint::new(place as f64, (known / a as f64).value()).of(key));
            }
        }
        checked.extend((outcomes.len() - before == stable_cells).then_some(n));
        let name = format!("$n$ = {n} ≡ {}", n % 6);
        let formula = Series::new(format!("stable, $n$ ≡ {}", n % 6), formula);
        upper = upper
            .series(formula.drawn(Mark::Dashed, color).unlisted())
            .series(Series::new(&name, counted).drawn(Mark::Dots, color));
        lower = lower.series(Series::new(name, share).color(color).unlisted());
    }
    let text = "The row $n$ begins with every sixth $a_k$, from $k ≡ -n$ modulo 6, for as long as $n > (4 + √6 - √2) d$. The \
                paper lists these six sequences, but under the wrong residues.";
    let claim = Standing::Proved
        .claim(text)
        .fact("Stable cells equal to $a_k$", agreement(outcomes))
        .with([row_sequences()]);
    let chart = Chart::new([upper, lower]).stacked();
    let dots = match chart.estimates_in_sight(scene.spec.zoom()) {
        0 => "Dots are counts.",
        _ => "Full dots are counts, and pale or hollow ones are estimates.",
    };
    let chart = chart.note(format!(
        "{dots} Dashed lines are the stable sequences, by residue modulo 6."
    ));
    claim.beside(
        chart.figure(scene),
        &span("n", &checked.into_iter().collect()),
    )
}

fn row_sequences() -> Block {
    let row = |n: u64| {
        let terms = stable::row_sequence(n).take(6).map(|a| a.to_string());
        vec![n.to_string(), Vec::from_iter(terms).join(", ")]
    };
    Block::Table(Table {
        caption: "The six stable row sequences".into(),
        head: vec!["$n$ mod 6".into(), "first terms".into()],
        rows: (0..6).map(row).collect(),
    })
}

/// The last n whose counted cell differs from the stable sequence, found without the formula.
fn last_unstable(store: &Store, d: u64) -> Option<u64> {
    let (first, last) = possible_perimeters(d).into_inner();
    let differs = |&n: &u64| store.t(Key::Cell { n, d }) != Some(stable::a((6 * d - n) as u32));
    let n = (first..=last).rev().find(differs).unwrap_or(first - 1);
    store.t(Key::Cell { n, d }).map(|_| n)
}

pub fn boundary(scene: &Scene) -> Figure {
    let (chosen, theme) = (scene.spec.get(D), scene.theme);
    let ends: Vec<_> = chosen
        .iter()
        .filter_map(|d| Some((d, last_unstable(scene.store, d)?)))
        .collect();
    // The theorem's bound stands in for the columns that are not counted.
    let mut bounds = Vec::from_iter(chosen.iter());
    let has_formulas = scene.spec.lookup(scene.store).mode.estimates;
    bounds.retain(|d| has_formulas && ends.binary_search_by_key(d, |end| end.0).is_err());
    let tally = Tally {
        estimated: 0,
        by_formula: bounds.len() as u64,
    };
    let panel = |y: Axis, value: fn(f64, f64) -> f64| {
        let point = |d: u64, n: u64| DataPoint::real(d as f64, value(n as f64, d as f64));
        let counted = ends
            .iter()
            .map(|&(d, n)| point(d, n).of(Key::Cell { n, d }));
        let counted = Series::new("counted", counted).drawn(Mark::Dots, theme.series(0));
        let bound = bounds
            .iter()
            .map(|&d| point(d, stable::last_unstable_perimeter(d)));
        let bound = Series::new("the upper bound, not counted", bound).mark(Mark::Dots);
        let mut panel = Panel::new(Axis::linear("diameter $d$"), y);
        let pale = theme.muted.mix(theme.ground, 0.5);
        panel
            .series
            .extend((!bounds.is_empty()).then(|| bound.color(pale)));
        panel.series(Series {
            in_legend: !bounds.is_empty(),
            ..counted
        })
    };
    let upper = panel(Axis::linear("last unstable $n/d$"), |n, d| n / d)
        .rule(Rule::horizontal(SLOPE, "$4 + √6 - √2$").color(theme.series(2)));
    let lower = panel(Axis::linear("$n - (4 + √6 - √2) d$"), |n, d| {
        n - SLOPE * d
    })
    .rule(Rule::horizontal(0.0, "").color(theme.series(2)))
    .rule(Rule::horizontal(-1.0, "").color(theme.series(2)));
    let agree = |last: fn(u64) -> u64| agreement(ends.iter().map(|&(d, n)| n == last(d)));
    let [exact, rounded] = [stable::last_unstable_perimeter, |d| 5035 * d / 1000].map(agree);
    let bound = "No cell past $n = ⌊(4 + √6 - √2) d⌋$ differs from the stable sequence, because no four points of a plane with \
                 diameter $d$ have a greater perimeter.";
    let attained = "That upper bound is attained wherever it was checked, which is for every $d$ below $10^{40}$. The paper's 5.035 \
                    is its slope, rounded.";
    let fails = "The bound is not attained for every $d$. The first exception would be at $d ≈ 1.24×10^{40}$.";
    let claim = Standing::Proved
        .claim(bound)
        .with(to_flat(scene.spec))
        .then(Standing::Computed.claim(attained))
        .fact("Columns that end at $⌊(4 + √6 - √2) d⌋$", exact)
        .fact("Columns that end at $⌊5.035 d⌋$", rounded)
        .then(Standing::Conjectured.claim(fails));
    let checked = span("d", &ends.iter().map(|end| end.0).collect());
    let chart = Chart::new([upper, lower]).stacked();
    claim.beside(chart.figure_in(scene, scene.area, tally), &checked)
}
