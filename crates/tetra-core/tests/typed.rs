//! Typed numbers, ranges and lengths: what is plain is read, and nothing that matters is dropped.

use fastrand::Rng;
use tetra_core::geometry::{Edges, Order};
use tetra_core::{Ranges, parse_number};

/// The characters of the scripts, symbols and forms that turn up in pasted mathematics.
fn characters() -> impl Iterator<Item = char> + Clone {
    let blocks = [
        '\0'..='\u{6ff}',
        '\u{2000}'..='\u{23ff}',
        '\u{27c0}'..='\u{27ff}',
    ];
    let more = ['\u{3000}'..='\u{303f}', '\u{fe00}'..='\u{ff65}', '𝟎'..='𝟗'];
    blocks.into_iter().chain(more).flatten()
}

/// Whether `c` is one of `marks`, or the full-width form of one.
fn is_among(c: char, marks: &str) -> bool {
    let is_wide = |mark: char| mark.is_ascii_graphic() && u32::from(mark) + 0xfee0 == u32::from(c);
    marks.chars().any(|mark| mark == c || is_wide(mark))
}

fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

fn is_digit(c: char) -> bool {
    is_among(c, "0123456789⁰¹²³⁴⁵⁶⁷⁸⁹")
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// A number, and one of its spellings.
fn spelt(rng: &mut Rng) -> (u64, String) {
    let (head, zeros) = (rng.u64(1..2000), rng.u32(0..7));
    let value = head * 10_u64.pow(zeros);
    let digits = value.to_string();
    let wide = |digit: char| char::from_u32(u32::from(digit) + 0xfee0).unwrap();
    let text = match rng.u8(..7) {
        0 => digits.chars().map(wide).collect(),
        1 | 2 => {
            let groups: Vec<_> = digits
                .as_bytes()
                .rchunks(3)
                .rev()
                .map(String::from_utf8_lossy)
                .collect();
            groups.join(pick(rng, &["\u{202f}", "\u{2009}", "\\,", "{,}", "_"]))
        }
        3 => format!(
            "{head}{}{zeros}",
            pick(rng, &["e", "E+", "*10^", " × 10^", "·10**"])
        ),
        4 => format!(
            "{head}×10{}",
            "⁰¹²³⁴⁵⁶".chars().nth(zeros as usize).unwrap()
        ),
        _ => digits,
    };
    (value, text)
}

fn refusal(text: &str) -> String {
    text.parse::<Edges>().expect_err(text).to_string()
}

#[test]
fn numbers_and_ranges_are_read_as_pages_and_people_write_them() {
    for (typed, meant) in [
        ("12\u{202f}345", "12345"),
        ("1..1\u{2009}000\u{2009}000:10\\,000", "1..990001:10000"),
        ("１００，２００", "100,200"),
        ("１〜２０", "1..20"),
        ("1 to 20", "1..20"),
        ("From 10 TO 50 step 20", "10..50:20"),
        ("10 through 50 by 20; 7", "7,10..50:20"),
        ("10^4", "10000"),
        ("10^{4}", "10000"),
        ("10²−10³", "100..1000"),
        ("2^10", "1024"),
        ("2.5 \\times 10^3", "2500"),
        ("1--20", "1..20"),
        ("1\\ldots20", "1..20"),
        ("\u{feff}200\u{200e}", "200"),
    ] {
        assert_eq!(typed.parse::<Ranges>().expect(typed).to_string(), meant);
    }
    for (typed, cause) in [
        ("100 200", "a list with commas"),
        ("100\u{a0}200", "a list with commas"),
        ("10\u{202f}00", "not a whole number"),
        ("1000\u{202f}000", "not a whole number"),
        ("1e3\u{202f}000", "not a whole number"),
        ("1\u{200b}0", "not a whole number"),
        ("１０，０００", "ambiguous"),
        ("[1,20]", "\"[\""),
        ("√100", "U+221A"),
        ("5!", "\"!\""),
        ("١٢", "U+0661"),
        ("10^-2", "fractional"),
        ("10⁻²", "fractional"),
        ("10²5", "not a whole number"),
        ("10^{2}5", "not a whole number"),
        ("2^3^2", "not a whole number"),
        ("3*2^4", "\"*\""),
        ("3*100^2", "\"*\""),
        ("2^64", "too large"),
        ("9^9999999999", "too large"),
        ("0^2", "zero"),
        ("1 to", "lacks an end"),
        ("20 to 1", "reversed"),
        ("total", "not a whole number"),
        ("1, 2, ..., 10", "not a whole number"),
    ] {
        let message = typed.parse::<Ranges>().expect_err(typed).to_string();
        assert!(message.contains(cause), "{typed}: {message}");
    }
}

#[test]
fn every_spelling_of_a_range_has_its_meaning() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        let mut ends = [spelt(&mut rng), spelt(&mut rng)];
        ends.sort();
        let ([(first, from), (last, to)], (step, by)) = (ends, spelt(&mut rng));
        assert_eq!(parse_number(&by), Ok(step), "{by}");
        let mark = pick(
            &mut rng,
            &["..", " ..= ", "-", " – ", "−", "--", " to ", "…", "～"],
        );
        let text = format!(
            "{from}{mark}{to}{}{by}",
            pick(&mut rng, &[":", " step ", " by "])
        );
        assert_eq!(
            text.parse(),
            Ok(Ranges::stepped(first, last, step)),
            "{text}"
        );
    }
}

/// `text` with `c` put in at each place in turn.
fn insertions(text: &str, c: char) -> impl Iterator<Item = String> {
    (0..=text.len()).map(move |at| format!("{}{c}{}", &text[..at], &text[at..]))
}

#[test]
fn a_range_drops_no_character_that_could_change_its_meaning() {
    let (text, meant) = ("12..345:6", Ranges::stepped(12, 345, 6));
    for c in characters().filter(|&c| !is_digit(c)) {
        for typed in insertions(text, c) {
            match typed.parse::<Ranges>() {
                // Spaces, a plus sign, a grouping mark, an empty item, or `...`, `..=` and `6.`.
                Ok(read) if read == meant => {
                    assert!(is_blank(c) || is_among(c, "+_,;、،.="), "{typed:?}")
                }
                // Then it was not dropped, and it must be a mark that ranges have.
                Ok(_) => assert!(is_among(c, ",;、،eE^"), "{typed:?}"),
                Err(error) => assert_eq!(error.to_string().lines().count(), 1),
            }
        }
    }
}

#[test]
fn lengths_drop_no_character_that_could_change_their_meaning() {
    let meant = Edges::new([21, 6, 7, 8, 9, 5]).unwrap();
    for (text, harmless) in [
        ("21 6 7 8 9 5", ""),
        ("(21,6),(7,8),(9,5)", ""),
        ("A=21 a=6 B=7 b=8 C=9 c=5", ":="),
    ] {
        for c in characters().filter(|&c| !is_digit(c)) {
            for typed in insertions(text, c) {
                let is_first = typed.ends_with(text.trim_start_matches('('));
                let is_last = typed.starts_with(text.trim_end_matches(')'));
                let separates = is_blank(c)
                    || is_among(c, ",;|()[]{}⟨⟩〈〉「」$&\\、،")
                    || is_among(c, harmless)
                    || is_first && is_among(c, "=:")
                    || is_last && is_among(c, "?。");
                match typed.parse::<Edges>() {
                    Ok(read) if read == meant => {
                        // +6, 6. and 2_1 are the same numbers.
                        let is_tie = typed.contains(",~") || typed.contains(",～");
                        assert!(separates || is_tie || is_among(c, "+._"), "{typed:?}");
                    }
                    Ok(_) => assert!(is_among(c, "eE^"), "{typed:?}"),
                    Err(error) => assert_eq!(error.to_string().lines().count(), 1),
                }
            }
        }
    }
}

#[test]
fn a_mark_with_a_meaning_is_refused_by_name() {
    for (text, mark) in [
        ("2 √6 √6 2 √6 2", "\"√\" (U+221A)"),
        ("1/2 3 4 5 6", "\"/\""),
        ("3/2 3/2 3/2", "\"/\""),
        ("2*3 4 5 6 7", "\"*\""),
        ("2×3 2×3 2×3", "×"),
        ("3-4 5 6 7 8", "\"-\""),
        ("1 2 3 4 5 - 6", "\"-\""),
        ("1 2 3 4 5 –6", "negative"),
        ("1 2 3 4 5 －6", "negative"),
        ("~3 4 5 6 7 8", "\"~\""),
        ("3 4 5 6 7 8!", "\"!\""),
        ("3 4 5 6 7 8%", "\"%\""),
        ("3 4 5 6 7 8°", "°"),
        ("5' 6\" 5' 7\" 5' 8\"", "\"'\""),
        ("1'000 1'000 1'000", "\"'\""),
        ("3 4 5 6 7 <8", "\"<\""),
        ("3 4 5 … 6 7 8", "…"),
        ("3 4 5 ... 6 7 8", "\".\""),
        ("3 4 5 6 7 ±8", "±"),
        ("3 4 5 6 7 8½", "½"),
        ("3 4 5 6 7 2π", "π"),
        ("3 4 5 6 7 \\sqrt{8}", "sqrt"),
        ("3cm 4cm 5cm 5cm 4cm 3cm", "3cm"),
        ("10^4 2 3 4 5", "gives 5"),
        ("1,050 1,060 1,070", "ambiguous"),
        ("1\u{202f}234 2\u{202f}345 3\u{202f}456", "gives 3"),
    ] {
        assert!(refusal(text).contains(mark), "{text}: {}", refusal(text));
    }
}

#[test]
fn a_mark_that_parts_the_lengths_throughout_is_a_separator() {
    let meant = Edges::new([7, 400, 100, 500, 200, 300]).unwrap();
    for text in [
        "7/400/100/500/200/300",
        "7 × 400 × 100 × 500 × 200 × 300",
        "7:400:100:500:200:300",
        "7 – 400 – 100 – 500 – 200 – 300",
        "7-400 100-500 200-300",
        "7-400-100, 500-200-300",
        "7,400 / 100,500 / 200,300",
        "(7,400)-(100,500)-(200,300)",
        "- 7\n- 400\n- 100\n- 500\n- 200\n- 300\n",
        "7\u{2009}400\u{2009}100\u{2009}500\u{2009}200\u{2009}300",
        "7\u{a0}400\u{a0}100, 500\u{a0}200\u{a0}300",
        "007,400,100,500,200,300",
        "7.0 400.00 100. 500 200 +300",
        "\"7\",\"400\",\"100\",\"500\",\"200\",\"300\"",
        "<7, 400, 100, 500, 200, 300>",
        "7 & 400 & 100 & 500 & 200 & 300 \\\\",
        "（７，４００，１００，５００，２００，３００）",
    ] {
        assert_eq!(text.parse(), Ok(meant), "{text}");
    }
}

#[test]
fn labels_place_the_lengths_whatever_the_order() {
    let meant = Edges::parse("3 4 5 6 7 8", Order::Lex).unwrap();
    for text in [
        "AB=3 AC=4 AD=5 BC=6 BD=7 CD=8",
        "|DC| = 8, |BA| = 3, |CA| = 4, |DA| = 5, |CB| = 6, |DB| = 7.",
        "PQ 3 PR 4 PS 5 QR 6 QS 7 RS 8",
        "A=6 a=5 B=4 b=7 C=3 c=8",
        "{\"c\": 8, \"C\": 3, \"b\": 7, \"B\": 4, \"a\": 5, \"A\": 6}",
        "(A,a,B,b,C,c) = (6,5,4,7,3,8)",
        "A,a,B,b,C,c\n6,5,4,7,3,8\n",
        "12=3 13=4 14=5 23=6 24=7 34=8",
        "$d_{01}=3, d_{02}=4, d_{03}=5, d_{12}=6, d_{13}=7, d_{23}=8$",
    ] {
        for order in [Order::Paper, Order::Lex] {
            assert_eq!(Edges::parse(text, order), Ok(meant), "{text}");
        }
    }
    for (text, cause) in [
        ("AB=3 AC=4 AD=5 BC=6 BD=7 BA=8", "BA is given twice"),
        ("AB=3 AC=4 AD=5 BC=6 BD=7 CE=8", "four vertices"),
        ("AB=3 AC=4 AD=5 BC=6 BD=7 c=8", "\"c\" is not an edge"),
        ("AA=3 AC=4 AD=5 BC=6 BD=7 CD=8", "\"AA\" is not an edge"),
        ("a=3 b=4 c=5 d=6 e=7 f=8", "\"d\" is not an edge"),
        ("A=3 a=4 B=5 b=6 C=7", "gives 5"),
        ("A=3 4 5 6 7 8", "one label before each"),
        ("3 A 4 a 5 B 6 b 7 C 8 c", "one label before each"),
        ("A=a=3 4 B=5 b=6 C=7 c=8", "gives 7"),
        ("A=a=3 4 B=5 b=6 C=7", "one label before each"),
        ("A, a=3 B=5 4 b=6 C=7 c=8", "one label before each"),
        ("A=√3 a=4 B=5 b=6 C=7 c=8", "√"),
        ("A=-3 a=4 B=5 b=6 C=7 c=8", "negative"),
        ("A<3 a=4 B=5 b=6 C=7 c=8", "\"<\""),
        ("A^2=3 a=4 B=5 b=6 C=7 c=8", "A^2"),
    ] {
        assert!(refusal(text).contains(cause), "{text}: {}", refusal(text));
    }
}

#[test]
fn equal_edges_may_share_a_length() {
    for (text, meant) in [
        ("AB=CD=4 AC=BD=5 AD=BC=6", "4 5 6 6 5 4"),
        ("AB = CD = 4, AC = BD = 5 and AD = BC = 6.", "4 5 6 6 5 4"),
        (
            "$|AB|=|CD|=4$, $|AC|=|BD|=5$, and $|AD|=|BC|=6$",
            "4 5 6 6 5 4",
        ),
        ("12=34=4 13=24=5 14=23=6", "4 5 6 6 5 4"),
        ("A=a=6; B=b=5; C=c=4", "4 5 6 6 5 4"),
        ("PA=PB=PC=5, AB=BC=CA=6", "6 6 5 6 5 5"),
        ("AB=AC=AD=BC=BD=CD=1", "1 1 1 1 1 1"),
        ("AB=3, AC=AD=BC=BD=4, CD=5", "3 4 4 4 4 5"),
        ("(AB,CD)=(3,8), (AC,BD)=(4,7), AD=BC=5", "3 4 5 5 7 8"),
    ] {
        let meant = Edges::parse(meant, Order::Lex).unwrap();
        assert_eq!(text.parse(), Ok(meant), "{text}");
    }
    let disphenoid: Edges = "AB=CD=4 AC=BD=5 AD=BC=6".parse().unwrap();
    assert_eq!(disphenoid.volume_squared_144(), 12150);
    for (text, cause) in [
        ("AB=CD=4 AC=BD=5", "gives 4"),
        ("AB=CD=4 AC=BD=5 AD=BA=6", "BA is given twice"),
        ("AB=CD=4=5 AC=BD=5 AD=BC=6", "\"4\" is not an edge"),
        ("AB=2CD=4 AC=BD=5 AD=BC=6", "\"2CD\" is not an edge"),
        ("AB+CD=4 AC=BD=5 AD=BC=6", "\"+\""),
        ("AB=-CD=4 AC=BD=5 AD=BC=6", "\"-\""),
        ("AB=CD=4 AC=BD=5 AD=BC", "gives 5"),
        // A length that was left blank is not the next one.
        ("AB=, CD=4 AC=BD=5 AD=BC=6", "gives 5"),
        ("AB=\nCD=4\nAC=BD=5\nAD=BC=6", "gives 5"),
    ] {
        assert!(refusal(text).contains(cause), "{text}: {}", refusal(text));
    }
}

#[test]
fn every_grouping_of_equal_edges_has_its_meaning() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..1000 {
        let lengths: [u64; 6] = std::array::from_fn(|_| rng.u64(11..15));
        let mut order = [0, 1, 2, 3, 4, 5];
        rng.shuffle(&mut order);
        let vertices = [["A", "B", "C", "P"], ["1", "2", "3", "4"]][rng.usize(..2)];
        let sign = pick(&mut rng, &["=", " = "]);
        let chain = |chain: &[usize]| {
            let label = |&i: &usize| Edges::ENDS[i].map(|end| vertices[end]).concat() + sign;
            String::from_iter(chain.iter().map(label)) + &lengths[chain[0]].to_string()
        };
        let chains = order.chunk_by(|&i, &j| lengths[i] == lengths[j]).map(chain);
        let text = Vec::from_iter(chains).join(pick(&mut rng, &[" ", ", ", "\n", " and "]));
        assert_eq!(text.parse(), Edges::new(lengths), "{text:?}");
    }
}

#[test]
fn and_between_two_lengths_is_a_separator() {
    for text in [
        "3, 4, 5, 5, 4 and 3",
        "3, 4, 5, 5, 4, and 3.",
        "3 and 4, 5 AND 5, 4 and 3",
        "$(3,4)$, $(5,5)$ and $(4,3)$",
        "A=3, a=4, B=5, b=5, C=4 and c=3",
    ] {
        assert_eq!(text.parse(), Edges::new([3, 4, 5, 5, 4, 3]), "{text}");
    }
    for (text, cause) in [
        ("3, 4, 5, 5, 4 or 3", "\"or\""),
        ("3, 4, 5, 5, 4, 3 and", "\"and\""),
        ("3, 4, 5, 5, 4 and -3", "negative"),
        ("3, 4, 5, 5, 4 and 1/2", "\"/\""),
        ("3, 4, 5, 5, 4, 3 and 2", "gives 7"),
    ] {
        assert!(refusal(text).contains(cause), "{text}: {}", refusal(text));
    }
}

#[test]
fn every_spelling_of_six_lengths_has_its_meaning() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..3000 {
        let numbers: [_; 6] = std::array::from_fn(|_| spelt(&mut rng));
        let meant = Edges::new(numbers.each_ref().map(|number| number.0)).unwrap();
        let mut items = numbers.map(|number| number.1);
        if rng.bool() {
            let (by_ends, sign) = (rng.bool(), pick(&mut rng, &["=", " = ", ": "]));
            for (i, item) in items.iter_mut().enumerate() {
                let mut ends = Edges::ENDS[i].map(|vertex| ["P", "Q", "R", "S"][vertex]);
                rng.shuffle(&mut ends);
                let label = if by_ends {
                    ends.concat()
                } else {
                    Edges::NAMES[i].into()
                };
                *item = format!("{label}{sign}{item}");
            }
            rng.shuffle(&mut items);
        }
        let text = items.join(pick(
            &mut rng,
            &[" ", ",", ", ", ";", "\t", "\n", " | ", "),("],
        ));
        assert_eq!(text.parse(), Ok(meant), "{text:?}");
    }
}

#[test]
fn a_decimal_point_gets_the_least_whole_multiple() {
    for (text, advice) in [
        ("1.5 2 2.5 2 2 2", "by 2 they are 3 4 5 4 4 4,"),
        ("1.25 1.2 1 1 1 1.0", "by 20 they are 25 24 20 20 20 20,"),
        ("A=.5 a=1 B=1 b=1 C=1 c=1", "by 2 they are 1 2 2 2 2 2,"),
        (
            "1.414 1 1 1 1 1",
            "by 500 they are 707 500 500 500 500 500,",
        ),
        ("1.4142135623731 1 1 1 1 1", "no whole multiple"),
        ("1e-99 1 1 1 1 1", "no whole multiple"),
    ] {
        let message = refusal(text);
        assert!(
            message.contains("fractional") && message.contains(advice),
            "{message}"
        );
    }
}

#[test]
fn no_jumble_of_marks_panics() {
    let mut rng = Rng::with_seed(3);
    let marks: Vec<_> = "0011223399  ,,..--^^eE_{}\\\u{2009}²⁻×*=:ABab√–'\n/~"
        .chars()
        .collect();
    for _ in 0..30_000 {
        let text: String = (0..rng.u8(..24))
            .map(|_| marks[rng.usize(..marks.len())])
            .collect();
        if let Ok(ranges) = text.parse::<Ranges>() {
            assert_eq!(ranges.to_string().parse(), Ok(ranges), "{text:?}");
        }
        if let Ok(edges) = text.parse::<Edges>() {
            assert!(!text.contains('√'), "{text:?} gave {edges}");
        }
    }
}
