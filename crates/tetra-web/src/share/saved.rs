//! The live counts that an offline page carries, so that it need not count them again.
//!
//! They are lines of seven numbers: n, d (0 for a total over it), and the five fix counts. The
//! page that reads them is in the same file, so the format needs no version.

use std::collections::BTreeMap;

use tetra_core::count::{Counts, Key};
use tetra_figures::{Source, Spec, Store};
use web_sys::Element;

use crate::app::App;
use crate::dom::{self, Build, el};

const ID: &str = "saved-counts";

/// An inert script element with the live counts behind `specs`.
pub fn element(store: &Store, specs: &[Spec]) -> Element {
    let mut live = BTreeMap::new();
    for need in specs.iter().flat_map(|spec| spec.needs(store)) {
        if need.request.validate().is_ok() {
            let keys = need
                .request
                .keys()
                .filter(|&key| store.source(key) == Some(Source::Live));
            live.extend(keys.filter_map(|key| Some((key, store.counts(key)?))));
        }
    }
    let text: String = live
        .into_iter()
        .map(|(key, counts)| line(key, counts))
        .collect();
    el("script")
        .attr("type", "text/plain")
        .attr("id", ID)
        .text(&text)
}

/// Puts the counts that this page carries, if any, into the store.
pub fn restore(app: &App) {
    let text = dom::document()
        .get_element_by_id(ID)
        .and_then(|saved| saved.text_content());
    let mut store = app.supply.store().borrow_mut();
    for (key, counts) in text.unwrap_or_default().lines().filter_map(parse) {
        store.insert(key, counts, Source::Live);
    }
}

fn line(key: Key, counts: Counts) -> String {
    let (n, d) = match key {
        Key::Cell { n, d } => (n, d),
        Key::Row { n } => (n, 0),
        Key::Column { d } => (0, d),
    };
    format!(
        "{n} {d} {}\n",
        counts.to_array().map(|fix| fix.to_string()).join(" ")
    )
}

fn parse(line: &str) -> Option<(Key, Counts)> {
    let numbers: Vec<u128> = line
        .split(' ')
        .map(|word| word.parse().ok())
        .collect::<Option<_>>()?;
    let [n, d, fixes @ ..]: [u128; 7] = numbers.try_into().ok()?;
    let key = match (n.try_into().ok()?, d.try_into().ok()?) {
        (n, 0) => Key::Row { n },
        (0, d) => Key::Column { d },
        (n, d) => Key::Cell { n, d },
    };
    Some((key, Counts::from_array(fixes))).filter(|(_, counts)| counts.is_consistent())
}
