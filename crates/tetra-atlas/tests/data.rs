//! The atlas that ships: it agrees with fresh counts, with itself, and with published values.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use sha2::{Digest, Sha256};
use tetra_atlas::{Contents, Part};
use tetra_core::analysis::{estimate, published::ROW_PEAKS};
use tetra_core::count::{self, Counts, Job, Key, Method, Quantity};

/// Everything in the atlas.
#[derive(Default)]
struct Atlas {
    /// From the parts that hold t alone.
    t: BTreeMap<Key, u128>,
    counts: BTreeMap<Key, Counts>,
}

fn read(part: Part) -> Contents {
    part.decode(&std::fs::read(format!("data/{}.bin", part.name())).unwrap())
        .unwrap()
}

static CONTENTS: LazyLock<Vec<Contents>> =
    LazyLock::new(|| Part::ALL.iter().copied().map(read).collect());

static ATLAS: LazyLock<Atlas> = LazyLock::new(|| {
    let (mut t, mut counts) = (Vec::new(), Vec::<(Key, Counts)>::new());
    for contents in CONTENTS.iter() {
        match contents {
            Contents::Totals(cells) => t.extend(cells.iter().map(|&(key, t)| (key, t.into()))),
            Contents::Counts(entries) => counts.extend(entries),
        }
    }
    Atlas {
        t: t.into_iter().collect(),
        counts: counts.into_iter().collect(),
    }
});

impl Atlas {
    fn cell(&self, n: u64, d: u64) -> u128 {
        let key = Key::Cell { n, d };
        self.t
            .get(&key)
            .copied()
            .unwrap_or_else(|| self.counts[&key].t())
    }

    /// The sum of the cells of a row or a column.
    fn sum(&self, key: Key) -> u128 {
        match key {
            Key::Cell { n, d } => self.cell(n, d),
            Key::Row { n } => count::possible_diameters(n).map(|d| self.cell(n, d)).sum(),
            Key::Column { d } => count::possible_perimeters(d).map(|n| self.cell(n, d)).sum(),
        }
    }
}

/// The rows of a two-column table of published values.
fn published(name: &str) -> Vec<(u64, u128)> {
    let text = std::fs::read_to_string(format!("../tetra-core/tests/data/{name}.csv")).unwrap();
    let rows = text
        .lines()
        .skip(1)
        .map(|line| line.split_once(',').unwrap());
    rows.map(|(index, t)| (index.parse().unwrap(), t.parse().unwrap()))
        .collect()
}

#[test]
fn rows_add_up_to_the_published_totals() {
    let mut rows = published("by_perimeter");
    rows.retain(|&(n, _)| n <= 3000 || n == 10_000);
    assert_eq!(rows.len(), 229);
    for (n, t) in rows {
        assert_eq!(ATLAS.sum(Key::Row { n }), t, "n = {n}");
    }
}

#[test]
fn columns_add_up_to_the_published_totals() {
    let mut columns = published("by_diameter");
    columns.retain(|&(d, _)| d <= 500 || d == 1000);
    assert!(columns.len() > 40);
    for (d, t) in columns {
        assert_eq!(ATLAS.sum(Key::Column { d }), t, "d = {d}");
    }
}

#[test]
fn every_published_total_that_is_held_is_matched() {
    let rows = published("by_perimeter")
        .into_iter()
        .map(|(n, t)| (Key::Row { n }, t));
    let columns = published("by_diameter")
        .into_iter()
        .map(|(d, t)| (Key::Column { d }, t));
    let held: Vec<_> = rows
        .chain(columns)
        .filter(|(key, _)| ATLAS.counts.contains_key(key))
        .collect();
    assert!(held.len() > 269);
    for (key, t) in held {
        assert_eq!(ATLAS.counts[&key].t(), t, "{key}");
    }
}

#[test]
fn the_diameters_to_1000_are_kurzs_but_for_one() {
    // The checksum of b097125.txt in the OEIS's repository oeis/oeisdata, at commit 1ebf49c.
    // docs/records.md says why we keep our own value for d = 474.
    const PUBLISHED: &str = "20ff8b6de6b651581596451c28537f54063765e1426878b18cafb4502e1b9f68";
    let mut file = Sha256::new();
    for d in 1..=1000 {
        let t = ATLAS.counts[&Key::Column { d }].t() + if d == 474 { 2 } else { 0 };
        file.update(format!("{d} {t}\n"));
    }
    assert_eq!(format!("{:x}", file.finalize()), PUBLISHED);
}

#[test]
fn the_parts_agree_with_one_another() {
    let has_cells = |key| {
        Part::holding(key, true).is_some_and(|part| !part.is_record()) || {
            let request = match key {
                Key::Row { n } => count::Request::rows(n.into()),
                Key::Column { d } => count::Request::columns(d.into()),
                cell => cell.into(),
            };
            request
                .keys()
                .all(|cell| Part::holding(cell, false).is_some())
        }
    };
    for (&key, counts) in ATLAS.counts.iter().filter(|(key, _)| has_cells(**key)) {
        assert_eq!(ATLAS.sum(key), counts.t(), "{key}");
    }
}

#[test]
fn a_seeded_sample_of_every_part_is_recounted() {
    let mut random = fastrand::Rng::with_seed(5);
    let recount = |key: Key| count::count(&key.into()).unwrap()[0].1;
    let is_quick = |key: Key| Job::new(key.into(), Method::Fast).unwrap().cost() < 5e7;
    for (part, contents) in Part::ALL.iter().zip(CONTENTS.iter()) {
        match contents {
            Contents::Totals(cells) => {
                for (key, t) in (0..3).map(|_| cells[random.usize(..cells.len())]) {
                    assert_eq!(recount(key).t(), u128::from(t), "{key}");
                }
            }
            // A whole record would take up to hours, but four of its five counts are far cheaper.
            Contents::Counts(entries) if part.is_record() && part.has_totals() => {
                let (key, counts) = entries[random.usize(..entries.len())];
                let [_, symmetric @ ..] = counts.to_array();
                assert_eq!(count::symmetric(key).unwrap(), symmetric, "{key}");
            }
            Contents::Counts(entries) => {
                let drawn = (0..200).map(|_| entries[random.usize(..entries.len())]);
                let quick = Vec::from_iter(drawn.filter(|entry| is_quick(entry.0)).take(2));
                assert_eq!(quick.len(), 2, "{}", part.name());
                for (key, counts) in quick {
                    assert_eq!(recount(key), counts, "{key}");
                }
            }
        }
    }
}

#[test]
fn the_row_30000_peaks_where_the_paper_says() {
    let n = 30_000;
    let cells = count::possible_diameters(n).map(|d| (n, d, ATLAS.cell(n, d)));
    let peak = cells.max_by_key(|cell| cell.2).unwrap();
    assert!(ROW_PEAKS.contains(&peak), "{peak:?}");
}

#[test]
fn each_record_total_lies_within_its_estimate() {
    let is_record =
        |key| Part::holding(key, true).is_some_and(|it| it.is_record() && it.has_totals());
    let records = Vec::from_iter(ATLAS.counts.iter().filter(|entry| is_record(*entry.0)));
    assert!(records.len() >= 3);
    for (&key, counts) in records {
        let estimate = estimate::of(key, Quantity::T).unwrap();
        assert!(estimate.contains(counts.t() as f64), "{key}: {estimate:?}");
    }
}
