//! The work of one strip: its cells, its work units, and what each unit does.

use ethnum::I256;

use super::dealing::{Dealing, Unit};
use super::outline::Outline;
use super::reference::{kurz, naive};
use super::sheet::{Layer, Sheet};
use super::{Cell, Job, Kernel, Method, SimdLevel, Tally, band, strip, symmetric, thin, ties};

/// Every `step`-th unit, from `first` on.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    pub first: u64,
    pub step: u64,
}

/// A strip, ready to count.
#[derive(Debug)]
pub struct Units {
    pub outline: Outline,
    pub cells: Vec<Cell>,
    pub kernel: Kernel,
    /// The units that the job's shard does.
    pub share: Share,
    /// The estimated time of one of them.
    pub unit_cost: f64,
    method: Method,
    /// The greatest a in any of the cells.
    longest: u64,
    dealing: Dealing,
    /// If set, each unit does only those parts of its work that this share of the band kernel's
    /// units would do.
    within: Option<(Dealing, Share)>,
}

/// What one thread counts with.
pub struct Workspace {
    simd: SimdLevel,
    band: band::Kernel,
    strip_roots: u64,
}

impl Workspace {
    pub fn new(simd: SimdLevel) -> Self {
        Self {
            simd,
            band: band::Kernel::new(simd),
            strip_roots: 0,
        }
    }

    /// How many roots the kernels have evaluated.
    pub fn roots_evaluated(&self) -> u64 {
        self.band.roots_evaluated() + self.strip_roots
    }
}

impl Units {
    /// Plans the strip of `job` with this `index`, for `kernel` or else for the job's choice.
    pub fn new(job: &Job, index: u64, outline: Outline, kernel: Option<Kernel>) -> Self {
        let (cells, method) = (outline.cells(), job.method());
        let (kernel, cost) = job.estimate(&outline, kernel);
        let longest = cells.iter().map(|cell| cell.longest_opposite() as u64);
        let (len, longest) = (cells.len() as u64, longest.max().unwrap_or(1));
        let mut share = Share {
            first: job.shard().first_unit(index),
            step: job.shard().count(),
        };
        let mut within = None;
        let dealing = match (method, kernel) {
            (Method::Naive, _) => Dealing::plain(len),
            (Method::Kurz, _) => {
                let groups = cells.chunk_by(|one, other| one.d == other.d);
                Dealing::plain(groups.map(|cells| (cells[0].d as u64).div_ceil(2)).sum())
            }
            (Method::Fast, Kernel::Band) => Dealing::band(len, longest),
            (Method::Fast, Kernel::Strip) if job.keeps_band_shares() => {
                within = Some((Dealing::band(len, longest), share));
                share = Share { first: 0, step: 1 };
                Dealing::strip(len.div_ceil(job.shard().count()), longest)
            }
            (Method::Fast, Kernel::Strip) => Dealing::strip(len, longest),
        };
        Self {
            outline,
            cells,
            kernel,
            share,
            unit_cost: cost * share.step as f64 / dealing.len() as f64,
            method,
            longest,
            dealing,
            within,
        }
    }

    /// The number of work units. A strip with no cells has one, which does nothing.
    pub fn units(&self) -> u64 {
        self.dealing.len()
    }

    /// Adds what one unit finds to `tallies`, which has one entry for each cell.
    pub fn run_unit(&self, number: u64, workspace: &mut Workspace, tallies: &mut [Tally]) {
        let unit = self.dealing.unit(number);
        match self.method {
            Method::Fast => self.run_fast(unit, workspace, tallies),
            Method::Kurz => self.run_kurz(unit.class as i64, tallies),
            Method::Naive => {
                if let Some(cell) = self.cells.get(unit.class as usize) {
                    tallies[unit.class as usize] +=
                        naive::cell(cell.n as u64, cell.d as u64).into();
                }
            }
        }
    }

    /// A unit is one B of one diameter. A column's cells share it; a row's cells each have their own.
    fn run_kurz(&self, mut unit: i64, tallies: &mut [Tally]) {
        let mut first = 0;
        for cells in self.cells.chunk_by(|one, other| one.d == other.d) {
            let d = cells[0].d;
            if unit < (d + 1) / 2 {
                return kurz::add_faces(cells, d - unit, &mut tallies[first..]);
            }
            unit -= (d + 1) / 2;
            first += cells.len();
        }
    }

    /// A unit takes some sheets of some of the cells for some of the a, and the rest of a few cells.
    fn run_fast(&self, unit: Unit, workspace: &mut Workspace, tallies: &mut [Tally]) {
        let layer = Layer {
            index: unit.layer,
            count: self.dealing.layers,
        };
        let mut places = Vec::new();
        for a in (1 + unit.class..=self.longest).step_by(self.dealing.classes as usize) {
            self.list_places(unit, a, &mut places);
            let a = a as i64;
            places.retain(|&place| {
                let cell = self.cells[place];
                // A far thin cell has few sheets, and is in layers only for its neighbours' sake.
                if !band::covers(cell) && layer.index == 0 {
                    let quarters = Sheet::all(cell, a).map(thin::sheet_quarters::<I256>);
                    tallies[place].0[0] += quarters.sum::<i128>();
                }
                band::covers(cell)
            });
            let cells = places.iter().map(|&place| self.cells[place]);
            let quarters = match self.kernel {
                Kernel::Band => cells
                    .map(|cell| workspace.band.quarters(cell, a, layer))
                    .collect(),
                Kernel::Strip => {
                    let cells = Vec::from_iter(cells);
                    strip::quarters(workspace.simd, &cells, a, layer, &mut workspace.strip_roots)
                }
            };
            for (&place, quarters) in places.iter().zip::<Vec<i64>>(quarters) {
                tallies[place].0[0] += i128::from(quarters);
            }
        }
        for place in self.dealing.rests(unit, self.cells.len()) {
            if self.is_ours(|band| band.unit_of_rest(place as u64)) {
                let cell = self.cells[place];
                let [p, q, r, s] = symmetric::fix_counts(cell);
                tallies[place] += Tally([4 * ties::correction(cell), p, q, r, s].map(i128::from));
            }
        }
    }

    /// Lists the places of the cells whose sheets with this `a` the unit takes.
    fn list_places(&self, unit: Unit, a: u64, places: &mut Vec<usize>) {
        let (len, parts) = (self.cells.len() as u64, self.dealing.parts);
        places.clear();
        if self.kernel == Kernel::Band {
            return places.extend((unit.part as usize..len as usize).step_by(parts as usize));
        }
        let [start, end] = [unit.part, unit.part + 1].map(|part| (len * part / parts) as usize);
        places.extend(start..end);
        if let Some((band, _)) = self.within {
            let (class, layer) = ((a - 1) % band.classes, unit.layer % band.layers);
            let ours = (0..band.parts).map(|part| self.is_ours(|_| Unit { class, part, layer }));
            let ours = Vec::from_iter(ours);
            places.retain(|place| ours[place % ours.len()]);
        }
    }

    /// Whether this shard does the work of the band kernel's unit that `find` gives.
    fn is_ours(&self, find: impl FnOnce(&Dealing) -> Unit) -> bool {
        self.within
            .is_none_or(|(band, share)| band.number(find(&band)) % share.step == share.first)
    }
}
