//! The figure on the page, and what it and any export want to have counted.

use tetra_core::count::Quantity;
use tetra_figures::plan::Goal;
use tetra_figures::{Frame, Spec, Store, Urgency, Want, keys};

/// The seconds that a count may take without being asked for.
pub const PATIENCE: f64 = 30.0;
/// The same in an embed that has estimates to show: a slide should not set a fan going.
const EMBED_PATIENCE: f64 = 3.0;

#[derive(Debug, Default)]
pub struct Wanted {
    spec: Spec,
    /// None until the first figure is shown.
    frame: Option<Frame>,
    exports: Vec<(Spec, Goal)>,
    /// What the figure wants, and then what the exports do.
    wants: Vec<Want>,
    /// How many of those are the figure's.
    own: usize,
}

/// Whose wants have changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Figure,
    Exports,
}

impl Wanted {
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    pub fn all(&self) -> &[Want] {
        &self.wants
    }

    pub fn by_figure(&self) -> &[Want] {
        &self.wants[..self.own]
    }

    pub fn is_showing(&self, spec: &Spec, frame: Frame) -> bool {
        self.frame == Some(frame) && self.spec == *spec
    }

    /// Takes the next figure. Says whether it is of other counts than the last, and not just of
    /// another part of the same ones.
    pub fn show(&mut self, spec: Spec, frame: Frame, store: &Store) -> bool {
        let old = std::mem::replace(&mut self.spec, spec);
        self.frame.replace(frame).is_none()
            || old.get(keys::APPROX) != self.spec.get(keys::APPROX)
            || Goal::Data.wants(&old, store) != Goal::Data.wants(&self.spec, store)
    }

    /// Takes the figures of an export in place of any others, and says whether they differ.
    pub fn hold(&mut self, exports: Vec<(Spec, Goal)>) -> bool {
        std::mem::replace(&mut self.exports, exports) != self.exports
    }

    /// Asks the figures again what they want.
    pub fn review(&mut self, store: &Store) -> Option<Change> {
        let own = self
            .frame
            .map(|frame| Goal::Picture(frame).wants(&self.spec, store));
        let mut wants = own.unwrap_or_default();
        let of_figure = (wants != self.by_figure()).then_some(Change::Figure);
        self.own = wants.len();
        wants.extend(
            self.exports
                .iter()
                .flat_map(|(spec, goal)| goal.wants(spec, store)),
        );
        let has_changed = std::mem::replace(&mut self.wants, wants) != self.wants;
        of_figure.or(has_changed.then_some(Change::Exports))
    }

    /// The count that the figure is of, if it draws estimates in place of any that it lacks.
    pub fn estimated(&self) -> Option<Quantity> {
        let has_estimates = self
            .by_figure()
            .iter()
            .any(|it| it.urgency == Urgency::Offered);
        self.spec
            .estimable()
            .first()
            .copied()
            .filter(|_| has_estimates)
    }

    /// The seconds that may go, unasked, into replacing estimates.
    pub fn patience(&self) -> f64 {
        if self.spec.get(keys::EMBED) {
            EMBED_PATIENCE
        } else {
            PATIENCE
        }
    }
}
