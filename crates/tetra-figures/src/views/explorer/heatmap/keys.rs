//! The map's keys, which of them go together, and what follows when one is edited.

use super::super::counts::{self, COUNT};
use super::super::differences::DIFFERENCE;
use super::{across::Across, grid::Grid, palette::Palette};
use crate::estimates::is_smooth;
use crate::keys::ZOOM;
use crate::spec::{Typed, choices, settings};
use crate::{Param, Place, Spec, SpecError, Zoom, numbers};

choices! {
    pub enum Colors {
        Log: "log", "Log";
        Linear: "linear", "Linear";
    }
}

settings! {
    pub ACROSS: Across = Param::choice("across", "Across", Across::OPTIONS);
    pub SCALED: bool = Param::toggle("scaled", "Scaled", false);
    pub COLOR: Colors = Param::choice("color", "Colour", Colors::OPTIONS)
        .only_when(DIFFERENCE.name(), &["0"]).at(Place::More);
    pub PALETTE: Palette = Param::choice("palette", "Palette", Palette::OPTIONS).at(Place::More);
    pub LOCK: bool = Param::toggle("lock", "Lock colours while zooming", false).at(Place::More);
    pub CONTOURS: bool = Param::toggle("contours", "Contour lines", false)
        .only_when(DIFFERENCE.name(), &["0", "1"]).at(Place::More);
    pub BOUNDS: bool = Param::toggle("bounds", "Bounds", false).at(Place::More);
    pub RIDGE: bool = Param::toggle("ridge", "Ridge of peaks", false).at(Place::More);
    pub STABLE: bool = Param::toggle("stable", "Stable region", false).at(Place::More);
}

/// The colour scale. It is logarithmic by default only for counts that are not scaled.
pub fn colors(spec: &Spec) -> Colors {
    match !spec.has(COLOR) && (spec.get(SCALED) || spec.get(DIFFERENCE) > 0) {
        true => Colors::Linear,
        false => spec.get(COLOR),
    }
}

pub fn check(spec: &Spec) -> Result<(), SpecError> {
    let (order, count) = (spec.get(DIFFERENCE), spec.get(COUNT));
    let (key, other, why) = if order > 0 && colors(spec) == Colors::Log {
        (
            COLOR.name(),
            format!("difference={order}"),
            "a log scale has no place for negative values",
        )
    } else if spec.get(CONTOURS) && order > 1 {
        (
            CONTOURS.name(),
            format!("difference={order}"),
            "fringes are too fine for level lines",
        )
    } else if spec.get(CONTOURS) && !is_smooth(count) {
        (
            CONTOURS.name(),
            format!("count={}", count.name()),
            "that count jumps from cell to cell",
        )
    } else {
        return counts::check_cell(spec);
    };
    Err(SpecError::new(
        key,
        format!("it cannot go with {other}, since {why}"),
    ))
}

/// What else changes when a control sets `key` to `value`. A new layout keeps the same cells in
/// sight, and a new order or count drops the keys that cannot go with it.
pub fn follows(spec: &Spec, key: &str, value: &str) -> Vec<(&'static str, String)> {
    if key == ACROSS.name() {
        let zoom = converted(spec, Across::read(value).unwrap_or(Across::N));
        return vec![(
            ZOOM.name(),
            zoom.map(|zoom| zoom.write()).unwrap_or_default(),
        )];
    }
    let is_refused = |other: &str| {
        let rest = [COLOR.name(), CONTOURS.name()]
            .map(|it| (it, if it == other { spec.text(it) } else { "" }));
        spec.is_set(other) && spec.with_all(&[rest[0], rest[1], (key, value)]).is_err()
    };
    let gives_way = [DIFFERENCE.name(), COUNT.name()].contains(&key);
    let others = [COLOR.name(), CONTOURS.name()]
        .into_iter()
        .filter(|other| gives_way && is_refused(other));
    others.map(|other| (other, String::new())).collect()
}

/// The least window of another layout that holds the possible cells which `spec` has in sight.
fn converted(spec: &Spec, across: Across) -> Option<Zoom> {
    let (zoom, grid) = (spec.zoom()?, Grid::of(spec));
    if across == grid.across {
        return Some(zoom);
    }
    let (x, y) = grid.window(spec);
    let (lo, hi) = grid.extent(grid.d.in_sight(y), |j| grid.seen(x, j), across)?;
    // Cells of the least diameters may reach beyond the whole of the new map.
    let home = Grid { across, ..grid }.home().0;
    let slack = 2e-4 * (hi - lo);
    let ends = [(lo - slack).max(home.lo), (hi + slack).min(home.hi)];
    let x = ends.map(|end| numbers::rounded(end, slack)).into();
    Some(Zoom { x, ..zoom }).filter(|_| ends[0] < ends[1])
}
