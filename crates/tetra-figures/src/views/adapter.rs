//! The public [`View`]: how a caller describes a view of their own, and how they see ours.

use super::explorer::counts::CELL;
use super::{About, Behaviour, Question};
use crate::spec::Schema;
use crate::{Figure, Need, Param, Scene, Spec, SpecError, Store, Want};
use tetra_core::count::Key;

/// One kind of figure. Write your own as `View { name, …, ..View::BASE }`, and open it with
/// [`Spec::new`].
///
/// ```
/// use tetra_core::count::{Key, Request};
/// use tetra_figures::chart::{Axis, Chart, Datum, Panel, Series};
/// use tetra_figures::plan::{self, Counter, Goal};
/// use tetra_figures::{Frame, Need, Spec, View};
///
/// const VIEW: View = View {
///     name: "fifteen",
///     needs: |_, _| vec![Need::t(Request::Perimeters(15.into()))],
///     draw: |scene| {
///         let total = scene.store.t(Key::Row { n: 15 }).map(|t| Datum::count(15, t));
///         let panel = Panel::new(Axis::linear("$n$"), Axis::linear("$t$"));
///         Chart::new([panel.series(Series::new("total", total))]).figure(scene)
///     },
///     ..View::BASE
/// };
///
/// let spec = Spec::new(&VIEW);
/// let store = plan::complete(&spec, Goal::Data, &Counter)?;
/// let figure = spec.draw(&store, Frame::new(800.0, 500.0));
/// assert!(figure.csv(&spec, &store).ends_with("15,6\n"));
/// # Ok::<(), tetra_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct View {
    /// The value of the key `view`.
    pub name: &'static str,
    /// Its name in the page's navigation, as plain text.
    pub title: &'static str,
    /// A sentence or two on what it shows, in markup.
    pub summary: &'static str,
    /// Its keys, in the order of their controls.
    pub keys: &'static [Param],
    /// Refuses values that are each of the right kind but make no figure.
    pub check: fn(&Spec) -> Result<(), SpecError>,
    /// The other keys that return to their defaults when a control edits the given one.
    pub resets: fn(&str) -> &'static [&'static str],
    /// What a key that is not set comes to, where that depends on the other keys.
    pub implied: fn(&Spec, &str) -> Option<String>,
    /// The counts that it is drawn from. They may depend on what the store holds.
    pub needs: fn(&Spec, &Store) -> Vec<Need>,
    /// Draws it from whatever the store holds so far.
    pub draw: fn(&Scene) -> Figure,
    /// Its data as CSV. Without this, the chart's series or the first side table are used.
    pub csv: Option<fn(&Spec, &Store) -> String>,
    /// The values of an animated key, frame by frame. With none, a number runs from end to end.
    pub sweep: fn(&Spec, &str) -> Vec<String>,
    /// The height that it must have at a given width, if it cannot fill just any frame.
    pub height: fn(&Spec, f64) -> Option<f64>,
}

impl View {
    /// A view with no keys, which needs nothing and draws nothing.
    pub const BASE: Self = Self {
        name: "",
        title: "",
        summary: "",
        keys: &[],
        check: |_| Ok(()),
        resets: |_| &[],
        implied: |_, _| None,
        needs: |_, _| Vec::new(),
        draw: |scene| Figure::new(scene.drawing()),
        csv: None,
        sweep: |_, _| Vec::new(),
        height: |_, _| None,
    };
}

/// Ours or a caller's, a view's keys and rules are those of its `View`.
impl Schema for View {
    fn name(&self) -> &'static str {
        self.name
    }
    fn keys(&self) -> &'static [Param] {
        self.keys
    }
    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        (self.check)(spec)
    }
    fn follows(&self, spec: &Spec, key: &str, value: &str) -> Vec<(&'static str, String)> {
        let resets = (self.resets)(key)
            .iter()
            .map(|other| (*other, String::new()));
        resets
            .chain(spec.behaviour().follows(spec, key, value))
            .collect()
    }
    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        (self.implied)(spec, key)
    }
}

/// A caller's view has the defaults for all that a `View` cannot say.
impl Behaviour for View {
    fn about(&self) -> About {
        About {
            name: self.name,
            title: self.title,
            summary: self.summary,
            keys: self.keys,
            presets: &[],
            resets: &[],
        }
    }
    fn wants(&self, question: &Question) -> Vec<Want> {
        let needs = (self.needs)(question.spec, question.lookup.store);
        needs.into_iter().map(Want::from).collect()
    }
    fn draw(&self, scene: &Scene) -> Figure {
        (self.draw)(scene)
    }
    fn csv(&self, spec: &Spec, store: &Store) -> Option<String> {
        self.csv.map(|csv| csv(spec, store))
    }
    fn selected(&self, spec: &Spec) -> Option<Key> {
        spec.get(CELL).map(Key::from)
    }
}

/// Pairs a constant that implements [`Behaviour`] with its [`View`]. It is a macro because a `View`
/// holds plain functions, which can name a constant but cannot capture a value.
macro_rules! entry {
    ($own:expr) => {{
        use $crate::views::{Behaviour, View, adapter};
        let about = $own.about();
        let view = View {
            name: about.name,
            title: about.title,
            summary: about.summary,
            keys: about.keys,
            check: |spec| $own.check(spec),
            resets: |key| $own.about().resets(key),
            implied: |spec, key| $own.implied(spec, key),
            needs: |spec, store| adapter::needs(&$own, spec, store),
            draw: |scene| adapter::draw(&$own, scene),
            csv: Some(|spec, store| adapter::csv(&$own, spec, store)),
            sweep: |spec, key| $own.sweep(spec, key),
            height: |spec, width| $own.height(spec, width),
        };
        (view, &$own as &dyn Behaviour)
    }};
}
pub(super) use entry;

pub(super) fn needs(own: &dyn Behaviour, spec: &Spec, store: &Store) -> Vec<Need> {
    let wants = own.wants(&Question::exact(spec, store));
    wants.into_iter().map(Need::of).collect()
}

/// The figure with its insets drawn in.
pub(super) fn draw(own: &dyn Behaviour, scene: &Scene) -> Figure {
    let mut drawing = scene.drawing();
    for inset in own.insets(scene) {
        drawing.inset(
            inset.rect,
            inset.spec.draw(scene.store, inset.frame).drawing,
        );
    }
    let mut figure = own.draw(scene);
    figure.drawing.shapes.splice(..0, drawing.shapes);
    figure
}

pub(super) fn csv(own: &dyn Behaviour, spec: &Spec, store: &Store) -> String {
    let figure = own.draw(&Scene::unseen(spec, store));
    figure.data(|| own.csv(spec, store))
}
