//! What goes into the browser's history, so that Back undoes one deliberate change at a time.

use tetra_figures::Spec;

use crate::link;

/// Browsers limit how often the history may change, so motion is recorded after a pause this long.
pub const SETTLE_MS: u32 = 200;

/// What kind of change leads to a new spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// The address changed: a link, Back or Forward.
    Link,
    /// One deliberate edit, which Back undoes.
    Step,
    /// One of many small changes: a drag, the wheel, a slider or Play.
    Motion,
}

/// A fragment, without its `#`, to be written to the history.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entry {
    /// As a new entry.
    Push(String),
    /// Over the current entry.
    Replace(String),
}

/// What has been, and has still to be, written.
#[derive(Debug, Default)]
pub struct History {
    /// The fragment in the address bar.
    current: String,
    /// Whether motion made the current entry. More motion then replaces it.
    made_by_motion: bool,
    /// The figure in motion, which the address has yet to catch up with.
    unwritten: Option<Spec>,
}

impl History {
    /// Whether the figure is in motion.
    pub fn is_behind(&self) -> bool {
        self.unwritten.is_some()
    }

    /// Notes that the address has changed to `fragment`, which names `spec` unless it is bad.
    /// An address that `tetra plot` would read otherwise than the page does is put right.
    pub fn follow(&mut self, fragment: &str, spec: Option<&Spec>) -> Option<Entry> {
        *self = Self {
            current: fragment.trim_start_matches('#').to_owned(),
            ..Self::default()
        };
        let spec = spec.filter(|spec| !fragment.contains("approx=") && link::needs_approx(spec))?;
        self.current = link::write(spec);
        Some(Entry::Replace(self.current.clone()))
    }

    /// Notes that the page is about to show `spec`. After motion, call [`settle`](Self::settle).
    pub fn record(&mut self, spec: &Spec, change: Change) -> Vec<Entry> {
        match change {
            Change::Link => Vec::new(),
            Change::Step => (self.settle().into_iter())
                .chain(self.write(spec, false))
                .collect(),
            Change::Motion => {
                self.unwritten = Some(spec.clone());
                Vec::new()
            }
        }
    }

    /// Notes that the motion has paused.
    pub fn settle(&mut self) -> Option<Entry> {
        let spec = self.unwritten.take()?;
        self.write(&spec, true)
    }

    fn write(&mut self, spec: &Spec, by_motion: bool) -> Option<Entry> {
        let new = Some(link::write(spec)).filter(|new| *new != self.current)?;
        self.current = new.clone();
        let continues = std::mem::replace(&mut self.made_by_motion, by_motion) && by_motion;
        // A frame shares its history with the slides around it, and must not add to it.
        Some(match continues || spec.get(tetra_figures::keys::EMBED) {
            true => Entry::Replace(new),
            false => Entry::Push(new),
        })
    }
}
