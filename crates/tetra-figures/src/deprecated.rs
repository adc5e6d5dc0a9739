//! Released items that have a successor. Each is a thin adapter, and stays under test.

use crate::plan::{AtlasParts, Filler, Goal};
use crate::{Depth, Frame, Need, Source, Spec, Store, Want};
use tetra_core::Ranges;
use tetra_core::count::{self, Request};

/// The parts of the atlas that have been read into one store.
#[deprecated(note = "use `plan::AtlasParts`, or `plan::Filler`")]
pub type Shelf = AtlasParts;

/// Whether the atlas holds all of `need`.
#[deprecated(note = "use `Want::is_in_atlas`")]
pub fn is_in_atlas(need: &Need) -> bool {
    Want::from(need.clone()).is_in_atlas()
}

impl Spec {
    /// The value of a toggle.
    #[deprecated(note = "use `Spec::get`")]
    pub fn toggle(&self, key: &str) -> bool {
        self.text(key) == "1"
    }

    /// The value of a number key; 0 if it has none.
    #[deprecated(note = "use `Spec::get`")]
    pub fn number(&self, key: &str) -> f64 {
        self.text(key).parse().unwrap_or(0.0)
    }

    /// The value of a key that holds one whole number, if it has one.
    #[deprecated(note = "use `Spec::get`")]
    pub fn integer(&self, key: &str) -> Option<u64> {
        self.text(key).parse().ok()
    }

    /// The value of a ranges key; empty if it has none.
    #[deprecated(note = "use `Spec::get`")]
    pub fn ranges(&self, key: &str) -> Ranges {
        self.text(key).parse().unwrap_or_default()
    }

    /// The six lengths of an edges key, in the order given; ones if it has none.
    #[deprecated(note = "use `Spec::get`")]
    pub fn edges(&self, key: &str) -> [u64; 6] {
        let mut lengths = self.text(key).split(',');
        std::array::from_fn(|_| lengths.next().and_then(|it| it.parse().ok()).unwrap_or(1))
    }

    /// Every count of the figure's range, whatever its zoom and whether or not it has estimates.
    #[deprecated(note = "use `Goal::wants` with `Goal::Data`")]
    pub fn needs(&self, store: &Store) -> Vec<Need> {
        (self.view().needs)(self, store)
    }

    /// What the picture in `frame` would like to have counted.
    #[deprecated(note = "use `Goal::wants` with `Goal::Picture`")]
    pub fn wants(&self, store: &Store, frame: Frame) -> Vec<Want> {
        Goal::Picture(frame).wants(self, store)
    }
}

#[allow(deprecated)]
impl Store {
    /// A request that covers whatever of `need` the store lacks, or `None` if it lacks nothing.
    #[deprecated(note = "use `Store::lacking`")]
    pub fn missing(&self, need: &Need) -> Option<Request> {
        self.lacking(&need.clone().into())
    }

    /// How many of the counts that `needs` ask for came from each source; none with zero.
    #[deprecated(note = "use `Store::sources`")]
    pub fn provenance(&self, needs: &[Need]) -> Vec<(Source, u64)> {
        let (mut tally, depth) = (Source::ALL.map(|source| (source, 0)), Depth::T);
        for want in needs.iter().cloned().map(Want::from) {
            for (source, count) in self.sources(&[Want { depth, ..want }]) {
                tally[source as usize].1 += count;
            }
        }
        tally.into_iter().filter(|pair| pair.1 > 0).collect()
    }

    /// Calls `supply` with each unmet need of `spec`, cut down to what is missing, until the
    /// store has all that it can get. `supply` may decline an optional need.
    #[deprecated(note = "use `plan::complete`, or `plan::Filler`")]
    pub fn fill<E>(
        &mut self,
        spec: &Spec,
        mut supply: impl FnMut(&mut Self, &Need) -> Result<(), E>,
    ) -> Result<(), E> {
        let asks = |store: &Self| spec.needs(store).into_iter().map(Want::from).collect();
        let mut filler = Filler::new(std::mem::take(self), false);
        let outcome = filler.run(
            asks,
            |_, _| {},
            |store, want| match store.lacking(want) {
                Some(request) => supply(store, &Need::of(Want { request, ..*want })),
                None => Ok(()),
            },
        );
        *self = filler.into_store();
        outcome
    }

    /// Counts, here and now, whatever `spec` needs and the store lacks.
    #[deprecated(note = "use `plan::complete` with `plan::Counter`")]
    pub fn count_missing(&mut self, spec: &Spec) -> tetra_core::Result<()> {
        self.fill(spec, |store, need| {
            if need.is_worth_counting() {
                for (key, counts) in count::count(&need.request)? {
                    store.insert(key, counts, Source::Live);
                }
            }
            Ok(())
        })
    }
}
