//! `view=fix`: how many labelled tetrahedra each kind of symmetry fixes, and Burnside's sum.

mod burnside;
mod classes;

use super::counts::{self, AT, AXES, D, N, Scales};
use super::line::{Line, Sight};
use super::{about::about, csv, wants};
use crate::estimates::{Lookup, Tally, is_closed};
use crate::plot::{self, Chart, DataPoint, Mark, Panel, Rule, Series};
use crate::spec::{choices, params, settings};
use crate::views::{About, Behaviour, Question};
use crate::{Block, Depth, Figure, Param, Place, Scene, Spec, SpecError, Store};
use crate::{Urgency, Want, notation};
use classes::{CLASSES, Class};
use tetra_core::Ranges;
use tetra_core::analysis::By;
use tetra_core::count::{Quantity, Request};

choices! {
    enum Classes {
        All: "all", "All five";
        Identity: "fix_id", "$fix(id)$";
        ThirdTurn: "fix_123", "$fix(1,2,3)$";
        HalfTurn: "fix_14_23", "$fix(1,4)(2,3)$";
        Reflection: "fix_23", "$fix(2,3)$";
        TurnAndReflection: "fix_1243", "$fix(1,2,4,3)$";
        Closed: "closed", "The two with closed forms";
        Involutions: "involutions", "Half turn and reflection";
    }
}

choices! {
    enum Layout {
        Apart: "apart", "Apart";
        Together: "together", "Together";
    }
}

const SEVERAL: &[&str] = &[
    Classes::All.name(),
    Classes::Closed.name(),
    Classes::Involutions.name(),
];

settings! {
    COUNT: Classes = Param::choice("count", "Classes", Classes::OPTIONS).reframes();
    LAYOUT: Layout = Param::choice("layout", "Layout", Layout::OPTIONS)
        .only_when(COUNT.name(), SEVERAL).reframes();
    PICTURES: bool = Param::toggle("pictures", "Pictures and sum", true).at(Place::More);
}

const ABOUT: About = About {
    name: "fix",
    title: "Symmetries",
    summary: "$fix(σ)$ counts the labelled tetrahedra that a relabelling $σ$ of the vertices leaves \
              as they are. By Burnside's lemma, its average over all 24 is the number of tetrahedra.",
    keys: params![
        N.param().or("1..100"),
        D.param().or("").placeholder("instead of n"),
        COUNT,
        LAYOUT,
        AXES,
        counts::selected_size("Burnside's sum at"),
        PICTURES,
    ],
    presets: &[
        ("Burnside's sum for 12", "n=1..30&at=12"),
        ("All five together", "n=1..1000&layout=together"),
        ("The closed forms", "n=1..100&count=closed"),
        ("By diameter", "d=1..60"),
    ],
    resets: &[
        (N.name(), &[D.name(), AT.name()]),
        (D.name(), &[N.name(), AT.name()]),
    ],
};

const CLOSED_FORMS: &str = "Closed forms";

pub struct Fix;

impl Behaviour for Fix {
    fn about(&self) -> About {
        ABOUT
    }

    fn draw(&self, scene: &Scene) -> Figure {
        let (spec, by, size) = (scene.spec, by(scene.spec), selected(scene.spec));
        let (lookup, line) = (spec.lookup(scene.store), line(spec));
        let sum = |quantity| burnside::sum(&lookup, by, size, quantity);
        let sums = sum(Quantity::T).zip(sum(Quantity::TRot));

        let (mut pictures, mut hotspots) = (scene.drawing(), Vec::new());
        let sum = sums.as_ref().map_or("…", |sums| &sums.0);
        let has_room = scene.area.height >= 300.0;
        let top = if spec.get(PICTURES) && has_room {
            burnside::draw_pictures(&mut pictures, &mut hotspots, scene, sum)
        } else {
            0.0
        };
        let area = scene.area.trim(0.0, top, 0.0, 0.0);
        let (chart, tally) = chart(scene, &lookup, &line);
        let mut figure = chart.figure_in(scene, area, tally);
        figure.drawing.shapes.extend(pictures.shapes);
        figure.hotspots = hotspots;
        let has_rough_sum = top > 0.0 && lookup.value(by.total(size), Quantity::T).is_estimate();
        figure.tally.estimated = tally.estimated.max(has_rough_sum.into());

        if let Some((t, t_rot)) = sums {
            let spoken = notation::escape(&notation::plain(&t));
            figure.description += &format!(" Burnside's sum: {spoken}.");
            figure.side.push(Block::Heading("Burnside's sum".into()));
            figure.side.extend([t, t_rot].map(Block::Text));
        }
        let about = about(spec, &lookup, by.total(size), &Quantity::ALL);
        figure.beside(closed_forms(scene, &line)).beside(about)
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let (spec, shown) = (question.spec, quantities(question.spec));
        // Burnside's sum takes fix(id), which the plots may not. Unless its size was chosen, it is
        // worth no wait.
        let mut sum = question.all_of(by(spec).totals(selected(spec).into()), Depth::All);
        if !spec.has(AT) {
            sum.urgency = Urgency::Spare;
        } else if question.estimated_frame().is_some() {
            sum.urgency = Urgency::Looked;
        }
        if question.estimated_frame().is_none() {
            let mut wants = wants::whole(question, request(spec), &shown);
            let has_all = wants.iter().any(|want| want.depth == Depth::All);
            wants.extend((!has_all || !sizes(spec).contains(selected(spec))).then_some(sum));
            return wants;
        }
        let (line, mut wants) = (line(spec), vec![sum]);
        // The closed forms are drawn beside counts, to be compared with them.
        if shown.iter().all(|&quantity| is_closed(quantity)) {
            let drawn = line.request(line.sample(shown[0]).unwrap_or_else(|| line.seen()));
            wants.push(Want::new(drawn, Depth::Symmetric, Urgency::Spare));
        }
        wants.extend(wants::of_totals(&question.lookup, &line, &shown));
        wants
    }

    fn estimable(&self, spec: &Spec) -> Vec<Quantity> {
        quantities(spec)
    }

    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        if spec.has(N) && spec.has(D) {
            return Err(SpecError::new(D.name(), "give n or d, not both"));
        }
        let sum = by(spec).totals(selected(spec).into());
        sum.validate()
            .map_err(|error| SpecError::new(AT.name(), error))
    }

    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        match key {
            _ if key == N.name() => spec.has(D).then(String::new),
            _ if key == AT.name() => Some(selected(spec).to_string()),
            _ => (key == AXES.name()).then(|| scales(spec).name().into()),
        }
    }

    fn csv(&self, spec: &Spec, store: &Store) -> Option<String> {
        Some(csv::of(spec, store, request(spec), &quantities(spec)))
    }

    fn height(&self, spec: &Spec, width: f64) -> Option<f64> {
        plot::narrow_height(panels(spec), width).map(|height| 0.85 * height + 130.0)
    }

    fn reference(&self, _: &Spec, heading: &str) -> Option<&'static str> {
        (heading == CLOSED_FORMS).then_some("manual/mathematics.html#closed-forms")
    }
}

fn by(spec: &Spec) -> By {
    if spec.has(D) {
        By::Diameter
    } else {
        By::Perimeter
    }
}

fn sizes(spec: &Spec) -> Ranges {
    counts::sizes(spec, by(spec))
}

fn request(spec: &Spec) -> Request {
    by(spec).totals(sizes(spec))
}

/// The size whose sum is written out: by default the last.
fn selected(spec: &Spec) -> u64 {
    spec.get(AT).unwrap_or_else(|| sizes(spec).max())
}

fn is_apart(spec: &Spec) -> bool {
    spec.get(LAYOUT) == Layout::Apart
}

/// All five on one linear axis would show fix(id) alone, so there the axis starts as a log.
fn scales(spec: &Spec) -> Scales {
    match !is_apart(spec) && spec.get(COUNT) == Classes::All && !spec.has(AXES) {
        true => Scales::Log,
        false => spec.get(AXES),
    }
}

/// The indices in [`CLASSES`] of the classes that are plotted.
fn shown(spec: &Spec) -> Vec<usize> {
    let is_shown = |class: &Class| match spec.get(COUNT) {
        Classes::All => true,
        Classes::Closed => is_closed(class.quantity),
        Classes::Involutions => matches!(class.quantity, Quantity::Fix1423 | Quantity::Fix23),
        one => one.name() == class.quantity.name(),
    };
    (0..CLASSES.len())
        .filter(|&index| is_shown(&CLASSES[index]))
        .collect()
}

/// Whether t and t′ have a panel of their own.
fn has_sums(spec: &Spec) -> bool {
    is_apart(spec) && spec.get(COUNT) == Classes::All
}

fn panels(spec: &Spec) -> usize {
    match is_apart(spec) {
        true => shown(spec).len() + usize::from(has_sums(spec)),
        false => 1,
    }
}

/// The counts that it plots.
fn quantities(spec: &Spec) -> Vec<Quantity> {
    let sums = [Quantity::T, Quantity::TRot].into_iter();
    let classes = shown(spec).into_iter().map(|index| CLASSES[index].quantity);
    sums.filter(|_| has_sums(spec)).chain(classes).collect()
}

fn line(spec: &Spec) -> Line {
    let sight = Sight::of(spec, scales(spec) == Scales::LogLog, panels(spec), 1);
    Line::totals(by(spec), sizes(spec), sight.pinning(spec.get(AT)))
}

fn chart(scene: &Scene, lookup: &Lookup, line: &Line) -> (Chart, Tally) {
    let (spec, theme, by) = (scene.spec, &scene.theme, by(scene.spec));
    let up = if is_apart(spec) { "count" } else { "$fix(σ)$" };
    let (x, y) = counts::axes(scales(spec), counts::size_label(by), up);
    let mut panel = Panel::new(x, y);
    let rule = spec.get(AT).map(|size| Rule::vertical(size as f64, ""));
    panel.rules.extend(rule);
    let mut chart = Chart::new(vec![panel; panels(spec)]).on_click(counts::select_point);

    let mut tally = Tally::default();
    let mut add = |panel: &mut Panel, quantity, color| {
        let points = line.read(lookup, quantity);
        let series = line.series(&points, &counts::symbol(quantity, Some(by)));
        panel.series.push(series.drawn(Mark::Dots, color));
        // A size is tallied once, by the least exact of its counts.
        tally = tally.max(points.tally);
        points.points
    };
    for (place, index) in shown(spec).into_iter().enumerate() {
        let (class, panel) = (&CLASSES[index], if is_apart(spec) { place } else { 0 });
        let panel = &mut chart.panels[panel];
        let points = add(panel, class.quantity, theme.series(index));
        if let Some((formula, _)) = class.closed_form(by) {
            let values = points
                .iter()
                .map(|&(at, _)| DataPoint::count(at, formula(at)));
            let series = Series::new("closed form", values.filter(|datum| datum.y > 0.0));
            let series = series.drawn(Mark::Thin, theme.ink.alpha(0.6));
            panel.series.push(series.guide());
        }
    }
    if has_sums(spec) {
        let sums = &mut chart.panels[CLASSES.len()];
        add(sums, Quantity::T, theme.ink);
        add(sums, Quantity::TRot, theme.series(6));
    }
    (chart, tally)
}

/// The two closed forms. Each that has counts to be compared with says whether it agrees.
fn closed_forms(scene: &Scene, line: &Line) -> Vec<Block> {
    let check = |class: &Class| {
        let (formula, text) = class.closed_form(by(scene.spec))?;
        let text = format!("{} = {text}.", counts::symbol(class.quantity, None));
        let counted = line.held(scene.store, class.quantity);
        let differs = |&&(index, count): &&(usize, u128)| formula(line.members.get(index)) != count;
        let wrong = counted.iter().filter(differs).count();
        let verdict = match (counted.len(), wrong) {
            (0, _) => return Some(Block::Text(text)),
            (1, 0) => "This agrees with the count shown.".into(),
            (_, 0) => "This agrees with every count shown.".into(),
            _ => format!("This differs from {wrong} of the counts shown."),
        };
        let item = (wrong == 0, format!("{text} {verdict}"));
        Some(Block::Checklist(vec![item]))
    };
    let mut blocks = vec![Block::Heading(CLOSED_FORMS.into())];
    blocks.extend(CLASSES.iter().filter_map(check));
    blocks
}
