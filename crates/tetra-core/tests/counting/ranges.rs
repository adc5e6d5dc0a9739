use std::collections::BTreeSet;

use tetra_core::Ranges;

use crate::ranges;

#[test]
fn reads_what_people_type() {
    for (typed, meant) in [
        ("1-200", "1..200"),
        ("1–200", "1..200"),
        (" 1 ..= 200 ", "1..200"),
        ("1...200", "1..200"),
        ("10_000", "10000"),
        ("1e6", "1000000"),
        ("2.5E3 - 3e3", "2500..3000"),
        ("100..1050 : 100", "100..1000:100"),
        ("200,100, 101,", "100..101,200"),
        ("100,200", "100,200"),
        ("5..9,1..6", "1..9"),
        ("18446744073709551615", "18446744073709551615"),
    ] {
        assert_eq!(ranges(typed).to_string(), meant);
    }
}

#[test]
fn names_the_cause_of_a_refusal() {
    for (typed, cause) in [
        ("0", "zero"),
        ("0..5", "zero"),
        ("-3", "negative"),
        ("-3..5", "negative"),
        ("1..-5", "negative"),
        ("9..5", "reversed"),
        ("2.5", "fractional"),
        ("1e-3", "fractional"),
        ("18446744073709551616", "too large"),
        ("1e99999999999", "too large"),
        ("1..9:0", "step"),
        ("7:2", "no range"),
        ("5..", "lacks an end"),
        ("ten", "not a whole number"),
        ("10 000", "not a whole number"),
        (" ", "empty"),
        (
            "10,000",
            "ambiguous: it could be the number 10000 or the list 10 and 0",
        ),
        ("1..1,500,000", "the number 1500000"),
    ] {
        let message = typed.parse::<Ranges>().unwrap_err().to_string();
        assert!(message.contains(cause), "{typed}: {message}");
    }
}

#[test]
fn behaves_as_a_set() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..500 {
        let (mut text, mut set) = (String::new(), BTreeSet::new());
        for _ in 0..rng.u8(1..5) {
            let (first, step) = (rng.u64(1..60), rng.usize(1..5));
            let last = first + rng.u64(0..30);
            text += &format!("{first}..{last}:{step}, ");
            set.extend((first..=last).step_by(step));
        }
        let parsed = ranges(&text);
        assert!(parsed.iter().eq(set.iter().copied()), "{text}");
        assert_eq!(parsed.len(), set.len() as u64);
        assert_eq!(
            (Some(&parsed.min()), Some(&parsed.max())),
            (set.first(), set.last())
        );
        assert!((0..100).all(|value| parsed.contains(value) == set.contains(&value)));
        assert!(parsed.within(20, 40).iter().eq(set.range(20..=40).copied()));
        assert!(ranges(&parsed.to_string()).iter().eq(parsed.iter()));
    }
}
