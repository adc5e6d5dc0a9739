//! The store, against a plain map.

use std::collections::BTreeMap;
use tetra_core::Ranges;
use tetra_core::count::{self, Counts, Key, Quantity, Request};
use tetra_figures::{Depth, Need, Source, Store, Urgency, Want};

#[test]
fn what_is_missing_covers_every_gap_and_only_lines_with_gaps() {
    let mut random = fastrand::Rng::with_seed(5);
    let all = count::count(&Request::rows(Ranges::span(1, 60))).unwrap();
    for _ in 0..60 {
        let (mut store, mut plain) = (Store::default(), BTreeMap::new());
        let mut rows = all.clone();
        random.shuffle(&mut rows);
        for (key, counts) in rows.into_iter().skip(random.usize(0..12)) {
            let has_fixes = random.u8(..) > 4;
            assert!(match has_fixes {
                true => store.insert(key, counts, Source::Live),
                false => store.insert_t(key, counts.t(), Source::Atlas),
            });
            plain.insert(key, (counts, has_fixes));
        }
        for (key, _) in &all {
            assert_eq!(store.t(*key), plain.get(key).map(|held| held.0.t()));
            assert_eq!(
                store.counts(*key),
                plain.get(key).filter(|held| held.1).map(|held| held.0)
            );
        }

        let mut ranges = |last| Ranges::stepped(random.u64(1..6), last, random.u64(1..4));
        let (n, d, k) = (ranges(64), ranges(20), ranges(9));
        for request in [Request::Cells { n, d: d.clone() }, Request::Thin { k, d }] {
            for need in [Need::t(request.clone()), Need::all(request.clone())] {
                let gaps: Vec<_> = request
                    .keys()
                    .filter(|key| plain.get(key).is_none_or(|held| need.fixes && !held.1))
                    .collect();
                let want = Want::from(need.clone());
                let asked: Vec<_> = store
                    .lacking(&want)
                    .iter()
                    .flat_map(Request::keys)
                    .collect();
                let diameter = |key: &Key| if let Key::Cell { d, .. } = key { *d } else { 0 };
                assert!(gaps.iter().all(|gap| asked.contains(gap)), "{need:?}");
                assert!(
                    asked
                        .iter()
                        .all(|key| gaps.iter().any(|gap| diameter(gap) == diameter(key))),
                    "{need:?}"
                );
                assert_eq!(store.lacking(&want).is_none(), gaps.is_empty());
                #[allow(deprecated)]
                let tallied: u64 = store.provenance(&[need]).iter().map(|pair| pair.1).sum();
                assert_eq!(
                    tallied as usize,
                    request.keys().filter(|key| plain.contains_key(key)).count()
                );
            }
        }
    }
}

#[test]
fn a_recount_confirms_or_overrules_the_atlas() {
    let (key, counts) = (Key::Cell { n: 40, d: 9 }, count::cell(40, 9).unwrap());
    let mut store = Store::default();
    store.insert_t(key, counts.t(), Source::Atlas);
    assert_eq!(store.get(key, Quantity::TRot), None);
    assert!(store.insert(key, counts, Source::Live));
    assert_eq!(
        (store.source(key), store.counts(key)),
        (Some(Source::Recounted), Some(counts))
    );

    let mut store = Store::default();
    store.insert_t(key, counts.t() + 1, Source::Atlas);
    assert!(!store.insert(key, counts, Source::Live));
    assert!(
        store
            .take_contradiction()
            .unwrap()
            .contains("n = 40, d = 9")
    );
    assert_eq!(store.take_contradiction(), None);
    assert!(!store.insert_t(key, counts.t() + 1, Source::Atlas));
    assert_eq!(
        (store.source(key), store.t(key)),
        (Some(Source::Live), Some(counts.t()))
    );
}

#[test]
fn cheap_fix_counts_are_compared_with_the_atlas_whichever_comes_first() {
    let (key, counts) = (Key::Cell { n: 40, d: 9 }, count::cell(40, 9).unwrap());
    let [_, right @ ..] = counts.to_array();
    for (cheap, is_first) in [(right, true), ([1; 4], true), ([1; 4], false)] {
        let mut store = Store::default();
        if is_first {
            store.insert_symmetric(key, cheap);
        }
        store.insert(key, counts, Source::Atlas);
        if !is_first {
            store.insert_symmetric(key, cheap);
        }
        assert_eq!(store.take_contradiction().is_none(), cheap == right);
    }
}

#[test]
fn impossible_cells_are_zero_and_far_thin_ones_are_kept() {
    let mut store = Store::default();
    assert_eq!(
        store.counts(Key::Cell { n: 61, d: 10 }),
        Some(Counts::default())
    );
    assert_eq!(store.t(Key::Cell { n: 60, d: 10 }), None);
    let d = 1_000_000_000_000;
    store.insert(
        Key::Cell { n: 3 * d + 4, d },
        count::cell(3 * d + 4, d).unwrap(),
        Source::Live,
    );
    assert_eq!(
        store.t(Key::Cell { n: 3 * d + 4, d }),
        Some(u128::from(d) - 1)
    );
}

#[test]
fn wants_of_every_depth_are_met_and_tallied_as_a_plain_search_says() {
    let mut random = fastrand::Rng::with_seed(8);
    let mut all = count::count(&Request::rows(Ranges::span(1, 50))).unwrap();
    all.extend(count::count(&Request::Perimeters(Ranges::span(1, 50))).unwrap());
    let witnesses = [
        (Depth::T, Quantity::T),
        (Depth::Symmetric, Quantity::Fix23),
        (Depth::All, Quantity::TRot),
    ];
    for _ in 0..60 {
        let mut store = Store::default();
        for &(key, counts) in &all {
            let [_, cheap @ ..] = counts.to_array();
            match random.u8(..3) {
                0 => assert!(store.insert(key, counts, Source::Live)),
                1 => assert!(store.insert_t(key, counts.t(), Source::Live)),
                _ => {}
            }
            if random.bool() {
                store.insert_symmetric(key, cheap);
                assert_eq!(store.get(key, Quantity::Fix1423), Some(counts.fix_14_23));
            }
        }
        let mut met = std::collections::BTreeSet::new();
        let mut want = |kind| {
            let (depth, witness) = witnesses[random.usize(..3)];
            let mut ranges = |last| Ranges::stepped(random.u64(1..9), last, random.u64(1..4));
            let (n, d, k) = (ranges(50), ranges(12), ranges(9));
            let request = match kind {
                0 => Request::Perimeters(n),
                1 => Request::Thin { k, d },
                _ => Request::Cells { n, d },
            };
            let (held, gaps): (Vec<_>, Vec<_>) = request
                .keys()
                .partition(|&key| store.get(key, witness).is_some());
            met.extend(held);
            let want = Want::new(request, depth, Urgency::Offered);
            let asked: Vec<_> = store
                .lacking(&want)
                .iter()
                .flat_map(Request::keys)
                .collect();
            assert!(gaps.iter().all(|gap| asked.contains(gap)));
            assert_eq!(asked.is_empty(), gaps.is_empty());
            want
        };
        let wants = [0, 0, 1, 2, 3].map(&mut want);
        assert_eq!(store.sources(&wants), [(Source::Live, met.len() as u64)]);
        for (n, count) in store.column(8, 1, 50, Quantity::Fix23) {
            assert_eq!(
                store.get(Key::Cell { n, d: 8 }, Quantity::Fix23),
                Some(count.into())
            );
        }
        let known = (27..=48).filter_map(|n| store.get(Key::Cell { n, d: 8 }, Quantity::Fix23));
        assert_eq!(
            store.column(8, 1, 50, Quantity::Fix23).count(),
            known.count()
        );
    }
}
