//! The totals that the plots are made from: our count, else the paper's value, else an estimate.

use std::collections::BTreeMap;

use tetra_core::analysis::published;
use tetra_core::count::Quantity;

use super::super::known::Known;
use super::super::sizes::{self, Sizes};
use crate::Scene;
use crate::estimates::{Lookup, Value};
use crate::plot::{Axis, Panel};

pub struct Totals<'a> {
    pub scene: &'a Scene<'a>,
    pub sizes: Sizes,
    pub lookup: Lookup<'a>,
    /// Ours and the paper's.
    exact: BTreeMap<u64, Value>,
    /// The sizes that are drawn, in order: those with an exact total, and a sample of the others.
    pub places: Vec<u64>,
}

impl<'a> Totals<'a> {
    /// The totals at the multiples of `step`.
    pub fn new(scene: &'a Scene, sizes: Sizes, step: u64) -> Self {
        let theirs = published::totals(sizes.by)
            .iter()
            .filter(|it| sizes.borrows(it.0));
        let mut exact =
            BTreeMap::from_iter(theirs.map(|it| (it.0, Value::Published(it.1 as i128))));
        let ours = (scene.store.totals(sizes.by, Quantity::T))
            .filter(|it| sizes.chosen.contains(it.0) || sizes.records.contains(it.0));
        exact.extend(ours.map(|(size, t)| (size, Value::Counted(t as i128))));
        let multiples = match step {
            1 => sizes.chosen.clone(),
            _ => sizes
                .chosen
                .iter()
                .filter(|it| it.is_multiple_of(step))
                .collect(),
        };
        let mut places = sizes::sample(scene.spec, multiples, 1);
        places.extend(exact.keys().filter(|size| size.is_multiple_of(step)));
        places.sort_unstable();
        places.dedup();
        places.retain(|size| exact.get(size) != Some(&Value::Counted(0)));
        let lookup = scene.spec.lookup(scene.store);
        Self {
            scene,
            sizes,
            lookup,
            exact,
            places,
        }
    }

    /// The total t, unless it is zero or unknown.
    pub fn t(&self, size: u64) -> Option<Known> {
        let value = self.exact.get(&size).copied().or_else(|| {
            let is_chosen = self.sizes.chosen.contains(size);
            is_chosen.then(|| self.lookup.value(self.sizes.by.total(size), Quantity::T))
        });
        Known::of(value.filter(|t| t.height() > 0.0)?)
    }

    /// size⁵/t.
    pub fn c(&self, size: u64) -> Option<Known> {
        Some(Known::from((size as f64).powi(5)) / self.t(size)?)
    }

    /// A panel of what `value` gives at each place. `log` is for the axis of sizes.
    pub fn panel(&self, log: bool, y: Axis, value: impl Fn(u64) -> Option<Known>) -> Panel {
        let point = |size| Some((value(size)?, Some(self.sizes.by.total(size))));
        let mut panel = Panel::new(self.sizes.axis(log), y);
        panel.series = self.sizes.series(self.scene, &self.places, point);
        panel
    }

    pub fn has_published(&self) -> bool {
        (self.exact.values()).any(|t| matches!(t, Value::Published(_)))
    }
}
