//! The side panel on a selected cell, row or column.

use super::counts::{AT, CELL, COUNT, remark, symbol};
use super::{distribution::Distribution, heatmap::HeatMap};
use crate::estimates::{Lookup, Value};
use crate::keys::APPROX;
use crate::plot::key_title;
use crate::views::{Behaviour, registry::open, solid::catalogue};
use crate::{Block, Link, Spec};
use tetra_core::analysis::By;
use tetra_core::count::{Key, Quantity, Request, possible_perimeters};

/// The counts of `key`, their sources, and where to go from it. The figure plots those `shown`.
pub fn about(spec: &Spec, lookup: &Lookup, key: Key, shown: &[Quantity]) -> Vec<Block> {
    let is_possible = match key {
        Key::Cell { n, d } => possible_perimeters(d).contains(&n),
        _ => true,
    };
    let zero = vec![(symbol(Quantity::T, None), "0".into())];
    let facts = match is_possible {
        true => facts(lookup, key, shown),
        false => zero.into_iter().chain(remark_on(key)).collect(),
    };
    let has_tetrahedra = is_possible && lookup.store.t(key) != Some(0);
    let mut blocks = vec![
        Block::Heading(key_title(key)),
        Block::Facts(facts),
        Block::Links(links(spec, key, has_tetrahedra)),
    ];
    let request = Request::from(key);
    blocks.extend((is_possible && request.validate().is_ok()).then_some(Block::Recount(request)));
    blocks
}

fn remark_on(key: Key) -> Option<(String, String)> {
    match key {
        Key::Cell { n, d } => remark(n, d),
        _ => None,
    }
}

fn facts(lookup: &Lookup, key: Key, shown: &[Quantity]) -> Vec<(String, String)> {
    let total = match key {
        Key::Cell { .. } => None,
        Key::Row { .. } => Some(By::Perimeter),
        Key::Column { .. } => Some(By::Diameter),
    };
    let is_counted = |value: Value| matches!(value, Value::Counted(_));
    // Beside a count that was asked for, estimates of those that were not would be noise.
    let is_settled = shown.iter().all(|&q| is_counted(lookup.value(key, q)));
    let mut values = Quantity::ALL.map(|q| (q, lookup.value(key, q))).to_vec();
    values.retain(|&(_, value)| is_counted(value) || (!is_settled && value != Value::Unknown));

    let mut facts: Vec<_> = (values.iter())
        .map(|&(q, value)| (symbol(q, total), value.with_error()))
        .collect();
    facts.extend(remark_on(key));
    let Some(&(main, value)) = (values.iter().find(|pair| pair.0 == shown[0])).or(values.first())
    else {
        return facts;
    };
    facts.extend(lookup.verdict(key, main));
    let source = lookup.source(key, main, value);
    facts.extend(source.map(|source| ("source".into(), source.into())));
    let mut others: Vec<(String, String)> = Vec::new();
    for (q, value) in values {
        let Some(own) = lookup
            .source(key, q, value)
            .filter(|own| Some(*own) != source)
        else {
            continue;
        };
        match others.iter_mut().find(|other| other.0 == own) {
            Some(other) => other.1 += &format!(", {}", symbol(q, total)),
            None => others.push((own.into(), symbol(q, total))),
        }
    }
    facts.extend(others);
    facts
}

fn links(spec: &Spec, key: Key, has_tetrahedra: bool) -> Vec<Link> {
    let (sizes, selection) = match key {
        Key::Cell { n, d } => ([Some(n), Some(d)], CELL.name()),
        Key::Row { n } => ([Some(n), None], AT.name()),
        Key::Column { d } => ([None, Some(d)], AT.name()),
    };
    let catalogue = catalogue::of(key).filter(|_| has_tetrahedra);
    let mut links = Vec::from_iter(catalogue.map(|it| Link::new("See these tetrahedra", it)));
    let count = (COUNT.name(), spec.get(COUNT).name());
    let approx = spec.has(APPROX).then(|| spec.text(APPROX.name()));
    let approx = (APPROX.name(), approx.unwrap_or(""));
    for (by, size) in By::ALL.into_iter().zip(sizes) {
        let Some(size) = size.map(|size| size.to_string()) else {
            continue;
        };
        let keys = [(by.letter(), &*size), count, approx];
        // A column past the limit still has the cells that lie in rows within it.
        let curve = open(&Distribution(by), &keys).or_else(|| open(&HeatMap, &keys));
        let label = format!(
            "The {} ${} = {size}$",
            by.pick("row", "column"),
            by.letter()
        );
        if Distribution(by).about().name != spec.view().name {
            links.extend(curve.map(|curve| Link::new(label, curve)));
        }
    }
    let cleared = spec
        .with(selection, "")
        .ok()
        .filter(|_| spec.is_set(selection));
    links.extend(cleared.map(|spec| Link::new("Clear the selection", spec)));
    links
}
