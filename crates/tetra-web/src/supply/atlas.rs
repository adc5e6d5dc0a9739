//! Fetches parts of the atlas into the store, each at most once.

use std::cell::RefCell;
use std::collections::BTreeSet;

use tetra_atlas::{Contents, Part};
use tetra_figures::{Need, Source};

use super::Phase;
use crate::app::App;
use crate::assets;
use crate::notices::{self, Topic};

/// Which parts have been asked for.
#[derive(Default)]
pub struct Shelf {
    /// Those that have arrived, or have failed to.
    settled: RefCell<BTreeSet<Part>>,
    underway: RefCell<BTreeSet<Part>>,
}

/// Starts to fetch the parts that hold any of `needs`, and says whether any is still to come.
pub fn fetch(app: &'static App, needs: &[Need]) -> bool {
    let shelf = &app.supply.shelf;
    let mut waiting = false;
    for need in needs {
        for part in tetra_atlas::parts_for(&need.request, need.fixes) {
            if !shelf.settled.borrow().contains(&part) {
                waiting = true;
                if shelf.underway.borrow_mut().insert(part) {
                    wasm_bindgen_futures::spawn_local(load(app, part));
                }
            }
        }
    }
    waiting
}

async fn load(app: &'static App, part: Part) {
    let bytes = assets::fetch(&part.path()).await;
    let contents = bytes.and_then(|bytes| part.decode(&bytes).map_err(|error| error.to_string()));
    match contents {
        Ok(contents) => shelve(app, contents),
        Err(why) => {
            let text = format!("Some numbers are counted live instead of loaded, because {why}.");
            notices::show(app, Topic::Atlas, &text);
        }
    }
    let shelf = &app.supply.shelf;
    shelf.underway.borrow_mut().remove(&part);
    shelf.settled.borrow_mut().insert(part);
    if app.supply.phase() == Phase::Loading {
        super::advance(app);
    }
    app.redraw_soon();
}

fn shelve(app: &App, contents: Contents) {
    let mut store = app.supply.kept.borrow_mut();
    match contents {
        Contents::Totals(cells) => {
            for (key, t) in cells {
                store.insert_t(key, t.into(), Source::Atlas);
            }
        }
        Contents::Counts(entries) => {
            for (key, counts) in entries {
                store.insert(key, counts, Source::Atlas);
            }
        }
    }
}
