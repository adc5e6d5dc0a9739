//! The cells of one diameter, sixteen bytes each.

use super::Source;

/// One stored cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    /// The count t. No cell within the limits passes 2⁶⁴.
    pub t: u64,
    /// Where the five fix counts are in the store's pool, or [`Entry::T_ONLY`].
    pub fixes: u32,
    /// The excess n − 3d, which is at most 3·20000.
    pub excess: u16,
    pub source: Source,
}

impl Entry {
    pub const T_ONLY: u32 = u32::MAX;
}

/// Entries in order of perimeter.
#[derive(Clone, Debug, Default)]
pub(super) struct Column(Vec<Entry>);

impl Column {
    /// Where an excess is or would go: at once if the column has no gaps, else by bisection.
    fn find(&self, excess: u16) -> Result<usize, usize> {
        let (Some(first), Some(last)) = (self.0.first(), self.0.last()) else {
            return Err(0);
        };
        if excess > last.excess {
            return Err(self.0.len());
        }
        let guess = usize::from(excess.saturating_sub(first.excess));
        match self.0.get(guess) {
            Some(entry) if entry.excess == excess => Ok(guess),
            _ => self.0.binary_search_by_key(&excess, |entry| entry.excess),
        }
    }

    pub fn get(&self, excess: u16) -> Option<&Entry> {
        self.find(excess).ok().map(|at| &self.0[at])
    }

    pub fn set(&mut self, entry: Entry) {
        match self.find(entry.excess) {
            Ok(at) => self.0[at] = entry,
            Err(at) => self.0.insert(at, entry),
        }
    }

    /// The entries whose excess is from `low` to `high`.
    pub fn between(&self, low: u64, high: u64) -> &[Entry] {
        let start = self
            .0
            .partition_point(|entry| u64::from(entry.excess) < low);
        let end = self
            .0
            .partition_point(|entry| u64::from(entry.excess) <= high);
        &self.0[start..end.max(start)]
    }
}
