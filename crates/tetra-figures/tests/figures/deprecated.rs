//! The released items that have a successor go on giving what they gave.
#![allow(deprecated)]

use crate::common::frame;
use tetra_core::count::{Key, Request};
use tetra_figures::plan::{self, Goal, Shelf};
use tetra_figures::{Need, Source, Spec, Store, views};

fn spec(link: &str) -> Spec {
    link.parse().unwrap()
}

#[test]
fn keys_are_still_read_by_name() {
    let fold = spec("view=fold&edges=7,4,7,4,7,4&fold=0.5&labels=0&tour=2");
    assert_eq!(fold.edges("edges"), [7, 4, 7, 4, 7, 4]);
    assert_eq!((fold.number("fold"), fold.number("absent")), (0.5, 0.0));
    assert_eq!(
        (fold.toggle("labels"), fold.toggle("caption")),
        (false, true)
    );
    assert_eq!(
        (fold.integer("tour"), fold.integer("angle")),
        (Some(2), None)
    );
    assert_eq!(spec("view=row&n=5..9").ranges("n").len(), 5);
}

#[test]
fn needs_are_the_whole_range_whatever_the_zoom_and_the_estimates() {
    let (row, store) = (
        spec("view=row&n=60&count=fix_23&zoom=12,14&approx=1"),
        Store::default(),
    );
    let need = Need::all(Request::rows(60.into()));
    assert_eq!(row.needs(&store), std::slice::from_ref(&need));
    assert_eq!(
        row.wants(&store, frame()),
        Goal::Picture(frame()).wants(&row, &store)
    );
    assert!(plan::is_in_atlas(&need) && store.missing(&need).is_some());
    assert_eq!(Shelf::default().parts(&store, &[need.into()]).len(), 1);
}

#[test]
fn a_store_is_still_filled_need_by_need() {
    let (figure, mut store, mut asked) =
        (spec("view=asymptotics&n=20,30"), Store::default(), vec![]);
    store.insert_t(Key::Row { n: 20 }, 18, Source::Atlas);
    let refusal = store.fill(&figure, |_, need| {
        asked.push(need.clone());
        if need.optional {
            Err("declined")
        } else {
            Ok(())
        }
    });
    let records = Request::Perimeters("10000,30000".parse().unwrap());
    assert_eq!(
        asked,
        [
            Need::t(Request::Perimeters(30.into())),
            Need::t(records).optional()
        ]
    );
    assert_eq!(refusal, Err("declined"));

    store.count_missing(&figure).unwrap();
    assert_eq!(
        store.provenance(&figure.needs(&store)),
        [(Source::Atlas, 1), (Source::Live, 1)]
    );
}

#[test]
fn a_copy_of_one_of_our_views_draws_and_exports_as_it_does() {
    for view in views::all().filter(|view| ["fix", "thin", "fold", "gallery"].contains(&view.name))
    {
        let [ours, copy] = [view, Box::leak(Box::new(*view))].map(Spec::new);
        let store = Store::default();
        assert_eq!(ours.needs(&store), copy.needs(&store));
        let [one, other] = [&ours, &copy].map(|spec| spec.draw(&store, frame()));
        assert!(one.drawing == other.drawing, "{}", view.name);
        assert_eq!(one.csv(&ours, &store), other.csv(&copy, &store));
    }
}
