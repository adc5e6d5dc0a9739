//! Plots of curves. A view describes a [`Chart`], and gets its drawing, readouts, zoom and exports.
//!
//! Each point carries its [`Value`](crate::estimates::Value), so a chart marks and words estimates
//! by itself. The public module `chart` has the same types around a simpler point.

pub mod axes;
pub mod estimated;
mod fit;
mod labels;
mod layout;
pub mod legend;
pub mod marks;
pub mod model;
mod plotted;
mod reading;
pub mod scale;
pub mod series;
mod symbols;
pub mod viewport;

pub use layout::narrow_height;
pub(crate) use layout::reduced;
pub use model::{Axis, Marker, Rule};
pub(crate) use plotted::{Click, Plotted, csv, key_title};
pub(crate) use series::DataPoint;
pub use series::Mark;

pub(crate) type Series = series::Series<DataPoint>;
pub(crate) type Panel = model::Panel<DataPoint>;
pub(crate) type Chart = model::Chart<DataPoint>;
