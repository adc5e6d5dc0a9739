//! `view=heatmap`: every cell, with perimeter across and diameter up.

mod grid;
mod layout;
mod overlays;
mod pointer;
mod ridge;
mod sections;
mod shading;
mod survey;

use super::{counts, region};
use crate::chart::legend::{Legend, Sample};
use crate::chart::{axes::Axes, viewport::Viewport};
use crate::draw::{Color, Point, Stroke};
use crate::{Figure, Need, Param, Place, Scene, View, export::counts_csv};
use grid::Grid;
use layout::Layout;
use shading::Shading;
use survey::Survey;
use tetra_core::analysis::By;
use tetra_core::count::Key;

pub const VIEW: View = View {
    name: "heatmap",
    title: "Heat map",
    summary: "Each cell shows $^dt_n$, the number of tetrahedra with whole-number edges that add up \
              to $n$ and whose longest is $d$. Zoom in to read the counts; select a cell for \
              its row, its column and its tetrahedra.",
    keys: &[
        counts::perimeters("1..2000"),
        counts::diameters("").placeholder("all"),
        counts::COUNT,
        Param::choice("color", "Colour", &[("log", "Log"), ("linear", "Linear")]),
        Param::toggle("lock", "Lock colours while zooming", false).at(Place::More),
        Param::toggle("bounds", "Bounds", false),
        Param::toggle("ridge", "Ridge of peaks", false),
        Param::toggle("stable", "Stable region", false),
        counts::CELL,
    ],
    check: |spec| region::check(spec).and_then(|()| counts::check_cell(spec)),
    resets: |key| {
        if matches!(key, "n" | "d") {
            &["cell"]
        } else {
            &[]
        }
    },
    implied: region::implied,
    needs: |spec, _| vec![Need::new(region::request(spec), counts::quantity(spec))],
    draw,
    csv: Some(|spec, store| counts_csv(&region::request(spec), store)),
    ..View::BASE
};

fn draw(scene: &Scene) -> Figure {
    let Scene {
        spec, store, theme, ..
    } = scene;
    let grid = Grid::of(spec);
    let (home_x, home_y) = (grid.n.scale(), grid.d.scale());
    let zoom = spec.zoom();
    let x = zoom.map_or(home_x, |zoom| home_x.showing(zoom.x));
    let y = zoom
        .and_then(|zoom| zoom.y)
        .map_or(home_y, |ends| home_y.showing(ends));

    let in_sight = Survey::of(&grid, store, &grid.n.in_sight(x), &grid.d.in_sight(y));
    let is_locked = spec.toggle("lock") && zoom.is_some();
    let coloured = if is_locked {
        Survey::of(&grid, store, &grid.n.all(), &grid.d.all())
    } else {
        in_sight
    };
    let is_log = spec.text("color") == "log";
    let shading = Shading::new(&coloured, is_log, theme);

    let cell = counts::selected_cell(spec);
    let area = scene.area.trim(6.0, 8.0, 10.0, 4.0);
    let left_margin = Layout::left_margin(area, home_y, cell.is_some(), theme);
    let legend = Legend::new(legend(scene, &in_sight), area.width - left_margin, theme);
    let layout = Layout::new(
        area.trim(0.0, legend.height + 7.0, 0.0, 0.0),
        left_margin,
        shading.scale,
        cell,
        theme,
    );
    let axes = Axes::new(x, y, layout.map);

    let mut drawing = scene.drawing();
    legend.draw(
        &mut drawing,
        Point::new(area.x + left_margin - 4.0, area.y),
        theme,
    );
    drawing.clipped(axes.rect, |drawing| {
        shading.draw_cells(drawing, scene, &grid, &axes);
        overlays::draw(drawing, scene, &grid, &axes);
    });
    if let Some(size) = in_sight.number_size(grid.cell(&axes, 0, 0)) {
        shading.draw_numbers(&mut drawing, scene, &grid, &axes, size);
    }
    drawing.outline(
        &axes.rect.corners(),
        Stroke::new(theme.ground.mix(theme.muted, 0.35), 1.0),
    );
    axes.draw_bottom(
        &mut drawing,
        theme,
        Some(&scene.label("xlabel", counts::size_label(By::Perimeter))),
    );
    let y_label = scene.label("ylabel", counts::size_label(By::Diameter));
    axes.draw_left(&mut drawing, theme, Some(&y_label), layout.left_margin);
    let symbol = counts::symbol(grid.quantity, None);
    shading.draw_bar(
        &mut drawing,
        layout.bar,
        &format!("{symbol}{}", if is_log { ", log scale" } else { "" }),
        theme,
    );
    if let Some(sections) = layout.sections {
        sections.draw(&mut drawing, scene, &grid, &axes, layout.left_margin);
    }

    let side = match cell {
        Some((n, d)) => counts::about(spec, store, Key::Cell { n, d }),
        None => Vec::new(),
    };
    let selected = cell.and_then(|(n, d)| grid.n.index(n as f64).zip(grid.d.index(d as f64)));
    let start = selected.or(in_sight.greatest.map(|(_, i, j)| (i, j)));
    let viewport = Viewport {
        panel: 0,
        home: Axes::new(home_x, home_y, axes.rect),
        both: true,
    };
    Figure::new(drawing)
        .described(description(&grid, &axes, &in_sight, is_log))
        .beside(side)
        .interactive(pointer::Map {
            grid,
            axes,
            viewport,
            start,
        })
}

fn legend(scene: &Scene, in_sight: &Survey) -> Vec<(Sample, String)> {
    let theme = &scene.theme;
    let mut entries = vec![
        (Sample::Swatch(Color::CLEAR), "impossible".into()),
        (Sample::Swatch(shading::zero_color(theme)), "zero".into()),
    ];
    entries.extend(overlays::legend(scene));
    if in_sight.known < in_sight.possible {
        entries.push((
            Sample::Swatch(shading::pending_color(theme)),
            "not counted yet".into(),
        ));
    }
    entries
}

fn description(grid: &Grid, axes: &Axes, in_sight: &Survey, is_log: bool) -> String {
    let whole = |scale: crate::chart::scale::Scale| {
        format!("from {} to {}", scale.lo.max(1.0).ceil(), scale.hi.floor())
    };
    let mut text = format!(
        "A heat map of {}, on a {} colour scale, for perimeters $n$ {} across and diameters $d$ {} up. \
         The possible cells form a wedge between $n = 3d + 3$ and $n = 6d$. \
         Of the {} in sight, {} are counted and {} are zero.",
        counts::symbol(grid.quantity, None),
        if is_log { "log" } else { "linear" },
        whole(axes.x),
        whole(axes.y),
        in_sight.possible,
        in_sight.known,
        in_sight.zeros,
    );
    if let Some((count, i, j)) = in_sight.greatest {
        text += &format!(
            " The greatest is {count}, at $n = {}$, $d = {}$.",
            grid.n.value(i),
            grid.d.value(j)
        );
    }
    text
}
