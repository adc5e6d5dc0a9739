//! The curves where they are drawn from estimates, what they want counted, and their CSV.

use crate::common::{Shown, frame, published, show, values, whole};
use tetra_core::analysis::{By, peak::Peak};
use tetra_core::count::{self, Key, Quantity};
use tetra_figures::draw::Shape;
use tetra_figures::plan::Goal;
use tetra_figures::{Block, Depth, Frame, Source, Spec, Store, Urgency, notation};

impl Shown {
    /// The figure from what `store` holds, with nothing more counted.
    pub fn of(spec: Spec, store: Store) -> Self {
        let frame = Frame {
            pixel_ratio: 2.5,
            ..frame()
        };
        Self {
            figure: spec.draw(&store, frame),
            spec,
            store,
        }
    }
}

/// A figure before anything is counted.
pub fn glance(link: &str) -> Shown {
    Shown::of(link.parse().unwrap(), Store::default())
}

/// A figure once its wants up to an `urgency` are met, each no deeper than it asks.
pub fn look(link: &str, urgency: Urgency) -> Shown {
    let (spec, mut store) = (link.parse::<Spec>().unwrap(), Store::default());
    for want in Goal::Picture(frame()).wants(&spec, &store) {
        let Some(request) = (want.urgency <= urgency)
            .then(|| store.lacking(&want))
            .flatten()
        else {
            continue;
        };
        if want.depth == Depth::Symmetric {
            for key in request.keys() {
                store.insert_symmetric(key, count::symmetric(key).unwrap());
            }
            continue;
        }
        for (key, counts) in count::count(&request).unwrap() {
            store.insert(key, counts, Source::Live);
        }
    }
    Shown::of(spec, store)
}

fn table(shown: &Shown) -> Vec<Vec<String>> {
    let tables = shown.figure.side.iter().filter_map(|block| match block {
        Block::Table(table) => Some(table.rows.iter()),
        _ => None,
    });
    let plain = |row: &Vec<String>| row.iter().map(|text| notation::plain(text)).collect();
    tables.flatten().map(plain).collect()
}

const LARGEST: [&str; 6] = [
    "view=row&n=100000&derivative=1&ak=1&cell=100000,30000",
    "view=column&d=20000&scaled=1&axes=log&cell=110000,20000",
    "view=perimeter&n=1..100000&axes=loglog&at=77777&triangles=1",
    "view=diameter&d=1..20000&published=1",
    "view=fix&n=1..100000",
    "view=heatmap&n=1..100000&cell=99000,30000",
];

#[test]
fn every_count_is_drawn_to_the_limits_and_is_marked_wherever_it_is_estimated() {
    for link in LARGEST {
        for quantity in Quantity::ALL {
            let Ok(spec) = format!("{link}&approx=1&count={}", quantity.name()).parse::<Spec>()
            else {
                assert!(link.contains("view=fix"));
                continue;
            };
            let store = Store::default();
            let small = Frame {
                pixel_ratio: 0.25,
                ..frame()
            };
            let shown = Shown {
                figure: spec.draw(&store, small),
                spec,
                store,
            };
            let (figure, spec) = (&shown.figure, &shown.spec);
            assert!(figure.drawing.shapes.len() < 3000, "{spec:?}");
            assert!(!shown.says("not counted yet"), "{spec:?}");
            let is_closed = matches!(quantity, Quantity::Fix123 | Quantity::Fix1243);
            assert_eq!(shown.says("estimated"), !is_closed, "{spec:?}");
            assert_eq!(figure.description.contains("estimated"), !is_closed);
            assert!(figure.estimated() + figure.by_formula() >= 16_000);
            assert_eq!(figure.estimated() > 10_000, !is_closed, "{spec:?}");

            let wants = Goal::Picture(small).wants(spec, &shown.store);
            assert!(wants.is_sorted_by_key(|want| want.urgency), "{spec:?}");
            assert_eq!(wants.last().unwrap().urgency, Urgency::Offered);
            for want in &wants[..wants.len() - 1] {
                assert!(want.request.validate().is_ok() && want.request.keys().count() <= 50_000);
            }
        }
    }
}

#[test]
fn exports_mark_estimates_too() {
    let shown = glance("view=row&n=20000,30000&approx=1");
    let is_dashed = |shape: &&Shape| matches!(shape, Shape::Path(points, stroke) if points.len() > 100 && stroke.dash.is_some());
    assert_eq!(
        shown.figure.drawing.shapes.iter().filter(is_dashed).count(),
        2
    );
    let tex = shown.figure.pgfplots().unwrap();
    assert!(tex.contains("estimated") && tex.contains("dash"));
    assert!(shown.figure.svg().contains("estimated, not counted"));
}

#[test]
fn without_approx_nothing_is_estimated() {
    for link in LARGEST
        .into_iter()
        .chain(["view=table&n=4000..4010&approx=1"])
    {
        let shown = glance(link);
        let all = format!("{}{}", shown.figure.description, shown.side());
        assert!(
            !shown.says("≈") && !all.contains('≈') && !all.contains("stimated"),
            "{link}"
        );
        assert_eq!(shown.figure.estimated(), 0);
        let wants = Goal::Picture(frame()).wants(&shown.spec, &shown.store);
        assert_eq!(wants[0].urgency, Urgency::Required, "{link}");
        assert_eq!(
            shown
                .spec
                .want_at(&shown.store, Key::Cell { n: 4000, d: 950 }),
            None
        );
    }
    let table = glance("view=table&n=4000&d=950&approx=1");
    assert_eq!(
        table
            .figure
            .sheet
            .as_ref()
            .unwrap()
            .cell(&table.store, 0, 0)
            .text,
        "…"
    );
    assert!(!table.csv().contains("estimate"));
}

#[test]
fn links_beside_a_figure_work_at_any_size() {
    for link in LARGEST {
        let shown = glance(&format!("{link}&approx=1"));
        let links = shown.figure.side.iter().flat_map(|block| match block {
            Block::Links(links) => &links[..],
            _ => &[],
        });
        let is_curve = |link: &&tetra_figures::Link| {
            link.label.starts_with("The ") && link.label.contains('=')
        };
        for link in links.filter(is_curve) {
            let there = glance(&link.spec.to_string());
            assert!(there.figure.estimated() > 0, "{link:?}");
        }
    }
    let beyond = glance("n=99000..100000&cell=99000,30000&approx=1");
    assert!(
        beyond
            .side()
            .contains("#view=heatmap&d=30000&count=t&approx=1")
    );
    assert!(beyond.side().contains("#view=row&n=99000"));
}

#[test]
fn an_estimated_peak_says_so_and_holds_the_published_one() {
    let rows = published(include_str!(
        "../../../../tetra-core/tests/data/row_peaks.csv"
    ));
    let large: Vec<_> = rows
        .iter()
        .filter(|row| row[0] >= 10_000)
        .step_by(3)
        .collect();
    assert!(large.len() > 2);
    for row in large {
        let shown = glance(&format!("view=row&n={}&approx=1", row[0]));
        assert!(shown.says(", estimated") && shown.figure.description.contains("estimated peak"));
        let place = &table(&shown)[0][1];
        let digits = place.trim_start_matches("≈ ");
        let unit = 10_u64.pow((digits.len() - digits.trim_end_matches('0').len()) as u32);
        assert!(
            digits.parse::<u64>().unwrap().abs_diff(row[1]) <= unit,
            "{place} {row:?}"
        );
    }
}

#[test]
fn the_peak_of_a_closed_form_is_found_without_reading_every_cell() {
    for (by, view, sizes) in [
        (By::Perimeter, "row", [60, 61, 402, 1236, 3000, 3002]),
        (By::Diameter, "column", [1, 9, 50, 101, 402, 703]),
    ] {
        for (quantity, size) in [Quantity::Fix123, Quantity::Fix1243]
            .into_iter()
            .flat_map(|quantity| sizes.map(|size| (quantity, size)))
        {
            let link = format!(
                "view={view}&{}={size}&count={}",
                by.letter(),
                quantity.name()
            );
            let cells = tetra_core::analysis::peak::positions(by, size).map(|at| {
                let counts = count::symmetric(by.cell(size, at)).unwrap();
                (at, counts[if quantity == Quantity::Fix123 { 0 } else { 3 }])
            });
            let expected = Peak::of_curve(cells).map(|peak| {
                let row = [
                    size.into(),
                    peak.at.into(),
                    peak.height,
                    peak.total.unwrap(),
                ];
                row.map(|value: u128| value.to_string()).to_vec()
            });
            assert_eq!(
                table(&glance(&format!("{link}&approx=1"))),
                Vec::from_iter(expected),
                "{link}"
            );
        }
    }
}

#[test]
fn a_zoomed_curve_has_every_cell_and_the_keyboard_crosses_the_seam() {
    // The column's last unstable cell is at n = 75529.
    let shown = glance("view=column&d=15000&approx=1&derivative=1&zoom=75524.5,75534.5");
    assert_eq!(
        (shown.figure.estimated(), shown.figure.by_formula()),
        (5, 5)
    );
    let [last, next] = [4, 5].map(|right| shown.steps(&[(right, 0)]));
    assert_eq!(last.key, Some(Key::Cell { n: 75529, d: 15000 }));
    assert_eq!(values(&last).last(), Some(&"estimated"));
    let stable = tetra_core::analysis::stable::a(90_000 - 75_530).to_string();
    assert_eq!(values(&next), [&stable, "from the formula"]);
    assert_eq!(
        Goal::Picture(frame()).wants(&shown.spec, &shown.store)[0].urgency,
        Urgency::Looked
    );
}

#[test]
fn the_thin_end_of_a_row_is_counted_and_the_rest_is_not() {
    let shown = look("view=row&n=50000&approx=1&axes=log", Urgency::Spare);
    let end = shown.steps(&[(10_000, 0)]);
    assert_eq!(end.key, Some(Key::Cell { n: 50000, d: 16665 }));
    assert_eq!(values(&end)[0], (2 * 16665 + 15).to_string());
    let wants = Goal::Picture(frame()).wants(&shown.spec, &shown.store);
    assert_eq!(shown.store.sources(&wants), [(Source::Live, 32)]);
    let cells = count::possible_diameters(50000).count() as u64;
    assert_eq!(
        shown.figure.estimated() + shown.figure.by_formula() + 32,
        cells
    );
}

#[test]
fn a_cheap_fix_count_does_not_pay_for_the_identity() {
    for link in [
        "n=1..80&count=fix_23",
        "view=row&n=90&count=fix_14_23",
        "view=perimeter&n=1..60&count=fix_123",
        "view=table&count=fix_1243",
        "view=fix&n=1..60&count=involutions&pictures=0",
    ] {
        let (cheap, dear) = (look(link, Urgency::Required), show(link));
        let need = &whole(&cheap.spec)[0];
        assert!(
            need.request.keys().all(|key| cheap.store.t(key).is_none()),
            "{link}"
        );
        let dear = Shown::of(dear.spec, dear.store);
        assert_eq!(cheap.figure.drawing, dear.figure.drawing, "{link}");
    }
    assert!(look("view=fix&n=1..60&count=closed", Urgency::Required).says("(fix(id) + 8·12 + "));

    // The points on the screen are exact, and those between them need not be.
    let sampled = look("view=column&d=1100&count=fix_23&approx=1", Urgency::Spare);
    assert!(sampled.store.lacking(&whole(&sampled.spec)[0]).is_some());
    assert!(sampled.figure.estimated() <= 1 && !sampled.figure.description.contains("not counted"));
}

fn records(csv: &str) -> Vec<Vec<&str>> {
    csv.lines().map(|line| line.split(',').collect()).collect()
}

#[test]
fn csv_keeps_estimates_out_of_the_columns_of_counts() {
    let mut store = Store::default();
    let counted = count::cell(500, 120).unwrap();
    store.insert(Key::Cell { n: 500, d: 120 }, counted, Source::Live);
    let csv = Shown::of("n=500,700&d=119,120&approx=1".parse().unwrap(), store).csv();
    let lines = records(&csv);
    assert_eq!(
        lines[0].join(","),
        "n,d,t,t_rot,fix_id,fix_123,fix_14_23,fix_23,fix_1243,estimate,error"
    );
    assert_eq!(lines[1][..9], ["500", "119", "", "", "", "", "", "", ""]);
    let [estimate, error] = [9, 10].map(|i| lines[1][i].parse::<f64>().unwrap());
    assert!((estimate - count::cell(500, 119).unwrap().t() as f64).abs() <= error);
    assert_eq!(
        [lines[2][2], lines[2][9], lines[2][10]],
        [&counted.t().to_string(), "", ""]
    );
    let stable = count::cell(700, 120).unwrap().t().to_string();
    assert_eq!(
        [lines[4][2], lines[4][9], lines[4][10]],
        [&stable, &stable, "0"]
    );

    let both = glance("view=perimeter&n=5000&count=both&approx=1").csv();
    assert!(both.contains(",estimate,error,estimate_t_rot,error_t_rot\n5000,,,,,,,,1"));
}

#[test]
fn csv_of_a_huge_map_is_a_stated_sample_or_the_cells_in_sight() {
    let csv = glance("n=1..100000&approx=1").csv();
    let lines = records(&csv);
    assert!((50_000..=100_001).contains(&lines.len()));
    assert_eq!(lines[0][9..], ["estimate", "error", "n_step", "d_step"]);
    let step: u64 = lines[1][11].parse().unwrap();
    let mut classes = [0; 12];
    for n in lines[1..]
        .iter()
        .map(|line| line[0].parse::<u64>().unwrap())
    {
        assert_eq!(n % step, 1);
        classes[n as usize % 12] += 1;
    }
    assert!(classes.iter().all(|&count| count > lines.len() / 13));

    let zoomed = glance("n=1..100000&approx=1&zoom=9996.5,10003.5,2377.5,2382.5").csv();
    assert_eq!(
        (zoomed.lines().count(), records(&zoomed)[0].len()),
        (36, 11)
    );
}

#[test]
fn only_the_table_refuses_too_many_cells_and_it_says_what_to_try() {
    for ranges in ["n=1..20000", "n=1..100000:2", "d=10000..20000"] {
        let spec: Spec = ranges.parse().unwrap();
        assert!(whole(&spec)[0].request.validate().is_err());
        let refusal = format!("view=table&{ranges}").parse::<Spec>().unwrap_err();
        assert!(refusal.message.contains(" cells") && refusal.message.contains("heat map"));
        let step = refusal
            .message
            .split("as in ")
            .nth(1)
            .unwrap()
            .split(',')
            .next();
        let tried = Spec::of("table", &[(&refusal.key, step.unwrap())]).unwrap();
        assert!(whole(&tried)[0].request.validate().is_ok());
    }
    assert!("view=column&d=18100..20000:10".parse::<Spec>().is_ok());
}

#[test]
fn long_peaks_and_totals_get_a_table_each() {
    assert_eq!(table(&show("view=column&d=30"))[0].len(), 4);
    let rows = table(&glance("view=column&d=20000&approx=1&count=fix_id"));
    assert_eq!(rows.len(), 2);
    assert!(rows.iter().all(|row| row.concat().chars().count() <= 30));
}

#[test]
fn odd_ranges_windows_and_frames_are_estimated_soundly() {
    let mut random = fastrand::Rng::with_seed(11);
    let mut pick = |choices: &[&'static str]| choices[random.usize(..choices.len())];
    let store = show("n=1..40").store;
    for _ in 0..150 {
        let view = pick(&[
            "heatmap",
            "heatmap",
            "row",
            "column",
            "perimeter",
            "diameter",
            "fix",
        ]);
        let key = if matches!(view, "column" | "diameter") {
            "d"
        } else {
            "n"
        };
        let sizes = pick(&[
            "1",
            "6",
            "1..5",
            "7..9",
            "9,40,4000",
            "1..30:7,31",
            "19990..20000:3",
        ]);
        let zoom = pick(&[
            "",
            "-50,-10",
            "1e9,2e9,-4,4",
            "7:6,6.001,0.9,1.1",
            "-1e30,1e30,-1e30,1e30",
            "0.2,35,2,9",
        ]);
        let keys = [(key, sizes), ("zoom", zoom), ("approx", "1")];
        let mut spec = Spec::of(view, &keys).unwrap();
        for toggle in [
            "ridge",
            "stable",
            "lock",
            "derivative",
            "scaled",
            "ak",
            "live",
        ] {
            spec = spec.with(toggle, pick(&["0", "0", "1"])).unwrap_or(spec);
        }
        for (key, value) in [
            ("count", pick(&["t", "t_rot", "fix_23", "fix_123"])),
            ("axes", pick(&["linear", "log", "loglog"])),
            (
                "cell",
                pick(&["", "900,2", "30,7", "120000,33332", "19993,5000"]),
            ),
            ("at", pick(&["", "7", "100000"])),
        ] {
            spec = spec.with(key, value).unwrap_or(spec);
        }
        let side: f64 = pick(&["1", "90", "500"]).parse().unwrap();
        let frame = Frame {
            pixel_ratio: 0.5,
            ..Frame::new(side, side)
        };
        let (figure, wants) = (
            spec.draw(&store, frame),
            Goal::Picture(frame).wants(&spec, &store),
        );
        assert!(
            !figure.description.contains("NaN") && !figure.description.contains("inf"),
            "{spec:?}"
        );
        assert!(
            wants.iter().all(|want| want.request.validate().is_ok()),
            "{spec:?}"
        );
        let readout = figure.step(&store, None, (0, 0));
        let is_rough = |text: &&str| text.contains('≈');
        if readout
            .as_ref()
            .is_some_and(|readout| values(readout).first().is_some_and(is_rough))
        {
            assert!(figure.estimated() > 0, "{spec:?}");
        }
    }
}
