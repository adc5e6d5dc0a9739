//! A job: a request that has been checked, and cut into strips.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::cost::Sample;
use super::outline::Outline;
use super::reference::naive;
use super::{Kernel, Request, SimdLevel, possible_diameters, possible_perimeters};
use crate::{Error, Ranges, Result, limits, parse_number};

/// How to count. All three give the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// A vector [`Kernel`], or wide integers for a thin cell that is too large for one.
    #[default]
    Fast,
    /// Kurz's orderly loop, for diameters up to 20000.
    Kurz,
    /// The paper's steps I to IV, which store every tetrahedron, for diameters up to 200.
    Naive,
}

impl Method {
    /// `fast`, `kurz` or `naive`.
    pub fn name(self) -> &'static str {
        ["fast", "kurz", "naive"][self as usize]
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = [Self::Fast, Self::Kurz, Self::Naive]
            .into_iter()
            .find(|m| m.name() == text.trim());
        found.ok_or_else(|| {
            Error::Invalid(format!(
                "{text:?} is not a method; choose fast, kurz or naive"
            ))
        })
    }
}

/// Part I of K of a job, written `I/K`: every K-th work unit. The parts cost about the same, and
/// do not depend on the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// The whole job, 1/1.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Part `index` of `count`, numbering from 1.
    pub fn new(index: u64, count: u64) -> Result<Self> {
        limits::check("number of shards", count, 1_000_000)?;
        limits::check("shard number", index, count)?;
        Ok(Self { index, count })
    }

    /// I.
    pub fn index(self) -> u64 {
        self.index
    }

    /// K.
    pub fn count(self) -> u64 {
        self.count
    }

    /// The first unit of the given strip that is this shard's. It shifts from strip to strip, so
    /// that strips with fewer units than there are shards are shared out too.
    pub(super) fn first_unit(self, strip: u64) -> u64 {
        (self.index - 1 + strip) % self.count
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let malformed = || Error::Invalid(format!("{text:?} is not a shard; write it like 2/8"));
        let (index, count) = text.split_once('/').ok_or_else(malformed)?;
        Self::new(parse_number(index)?, parse_number(count)?)
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

/// A checked request, with a plan for answering it. [`Run`](super::Run) carries it out.
#[derive(Clone, Debug)]
pub struct Job {
    request: Request,
    method: Method,
    kernel: Option<Kernel>,
    shard: Shard,
    pub(super) simd: SimdLevel,
    pub(super) cost: f64,
}

impl Job {
    /// Plans `request`, or says which limit it passes.
    pub fn new(request: Request, method: Method) -> Result<Self> {
        request.validate()?;
        let mut job = Self {
            request,
            method,
            kernel: None,
            shard: Shard::WHOLE,
            simd: SimdLevel::best(),
            cost: 0.0,
        };
        let (what, limit) = match method {
            Method::Fast => ("diameter", u64::MAX),
            Method::Kurz => ("for Kurz's method, the diameter", limits::MAX_DIAMETER),
            Method::Naive => ("for the naive method, the diameter", naive::MAX_DIAMETER),
        };
        for outline in job.outlines() {
            let widest = match &outline {
                Outline::Row { d, .. } => d.max(),
                Outline::Column { d, .. } => *d,
            };
            limits::check(what, widest.max(1), limit)?;
            job.cost += job.estimate(&outline, None).1;
        }
        Ok(job)
    }

    /// One shard of this job. Its tallies make counts only when added to those of the others.
    pub fn with_shard(self, shard: Shard) -> Self {
        Self { shard, ..self }.costed()
    }

    /// This job on a chosen kernel, rather than on the quicker for each row or column. Only
    /// [`Method::Fast`] uses a kernel.
    ///
    /// A shard of a job on [`Kernel::Strip`] is a share of that kernel's own units, so it adds only
    /// to others like it. All other shards of `Method::Fast` add to one another.
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        let kernel = Some(kernel).filter(|_| self.method == Method::Fast);
        Self { kernel, ..self }.costed()
    }

    fn costed(self) -> Self {
        let time = |outline| self.estimate(&outline, None).1;
        let cost = self.outlines().map(time).sum();
        Self { cost, ..self }
    }

    /// This job on a chosen instruction set.
    pub fn with_simd(self, simd: SimdLevel) -> Self {
        Self { simd, ..self }
    }

    /// What is asked.
    pub fn request(&self) -> &Request {
        &self.request
    }

    /// How it is counted.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The kernel, if one was chosen.
    pub fn kernel(&self) -> Option<Kernel> {
        self.kernel
    }

    /// Which part of the work this is.
    pub fn shard(&self) -> Shard {
        self.shard
    }

    /// The estimated work, in about nanoseconds of one fast core. Scale it by observed speed.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// Whether this shard must do just what it would on the band kernel, whichever it uses.
    pub(super) fn keeps_band_shares(&self) -> bool {
        self.kernel.is_none() && self.shard != Shard::WHOLE
    }

    /// The kernel for a strip, unless one is given, and the time for this shard's part of it.
    pub(super) fn estimate(&self, outline: &Outline, kernel: Option<Kernel>) -> (Kernel, f64) {
        let (sample, count) = (Sample::of(outline), self.shard.count);
        let shares = if self.keeps_band_shares() { count } else { 1 };
        let by = |kernel| {
            let cost = sample.cost(self.method, kernel, shares);
            (kernel, cost / count as f64)
        };
        if let Some(kernel) = kernel.or(self.kernel) {
            return by(kernel);
        }
        let (band, strip) = (by(Kernel::Band), by(Kernel::Strip));
        if strip.1 < band.1 { strip } else { band }
    }

    /// Whether each strip gives one total, rather than its cells.
    pub(super) fn wants_totals(&self) -> bool {
        matches!(self.request, Request::Perimeters(_) | Request::Diameters(_))
    }

    /// The strips, in order. Cells go by rows or by columns, whichever makes fewer strips, since
    /// each has a fixed cost. Kurz's loop always goes by columns, whose cells it counts together.
    pub(super) fn outlines(&self) -> Box<dyn Iterator<Item = Outline> + Send> {
        let rows = |n: &Ranges, d: Ranges| {
            n.iter().map(move |n| {
                let (low, high) = possible_diameters(n).into_inner();
                let d = d.within(low, high);
                Outline::Row { n, d }
            })
        };
        let columns =
            |request: Request| request.by_diameter().map(|(d, n)| Outline::Column { d, n });
        match &self.request {
            Request::Perimeters(n) => Box::new(rows(n, Ranges::span(1, n.max()))),
            Request::Diameters(d) => Box::new(columns(Request::columns(d.clone()))),
            Request::Thin { .. } => Box::new(columns(self.request.clone())),
            Request::Cells { n, d } => {
                let d = super::request::reachable(n, d);
                let n = n.within(
                    *possible_perimeters(d.min()).start(),
                    *possible_perimeters(d.max()).end(),
                );
                if n.len() < d.len() && self.method != Method::Kurz {
                    Box::new(rows(&n, d))
                } else {
                    Box::new(columns(self.request.clone()))
                }
            }
        }
    }
}
