//! The catalogue against brute force, against the counts, and at sizes that only direct walks reach.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use tetra_core::catalogue::{Catalogue, census};
use tetra_core::count::{self, Counts, Key};
use tetra_core::geometry::{Edges, Symmetry};

const HUGE: u64 = 1_000_000_000_000;

fn catalogue(key: Key, symmetry: Option<Symmetry>) -> Catalogue {
    Catalogue::new(key, symmetry).unwrap()
}

fn filters() -> impl Iterator<Item = Option<Symmetry>> {
    [None].into_iter().chain(Symmetry::ALL.map(Some))
}

fn sorted(members: impl Iterator<Item = Edges>) -> Vec<Edges> {
    let mut members: Vec<_> = members.collect();
    members.sort();
    members
}

#[test]
fn a_column_is_every_representative_of_that_diameter_once() {
    for d in 1..=9_u64 {
        let tuple = |code: u64| {
            [
                d - 1,
                code,
                code / d,
                code / d.pow(2),
                code / d.pow(3),
                code / d.pow(4),
            ]
            .map(|x| x % d + 1)
        };
        let all = (0..d.pow(5)).map(|code| Edges::new(tuple(code)).unwrap());
        let expected = sorted(all.filter(|e| e.is_tetrahedron() && e.is_representative()));
        for filter in filters() {
            let wanted = expected
                .iter()
                .filter(|e| filter.is_none_or(|s| e.symmetry() == s));
            let found = sorted(catalogue(Key::Column { d }, filter).members());
            assert_eq!(found, wanted.copied().collect::<Vec<_>>(), "{d} {filter:?}");
        }
    }
}

/// Seeded cells, rows and columns, with their counts.
fn counted() -> Vec<(Key, Counts)> {
    let mut rng = Rng::with_seed(3);
    let mut keys = Vec::new();
    for _ in 0..60 {
        let d = rng.u64(1..=36);
        let n = rng.u64(3 * d..=6 * d + 1);
        keys.push((Key::Cell { n, d }, count::cell(n, d).unwrap()));
    }
    for _ in 0..6 {
        let (n, d) = (rng.u64(1..=90), rng.u64(1..=18));
        keys.push((Key::Row { n }, count::row(n).unwrap()));
        keys.push((Key::Column { d }, count::column(d).unwrap()));
    }
    keys
}

#[test]
fn lengths_equal_the_counts_and_symmetry_types_add_up_to_the_fix_counts() {
    let classes = ["id", "(1,2,3)", "(1,4)(2,3)", "(2,3)", "(1,2,4,3)"].map(|s| s.parse().unwrap());
    for (key, counts) in counted() {
        let all = sorted(catalogue(key, None).members());
        assert_eq!(all.len() as u128, counts.t(), "{key}");
        let by_type = Symmetry::ALL.map(|s| catalogue(key, Some(s)).members().collect::<Vec<_>>());
        assert_eq!(sorted(by_type.concat().into_iter()), all, "{key}");
        assert_eq!(
            census(key, counts),
            Ok(by_type.each_ref().map(|m| m.len() as u128)),
            "{key}"
        );

        // All members of a type have as many fixed labellings as the first.
        let fixed = |sigma| {
            let in_orbit = |e: &Edges| e.orbit().iter().filter(|g| g.relabel(sigma) == **g).count();
            by_type
                .iter()
                .map(|m| (m.len() * m.first().map_or(0, in_orbit)) as u128)
                .sum()
        };
        assert_eq!(Counts::from_array(classes.map(fixed)), counts, "{key}");
    }
}

#[test]
fn a_cursor_resumes_in_either_direction_from_any_labelling() {
    for key in [
        Key::Cell { n: 54, d: 12 },
        Key::Row { n: 36 },
        Key::Column { d: 6 },
    ] {
        for catalogue in filters().map(|filter| catalogue(key, filter)) {
            let all: Vec<_> = catalogue.members().collect();
            assert!(all.is_sorted_by_key(|e| (e.perimeter(), e.diameter())));
            for (i, member) in all.iter().enumerate() {
                let cursor = *member.orbit().last().unwrap();
                let (after, before) = (catalogue.starting_at(cursor), catalogue.before(cursor));
                assert!(after.unwrap().take(9).eq(all[i..].iter().copied().take(9)));
                assert!(
                    before
                        .unwrap()
                        .take(9)
                        .eq(all[..i].iter().copied().rev().take(9))
                );
            }
        }
    }
    let mirrored = catalogue(Key::Row { n: 33 }, Some(Symmetry::Cs));
    for stranger in ["7 4 7 4 7 4", "6 5 6 5 6 5", "9 4 7 6 7 6"] {
        let error = mirrored.starting_at(stranger.parse().unwrap()).unwrap_err();
        assert!(
            error
                .to_string()
                .contains("is not a tetrahedron of type Cs")
        );
    }
}

#[test]
fn the_largest_catalogues_give_a_page_and_a_sample_of_every_type() {
    let mut keys = vec![
        Key::Row { n: 100_000 },
        Key::Row { n: 99_999 },
        Key::Column { d: 20_000 },
    ];
    keys.extend([60_101, 80_002, 90_000, 100_000].map(|n| Key::Cell { n, d: 20_000 }));
    keys.extend([3, 4, 10, 100].map(|k| Key::Cell {
        n: 3 * HUGE + k,
        d: HUGE,
    }));
    for key in keys {
        for filter in filters() {
            let catalogue = catalogue(key, filter);
            let (page, sample): (Vec<_>, _) = (
                catalogue.members().take(24).collect(),
                catalogue.sample(24, 1),
            );
            assert_eq!(page.len(), sample.len(), "{key} {filter:?}");
            assert!(page.len() == 24 || !matches!(filter, None | Some(Symmetry::Cs)));
            for members in [page, sample] {
                assert_eq!(BTreeSet::from_iter(&members).len(), members.len());
                for member in members {
                    assert!(member.is_tetrahedron() && member.is_representative());
                    assert_eq!(catalogue.starting_at(member).unwrap().next(), Some(member));
                }
            }
        }
    }
}

#[test]
fn an_impatient_walk_gives_up_only_in_a_long_empty_stretch() {
    let key = Key::Cell {
        n: 75_000,
        d: 20_000,
    };
    // The first member with a = 5000. Millions of empty spans lie just before it.
    let cursor = "20000 5000 12500 12500 12500 12500".parse().unwrap();
    assert_eq!(
        catalogue(key, None)
            .before(cursor)
            .unwrap()
            .impatient()
            .next(),
        None
    );
    for catalogue in filters().map(|filter| catalogue(key, filter)) {
        assert!(
            catalogue
                .members()
                .impatient()
                .take(5000)
                .eq(catalogue.members().take(5000))
        );
    }
}

#[test]
fn a_random_member_is_uniform() {
    for (key, filter) in [
        (Key::Cell { n: 40, d: 9 }, None),
        (Key::Row { n: 28 }, Some(Symmetry::C1)),
        (Key::Cell { n: 70, d: 15 }, Some(Symmetry::Cs)),
        (Key::Column { d: 7 }, Some(Symmetry::C2)),
        (Key::Row { n: 18 }, None),
    ] {
        let catalogue = catalogue(key, filter);
        let mut hits: BTreeMap<_, f64> = catalogue.members().map(|e| (e, 0.0)).collect();
        let (length, each) = (hits.len() as f64, 25.0);
        for seed in 0..(length * each) as u64 {
            *hits.get_mut(&catalogue.sample(1, seed)[0]).unwrap() += 1.0;
        }
        let chi_squared: f64 = hits.values().map(|n| (n - each).powi(2) / each).sum();
        assert!(
            chi_squared < length + 4.0 * (2.0 * length).sqrt(),
            "{key}: {chi_squared}"
        );
        assert!(hits.values().all(|&n| n > 0.0), "{key}");
    }
}

#[test]
fn impossible_cells_are_empty_and_limits_are_kept() {
    for (n, d) in [(10, 9), (1000, 2), (5, u64::MAX), (u64::MAX, 5)] {
        let empty = catalogue(Key::Cell { n, d }, None);
        assert_eq!((empty.members().next(), empty.sample(3, 0)), (None, vec![]));
    }
    for key in [
        Key::Row { n: 100_001 },
        Key::Column { d: 0 },
        Key::Cell {
            n: 3 * HUGE + 101,
            d: HUGE,
        },
    ] {
        assert!(Catalogue::new(key, None).is_err(), "{key}");
    }
}
