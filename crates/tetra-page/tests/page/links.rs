//! The page's links, and its history.

use tetra_figures::Spec;
use tetra_page::history::{Change, Entry, History};
use tetra_page::link;

use crate::world::spec;

#[test]
fn a_written_link_says_approx_wherever_it_makes_a_difference() {
    for (given, written) in [
        ("view=heatmap", "view=heatmap"),
        ("view=row&n=3000,10000&approx=1", "view=row&n=3000,10000"),
        ("view=column&d=1000", "view=column&d=1000"),
        ("view=table&n=4000", "view=table&n=4000"),
        ("view=row&n=60&approx=0", "view=row&n=60&approx=0"),
        ("view=row&n=3001", "view=row&n=3001&approx=1"),
        (
            "view=row&n=1001&count=t_rot",
            "view=row&n=1001&count=t_rot&approx=1",
        ),
        (
            "view=heatmap&n=1..100000",
            "view=heatmap&n=1..100000&approx=1",
        ),
    ] {
        assert_eq!(link::write(&spec(given)), written);
        assert_eq!(spec(written), spec(given));
    }
}

#[test]
fn the_pages_own_keys_outlast_a_change_of_view() {
    let current = spec("view=row&n=60&ground=dark&approx=0&title=Rows");
    let next = link::carry(&current, Spec::of("column", &[]).unwrap());
    assert_eq!(link::write(&next), "view=column&ground=dark&approx=0");
}

#[test]
fn a_mangled_address_keeps_its_good_keys() {
    let mangled = "view=row&colour=1&n=60&count=x";
    assert!(link::read("", &format!("#{mangled}")).is_err());
    assert_eq!(
        link::salvage("", &format!("#{mangled}")),
        spec("view=row&n=60")
    );
    assert_eq!(
        link::salvage(&format!("?{mangled}"), ""),
        spec("view=row&n=60")
    );
    assert_eq!(link::salvage("", "#view=nowhere"), spec(""));
}

#[test]
fn an_offline_page_follows_its_address_and_else_shows_its_own_figure() {
    let saved = "view=column&d=30&title=A%26B";
    for (query, fragment, shown) in [
        ("", "", saved),
        ("?_xsrf=2%7Cab&preview=1", "", saved),
        ("?view=row&n=100", "", "view=row&n=100"),
        ("?embed=1&amp;View=row", "", "view=row&embed=1"),
        ("?view%3Drow%26n%3D100", "", "view=row&n=100"),
        ("?d=40", "#view=row", "view=row"),
        ("?d=40", "", "view=column&d=40&title=A%26B"),
        ("", "#embed=1", "view=column&d=30&title=A%26B&embed=1"),
        ("?d=40", "#d=50&title=", "view=column&d=50"),
        ("", "#tour=3", "tour=3"),
    ] {
        let found = link::read(&link::over_saved(saved, query, fragment), fragment);
        assert_eq!(
            found,
            link::read("", &format!("#{shown}")),
            "{query}{fragment}"
        );
        assert!(found.is_ok());
    }
    assert!(link::read(&link::over_saved(saved, "?d=x", ""), "").is_err());
}

#[test]
fn back_undoes_one_edit_or_one_run_of_motion() {
    let row = |n: u32| format!("view=row&n={n}");
    let mut history = History::default();
    assert_eq!(
        history.follow("#view=row&n=10", Some(&spec(&row(10)))),
        None
    );
    assert_eq!(history.record(&spec(&row(10)), Change::Step), []);
    for (n, entry) in [(11, Entry::Push(row(11))), (12, Entry::Replace(row(12)))] {
        assert_eq!(history.record(&spec(&row(n)), Change::Motion), []);
        assert!(history.is_behind());
        assert_eq!(history.settle(), Some(entry));
    }
    history.record(&spec(&row(13)), Change::Motion);
    let entries = history.record(&spec(&row(14)), Change::Step);
    assert_eq!(entries, [Entry::Replace(row(13)), Entry::Push(row(14))]);
    assert!(!history.is_behind());

    let embed = row(15) + "&embed=1";
    assert_eq!(
        history.record(&spec(&embed), Change::Step),
        [Entry::Replace(embed)]
    );
}

#[test]
fn an_address_that_shows_estimates_comes_to_say_so() {
    let far = "view=row&n=20000";
    let entry = History::default().follow(far, Some(&spec(far)));
    assert_eq!(entry, Some(Entry::Replace(format!("{far}&approx=1"))));
}
