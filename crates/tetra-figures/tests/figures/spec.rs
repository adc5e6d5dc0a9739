//! Links, and what is said about bad ones.

use tetra_figures::{Spec, link, views};

fn spec(link: &str) -> Spec {
    link.parse().unwrap()
}

#[test]
fn a_link_is_read_in_any_of_its_spellings() {
    let expected = spec("view=row&n=1..200");
    for link in [
        "#view=row&n=1..200",
        "https://example.org/tetra/?x=1#n=1-200&view=row",
        "index.html#view=row&n=1%E2%80%93200&",
        "view=row&n=1..%3D2e2&count=T&scaled=false",
        " view=row&n=1+..+200 ",
    ] {
        assert_eq!(spec(link), expected, "{link}");
    }
    assert_eq!(expected.to_string(), "view=row&n=1..200");
    for link in ["", "#", "https://example.org/tetra/"] {
        assert_eq!(spec(link), spec("view=heatmap&n=1..2000"));
    }
}

#[test]
fn a_mangled_link_names_the_bad_key() {
    for (link, key, cause) in [
        ("view=heat", "view", "heatmap, row"),
        ("view=row&m=3", "m", "no such key"),
        ("n=10,000", "n", "ambiguous"),
        ("n=1..200000", "n", "100000"),
        ("view=table&n=1..20000", "n", "cells"),
        ("n=5&n=6", "n", "twice"),
        ("n", "n", "key=value"),
        ("title=%ff", "title", "encoded"),
        ("count=u", "count", "t_rot"),
        ("ridge=2", "ridge", "1 nor 0"),
        ("zoom=5,1", "zoom", "x0 < x1"),
        ("zoom=NaN,1", "zoom", "x0 < x1"),
        ("zoom=0:1,2", "zoom", "x0 < x1"),
        ("cell=40", "cell", "n,d"),
        ("view=row&n=1..2000", "n", "200"),
        ("view=fix&n=5&d=5", "d", "not both"),
        ("view=fix&at=1.5", "at", "whole"),
        ("view=fix&at=NaN", "at", "between"),
        ("view=fix&d=5&at=30000", "at", "20000"),
    ] {
        let error = link.parse::<Spec>().unwrap_err();
        assert_eq!(error.key, key, "{link}: {error}");
        assert!(
            error.to_string().contains(cause) && !error.to_string().contains('\n'),
            "{link}: {error}"
        );
    }
}

#[test]
fn typed_text_survives_a_link() {
    let title = "50% & a+b=c #1 <σ> \"$x$\"";
    let titled = Spec::default().with("title", title).unwrap();
    assert_eq!(
        spec(&format!("https://example.org/#{titled}")).text("title"),
        title
    );
}

#[test]
fn an_edit_drops_only_what_no_longer_fits() {
    let zoomed = spec("zoom=10,50,2,12&cell=40,9");
    assert_eq!(
        zoomed.edit("color", "linear").unwrap(),
        spec("zoom=10,50,2,12&cell=40,9&color=linear")
    );
    assert_eq!(zoomed.edit("n", "100..200").unwrap(), spec("n=100..200"));
    assert_eq!(
        spec("view=fix&n=1..50").edit("d", "1..9").unwrap(),
        spec("view=fix&d=1..9")
    );
    assert_eq!(spec("view=table&d=1..10").shown("n"), "6..60");
}

#[test]
fn play_leads_up_to_the_figure_or_runs_through_its_curves() {
    let sizes = |link: &str| -> Vec<String> {
        spec(link)
            .frames("n")
            .iter()
            .map(|frame| frame.text("n").into())
            .collect()
    };
    let sweep = sizes("view=row&n=300");
    assert!(sweep.len() > 50 && sweep.is_sorted_by_key(|n| n.parse::<u64>().unwrap()));
    assert_eq!(
        (sweep[0].as_str(), sweep[sweep.len() - 1].as_str()),
        ("12", "300")
    );
    assert_eq!(sizes("view=row&n=10..100:10").len(), 10);
}

#[test]
fn the_manual_names_every_key_and_choice_of_every_view() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/urls.md"))
            .unwrap();
    let section = |name: &str| {
        let found = manual
            .split("\n## ")
            .find(|section| section.lines().next().unwrap().contains(name));
        found.unwrap_or_else(|| panic!("docs/urls.md has no section for {name}"))
    };
    let sections = views::all().map(|view| (format!("`{}`", view.name), view.keys));
    for (name, keys) in sections.chain([("every view".into(), tetra_figures::COMMON_KEYS)]) {
        for param in keys {
            let choices = match param.kind {
                tetra_figures::Kind::Choice(choices) if choices.len() <= 12 => choices,
                _ => &[],
            };
            for word in choices.iter().map(|choice| choice.0).chain([param.name]) {
                assert!(
                    section(&name).contains(&format!("`{word}`")),
                    "docs/urls.md omits `{word}` under {name}"
                );
            }
        }
    }
}

const SITE: &str = "https://example.org/tetra/";

#[test]
fn keys_after_a_question_mark_are_read_and_a_hosts_are_passed_over() {
    let rows = spec("view=row&n=100,200");
    for link in [
        "http://127.0.0.1:8080/?view=row&n=100,200",
        "?view=row&n=100,200",
        "index.html?n=100%2C200&view=row#",
        "example.org/tetra/?view=row&n=100,200",
        "file:///home/talk/tetra.html?view=row&n=100,200",
        "{}?utm_source=mail&view=row&fbclid=IwAR0%ff&n=100,200&from=timeline&m=1&print-pdf",
        "{}?view=row&n=100,200?utm_source=mail",
        "{}?fbclid=x&n=oops#view=row&n=100,200",
        "{}?view=column&d=5#view=row&n=100,200",
        "{}?view=row&n=5#n=100,200",
        "{}?view=row&amp;n=100,200",
        "{}?view%3Drow%26n%3D100%2C200=&fbclid=x",
    ] {
        assert_eq!(
            link.replace("{}", SITE).parse().as_ref(),
            Ok(&rows),
            "{link}"
        );
    }
    for query in [
        "?utm_source=mail&v=2",
        "?1712345678",
        "?print-pdf",
        "?",
        "?q=%23maths",
    ] {
        assert_eq!(spec(&format!("{SITE}{query}")), Spec::default(), "{query}");
    }
    assert_eq!(spec(&format!("{SITE}?n=1..50")), spec("n=1..50"));
    assert_eq!(
        spec(&format!("{SITE}?view=desktop#n=1..50")),
        spec("n=1..50")
    );
    for (query, key) in [
        ("view=rows", "view"),
        ("view=row&n=0", "n"),
        ("view=row&n=5&n=6", "n"),
        ("view=row&n*=100", "n*"),
        ("view=row&n=100&200", "200"),
        ("view=row&title=Rows&columns", "columns"),
    ] {
        let link = format!("{SITE}?{query}");
        assert_eq!(link.parse::<Spec>().expect_err(query).key, key);
    }
}

#[test]
fn a_hosts_key_that_may_be_a_slip_is_passed_over_with_a_warning() {
    for (query, meant, key, ours) in [
        ("room=3&view=row&n=60", "view=row&n=60", "room", "zoom"),
        ("view=row&scled=1", "view=row", "scled", "scaled"),
        ("veiw=row&n=100", "n=100", "veiw", "view"),
        ("colour=linear", "", "colour", "color"),
    ] {
        let (read, warnings) = link::read(&format!("{SITE}?{query}")).unwrap();
        assert_eq!((read, warnings.len()), (spec(meant), 1), "{query}");
        let names = |name| warnings[0].contains(&format!("\"{name}\""));
        assert!(names(key) && names(ours), "{warnings:?}");
    }
    let quiet = link::read(&format!("{SITE}?utm_source=x&view=row")).unwrap();
    assert_eq!(quiet, (spec("view=row"), Vec::new()));
}

#[test]
fn a_line_break_between_digits_is_refused_since_it_may_part_two_numbers() {
    for mark in ["\n", "\r\n", "\n> ", " \n\n "] {
        for (keys, key) in [
            ("view=row&n=10|20", "n"),
            ("view=row&n=1..10|200&scaled=1", "n"),
            ("view=catalogue&d=1|2", "d"),
            ("view=fold&edges=9,6,8,7,7,6|0", "edges"),
        ] {
            let link = format!("{SITE}#{}", keys.replace('|', mark));
            assert_eq!(link.parse::<Spec>().expect_err(&link).key, key);
        }
        assert_eq!(spec(&format!("view=ro{mark}w&n=10")), spec("view=row&n=10"));
    }
}

/// What mail, chat, HTML and TeX do to an address.
const DAMAGES: [fn(&str) -> String; 24] = [
    |link| link.replace('&', "&amp;"),
    |link| link.replace('&', "&amp;amp;"),
    |link| link.replace('&', "&#38;"),
    |link| link.replace('&', "\\u0026"),
    |link| {
        ["&", "#", "%", "_"]
            .iter()
            .fold(link.into(), |l, c| l.replace(c, &format!("\\{c}")))
    },
    |link| format!("\\url{{{link}}}"),
    |link| format!("\\href{{{link}}}{{the figure}}."),
    |link| format!("<{link}>"),
    |link| format!("<{link}|the figure>"),
    |link| format!("“{link}”,"),
    |link| format!("[the figure]({link})"),
    |link| {
        format!(
            "<iframe src=\"{}\" width=\"960\"></iframe>",
            link.replace('&', "&amp;")
        )
    },
    |link| format!("{link})."),
    |link| format!("{link}%3E"),
    |link| format!("\u{feff}{link}\u{200b}\n"),
    |link| format!("{link}&utm_source=mail&fbclid=x"),
    |link| format!("{link}?utm_source=mail"),
    |link| format!("{link}:~:text=peak"),
    |link| link.replace('#', "%23"),
    |link| link.replace('#', ""),
    |link| link.replace('&', "%26"),
    |link| link.replace('=', "=3D").replacen('&', "=\r\n&", 1),
    |link| link.replace("count", "cou\n> nt"),
    |link| {
        let encoded =
            percent_encoding::utf8_percent_encode(link, percent_encoding::NON_ALPHANUMERIC);
        format!("https://filter.example.com/?url={encoded}&data=05")
    },
];

#[test]
fn a_link_survives_mail_chat_html_and_tex() {
    assert_eq!(spec("#view=row&amp;n=100,200"), spec("view=row&n=100,200"));
    assert_eq!(
        spec("View=Row;N=100%252C200;scaled=TRUE"),
        spec("view=row&n=100,200&scaled=1")
    );
    let mut rng = fastrand::Rng::with_seed(1);
    let marks: Vec<_> = "ab1 &#%=?+;_\\<>()\".,σ".chars().collect();
    for _ in 0..40 {
        let title: String = (0..rng.u8(1..12))
            .map(|_| marks[rng.usize(..marks.len())])
            .collect();
        let rows = format!(
            "view=row&count=t_rot&style=slide&n={},1000",
            rng.u16(6..100)
        );
        let meant = spec(&rows.replace("1000", "1e3"))
            .with("title", title)
            .unwrap();
        for damage in DAMAGES {
            let link = damage(&format!("{SITE}#{meant}"));
            assert_eq!(link.parse().as_ref(), Ok(&meant), "{link}");
        }
    }
}

#[test]
fn a_link_that_reads_as_it_is_is_not_repaired() {
    for title in [
        "Why?",
        "(a).",
        "$\\alpha\\_1$",
        "a#1",
        "\\#1",
        "x;n=5",
        "50%",
        "<b>",
    ] {
        assert_eq!(
            spec(&format!("view=row&title={title}")).text("title"),
            title
        );
    }
    assert_eq!(spec("view=row&title=a%26n=5").text("title"), "a&n=5");
    assert_eq!(spec("view=row&title=%26amp%3B").text("title"), "&amp;");
}

#[test]
fn a_link_that_was_cut_short_is_refused() {
    for end in [
        "n=1..",
        "n=1...",
        "n=1..200…",
        "n=1..200...",
        "n=1..200:",
        "n=5!",
        "n=)",
        "n",
    ] {
        for start in ["#", "?"] {
            let link = format!("{SITE}{start}view=row&{end}");
            assert_eq!(link.parse::<Spec>().expect_err(&link).key, "n");
        }
    }
}

#[test]
fn a_link_drops_no_character_that_could_change_its_meaning() {
    let keys = "view=row&style=slide&n=12..34";
    let (meant, characters) = (spec(keys), ('!'..='~').chain(" \n\u{200b}√π½…±é".chars()));
    for c in characters.filter(|c| !c.is_ascii_digit()) {
        for at in 0..=keys.len() {
            let typed = format!("{}{c}{}", &keys[..at], &keys[at..]);
            let Ok(read) = format!("{SITE}#{typed}").parse::<Spec>() else {
                continue;
            };
            // Spaces and empty items; the start of a fragment; the end of a sentence; and marks of ranges.
            let is_neutral = " \n\u{200b}+&;".contains(c)
                || typed.contains("\\&")
                || at == 0 && "#?/!".contains(c)
                || at == keys.len() && ")]}>\"'?".contains(c)
                || at >= keys.len() - 6 && "_,;.=".contains(c);
            let is_syntax = at >= keys.len() - 6 && ",;eE^:".contains(c);
            assert!(
                if read == meant { is_neutral } else { is_syntax },
                "{typed:?} gave {read}"
            );
        }
    }
}

#[test]
fn every_kind_of_number_is_read_as_the_page_shows_it() {
    for (typed, meant) in [
        ("view=row&n=1+to+20", "view=row&n=1..20"),
        ("view=fix&at=1%E2%80%AF000", "view=fix&at=1000"),
        ("view=fix&at=10^2", "view=fix&at=100"),
        ("view=fold&fold=０．５", "view=fold&fold=0.5"),
        ("view=row&zoom=−5,10^2", "view=row&zoom=-5,100"),
        (
            "view=fold&edges=c=7+C=6+b=7+B=6+a=7+A=5",
            "view=fold&edges=5,7,6,7,6,7",
        ),
    ] {
        assert_eq!(spec(typed), spec(meant), "{typed}");
    }
    let error = "view=fold&edges=2 √6 √6 2 √6 2"
        .parse::<Spec>()
        .unwrap_err();
    assert!(
        error.key == "edges" && error.message.contains("U+221A"),
        "{error}"
    );
}

#[test]
fn a_bad_link_is_salvaged_without_its_bad_keys() {
    for (link, rest) in [
        ("#view=row&n=0&scaled=1&m=3", "view=row&scaled=1"),
        (
            "?view=row&amp;n=100&amp;count=u&utm_source=x",
            "view=row&n=100",
        ),
        ("#view=row&n=100).", "view=row&n=100"),
        ("#view=nothing&what", ""),
    ] {
        assert_eq!(
            Spec::salvage(&format!("{SITE}{link}")),
            spec(rest),
            "{link}"
        );
    }
}
