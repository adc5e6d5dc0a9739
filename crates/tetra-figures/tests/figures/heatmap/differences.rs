//! Differences of the counts: their values, what they ask to have counted, and their pixels.

use super::layouts::{at, drawn};
use crate::common::{Shown, frame, map, show, values};
use tetra_atlas::Part;
use tetra_core::count::{self, Key, Quantity, possible_perimeters};
use tetra_figures::plan::{AtlasParts, Goal};
use tetra_figures::{Source, Spec, Store, Urgency};

/// The difference of some order at `at`, by its definition.
fn slow(count: &dyn Fn(i64) -> i128, at: i64, order: u32) -> i128 {
    match order {
        0 => count(at),
        _ => slow(count, at, order - 1) - slow(count, at - 1, order - 1),
    }
}

fn counted(n: i64, d: i64, quantity: Quantity) -> i128 {
    match n > 0 && d > 0 && possible_perimeters(d as u64).contains(&(n as u64)) {
        true => count::cell(n as u64, d as u64).unwrap().get(quantity) as i128,
        false => 0,
    }
}

/// The n, d and last field of each line of a CSV whose last column is the difference.
fn column(csv: &str) -> Vec<(i64, i64, Option<i128>)> {
    assert!(csv.lines().next().unwrap().ends_with(",difference"));
    let line = |line: &str| {
        let fields = Vec::from_iter(line.split(','));
        let [n, d] = [0, 1].map(|at| fields[at].parse().unwrap());
        (n, d, fields.last().unwrap().parse().ok())
    };
    csv.lines().skip(1).map(line).collect()
}

/// The colour's place on the bar, from 0 to 1, of the pixel at a cell.
fn shade(shown: &Shown, n: u64, d: u64) -> f64 {
    let ((_, rect, raster), point) = (map(&shown.figure), at(shown, n, d));
    let x = ((point.x - rect.x) / rect.width * raster.width as f64) as usize;
    let y = ((point.y - rect.y) / rect.height * raster.height as f64) as usize;
    (f64::from(raster.pixels[y * raster.width + x]) - 3.5) / 252.0
}

fn read(shown: &Shown, n: u64, d: u64) -> Vec<String> {
    let readout = shown.figure.readout(&shown.store, at(shown, n, d)).unwrap();
    values(&readout).into_iter().map(Into::into).collect()
}

#[test]
fn every_count_and_order_is_exact_from_edge_to_edge_of_the_wedge() {
    let store = show("n=1..54&count=fix_id").store;
    for (quantity, order) in Quantity::ALL
        .into_iter()
        .flat_map(|q| (1..=5).map(move |k| (q, k)))
    {
        let link = format!(
            "n=1..54&d=1..9&count={}&difference={order}",
            quantity.name()
        );
        let shown = drawn(&format!("{link}&zoom=0.5,54.5,0.5,9.5"), store.clone());
        let cells = column(&shown.csv());
        assert_eq!(cells.len(), (1..=9).map(|d| 3 * d - 2).sum::<usize>());
        let mut shades = Vec::new();
        for (n, d, listed) in cells {
            let expected = slow(&|n| counted(n, d, quantity), n, order);
            assert_eq!(listed, Some(expected), "{link} at {n}, {d}");
            assert_eq!(read(&shown, n as u64, d as u64)[0], expected.to_string());
            shades.push((expected, shade(&shown, n as u64, d as u64)));
        }
        // The raster is worked out another way, a whole diameter at a time.
        let (most, top) = shades
            .iter()
            .filter(|it| it.1 < 0.99)
            .max_by_key(|it| it.0)
            .copied()
            .unwrap();
        for (value, shade) in shades.into_iter().filter(|_| most > 0) {
            let expected = (0.5 + (top - 0.5) * value as f64 / most as f64).clamp(0.0, 1.0);
            assert!(
                (shade - expected).abs() < 0.02,
                "{link}: {value} has {shade}"
            );
        }
    }
}

#[test]
fn the_readout_shows_the_counts_behind_a_difference() {
    let shown = show("n=100..110&d=20..30&difference=5&zoom=99.5,110.5,19.5,30.5");
    let counts = (95..=100)
        .rev()
        .map(|n| counted(n, 25, Quantity::T).to_string());
    let lines = ["447".into()]
        .into_iter()
        .chain(counts)
        .chain(["counted live".into()]);
    assert_eq!(read(&shown, 100, 25), Vec::from_iter(lines));
    assert!(shown.says("Δ⁵") && shown.says("447") && shown.says("−308"));
    for (n, d, expected) in [(1357, 400, -42637), (2100, 500, 34841), (2800, 500, 10)] {
        let csv = show(&format!("n={n}&d={d}&difference=5")).csv();
        assert_eq!(column(&csv), [(n, d, Some(expected))]);
    }
}

#[test]
fn steps_and_gaps_in_the_range_leave_the_difference_that_of_neighbours() {
    for range in ["40..90:10", "41,42,60..63,88"] {
        let cells = column(&show(&format!("n={range}&d=12..16&difference=3")).csv());
        assert!(cells.len() > 10);
        for (n, d, listed) in cells {
            assert_eq!(listed, Some(slow(&|n| counted(n, d, Quantity::T), n, 3)));
        }
    }
}

#[test]
fn rows_and_columns_have_the_same_orders_along_their_curves() {
    for order in 1..=5 {
        for (n, d, listed) in column(&show(&format!("view=row&n=60&difference={order}")).csv()) {
            assert_eq!(
                listed,
                Some(slow(&|d| counted(n, d, Quantity::T), d, order))
            );
        }
        for (n, d, listed) in column(&show(&format!("view=column&d=9&difference={order}")).csv()) {
            assert_eq!(
                listed,
                Some(slow(&|n| counted(n, d, Quantity::T), n, order))
            );
        }
    }
    let [old, new] =
        ["derivative=1", "difference=1"].map(|key| show(&format!("view=row&n=60&{key}")));
    assert_eq!(old.figure.drawing, new.figure.drawing);
    assert_eq!(old.csv(), show("view=row&n=60").csv());
    assert!(values(&show("view=column&d=9&difference=2").steps(&[(9, 0), (0, -1)])).len() == 5);
}

fn last_of_the_atlas() -> Store {
    let part = Part::holding(Key::Cell { n: 3000, d: 600 }, false).unwrap();
    let mut store = Store::default();
    AtlasParts::default()
        .load(&mut store, part, part.embedded())
        .unwrap();
    store
}

#[test]
fn across_the_atlas_s_end_a_difference_waits_for_its_counts_and_is_then_exact() {
    // The stable region starts at n = 2997 for d = 595, and at n = 3007 for d = 597.
    let link = "n=2990..3012&d=595..597&difference=5&approx=1&zoom=2989.5,3012.5,594.5,597.5";
    let before = drawn(link, last_of_the_atlas());
    assert_eq!(before.figure.estimated(), 0);
    assert!(before.says("not counted yet"));
    assert_eq!(read(&before, 3001, 597)[0], "not counted yet");
    let mut store = before.store.clone();
    let wants = Goal::Picture(frame()).wants(&before.spec, &store);
    for request in wants.iter().filter_map(|want| before.store.lacking(want)) {
        for (key, counts) in count::count(&request).unwrap() {
            store.insert(key, counts, Source::Live);
        }
    }
    let after = drawn(link, store);
    assert!(!after.says("not counted yet"));
    for d in 595..=597 {
        let counts = Vec::from_iter((2985..=3012).map(|n| counted(n, d, Quantity::T)));
        let expected = |n: i64| slow(&|n| counts[n as usize - 2985], n, 5);
        for (n, _, listed) in column(&before.csv()).into_iter().filter(|it| it.1 == d) {
            let is_exact = n <= 3000 || d == 595 || n > [3006, 3011][d as usize - 596];
            assert_eq!(listed, is_exact.then(|| expected(n)), "{n}, {d}");
        }
        for n in 2990..=3012 {
            assert_eq!(read(&after, n as u64, d as u64)[0], expected(n).to_string());
        }
    }
}

#[test]
fn order_one_is_estimated_only_where_its_error_is_small() {
    let link = "n=1..100000&across=ratio&scaled=1&approx=1&zoom=3,6,0.5,30000.5";
    let shown = drawn(&format!("{link}&difference=1"), Store::default());
    assert!(read(&shown, 60_000, 15_000)[0].contains('≈'));
    assert_eq!(read(&shown, 62_000, 20_000)[0], "not counted yet");
    assert!(shown.figure.estimated() > 0 && shown.says("not counted yet"));
    let shown = drawn(&format!("{link}&difference=2"), Store::default());
    assert_eq!(shown.figure.estimated(), 0);
    // At the top of a column the slope is all error.
    let link = "n=1..100000&difference=1&approx=1&zoom=67480,67520,14990,15010";
    assert_eq!(drawn(link, Store::default()).figure.estimated(), 0);
}

#[test]
fn past_the_atlas_cells_are_wanted_from_the_middle_outwards() {
    let spec: Spec = "n=1..6000&across=ratio&difference=4&approx=1&zoom=3.8,4.2,800,1000"
        .parse()
        .unwrap();
    let wants = Goal::Picture(frame()).wants(&spec, &Store::default());
    let looked = wants.iter().filter(|want| want.urgency == Urgency::Looked);
    let distances = Vec::from_iter(looked.map(|want| {
        let Some(Key::Cell { n, d }) = want.request.keys().last() else {
            panic!("{want:?}")
        };
        ((n as f64 / d as f64 - 4.0) / 0.4).hypot((d as f64 - 900.0) / 200.0)
    }));
    assert!(distances.len() > 100 && distances[0] < 0.03);
    let mean = |some: &[f64]| some.iter().sum::<f64>() / some.len() as f64;
    assert!(Vec::from_iter(distances.chunks(100).map(mean)).is_sorted());
    let offered = wants.iter().filter(|want| want.urgency == Urgency::Offered);
    let offered = Vec::from_iter(offered.flat_map(|want| want.request.keys()));
    for (n, d) in [(3036, 800), (3360, 800), (3796, 1000), (4200, 1000)] {
        assert!(offered.contains(&Key::Cell { n, d }), "{n}, {d}");
    }
    let pointed = spec.want_at(&Store::default(), Key::Cell { n: 3600, d: 900 });
    assert_eq!(pointed.unwrap().request.keys().count(), 5);
}

#[test]
fn where_cells_outnumber_pixels_each_shows_their_root_mean_square() {
    let link = "n=1..1000&d=100..160&difference=5&zoom=0.5,3000.5,99.5,160.5";
    let shown = show(link);
    assert!(shown.says("root mean square"));
    let cells = column(&shown.csv());
    let (mut slow, mut quick) = (Vec::new(), Vec::new());
    for (n, d) in (0..40).map(|i| (480 + 3 * i, 120 + i / 2)) {
        let near = cells.iter().filter(|it| it.1 == d && (it.0 - n).abs() <= 1);
        slow.push((near.map(|it| it.2.unwrap().pow(2) as f64).sum::<f64>() / 3.0).sqrt());
        quick.push(shade(&shown, n as u64, d as u64));
    }
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    assert!(dot(&slow, &quick) > 0.99 * (dot(&slow, &slow) * dot(&quick, &quick)).sqrt());

    // This count has period 3, and is even along this stretch once that is blended.
    let shown = show("n=1..900&d=1..150&across=ratio&count=fix_123&zoom=3,6,0.5,400.5");
    let shades = Vec::from_iter((470..600).map(|n| shade(&shown, n, 140)));
    assert!(
        shades.iter().all(|it| (it - shades[0]).abs() < 0.01),
        "{shades:?}"
    );
}

#[test]
fn a_few_outliers_do_not_wash_out_the_colours() {
    // The scaled differences of d = 1 and 2 are dozens of times those of the rest.
    let shown = show("n=1..360&d=1..60&across=ratio&difference=1&scaled=1&zoom=3,6,0.5,60.5");
    assert!(shade(&shown, 298, 60) < 0.15 && shade(&shown, 235, 60) > 0.65);
    assert!((shade(&shown, 270, 60) - 0.5).abs() < 0.05);
}

#[test]
fn scaling_evens_out_small_and_large_diameters() {
    for (quantity, order) in Quantity::ALL
        .into_iter()
        .flat_map(|q| (0..=5).map(move |k| (q, k)))
    {
        let size = |d: u64| {
            let link = format!(
                "n=1..600&d={d}&count={}&difference={order}&scaled=1",
                quantity.name()
            );
            let shown = show(&format!("{link}&zoom=0.5,600.5,{},{}", d - 1, d + 1));
            let scaled = |n| {
                let line = usize::from(!matches!(quantity, Quantity::Fix123 | Quantity::Fix1243));
                read(&shown, n, d)[line]
                    .trim_matches('$')
                    .parse::<f64>()
                    .unwrap()
            };
            (possible_perimeters(d)
                .map(|n| scaled(n).powi(2))
                .sum::<f64>()
                / d as f64)
                .sqrt()
        };
        let growth = (size(96) / size(32)).log(3.0);
        assert!(growth.abs() < 0.2, "{quantity:?}, order {order}: {growth}");
    }
}

#[test]
fn keys_that_cannot_go_together_are_refused_by_name_and_give_way_to_a_control() {
    for (link, key, other) in [
        ("color=log&difference=1", "color", "difference=1"),
        ("contours=1&difference=2", "contours", "difference=2"),
        ("contours=1&count=fix_23", "contours", "count=fix_23"),
        (
            "view=row&derivative=1&difference=3",
            "derivative",
            "difference=3",
        ),
    ] {
        let error = link.parse::<Spec>().unwrap_err();
        assert!(error.key == key && error.message.contains(other), "{error}");
        let (name, value) = other.split_once('=').unwrap();
        let spec: Spec = link.replace(&format!("&{other}"), "").parse().unwrap();
        assert!(!spec.edit(name, value).unwrap().is_set(key));
    }
    assert_eq!(
        "difference=6".parse::<Spec>().unwrap_err().key,
        "difference"
    );
    assert_ne!("scaled=1".parse::<Spec>(), "scaled=1&color=log".parse());
    let spec: Spec = "color=linear&contours=1".parse().unwrap();
    let frames = spec.frames("difference");
    assert_eq!(frames.len(), 6);
    assert!(frames[1].is_set("contours") && frames[5].is_set("color"));
}
