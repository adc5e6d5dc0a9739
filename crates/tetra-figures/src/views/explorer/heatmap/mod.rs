//! `view=heatmap`: every cell, with perimeter across and diameter up.

mod grid;
mod hatch;
mod lattice;
mod layout;
mod legend;
mod map;
mod margins;
mod overlays;
mod pixels;
mod pointer;
mod ridge;
mod sections;
mod shading;
mod survey;
mod wants;

use super::counts::{self, CELL, CELL_DIAMETERS, COUNT, Cell, N};
use super::{about::about, csv, example, members::overlap, region};
use crate::draw::{Drawing, Stroke};
use crate::estimates::Value;
use crate::plot::{axes::Axes, legend::Legend, scale::Scale, viewport::Viewport};
use crate::spec::{choices, params, settings};
use crate::views::{About, Behaviour, Question, registry::open};
use crate::{Figure, Param, Place, Scene, Spec, SpecError, Store, Want, keys, numbers};
use grid::Grid;
use map::Map;
use pixels::Pixels;
use tetra_core::analysis::By;
use tetra_core::count::{Key, Quantity};

choices! {
    enum Colors {
        Log: "log", "Log";
        Linear: "linear", "Linear";
    }
}

settings! {
    COLOR: Colors = Param::choice("color", "Colour", Colors::OPTIONS);
    LOCK: bool = Param::toggle("lock", "Lock colours while zooming", false).at(Place::More);
    BOUNDS: bool = Param::toggle("bounds", "Bounds", false);
    RIDGE: bool = Param::toggle("ridge", "Ridge of peaks", false);
    STABLE: bool = Param::toggle("stable", "Stable region", false);
}

const ABOUT: About = About {
    name: "heatmap",
    title: "Heat map",
    summary: "Each cell shows $^dt_n$, the number of tetrahedra with whole-number edges that add up \
              to $n$ and whose longest is $d$. Zoom in to read the counts; select a cell for \
              its row, its column and its tetrahedra.",
    keys: params![
        N,
        CELL_DIAMETERS,
        COUNT,
        COLOR,
        LOCK,
        BOUNDS,
        RIDGE,
        STABLE,
        CELL
    ],
    presets: &[
        ("The paper's figure", "n=1..2000"),
        ("Small enough to read", "n=6..36"),
        (
            "Ridge and stable region",
            "n=1..600&bounds=1&ridge=1&stable=1",
        ),
        ("Out to 100\u{202f}000", "n=1..100000&approx=1"),
    ],
    resets: &[
        (N.name(), &[CELL.name()]),
        (CELL_DIAMETERS.name(), &[CELL.name()]),
    ],
};

pub struct HeatMap;

impl Behaviour for HeatMap {
    fn about(&self) -> About {
        ABOUT
    }

    fn draw(&self, scene: &Scene) -> Figure {
        let Scene { spec, theme, .. } = scene;
        let map = Map::new(scene, spec.lookup(scene.store));
        let (grid, axes, layout) = (&map.grid, &map.axes, &map.layout);
        let (pixels, mut survey) = (Pixels::of(&map), map.survey);
        // A sample that has been counted is exact, whatever lies between its cells.
        if pixels.iter().all(|pixels| pixels.is_estimated.is_empty()) {
            survey.possible -= std::mem::take(&mut survey.tally.estimated);
        }

        let mut drawing = scene.drawing();
        let entries = legend::entries(scene, grid, (axes.x, axes.y), &survey);
        Legend::new(entries, map.legend.1, theme).draw(&mut drawing, map.legend.0, theme);
        margins::draw(&mut drawing, grid, axes, theme);
        drawing.clipped(axes.rect, |drawing| {
            if let Some(pixels) = pixels {
                let (rect, mut strokes) = (grid.rect(axes, &map.across, &map.up), scene.drawing());
                hatch::draw(&mut strokes, &pixels, rect, axes.rect);
                drawing.raster(rect, pixels.raster);
                drawing.shapes.extend(strokes.shapes);
            }
            overlays::draw(drawing, scene, &map);
        });
        if let Some(size) = map.number_size {
            draw_numbers(&mut drawing, spec, &map, size);
        }
        draw_frame(&mut drawing, scene, &map);
        let sections = (layout.sections).map(|sections| sections.draw(&mut drawing, scene, &map));

        let cell = spec.get(CELL);
        let side = cell.map(|cell| about(spec, &map.lookup, cell.into(), &[grid.quantity]));
        let selected =
            cell.and_then(|Cell(n, d)| grid.n.index(n as f64).zip(grid.d.index(d as f64)));
        let mut figure = Figure::new(drawing).described(description(&map));
        // The sections lie among the cells in sight, unless the selected cell is out of it.
        let mut tally = survey.tally;
        if tally.estimated == 0 {
            tally.estimated = sections.map_or(0, |sections| sections.estimated);
        }
        let marking = sections.map_or("hatched", |_| "hatched or dashed");
        figure.declare(tally, marking);
        let viewport = Viewport {
            panel: 0,
            home: Axes::new(grid.n.scale(), grid.d.scale(), axes.rect),
            both: true,
        };
        figure
            .beside(side.unwrap_or_default())
            .interactive(pointer::Pointer {
                start: selected.or(survey.greatest.map(|(_, i, j)| (i, j))),
                axes: map.axes,
                mode: map.lookup.mode,
                grid: map.grid,
                viewport,
            })
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let (spec, lookup) = (question.spec, &question.lookup);
        match question.estimated_frame() {
            Some(frame) => wants::in_sight(&spec.scene(lookup.store, frame), lookup),
            None => super::wants::whole(question, region::request(spec), &[spec.get(COUNT)]),
        }
    }

    fn estimable(&self, spec: &Spec) -> Vec<Quantity> {
        vec![spec.get(COUNT)]
    }

    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        counts::check_cell(spec)
    }

    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        region::implied(spec, key)
    }

    fn csv(&self, spec: &Spec, store: &Store) -> Option<String> {
        Some(data(spec, store))
    }

    fn selected(&self, spec: &Spec) -> Option<Key> {
        spec.get(CELL).map(Key::from)
    }

    fn example(&self, spec: &Spec, before: Option<Key>) -> Option<Key> {
        Some(example::on_map(spec, before))
    }

    /// A selected cell's row and column take some of the map's room. With the example's drawn in
    /// their place, the map holds still when the user selects one.
    fn marking(&self, spec: &Spec, example: Key) -> Option<Spec> {
        counts::select(spec, example).filter(|_| !spec.has(CELL))
    }
}

/// The map around a cell, with that cell selected.
pub fn around(n: u64, d: u64) -> Option<Spec> {
    let near = |at: u64, reach| format!("{}..{}", at.saturating_sub(reach).max(1), at + reach);
    let sizes = [
        (N.name(), &*near(n, 30)),
        (CELL_DIAMETERS.name(), &near(d, 10)),
    ];
    open(&HeatMap, &sizes)?.set(CELL, Cell(n, d)).ok()
}

/// Every cell; but of a map with too many estimates to list, those in sight.
fn data(spec: &Spec, store: &Store) -> String {
    let grid = Grid::of(spec);
    let (shown, (x, y)) = ([grid.quantity], map::window(spec, &grid));
    let is_cut = spec.zoom().is_some()
        && spec.lookup(store).mode.estimates
        && !csv::fits(store, grid.n.ranges(), grid.d.ranges(), &shown);
    let request = match is_cut {
        true => grid.request(&grid.n.in_sight(x), &grid.d.in_sight(y)),
        false => region::request(spec),
    };
    csv::of(spec, store, request, &shown)
}

/// The map's outline, its axes and its colour bar.
fn draw_frame(drawing: &mut Drawing, scene: &Scene, map: &Map) {
    let (theme, axes) = (&scene.theme, &map.axes);
    let outline = Stroke::new(theme.ground.mix(theme.muted, 0.35), 1.0);
    drawing.outline(&axes.rect.corners(), outline);
    let x_label = scene.label(keys::X_LABEL.name(), counts::size_label(By::Perimeter));
    axes.draw_bottom(drawing, theme, Some(&x_label));
    let y_label = scene.label(keys::Y_LABEL.name(), counts::size_label(By::Diameter));
    axes.draw_left(drawing, theme, Some(&y_label), map.layout.left_margin);
    let symbol = counts::symbol(map.grid.quantity, None);
    (map.shading).draw_bar(drawing, map.layout.bar, &symbol, theme);
}

/// Writes each count in its cell, in type of `size`.
fn draw_numbers(drawing: &mut Drawing, spec: &Spec, map: &Map, size: f64) {
    let Map { grid, axes, .. } = map;
    for j in map.up.clone().filter(|&j| grid.d.is_chosen(j)) {
        let possible = overlap(grid.possible(j), &map.across);
        for i in possible.filter(|&i| grid.n.is_chosen(i)) {
            let value = map.lookup.value(grid.key(i, j), grid.quantity);
            if value == Value::Unknown {
                continue;
            }
            let (n, d, cell) = (grid.n.value(i), grid.d.value(j), grid.cell(axes, i, j));
            let (color, text) = (map.shading.color(value.height()), value.text());
            let mut style = overlays::number_style(spec, n, d, color, size);
            if value.is_estimate() {
                style.size *= ((cell.width - 4.0) / style.width(&text)).min(1.0);
            }
            // Half a number would be a wrong number.
            let corners = style.bounds(cell.centre(), &text).corners();
            if corners.iter().all(|&corner| axes.rect.contains(corner)) {
                drawing.text(cell.centre(), text, style);
            }
        }
    }
}

fn description(map: &Map) -> String {
    let (grid, axes, survey) = (&map.grid, &map.axes, &map.survey);
    let kind = if map.shading.scale.log {
        "log"
    } else {
        "linear"
    };
    let is_whole = survey.counted == survey.possible;
    let whole = |scale: Scale| format!("from {} to {}", scale.lo.max(1.0).ceil(), scale.hi.floor());
    let mut text = format!(
        "A heat map of {}, on a {} colour scale, for perimeters $n$ {} across and diameters $d$ {} up. \
         The possible cells form a wedge between $n = 3d + 3$ and $n = 6d$. \
         Of the {} in sight, {} are counted and {} {}are zero.",
        counts::symbol(grid.quantity, None),
        kind,
        whole(axes.x),
        whole(axes.y),
        survey.possible,
        survey.counted,
        survey.zeros,
        if is_whole { "" } else { "of those " },
    );
    if survey.unasked > 0 {
        text += &format!(" Another {} were not asked for.", survey.unasked);
    }
    if let Some((count, i, j)) = survey.greatest {
        let (n, d) = (grid.n.value(i), grid.d.value(j));
        text += &match survey.is_greatest_rough {
            true if count < 1000 => format!(" The greatest is about {count}, near"),
            true => format!(
                " The greatest is about {}, near",
                numbers::scientific(count as f64, 2)
            ),
            false if survey.tally.estimated > 0 => format!(" The greatest counted is {count}, at"),
            false => format!(" The greatest is {count}, at"),
        };
        text += &format!(" $n = {n}$, $d = {d}$.");
    }
    text
}
