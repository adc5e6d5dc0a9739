//! Links, and what is said about bad ones.

use tetra_figures::{Spec, views};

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
        ("n=1..20000", "n", "rows"),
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
