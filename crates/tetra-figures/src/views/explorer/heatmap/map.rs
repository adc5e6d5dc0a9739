//! All that is settled about a map before anything is drawn. What it wants counted follows from
//! the same values, so the two agree on what is in sight and on whether numbers show.

use super::super::counts::{CELL, Cell};
use super::super::differences::HIGHEST;
use super::field::{Field, Span};
use super::{LOCK, across::Across, blend::Blend, grid::Grid, layout::Layout, legend};
use super::{shading::Shading, spread::Spread, survey::Survey};
use crate::Scene;
use crate::draw::{Color, Point, Rect, TextStyle};
use crate::estimates::{Difference, Lookup, is_smooth};
use crate::plot::{axes::Axes, legend::Legend, scale::Scale};
use std::ops::Range;

/// The most pixels of raster across and up: one for each cell of the atlas.
const MOST_PIXELS: [usize; 2] = [3072, 1024];
/// The same where most cells are estimates. These have no detail, and may fill the whole plot.
const MOST_ESTIMATED_PIXELS: [usize; 2] = [1536, 768];
/// Cells are told apart if each has this much of the figure's width and height, of which the plot
/// takes about three quarters. A pattern with a period of two cells then has four pixels.
const LEAST_CELL: f64 = 2.6;

pub struct Map<'a> {
    pub lookup: Lookup<'a>,
    pub grid: Grid,
    pub field: Field,
    pub axes: Axes,
    /// The least block that holds the cells in sight.
    pub across: Range<usize>,
    pub up: Range<usize>,
    /// Those of them that are exact, unless the map [is the paper's](Self::is_papers).
    pub spans: Vec<Span>,
    pub survey: Survey,
    pub blend: Blend,
    pub shading: Shading,
    pub layout: Layout,
    /// The top left corner of the legend, and its width.
    pub legend: (Point, f64),
    /// The size of type for the cells' numbers, if they show.
    pub number_size: Option<f64>,
    pub pixel_ratio: f64,
}

/// What a window of the map holds.
struct Contents {
    field: Field,
    spans: Vec<Span>,
    /// None for plain counts, whose survey has their very least and greatest.
    spread: Option<Spread>,
    survey: Survey,
}

impl Contents {
    fn of(mut field: Field, grid: &Grid, lookup: &Lookup, window: (Scale, Scale)) -> Self {
        let spans = match is_papers(&field, grid) {
            true => Vec::new(),
            false => field.spans(grid, lookup.store, window),
        };
        let spread = || Spread::of(&field, grid, lookup.store, window, &spans);
        let spread = (!field.is_plain()).then(spread);
        field.estimates = spread.map_or(field.estimates, |spread| spread.estimates);
        Self {
            survey: Survey::of(grid, &field, lookup, window, &spans),
            field,
            spans,
            spread,
        }
    }
}

fn is_papers(field: &Field, grid: &Grid) -> bool {
    field.is_plain() && grid.across == Across::N
}

impl<'a> Map<'a> {
    pub fn new(scene: &Scene, lookup: Lookup<'a>) -> Self {
        let Scene { spec, theme, .. } = scene;
        let (grid, field) = (Grid::of(spec), Field::of(spec, lookup.mode));
        let window @ (x, y) = grid.window(spec);
        let (across, up) = (grid.hull(x, y), grid.d.in_sight(y));
        let seen = Contents::of(field, &grid, &lookup, window);
        let is_locked = spec.get(LOCK) && spec.zoom().is_some();
        let whole = is_locked.then(|| Contents::of(field, &grid, &lookup, grid.home()));
        let (field, survey) = (seen.field, seen.survey);

        let cell = spec.get(CELL).map(|Cell(n, d)| (n, d));
        let area = scene.area.trim(6.0, 8.0, 10.0, 4.0);
        let smallest = grid.cell(&Axes::new(x, y, area), 0, up.end.max(1) - 1);
        let is_apart =
            is_papers(&field, &grid) || smallest.width.min(smallest.height) >= LEAST_CELL;
        let growth = |order| Difference::along_n(order).growth(field.quantity);
        let blend = match field.order() {
            _ if is_apart => Blend::Cells,
            // Until the fringes take over, there is a smooth part, whose sign is worth seeing.
            0 => Blend::Mean,
            _ if growth(field.order()) > growth(HIGHEST) => Blend::Mean,
            _ => Blend::Size,
        };
        let coloured = whole.as_ref().unwrap_or(&seen);
        let shading = Shading::new(scene, &field, blend, &coloured.survey, coloured.spread);

        let left_margin = Layout::left_margin(area, grid.d.scale(), cell.is_some(), theme);
        let entries = legend::entries(scene, &grid, window, &survey, &shading);
        let legend = Legend::new(entries, area.width - left_margin, theme);
        let below = area.trim(0.0, legend.height + 7.0, 0.0, 0.0);
        let layout = Layout::new(below, left_margin, shading.scale, cell, theme);
        let longest = match seen.spread.filter(|_| field.order() > 0) {
            Some(spread) => format!("−{}", spread.greatest),
            None => survey.greatest.map_or(0, |greatest| greatest.0).to_string(),
        };
        let mut map = Self {
            legend: (
                Point::new(area.x + left_margin - 4.0, area.y),
                area.width - left_margin,
            ),
            axes: Axes::new(x, y, layout.map),
            pixel_ratio: scene.pixel_ratio,
            number_size: None,
            spans: seen.spans,
            lookup,
            grid,
            field,
            across,
            up,
            survey,
            blend,
            shading,
            layout,
        };
        let (cell, ems) = (
            map.cell_size(),
            TextStyle::new(1.0, Color::BLACK).width(&longest),
        );
        let size = ((cell.width - 6.0) / ems).min(cell.height * 0.7).min(14.0);
        map.number_size = Some(size).filter(|&size| size >= 8.0);
        map
    }

    /// Whether it has the plain counts with n across, so that a pixel may stand for one cell.
    pub fn is_papers(&self) -> bool {
        is_papers(&self.field, &self.grid)
    }

    /// Whether it is to be coarser than the screen, as it is while it moves on a slow machine.
    pub fn is_hurried(&self) -> bool {
        self.pixel_ratio < 0.7
    }

    /// A cell of the top diameter in sight. None is smaller.
    pub fn cell_size(&self) -> Rect {
        (self.grid).cell(&self.axes, self.across.start, self.up.end.max(1) - 1)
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
