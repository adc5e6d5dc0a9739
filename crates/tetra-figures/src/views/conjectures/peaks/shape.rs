//! The limit shape of a row or a column and its derivative, under one curve of counts or estimates.

use tetra_core::analysis::shape::{self, SQUARE, Summit};
use tetra_core::analysis::{peak, stable::SLOPE};
use tetra_core::{Ranges, count::Quantity};

use super::super::claim::Standing;
use super::super::known::Known;
use super::super::sizes::{self, Sizes};
use crate::numbers::significant;
use crate::plot::{Axis, Chart, DataPoint, Mark, Marker, Panel, Rule, Series};
use crate::{Figure, Scene};

/// How many steps the limit is drawn in.
const STEPS: u32 = 300;

/// Draws the shape, and the largest of the chosen curves scaled onto it.
pub(super) fn figure(scene: &Scene, sizes: &Sizes, summit: Summit) -> Figure {
    let (by, theme, size) = (sizes.by, scene.theme, sizes.chosen.max());
    let limit = by.pick::<fn(f64) -> f64>(shape::row, shape::column);
    let place = |r: f64| by.pick(1.0 / r, r);
    let (first, last) = (place(by.pick(6.0, 3.0)), place(by.pick(3.0, 6.0)));
    let step = (last - first) / f64::from(STEPS);
    let band = |f: &dyn Fn(f64) -> f64| {
        let data = (0..=STEPS)
            .map(|i| first + step * f64::from(i))
            .map(|x| DataPoint::real(x, f(x)));
        Series::new("limit", data).drawn(Mark::Band, theme.series(2))
    };
    let slope = |x: f64| (limit(x + step) - limit(x - step)) / (2.0 * step);

    let scale = size as f64;
    let (lookup, is_counted) = (
        scene.spec.lookup(scene.store),
        sizes.curve(scene.store, size).is_some(),
    );
    let (start, end) = peak::positions(by, size).into_inner();
    let places = match (is_counted, lookup.mode.estimates) {
        (true, _) => Vec::from_iter(start..=end),
        (false, true) => sizes::sample(scene.spec, Ranges::span(start, end), 1),
        (false, false) => Vec::new(),
    };
    let t = |at| Known::of(lookup.value(by.cell(size, at), Quantity::T));
    let known = |at| Some((at as f64, t(at)?));
    let cells = Vec::from_iter(places.into_iter().filter_map(known));
    let heights = cells.iter().map(|&(at, t)| {
        DataPoint::new(at / scale, (t / scale.powi(4)).value()).of(by.cell(size, at as u64))
    });
    let differences = cells.windows(2).map(|pair| {
        let [(from, before), (to, after)] = [pair[0], pair[1]];
        let slope = (after - before) / (to - from) / scale.powi(3);
        DataPoint::new(from.midpoint(to) / scale, slope.value())
    });
    let name = sizes.write(&format!("$#$ = {size}"));

    let x = Axis::linear(by.pick("$d/n$", "$n/d$"));
    let label = format!("peak at {}", significant(summit.at.value, 4));
    let peak = Marker::new(summit.at.value, 1.0 / summit.d.value, label);
    let top = Panel::new(x.clone(), Axis::linear(sizes.write("$^dt_n/#^4$")))
        .series(band(&limit))
        .series(Series::new(&name, heights).color(theme.series(0)))
        .rule(Rule::vertical(place(SLOPE), "edge of stability"))
        .marker(peak);
    let corner = place(SQUARE);
    let label = format!("corner at {}", significant(corner, 4));
    let differences = Series::new(&name, differences).color(theme.series(0));
    let bottom = Panel::new(x, Axis::linear("derivative"))
        .series(band(&slope).unlisted())
        .series(differences.unlisted())
        .marker(Marker::new(corner, slope(corner), label));

    let mut checked = sizes.checked(is_counted.then_some(size).into_iter());
    checked.extend(is_counted.then_some(", the largest of the range"));
    let theorem = format!(
        "Scaled, every {} falls onto one shape, with an error of order at most $1/#$.",
        by.pick("row", "column")
    );
    let text = "The shape is computed by quadrature. Its derivative turns sharply near $n/d = 2 + 2√2$, the perimeter of a \
                flat square with unit diagonals.";
    Standing::Proved
        .claim(sizes.write(&theorem))
        .then(Standing::Numerical.claim(text))
        .fact("Peak", summit.at)
        .fact("Corner", significant(corner, 6))
        .beside(Chart::new([top, bottom]).stacked().figure(scene), &checked)
}
