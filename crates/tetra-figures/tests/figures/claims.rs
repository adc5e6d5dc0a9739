//! What a figure says that it checked comes from the counts in the store, and what stands in for the
//! others is labelled.

use crate::common::{frame, texts};
use crate::variants::{modes, small_atlas, supply};
use tetra_core::analysis::shape::Summit;
use tetra_core::analysis::{By, peak, stable};
use tetra_core::count::{self, Key, Quantity};
use tetra_figures::keys::APPROX;
use tetra_figures::plan::{Counter, Goal, complete};
use tetra_figures::{Figure, Source, Spec, Store, notation};

fn spec(link: &str) -> Spec {
    link.parse().unwrap()
}

/// The letter of a stated check, how many values it has, and the first and the last.
fn stated(figure: &Figure) -> Option<(String, u64, Vec<u64>)> {
    let text = figure.description.split_once("Checked here for ")?.1;
    let text = text.split(['.', ',']).next()?.replace('\u{202f}', "");
    let letter = text.split('$').nth(1)?.to_owned();
    let number = |word: &str| match word.strip_prefix("$10^{") {
        Some(power) => Some(10_u64.pow(power.trim_end_matches(['}', '$']).parse().ok()?)),
        None => word.parse().ok(),
    };
    Some(
        match Vec::from_iter(text.split(' ').filter_map(number))[..] {
            [] => (letter, 0, vec![]),
            [one] => (letter, 1, vec![one, one]),
            [first, last] => (letter, last - first + 1, vec![first, last]),
            [count, first, last] => (letter, count, vec![first, last]),
            _ => panic!("{text}"),
        },
    )
}

/// The values of `letter` for which `store` has what the figure checks, by a plain search.
fn held(spec: &Spec, store: &Store, letter: &str) -> Vec<u64> {
    let range = |key| {
        Vec::from_iter(
            spec.shown(key)
                .parse::<tetra_core::Ranges>()
                .unwrap()
                .iter(),
        )
    };
    let number = |key| spec.text(key).parse::<u64>().unwrap();
    let by = if letter == "n" {
        By::Perimeter
    } else {
        By::Diameter
    };
    let has = |n, d| store.t(Key::Cell { n, d }).is_some();
    let has_curve = |size| peak::positions(by, size).all(|at| store.t(by.cell(size, at)).is_some());
    let mut values = match (spec.view().name, spec.text("plot")) {
        ("stable", "flat") => return vec![number("column")],
        ("peaks", "shape") => Vec::from_iter(range(letter).pop()),
        _ => range(letter),
    };
    values.retain(|&x| match (spec.view().name, spec.text("plot")) {
        ("asymptotics", "symmetry") => store.counts(by.total(x)).is_some(),
        ("asymptotics", "table" | "differences") => {
            x % number("step") == 0 && store.t(by.total(x)).is_some()
        }
        ("asymptotics", _) => store.t(by.total(x)).is_some(),
        ("peaks", _) | ("stable", "boundary") => has_curve(x),
        ("stable", "rows") => peak::positions(by, x).all(|d| !stable::is_stable(x, d) || has(x, d)),
        ("stable", _) => {
            let (n, d) = (6 * number("column") - x, number("column"));
            stable::is_stable(n, d) && has(n, d)
        }
        ("thin", "sporadic") => has(3 * x + 5, x),
        ("thin", _) => range("k").into_iter().all(|k| has(3 * x + k, x)),
        other => panic!("{other:?} states a check: say here what that takes"),
    });
    values
}

#[test]
fn every_stated_check_is_of_the_counts_in_the_store() {
    let (mut random, mut checks) = (fastrand::Rng::with_seed(1), 0);
    for (_, spec) in modes().into_iter().filter(|mode| mode.0 != "gallery") {
        // Every diameter of a short range is in the picture of thin cells.
        let spec = spec
            .with_all(&[("d", "1..40"), ("points", "40")])
            .unwrap_or(spec);
        let mut full = small_atlas();
        supply(&mut full, &spec, frame());
        // Whole rows and columns are left out, and totals.
        let (mut some, gap) = (Store::default(), random.u64(5..12));
        for want in Goal::Picture(frame()).wants(&spec, &full) {
            let is_of_rows = !matches!(
                spec.text("plot"),
                "boundary" | "growth" | "count" | "offset" | "sporadic"
            );
            let is_kept = |key: &Key| match *key {
                Key::Cell { d, .. } if !is_of_rows => d % gap != 0,
                Key::Cell { n, .. } | Key::Row { n } | Key::Column { d: n } => n % gap != 0,
            };
            for (key, counts) in want
                .request
                .keys()
                .filter(is_kept)
                .filter_map(|key| Some((key, full.counts(key)?)))
            {
                some.insert(key, counts, Source::Live);
            }
        }
        for store in [Store::default(), some, full] {
            for spec in [false, true].map(|approx| spec.set(APPROX, approx).unwrap()) {
                let Some((letter, count, ends)) = stated(&spec.draw(&store, frame())) else {
                    continue;
                };
                let held = held(&spec, &store, &letter);
                let true_ends =
                    Vec::from_iter(held.first().into_iter().chain(held.last()).copied());
                assert_eq!((count, ends), (held.len() as u64, true_ends), "{spec:?}");
                checks += 1;
            }
        }
    }
    assert!(checks > 100, "{checks}");
}

#[test]
fn counts_come_first_then_published_values_then_estimates_which_are_no_evidence() {
    let (spec, store) = (
        spec("view=asymptotics&n=100..20000&approx=1"),
        small_atlas(),
    );
    let figure = spec.draw(&store, frame());
    assert!(
        figure
            .description
            .contains("Checked here for every $n$ from 100 to 3000.")
    );
    assert!(figure.estimated() > 0 && figure.description.contains("are not evidence"));
    let csv = figure.csv(&spec, &store);
    assert!(csv.starts_with("panel,series,x,y,estimate,error\n"));
    let mut seen = std::collections::BTreeSet::new();
    for line in csv
        .lines()
        .filter(|line| line.starts_with("The chosen range"))
    {
        let [_, series, x, y, estimate, error] = Vec::from_iter(line.split(','))[..] else {
            panic!("{line}")
        };
        let n: u64 = x.parse().unwrap();
        let expected = match n {
            ..=3000 => "counted",
            _ if n.is_multiple_of(1000) || (n < 10_000 && n.is_multiple_of(100)) => "published",
            _ => "estimated",
        };
        assert_eq!(
            (series, y.is_empty()),
            (expected, expected == "estimated"),
            "{line}"
        );
        assert_eq!([estimate.is_empty(), error.is_empty()], [!y.is_empty(); 2]);
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 3);
    // Without estimates, the paper's values still stand in.
    let exact = spec.without(APPROX).unwrap();
    let csv = exact.draw(&store, frame()).csv(&exact, &store);
    assert!(csv.contains("published,15000,") && !csv.contains("estimated"));
}

#[test]
fn an_estimated_point_holds_the_counted_one_within_its_error() {
    let store = small_atlas();
    for (link, keys) in [
        (
            "asymptotics&n=1000..1300",
            "plot=constant plot=exponent plot=differences plot=symmetry plot=residual plot=share",
        ),
        ("peaks&n=150..200:10", "plot=all plot=rho"),
    ] {
        for keys in keys.split(' ') {
            let spec = spec(&format!("view={link}&{keys}&published=0&approx=1"));
            let [rough, exact] = [&Store::default(), &store]
                .map(|store| spec.draw(store, frame()).csv(&spec, store));
            let rows = |csv: &str| {
                Vec::from_iter(
                    csv::Reader::from_reader(csv.as_bytes())
                        .into_records()
                        .flatten(),
                )
            };
            let (rough, exact) = (rows(&rough), rows(&exact));
            assert!(rough.iter().any(|row| &row[1] == "estimated"), "{spec:?}");
            for row in rough.iter().filter(|row| &row[1] == "estimated") {
                let truth = exact
                    .iter()
                    .find(|it| (&it[0], &it[2]) == (&row[0], &row[2]))
                    .unwrap();
                let [truth, value, error] =
                    [&truth[3], &row[4], &row[5]].map(|it| it.parse::<f64>().unwrap());
                assert!(
                    (truth - value).abs() <= 1.1 * error,
                    "{spec:?}: {row:?} against {truth}"
                );
            }
        }
    }
}

#[test]
fn the_theorems_draw_any_range_at_once() {
    for link in [
        "asymptotics&n=1..100000",
        "asymptotics&d=1..20000&plot=residual",
        "asymptotics&n=1..100000&plot=table&step=1",
        "peaks&n=1..100000",
        "peaks&d=1..20000&plot=table",
        "peaks&n=100000&plot=shape",
        "peaks&n=1100..20000:1000&local=1",
        "stable&k=1..50000&column=16666",
        "stable&plot=rows&n=99995..100000",
        "stable&plot=boundary&d=1..20000",
    ] {
        let (spec, store) = (spec(&format!("view={link}&approx=1")), Store::default());
        let wants = Goal::Picture(frame()).wants(&spec, &store);
        assert!(
            wants
                .iter()
                .all(|it| it.urgency != tetra_figures::Urgency::Required),
            "{link}"
        );
        let figure = spec.draw(&store, frame());
        assert!(figure.estimated() + figure.by_formula() > 5, "{link}");
        let says = |word| texts(&figure).iter().any(|text| text.0.contains(word));
        assert!(says("estimated") || says("not counted"), "{link}");
        let (_, count, _) = stated(&figure).unwrap();
        assert!(count < 9, "{link}: only the sizes with no cells are known");
    }
}

#[test]
fn a_table_keeps_estimates_out_of_the_columns_of_counts() {
    let spec = spec("view=peaks&plot=table&n=200,1000,4500&approx=1");
    let csv = spec
        .draw(&small_atlas(), frame())
        .csv(&spec, &small_atlas());
    let line = |start| csv.lines().find(|line| line.starts_with(start)).unwrap();
    assert!(line("n,").starts_with(
        "n,d_star,t,mu,rho,rho_over_n,D,C,source,estimate_d_star,error_d_star,estimate_t,"
    ));
    assert!(line("200,").contains("whole-curve,,") && line("1000,").contains("published,,"));
    assert!(line("4500,").starts_with("4500,,,,,,,,estimated,107"));
}

#[test]
fn the_limits_of_the_peaks_are_the_best_that_we_have() {
    let figure = spec("view=peaks").draw(&Store::default(), frame());
    let limit = Summit::quick(By::Perimeter).d;
    assert!(limit.error < 0.03 && format!("{:?}", figure.side).contains(&limit.to_string()));
    assert!(notation::plain(&figure.description).contains("Checked here for no n"));
}

#[test]
fn what_is_exact_in_the_picture_is_exact_in_the_csv() {
    for (link, quantity) in [
        ("view=row&n=5000&count=fix_23", Quantity::Fix23),
        ("view=row&n=9000&cell=9000,2900", Quantity::T),
        (
            "view=heatmap&n=9000..9100&zoom=9010,9014,2980,2984",
            Quantity::T,
        ),
    ] {
        let spec = spec(&format!("{link}&approx=1"));
        let [picture, data] = [Goal::Picture(frame()), Goal::Data]
            .map(|goal| complete(&spec, goal, &Counter).unwrap());
        let exact = Vec::from_iter(picture.live().map(|it| it.0));
        assert!(exact.len() > 10, "{link}");
        assert!(
            exact
                .iter()
                .all(|&key| data.get(key, quantity) == picture.get(key, quantity)),
            "{link}"
        );
    }
    let spec = spec("view=row&n=5000&count=fix_23&approx=1");
    let store = complete(&spec, Goal::Data, &Counter).unwrap();
    let csv = spec.draw(&store, frame()).csv(&spec, &store);
    assert!(csv.lines().skip(1).all(|line| line.ends_with(",,")));
    let [.., fix_23, _] = count::symmetric(Key::Cell { n: 5000, d: 1200 }).unwrap();
    assert!(
        csv.lines()
            .any(|it| it.starts_with("5000,1200,") && it.contains(&format!(",{fix_23},")))
    );
}
