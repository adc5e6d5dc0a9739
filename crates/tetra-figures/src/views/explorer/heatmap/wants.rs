//! What a map wants to have counted, when it may be drawn before all of it is.

use super::super::differences::reaching_back;
use super::super::members::{overlap, parts};
use super::super::{counts::CELL, wants as shared};
use super::{lattice::Lattice, map::Map, sections};
use crate::estimates::{Lookup, is_smooth};
use crate::{Depth, Scene, Urgency, Want, keys};
use std::ops::Range;
use tetra_atlas::Part;
use tetra_core::Ranges;
use tetra_core::analysis::By;
use tetra_core::count::{Key, Request};

/// A sample of more cells than this is never quick to count, even without fix(id).
const MOST_SAMPLED: usize = 50_000;
/// A straightened or peeled map is offered in so many bands of diameters.
const BANDS: usize = 9;
/// Before that it is counted in tiles of one diameter and so many perimeters, of which these many
/// are near enough to the middle: more than any machine counts unasked.
const TILE: usize = 8;
const MOST_TILES: usize = 500;
/// They are sought among so many diameters, and so many tiles, on either side of the nearest.
const REACH: [usize; 2] = [48, 12];

pub fn in_sight(scene: &Scene, lookup: &Lookup) -> Vec<Want> {
    let map = Map::new(scene, *lookup);
    let (grid, quantity) = (&map.grid, map.grid.quantity);
    let (depth, is_open) = (Depth::of(&[quantity]), map.survey.open > 0);
    let cell = scene.spec.get(CELL);
    let selected = |cell| shared::looked_with(lookup, cell, quantity, map.field.difference);
    let mut wants = Vec::from_iter(cell.map(Key::from).and_then(selected));
    let looked = |request| Want::new(request, depth, Urgency::Looked);
    let spare = |request| Want::new(request, depth, Urgency::Spare);
    if map.number_size.is_some() {
        wants.extend(numbered(&map).into_iter().map(looked));
    } else if map.field.estimates.is_none() && is_smooth(quantity) {
        wants.extend(
            tiles(&map, !scene.spec.get(keys::LIVE))
                .into_iter()
                .map(looked),
        );
    } else if is_open && !is_smooth(quantity) && map.is_papers() {
        wants.extend(sample(&map).map(spare));
    }
    let strays = cell
        .filter(|_| map.is_papers())
        .map(|cell| stray_sections(&map, (cell.0, cell.1)));
    wants.extend(strays.into_iter().flatten().map(spare));
    if map.is_papers() || !is_open {
        wants.push(shared::offer(
            grid.request(&map.across, &map.up),
            is_open,
            depth,
        ));
        return wants;
    }
    // The corners of a band may be out of sight, and are then not worth an offer.
    let is_whole = map.survey.pending() + map.survey.tally.estimated == 0;
    let urgency = if is_whole {
        Urgency::Spare
    } else {
        Urgency::Offered
    };
    wants.extend(bands(&map).map(|request| Want::new(request, depth, urgency)));
    wants
}

/// The request for the counts that the values of a block of cells come from.
fn request(map: &Map, across: &Range<usize>, up: &Range<usize>) -> Request {
    Request::Cells {
        n: reaching_back(&map.grid.n.values_in(across), map.field.order()),
        d: map.grid.d.values_in(up),
    }
}

/// The cells in sight of diameter number `j` that only counting gives, if it has any.
fn open(map: &Map, j: usize) -> Option<Range<usize>> {
    let grid = &map.grid;
    let open = overlap(map.field.open(grid, j), &grid.seen(map.axes.x, j));
    Some(open).filter(|open| grid.d.is_chosen(j) && !grid.n.members_in(open).is_empty())
}

fn middle(cells: &Range<usize>) -> usize {
    cells.start + cells.len() / 2
}

/// The open cells in sight: the one nearest the middle, and then each diameter's, outwards.
fn numbered(map: &Map) -> Vec<Request> {
    let grid = &map.grid;
    let mut strips = Vec::from_iter(map.up.clone().filter_map(|j| Some((j, open(map, j)?))));
    strips.sort_by_key(|(j, _)| j.abs_diff(middle(&map.up)));
    let first = strips.first().and_then(|(j, open)| {
        let centre = middle(&grid.n.in_sight(grid.perimeters(map.axes.x, *j)));
        let chosen = open.clone().filter(|&i| grid.n.is_chosen(i));
        let i = chosen.min_by_key(|i| i.abs_diff(centre))?;
        Some((*j, i..i + 1))
    });
    let strip = |(j, cells)| request(map, &cells, &(j..j + 1));
    first.into_iter().chain(strips).map(strip).collect()
}

/// The open cells in sight that the atlas lacks, from the middle of the map outwards. They do not
/// depend on the store, or each count that arrived would start the page's patience afresh.
fn tiles(map: &Map, has_atlas: bool) -> Vec<Request> {
    let Map { grid, axes, .. } = map;
    let has_fixes = Depth::of(&[grid.quantity]) != Depth::T;
    let is_kept = |n: u64| Part::holding(Key::Cell { n, d: n / 4 }, has_fixes).is_some();
    let last_kept = (1..)
        .map(|n| 100 * n)
        .take_while(|&n| has_atlas && is_kept(n))
        .last();
    let beyond = grid.n.among(last_kept.map_or(0, |n| n + 1)..u64::MAX / 2);
    let lacking = |j| Some(overlap(open(map, j)?, &beyond)).filter(|cells| !cells.is_empty());
    let centre = axes.rect.centre();
    let distance = |i, j| (grid.cell(axes, i, j).centre() - centre).length();
    let nearest = |j: usize| {
        let n = grid
            .across
            .n(axes.x.value(centre.x), grid.d.value(j) as f64);
        let cells = lacking(j)?;
        Some((
            (grid.n.offset(n) as usize).clamp(cells.start, cells.end - 1),
            j,
            cells,
        ))
    };
    let rows = map.up.clone().filter_map(nearest);
    let Some((_, start, _)) = rows.min_by_key(|&(i, j, _)| (1e3 * distance(i, j)) as u64) else {
        return Vec::new();
    };
    let near = overlap(
        start.saturating_sub(REACH[0])..start + REACH[0] + 1,
        &map.up,
    );
    let mut tiles = Vec::new();
    for (i, j, cells) in near.filter_map(nearest) {
        let numbers = (i / TILE).saturating_sub(REACH[1])..=i / TILE + REACH[1];
        let row = numbers.map(|number| overlap(TILE * number..TILE * (number + 1), &cells));
        tiles.extend(
            row.filter(|tile| !grid.n.members_in(tile).is_empty())
                .map(|tile| (tile, j)),
        );
    }
    tiles.sort_by_cached_key(|(tile, j)| (1e3 * distance(middle(tile), *j)) as u64);
    let tiles = tiles.into_iter().take(MOST_TILES);
    tiles
        .map(|(tile, j)| request(map, &tile, &(j..j + 1)))
        .collect()
}

/// Blocks that hold all the open cells in sight, the one in the middle first.
fn bands<'a>(map: &'a Map) -> impl Iterator<Item = Request> + 'a {
    let mut bands = Vec::from_iter(parts(map.up.clone(), BANDS.min(map.up.len())));
    bands.sort_by_key(|band| middle(band).abs_diff(middle(&map.up)));
    bands.into_iter().filter_map(|band| {
        let rows = band.clone().filter_map(|j| open(map, j));
        let hull = rows.reduce(|hull, row| hull.start.min(row.start)..hull.end.max(row.end))?;
        Some(request(map, &hull, &band))
    })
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
