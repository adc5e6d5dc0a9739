//! The laws of the thin cells: in words, as a plot of their thresholds, and as links to the
//! tetrahedra that set those.

use tetra_core::analysis::law::Law;
use tetra_core::geometry::Edges;
use tetra_core::limits::MAX_EDGE;

use super::super::claim::{Claim, Standing};
use crate::csv::csv_line;
use crate::numbers::{grouped, integer};
use crate::plot::{Axis, Chart, DataPoint, Mark, Panel, Rule, Series};
use crate::views::solid::fold;
use crate::{Block, Link, Scene, Spec, Table, notation};

/// The most laws that are typeset. A hundred formulas would hold the page up.
const TYPESET: usize = 20;

/// Markup for one of `laws`, which is plain text if they are many.
fn set(laws: &[Law], markup: String) -> String {
    if laws.len() > TYPESET {
        notation::plain(&markup)
    } else {
        markup
    }
}

/// The law of each chosen excess.
pub(super) fn chosen(spec: &Spec) -> Vec<Law> {
    let law = |k| Law::tabulated(k).ok();
    super::excesses(spec).iter().filter_map(law).collect()
}

/// A law as a formula in d. Rounding up takes the place of the offset for odd d.
pub(super) fn formula(law: &Law) -> String {
    let times_d = |factor: i64| match factor {
        1 => "d".to_owned(),
        _ => format!("{factor}d"),
    };
    let line = match law.slope().twice() {
        even if even % 2 == 0 => times_d(even / 2),
        odd => format!("⌈{}/2⌉", times_d(odd)),
    };
    let offset = law.offset(0).twice() / 2;
    let sign = if offset < 0 { '-' } else { '+' };
    match offset.unsigned_abs() {
        0 => format!("${line}$"),
        size => format!("${line} {sign} {}$", grouped(size)),
    }
}

/// The folding viewer on the tetrahedron that sets a threshold, and on what is left of it at the
/// threshold, where their edges are within the limit.
pub(super) fn witnesses(law: &Law) -> [Option<Spec>; 2] {
    [0, 1].map(|side| fold::of(Edges::new(law.witness()?[side]).ok()?))
}

/// A pair of links for each law that has them.
pub(super) fn links(laws: &[Law]) -> Vec<Block> {
    let pair = |law: &Law| {
        let (k, from) = (law.excess(), law.threshold());
        let labels = [
            set(laws, format!("$k$ = {k}: closes at {}", grouped(from - 1))),
            format!("not at {}", grouped(from)),
        ];
        let link = |(label, spec): (String, Option<Spec>)| Some(Link::new(label, spec?));
        let links = labels.into_iter().zip(witnesses(law)).filter_map(link);
        Some(links.collect::<Vec<_>>()).filter(|links| !links.is_empty())
    };
    let mut blocks: Vec<_> = laws.iter().filter_map(pair).map(Block::Links).collect();
    if !blocks.is_empty() {
        let text = "A threshold is set by the last tetrahedron to disappear as its three long edges grow. Fold it on either side:";
        blocks.insert(0, Block::Text(text.into()));
    }
    if laws.iter().any(|law| law.threshold() > MAX_EDGE) {
        let text =
            "Past $10^{12}$, the last tetrahedron to disappear is too long for the folding viewer.";
        blocks.push(Block::Text(text.into()));
    }
    blocks
}

/// The theorem, which is then made explicit by [`computed`].
pub(super) fn theorem() -> Claim {
    Standing::Proved.claim(
        "For each $k$, from some diameter on, the cell $n = 3d + k$ counts $⌈s d⌉$ tetrahedra plus a constant, \
         with the slope $s = ⌊(k - 1)^2/4⌋/2$.",
    )
}

/// The laws and their thresholds.
pub(super) fn computed(laws: &[Law]) -> Claim {
    let row = |law: &Law| {
        let from = integer(law.threshold().into());
        vec![law.excess().to_string(), set(laws, formula(law)), from]
    };
    let table = Table {
        caption: "The laws".into(),
        head: ["$k$", "$^dt_{3d+k}$", "from $d$"].map(String::from).into(),
        rows: laws.iter().map(row).collect(),
    };
    let text = "The constants and the thresholds come from the finite list of diameters at which a tetrahedron enters or \
                leaves the cell.";
    let claim = Standing::Computed.claim(text);
    claim.with([Block::Table(table)]).with(links(laws))
}

/// The thresholds against k.
pub(super) fn thresholds(scene: &Scene, laws: &[Law]) -> Chart {
    let threshold = |law: &Law| DataPoint::count(law.excess(), law.threshold());
    let series = Series::new("threshold", laws.iter().map(threshold));
    let mut panel = Panel::new(
        Axis::linear("excess $k = n - 3d$"),
        Axis::log("least $d$ from which the law holds"),
    )
    .series(series.mark(Mark::Dots).unlisted());
    if laws.iter().any(|law| law.threshold() > MAX_EDGE) {
        let limit = Rule::horizontal(MAX_EDGE as f64, "the limit of counting");
        panel = panel.rule(limit.color(scene.theme.muted));
    }
    Chart::new([panel]).on_click(|_, datum| {
        let [before, _] = witnesses(&Law::tabulated(datum.x as u64).ok()?);
        before
    })
}

/// The laws, as `tetra law` prints them.
pub(super) fn csv(laws: &[Law]) -> String {
    let rows = laws.iter().map(|law| csv_line(law.fields()));
    std::iter::once(csv_line(Law::COLUMNS))
        .chain(rows)
        .collect()
}
