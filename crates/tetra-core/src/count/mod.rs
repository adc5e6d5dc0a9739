//! Counting.
#![allow(non_snake_case, missing_docs)]

mod counts;
mod request;

use crate::{Result, geometry::Edges};
pub use counts::{Counts, Quantity};
use rayon::prelude::*;
pub use request::{Key, Request, possible_diameters, possible_perimeters};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Fast,
    Kurz,
    Naive,
}

#[derive(Clone, Debug)]
pub struct Job {
    keys: Vec<Key>,
}
fn cost(key: &Key) -> f64 {
    match *key {
        Key::Cell { d, .. } => (d as f64).powi(4),
        Key::Row { n } => (n as f64 / 4.).powi(5),
        Key::Column { d } => (d as f64).powi(5) * 3.,
    }
}
impl Job {
    pub fn new(request: Request, _method: Method) -> Result<Self> {
        request.validate()?;
        Ok(Self {
            keys: request.keys().collect(),
        })
    }
    pub fn cost(&self) -> f64 {
        self.keys.iter().map(cost).sum()
    }
}
pub struct Run {
    job: Job,
    next: usize,
    done: f64,
}
impl Run {
    pub fn new(job: Job) -> Self {
        Self {
            job,
            next: 0,
            done: 0.0,
        }
    }
    pub fn job(&self) -> &Job {
        &self.job
    }
    pub fn is_done(&self) -> bool {
        self.next == self.job.keys.len()
    }
    pub fn cost_done(&self) -> f64 {
        self.done
    }
    pub fn advance(&mut self, budget: f64) -> Result<Vec<(Key, Counts)>> {
        let (start, end) = (self.next, self.done + budget);
        while !self.is_done() && self.done <= end {
            self.done += cost(&self.job.keys[self.next]);
            self.next += 1;
        }
        Ok(self.job.keys[start..self.next]
            .par_iter()
            .map(|&key| {
                (
                    key,
                    match key {
                        Key::Cell { n, d } => slow(n, d),
                        Key::Row { n } => possible_diameters(n).map(|d| slow(n, d)).sum(),
                        Key::Column { d } => possible_perimeters(d).map(|n| slow(n, d)).sum(),
                    },
                )
            })
            .collect())
    }
}
fn slow(n: u64, d: u64) -> Counts {
    let mut sum = [0; 5];
    for B in 1..=d {
        for C in d + 1 - B..=B {
            for b in 1..=B {
                for c in d + 1 - b..=B {
                    let Some(a) = n
                        .checked_sub(d + B + C + b + c)
                        .filter(|a| (1..=d).contains(a))
                    else {
                        continue;
                    };
                    let e = Edges([d, a, B, b, C, c]);
                    if !e.is_tetrahedron() || !e.is_representative() {
                        continue;
                    }
                    let mut orbit = crate::geometry::Perm::ALL.map(|p| e.relabel(p)).to_vec();
                    orbit.sort();
                    orbit.dedup();
                    for Edges([A, a, B, b, C, c]) in orbit {
                        for (s, f) in sum.iter_mut().zip([
                            true,
                            A == B && B == C && a == b && b == c,
                            B == b && C == c,
                            B == C && b == c,
                            A == a && B == C && C == b && b == c,
                        ]) {
                            *s += f as u128
                        }
                    }
                }
            }
        }
    }
    Counts::from_array(sum)
}
pub fn count(request: &Request) -> Result<Vec<(Key, Counts)>> {
    let mut v = Run::new(Job::new(request.clone(), Method::Fast)?).advance(f64::INFINITY)?;
    v.sort_by_key(|r| r.0);
    Ok(v)
}
fn total(request: Request) -> Result<Counts> {
    Ok(count(&request)?.into_iter().map(|r| r.1).sum())
}
pub fn cell(n: u64, d: u64) -> Result<Counts> {
    total(Request::cell(n, d))
}
pub fn row(n: u64) -> Result<Counts> {
    total(Request::Perimeters(n.into()))
}
pub fn column(d: u64) -> Result<Counts> {
    total(Request::Diameters(d.into()))
}
/// For the thin cell (3d + k, d): (a, orbits whose representative has that a), for a = 1..=k-2.
pub fn split_by_opposite_edge(_k: u64, _d: u64) -> Result<Vec<(u64, u128)>> {
    Err(crate::Error::Fault("not counted yet".into()))
}
