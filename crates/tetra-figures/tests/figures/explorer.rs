//! The curves and the table, against published values.

pub mod estimates;

use crate::common::{frame, published, show, values, whole};
use tetra_core::count::{Counts, Key};
use tetra_figures::draw::Point;
use tetra_figures::{Gesture, Source, Spec, Store, Urgency, plan::Batch};

const FIX: &str = include_str!("../../../tetra-core/tests/data/fix.csv");

#[test]
fn a_column_has_its_published_peak_and_ends_in_the_stable_sequence() {
    let shown = show("view=column&d=100&ak=1&derivative=1");
    assert!(shown.says("n* = 450"));
    let peak = shown.steps(&[(450 - 303, 0)]);
    assert_eq!(
        (peak.key, values(&peak)[0]),
        (Some(Key::Cell { n: 450, d: 100 }), "2205518")
    );
    assert_eq!(
        values(&shown.steps(&[(1000, 0), (-6, 0)]))[..2],
        ["31", "31"]
    );
    assert_eq!(
        values(&shown.steps(&[(1000, 0), (-5, 0), (0, 1)]))[0],
        "-13",
        "18 − 31"
    );
    assert_eq!(
        shown.figure.readout(&shown.store, peak.mark.centre()),
        Some(peak)
    );
}

#[test]
fn scaled_curves_fall_together_and_still_read_exactly() {
    let shown = show("view=row&n=200,300&scaled=1");
    let [small, large] = [&[(14, 0)][..], &[(14, 0), (0, 1)]].map(|steps| shown.steps(steps));
    assert_eq!(
        (small.key, large.key),
        (
            Some(Key::Cell { n: 200, d: 48 }),
            Some(Key::Cell { n: 300, d: 72 })
        )
    );
    assert!((small.mark.centre() - large.mark.centre()).length() < 10.0);
    assert_eq!(
        values(&large)[0],
        shown.store.t(large.key.unwrap()).unwrap().to_string()
    );
    assert!(shown.says("limit shape"));
}

#[test]
fn totals_read_as_published_beside_the_triangles() {
    let shown = show("view=perimeter&n=1..100&count=both&triangles=1&axes=loglog");
    assert!(
        shown.says("17 zeros are left out of the log axis"),
        "7 each of t and t_rot, and 3 of the triangles"
    );
    let rotations = published(FIX)[99][7].to_string();
    assert_eq!(
        values(&shown.steps(&[(200, 0)])),
        ["42817", &rotations, "208", "counted live"]
    );
    assert_eq!(
        values(&show("view=diameter&d=1..3").steps(&[(2, 0)]))[0],
        "16"
    );
}

#[test]
fn published_values_are_a_labelled_series_and_are_exact_above_two_to_the_53() {
    let shown = show("view=perimeter&n=1..30&published=1");
    assert!(shown.says("East, Hendriksen and Park"));
    let last = shown.steps(&[(0, 1), (1000, 0)]);
    assert_eq!(
        last.lines,
        [(
            "$t_n$, published".to_owned(),
            "13971980347794463".to_owned()
        )]
    );
    assert!(!shown.csv().contains("13971980347794463"));

    let hundreds: Spec = "view=perimeter&n=5000..9000:1000&published=1"
        .parse()
        .unwrap();
    let (store, wants) = (Store::default(), whole(&hundreds));
    for urgency in [Urgency::Required, Urgency::Spare] {
        assert_eq!(Batch::next(&store, &wants, urgency).unwrap(), None);
    }
}

#[test]
fn a_stored_count_above_two_to_the_64_reads_exactly() {
    let spec: Spec = "view=perimeter&n=50000&count=fix_id".parse().unwrap();
    let mut store = Store::default();
    store.insert(
        Key::Row { n: 50000 },
        Counts {
            fix_id: (1 << 65) + 16,
            ..Counts::default()
        },
        Source::Live,
    );
    let readout = spec
        .draw(&store, frame())
        .step(&store, None, (0, 0))
        .unwrap();
    assert_eq!(values(&readout)[0], "36893488147419103248");
}

#[test]
fn zooming_a_curve_keeps_the_point_under_the_pointer() {
    let shown = show("view=perimeter&n=1..100&axes=loglog");
    let point = shown.steps(&[(40, 0)]);
    let at = point.mark.centre();
    let zoomed = shown.after(Gesture::Zoom { at, factor: 5.0 });
    assert_eq!(
        zoomed
            .figure
            .readout(&zoomed.store, at + Point::new(0.0, 30.0))
            .unwrap()
            .key,
        point.key
    );
    assert_ne!(zoomed.steps(&[]).key, Some(Key::Row { n: 6 }));
    assert!(
        zoomed
            .after(Gesture::Click(at))
            .side()
            .contains("view=catalogue&n=48")
    );
}

#[test]
fn burnside_is_written_out_and_the_closed_forms_hold() {
    let shown = show("view=fix&n=1..60&at=48");
    let [_, id, third, half, mirror, quarter, t, _] = published(FIX)[47][..] else {
        panic!("eight columns")
    };
    assert!(shown.says(&format!(
        "t₄₈ = ({id} + 8·{third} + 3·{half} + 6·{mirror} + 6·{quarter}) / 24 = {t}"
    )));
    assert_eq!(shown.side().matches("agrees with every count").count(), 2);
    assert_eq!(
        show("view=fix&d=1..25")
            .side()
            .matches("agrees with every count")
            .count(),
        2
    );
    assert!(show("view=fix&n=1..20&layout=together").says("left out of the log axis"));
}

#[test]
fn csv_has_the_columns_of_the_command_line() {
    let reordered = published(FIX)
        .into_iter()
        .take(30)
        .map(|row| [0, 6, 7, 1, 2, 3, 4, 5].map(|i| row[i]).to_vec());
    let csv = show("view=fix&n=1..30").csv();
    assert!(csv.starts_with("n,t,t_rot,fix_id,fix_123,fix_14_23,fix_23,fix_1243\n"));
    assert_eq!(published(&csv), reordered.collect::<Vec<_>>());
    assert!(
        show("n=1..9")
            .csv()
            .ends_with("fix_1243\n6,1,1,1,1,1,1,1,1\n9,2,1,1,4,1,0,2,0\n")
    );
}

#[test]
fn the_table_marks_exactly_the_entries_that_recur() {
    let shown = show("view=table&n=1..200&d=1..30");
    let sheet = shown.figure.sheet.clone().unwrap();
    let cell = |n: usize, d: usize| sheet.cell(&shown.store, n - 1, d - 1);
    assert_eq!((sheet.size(), cell(61, 10).text.as_str()), ((200, 30), ""));
    for d in 2..=15 {
        for n in 3 * d + 3..=6 * d {
            assert_eq!(
                cell(n, d).marked,
                cell(n, d).text == cell(n + 6 * (30 - d), 30).text
                    && cell(n + 6 * (30 - d), 30).marked,
                "{n} {d}"
            );
        }
    }
    assert!((1..=30).all(|d| cell(200, d).text.len() <= sheet.widest()));
    let totals = show("view=table&show=diameters&d=1..3");
    assert_eq!(
        totals
            .figure
            .sheet
            .as_ref()
            .unwrap()
            .cell(&totals.store, 2, 0)
            .text,
        "16"
    );
}
