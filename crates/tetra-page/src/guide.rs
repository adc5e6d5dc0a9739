//! What the full page adds to a figure: the cell beside it, and the fold on arrival.
//!
//! Both change only what is drawn. The address, the exports and the counting follow the spec itself.

use std::mem::discriminant;

use tetra_core::count::Key;
use tetra_figures::guide::{Step, example_cell, marking, opening, selected_cell};
use tetra_figures::{Kind, Spec, keys};

/// The flat net is held for so long, and then folds for so long.
const FLAT_MS: f64 = 200.0;
const FOLD_MS: f64 = 1400.0;
/// A slow machine folds slowly, and does not leap by more than this.
const LONGEST_STEP_MS: f64 = 150.0;

/// Why a cell is the one beside the figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The pointer or the keyboard's cursor is on it.
    Pointed,
    /// The link selects it.
    Selected,
    /// There is no other.
    Example,
}

impl Role {
    /// A word or two for the user.
    pub fn label(self) -> &'static str {
        match self {
            Self::Pointed => "click to keep",
            Self::Selected => "selected",
            Self::Example => "example",
        }
    }
}

/// The cell on show, and how far the viewer has folded.
#[derive(Debug, Default)]
pub struct Guide {
    /// Set in just those views that have a cell beside them.
    example: Option<Key>,
    selected: Option<Key>,
    pointed: Option<Key>,
    /// The milliseconds since the fold began, until it ends.
    folding: Option<f64>,
}

impl Guide {
    /// Follows the page from one figure to the next. It `may_fold` if the user went there by a
    /// click or a key, and has not asked for less motion.
    pub fn arrive(&mut self, before: &Spec, after: &Spec, may_fold: bool) {
        let is_new_view = before.view().name != after.view().name;
        let is_full_page = !after.get(keys::EMBED);
        let mut ranges = after
            .params()
            .filter(|key| matches!(key.kind, Kind::Ranges { .. }));
        let is_same_map =
            !is_new_view && ranges.all(|it| before.text(it.name) == after.text(it.name));
        self.example =
            example_cell(after, self.example.filter(|_| is_same_map)).filter(|_| is_full_page);
        self.selected = selected_cell(after);
        self.pointed = self.pointed.filter(|_| !is_new_view);

        if opening(after).is_none() || !is_full_page {
            self.folding = None;
        } else if is_new_view || Step::of(after).is_some_and(|step| Step::of(before) != Some(step))
        {
            self.folding = may_fold.then_some(0.0);
        }
    }

    /// Notes what the readout is about. It counts only if it is of the example's kind.
    pub fn point(&mut self, key: Option<Key>) {
        let kind = self.example.as_ref().map(discriminant);
        self.pointed = key.filter(|key| Some(discriminant(key)) == kind);
    }

    /// The cell to show beside the figure, if this view has one.
    pub fn featured(&self) -> Option<(Key, Role)> {
        let example = self.example?;
        Some(match (self.pointed, self.selected) {
            (Some(key), selected) if selected != Some(key) => (key, Role::Pointed),
            (_, Some(key)) => (key, Role::Selected),
            _ => (example, Role::Example),
        })
    }

    /// Whether the viewer is still folding up.
    pub fn is_folding(&self) -> bool {
        self.folding.is_some()
    }

    /// Lets `milliseconds` pass.
    pub fn advance(&mut self, milliseconds: f64) {
        let later = |time| time + milliseconds.min(LONGEST_STEP_MS);
        self.folding = (self.folding.map(later)).filter(|&time| time < FLAT_MS + FOLD_MS);
    }

    /// Whether the figure is drawn as if its example were selected.
    pub fn marks_example(&self, spec: &Spec) -> bool {
        self.example.is_some_and(|key| marking(spec, key).is_some())
    }

    /// What to draw for `spec`.
    pub fn drawn(&self, spec: &Spec) -> Spec {
        let changed = match self.folding.zip(opening(spec)) {
            Some((time, key)) => {
                let frames = spec.frames(key);
                let share = ((time - FLAT_MS) / FOLD_MS).max(0.0);
                let index = (share * frames.len() as f64) as usize;
                frames.into_iter().nth(index)
            }
            None => self.example.and_then(|key| marking(spec, key)),
        };
        changed.unwrap_or_else(|| spec.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spec(text: &str) -> Spec {
        text.parse().unwrap()
    }

    fn after(from: &str, to: &str, may_fold: bool) -> Guide {
        let mut guide = Guide::default();
        guide.arrive(&spec(from), &spec(to), may_fold);
        guide
    }

    #[test]
    fn the_viewer_folds_up_once_from_flat_to_closed() {
        let (mut guide, viewer) = (
            after("view=catalogue", "view=fold", true),
            spec("view=fold"),
        );
        let mut stages = Vec::new();
        while guide.is_folding() {
            stages.push(guide.drawn(&viewer).text("fold").parse::<f64>().unwrap());
            // Turning the solid meanwhile does not stop it.
            guide.arrive(&viewer, &spec("view=fold&yaw=3"), false);
            guide.advance(16.0);
        }
        assert!(stages.len() > 50 && stages.is_sorted() && stages[0] == 0.0);
        assert!(!guide.drawn(&viewer).is_set("fold"));
    }

    #[test]
    fn it_does_not_fold_unasked() {
        assert!(after("view=fold&tour=2", "view=fold&tour=1", true).is_folding());
        assert!(!after("view=row", "view=fold", false).is_folding());
        assert!(!after("view=fold", "view=fold&edges=1,1,1,1,1,1", true).is_folding());
        for keys in ["fold=1", "fold=0.4", "mode=hinge", "embed=1"] {
            let (viewer, mut guide) = (
                format!("view=fold&{keys}"),
                after("view=row", "view=fold", true),
            );
            assert!(!after("view=row", &viewer, true).is_folding(), "{keys}");
            guide.arrive(&spec("view=fold"), &spec(&viewer), true);
            assert!(!guide.is_folding(), "{keys}");
        }
    }

    #[test]
    fn the_pointed_cell_comes_before_the_selected_one_and_that_before_the_example() {
        let (map, cell) = (spec("view=heatmap&n=1..60"), |n| Key::Cell { n, d: 12 });
        let mut guide = after("view=row", "view=heatmap&n=1..60", true);
        let (example, role) = guide.featured().unwrap();
        assert_eq!(role, Role::Example);
        assert_eq!(selected_cell(&guide.drawn(&map)), Some(example));

        let chosen = map.with("cell", "50,12").unwrap();
        guide.arrive(&map, &chosen, true);
        assert_eq!(guide.drawn(&chosen), chosen);
        for (pointed, featured) in [
            (Some(cell(51)), (cell(51), Role::Pointed)),
            (Some(cell(50)), (cell(50), Role::Selected)),
            (Some(Key::Row { n: 51 }), (cell(50), Role::Selected)),
            (None, (cell(50), Role::Selected)),
        ] {
            guide.point(pointed);
            assert_eq!(guide.featured(), Some(featured));
        }
    }

    #[test]
    fn embeds_and_other_views_are_drawn_as_they_are() {
        for link in ["view=heatmap&embed=1", "view=table"] {
            let guide = after("view=row", link, true);
            assert_eq!(
                (guide.featured(), guide.drawn(&spec(link))),
                (None, spec(link))
            );
        }
    }
}
