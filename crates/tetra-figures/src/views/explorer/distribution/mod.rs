//! `view=row` and `view=column`: how the tetrahedra of one perimeter, or of one diameter, spread.

mod curve;
mod peak;

use super::counts::{self, AXES, CELL, COUNT, Cell, D, N, Scales};
use super::differences::{DIFFERENCE, over, with_column};
use super::line::{Line, Sight};
use super::{about::about, csv, example, wants};
use crate::estimates::{Difference, Tally, Value, is_smooth};
use crate::plot::{Axis, Chart, DataPoint, Mark, Marker, Panel, Rule, Series};
use crate::spec::{params, settings};
use crate::views::{About, Behaviour, Question};
use crate::{Figure, Param, Place, Scene, Spec, SpecError, Store, Want};
use curve::{differences, drop_rough, limit_shape, stable_sequence};
use peak::Peak;
use tetra_core::analysis::By;
use tetra_core::count::{Key, Quantity, Request};

settings! {
    SCALED: bool = Param::toggle("scaled", "Scaled to one shape", false).reframes();
    DERIVATIVE: bool = Param::toggle("derivative", "Derivative", false).at(Place::More);
    STABLE: bool = Param::toggle("ak", "Stable sequence $a_k$", false)
        .only_when(COUNT.name(), &[Quantity::T.name()]);
    PEAK: bool = Param::toggle("peak", "Mark the peaks", true).at(Place::More);
}

const LINEAR_OR_LOG: Param = Param::choice(AXES.name(), "Axes", Scales::OPTIONS.split_at(2).0)
    .reframes()
    .at(Place::More);

const fn keys(sizes: Param) -> [Param; 9] {
    let (sizes, count) = (sizes.animated(), COUNT.param().reframes());
    let axes = LINEAR_OR_LOG;
    *params![
        sizes, count, SCALED, DIFFERENCE, DERIVATIVE, STABLE, axes, PEAK, CELL
    ]
}

const ROW: About = About {
    name: "row",
    title: "Rows",
    summary: "The tetrahedra of one perimeter $n$, by their diameter $d$. As $n$ grows, the curves settle into one shape.",
    keys: &keys(N.param().or("600..1000:100")),
    presets: &[
        ("The paper's figure", "n=100,200"),
        ("One shape", "n=50,100,200,1000&scaled=1"),
        ("The row 10\u{202f}000", "n=10000&derivative=1&ak=1"),
        ("Forty rows", "n=25..1000:25"),
    ],
    resets: &[
        (N.name(), &[CELL.name()]),
        (D.name(), &[CELL.name()]),
        (DIFFERENCE.name(), &[DERIVATIVE.name()]),
        (DERIVATIVE.name(), &[DIFFERENCE.name()]),
    ],
};

const COLUMN: About = About {
    name: "column",
    title: "Columns",
    summary: "The tetrahedra of one diameter $d$, by their perimeter $n$. As $d$ grows, the curves settle into one shape.",
    keys: &keys(D.param().or("100..160:15")),
    presets: &[
        ("The paper's figure", "d=50,100"),
        ("One shape", "d=10,20,40,160&scaled=1"),
        ("The column 1000", "d=1000&derivative=1&ak=1"),
    ],
    ..ROW
};

/// More curves than this cannot be told apart.
const MOST_CURVES: u64 = 200;
/// More curves than this get dots for their peaks, and Play goes through them one by one.
const FEW: usize = 8;

pub struct Distribution(pub By);

impl Behaviour for Distribution {
    fn about(&self) -> About {
        self.0.pick(ROW, COLUMN)
    }

    fn draw(&self, scene: &Scene) -> Figure {
        draw(scene, self.0)
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let (spec, lookup, by) = (question.spec, &question.lookup, self.0);
        let (quantity, all) = (spec.get(COUNT), request(spec, by));
        if question.estimated_frame().is_none() {
            return wants::whole(question, all, &[quantity]);
        }
        let difference = self.difference(spec);
        let lines = Vec::from_iter(
            lines(spec, by, difference.order)
                .into_iter()
                .map(|pair| pair.1),
        );
        let looked = |cell| wants::looked_with(lookup, cell, quantity, difference);
        let mut wants = Vec::from_iter(self.selected(spec).and_then(looked));
        for line in lines.iter().filter(|_| lines.len() <= FEW) {
            wants.extend(wants::of_curve(lookup, line, quantity));
        }
        wants.extend(wants::of_curves(lookup, &lines, all, quantity));
        wants.sort_by_key(|want| want.urgency);
        wants
    }

    fn estimable(&self, spec: &Spec) -> Vec<Quantity> {
        vec![spec.get(COUNT)]
    }

    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        let curves = counts::sizes(spec, self.0).len();
        if curves > MOST_CURVES {
            let message = format!(
                "{curves} curves are past the limit of {MOST_CURVES}; take a step, as in 100..1000:100"
            );
            return Err(SpecError::new(self.0.letter(), message));
        }
        let order = spec.get(DIFFERENCE);
        if spec.get(DERIVATIVE) && spec.has(DIFFERENCE) && order != 1 {
            let message = format!(
                "it cannot go with difference={order}, since it is the difference of order 1"
            );
            return Err(SpecError::new(DERIVATIVE.name(), message));
        }
        counts::check_cell(spec)
    }

    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        (key == DIFFERENCE.name() && spec.get(DERIVATIVE)).then(|| "1".into())
    }

    fn difference(&self, spec: &Spec) -> Difference {
        let (by, order) = (self.0, spec.get(DIFFERENCE) as usize);
        Difference { by, order }
    }

    fn csv(&self, spec: &Spec, store: &Store) -> Option<String> {
        let quantity = spec.get(COUNT);
        let counts = csv::of(spec, store, request(spec, self.0), &[quantity]);
        Some(with_column(
            counts,
            &spec.lookup(store),
            quantity,
            self.difference(spec),
        ))
    }

    /// Many sizes are shown in turn. A few are led up to, through sizes that the atlas has.
    fn sweep(&self, spec: &Spec, key: &str) -> Vec<String> {
        const FRAMES: i32 = 90;
        let (by, sizes) = (self.0, counts::sizes(spec, self.0));
        if key != by.letter() {
            return Vec::new();
        } else if sizes.len() > FEW as u64 {
            return sizes.iter().map(|size| size.to_string()).collect();
        }
        let is_t = spec.get(COUNT) == Quantity::T;
        let last_row = if is_t { 3000 } else { 1000 };
        let last = sizes.max().min(by.pick(last_row, last_row / 6)) as f64;
        let first = by.pick(12.0, 2.0_f64).min(last);
        let size = |frame| first * (last / first).powf(f64::from(frame) / f64::from(FRAMES));
        let mut values = Vec::from_iter((0..=FRAMES).map(|frame| size(frame).round().to_string()));
        values.push(sizes.to_string());
        values.dedup();
        values
    }

    fn selected(&self, spec: &Spec) -> Option<Key> {
        spec.get(CELL).map(Key::from)
    }

    fn example(&self, spec: &Spec, _: Option<Key>) -> Option<Key> {
        Some(example::on_curve(self.0, counts::sizes(spec, self.0).max()))
    }
}

fn request(spec: &Spec, by: By) -> Request {
    by.curves(counts::sizes(spec, by))
}

/// The differences that are drawn under the counts.
fn plotted(spec: &Spec, by: By) -> Difference {
    let order = spec.get(DIFFERENCE).max(spec.get(DERIVATIVE).into()) as usize;
    Difference { by, order }
}

/// The empty panels of the counts and of their differences.
fn panels(spec: &Spec, by: By) -> (Panel, Panel) {
    let (size, along, quantity) = (by.letter(), by.pick("d", "n"), spec.get(COUNT));
    let is_scaled = spec.get(SCALED);
    let label = |of: Difference| {
        let power = if is_scaled { of.growth(quantity) } else { 0.0 };
        of.of(&counts::symbol(quantity, None)) + &over(size, power)
    };

    let across = match is_scaled {
        true => format!("${along}/{size}$"),
        false => counts::size_label(by.pick(By::Diameter, By::Perimeter)).into(),
    };
    let (x, y) = counts::axes(spec.get(AXES), &across, &label(Difference::NONE));
    let slope = Axis::linear(label(plotted(spec, by)));
    let slope = Panel::new(x.clone(), slope).rule(Rule::horizontal(0.0, ""));
    let weight = if plotted(spec, by).order > 1 {
        1.2
    } else {
        0.55
    };
    (Panel::new(x, y), slope.weight(weight))
}

/// What the positions along a curve of this size are divided by.
fn unit(spec: &Spec, size: u64) -> f64 {
    if spec.get(SCALED) { size as f64 } else { 1.0 }
}

/// Each row or column, with its size. So many cells `before` the zoom count as in sight.
fn lines(spec: &Spec, by: By, before: usize) -> Vec<(u64, Line)> {
    let (sizes, cell) = (counts::sizes(spec, by), spec.get(CELL));
    let panels = 1 + usize::from(plotted(spec, by).order > 0);
    let sight = Sight::of(spec, false, panels, sizes.len() as usize);
    let line = |size| {
        let pinned = cell.map(|Cell(n, d)| by.pick((n, d), (d, n)));
        let pinned = pinned.and_then(|(own, at)| (own == size).then_some(at));
        let sight = sight
            .per(unit(spec, size))
            .reaching_back(before)
            .pinning(pinned);
        (size, Line::cells(by, size, None, sight))
    };
    sizes.iter().map(line).collect()
}

fn draw(scene: &Scene, by: By) -> Figure {
    let Scene { spec, theme, .. } = scene;
    let (quantity, is_scaled) = (spec.get(COUNT), spec.get(SCALED));
    let selected = spec.get(CELL).map(Key::from);
    let (lookup, lines) = (spec.lookup(scene.store), lines(spec, by, 0));
    let (mut main, slope) = panels(spec, by);
    if let Some(shape) = is_scaled.then(|| limit_shape(by, quantity)).flatten() {
        let shape = Series::new("limit shape", shape).mark(Mark::Band);
        main.series.push(shape.color(theme.muted).guide());
    }
    let mut chart = Chart::new([main]).stacked().on_click(counts::select_point);
    let difference = plotted(spec, by);
    let (power, has_slope) = (Difference::NONE.growth(quantity), difference.order > 0);
    let mut has_gaps = false;
    chart.panels.extend(has_slope.then_some(slope));
    if lines.iter().all(|(_, line)| line.members.len() == 0) {
        chart = chart.note("No tetrahedron has such a perimeter.");
    }

    // Most fix counts vanish on some residues, and a line through them would be a blot.
    let mark = match (is_smooth(quantity), lines.len()) {
        (true, ..=FEW) => Mark::Curve,
        (true, _) => Mark::Line,
        _ => Mark::Dots,
    };
    let curves: Vec<_> = (lines.iter())
        .map(|(size, line)| (*size, line, line.read(&lookup, quantity)))
        .collect();
    let mut tally = Tally::default();
    for (.., points) in &curves {
        tally += points.tally;
    }
    let (mut peaks, mut summits, mut has_rough_peak) = (Vec::new(), Vec::new(), false);
    for (index, &(size, line, ref points)) in curves.iter().enumerate() {
        let unit = unit(spec, size);
        let place = |datum: DataPoint, power: f64| DataPoint {
            x: datum.x / unit,
            y: datum.y / unit.powf(power),
            ..datum
        };
        let styled = |mut series: Series, power, color| {
            for datum in &mut series.data {
                *datum = place(*datum, power);
            }
            series.drawn(mark, color)
        };
        let point = |at, value| place(line.point(points, at, value), power);
        let label = format!("${} = {size}$", by.letter());
        let color = theme.ordered(index, curves.len());
        if spec.get(STABLE) && quantity == Quantity::T {
            let sequence = Series::new("$a_{6d-n}$", stable_sequence(line, points));
            let sequence = styled(sequence, power, theme.series(6));
            // Dashes are kept for estimates, where there are any.
            let mark = match tally.estimated {
                0 => Mark::Dashed,
                _ => Mark::Thin,
            };
            chart.panels[0].series.push(sequence.mark(mark).guide());
        }
        let series = styled(line.series(points, &label), power, color);
        chart.panels[0].series.push(series);
        if has_slope {
            let name = match difference.order {
                1 => "discrete derivative".into(),
                order => format!("difference of order {order}"),
            };
            let (label, color) = match curves.len() {
                1 => (name.as_str(), theme.series(1)),
                _ => (label.as_str(), color),
            };
            let mut data = differences(&lookup, line, points, difference);
            if !spec.get(DERIVATIVE) {
                drop_rough(&mut data, line);
            }
            let seen = line.seen();
            has_gaps |= data
                .iter()
                .any(|it| it.value == Value::Unknown && seen.contains(it.x as u64));
            let series = Series::new(label, data);
            (chart.panels[1].series).push(styled(series, difference.growth(quantity), color));
        }

        let markers = &mut chart.panels[0].markers;
        let peak = Peak::of(&lookup, by, size, line, points);
        if let Some(peak) = peak.filter(|_| spec.get(PEAK)) {
            let top = point(peak.at, lookup.value(line.key(peak.at), quantity));
            has_rough_peak |= peak.is_estimated() && line.seen().contains(peak.at);
            let label = match is_scaled {
                true if index + 1 < curves.len() => String::new(),
                _ => peak.label(is_scaled),
            };
            match curves.len() {
                ..=FEW => markers.push(Marker::new(top.x, top.y, label).color(color)),
                _ => summits.push((peak.is_estimated(), top)),
            }
        }
        peaks.extend(peak);
        let mut chosen = points.points.iter();
        let chosen = chosen.find(|point| Some(line.key(point.0)) == selected);
        markers.extend(chosen.map(|&(at, value)| {
            let datum = point(at, value);
            Marker::new(datum.x, datum.y, value.text())
        }));
    }
    for (is_estimated, label, mark) in [
        (false, "peaks", Mark::Dots),
        (true, "estimated peaks", Mark::Rings),
    ] {
        let tops = summits.iter().filter(|top| top.0 == is_estimated);
        let series = Series::new(label, tops.map(|top| top.1)).mark(mark);
        if !series.data.is_empty() {
            let series = series.color(theme.series(3)).guide();
            chart.panels[0].series.push(series);
        }
    }

    if has_gaps && lookup.mode.estimates {
        chart = chart.note("The gaps in the differences are not counted yet.");
    }
    let mut figure = chart.figure_in(scene, scene.area, tally);
    figure.tally.estimated = tally.estimated.max(has_rough_peak.into());
    let sentences = peaks.iter().take(FEW).map(Peak::sentence);
    figure.description.extend(sentences);
    let about = selected.map(|key| about(spec, &lookup, key, &[quantity]));
    figure
        .beside(about.unwrap_or_default())
        .beside(peak::tables(by, &peaks))
}
