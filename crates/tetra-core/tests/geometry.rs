//! Measures, symmetry and diagnosis of one sextuple, against published values and other routes.

use std::f64::consts::PI;

use tetra_core::geometry::{Edges, Order, Perm, Symmetry, Verdict};

fn edges(text: &str) -> Edges {
    text.parse().unwrap()
}

/// Every sextuple with lengths from 1 to `most`.
fn all(most: u64) -> impl Iterator<Item = Edges> {
    let digits = move |code: u64| [0, 1, 2, 3, 4, 5].map(|i| code / most.pow(i) % most + 1);
    (0..most.pow(6)).map(move |code| Edges::new(digits(code)).unwrap())
}

#[test]
fn published_sextuples_get_their_verdict_and_volume() {
    let rows: Vec<_> = include_str!("data/sextuples.csv").lines().skip(1).collect();
    assert_eq!(rows.len(), 10);
    for row in rows {
        let fields: Vec<_> = row.split(',').collect();
        for labelled in edges(&fields[..6].join(",")).orbit() {
            assert_eq!(labelled.verdict().name(), fields[6], "{labelled}");
            assert_eq!(labelled.volume_squared_144().to_string(), fields[7]);
            let all_hold = labelled.conditions().iter().all(|c| c.holds);
            assert_eq!(all_hold, fields[6] == "tetrahedron", "{labelled}");
        }
    }
}

#[test]
fn volumes_and_areas_are_exact_or_correctly_rounded() {
    let volume = |text| edges(text).volume().unwrap();
    assert_eq!(volume("373 240 348 275 365 252").to_string(), "2772000");
    assert_eq!(
        format!("{:.4}", volume("3 1000 1000 4 1000 5")),
        "1999.9937"
    );
    assert_eq!(volume("3 3 4 4 5 5").to_string(), "0");
    assert_eq!(edges("3 3 1 1 1 5").volume(), None);
    // 10³⁶·√2/12 and 10²⁴·√3/4, far beyond the digits of a float.
    let huge = edges("1e12 1e12 1e12 1e12 1e12 1e12");
    assert_eq!(
        huge.volume().unwrap().to_string(),
        "117851130197757920733474060350808173.214139"
    );
    let [area, ..] = huge.face_areas();
    assert_eq!(area.unwrap().to_string(), "433012701892219323381861.585376");

    let heronian = edges("51 80 84 53 117 52");
    let areas = heronian.face_areas().map(|area| area.unwrap().to_string());
    assert_eq!(areas, ["1890", "1170", "2016", "1800"]);
    assert!(heronian.is_heronian());
    // A whole volume is not enough, nor are whole areas with no volume.
    assert!(!edges("373 240 348 275 365 252").is_heronian());
    assert!(!edges("3 3 4 4 5 5").is_heronian());
}

#[test]
fn the_narrow_and_the_wide_determinant_agree() {
    // 144V² has degree 6, and these scales lie on both sides of the switch to 256 bits.
    for (small, scale) in all(4).zip([1 << 18, (1 << 18) + 1, 250_000_000_000].iter().cycle()) {
        let large = Edges::new(small.lengths().map(|length| length * scale)).unwrap();
        let factor = tetra_core::geometry::I256::from(*scale).pow(6);
        assert_eq!(
            large.volume_squared_144(),
            small.volume_squared_144() * factor
        );
        assert_eq!(large.satisfies_t6(), small.volume_squared_144() > 0);
    }
}

#[test]
fn dihedral_angles_of_known_solids() {
    let regular = edges("5 5 5 5 5 5").dihedral_angles().unwrap();
    assert!(
        regular
            .iter()
            .all(|angle| (angle.cos() - 1.0 / 3.0).abs() < 1e-14)
    );
    let [_, a, _, b, _, c] = edges("373 240 348 275 365 252").dihedral_angles().unwrap();
    assert!(
        [a, b, c]
            .iter()
            .all(|angle| (angle - PI / 2.0).abs() < 1e-14)
    );
    // A needle is nearly a prism on its base, here a 3, 4, 5 triangle.
    let [.., b, _, _] = edges("3 1e12 4 1e12 5 1e12").dihedral_angles().unwrap();
    assert!((b - 0.8_f64.asin()).abs() < 1e-12);
}

#[test]
fn closing_lengths_are_exactly_those_that_work() {
    for sextuple in all(6).filter(|e| e.lengths()[1] == 1) {
        let with = |a| {
            let mut lengths = sextuple.lengths();
            lengths[1] = a;
            Edges::new(lengths).unwrap()
        };
        let working: Vec<u64> = (1..=12).filter(|&a| with(a).is_tetrahedron()).collect();
        let range: Vec<u64> = sextuple.closing_lengths().into_iter().flatten().collect();
        assert_eq!(range, working, "{sextuple}");
    }
    // ⌊√3·10¹²⌋.
    let huge = edges("1e12 1 1e12 1e12 1e12 1e12").closing_lengths();
    assert_eq!(huge, Some(1..=1_732_050_807_568));
}

#[test]
fn failures_are_explained() {
    let failed = |text| {
        let conditions = edges(text).conditions().into_iter();
        conditions
            .filter(|c| !c.holds)
            .map(|c| c.name)
            .collect::<Vec<_>>()
    };
    assert_eq!(failed("7 4 7 4 7 4"), ["T6"]);
    assert_eq!(failed("2 1 1 1 1 1"), ["T2", "T3", "T6"]);
    assert_eq!(failed("3 3 1 1 1 5"), ["T2", "T3", "T4", "T5"]);
    // Each tip is 7/√12 − √15/2 from the centre, and √3 times that from the others.
    assert!(
        edges("7 4 7 4 7 4")
            .explanation()
            .ends_with("miss by 0.146.")
    );
    assert!(
        edges("2 1 1 1 1 1")
            .explanation()
            .contains("ABC is only a line: 1 + 1 = 2")
    );
    assert!(
        edges("3 3 1 1 1 5")
            .explanation()
            .contains("1 + 1 is 1 short of 3")
    );
    assert_eq!(edges("3 3 4 4 5 5").verdict(), Verdict::Flat);
}

#[test]
fn symmetry_types_match_their_definitions() {
    let examples = [
        "9 4 8 5 7 6",
        "9 4 7 6 7 6",
        "9 5 7 7 6 6",
        "9 4 7 7 7 7",
        "9 9 8 8 7 7",
        "9 7 9 7 9 7",
        "9 9 7 7 7 7",
        "9 9 9 9 9 9",
    ];
    assert_eq!(examples.map(|text| edges(text).symmetry()), Symmetry::ALL);
    for sextuple in all(4) {
        let symmetry = sextuple.symmetry();
        assert_eq!(sextuple.orbit().len() as u64, symmetry.orbit_size());
        assert_eq!(sextuple.orbit()[0], sextuple.representative());
        assert_eq!(
            symmetry.is_chiral(),
            sextuple.stabiliser().all(Perm::is_even)
        );
    }
    assert_eq!("c2V".parse(), Ok(Symmetry::C2v));
    assert!(
        "C4".parse::<Symmetry>()
            .unwrap_err()
            .to_string()
            .contains("C3v")
    );
}

#[test]
fn cycle_notation_round_trips_and_acts_as_in_the_paper() {
    for sigma in Perm::ALL {
        assert_eq!(sigma.to_string().parse(), Ok(sigma));
    }
    let moved = |sigma: &str| edges("1 2 3 4 5 6").relabel(sigma.parse().unwrap());
    assert_eq!(moved("(2,3)"), edges("1 2 5 6 3 4"));
    assert_eq!(moved("14_23"), edges("1 2 4 3 6 5"));
    // The edge 12 goes to 23, so A takes the length of C.
    assert_eq!(moved("(1 2 3)"), edges("5 6 1 2 3 4"));
    for bad in ["(1,5)", "(1,2)(2,3)", "swap"] {
        assert!(bad.parse::<Perm>().is_err(), "{bad}");
    }
}

#[test]
fn pasted_sextuples_are_read_or_refused_by_cause() {
    let expected = Edges::new([7, 4, 100, 5, 1000, 2]).unwrap();
    for text in [
        "[(7,4),(100,5),(1000,2)]",
        " 7\t4\n100 5;1_000 | 2 ",
        "7-4-100-5-1000-2",
        "{7, 4, 1e2, 5, 1e3, 2}",
        "$[(7,4),\\,(100,5),\\,(1000,2)]$.",
    ] {
        assert_eq!(text.parse(), Ok(expected), "{text}");
    }
    let lex = [1000, 100, 4, 7, 5, 2];
    assert_eq!(expected.in_order(Order::Lex), lex);
    assert_eq!(Edges::parse("1000 100 4 7 5 2", Order::Lex), Ok(expected));
    for (text, cause) in [
        ("1 2 3 4 5", "gives 5"),
        ("1 2 3 4 5 6 7", "gives 7"),
        ("", "gives 0"),
        ("1 2 3 4 5 0", "zero"),
        ("1 2 3 4 5 -6", "negative"),
        ("1 2 3 4 5 6.5", "fractional"),
        ("1 2 3 4 5 six", "not a whole number"),
        ("1 2 3 4 5 1000000000001", "limit"),
        ("1 2 3 4 5 1e30", "too large"),
    ] {
        let message = text.parse::<Edges>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}
