//! `peaks`: the largest cell of each row or column, and the ratios made from it.

mod shape;
mod tops;

use tetra_core::analysis::shape::Summit;
use tetra_core::analysis::{Approx, peak};
use tetra_core::count::{Quantity, Request};

use super::claim::Standing;
use super::grid::{self, Field, Rows};
use super::known::{Known, Origin};
use super::sizes::{self, BY, D, N, PUBLISHED, Sizes};
use crate::estimates::Value;
use crate::plot::{Axis, Chart, Panel, Rule, narrow_height};
use crate::spec::{choices, params, settings};
use crate::views::{About, Behaviour, Question};
use crate::{Depth, Figure, Param, Place, Scene, Spec, SpecError, Want};
use tops::{Top, Tops};

choices! {
    enum Plot {
        All: "all", "Overview";
        Height: "mu", "Height μ";
        Position: "position", "Position";
        Width: "rho", "Width ρ";
        Constant: "D", "The constant D";
        Table: "table", "Table";
        Shape: "shape", "Limit shape";
    }
}

/// Every plot that is about peaks one by one.
const OF_PEAKS: &[&str] = Plot::NAMES.split_at(Plot::Shape as usize).0;

settings! {
    PLOT: Plot = Param::choice("plot", "Plot", Plot::OPTIONS).reframes();
    LOCAL: bool = Param::toggle("local", "Search near the top only", false)
        .at(Place::More).only_when(PLOT.name(), OF_PEAKS);
}

/// The most local searches in one figure. They are counted one after another.
const MAX_SEARCHES: u64 = 300;

const ABOUT: About = About {
    name: "peaks",
    title: "Peaks",
    summary: "Every row and every column rises to one peak, of height $μ$. Its place, and the width $ρ = t/μ$ of the curve, settle to fixed proportions.",
    keys: params![
        PLOT,
        BY,
        N.param().or("100..3000:10"),
        D.param().or("20..500:4"),
        PUBLISHED.param().only_when(PLOT.name(), OF_PEAKS),
        LOCAL
    ],
    presets: &[
        ("The paper's figure", "plot=rho&n=1..2000&published=0"),
        ("The paper's table", "plot=table&n=1000,2000,3000,10000"),
        ("The limit shape", "plot=shape"),
        ("Of columns", "by=diameter"),
    ],
    resets: sizes::RESETS,
};

pub struct Peaks;

impl Behaviour for Peaks {
    fn about(&self) -> About {
        ABOUT
    }

    fn draw(&self, scene: &Scene) -> Figure {
        let sizes = Sizes::of(scene.spec);
        let (by, summit, plot) = (sizes.by, Summit::quick(sizes.by), scene.spec.get(PLOT));
        if plot == Plot::Shape {
            return shape::figure(scene, &sizes, summit);
        }
        let tops = tops::of(scene, &sizes);
        let figure = match plot {
            Plot::Table => grid::figure(scene, table(&sizes, &tops), table(&sizes, &tops).csv()),
            _ => chart(scene, &sizes, &tops, summit).figure(scene),
        };
        let counted = tops
            .iter()
            .filter(|(_, top)| top.origin() == Origin::Counted);
        let checked = sizes.checked(counted.map(|(size, _)| *size));
        let text = format!(
            "The peak lies near {}, its height $[μ]$ is about $#^4/D$, and $[ρ] = [t]/[μ]$ grows in proportion to $#$. \
         The limits come from the top of the limit shape, by quadrature.",
            by.pick("$d = 0.238 n$", "$n = 4.5 d$")
        );
        let method = match scene.spec.get(LOCAL) {
            true => "by local search",
            false => "each from its whole curve",
        };
        let position = by.pick("Limit of $d^*(n)/n$", "Limit of $n^*(d)/d$");
        Standing::Numerical
            .claim(sizes.write(&text))
            .fact(position, summit.at)
            .fact(sizes.write("Limit of $[ρ]/#$"), summit.rho)
            .fact(sizes.write("Limit of $[D]$"), summit.d)
            .beside(figure, &format!("{checked}, {method}"))
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let (spec, sizes) = (question.spec, Sizes::of(question.spec));
        if spec.get(PLOT) == Plot::Shape {
            return sizes::curves(question, sizes.by, sizes.chosen.max().into());
        } else if !spec.get(LOCAL) {
            return sizes::curves(question, sizes.by, sizes.chosen);
        }
        // The cells already used stay among the wants, so that the page says where they came from.
        let cells = |size| match tops::search(question.lookup.store, sizes.by, size) {
            Ok(peak) => Some(Request::from(sizes.by.cell(size, peak?.at))),
            Err(request) => Some(request),
        };
        let requests = sizes.chosen.iter().filter_map(cells);
        requests.map(|it| question.all_of(it, Depth::T)).collect()
    }

    fn estimable(&self, _: &Spec) -> Vec<Quantity> {
        vec![Quantity::T]
    }

    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        let Sizes { by, chosen, .. } = Sizes::of(spec);
        let count = chosen.len();
        if spec.get(LOCAL) && spec.get(PLOT) != Plot::Shape && count > MAX_SEARCHES {
            let why = format!("a local search takes at most {MAX_SEARCHES} values, not {count}");
            return Err(SpecError::new(by.letter(), why));
        }
        Ok(())
    }

    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        sizes::implied(spec, key)
    }

    fn height(&self, spec: &Spec, width: f64) -> Option<f64> {
        match spec.get(PLOT) {
            Plot::All => narrow_height(4, width),
            Plot::Width | Plot::Shape => narrow_height(2, width),
            _ => None,
        }
    }

    fn reference(&self, _: &Spec, heading: &str) -> Option<&'static str> {
        match Standing::of(heading)? {
            Standing::Proved => Some("manual/theorems.html#the-limit-shape"),
            Standing::Numerical => Some("manual/mathematics.html#the-limit-shapes"),
            _ => None,
        }
    }
}

fn has_published(tops: &Tops) -> bool {
    tops.values().any(|top| top.origin() == Origin::Published)
}

fn table(sizes: &Sizes, tops: &Tops) -> Rows {
    let star = sizes.by.pick("$d^*(n)$", "$n^*(d)$");
    let row = |(&size, top): (&u64, &Top)| {
        let field = |it: Option<Known>| Field::of(it.map_or(Value::Unknown, Known::value), 0);
        let mut row = vec![Field::Text(size.to_string()), field(Some(top.at))];
        row.extend(match top.exact {
            Some(peak) => peak.table_fields(size).map(Field::Text),
            None => [
                top.total,
                Some(top.height),
                top.rho(),
                top.width(),
                top.d(),
                top.c(),
            ]
            .map(field),
        });
        let source = match (top.origin(), top.exact) {
            (Origin::Counted, Some(peak)) => peak.source(),
            (Origin::Published, _) => "published",
            _ => "estimated",
        };
        row.push(Field::Text(source.into()));
        row
    };
    let head = format!("$#$ {star} $[t]$ $[μ]$ $[ρ]$ $[ρ]/#$ $[D]$ $[C]$ source");
    Rows {
        caption: sizes::credit(has_published(tops)).unwrap_or_default(),
        head: head.split(' ').map(|head| sizes.write(head)).collect(),
        names: peak::column_names(sizes.by).into(),
        rows: tops.iter().map(row).collect(),
    }
}

fn chart(scene: &Scene, sizes: &Sizes, tops: &Tops, summit: Summit) -> Chart {
    // The published sizes reach so far that on a linear axis they would crowd out ours.
    let log = has_published(tops);
    let mut places = sizes::sample(scene.spec, sizes.chosen.clone(), tops::SAMPLED);
    places.extend(tops.keys());
    places.sort_unstable();
    places.dedup();
    let panel = |label: &str, limit: Option<Approx>, value: fn(&Top) -> Option<Known>| {
        let rule = limit.map(|limit| Rule::horizontal(limit.value, format!("limit {limit}")));
        let y = Axis::new(sizes.write(label), log && limit.is_none());
        let point = |size| {
            let top = tops.get(&size)?;
            let key = top.exact.map(|peak| sizes.by.cell(size, peak.at));
            Some((value(top)?, key))
        };
        Panel {
            series: sizes.series(scene, &places, point),
            rules: Vec::from_iter(rule.map(|rule| rule.color(scene.theme.series(2)))),
            ..Panel::new(sizes.axis(log), y)
        }
    };
    let star = sizes.by.pick("$d^*(n)/n$", "$n^*(d)/d$");
    let mu = || panel("$[μ]$", None, |top| Some(top.height));
    let position = || panel(star, Some(summit.at), Top::position);
    let width = || panel("$[ρ]/#$", Some(summit.rho), Top::width);
    let d = || panel("$[D] = #^4/[μ]$", Some(summit.d), Top::d);
    let mut chart = Chart::new(match scene.spec.get(PLOT) {
        Plot::Height => vec![mu()],
        Plot::Position => vec![position()],
        Plot::Width => vec![panel("$[ρ] = [t]/[μ]$", None, Top::rho), width()],
        Plot::Constant => vec![d()],
        _ => vec![mu(), position(), width(), d()],
    });
    chart.notes.extend(sizes::credit(log));
    if scene.spec.get(LOCAL) {
        chart =
            chart.note("Our peaks come from a local search, which gives no total and so no $ρ$.");
    }
    chart
}
