//! The manual's list of URL keys, against the views themselves.

use tetra_figures::views;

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
