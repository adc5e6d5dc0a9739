//! `view=heatmap`: every cell, with perimeter across and diameter up.

mod across;
mod blend;
mod contours;
mod example;
mod field;
mod grid;
mod hatch;
mod keys;
mod lattice;
mod layout;
mod legend;
mod map;
mod margins;
mod numbers;
mod overlays;
mod palette;
mod pixels;
mod pointer;
mod ridge;
mod sections;
mod shading;
mod spread;
mod stand_in;
mod survey;
mod wants;
mod words;

use super::counts::{self, CELL, CELL_DIAMETERS, COUNT, Cell, N};
use super::differences::{self, DIFFERENCE, HIGHEST};
use super::{about::about, csv, region};
use crate::draw::{Drawing, Stroke};
use crate::estimates::Difference;
use crate::keys::{X_LABEL, Y_LABEL};
use crate::plot::{axes::Axes, legend::Legend, viewport::Viewport};
use crate::spec::params;
use crate::views::{About, Behaviour, Question, registry::open};
use crate::{Block, Figure, Scene, Spec, SpecError, Store, Want};
use grid::Grid;
use keys::{ACROSS, BOUNDS, COLOR, CONTOURS, LOCK, PALETTE, RIDGE, SCALED, STABLE};
use map::Map;
use pixels::Pixels;
use tetra_core::analysis::By;
use tetra_core::count::{Key, Quantity, Request};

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
        ACROSS,
        DIFFERENCE.param().animated(),
        SCALED,
        COLOR,
        PALETTE,
        LOCK,
        CONTOURS,
        BOUNDS,
        RIDGE,
        STABLE,
        CELL
    ],
    presets: &[
        ("The paper's figure", "n=1..2000"),
        (
            "Fringes",
            "n=1..6000&across=ratio&difference=5&scaled=1&palette=magma&zoom=3,5.3,0.5,590.5&approx=1",
        ),
        (
            "The limit shape",
            "n=1..3000&d=1..500&across=ratio&scaled=1&contours=1",
        ),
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
        let paint = if map.is_papers() {
            Pixels::of
        } else {
            blend::paint
        };
        let (pixels, mut survey) = (paint(&map), map.survey);
        // A sample that has been counted is exact, whatever lies between its cells.
        let is_exact = pixels.iter().all(|pixels| pixels.is_estimated.is_empty());
        if is_exact && map.is_papers() {
            survey.possible -= std::mem::take(&mut survey.tally.estimated);
        }

        let mut drawing = scene.drawing();
        let entries = legend::entries(scene, grid, (axes.x, axes.y), &survey, &map.shading);
        Legend::new(entries, map.legend.1, theme).draw(&mut drawing, map.legend.0, theme);
        margins::draw(&mut drawing, grid, axes, theme);
        drawing.clipped(axes.rect, |drawing| {
            if let Some(pixels) = pixels {
                let mut strokes = scene.drawing();
                hatch::draw(&mut strokes, &pixels, axes.rect);
                drawing.raster(pixels.rect, pixels.raster);
                drawing.shapes.extend(strokes.shapes);
            }
            overlays::draw(drawing, scene, &map);
            if spec.get(CONTOURS) {
                contours::draw(drawing, &map, theme);
            }
        });
        if let Some(size) = map.number_size {
            numbers::draw(&mut drawing, spec, &map, size);
        }
        draw_frame(&mut drawing, scene, &map);
        let sections = (layout.sections).map(|sections| sections.draw(&mut drawing, scene, &map));

        let cell = spec.get(CELL);
        let side = cell.map(|cell| side(spec, &map, cell));
        let selected =
            cell.and_then(|Cell(n, d)| grid.n.index(n as f64).zip(grid.d.index(d as f64)));
        let mut figure = Figure::new(drawing).described(words::description(&map));
        // The sections lie among the cells in sight, unless the selected cell is out of it.
        let mut tally = survey.tally;
        if tally.estimated == 0 {
            tally.estimated = sections.map_or(0, |sections| sections.estimated);
        }
        let marking = sections.map_or("hatched", |_| "hatched or dashed");
        figure.declare(tally, marking);
        let (x, y) = grid.home();
        let middle = grid.perimeters(axes.x, map.up.start.midpoint(map.up.end));
        let viewport = Viewport {
            panel: 0,
            home: Axes::new(x, y, axes.rect),
            both: true,
            unit: (!x.whole).then(|| (axes.x.hi - axes.x.lo) / (middle.hi - middle.lo)),
        };
        figure
            .beside(side.unwrap_or_default())
            .interactive(pointer::Pointer {
                start: selected.or(survey.greatest.map(|(_, i, j)| (i, j))),
                axes: map.axes,
                field: map.field,
                grid: map.grid,
                viewport,
            })
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let (spec, lookup) = (question.spec, &question.lookup);
        match question.estimated_frame() {
            Some(frame) => wants::in_sight(&spec.scene(lookup.store, frame), lookup),
            None => {
                let n =
                    differences::reaching_back(&region::perimeters(spec), difference(spec).order);
                let all = Request::Cells {
                    n,
                    d: region::diameters(spec),
                };
                super::wants::whole(question, all, &[spec.get(COUNT)])
            }
        }
    }

    fn estimable(&self, spec: &Spec) -> Vec<Quantity> {
        vec![spec.get(COUNT)]
    }

    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        keys::check(spec)
    }

    fn follows(&self, spec: &Spec, key: &str, value: &str) -> Vec<(&'static str, String)> {
        keys::follows(spec, key, value)
    }

    fn difference(&self, spec: &Spec) -> Difference {
        difference(spec)
    }

    fn sweep(&self, _: &Spec, _: &str) -> Vec<String> {
        (0..=HIGHEST).map(|order| order.to_string()).collect()
    }

    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        let colors = (key == COLOR.name()).then(|| keys::colors(spec).name().into());
        colors.or_else(|| region::implied(spec, key))
    }

    fn csv(&self, spec: &Spec, store: &Store) -> Option<String> {
        Some(data(spec, store))
    }

    fn selected(&self, spec: &Spec) -> Option<Key> {
        spec.get(CELL).map(Key::from)
    }

    fn example(&self, spec: &Spec, before: Option<Key>) -> Option<Key> {
        Some(example::of(spec, before))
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

fn difference(spec: &Spec) -> Difference {
    Difference::along_n(spec.get(DIFFERENCE) as usize)
}

/// The panel on the selected cell. Under its counts stands what the map plots, if that is more.
fn side(spec: &Spec, map: &Map, cell: Cell) -> Vec<Block> {
    let Map { lookup, field, .. } = map;
    let mut blocks = about(spec, lookup, cell.into(), &[field.quantity]);
    let lines = field.lines(lookup.store, cell.0, cell.1);
    let is_new = |line: &(String, String)| field.order() > 0 || line.0 == field.scaled_symbol();
    if let (false, Some(Block::Facts(facts))) = (field.is_plain(), blocks.get_mut(1)) {
        facts.splice(..0, lines.into_iter().filter(is_new));
    }
    blocks
}

/// Every cell; but of a map with too many estimates to list, those in sight.
fn data(spec: &Spec, store: &Store) -> String {
    let grid = Grid::of(spec);
    let (shown, (x, y)) = ([grid.quantity], grid.window(spec));
    let is_cut = spec.zoom().is_some()
        && spec.lookup(store).mode.estimates
        && !csv::fits(store, grid.n.ranges(), grid.d.ranges(), &shown);
    let request = match is_cut {
        true => grid.request(&grid.hull(x, y), &grid.d.in_sight(y)),
        false => region::request(spec),
    };
    let counts = csv::of(spec, store, request, &shown);
    differences::with_column(counts, &spec.lookup(store), grid.quantity, difference(spec))
}

/// The map's outline, its axes and its colour bar.
fn draw_frame(drawing: &mut Drawing, scene: &Scene, map: &Map) {
    let (theme, axes) = (&scene.theme, &map.axes);
    let outline = Stroke::new(theme.ground.mix(theme.muted, 0.35), 1.0);
    drawing.outline(&axes.rect.corners(), outline);
    let x_label = scene.label(X_LABEL.name(), map.grid.across.label());
    axes.draw_bottom(drawing, theme, Some(&x_label));
    let y_label = scene.label(Y_LABEL.name(), counts::size_label(By::Diameter));
    axes.draw_left(drawing, theme, Some(&y_label), map.layout.left_margin);
    let symbol = map.field.scaled_symbol();
    (map.shading).draw_bar(drawing, map.layout.bar, &symbol, theme);
}
