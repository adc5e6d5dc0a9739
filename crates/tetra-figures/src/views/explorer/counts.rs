//! What the explorer's views share: the names of the counts, and the keys that select one.

use crate::plot::{Axis, DataPoint};
use crate::spec::{Typed, choices, settings};
use crate::{Kind, Param, Place, Spec, SpecError};
use tetra_core::Ranges;
use tetra_core::analysis::{By, stable};
use tetra_core::count::{Key, Quantity, possible_perimeters};
use tetra_core::limits;

/// The largest diameter in any row, and the largest perimeter in any column.
const LAST_DIAMETER: u64 = (limits::MAX_PERIMETER - 3) / 3;
const LAST_PERIMETER: u64 = 6 * limits::MAX_DIAMETER;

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

choices! {
    pub enum Scales {
        Linear: "linear", "Linear";
        Log: "log", "Log";
        LogLog: "loglog", "Log–log";
    }
}

settings! {
    pub COUNT: Quantity = Param::choice("count", "Count", &COUNTS);
    pub AXES: Scales = Param::choice("axes", "Axes", Scales::OPTIONS).reframes();
    pub N: Ranges = Param::ranges("n", "Perimeter $n$", limits::MAX_PERIMETER, "1..2000");
    pub D: Ranges = Param::ranges("d", "Diameter $d$", limits::MAX_DIAMETER, "1..100");
    /// The diameters of a block of cells, which go further than whole columns do.
    pub CELL_DIAMETERS: Option<Ranges> = Param::ranges("d", "Diameter $d$", LAST_DIAMETER, "")
        .placeholder("all");
    pub CELL: Option<Cell> = Param::text("cell", "Selected cell")
        .placeholder("n,d").at(Place::More);
    /// One selected perimeter or diameter.
    pub AT: Option<u64> = selected_size("");
}

/// The key [`AT`] under a label.
pub const fn selected_size(label: &'static str) -> Param {
    Param::number("at", label, [1.0, limits::MAX_PERIMETER as f64, 1.0], "")
}

/// The perimeters or the diameters that are chosen.
pub fn sizes(spec: &Spec, by: By) -> Ranges {
    spec.get(by.pick(N, D))
}

/// A perimeter and a diameter within the limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub u64, pub u64);

impl Typed for Cell {
    const KIND: Kind = Kind::Text;
    fn read(text: &str) -> Option<Self> {
        let (n, d) = text.trim_matches(['(', ')']).split_once([',', '，'])?;
        let size = |text: &str, most| {
            let size = tetra_core::parse_number(text.trim()).ok();
            size.filter(|size| (1..=most).contains(size))
        };
        Some(Self(size(n, LAST_PERIMETER)?, size(d, LAST_DIAMETER)?))
    }
    fn write(&self) -> String {
        format!("{},{}", self.0, self.1)
    }
}

impl From<Cell> for Key {
    fn from(Cell(n, d): Cell) -> Self {
        Self::Cell { n, d }
    }
}

/// The paper's symbol for a count of a whole row or column, or with `None` of a cell.
pub fn symbol(quantity: Quantity, total: Option<By>) -> String {
    let t = match quantity {
        Quantity::T => "t",
        Quantity::TRot => "t'",
        _ => return COUNTS[quantity as usize].1.into(),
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

/// Axes with sizes across and counts up.
pub fn axes(scales: Scales, across: &str, up: &str) -> (Axis, Axis) {
    let x = Axis::new(across, scales == Scales::LogLog);
    (x, Axis::new(up, scales != Scales::Linear).including(0.0))
}

pub fn check_cell(spec: &Spec) -> Result<(), SpecError> {
    if spec.has(CELL) && spec.get(CELL).is_none() {
        let (n, d) = (LAST_PERIMETER, LAST_DIAMETER);
        let message = format!("expected n,d with n from 1 to {n} and d from 1 to {d}");
        return Err(SpecError::new(CELL.name(), message));
    }
    Ok(())
}

/// `spec` with `key` selected, or with nothing selected if it already was.
pub fn select(spec: &Spec, key: Key) -> Option<Spec> {
    match key {
        Key::Cell { n, d } => spec.set(
            CELL,
            Some(Cell(n, d)).filter(|it| spec.get(CELL) != Some(*it)),
        ),
        Key::Row { n: at } | Key::Column { d: at } => {
            spec.set(AT, Some(at).filter(|_| spec.get(AT) != Some(at)))
        }
    }
    .ok()
}

/// What a click on a point of a curve does.
pub fn select_point(spec: &Spec, point: &DataPoint) -> Option<Spec> {
    select(spec, point.key?)
}

/// Why a cell is empty or predictable, if it is.
pub fn remark(n: u64, d: u64) -> Option<(String, String)> {
    if !possible_perimeters(d).contains(&n) {
        let why = if n > 6 * d { "> 6d" } else { "< 3d + 3" };
        return Some(("impossible".into(), format!("$n {why}$")));
    }
    stable::is_stable(n, d).then(|| ("stable".into(), format!("$^dt_n = a_{{{}}}$", 6 * d - n)))
}
