//! What the explorer's views share: the names of the counts, and the panel on a selected one.

use crate::chart::{Axis, Datum, key_title};
use crate::{Block, Link, Param, Place, Spec, SpecError, Store};
use tetra_core::analysis::{By, stable};
use tetra_core::count::{Key, Quantity, Request, possible_perimeters};
use tetra_core::{Ranges, limits};

/// The choices of the key `count`, in the order of [`Quantity::ALL`].
pub const COUNTS: [(&str, &str); 7] = [
    ("t", "$t$, up to congruence"),
    ("t_rot", "$t'$, up to rotation"),
    ("fix_id", "$fix(id)$"),
    ("fix_123", "$fix(1,2,3)$"),
    ("fix_14_23", "$fix(1,4)(2,3)$"),
    ("fix_23", "$fix(2,3)$"),
    ("fix_1243", "$fix(1,2,4,3)$"),
];

pub const COUNT: Param = Param::choice("count", "Count", &COUNTS);
pub const CELL: Param = Param::text("cell", "Selected cell")
    .placeholder("n,d")
    .at(Place::More);
pub const AXES: Param = Param::choice(
    "axes",
    "Axes",
    &[("linear", "Linear"), ("log", "Log"), ("loglog", "Log–log")],
)
.reframes();

pub const fn perimeters(default: &'static str) -> Param {
    Param::ranges("n", "Perimeter $n$", limits::MAX_PERIMETER, default)
}

pub const fn diameters(default: &'static str) -> Param {
    Param::ranges("d", "Diameter $d$", limits::MAX_DIAMETER, default)
}

/// The key `at`: one selected perimeter or diameter.
pub const fn selected_size(label: &'static str) -> Param {
    Param::number("at", label, [1.0, limits::MAX_PERIMETER as f64, 1.0], "")
}

/// The count that the key `count` names, or t.
pub fn quantity(spec: &Spec) -> Quantity {
    spec.text("count").parse().unwrap_or_default()
}

/// The paper's symbol for a count of a whole row or column, or with `None` of a cell.
pub fn symbol(quantity: Quantity, total: Option<By>) -> String {
    let t = match quantity {
        Quantity::T => "t",
        Quantity::TRot => "t'",
        _ => {
            return COUNTS
                .iter()
                .find(|count| count.0 == quantity.name())
                .map_or("", |count| count.1)
                .into();
        }
    };
    match total {
        None => format!("$^d{t}_n$"),
        Some(By::Perimeter) => format!("${t}_n$"),
        Some(By::Diameter) => format!("$^d{t}$"),
    }
}

/// The label of an axis of perimeters or of diameters.
pub fn size_label(by: By) -> &'static str {
    by.pick("perimeter $n$", "diameter $d$")
}

/// The axes that the key `axes` asks for, with sizes across and counts up.
pub fn axes(spec: &Spec, across: &str, up: &str) -> (Axis, Axis) {
    let choice = spec.text("axes");
    (
        Axis::new(across, choice == "loglog"),
        Axis::new(up, choice != "linear").including(0.0),
    )
}

/// The point of `key` at `x`; a gap if it is not counted yet.
pub fn datum(store: &Store, x: u64, key: Key, quantity: Quantity) -> Datum {
    store
        .get(key, quantity)
        .map_or(Datum::real(x as f64, f64::NAN), |count| {
            Datum::count(x, count)
        })
        .of(key)
}

/// The totals of the rows or columns `sizes`.
pub fn totals(store: &Store, by: By, sizes: &Ranges, quantity: Quantity) -> Vec<Datum> {
    sizes
        .iter()
        .map(|size| datum(store, size, by.total(size), quantity))
        .collect()
}

/// Blames `key` if `request` is past a limit.
pub fn check_request(key: &str, request: &Request) -> Result<(), SpecError> {
    request
        .validate()
        .map_err(|error| SpecError::new(key, error))
}

/// The `(n, d)` of the key `cell`.
pub fn selected_cell(spec: &Spec) -> Option<(u64, u64)> {
    let (n, d) = spec.text("cell").split_once(',')?;
    let size = |text: &str, most| {
        text.trim()
            .parse()
            .ok()
            .filter(|size| (1..=most).contains(size))
    };
    size(n, limits::MAX_PERIMETER).zip(size(d, limits::MAX_DIAMETER))
}

pub fn check_cell(spec: &Spec) -> Result<(), SpecError> {
    if spec.is_set("cell") && selected_cell(spec).is_none() {
        let (n, d) = (limits::MAX_PERIMETER, limits::MAX_DIAMETER);
        return Err(SpecError::new(
            "cell",
            format!("expected n,d with n from 1 to {n} and d from 1 to {d}"),
        ));
    }
    Ok(())
}

/// `spec` with `key` selected, or with nothing selected if it already was.
pub fn select(spec: &Spec, key: Key) -> Option<Spec> {
    let (name, value) = match key {
        Key::Cell { n, d } => ("cell", format!("{n},{d}")),
        Key::Row { n: size } | Key::Column { d: size } => ("at", size.to_string()),
    };
    spec.with(name, if spec.text(name) == value { "" } else { &value })
        .ok()
}

/// Why a cell is empty or predictable, if it is.
pub fn remark(n: u64, d: u64) -> Option<(String, String)> {
    if !possible_perimeters(d).contains(&n) {
        return Some((
            "impossible".into(),
            if n > 6 * d {
                "$n > 6d$"
            } else {
                "$n < 3d + 3$"
            }
            .into(),
        ));
    }
    stable::is_stable(n, d).then(|| ("stable".into(), format!("$^dt_n = a_{{{}}}$", 6 * d - n)))
}

/// The side panel on a cell, row or column: its counts, their source, and where to go from it.
pub fn about(spec: &Spec, store: &Store, key: Key) -> Vec<Block> {
    let (n, d, total, request) = match key {
        Key::Cell { n, d } => (Some(n), Some(d), None, Request::cell(n, d)),
        Key::Row { n } => (
            Some(n),
            None,
            Some(By::Perimeter),
            Request::Perimeters(n.into()),
        ),
        Key::Column { d } => (
            None,
            Some(d),
            Some(By::Diameter),
            Request::Diameters(d.into()),
        ),
    };
    let is_possible = n
        .zip(d)
        .is_none_or(|(n, d)| possible_perimeters(d).contains(&n));
    let known = Quantity::ALL
        .into_iter()
        .filter(|&quantity| is_possible || quantity == Quantity::T);
    let mut facts: Vec<_> = known
        .filter_map(|q| Some((symbol(q, total), store.get(key, q)?.to_string())))
        .collect();
    facts.extend(n.zip(d).and_then(|(n, d)| remark(n, d)));
    facts.extend(
        store
            .source(key)
            .map(|source| ("source".into(), source.phrase().into())),
    );

    let [n, d] = [n, d].map(|size| size.map(|size| size.to_string()).unwrap_or_default());
    let mut links = Vec::new();
    if is_possible && store.t(key) != Some(0) {
        links.extend(Link::to(
            "See these tetrahedra",
            "catalogue",
            &[("n", &n), ("d", &d)],
        ));
    }
    let count = ("count", quantity(spec).name());
    for (view, letter, size) in [("row", "n", &n), ("column", "d", &d)] {
        if !size.is_empty() && spec.view().name != view {
            links.extend(Link::to(
                format!("The {view} ${letter} = {size}$"),
                view,
                &[(letter, size), count],
            ));
        }
    }
    let selection = if total.is_some() { "at" } else { "cell" };
    if spec.is_set(selection) {
        links.extend(
            spec.with(selection, "")
                .ok()
                .map(|spec| Link::new("Clear the selection", spec)),
        );
    }

    let mut blocks = vec![
        Block::Heading(key_title(key)),
        Block::Facts(facts),
        Block::Links(links),
    ];
    blocks.extend((is_possible && request.validate().is_ok()).then_some(Block::Recount(request)));
    blocks
}
