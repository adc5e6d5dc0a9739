//! The zoom window: `x0,x1` or `x0,x1,y0,y1`, after `panel:` for any panel but the first.

use super::param::{quote, real};
use std::{fmt, str::FromStr};

/// The part of a plot that is in sight, in the units of its axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Zoom {
    /// Which panel, from 0. A link counts from 1.
    pub panel: usize,
    /// The left and right ends.
    pub x: (f64, f64),
    /// The lower and upper ends; without them the axis fits what is in sight.
    pub y: Option<(f64, f64)>,
}

impl Zoom {
    /// Whether an axis from `lo` to `hi` is wide enough for floating point to divide up.
    pub(crate) fn is_drawable((lo, hi): (f64, f64)) -> bool {
        let size = lo.abs().max(hi.abs());
        size < 1e40 && hi - lo > (size * 1e-12).max(1e-40)
    }
}

impl FromStr for Zoom {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let form = "x0,x1 or x0,x1,y0,y1 with x0 < x1 and y0 < y1";
        let bad = || format!("{} is not {form}", quote(text));
        let (panel, ends) = text.split_once(':').unwrap_or(("1", text));
        let panel = panel.parse::<usize>().ok();
        let panel = panel.and_then(|p| p.checked_sub(1)).ok_or_else(bad)?;
        let ends: Option<Vec<f64>> = ends.split(',').map(real).collect();
        let (x, y) = match ends.as_deref() {
            Some(&[x0, x1]) => ((x0, x1), None),
            Some(&[x0, x1, y0, y1]) => ((x0, x1), Some((y0, y1))),
            _ => return Err(bad()),
        };
        let drawable = Self::is_drawable(x) && y.is_none_or(Self::is_drawable);
        drawable.then_some(Self { panel, x, y }).ok_or_else(bad)
    }
}

impl fmt::Display for Zoom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.panel > 0 {
            write!(f, "{}:", self.panel + 1)?;
        }
        write!(f, "{},{}", self.x.0, self.x.1)?;
        self.y.map_or(Ok(()), |(lo, hi)| write!(f, ",{lo},{hi}"))
    }
}
