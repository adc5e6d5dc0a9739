//! Steps through a catalogue like an odometer, forwards or backwards.

use super::Catalogue;
use super::family::{Family, Span, Spot};
use crate::geometry::{Edges, Symmetry};
use crate::limits::MAX_DIAMETER;

/// The cell's index, the family's, and the four coordinates of a spot.
pub(super) type Place = [i64; 6];

const LAST: usize = 5;
/// The steps within one cell after which an impatient walk gives up. No stretch that can be reached
/// by turning pages is longer than a scan of one edge's lengths, at six steps for each.
const PATIENCE: u64 = 10 * MAX_DIAMETER;

/// The members of a [`Catalogue`], streamed in constant memory.
#[derive(Clone, Debug)]
pub struct Members {
    catalogue: Catalogue,
    /// The next place to try, settled as far as `level`.
    place: Place,
    spans: [Span; 6],
    level: usize,
    /// 1 going forwards, and −1 going backwards.
    step: i64,
    /// The most steps to take within one cell in search of one member.
    patience: u64,
}

impl Members {
    /// Ends the walk early if it meets a long stretch without members, so that no call blocks.
    ///
    /// Such stretches lie only deep inside huge cells, between one length of a and the next. They
    /// are short beside the members around them, but a hand-picked cursor can start at the edge of one.
    pub fn impatient(self) -> Self {
        Self {
            patience: PATIENCE,
            ..self
        }
    }

    pub(super) fn from_start(catalogue: Catalogue) -> Self {
        let mut members = Self::unsettled(catalogue, [0; 6], 1);
        members.enter(0);
        members
    }

    /// Starts at the place of a member.
    pub(super) fn from_place(catalogue: Catalogue, place: Place, forwards: bool) -> Self {
        let mut members = Self::unsettled(catalogue, place, if forwards { 1 } else { -1 });
        members.spans = std::array::from_fn(|level| members.span(level));
        members
    }

    fn unsettled(catalogue: Catalogue, place: Place, step: i64) -> Self {
        Self {
            catalogue,
            place,
            spans: [(0, 0); 6],
            level: LAST,
            step,
            patience: u64::MAX,
        }
    }

    fn family(&self) -> Family {
        self.catalogue.families()[self.place[1] as usize]
    }

    fn spot(&self) -> Spot {
        let [_, _, spot @ ..] = self.place;
        spot
    }

    fn span(&self, level: usize) -> Span {
        let cell = self.catalogue.cell(self.place[0]);
        match level {
            0 => {
                let (first, last) = self.catalogue.cell_indices().into_inner();
                (first as i64, last as i64)
            }
            1 => (0, self.catalogue.families().len() as i64 - 1),
            LAST if self.is_unwanted_mirror_line() => (1, 0),
            LAST => self.family().closing_span(cell, self.spot()),
            _ => self.family().span(cell, level - 2, self.spot()),
        }
    }

    /// Whether only asymmetric members are wanted, and B = c and b = C along the whole last span.
    /// In a thin cell that span can be 10¹² long.
    fn is_unwanted_mirror_line(&self) -> bool {
        let (cell, [a, q, r, _]) = (self.catalogue.cell(self.place[0]), self.spot());
        self.catalogue.symmetry == Some(Symmetry::C1) && r == 0 && 2 * q == cell.n - cell.d - a
    }

    /// Goes to the near end of a level's span.
    fn enter(&mut self, level: usize) {
        let (low, high) = self.span(level);
        self.spans[level] = (low, high);
        self.place[level] = if self.step > 0 { low } else { high };
        self.level = level;
    }
}

impl Iterator for Members {
    type Item = Edges;

    fn next(&mut self) -> Option<Edges> {
        let mut steps = 0;
        loop {
            steps = if self.level == 0 { 0 } else { steps + 1 };
            if steps > self.patience {
                return None;
            }
            let (low, high) = self.spans[self.level];
            if !(low..=high).contains(&self.place[self.level]) {
                self.level = self.level.checked_sub(1)?;
                self.place[self.level] += self.step;
            } else if self.level < LAST {
                self.enter(self.level + 1);
            } else {
                let (cell, spot) = (self.catalogue.cell(self.place[0]), self.spot());
                self.place[LAST] += self.step;
                // The general family's last span holds only tetrahedra.
                let family = self.family();
                if (matches!(family, Family::General) || family.edges(cell, spot).is_tetrahedron())
                    && let Some(member) =
                        self.catalogue.member_at(cell, self.place[1] as usize, spot)
                {
                    return Some(member);
                }
            }
        }
    }
}
