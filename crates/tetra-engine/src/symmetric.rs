//! The four cheap fix counts of a request, a few cells at a time.

use std::iter::Peekable;

use rayon::prelude::*;
use tetra_core::Result;
use tetra_core::count::{self, Key, Request, possible_diameters, possible_perimeters};

/// The most cells in one slice, which bounds its memory.
const MOST_CELLS: usize = 20_000;

/// A key, and one of its cells. `None` closes the key, so that one without cells is reported too.
type Part = (Key, Option<Key>);

/// The cells that are still to be counted. A large total takes many slices.
pub struct SymmetricRun {
    parts: Peekable<Parts>,
    /// The sum so far for the key that is open.
    sum: [u128; 4],
    pub cost: f64,
    pub cost_done: f64,
}

type Parts = Box<dyn Iterator<Item = Part>>;

fn parts(key: Key) -> Parts {
    let cells: Box<dyn Iterator<Item = Key>> = match key {
        Key::Cell { .. } => Box::new(std::iter::once(key)),
        Key::Row { n } => Box::new(possible_diameters(n).map(move |d| Key::Cell { n, d })),
        Key::Column { d } => Box::new(possible_perimeters(d).map(move |n| Key::Cell { n, d })),
    };
    Box::new(cells.map(Some).chain([None]).map(move |cell| (key, cell)))
}

impl SymmetricRun {
    pub fn new(request: &Request) -> Result<Self> {
        request.validate()?;
        let keys: Vec<Key> = request.keys().collect();
        Ok(Self {
            cost: keys.iter().copied().map(count::symmetric_cost).sum(),
            cost_done: 0.0,
            parts: (Box::new(keys.into_iter().flat_map(parts)) as Parts).peekable(),
            sum: [0; 4],
        })
    }

    pub fn is_done(&mut self) -> bool {
        self.parts.peek().is_none()
    }

    /// Does about `budget` of work, and at least one cell. Gives the keys that this finishes.
    pub fn advance(&mut self, budget: f64) -> Result<Vec<(Key, [u128; 4])>> {
        let (end, mut slice) = (self.cost_done + budget, Vec::new());
        for part in self.parts.by_ref() {
            slice.push(part);
            self.cost_done += part.1.map_or(0.0, count::symmetric_cost);
            if self.cost_done >= end || slice.len() == MOST_CELLS {
                break;
            }
        }
        let counted = slice
            .par_iter()
            .map(|(_, cell)| cell.map(count::symmetric).transpose());
        let mut finished = Vec::new();
        for ((key, _), counts) in slice.iter().zip(counted.collect::<Result<Vec<_>>>()?) {
            match counts {
                Some(counts) => self.sum = std::array::from_fn(|i| self.sum[i] + counts[i]),
                None => finished.push((*key, std::mem::take(&mut self.sum))),
            }
        }
        Ok(finished)
    }
}
