//! The peaks that the plots are made from: ours, else the paper's, else an estimate.

use std::collections::BTreeMap;

use tetra_core::Ranges;
use tetra_core::analysis::peak::{self, Peak};
use tetra_core::analysis::{Approx, By, published};
use tetra_core::count::{Key, Quantity, Request};

use super::super::known::{Known, Origin};
use super::super::sizes::{self, Sizes};
use super::LOCAL;
use crate::estimates::{Lookup, Value};
use crate::views::explorer::{members::Members, summit::Summit};
use crate::{Scene, Store};

/// An estimated peak takes a search, so they are sampled as thinly as one of this many curves.
pub const SAMPLED: usize = 120;

/// The peaks by size.
pub type Tops = BTreeMap<u64, Top>;

/// The peak of one row or column, as far as it is known.
pub struct Top {
    size: f64,
    pub at: Known,
    pub height: Known,
    pub total: Option<Known>,
    pub exact: Option<Peak>,
}

impl Top {
    fn exact(size: u64, peak: Peak, value: fn(i128) -> Value) -> Option<Self> {
        let known = |count: u128| Known::of(value(count as i128));
        Some(Self {
            size: size as f64,
            at: known(peak.at.into())?,
            height: known(peak.height)?,
            total: peak.total.and_then(known),
            exact: Some(peak),
        })
    }

    fn estimated(lookup: &Lookup, by: By, size: u64) -> Option<Self> {
        let (first, last) = peak::positions(by, size).into_inner();
        let members = Members::new(&Ranges::span(first, last));
        let summit = Summit::of(&members, Quantity::T, |at| by.cell(size, at))?;
        let (value, error) = (
            members.get(summit.top) as f64,
            summit.leeway(summit.top) as f64,
        );
        Some(Self {
            size: size as f64,
            at: Known::of(Value::estimate(Approx { value, error }))?,
            height: Known::of(Value::estimate(summit.height))?,
            total: Known::of(lookup.value(by.total(size), Quantity::T)),
            exact: None,
        })
    }

    pub fn origin(&self) -> Origin {
        self.height.origin
    }

    pub fn position(&self) -> Option<Known> {
        Some(self.at / self.size)
    }

    pub fn rho(&self) -> Option<Known> {
        Some(self.total? / self.height)
    }

    pub fn width(&self) -> Option<Known> {
        Some(self.rho()? / self.size)
    }

    pub fn d(&self) -> Option<Known> {
        Some(Known::from(self.size.powi(4)) / self.height)
    }

    pub fn c(&self) -> Option<Known> {
        Some(Known::from(self.size.powi(5)) / self.total?)
    }
}

/// The peak that a local search finds, or else the cells that it waits for.
pub fn search(store: &Store, by: By, size: u64) -> Result<Option<Peak>, Request> {
    peak::local_with(by, size, |request| {
        let cell = |key| match key {
            Key::Cell { n, d } => Some((by.pick(d, n), store.t(key)?)),
            _ => None,
        };
        Option::from_iter(request.keys().map(cell)).ok_or_else(|| request.clone())
    })
}

pub fn of(scene: &Scene, sizes: &Sizes) -> Tops {
    let (by, lookup, is_local) = (
        sizes.by,
        scene.spec.lookup(scene.store),
        scene.spec.get(LOCAL),
    );
    // The outer `None` is for a size that is not counted, and the inner for one with no tetrahedra.
    let counted = |size| match is_local {
        true => search(scene.store, by, size).ok(),
        false => sizes.curve(scene.store, size).map(Peak::of_curve),
    };
    let theirs = published::peaks(by).filter(|peak| sizes.borrows(peak.0));
    let mut tops = BTreeMap::from_iter(
        theirs.map(|(size, it)| (size, Top::exact(size, it, Value::Published))),
    );
    let ours = |size| {
        Some((
            size,
            counted(size)?.and_then(|it| Top::exact(size, it, Value::Counted)),
        ))
    };
    tops.extend(sizes.chosen.iter().filter_map(ours));
    if lookup.mode.estimates {
        for size in sizes::sample(scene.spec, sizes.chosen.clone(), SAMPLED) {
            tops.entry(size)
                .or_insert_with(|| Top::estimated(&lookup, by, size));
        }
    }
    tops.into_iter()
        .filter_map(|(size, top)| Some((size, top?)))
        .collect()
}
