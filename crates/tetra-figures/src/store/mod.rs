//! The counts known so far, and where each came from.

mod bulk;
mod column;
mod extremes;
mod lacking;
mod need;
mod sources;
mod symmetric;
mod want;

pub use need::Need;
pub use want::{Depth, Urgency, Want};

pub(crate) use column::Entry;
pub(crate) use extremes::Extremes;

use column::Column;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use symmetric::Symmetric;
use tetra_core::analysis::By;
use tetra_core::count::{Counts, Key, Quantity, possible_perimeters};

/// Where a number came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// Our precomputed atlas.
    Atlas,
    /// Counted just now.
    Live,
    /// Counted just now, and equal to what the store had from elsewhere.
    Recounted,
    /// Someone else's published value.
    Published,
}

impl Source {
    pub(crate) const ALL: [Self; 4] = [Self::Atlas, Self::Live, Self::Recounted, Self::Published];

    /// A few words that follow a number, such as "from the atlas".
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Atlas => "from the atlas",
            Self::Live => "counted live",
            Self::Recounted => "recounted live, and equal to the atlas",
            Self::Published => "published",
        }
    }
}

/// What is held for one key.
#[derive(Clone, Copy, Debug)]
struct Held {
    t: u128,
    counts: Option<Counts>,
    source: Source,
}

/// Counts by cell, row and column. A cell takes 16 bytes, and 40 more with its fix counts.
///
/// A cell outside 3d + 3 ≤ n ≤ 6d is always known to be zero.
#[derive(Clone, Debug, Default)]
pub struct Store {
    columns: BTreeMap<u64, Column>,
    fixes: Vec<[u64; 5]>,
    totals: BTreeMap<Key, Held>,
    symmetric: Symmetric,
    /// The first key that two sources disagree on, and those sources, until that is reported.
    contradiction: Option<(Key, [Source; 2])>,
}

impl Store {
    /// Stores all the counts of `key`. Returns false if they contradict what was held.
    ///
    /// What was counted live is never replaced by what was not.
    pub fn insert(&mut self, key: Key, counts: Counts, source: Source) -> bool {
        let (t, counts) = (counts.t(), Some(counts));
        self.merge(key, Held { t, counts, source })
    }

    /// Like [`insert`](Self::insert), when t alone is known.
    pub fn insert_t(&mut self, key: Key, t: u128, source: Source) -> bool {
        let counts = None;
        self.merge(key, Held { t, counts, source })
    }

    /// Stores the four fix counts other than fix(id), as
    /// [`count::symmetric`](tetra_core::count::symmetric()) gives them, counted live.
    pub fn insert_symmetric(&mut self, key: Key, counts: [u128; 4]) {
        if !is_impossible(key) {
            self.symmetric.insert(key, counts);
            self.compare_symmetric(key);
        }
    }

    /// A sentence on the first disagreement between two sources since this was last called.
    pub fn take_contradiction(&mut self) -> Option<String> {
        let (key, [one, other]) = self.contradiction.take()?;
        Some(format!(
            "Two values for {key} DISAGREE: one {} and one {}. One of them is wrong, so please report this.",
            one.phrase(),
            other.phrase()
        ))
    }

    fn compare_symmetric(&mut self, key: Key) {
        if let Some(alone) = self.symmetric.get(key)
            && let Some(held) = self.held(key)
            && held.counts.is_some_and(|all| all.to_array()[1..] != alone)
        {
            (self.contradiction).get_or_insert((key, [held.source, Source::Live]));
        }
    }

    fn merge(&mut self, key: Key, new: Held) -> bool {
        let Some(old) = self.held(key) else {
            self.put(key, new);
            return true;
        };
        let agree = old.t == new.t && old.counts.zip(new.counts).is_none_or(|(a, b)| a == b);
        if !agree {
            (self.contradiction).get_or_insert((key, [old.source, new.source]));
        }
        let source = match (old.source, new.source) {
            (Source::Atlas | Source::Recounted, Source::Live) if agree => Source::Recounted,
            (Source::Live | Source::Recounted, Source::Atlas | Source::Published) => return agree,
            _ => new.source,
        };
        let (t, counts) = (new.t, new.counts.or(old.counts.filter(|_| agree)));
        self.put(key, Held { t, counts, source });
        agree
    }

    fn put(&mut self, key: Key, held: Held) {
        let Key::Cell { n, d } = key else {
            self.totals.insert(key, held);
            return self.compare_symmetric(key);
        };
        let (Some(excess), Ok(t)) = (excess(n, d), u64::try_from(held.t)) else {
            return;
        };
        let column = self.columns.entry(d).or_default();
        let mut fixes = Entry::T_ONLY;
        // fix_id is the greatest of the five.
        if let Some(counts) = held.counts.filter(|it| u64::try_from(it.fix_id).is_ok()) {
            let old = column.get(excess).map(|old| old.fixes);
            let slot = old.filter(|&at| at != Entry::T_ONLY);
            fixes = slot.unwrap_or_else(|| {
                self.fixes.push([0; 5]);
                self.fixes.len() as u32 - 1
            });
            self.fixes[fixes as usize] = counts.to_array().map(|count| count as u64);
        }
        column.set(Entry {
            t,
            fixes,
            excess,
            source: held.source,
        });
        self.compare_symmetric(key);
    }

    fn held(&self, key: Key) -> Option<Held> {
        let Key::Cell { n, d } = key else {
            return self.totals.get(&key).copied();
        };
        let entry = self.columns.get(&d)?.get(excess(n, d)?)?;
        Some(Held {
            t: entry.t.into(),
            counts: self.fixes_of(entry),
            source: entry.source,
        })
    }

    fn fixes_of(&self, entry: &Entry) -> Option<Counts> {
        self.fixes
            .get(entry.fixes as usize)
            .map(|fixes| Counts::from_array(fixes.map(u128::from)))
    }

    /// The count t of `key`, if it is known.
    pub fn t(&self, key: Key) -> Option<u128> {
        self.held(key)
            .map(|held| held.t)
            .or(is_impossible(key).then_some(0))
    }

    /// The five fix counts of `key`, if they are known.
    pub fn counts(&self, key: Key) -> Option<Counts> {
        self.held(key)
            .and_then(|held| held.counts)
            .or(is_impossible(key).then(Counts::default))
    }

    /// One count of `key`, if it is known.
    pub fn get(&self, key: Key, quantity: Quantity) -> Option<u128> {
        match quantity {
            Quantity::T => self.t(key),
            _ => self
                .counts(key)
                .map(|counts| counts.get(quantity))
                .or_else(|| Some(self.symmetric.get(key)?[symmetric::place(quantity)?])),
        }
    }

    /// Where the counts of `key` came from.
    pub fn source(&self, key: Key) -> Option<Source> {
        self.source_of(key, Quantity::T)
            .or_else(|| self.source_of(key, Quantity::Fix23))
    }

    /// Where one count of `key` came from, if it is held.
    pub(crate) fn source_of(&self, key: Key, quantity: Quantity) -> Option<Source> {
        let held = self.held(key);
        let held = held.filter(|held| quantity == Quantity::T || held.counts.is_some());
        let alone = || symmetric::place(quantity).and(self.symmetric.get(key));
        held.map(|held| held.source)
            .or_else(|| alone().map(|_| Source::Live))
    }

    /// All that was counted live and is not in the atlas: each key with its fix(id), if that was
    /// counted, and its other four fix counts.
    pub fn live(&self) -> impl Iterator<Item = (Key, Option<u128>, [u128; 4])> {
        let cells = self.columns.keys().flat_map(|&d| {
            let entries = self.entries(d, 0, u64::MAX).iter();
            let live = entries.filter(|entry| entry.source == Source::Live);
            live.map(move |entry| Key::Cell {
                n: entry.perimeter(d),
                d,
            })
        });
        let totals = self.totals.iter();
        let totals = totals.filter_map(|(&key, held)| (held.source == Source::Live).then_some(key));
        let whole = cells.chain(totals).filter_map(|key| {
            let [fix_id, others @ ..] = self.counts(key)?.to_array();
            Some((key, Some(fix_id), others))
        });
        let alone = self.symmetric.all();
        let alone = alone.filter(|(key, _)| self.counts(*key).is_none());
        whole.chain(alone.map(|(key, counts)| (key, None, counts)))
    }

    /// The diameters `within` a range of which some cell is held, in order.
    pub(crate) fn diameters(&self, within: RangeInclusive<u64>) -> Vec<u64> {
        if within.is_empty() {
            return Vec::new();
        }
        let whole = self.columns.range(within.clone()).map(|column| *column.0);
        merged(whole, self.symmetric.diameters(within), |d| *d).collect()
    }

    /// The held `(size, count)` of whole rows or columns, in order.
    pub(crate) fn totals(&self, by: By, quantity: Quantity) -> impl Iterator<Item = (u64, u128)> {
        let all = by.total(0)..=by.total(u64::MAX);
        let whole = self.totals.range(all.clone()).map(|total| *total.0);
        let alone = self.symmetric.totals.range(all).map(|total| *total.0);
        merged(whole, alone, |key| *key).filter_map(move |key| match key {
            Key::Row { n: size } | Key::Column { d: size } => {
                Some((size, self.get(key, quantity)?))
            }
            Key::Cell { .. } => None,
        })
    }

    /// The stored cells of diameter `d`, for n from `first` to `last`, in order.
    pub(crate) fn entries(&self, d: u64, first: u64, last: u64) -> &[Entry] {
        let (low, high) = (first.saturating_sub(3 * d), last.saturating_sub(3 * d));
        self.columns
            .get(&d)
            .map_or(&[], |column| column.between(low, high))
    }

    /// The extremes of t among [`entries`](Self::entries).
    pub(crate) fn extremes(&self, d: u64, first: u64, last: u64) -> Extremes {
        let (low, high) = (first.saturating_sub(3 * d), last.saturating_sub(3 * d));
        self.columns
            .get(&d)
            .map_or(Extremes::NONE, |column| column.extremes(low, high))
    }

    /// The known `(n, count)` of diameter `d`, for n from `first` to `last`, in order.
    pub fn column(
        &self,
        d: u64,
        first: u64,
        last: u64,
        quantity: Quantity,
    ) -> impl Iterator<Item = (u64, u64)> {
        let whole = self.entries(d, first, last).iter();
        let whole = whole.filter_map(move |entry| {
            let count = match quantity {
                Quantity::T => entry.t,
                _ => self.fixes_of(entry)?.get(quantity) as u64,
            };
            Some((entry.perimeter(d), count))
        });
        let (alone, place) = match symmetric::place(quantity) {
            Some(place) => (self.symmetric.between(d, first, last), place),
            None => (&[][..], 0),
        };
        let alone = alone.iter().map(move |(n, counts)| (*n, counts[place]));
        merged(whole, alone, |cell| cell.0)
    }
}

/// Two lists in order of `key` as one. Of two items with one key, that of `first` is kept.
fn merged<T, K: Ord>(
    first: impl Iterator<Item = T>,
    second: impl Iterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> impl Iterator<Item = T> {
    let (mut first, mut second) = (first.peekable(), second.peekable());
    std::iter::from_fn(move || {
        let Some(other) = second.peek().map(&key) else {
            return first.next();
        };
        let Some(item) = first.next_if(|item| key(item) <= other) else {
            return second.next();
        };
        second.next_if(|_| key(&item) == other);
        Some(item)
    })
}

/// The excess n − 3d of a possible cell.
fn excess(n: u64, d: u64) -> Option<u16> {
    possible_perimeters(d)
        .contains(&n)
        .then(|| u16::try_from(n - 3 * d).ok())?
}

fn is_impossible(key: Key) -> bool {
    matches!(key, Key::Cell { n, d } if !possible_perimeters(d).contains(&n))
}
