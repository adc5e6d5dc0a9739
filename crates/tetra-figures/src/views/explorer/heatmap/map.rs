//! All that is settled about a map before anything is drawn. What it wants counted follows from
//! the same values, so the two agree on what is in sight and on whether numbers show.

use super::super::counts::{CELL, Cell};
use super::{COLOR, Colors, LOCK};
use super::{grid::Grid, layout::Layout, legend, shading::Shading, survey::Survey};
use crate::Scene;
use crate::draw::Point;
use crate::estimates::{Lookup, is_smooth};
use crate::plot::axes::Axes;
use crate::plot::legend::Legend;
use crate::plot::scale::Scale;
use std::ops::Range;

/// The most pixels of raster across and up: one for each cell of the atlas.
const MOST_PIXELS: [usize; 2] = [3072, 1024];
/// The same where most cells are estimates. These have no detail, and may fill the whole plot.
const MOST_ESTIMATED_PIXELS: [usize; 2] = [1536, 768];

pub struct Map<'a> {
    pub lookup: Lookup<'a>,
    pub grid: Grid,
    pub axes: Axes,
    /// The cells in sight.
    pub across: Range<usize>,
    pub up: Range<usize>,
    pub survey: Survey,
    pub shading: Shading,
    pub layout: Layout,
    /// The top left corner of the legend, and its width.
    pub legend: (Point, f64),
    /// The size of type for the cells' numbers, if they show.
    pub number_size: Option<f64>,
    pixel_ratio: f64,
}

/// The scales across and up that the key `zoom` leaves.
pub fn window(spec: &crate::Spec, grid: &Grid) -> (Scale, Scale) {
    let (x, y, zoom) = (grid.n.scale(), grid.d.scale(), spec.zoom());
    (
        zoom.map_or(x, |zoom| x.showing(zoom.x)),
        (zoom.and_then(|zoom| zoom.y)).map_or(y, |ends| y.showing(ends)),
    )
}

impl<'a> Map<'a> {
    pub fn new(scene: &Scene, lookup: Lookup<'a>) -> Self {
        let Scene { spec, theme, .. } = scene;
        let grid = Grid::of(spec);
        let (x, y) = window(spec, &grid);
        let (across, up) = (grid.n.in_sight(x), grid.d.in_sight(y));
        let survey = Survey::of(&grid, &lookup, &across, &up);
        let coloured = match spec.get(LOCK) && spec.zoom().is_some() {
            true => Survey::of(&grid, &lookup, &grid.n.all(), &grid.d.all()),
            false => survey,
        };
        let shading = Shading::new(&coloured, spec.get(COLOR) == Colors::Log, theme);

        let cell = spec.get(CELL).map(|Cell(n, d)| (n, d));
        let area = scene.area.trim(6.0, 8.0, 10.0, 4.0);
        let left_margin = Layout::left_margin(area, grid.d.scale(), cell.is_some(), theme);
        let width = area.width - left_margin;
        let legend = Legend::new(legend::entries(scene, &grid, (x, y), &survey), width, theme);
        let below = area.trim(0.0, legend.height + 7.0, 0.0, 0.0);
        let layout = Layout::new(below, left_margin, shading.scale, cell, theme);
        let axes = Axes::new(x, y, layout.map);
        Self {
            number_size: survey.number_size(grid.cell(&axes, across.start, up.start)),
            legend: (Point::new(area.x + left_margin - 4.0, area.y), width),
            pixel_ratio: scene.pixel_ratio,
            lookup,
            grid,
            axes,
            across,
            up,
            survey,
            shading,
            layout,
        }
    }

    /// The cells that the raster's pixels stand for, across and up: all those in sight, or a
    /// sample if the screen has fewer pixels.
    pub fn samples(&self) -> [Vec<usize>; 2] {
        let (rect, is_smooth) = (self.axes.rect, is_smooth(self.grid.quantity));
        let most = match 2 * self.survey.tally.estimated > self.survey.possible {
            true => MOST_ESTIMATED_PIXELS,
            false => MOST_PIXELS,
        };
        let pixels = |length: f64, most| ((length * self.pixel_ratio) as usize + 2).min(most);
        [
            (self.grid.n).samples(&self.across, pixels(rect.width, most[0]), is_smooth),
            (self.grid.d).samples(&self.up, pixels(rect.height, most[1]), is_smooth),
        ]
    }
}
