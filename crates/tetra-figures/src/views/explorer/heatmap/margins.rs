//! The parts of the plot that a zoom shows beyond the chosen ranges.

use super::{across::Across, grid::Grid, grid::inside, shading};
use crate::draw::{Drawing, Theme};
use crate::plot::{axes::Axes, scale::Scale};

/// The parts of a `window` that lie beyond the ranges and have possible cells, as `[n, n, d, d]`.
/// Only a typed zoom goes there.
pub fn of(grid: &Grid, (x, y): (Scale, Scale)) -> Vec<[f64; 4]> {
    let (n, d) = (grid.n.scale(), grid.d.scale());
    // The raster of a straightened map reaches from side to side, and shows such perimeters itself.
    let (x, n) = match grid.across {
        Across::N => (x, n),
        _ => [x.showing((0.0, 6.0 * y.hi + 1.0)); 2].into(),
    };
    let (left, right) = (x.lo.max(n.lo), x.hi.min(n.hi));
    let mut margins = vec![
        [x.lo, n.lo.min(x.hi), y.lo, y.hi],
        [n.hi.max(x.lo), x.hi, y.lo, y.hi],
        [left, right, y.lo, d.lo.min(y.hi)],
        [left, right, d.hi.max(y.lo), y.hi],
    ];
    // A gesture rounds the window, which may so pass an edge by a sliver.
    let slivers = [x, y].map(|scale| (1e-3 * (scale.hi - scale.lo)).max(0.5));
    margins.retain(|&[left, right, low, high]| {
        let is_wide = right - left > slivers[0] && high - low > slivers[1];
        is_wide && (left / 6.0).max(low).max(1.0) <= ((right - 3.0) / 3.0).min(high)
    });
    margins
}

/// Shows the possible cells in the [margins](of) as not asked for.
pub fn draw(drawing: &mut Drawing, grid: &Grid, axes: &Axes, theme: &Theme) {
    for [left, right, low, high] in of(grid, (axes.x, axes.y)) {
        // Each edge of the wedge, held between the margin's sides.
        let edge = |slope: f64, offset: f64| {
            let turns = [left, right].map(|n| ((n - offset) / slope).clamp(low, high));
            [low, turns[0], turns[1], high].map(|d| {
                let d = d.max(1.0);
                let at = grid.point(axes, (slope * d + offset).clamp(left, right), d);
                inside(axes.rect, at)
            })
        };
        let corners = edge(3.0, 2.5)
            .into_iter()
            .chain(edge(6.0, 0.5).into_iter().rev());
        drawing.polygon(Vec::from_iter(corners), shading::unasked_color(theme));
    }
}
