//! The counts behind a figure, got by the same loop as on the page.

use tetra_atlas::Part;
use tetra_core::count::{Counts, Key, Request};
use tetra_figures::plan::{self, Goal, Supplier};
use tetra_figures::{Spec, Store, keys::APPROX};

use crate::failure::{Failure, Result, note};
use crate::progress;

/// The atlas that is built in, and this machine's processors.
struct Local;

impl Supplier for Local {
    type Error = Failure;

    fn file(&self, part: Part) -> &[u8] {
        part.embedded()
    }

    fn warn(&self, error: &tetra_atlas::Error) {
        note(&format!("warning: {error}; counting instead"));
    }

    fn warn_of_contradiction(&self, sentence: &str) {
        note(&format!("warning: {sentence}"));
    }

    fn count(&self, request: &Request) -> Result<Vec<(Key, Counts)>> {
        progress::count(request)
    }
}

/// All that `spec` needs for `goal`. A refusal says so if estimates would do instead.
pub fn counts(spec: &Spec, goal: Goal) -> Result<Store> {
    let could_estimate = || {
        let estimated = spec.set(APPROX, true);
        !spec.get(APPROX) && estimated.is_ok_and(|spec| plan::may_estimate(&spec))
    };
    plan::complete(spec, goal, &Local).map_err(|failure| match failure {
        Failure::BadInput(cause) if could_estimate() => Failure::BadInput(format!(
            "{}; or add approx=1 to the link, for labelled estimates",
            cause.trim_end_matches('.')
        )),
        other => other,
    })
}
