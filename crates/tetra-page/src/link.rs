//! A figure as the page reads it from an address, and as it writes it back.
//!
//! The page allows estimates unless a link says `approx=0`, and `tetra plot` only if it says
//! `approx=1`. So the page's own spec always sets the key, and its links leave out an `approx=1`
//! that would make no difference.

use tetra_figures::guide::Step;
use tetra_figures::keys::{APPROX, EMBED, GROUND, LIVE, STYLE, TOUR};
use tetra_figures::plan::{self, Goal};
use tetra_figures::{Spec, SpecError, Store, Want};

/// Keys that belong to the page more than to a view, and so outlast a change of view.
const CARRIED_KEYS: [&str; 6] = [
    EMBED.name(),
    LIVE.name(),
    GROUND.name(),
    STYLE.name(),
    APPROX.name(),
    TOUR.name(),
];

/// `spec` with the page's default for `approx`.
pub fn adopt(spec: Spec) -> Spec {
    match spec.has(APPROX) {
        true => spec,
        false => spec.set(APPROX, true).unwrap_or(spec),
    }
}

/// The figure that an address names, from its `?query` and its `#fragment`, and any warnings.
pub fn read(query: &str, fragment: &str) -> Result<(Spec, Vec<String>), SpecError> {
    let (spec, warnings) = tetra_figures::link::read(&address(query, fragment))?;
    Ok((adopt(Step::spelt_out(&spec).unwrap_or(spec)), warnings))
}

/// The figure that a mangled address names once its bad keys are left out.
pub fn salvage(query: &str, fragment: &str) -> Spec {
    adopt(Spec::salvage(&address(query, fragment)))
}

/// The `?query` to read in an offline page whose own figure has the keys `saved`. An address that
/// names a view or a step of the tour replaces that figure, and any other changes only its own keys.
pub fn over_saved(saved: &str, query: &str, fragment: &str) -> String {
    let given = address(query, fragment).to_ascii_lowercase();
    // Markup may have left `&amp;` for `&`, and a redirect `%3D` for `=`.
    let gives = |key: &str| {
        let mut pairs = given.split(['?', '#', '&', ';']);
        pairs.any(|pair| pair.trim_start_matches(['/', '!']).split(['=', '%']).next() == Some(key))
    };
    if gives("view") || gives(TOUR.name()) {
        return query.into();
    }
    let mut whole = String::from("?");
    for pair in saved.split('&') {
        if !pair.split('=').next().is_some_and(gives) {
            whole = whole + pair + "&";
        }
    }
    whole + query.trim_start_matches('?')
}

/// The page's own address may be a `file:` or a `blob:`, and makes no difference to its figure.
fn address(query: &str, fragment: &str) -> String {
    format!("https://tetra/{query}{fragment}")
}

/// Whether `spec` may be left with estimates once the atlas has arrived.
pub fn needs_approx(spec: &Spec) -> bool {
    let wants = || Goal::Data.wants(spec, &Store::default());
    plan::may_estimate(spec) && !wants().iter().all(Want::is_in_atlas)
}

/// `spec` without an `approx=1`, which goes without saying on the page.
pub fn shorten(spec: Spec) -> Spec {
    match spec.get(APPROX) {
        true => spec.without(APPROX).unwrap_or(spec),
        false => spec,
    }
}

/// The fragment, without its `#`, that gives the same figure on the page and in `tetra plot`.
pub fn write(spec: &Spec) -> String {
    let spec = adopt(spec.clone());
    match needs_approx(&spec) {
        true => spec.to_string(),
        false => shorten(spec).to_string(),
    }
}

/// `target` with the page's own keys, such as `embed`, as they are in `current`.
pub fn carry(current: &Spec, target: Spec) -> Spec {
    CARRIED_KEYS.iter().fold(target, |spec, key| {
        let applies = current.is_set(key) && !spec.is_set(key);
        applies
            .then(|| spec.with(key, current.text(key)).ok())
            .flatten()
            .unwrap_or(spec)
    })
}
