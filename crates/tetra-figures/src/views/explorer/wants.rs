//! The wants that the explorer's views are put together from.

use super::line::Line;
use crate::estimates::{Difference, Lookup, Value, is_closed, is_smooth};
use crate::views::question::{Goal, Question};
use crate::{Depth, Urgency, Want};
use tetra_core::Ranges;
use tetra_core::count::{Key, Quantity, Request, possible_perimeters};
use tetra_core::limits::MAX_THIN_EXCESS;

/// A curve that is zoomed to no more cells than this is being read cell by cell.
const MOST_READ: u64 = 24;
/// The atlas has whole curves, or they are quick to count, up to this perimeter.
const SMALL_PERIMETER: u64 = 3000;

/// Every count of `request`, for a figure that shows the counts `shown`.
///
/// A picture of cheap fix counts does without fix(id). Their CSV has every column; but where that
/// is only offered, the cheap counts come first, so that it is exact wherever the picture is.
pub fn whole(question: &Question, request: Request, shown: &[Quantity]) -> Vec<Want> {
    let is_t_alone = shown == [Quantity::T] && matches!(request, Request::Cells { .. });
    let full = if is_t_alone { Depth::T } else { Depth::All };
    let has_estimates = question.lookup.mode.estimates && !shown.iter().all(|&q| is_closed(q));
    let depths: &[Depth] = match (Depth::of(shown), question.goal) {
        (Depth::Symmetric, Goal::Picture(_)) => &[Depth::Symmetric],
        (Depth::Symmetric, Goal::Data) if has_estimates => &[Depth::Symmetric, full],
        _ => &[full],
    };
    let want = |&depth| question.all_of(request.clone(), depth);
    depths.iter().map(want).collect()
}

/// The want for a `selected` cell or total, unless formulas give what is shown of it.
pub fn looked(lookup: &Lookup, selected: Option<Key>, shown: &[Quantity]) -> Option<Want> {
    let key = selected.filter(|key| match *key {
        Key::Cell { n, d } => possible_perimeters(d).contains(&n),
        _ => true,
    })?;
    let is_open = |&quantity| matches!(lookup.mode.stand_in(key, quantity), Value::Estimate(_));
    (shown.iter().any(is_open)).then(|| Want::new(key.into(), Depth::of(shown), Urgency::Looked))
}

/// The same for a cell and the others that its `difference` comes from.
pub fn looked_with(
    lookup: &Lookup,
    cell: Key,
    count: Quantity,
    difference: Difference,
) -> Option<Want> {
    let mut terms = difference.terms(cell);
    let want = terms.find_map(|term| looked(lookup, Some(term.1), &[count]))?;
    Some(Want::new(
        difference.request(cell),
        want.depth,
        want.urgency,
    ))
}

/// The offer of all that is in sight. It is empty if formulas leave nothing `open` there.
pub fn offer(request: Request, is_open: bool, depth: Depth) -> Want {
    let request = match is_open {
        true => request,
        false => Request::Perimeters(Ranges::default()),
    };
    Want::new(request, depth, Urgency::Offered)
}

/// The points that are drawn of a cheap fix count, if they are only a sample.
fn sample(lookup: &Lookup, line: &Line, quantity: Quantity) -> Option<Want> {
    let is_cheap = !is_smooth(quantity) && line.is_open(lookup.mode, quantity);
    let sample = line.request(is_cheap.then(|| line.sample(quantity))??);
    Some(Want::new(sample, Depth::Symmetric, Urgency::Spare))
}

/// For the totals of some `quantities`.
pub fn of_totals(lookup: &Lookup, line: &Line, quantities: &[Quantity]) -> Vec<Want> {
    let depth = Depth::of(quantities);
    let cheap = quantities.iter().find(|&&q| !is_smooth(q) && !is_closed(q));
    let is_open = quantities.iter().any(|&q| line.is_open(lookup.mode, q));
    let sample = cheap.and_then(|&quantity| sample(lookup, line, quantity));
    let offer = offer(line.request(line.seen()), is_open, depth);
    sample.into_iter().chain([offer]).collect()
}

/// For one row or column of a few.
pub fn of_curve(lookup: &Lookup, line: &Line, quantity: Quantity) -> Vec<Want> {
    let (seen, depth) = (line.seen(), Depth::of(&[quantity]));
    if !line.is_open(lookup.mode, quantity) {
        return Vec::new();
    }
    if line.is_zoomed() && seen.len() <= MOST_READ {
        return vec![Want::new(line.request(seen), depth, Urgency::Looked)];
    }
    // Estimates are poorest at the thin end, where counting is quickest.
    let is_thin = |at: &u64| match line.key(*at) {
        Key::Cell { n, d } => n <= 3 * d + MAX_THIN_EXCESS,
        _ => false,
    };
    let ends = [
        seen.within(0, seen.min() + MAX_THIN_EXCESS),
        seen.within(seen.max().saturating_sub(MAX_THIN_EXCESS), u64::MAX),
    ];
    let thin: Ranges = ends.iter().flat_map(Ranges::iter).filter(is_thin).collect();
    let thin = (!thin.is_empty()).then(|| Want::new(line.request(thin), depth, Urgency::Spare));
    thin.into_iter()
        .chain(sample(lookup, line, quantity))
        .collect()
}

/// For all the rows or columns of a figure, whose cells are `whole`.
pub fn of_curves(lookup: &Lookup, lines: &[Line], whole: Request, quantity: Quantity) -> Vec<Want> {
    let depth = Depth::of(&[quantity]);
    let is_open = lines.iter().any(|line| line.is_open(lookup.mode, quantity));
    if !lines.iter().any(Line::is_zoomed) {
        return vec![offer(whole, is_open, depth)];
    }
    let (mut across, mut up) = (Vec::new(), Vec::new());
    for request in lines.iter().map(|line| line.request(line.seen())) {
        if let (Request::Cells { n, d }, Some(_)) = (&request, request.keys().next()) {
            across.extend([n.min(), n.max()]);
            up.extend([d.min(), d.max()]);
        }
    }
    let Request::Cells { n, d } = &whole else {
        return Vec::new();
    };
    let hull = |all: &Ranges, ends: &[u64]| match ends.iter().min().zip(ends.iter().max()) {
        Some((&first, &last)) => all.within(first, last),
        None => Ranges::default(),
    };
    let (across, up) = (hull(n, &across), hull(d, &up));
    // The peaks and totals beside the figure are exact only once the curves are whole.
    let is_small = n.max() <= SMALL_PERIMETER && !is_closed(quantity);
    let rest = is_small.then(|| Want::new(whole.clone(), depth, Urgency::Spare));
    let in_sight = offer(Request::Cells { n: across, d: up }, is_open, depth);
    rest.into_iter().chain([in_sight]).collect()
}
