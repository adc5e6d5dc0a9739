//! One axis of the map: the chosen perimeters or diameters, among cells of equal size.

use super::super::members::{Members, Sampler, parts};
use crate::plot::scale::Scale;
use std::ops::Range;
use tetra_core::Ranges;

/// The coarsest evenly spaced values that include all the chosen ones.
#[derive(Clone, Debug)]
pub struct Lattice {
    ranges: Ranges,
    pub members: Members,
    /// Every cell, chosen or not.
    cells: Members,
    pub step: u64,
    /// Whether each cell is chosen, unless all are.
    chosen: Option<Vec<bool>>,
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Lattice {
    pub fn new(ranges: Ranges) -> Self {
        let (members, first) = (Members::new(&ranges), ranges.min());
        let step = match &members {
            Members::Even { step, .. } => *step,
            Members::Listed(values) => values.iter().fold(0, |step, v| gcd(v - first, step)),
        };
        let step = step.max(1);
        let len = ((ranges.max() - first) / step) as usize + 1;
        let chosen = (members.len() < len).then(|| {
            let mut chosen = vec![false; len];
            for index in 0..members.len() {
                chosen[((members.get(index) - first) / step) as usize] = true;
            }
            chosen
        });
        Self {
            ranges,
            members,
            cells: Members::Even { first, step, len },
            step,
            chosen,
        }
    }

    pub fn ranges(&self) -> &Ranges {
        &self.ranges
    }

    pub fn all(&self) -> Range<usize> {
        0..self.cells.len()
    }

    /// Whether every whole number between the ends is chosen.
    pub fn is_unbroken(&self) -> bool {
        self.step == 1 && self.chosen.is_none()
    }

    /// Whether any cell is not chosen.
    pub fn has_gaps(&self) -> bool {
        self.chosen.is_some()
    }

    /// The unbroken runs of chosen cells among `cells`.
    pub fn chosen_runs(&self, mut cells: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        std::iter::from_fn(move || {
            let start = cells.find(|&i| self.is_chosen(i))?;
            let gap = self
                .has_gaps()
                .then(|| cells.clone().find(|&i| !self.is_chosen(i)));
            cells.start = gap.flatten().unwrap_or(cells.end);
            Some(start..cells.start)
        })
    }

    #[inline]
    pub fn is_chosen(&self, index: usize) -> bool {
        self.chosen.as_ref().is_none_or(|chosen| chosen[index])
    }

    #[inline]
    pub fn value(&self, index: usize) -> u64 {
        self.cells.get(index)
    }

    /// The cells whose values are among `values`.
    #[inline]
    pub fn among(&self, values: Range<u64>) -> Range<usize> {
        self.cells.among(values)
    }

    /// The cell of one of the [`members`](Self::members).
    pub fn cell_of(&self, member: usize) -> usize {
        self.cells.rank(self.members.get(member))
    }

    /// Which of the [`members`](Self::members) lie in some `cells`.
    #[inline]
    pub fn members_in(&self, cells: &Range<usize>) -> Range<usize> {
        match self.chosen {
            None => cells.clone(),
            Some(_) => (self.members).among(self.value(cells.start)..self.value(cells.end)),
        }
    }

    /// The chosen values of some `cells`.
    pub fn values_in(&self, cells: &Range<usize>) -> Ranges {
        (self.ranges).within(self.value(cells.start), self.value(cells.end) - 1)
    }

    /// The value at which the cell `index` begins.
    pub fn edge(&self, index: usize) -> f64 {
        self.value(index) as f64 - self.step as f64 / 2.0
    }

    /// The scale that just holds every cell.
    pub fn scale(&self) -> Scale {
        Scale::new((self.edge(0), self.edge(self.cells.len())), false, true)
    }

    /// How many cells lie before `value`, with the fraction.
    pub fn offset(&self, value: f64) -> f64 {
        (value - self.edge(0)) / self.step as f64
    }

    /// The cell that covers `value`, chosen or not.
    pub fn index(&self, value: f64) -> Option<usize> {
        let offset = self.offset(value);
        (offset >= 0.0 && offset < self.cells.len() as f64).then_some(offset as usize)
    }

    /// The cells that are at least partly in sight.
    pub fn in_sight(&self, scale: Scale) -> Range<usize> {
        let [start, end] = [self.offset(scale.lo).floor(), self.offset(scale.hi).ceil()]
            .map(|index| (index as usize).min(self.cells.len()));
        start..end.max(start)
    }

    /// The chosen values whose cells are wholly in sight.
    pub fn wholly_in(&self, scale: Scale) -> Ranges {
        let half = self.step as f64 / 2.0;
        (self.ranges).within((scale.lo + half).ceil() as u64, (scale.hi - half) as u64)
    }

    /// The cells whose centres are in sight.
    pub fn centred_in(&self, scale: Scale) -> Range<usize> {
        self.among(scale.lo.ceil() as u64..(scale.hi + 1.0).floor() as u64)
    }

    /// The cell that stands for each of at most `pixels` equal parts of `cells`. It is a chosen one
    /// if the part has any.
    pub fn samples(&self, cells: &Range<usize>, pixels: usize, is_smooth: bool) -> Vec<usize> {
        let (mut sampler, count) = (Sampler::new(is_smooth), pixels.min(cells.len()));
        if self.chosen.is_none() {
            return sampler.evenly(&self.members, cells.clone(), count);
        }
        let sample = |part: Range<usize>| match self.members_in(&part) {
            members if members.is_empty() => part.start + part.len() / 2,
            members => self.cell_of(sampler.pick(&self.members, members)),
        };
        parts(cells.clone(), count).map(sample).collect()
    }
}
