//! The one trait that every view implements.

use super::Question;
use crate::draw::{Drawing, Rect};
use crate::estimates::Difference;
use crate::{Figure, Frame, Param, Scene, Spec, SpecError, Store, Want};
use tetra_core::count::{Key, Quantity};

type Str = &'static str;

/// What a view says of itself, whatever its keys are set to.
#[derive(Clone, Copy)]
pub(crate) struct About {
    /// The value of the key `view`.
    pub name: Str,
    /// Its name in the page's navigation, as plain text.
    pub title: Str,
    /// A sentence or two on what it shows, in markup.
    pub summary: Str,
    /// Its keys, in the order of their controls.
    pub keys: &'static [Param],
    /// Named settings for those who would not guess what to type, each as the keys of a link.
    pub presets: &'static [(Str, Str)],
    /// Keys, each with those that return to their defaults when a control edits it.
    pub resets: &'static [(Str, &'static [Str])],
}

impl About {
    pub fn resets(&self, key: &str) -> &'static [Str] {
        let found = self.resets.iter().find(|pair| pair.0 == key);
        found.map_or(&[], |pair| pair.1)
    }
}

/// All that a view does. Only `about` and `draw` have no default.
#[allow(unused_variables)]
pub(crate) trait Behaviour: Sync {
    fn about(&self) -> About;

    /// Draws it from whatever the store holds so far.
    fn draw(&self, scene: &Scene) -> Figure;

    /// The counts that it wants, for its picture or for its data.
    fn wants(&self, question: &Question) -> Vec<Want> {
        Vec::new()
    }

    /// The counts that it may draw from estimates, the main one first.
    fn estimable(&self, spec: &Spec) -> Vec<Quantity> {
        Vec::new()
    }

    /// Refuses values that are each of the right kind but make no figure.
    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        Ok(())
    }

    /// What a key that is not set comes to, where that depends on the other keys.
    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        None
    }

    /// Other keys with their new values, when a control sets `key` to `value`.
    fn follows(&self, spec: &Spec, key: &str, value: &str) -> Vec<(Str, String)> {
        Vec::new()
    }

    /// The difference that it plots of its cells, each of which needs its neighbours counted too.
    fn difference(&self, spec: &Spec) -> Difference {
        Difference::NONE
    }

    /// Its data as CSV. Without this, the chart's series or the first side table are used.
    fn csv(&self, spec: &Spec, store: &Store) -> Option<String> {
        None
    }

    /// The values of an animated key, frame by frame. With none, a number runs from end to end.
    fn sweep(&self, spec: &Spec, key: &str) -> Vec<String> {
        Vec::new()
    }

    /// The height that it must have at a given width, if it cannot fill just any frame.
    fn height(&self, spec: &Spec, width: f64) -> Option<f64> {
        None
    }

    /// Whether it needs the room of several panels, though it asks for no height.
    fn is_crowded(&self, spec: &Spec) -> bool {
        false
    }

    /// The other figures that lie under its drawing, in miniature.
    fn insets(&self, scene: &Scene) -> Vec<Inset> {
        Vec::new()
    }

    /// Where the manual supports what stands under a heading beside the figure, as a page and an
    /// anchor.
    fn reference(&self, spec: &Spec, heading: &str) -> Option<Str> {
        None
    }

    /// The cell, row or column that the link selects.
    fn selected(&self, spec: &Spec) -> Option<Key> {
        None
    }

    /// A cell, row or column that is worth a look. The page showed the one `before` until now.
    fn example(&self, spec: &Spec, before: Option<Key>) -> Option<Key> {
        None
    }

    /// What the full page draws in place of `spec`, to point out its `example`.
    fn marking(&self, spec: &Spec, example: Key) -> Option<Spec> {
        None
    }

    /// The key that the full page plays through once, when a visitor arrives.
    fn opening(&self, spec: &Spec) -> Option<Str> {
        None
    }
}

/// A figure in miniature that belongs inside another, and is yet to be drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Inset {
    pub(super) rect: Rect,
    pub(super) spec: Spec,
    /// The frame that it is drawn in before it is shrunk.
    pub(super) frame: Frame,
}

impl Inset {
    /// Where it belongs, in CSS pixels.
    pub fn rect(&self) -> Rect {
        self.rect
    }

    /// What it shows.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// Draws it at the size of its [`rect`](Self::rect), on a clear ground.
    pub fn draw(&self, store: &Store) -> Drawing {
        let rect = Rect::new(0.0, 0.0, self.rect.width, self.rect.height);
        let mut drawing = Drawing::new(rect.width, rect.height);
        drawing.inset(rect, self.spec.draw(store, self.frame).drawing);
        drawing
    }
}
