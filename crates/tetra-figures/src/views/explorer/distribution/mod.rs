//! `view=row` and `view=column`: how the tetrahedra of one perimeter, or of one diameter, spread.

mod curve;

use super::counts;
use crate::chart::{Axis, Chart, Datum, Mark, Marker, Panel, Rule, Series};
use crate::{
    Block, Figure, Need, Param, Place, Scene, Spec, SpecError, Table, View, export::counts_csv,
};
use curve::{Curve, limit_shape, power};
use tetra_core::analysis::By;
use tetra_core::count::{Key, Quantity, Request};

const fn keys(sizes: Param) -> [Param; 8] {
    [
        sizes.animated(),
        counts::COUNT.reframes(),
        Param::toggle("scaled", "Scaled to one shape", false).reframes(),
        Param::toggle("derivative", "Derivative", false),
        Param::toggle("ak", "Stable sequence $a_k$", false).only_when("count", &["t"]),
        Param::choice("axes", "Axes", &[("linear", "Linear"), ("log", "Log")])
            .reframes()
            .at(Place::More),
        Param::toggle("peak", "Mark the peaks", true).at(Place::More),
        counts::CELL,
    ]
}

pub const ROW: View = View {
    name: "row",
    title: "Rows",
    summary: "The tetrahedra of one perimeter $n$, by their diameter $d$. As $n$ grows, the curves settle into one shape.",
    keys: &keys(counts::perimeters("600..1000:100")),
    check,
    resets: |key| {
        if matches!(key, "n" | "d") {
            &["cell"]
        } else {
            &[]
        }
    },
    needs: |spec, _| vec![Need::new(request(spec), counts::quantity(spec))],
    draw,
    csv: Some(|spec, store| counts_csv(&request(spec), store)),
    sweep,
    ..View::BASE
};

pub const COLUMN: View = View {
    name: "column",
    title: "Columns",
    summary: "The tetrahedra of one diameter $d$, by their perimeter $n$. As $d$ grows, the curves settle into one shape.",
    keys: &keys(counts::diameters("100..160:15")),
    ..ROW
};

/// More curves than this cannot be told apart.
const MOST_CURVES: u64 = 200;
/// More curves than this get dots for their peaks, and Play goes through them one by one.
const FEW: usize = 8;

fn by(spec: &Spec) -> By {
    if spec.view().name == "row" {
        By::Perimeter
    } else {
        By::Diameter
    }
}

fn request(spec: &Spec) -> Request {
    by(spec).curves(spec.ranges(by(spec).letter()))
}

fn check(spec: &Spec) -> Result<(), SpecError> {
    let key = by(spec).letter();
    let curves = spec.ranges(key).len();
    if curves > MOST_CURVES {
        let message = format!(
            "{curves} curves are past the limit of {MOST_CURVES}; take a step, as in 100..1000:100"
        );
        return Err(SpecError::new(key, message));
    }
    counts::check_request(key, &request(spec))?;
    counts::check_cell(spec)
}

/// Many sizes are shown in turn. A few are led up to, through sizes that the atlas has.
fn sweep(spec: &Spec, key: &str) -> Vec<String> {
    const FRAMES: i32 = 90;
    let sizes = spec.ranges(key);
    if sizes.len() > FEW as u64 {
        return sizes.iter().map(|size| size.to_string()).collect();
    }
    let last_row = if counts::quantity(spec) == Quantity::T {
        3000
    } else {
        1000
    };
    let last = sizes.max().min(by(spec).pick(last_row, last_row / 6)) as f64;
    let first = by(spec).pick(12.0, 2.0_f64).min(last);
    let size = |frame| (first * (last / first).powf(f64::from(frame) / f64::from(FRAMES))).round();
    let mut values: Vec<_> = (0..=FRAMES).map(|frame| size(frame).to_string()).collect();
    values.push(sizes.to_string());
    values.dedup();
    values
}

/// The empty panels of the counts and of their derivative.
fn panels(spec: &Spec, by: By) -> (Panel, Panel) {
    let (size, along, quantity) = (by.letter(), by.pick("d", "n"), counts::quantity(spec));
    let is_scaled = spec.toggle("scaled");
    let over = |power: i32| match power {
        _ if !is_scaled || power <= 0 => String::new(),
        1 => format!(" / ${size}$"),
        _ => format!(" / ${size}^{power}$"),
    };
    let symbol = counts::symbol(quantity, None);
    let across = if is_scaled {
        format!("${along}/{size}$")
    } else {
        counts::size_label(by.pick(By::Diameter, By::Perimeter)).into()
    };
    let (x, y) = counts::axes(spec, &across, &format!("{symbol}{}", over(power(quantity))));
    let slope = Axis::linear(format!("$Δ$ {symbol}{}", over(power(quantity) - 1)));
    (
        Panel::new(x.clone(), y),
        Panel::new(x, slope)
            .rule(Rule::horizontal(0.0, ""))
            .weight(0.55),
    )
}

fn draw(scene: &Scene) -> Figure {
    let Scene { spec, theme, .. } = scene;
    let (by, quantity, is_scaled) = (by(spec), counts::quantity(spec), spec.toggle("scaled"));
    let curves: Vec<_> = spec
        .ranges(by.letter())
        .iter()
        .map(|size| Curve::new(scene, by, size))
        .collect();
    let (mut main, mut slope) = panels(spec, by);
    let selected = counts::selected_cell(spec).map(|(n, d)| Key::Cell { n, d });
    if let Some(shape) = limit_shape(by, quantity).filter(|_| is_scaled) {
        main.series.push(
            Series::new("limit shape", shape)
                .mark(Mark::Band)
                .color(theme.muted)
                .guide(),
        );
    }

    let mut summits = Vec::new();
    for (index, curve) in curves.iter().enumerate() {
        let unit = if is_scaled { curve.size as f64 } else { 1.0 };
        let place = |power: i32| {
            move |datum: Datum| Datum {
                x: datum.x / unit,
                y: datum.y / unit.powi(power.max(0)),
                ..datum
            }
        };
        let (count, step) = (place(power(quantity)), place(power(quantity) - 1));
        let (label, color) = (
            format!("${} = {}$", by.letter(), curve.size),
            theme.ordered(index, curves.len()),
        );
        // Most fix counts vanish on some residues, and a line through them would be a blot.
        let mark = match (power(quantity), curves.len()) {
            (4, ..=FEW) => Mark::Curve,
            (4, _) => Mark::Line,
            _ => Mark::Dots,
        };
        if spec.toggle("ak") && quantity == Quantity::T {
            let sequence = Series::new("$a_{6d-n}$", curve.stable_sequence().map(count));
            main.series
                .push(sequence.mark(Mark::Dashed).color(theme.series(6)).guide());
        }
        main.series.push(
            Series::new(&label, curve.data.iter().copied().map(count))
                .mark(mark)
                .color(color),
        );
        let slope_color = if curves.len() == 1 {
            theme.series(1)
        } else {
            color
        };
        let slope_label = if curves.len() == 1 {
            "discrete derivative".into()
        } else {
            label
        };
        slope.series.push(
            Series::new(slope_label, curve.derivative().map(step))
                .mark(mark)
                .color(slope_color),
        );

        if let Some(peak) = curve.peak.filter(|_| spec.toggle("peak")) {
            let top = count(Datum::count(peak.at, peak.height));
            let label = match is_scaled {
                true if index + 1 == curves.len() => {
                    format!("${}^*/{} = {:.4}$", by.pick("d", "n"), by.letter(), top.x)
                }
                false => format!("${}^* = {}$", by.pick("d", "n"), peak.at),
                true => String::new(),
            };
            match curves.len() {
                ..=FEW => main
                    .markers
                    .push(Marker::new(top.x, top.y, label).color(color)),
                _ => summits.push(top.of(by.cell(curve.size, peak.at))),
            }
        }
        let chosen = curve
            .data
            .iter()
            .find(|datum| datum.key == selected)
            .copied()
            .map(count);
        main.markers
            .extend(chosen.and_then(|at| Some(Marker::new(at.x, at.y, at.exact?.to_string()))));
    }

    if !summits.is_empty() {
        main.series.push(
            Series::new("peaks", summits)
                .mark(Mark::Dots)
                .color(theme.series(3))
                .guide(),
        );
    }

    let mut chart = Chart::new([main])
        .stacked()
        .on_click(|spec, datum| counts::select(spec, datum.key?));
    chart
        .panels
        .extend(spec.toggle("derivative").then_some(slope));
    if curves.iter().all(|curve| curve.data.is_empty()) {
        chart = chart.note("No tetrahedron has such a perimeter.");
    }
    let mut figure = chart.figure(scene);
    for (curve, peak) in curves
        .iter()
        .filter_map(|curve| Some((curve, curve.peak?)))
        .take(FEW)
    {
        let (size, along) = (by.letter(), by.pick("d", "n"));
        figure.description += &format!(
            " For ${size} = {}$ the peak is {}, at ${along} = {}$.",
            curve.size, peak.height, peak.at
        );
    }
    let about = selected.map(|key| counts::about(spec, scene.store, key));
    figure
        .beside(about.unwrap_or_default())
        .beside([Block::Table(peaks(by, &curves))])
}

fn peaks(by: By, curves: &[Curve]) -> Table {
    let row = |curve: &Curve| {
        let peak = curve.peak?;
        Some(
            [curve.size.into(), peak.at.into(), peak.height, peak.total?]
                .map(|value: u128| value.to_string())
                .to_vec(),
        )
    };
    let head = by.pick(
        ["$n$", "$d^*$", "peak", "total"],
        ["$d$", "$n^*$", "peak", "total"],
    );
    Table {
        caption: "Peaks".into(),
        head: head.map(String::from).to_vec(),
        rows: curves.iter().filter_map(row).collect(),
    }
}
