//! Drawing a link, and looking at what was drawn.

use tetra_figures::draw::{Point, Raster, Rect, Shape};
use tetra_figures::keys::APPROX;
use tetra_figures::plan::{Counter, Goal, complete};
use tetra_figures::{Figure, Frame, Gesture, Readout, Spec, Store, Want, notation};

/// A figure with all its counts, which are counted here and never read from the atlas.
pub struct Shown {
    pub spec: Spec,
    pub store: Store,
    pub figure: Figure,
}

pub fn frame() -> Frame {
    Frame::new(1000.0, 620.0)
}

/// What the CSV of `spec` wants if it has no estimates.
pub fn whole(spec: &Spec) -> Vec<Want> {
    Goal::Data.wants(&spec.without(APPROX).unwrap(), &Store::default())
}

/// All of that, counted.
pub fn counted(spec: &Spec) -> Store {
    complete(&spec.without(APPROX).unwrap(), Goal::Data, &Counter).unwrap()
}

pub fn show(link: &str) -> Shown {
    Shown::new(link.parse().unwrap())
}

impl Shown {
    fn new(spec: Spec) -> Self {
        let store = counted(&spec);
        Self {
            figure: spec.draw(&store, frame()),
            spec,
            store,
        }
    }

    pub fn after(self, gesture: Gesture) -> Self {
        Self::new(
            self.figure
                .gesture(&self.spec, gesture)
                .unwrap_or(self.spec),
        )
    }

    /// The readout after giving the figure focus and pressing arrow keys.
    pub fn steps(&self, steps: &[(i64, i64)]) -> Readout {
        let first = self.figure.step(&self.store, None, (0, 0)).unwrap();
        steps.iter().fold(first, |at, &by| {
            self.figure.step(&self.store, Some(&at), by).unwrap()
        })
    }

    pub fn says(&self, text: &str) -> bool {
        texts(&self.figure)
            .iter()
            .any(|(drawn, _)| drawn.contains(text))
    }

    pub fn side(&self) -> String {
        format!("{:?}", self.figure.side)
    }

    pub fn csv(&self) -> String {
        self.figure.csv(&self.spec, &self.store)
    }
}

/// The values of a readout.
pub fn values(readout: &Readout) -> Vec<&str> {
    readout.lines.iter().map(|line| line.1.as_str()).collect()
}

/// Every text that is not inside a clip, as plain text, with its bounds.
pub fn texts(figure: &Figure) -> Vec<(String, Rect)> {
    let text = |shape: &Shape| match shape {
        Shape::Text(at, markup, style) if !markup.is_empty() => {
            Some((notation::plain(markup), style.bounds(*at, markup)))
        }
        _ => None,
    };
    figure.drawing.shapes.iter().filter_map(text).collect()
}

/// The heat map's plot, and the raster in it.
pub fn map(figure: &Figure) -> (Rect, Rect, &Raster) {
    let raster = figure.drawing.shapes.iter().find_map(|shape| match shape {
        Shape::Clipped(plot, inside) => match inside.first()? {
            Shape::Raster(rect, raster) => Some((*plot, *rect, raster)),
            _ => None,
        },
        _ => None,
    });
    raster.expect("a heat map has a raster")
}

/// The point some fractions of the way across and down `rect`.
pub fn within(rect: Rect, across: f64, down: f64) -> Point {
    Point::new(rect.x + across * rect.width, rect.y + down * rect.height)
}

/// The rows of a table of published values.
pub fn published(csv: &str) -> Vec<Vec<u64>> {
    csv.lines()
        .skip(1)
        .map(|line| {
            line.split(',')
                .map(|field| field.parse().unwrap())
                .collect()
        })
        .collect()
}
