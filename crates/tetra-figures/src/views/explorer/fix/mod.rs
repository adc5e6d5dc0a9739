//! `view=fix`: how many labelled tetrahedra each kind of symmetry fixes, and Burnside's sum.

mod burnside;
mod classes;

use super::counts::{self, COUNTS};
use crate::chart::{self, Chart, Datum, Mark, Panel, Rule, Series};

use crate::{
    Block, Figure, Need, Param, Place, Scene, Spec, SpecError, View, export::counts_csv, notation,
};
use classes::{CLASSES, Class};
use tetra_core::Ranges;
use tetra_core::analysis::By;
use tetra_core::count::{Quantity, Request};

const CHOICES: &[(&str, &str)] = &[
    ("all", "All five"),
    COUNTS[2],
    COUNTS[3],
    COUNTS[4],
    COUNTS[5],
    COUNTS[6],
    ("closed", "The two with closed forms"),
    ("involutions", "Half turn and reflection"),
];

pub const VIEW: View = View {
    name: "fix",
    title: "Symmetries",
    summary: "$fix(σ)$ counts the labelled tetrahedra that a relabelling $σ$ of the vertices leaves \
              as they are. By Burnside's lemma, its average over all 24 is the number of tetrahedra.",
    keys: &[
        counts::perimeters("1..100"),
        counts::diameters("").placeholder("instead of n"),
        Param::choice("count", "Classes", CHOICES).reframes(),
        Param::choice(
            "layout",
            "Layout",
            &[("apart", "Apart"), ("together", "Together")],
        )
        .only_when("count", &["all", "closed", "involutions"])
        .reframes(),
        counts::AXES,
        counts::selected_size("Burnside's sum at"),
        Param::toggle("pictures", "Pictures and sum", true).at(Place::More),
    ],
    check,
    resets: |key| match key {
        "n" => &["d", "at"],
        "d" => &["n", "at"],
        _ => &[],
    },
    implied: |spec, key| match key {
        "n" if spec.is_set("d") => Some(String::new()),
        "at" => Some(selected(spec).to_string()),
        "axes" => Some(axes_choice(spec).into()),
        _ => None,
    },
    needs: |spec, _| {
        let beyond = Some(selected(spec)).filter(|&size| !sizes(spec).contains(size));
        [request(spec)]
            .into_iter()
            .chain(beyond.map(|size| by(spec).totals(size.into())))
            .map(Need::all)
            .collect()
    },
    draw,
    csv: Some(|spec, store| counts_csv(&request(spec), store)),
    height: |spec, width| {
        let panels = if is_apart(spec) {
            shown(spec).len() + usize::from(spec.text("count") == "all")
        } else {
            1
        };
        chart::narrow_height(panels, width).map(|height| 0.85 * height + 130.0)
    },
    ..View::BASE
};

fn by(spec: &Spec) -> By {
    if spec.is_set("d") {
        By::Diameter
    } else {
        By::Perimeter
    }
}

fn sizes(spec: &Spec) -> Ranges {
    spec.ranges(by(spec).letter())
}

fn request(spec: &Spec) -> Request {
    by(spec).totals(sizes(spec))
}

/// The size whose sum is written out: by default the last.
fn selected(spec: &Spec) -> u64 {
    spec.integer("at").unwrap_or_else(|| sizes(spec).max())
}

fn check(spec: &Spec) -> Result<(), SpecError> {
    if spec.is_set("n") && spec.is_set("d") {
        return Err(SpecError::new("d", "give n or d, not both"));
    }
    counts::check_request("at", &by(spec).totals(selected(spec).into()))
}

fn is_apart(spec: &Spec) -> bool {
    spec.text("layout") == "apart"
}

/// All five on one linear axis would show fix(id) alone, so there the axis starts as a log.
fn axes_choice(spec: &Spec) -> &str {
    let is_crowded = !is_apart(spec) && spec.text("count") == "all";
    if is_crowded && !spec.is_set("axes") {
        "log"
    } else {
        spec.text("axes")
    }
}

/// The indices in [`CLASSES`] of the classes that are plotted.
fn shown(spec: &Spec) -> Vec<usize> {
    let is_shown = |class: &Class| match spec.text("count") {
        "all" => true,
        "closed" => matches!(class.quantity, Quantity::Fix123 | Quantity::Fix1243),
        "involutions" => matches!(class.quantity, Quantity::Fix1423 | Quantity::Fix23),
        name => name == class.quantity.name(),
    };
    (0..CLASSES.len())
        .filter(|&index| is_shown(&CLASSES[index]))
        .collect()
}

fn chart(scene: &Scene) -> Chart {
    let Scene {
        spec, store, theme, ..
    } = scene;
    let (by, sizes) = (by(spec), sizes(spec));
    let with_axes = spec
        .with("axes", axes_choice(spec))
        .unwrap_or_else(|_| (*spec).clone());
    let panel = |up: &str| {
        let (x, y) = counts::axes(&with_axes, counts::size_label(by), up);
        let mut panel = Panel::new(x, y);
        panel.rules.extend(
            spec.integer("at")
                .map(|size| Rule::vertical(size as f64, "")),
        );
        panel
    };
    let counted = |quantity, color| {
        Series::new(
            counts::symbol(quantity, Some(by)),
            counts::totals(store, by, &sizes, quantity),
        )
        .mark(Mark::Dots)
        .color(color)
    };
    let mut panels = Vec::from_iter((!is_apart(spec)).then(|| panel("$fix(σ)$")));
    for index in shown(spec) {
        let class = &CLASSES[index];
        panels.extend(is_apart(spec).then(|| panel("count")));
        let Some(panel) = panels.last_mut() else {
            continue;
        };
        panel
            .series
            .push(counted(class.quantity, theme.series(index)));
        if let Some((formula, _)) = class.closed_form(by) {
            let values = sizes
                .iter()
                .map(|size| Datum::count(size, formula(size)))
                .filter(|datum| datum.y > 0.0);
            panel.series.push(
                Series::new("closed form", values)
                    .mark(Mark::Thin)
                    .color(theme.ink.alpha(0.6))
                    .guide(),
            );
        }
    }
    if is_apart(spec) && spec.text("count") == "all" {
        let sums = [(Quantity::T, theme.ink), (Quantity::TRot, theme.series(6))];
        panels.push(
            sums.into_iter()
                .fold(panel("count"), |panel, (quantity, color)| {
                    panel.series(counted(quantity, color))
                }),
        );
    }
    Chart::new(panels).on_click(|spec, datum| counts::select(spec, datum.key?))
}

fn draw(scene: &Scene) -> Figure {
    let (spec, by, size) = (scene.spec, by(scene.spec), selected(scene.spec));
    let counted = scene.store.counts(by.total(size));
    let sums = counted.map(|counts| {
        [Quantity::T, Quantity::TRot].map(|quantity| burnside::sum(by, size, counts, quantity))
    });

    let (mut pictures, mut hotspots) = (scene.drawing(), Vec::new());
    let sum = sums.as_ref().map_or("…", |sums| &sums[0]);
    let has_room = scene.area.height >= 300.0;
    let top = if spec.toggle("pictures") && has_room {
        burnside::draw_pictures(&mut pictures, &mut hotspots, scene, sum)
    } else {
        0.0
    };
    let mut figure = chart(scene).figure_in(scene, scene.area.trim(0.0, top, 0.0, 0.0));
    figure.drawing.shapes.extend(pictures.shapes);
    figure.hotspots = hotspots;

    if let Some(sums) = sums {
        figure.description += &format!(
            " Burnside's sum: {}.",
            notation::escape(&notation::plain(&sums[0]))
        );
        figure.side.push(Block::Heading("Burnside's sum".into()));
        figure.side.extend(sums.map(Block::Text));
    }
    figure
        .beside(closed_forms(scene))
        .beside(counts::about(spec, scene.store, by.total(size)))
}

/// The two closed forms, and whether each agrees with the counts that are plotted.
fn closed_forms(scene: &Scene) -> [Block; 2] {
    let (by, sizes) = (by(scene.spec), sizes(scene.spec));
    let check = |class: &Class| {
        let (formula, text) = class.closed_form(by)?;
        let pairs: Vec<_> = sizes
            .iter()
            .filter_map(|size| {
                Some((
                    scene.store.get(by.total(size), class.quantity)?,
                    formula(size),
                ))
            })
            .collect();
        let equal = pairs.iter().filter(|pair| pair.0 == pair.1).count();
        let symbol = counts::symbol(class.quantity, None);
        Some((
            equal == pairs.len(),
            format!(
                "{symbol} = {text}. It gives {equal} of the {} counts.",
                pairs.len()
            ),
        ))
    };
    [
        Block::Heading("Closed forms".into()),
        Block::Checklist(CLASSES.iter().filter_map(check).collect()),
    ]
}
