//! Which cell stands beside the map when the user is pointing at none.

use super::super::example::among;
use super::{across::Across, grid::Grid};
use crate::Spec;
use crate::plot::scale::Scale;
use tetra_core::count::Key;

/// A new example keeps this share of a zoomed window between itself and each edge, if it can.
const MARGIN: f64 = 0.2;
/// How far up a straightened map its example lies.
const UP: f64 = 0.6;

/// A cell that is wholly in sight. The one shown `before` stays while it is, so that panning is calm.
pub fn of(spec: &Spec, before: Option<Key>) -> Key {
    let grid = Grid::of(spec);
    let (x, y) = grid.window(spec);
    let stays = before.filter(|key| {
        let Key::Cell { n, d } = *key else {
            return false;
        };
        let row = |j| grid.n.wholly_in(grid.perimeters(x, j)).contains(n);
        grid.d.wholly_in(y).contains(d) && grid.d.index(d as f64).is_some_and(row)
    });
    let inner = |scale: Scale| {
        let margin = spec.zoom().map_or(0.0, |_| MARGIN * (scale.hi - scale.lo));
        scale.showing((scale.lo + margin, scale.hi - margin))
    };
    let (all_n, all_d) = (grid.n.ranges(), grid.d.ranges());
    stays.unwrap_or_else(|| {
        let found = within(&grid, inner(x), inner(y)).or_else(|| within(&grid, x, y));
        let (n, d) = (found.or_else(|| among(all_n, all_d))).unwrap_or((all_n.min(), all_d.min()));
        Key::Cell { n, d }
    })
}

fn within(grid: &Grid, x: Scale, y: Scale) -> Option<(u64, u64)> {
    let diameters = grid.d.wholly_in(y);
    if grid.across == Across::N {
        return among(&grid.n.wholly_in(x), &diameters);
    }
    let up = grid.occupied(x, y);
    let best = up.start + (UP * up.len() as f64) as usize;
    let rows = (best..up.end).chain((up.start..best).rev());
    let mut rows = rows
        .filter(|&j| diameters.contains(grid.d.value(j)))
        .take(20);
    rows.find_map(|j| {
        among(
            &grid.n.wholly_in(grid.perimeters(x, j)),
            &grid.d.value(j).into(),
        )
    })
}
