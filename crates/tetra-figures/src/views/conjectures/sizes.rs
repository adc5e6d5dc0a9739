//! The perimeters or diameters that `asymptotics` and `peaks` run over, and their notation.

use tetra_core::Ranges;
use tetra_core::analysis::{By, published};
use tetra_core::limits::{MAX_DIAMETER, MAX_PERIMETER};

use super::claim::span;
use crate::chart::{Axis, Datum, Mark, Series};
use crate::{Param, Scene, Spec};

/// The key that chooses between perimeters and diameters.
pub(super) const BY: Param = Param::choice(
    "by",
    "By",
    &[("perimeter", "Perimeter"), ("diameter", "Diameter")],
)
.reframes();

/// The key `n`, with a default.
pub(super) const fn perimeters(default: &'static str) -> Param {
    Param::ranges("n", "Perimeters $n$", MAX_PERIMETER, default).only_when("by", &["perimeter"])
}

/// The key `d`, with a default.
pub(super) const fn diameters(default: &'static str) -> Param {
    Param::ranges("d", "Diameters $d$", MAX_DIAMETER, default).only_when("by", &["diameter"])
}

/// The key that adds the paper's values, for the given plots.
pub(super) const fn published_in(plots: &'static [&'static str]) -> Param {
    Param::toggle("published", "Published values", true)
        .reframes()
        .only_when("plot", plots)
}

/// A link that gives `d` and not `n` means diameters, without saying so.
pub(super) fn implied(spec: &Spec, key: &str) -> Option<String> {
    (key == "by" && spec.is_set("d") && !spec.is_set("n")).then(|| "diameter".into())
}

/// Choosing the other size drops the old range, which would imply the old choice.
pub(super) fn resets(key: &str) -> &'static [&'static str] {
    if key == "by" { &["n", "d"] } else { &[] }
}

/// The rows or columns that a spec chooses.
pub(super) struct Sizes {
    pub by: By,
    pub chosen: Ranges,
    /// Whether the paper's values are added to them.
    pub published: bool,
}

impl Sizes {
    pub fn of(spec: &Spec) -> Self {
        let by = if spec.shown("by") == "diameter" {
            By::Diameter
        } else {
            By::Perimeter
        };
        let applies = spec.param("published").is_some_and(|key| spec.applies(key));
        Self {
            by,
            chosen: spec.ranges(by.letter()),
            published: applies && spec.toggle("published"),
        }
    }

    /// Whether a published value of this size is shown: one that we count never is.
    pub fn borrows(&self, size: u64) -> bool {
        self.published && size > self.chosen.min() && !self.chosen.contains(size)
    }

    /// Markup in which `#` is the size's letter, and `[X]` is X indexed by it as in the paper.
    pub fn write(&self, template: &str) -> String {
        let mut text = template.replace('#', self.by.letter());
        for symbol in ["t", "T", "C", "D", "s", "μ", "ρ"] {
            let indexed = self
                .by
                .pick(format!("{symbol}_n"), format!("{{}}^d{symbol}"));
            text = text.replace(&format!("[{symbol}]"), &indexed);
        }
        text
    }

    /// The horizontal axis.
    pub fn axis(&self, log: bool) -> Axis {
        Axis::new(format!("{} ${}$", self.by.name(), self.by.letter()), log)
    }

    /// The range that the picture checks.
    pub fn checked(&self) -> String {
        span(self.by.letter(), &self.chosen)
    }

    /// The points that `value` gives, as our own series and the published one, if it has any.
    pub fn series<T>(
        &self,
        scene: &Scene,
        points: &[(u64, T)],
        value: impl Fn(u64, &T) -> Option<Datum>,
    ) -> Vec<Series> {
        let data = |ours: bool| {
            let points = points
                .iter()
                .filter(move |point| self.chosen.contains(point.0) == ours);
            points
                .filter_map(|(size, point)| Some((*size, value(*size, point)?)))
                .collect::<Vec<_>>()
        };
        let counted = data(true).into_iter().map(|(size, datum)| match datum.key {
            Some(_) => datum,
            None => datum.of(self.by.total(size)),
        });
        let theirs = data(false)
            .into_iter()
            .map(|(_, datum)| Datum { key: None, ..datum });
        let mut series = vec![
            Series::new("counted", counted).color(scene.theme.series(0)),
            Series::new("published", theirs)
                .mark(Mark::Rings)
                .color(scene.theme.series(1)),
        ];
        series.retain(|series| !series.data.is_empty());
        series
    }

    /// The footnote of a picture of these points, if any of them is published.
    pub fn credit<T>(&self, points: &[(u64, T)]) -> Option<String> {
        let borrows = points.iter().any(|point| self.borrows(point.0));
        borrows.then(|| format!("Published values are from {}.", published::CREDIT))
    }
}
