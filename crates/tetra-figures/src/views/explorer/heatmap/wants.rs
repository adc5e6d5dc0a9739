//! What a map that is drawn from estimates wants to have counted.

use super::super::members::overlap;
use super::super::{counts::CELL, wants as shared};
use super::{lattice::Lattice, map::Map, sections};
use crate::estimates::{Lookup, is_smooth};
use crate::{Depth, Scene, Urgency, Want};
use std::ops::Range;
use tetra_core::Ranges;
use tetra_core::analysis::By;
use tetra_core::count::{Key, Request};

/// A sample of more cells than this is never quick to count, even without fix(id).
const MOST_SAMPLED: usize = 50_000;

pub fn in_sight(scene: &Scene, lookup: &Lookup) -> Vec<Want> {
    let map = Map::new(scene, *lookup);
    let (grid, quantity) = (&map.grid, map.grid.quantity);
    let (depth, is_open) = (Depth::of(&[quantity]), map.survey.open > 0);
    let cell = scene.spec.get(CELL);
    let mut wants = Vec::from_iter(shared::looked(lookup, cell.map(Key::from), &[quantity]));
    if map.number_size.is_some() {
        let looked = |request| Want::new(request, depth, Urgency::Looked);
        wants.extend(numbered(&map).into_iter().map(looked));
    } else if is_open && !is_smooth(quantity) {
        wants.extend(sample(&map).map(|request| Want::new(request, depth, Urgency::Spare)));
    }
    let spare = |request| Want::new(request, depth, Urgency::Spare);
    let strays = cell.map(|cell| stray_sections(&map, (cell.0, cell.1)));
    wants.extend(strays.into_iter().flatten().map(spare));
    let in_sight = grid.request(&map.across, &map.up);
    wants.push(shared::offer(in_sight, is_open, depth));
    wants
}

/// The open cells in sight: the one nearest the middle, and then each diameter's, outwards.
fn numbered(map: &Map) -> Vec<Request> {
    let Map { grid, lookup, .. } = map;
    let middle = |cells: &Range<usize>| cells.start + cells.len() / 2;
    let mut strips: Vec<_> = (map.up.clone())
        .map(|j| (j, overlap(grid.open(lookup.mode, j), &map.across)))
        .filter(|(j, open)| grid.d.is_chosen(*j) && !grid.n.members_in(open).is_empty())
        .collect();
    strips.sort_by_key(|(j, _)| j.abs_diff(middle(&map.up)));
    let first = strips.first().and_then(|(j, open)| {
        let chosen = open.clone().filter(|&i| grid.n.is_chosen(i));
        let i = chosen.min_by_key(|i| i.abs_diff(middle(&map.across)))?;
        Some(grid.key(i, *j).into())
    });
    let strips = strips
        .iter()
        .map(|(j, open)| grid.request(open, &(*j..j + 1)));
    first.into_iter().chain(strips).collect()
}

/// What shows of the selected cell's row and column, where these are not on the map.
fn stray_sections(map: &Map, (n, d): (u64, u64)) -> Vec<Request> {
    let Map { grid, lookup, .. } = map;
    let both = [
        (By::Perimeter, (n, d), grid.n.values_in(&map.across)),
        (By::Diameter, (d, n), grid.d.values_in(&map.up)),
    ];
    let stray = both
        .into_iter()
        .filter(|(_, cell, seen)| !seen.contains(cell.0));
    stray
        .map(|(by, cell, _)| sections::line(map, by, cell).0)
        .filter(|line| line.is_open(lookup.mode, grid.quantity))
        .map(|line| line.request(line.seen()))
        .collect()
}

/// The cells that the pixels stand for, if they are only some of those in sight, and few.
fn sample(map: &Map) -> Option<Request> {
    let [columns, rows] = map.samples();
    let size = columns.len() * rows.len();
    let chosen = |lattice: &Lattice, cells: Vec<usize>| -> Ranges {
        let chosen = cells.into_iter().filter(|&cell| lattice.is_chosen(cell));
        chosen.map(|cell| lattice.value(cell)).collect()
    };
    let is_sample = columns.len() < map.across.len() || rows.len() < map.up.len();
    (is_sample && size <= MOST_SAMPLED).then(|| Request::Cells {
        n: chosen(&map.grid.n, columns),
        d: chosen(&map.grid.d, rows),
    })
}
