//! Where the map, its colour bar and the sections of a selected cell go.

use crate::draw::{Rect, Theme};
use crate::plot::axes::{self, LABEL_BELOW};
use crate::plot::scale::Scale;

const BAR: f64 = 13.0;
const GAP: f64 = 14.0;
/// The room for ticks that need not change as the map is zoomed, so that the map holds still.
const BAR_TICKS: f64 = 58.0;
const SECTION_TICKS: f64 = 58.0;

/// Where the two sections go. They share the map's axes.
#[derive(Clone, Copy, Debug)]
pub struct Sections {
    pub cell: (u64, u64),
    pub above: Rect,
    pub beside: Rect,
}

pub struct Layout {
    pub map: Rect,
    pub bar: Rect,
    pub left_margin: f64,
    pub sections: Option<Sections>,
}

impl Layout {
    /// The room left of the map, for the diameters `up`.
    pub fn left_margin(area: Rect, up: Scale, has_selection: bool, theme: &Theme) -> f64 {
        let widest = theme.small().width(&up.hi.floor().to_string()) + 32.0;
        widest
            .max(axes::left_margin(up, area.height, theme))
            .max(if has_selection { SECTION_TICKS } else { 0.0 })
    }

    /// On a narrow screen the colour bar lies under the map; otherwise it stands on the right.
    pub fn new(
        area: Rect,
        left_margin: f64,
        colors: Scale,
        cell: Option<(u64, u64)>,
        theme: &Theme,
    ) -> Self {
        let is_narrow = area.width < 560.0 && area.height > 0.6 * area.width;
        let bar_ticks =
            axes::ticks_width(colors.onto(0.7 * area.height, 0.0), theme).max(BAR_TICKS);
        let (right, below) = if is_narrow {
            (4.0, BAR + LABEL_BELOW + 4.0)
        } else {
            (GAP + BAR + bar_ticks + 14.0, 0.0)
        };
        let whole = area.trim(left_margin, 0.0, right, LABEL_BELOW + below);
        let (beside, above) = match cell {
            Some(_) => (
                (0.09 * whole.width).clamp(56.0, 190.0) + GAP,
                (0.1 * whole.height).clamp(44.0, 130.0) + 28.0,
            ),
            None => (0.0, 0.0),
        };
        let map = whole.trim(0.0, above, beside, 0.0);
        let bar = match is_narrow {
            true => Rect::new(
                whole.x,
                map.bottom() + LABEL_BELOW + 4.0,
                whole.width,
                BAR - 3.0,
            ),
            false => Rect::new(whole.right() + GAP, map.y, BAR, map.height.max(BAR)),
        };
        let sections = cell.map(|cell| Sections {
            cell,
            above: Rect::new(map.x, whole.y + 16.0, map.width, above - 28.0),
            beside: Rect::new(map.right() + GAP, map.y, beside - GAP, map.height),
        });
        Self {
            map,
            bar,
            left_margin,
            sections,
        }
    }
}
