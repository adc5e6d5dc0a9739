//! Ways into the figures for a newcomer: presets, a tour, and the tetrahedra behind one cell.
//!
//! The page shows these around a figure. None is part of one, so embeds and exports lack them.

mod specimen;
mod tour;

pub use crate::views::behaviour::Inset;
pub use specimen::{Card, Specimen};
pub use tour::Step;

use crate::{Link, Spec};
use tetra_core::count::Key;

/// The presets of `spec`'s view. One is [current](Link::current) if the view's keys are its own.
pub fn presets(spec: &Spec) -> Vec<Link> {
    let about = spec.behaviour().about();
    let link = |&(label, keys): &(&str, &str)| {
        let preset: Spec = format!("view={}&{keys}", about.name).parse().ok()?;
        let mut names = about.keys.iter().map(|key| key.name);
        Some(Link {
            current: names.all(|key| preset.text(key) == spec.text(key)),
            ..Link::new(label, preset)
        })
    };
    about.presets.iter().filter_map(link).collect()
}

/// The cell that the key `cell` selects or, in a figure of totals, the row or column `at`.
pub fn selected_cell(spec: &Spec) -> Option<Key> {
    spec.behaviour().selected(spec)
}

/// A cell of the figure that is worth a look: near the ridge, in sight, and not empty if any such
/// cell is found. A figure of totals has its last row or column instead, and other views none.
///
/// On a map, the example shown `before` stays while it is in sight, so that panning is calm.
pub fn example_cell(spec: &Spec, before: Option<Key>) -> Option<Key> {
    spec.behaviour().example(spec, before)
}

/// What to draw in place of `spec`, if its view points out the `example` cell in the figure.
pub fn marking(spec: &Spec, example: Key) -> Option<Spec> {
    spec.behaviour().marking(spec, example)
}

/// The key to play through once when a visitor arrives at `spec`, if its view opens that way.
pub fn opening(spec: &Spec) -> Option<&'static str> {
    spec.behaviour().opening(spec)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_preset_is_dropped_as_a_bad_link() {
        for spec in crate::views::all().map(Spec::new) {
            let declared = spec.behaviour().about().presets;
            assert_eq!(presets(&spec).len(), declared.len(), "{declared:?}");
        }
    }
}
