//! The views, and the registry that lists them.
//!
//! A view's folder holds all that is true of it, behind one private trait. Nothing outside that
//! folder knows the view by name.

mod adapter;
pub(crate) mod behaviour;
mod conjectures;
pub(crate) mod explorer;
mod gallery;
mod miniature;
pub(crate) mod question;
mod registry;
pub(crate) mod solid;

pub use adapter::View;

use adapter::entry;
pub(crate) use behaviour::{About, Behaviour};
pub(crate) use question::Question;

use std::sync::LazyLock;

/// Some views as callers see them, and in the same order what they do.
type Group = (Vec<View>, Vec<&'static dyn Behaviour>);

/// The views under their headings. The page opens on the first.
static GROUPS: LazyLock<[(&str, Group); 4]> = LazyLock::new(|| {
    [
        ("Counts", explorer::views()),
        ("Solids", solid::views()),
        ("Theorems", conjectures::views()),
        ("Paper", Group::from_iter([entry!(gallery::Gallery)])),
    ]
});

/// The views under their headings in the page's navigation.
pub fn groups() -> [(&'static str, &'static [View]); 4] {
    GROUPS
        .each_ref()
        .map(|(heading, group)| (*heading, &group.0[..]))
}

/// Every view.
pub fn all() -> impl Iterator<Item = &'static View> {
    groups().into_iter().flat_map(|(_, views)| views)
}

/// The view called `name`.
pub fn find(name: &str) -> Option<&'static View> {
    all().find(|view| view.name == name)
}

#[cfg(test)]
mod example;
