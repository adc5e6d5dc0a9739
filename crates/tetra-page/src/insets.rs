//! Which of the figures within a figure are still to be drawn.

use std::collections::VecDeque;

use tetra_figures::Store;
use tetra_figures::draw::Drawing;
use tetra_figures::guide::Inset;
use tetra_figures::plan::Goal;

/// The insets of the figure on show, taken in turn.
#[derive(Debug, Default)]
pub struct Backlog {
    /// Each, with whether it was last drawn from all the counts that it needs.
    insets: Vec<(Inset, bool)>,
    waiting: VecDeque<usize>,
}

impl Backlog {
    /// Notes that the figure was drawn again. The insets that wait keep their turns, so none
    /// starves while counts keep arriving.
    pub fn replace(&mut self, insets: Vec<Inset>) {
        let mut old = std::mem::take(&mut self.insets).into_iter();
        self.waiting.retain(|&index| index < insets.len());
        for (index, inset) in insets.into_iter().enumerate() {
            let is_final = old.next().is_some_and(|old| old.1 && old.0 == inset);
            if !is_final && !self.waiting.contains(&index) {
                self.waiting.push_back(index);
            }
            self.insets.push((inset, is_final));
        }
    }

    /// Whether there is nothing to draw.
    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    /// Draws the next one, and gives its index too.
    pub fn draw_next(&mut self, store: &Store) -> Option<(usize, Drawing)> {
        let index = self.waiting.pop_front()?;
        let (inset, is_final) = &mut self.insets[index];
        let wants = Goal::Data.wants(inset.spec(), store);
        *is_final = wants.iter().all(|want| store.lacking(want).is_none());
        Some((index, inset.draw(store)))
    }
}

#[cfg(test)]
mod tests {
    use tetra_figures::{Frame, Spec};

    use super::*;

    fn insets(show: &str, width: f64) -> Vec<Inset> {
        let spec = Spec::of("gallery", &[("show", show)]).unwrap();
        let frame = Frame::new(width, 900.0);
        spec.draw_piecemeal(&Store::default(), frame).1
    }

    fn drawn(backlog: &mut Backlog, most: usize) -> Vec<usize> {
        let next = || Some(backlog.draw_next(&Store::default())?.0);
        std::iter::from_fn(next).take(most).collect()
    }

    #[test]
    fn a_finished_inset_is_drawn_again_only_when_it_changes() {
        let mut backlog = Backlog::default();
        for (width, expected) in [(800.0, 8), (800.0, 0), (900.0, 8)] {
            backlog.replace(insets("solids", width));
            assert_eq!(drawn(&mut backlog, 99).len(), expected);
        }
    }

    #[test]
    fn one_that_lacks_counts_goes_to_the_back_of_the_queue() {
        let mut backlog = Backlog::default();
        backlog.replace(insets("tables", 800.0));
        assert_eq!(drawn(&mut backlog, 2), [0, 1]);
        backlog.replace(insets("tables", 800.0));
        assert_eq!(drawn(&mut backlog, 7), [2, 3, 4, 5, 6, 7, 0]);
        backlog.replace(Vec::new());
        assert!(backlog.is_empty());
    }
}
