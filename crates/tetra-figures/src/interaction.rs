//! How a figure answers the pointer and the keyboard.

use crate::draw::{Point, Rect};
use crate::{Spec, Store};
use tetra_core::count::Key;

/// Something that the user did to a figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    /// The wheel, a pinch, or `+` and `-`.
    Zoom {
        /// The point that stays put.
        at: Point,
        /// Above 1 to magnify.
        factor: f64,
    },
    /// One step of a drag, which pans or orbits.
    Drag {
        /// Where the pointer was at the last step.
        from: Point,
        /// Where it is now.
        to: Point,
    },
    /// A box to zoom into.
    Box(Rect),
    /// A click, a tap, or Enter on a readout.
    Click(Point),
    /// Back to the whole picture.
    Reset,
}

impl Gesture {
    pub(crate) fn scaled(self, by: f64) -> Self {
        match self {
            Self::Zoom { at, factor } => Self::Zoom {
                at: at * by,
                factor,
            },
            Self::Drag { from, to } => Self::Drag {
                from: from * by,
                to: to * by,
            },
            Self::Box(rect) => Self::Box(rect.scaled(by)),
            Self::Click(at) => Self::Click(at * by),
            Self::Reset => Self::Reset,
        }
    }
}

/// The exact values at one place in a figure.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Readout {
    /// What to outline. Its centre is where Enter clicks.
    pub mark: Rect,
    /// What is there, in markup.
    pub title: String,
    /// `(name, value)` pairs in markup. Counts are plain digits, and estimates begin with ≈.
    pub lines: Vec<(String, String)>,
    /// The cell, row or column, which can be recounted.
    pub key: Option<Key>,
    /// Whether a click here does something.
    pub clickable: bool,
    /// The figure's own note of the place, from which the next keyboard step starts.
    pub cursor: (i64, i64),
}

/// A rectangle that has a readout and may be a link. Arrow keys visit them in order.
#[derive(Clone, Debug)]
pub struct Hotspot {
    /// Where it is.
    pub rect: Rect,
    /// The readout's title.
    pub title: String,
    /// The readout's lines.
    pub lines: Vec<(String, String)>,
    /// Where a click leads.
    pub link: Option<Spec>,
}

impl Hotspot {
    /// A link with a title and no further lines.
    pub fn link(rect: Rect, title: impl Into<String>, spec: Spec) -> Self {
        Self {
            rect,
            title: title.into(),
            lines: Vec::new(),
            link: Some(spec),
        }
    }

    pub(crate) fn readout(&self, index: usize) -> Readout {
        Readout {
            mark: self.rect,
            title: self.title.clone(),
            lines: self.lines.clone(),
            key: None,
            clickable: self.link.is_some(),
            cursor: (index as i64, 0),
        }
    }
}

/// A view's answers, in the units of its drawing. Hotspots are asked first.
pub trait Interaction {
    /// The values at a point.
    fn readout(&self, _store: &Store, _at: Point) -> Option<Readout> {
        None
    }

    /// The values `by` steps (right, up) from a [`Readout::cursor`], or at a first place.
    fn step(&self, _store: &Store, _from: Option<(i64, i64)>, _by: (i64, i64)) -> Option<Readout> {
        None
    }

    /// What `spec` becomes. It may be a few gestures newer than the figure.
    fn gesture(&self, _spec: &Spec, _gesture: Gesture) -> Option<Spec> {
        None
    }
}

/// One entry of a [`Sheet`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SheetCell {
    /// Plain digits; empty for an impossible cell, and `…` for one not yet counted.
    pub text: String,
    /// Whether it is a stable entry.
    pub marked: bool,
    /// The cell or row that it counts.
    pub key: Option<Key>,
}

/// A table of any size, read an entry at a time, which the page shows as text that can be copied.
pub trait Sheet {
    /// The numbers of rows and columns, without the headings.
    fn size(&self) -> (usize, usize);
    /// The heading of the headings, in markup.
    fn corner(&self) -> String;
    /// A row's heading, as plain text.
    fn row_head(&self, row: usize) -> String;
    /// A column's heading, as plain text.
    fn column_head(&self, column: usize) -> String;
    /// An entry.
    fn cell(&self, store: &Store, row: usize, column: usize) -> SheetCell;
    /// The most characters that an entry can have.
    fn widest(&self) -> usize;
    /// Its data as CSV, if it has its own.
    fn csv(&self) -> Option<String> {
        None
    }
}
