//! What is left of a total after size⁵/C, split by the residue of the size.

use tetra_core::analysis::constants::Constants;

use super::super::claim::{Claim, Standing};
use super::super::known::{Known, Origin};
use super::{CONSTANT, MODULUS, totals::Totals};
use crate::numbers::significant;
use crate::plot::{Axis, Chart, DataPoint, Mark, Rule, Series};

/// The largest modulus whose residues the legend lists.
const LISTED: u64 = 12;

/// The residual, the same over size^(7/2), and the paper's estimate of its exponent.
pub fn chart(totals: &Totals) -> (Chart, Claim) {
    let (scene, sizes) = (totals.scene, &totals.sizes);
    let constant = (scene.spec.get(CONSTANT)).unwrap_or(Constants::quick().get(sizes.by).value);
    let modulus = scene.spec.get(MODULUS);
    let residual = |size: u64| Some(totals.t(size)? - (size as f64).powi(5) / constant);
    let panel = |label: &str, value: &dyn Fn(u64) -> Option<Known>| {
        let is_counted = |known: &Known| known.origin == Origin::Counted;
        let mut classes = vec![Vec::new(); modulus as usize];
        for &size in &totals.places {
            let point =
                |it: Known| DataPoint::new(size as f64, it.value()).of(sizes.by.total(size));
            classes[(size % modulus) as usize].extend(value(size).filter(is_counted).map(point));
        }
        // The fit behind the estimates has no residues, and the published sizes have few.
        let y = Axis::linear(sizes.write(label));
        let mut panel = totals.panel(false, y, |size| value(size).filter(|it| !is_counted(it)));
        let series = classes
            .into_iter()
            .enumerate()
            .filter(|class| !class.1.is_empty())
            .map(|(residue, data)| Series {
                in_legend: modulus <= LISTED,
                ..Series::new(sizes.write(&format!("$#$ ≡ {residue}")), data)
                    .drawn(Mark::Dots, scene.theme.ordered(residue, modulus as usize))
            });
        panel.series.extend(series);
        panel
    };
    let growth = |size: u64| {
        Some((residual(size + modulus)? / residual(size)? - 1.0) * size as f64 / modulus as f64)
    };
    let mut panels = [
        panel("$[s] = [t] - #^5/C$", &residual),
        panel("$[s]/#^{7/2}$", &|size| {
            Some(residual(size)? / (size as f64).powf(3.5))
        }),
        panel("exponent of $[s]$", &growth).rule(Rule::horizontal(3.5, "7/2")),
    ];
    for series in panels[1..].iter_mut().flat_map(|panel| &mut panel.series) {
        series.in_legend = false;
    }
    let constant = significant(constant, 11);
    let note = format!(
        "$C$ = {constant}. Colours are residues modulo {modulus}, and the exponent is measured across one period."
    );
    let text = "The paper expects the residual $[s]$ to be quartic on each residue class modulo 12. With the computed $C$ it \
                seems to grow only as $#^{7/2}$, where the proved bound is $#^4$.";
    let claim = Standing::Numerical.claim(sizes.write(text));
    let chart = Chart::new(panels).stacked().note(note);
    (chart, claim.fact("$C$", constant))
}
