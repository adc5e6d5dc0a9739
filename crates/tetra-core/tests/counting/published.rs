use std::collections::HashMap;

use tetra_core::count::{self, Counts, Key, Request};

use crate::ranges;

fn table(csv: &str) -> Vec<Vec<u128>> {
    let row = |line: &str| {
        line.split(',')
            .map(|field| field.parse().unwrap())
            .collect()
    };
    csv.lines().skip(1).map(row).collect()
}

/// Counts the rows of `csv` whose index is wanted, and returns how many there were.
fn check_totals(csv: &str, wanted: &str, total: fn(u64) -> tetra_core::Result<Counts>) -> usize {
    let mut rows = table(csv);
    rows.retain(|row| ranges(wanted).contains(row[0] as u64));
    for row in &rows {
        assert_eq!(total(row[0] as u64).unwrap().t(), row[1], "at {}", row[0]);
    }
    rows.len()
}

#[test]
fn totals_by_perimeter() {
    assert_eq!(
        check_totals(
            include_str!("../data/by_perimeter.csv"),
            "1..500,1000,2000",
            count::row
        ),
        205
    );
}

#[test]
fn totals_by_diameter() {
    assert_eq!(
        check_totals(
            include_str!("../data/by_diameter.csv"),
            "1..300",
            count::column
        ),
        38
    );
}

#[test]
fn every_cell_up_to_perimeter_50() {
    let counted = count::count(&Request::rows(ranges("1..50"))).unwrap();
    let counted: HashMap<_, _> = counted
        .into_iter()
        .map(|(key, counts)| (key, counts.t()))
        .filter(|(_, t)| *t > 0)
        .collect();
    let cell = |row: Vec<u128>| {
        (
            Key::Cell {
                n: row[0] as u64,
                d: row[1] as u64,
            },
            row[2],
        )
    };
    assert_eq!(
        counted,
        table(include_str!("../data/cells.csv"))
            .into_iter()
            .map(cell)
            .collect()
    );
}

#[test]
fn fix_counts_up_to_perimeter_100() {
    let counted = count::count(&Request::Perimeters(ranges("1..100"))).unwrap();
    let row = |(n, (_, counts)): (u128, (Key, Counts))| {
        [&[n][..], &counts.to_array(), &[counts.t(), counts.t_rot()]].concat()
    };
    assert_eq!(
        (1..).zip(counted).map(row).collect::<Vec<_>>(),
        table(include_str!("../data/fix.csv"))
    );
}

#[test]
fn large_cells() {
    let request = Request::Cells {
        n: ranges("8549..8552"),
        d: 1900.into(),
    };
    let t: Vec<_> = count::count(&request)
        .unwrap()
        .iter()
        .map(|(_, counts)| counts.t())
        .collect();
    assert_eq!(
        t,
        [
            287_666_266_084,
            287_666_506_644,
            287_666_521_356,
            287_666_235_410
        ]
    );
    assert_eq!(count::cell(10_000, 2380).unwrap().t(), 613_077_830_990);
    assert_eq!(count::cell(4500, 1000).unwrap().t(), 22_072_986_511);
}
