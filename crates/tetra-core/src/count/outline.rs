//! A strip is the requested cells of one row or one column. An outline names them.

use super::{Cell, Key};
use crate::Ranges;

/// Some cells of one row or one column, not yet listed.
#[derive(Clone, Debug)]
pub enum Outline {
    Row { n: u64, d: Ranges },
    Column { d: u64, n: Ranges },
}

impl Outline {
    fn members(&self) -> &Ranges {
        let (Self::Row { d: members, .. } | Self::Column { n: members, .. }) = self;
        members
    }

    fn cell(&self, member: u64) -> Cell {
        match *self {
            Self::Row { n, .. } => Cell::new(n, member),
            Self::Column { d, .. } => Cell::new(member, d),
        }
    }

    /// The number of cells.
    pub fn len(&self) -> u64 {
        self.members().len()
    }

    /// The cells, in order.
    pub fn cells(&self) -> Vec<Cell> {
        let members = self.members().iter();
        members.map(|member| self.cell(member)).collect()
    }

    /// A few cells spread along the strip, or all if there are few.
    pub fn samples(&self) -> Vec<Cell> {
        const SAMPLES: u64 = 12;
        if self.len() <= SAMPLES {
            return self.cells();
        }
        let least = self.members().min();
        let span = self.members().max() - least;
        (0..SAMPLES)
            .map(|i| self.cell(least + span * (2 * i + 1) / (2 * SAMPLES)))
            .collect()
    }

    /// The key of the total over the whole row or column.
    pub fn total_key(&self) -> Key {
        match *self {
            Self::Row { n, .. } => Key::Row { n },
            Self::Column { d, .. } => Key::Column { d },
        }
    }
}
