//! Taking a figure elsewhere: exports, links and embeds.

use crate::app::App;
use crate::dom::{self, Build};

/// Fills `#share`. Called once, before the first figure is drawn.
pub fn mount(app: &'static App) {
    dom::by_id("share").child(dom::button("CSV", move || {
        let spec = app.spec();
        let csv = app.with_store(|store| spec.draw(store, app.frame()).csv(&spec, store));
        dom::download(
            &format!("tetra-{}.csv", spec.view().name),
            "text/csv",
            csv.as_bytes(),
        );
    }));
}
