//! The manual's list of URL keys and its pictures, against the views themselves.

use tetra_figures::keys::STYLE;
use tetra_figures::{Kind, Spec, views};

const PAGE: &str = include_str!("../../../../docs/urls.md");

#[test]
fn every_key_is_listed_with_its_default() {
    let mut faults = Vec::new();
    for view in views::all() {
        let names_it = |section: &&str| {
            let heading = section.lines().next().unwrap();
            heading.contains(&format!("`{}`", view.name))
        };
        let section = PAGE.split("\n## ").find(names_it).expect(view.name);
        let rows: Vec<Vec<_>> = section
            .lines()
            .filter_map(|line| Some(line.strip_prefix("| ")?.split(" | ").collect()))
            .collect();
        for key in view.keys {
            let lists_it = |row: &&Vec<&str>| row[0].contains(&format!("`{}`", key.name));
            // A default that depends on other keys is empty here, and is told in words there.
            let is_right =
                |row: &Vec<&str>| key.default.is_empty() || row[1] == format!("`{}`", key.default);
            if !rows.iter().find(lists_it).is_some_and(is_right) {
                faults.push(format!("{}: {}={}", view.name, key.name, key.default));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_view_and_every_style_has_a_picture() {
    let pages = [
        include_str!("../../../../docs/explorer.md"),
        include_str!("../../../../docs/views.md"),
        include_str!("../../../../docs/solids.md"),
    ];
    let lines = pages.iter().flat_map(|page| page.lines());
    let links = lines.filter_map(|line| line.strip_prefix("[Picture: ")?.rsplit_once("]("));
    let pictures: Vec<Spec> = links
        .map(|(_, link)| link.trim_end_matches(')').parse().expect(link))
        .collect();
    let Kind::Choice(styles) = STYLE.param().kind else {
        panic!("a style is a choice");
    };
    let views = views::all().map(|view| view.name);
    for name in views.chain(styles.iter().map(|style| style.0)) {
        let shows_it = |spec: &Spec| spec.view().name == name || spec.text("style") == name;
        assert!(pictures.iter().any(shows_it), "{name} has no picture");
    }
}
