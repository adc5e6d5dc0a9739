//! `view=perimeter` and `view=diameter`: the total of each row, or of each column.

use super::counts::{self, AT, AXES, COUNTS, D, N, Scales, sizes};
use super::line::{Line, Sight};
use super::{about::about, csv, table, wants};
use crate::estimates::{Tally, Value, is_smooth};
use crate::keys::APPROX;
use crate::plot::{Chart, DataPoint, Mark, Marker, Panel, Series};
use crate::spec::settings;
use crate::views::{About, Behaviour, Question, registry::open};
use crate::{Block, Depth, Figure, Link, Param, Place, Scene, Spec, Store, Urgency, Want};
use tetra_core::Ranges;
use tetra_core::analysis::{By, formula, published};
use tetra_core::count::{Key, Quantity};
use tetra_core::limits::{MAX_DIAMETER, MAX_PERIMETER};

const BOTH: &str = "both";
const CHOICES: &[(&str, &str)] = &[
    COUNTS[0],
    COUNTS[1],
    (BOTH, "$t$ and $t'$"),
    COUNTS[2],
    COUNTS[3],
    COUNTS[4],
    COUNTS[5],
    COUNTS[6],
];

settings! {
    /// One count, or with `None` both t and t′.
    COUNT: Option<Quantity> = Param::choice("count", "Count", CHOICES).reframes();
    TRIANGLES: bool = Param::toggle("triangles", "Triangles", false);
    PUBLISHED: bool = Param::toggle("published", "Larger published values", false)
        .only_when(COUNT.name(), &[Quantity::T.name(), BOTH]).reframes();
}

const fn keys(sizes: Param, selected: &'static str) -> [Param; 6] {
    let at = counts::selected_size(selected).at(Place::More);
    let [count, axes] = [COUNT.param(), AXES.param()];
    [sizes, count, axes, TRIANGLES.param(), PUBLISHED.param(), at]
}

#[rustfmt::skip]
const PERIMETER_PRESETS: &[(&str, &str)] = &[
    ("The paper's figure", "n=1..200"),
    ("The first 30", "n=1..30"),
    ("Slope 5, beside triangles", "n=1..3000&axes=loglog&triangles=1"),
    ("Out to 100\u{202f}000", "n=1..100000&axes=loglog&approx=1"),
];
const PERIMETER: About = About {
    name: "perimeter",
    title: "By perimeter",
    summary: "$t_n$ counts the tetrahedra of perimeter $n$ up to congruence, and $t'_n$ counts mirror \
              images apart. Both grow as $n^5$, where triangles grow as $n^2$.",
    keys: &keys(N.param().or("1..200"), "Selected $n$"),
    presets: PERIMETER_PRESETS,
    resets: &[(N.name(), &[AT.name()]), (D.name(), &[AT.name()])],
};

const DIAMETER: About = About {
    name: "diameter",
    title: "By diameter",
    summary: "$^dt$ counts the tetrahedra of diameter $d$ up to congruence, and $^dt'$ counts mirror \
              images apart. Both grow as $d^5$, where triangles grow as $d^2$.",
    keys: &keys(D.param(), "Selected $d$"),
    presets: &[
        ("The first 12", "d=1..12"),
        ("Mirror images apart", "d=1..100&count=both"),
        (
            "Slope 5, beside triangles",
            "d=1..500&axes=loglog&triangles=1",
        ),
    ],
    ..PERIMETER
};

pub struct Totals(pub By);

impl Behaviour for Totals {
    fn about(&self) -> About {
        self.0.pick(PERIMETER, DIAMETER)
    }

    fn draw(&self, scene: &Scene) -> Figure {
        draw(scene, self.0)
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let (spec, lookup, by) = (question.spec, &question.lookup, self.0);
        let (shown, mut sizes) = (quantities(spec), sizes(spec, by));
        if question.estimated_frame().is_some() {
            let looked = wants::looked(lookup, self.selected(spec), &shown).into_iter();
            return looked
                .chain(wants::of_totals(lookup, &line(spec, by), &shown))
                .collect();
        }
        // With `published=1`, a published value stands in for a count that would be slow.
        let large = large_published(spec, by).map(|pair| pair.0);
        let spared =
            Ranges::from_iter(large.filter(|&it| spec.get(PUBLISHED) && sizes.contains(it)));
        let spare = (!spared.is_empty()).then(|| {
            sizes = sizes.iter().filter(|&it| !spared.contains(it)).collect();
            Want::new(by.totals(spared), Depth::All, Urgency::Spare)
        });
        Vec::from_iter(
            wants::whole(question, by.totals(sizes), &shown)
                .into_iter()
                .chain(spare),
        )
    }

    fn estimable(&self, spec: &Spec) -> Vec<Quantity> {
        quantities(spec)
    }

    fn csv(&self, spec: &Spec, store: &Store) -> Option<String> {
        let request = self.0.totals(sizes(spec, self.0));
        Some(csv::of(spec, store, request, &quantities(spec)))
    }

    fn selected(&self, spec: &Spec) -> Option<Key> {
        spec.get(AT).map(|size| self.0.total(size))
    }

    fn example(&self, spec: &Spec, _: Option<Key>) -> Option<Key> {
        Some(self.0.total(sizes(spec, self.0).max()))
    }
}

/// The counts that it plots.
fn quantities(spec: &Spec) -> Vec<Quantity> {
    (spec.get(COUNT)).map_or(vec![Quantity::T, Quantity::TRot], |one| vec![one])
}

/// The published totals that lie beyond the range or take more than a moment to count, if t is
/// shown.
fn large_published(spec: &Spec, by: By) -> impl Iterator<Item = (u64, u128)> + use<> {
    let small = sizes(spec, by).max().min(by.pick(1000, 200));
    let shows_t = quantities(spec).contains(&Quantity::T);
    let all = published::totals(by).iter().copied();
    all.filter(move |&(size, _)| shows_t && size > small)
}

fn line(spec: &Spec, by: By) -> Line {
    let sight = Sight::of(spec, spec.get(AXES) == Scales::LogLog, 1, 1);
    Line::totals(by, sizes(spec, by), sight.pinning(spec.get(AT)))
}

fn draw(scene: &Scene, by: By) -> Figure {
    let (spec, store, theme) = (scene.spec, scene.store, scene.theme);
    let (sizes, quantities) = (sizes(spec, by), quantities(spec));
    let (lookup, line) = (spec.lookup(store), line(spec, by));
    let up = match quantities[..] {
        [quantity] if !spec.get(TRIANGLES) => counts::symbol(quantity, Some(by)),
        _ => "count".into(),
    };
    let (x, y) = counts::axes(spec.get(AXES), counts::size_label(by), &up);
    let (mut panel, selected) = (Panel::new(x, y), spec.get(AT));
    let (mut places, mut tally, mut notes) = (Vec::new(), Tally::default(), Vec::new());
    for (index, &quantity) in quantities.iter().enumerate() {
        let points = line.read(&lookup, quantity);
        let chosen = points.points.iter().find(|point| Some(point.0) == selected);
        let marker =
            chosen.map(|&(at, value)| Marker::new(at as f64, value.height(), value.text()));
        panel.markers.extend(marker);
        let mark = match is_smooth(quantity) || by == By::Diameter {
            true => Mark::Curve,
            false => Mark::Dots,
        };
        let series = line.series(&points, &counts::symbol(quantity, Some(by)));
        panel = panel.series(series.drawn(mark, theme.series(index)));
        if index == 0 {
            tally = points.tally;
            places = points.points;
        }
    }
    if spec.get(TRIANGLES) {
        let triangles = by.pick(
            formula::triangles_by_perimeter as fn(u64) -> u128,
            formula::triangles_by_diameter,
        );
        let point = |&(size, _): &(u64, _)| DataPoint::count(size, triangles(size));
        let series = Series::new("triangles", places.iter().map(point));
        panel = panel.series(series.color(theme.series(2)));
    }

    // Unless they are asked for, published values stand in only where no estimate does.
    let is_asked = spec.get(PUBLISHED);
    let is_wanted = |size| match sizes.contains(size) {
        true => store.t(by.total(size)).is_none() && (is_asked || !lookup.mode.estimates),
        false => is_asked && size > sizes.max(),
    };
    let theirs: Vec<_> = large_published(spec, by)
        .filter(|pair| is_wanted(pair.0))
        .map(|(size, t)| DataPoint::new(size as f64, Value::Published(t as i128)))
        .collect();
    if !theirs.is_empty() {
        let label = format!("{}, published", counts::symbol(Quantity::T, Some(by)));
        panel
            .series
            .push(Series::new(label, theirs).drawn(Mark::Rings, theme.series(3)));
        let credit = published::CREDIT;
        let note = format!("Published values are from {credit}, and were not counted here.");
        notes.push(note);
    }

    let side = selected.map_or_else(
        || suggestions(spec, by),
        |size| about(spec, &lookup, by.total(size), &quantities),
    );
    let mut chart = Chart::new([panel]).on_click(counts::select_point);
    chart.notes = notes;
    chart.figure_in(scene, scene.area, tally).beside(side)
}

fn suggestions(spec: &Spec, by: By) -> Vec<Block> {
    let every = format!("1..{}", by.pick(MAX_PERIMETER, MAX_DIAMETER));
    let (letter, loglog) = (by.letter(), (AXES.name(), Scales::LogLog.name()));
    let estimated = [(letter, &*every), loglog, (APPROX.name(), "1")];
    let [triangles, published] = [TRIANGLES, PUBLISHED].map(|key| (key.name(), "1"));
    let atlas = (letter, by.pick("1..3000", "1..1000"));
    let atlas = open(&Totals(by), &[atlas, loglog, triangles, published]);
    let table = table::of_totals(by, &sizes(spec, by));
    let links = [
        ("Every size, with estimates", open(&Totals(by), &estimated)),
        ("The whole atlas, with the paper's larger values", atlas),
        ("These numbers as a table", table),
    ];
    let links = links.map(|(label, spec)| Some(Link::new(label, spec?)));
    let hint = "Select a point to see its fix counts and its tetrahedra.";
    let links = links.into_iter().flatten().collect();
    vec![Block::Text(hint.into()), Block::Links(links)]
}
