//! `stable`: the sequence aₖ with which every column ends and every row begins.

mod flat;
mod plots;

use tetra_core::Ranges;
use tetra_core::analysis::By;
use tetra_core::count::{Quantity, Request};
use tetra_core::limits::{MAX_DIAMETER, MAX_PERIMETER};

use super::{claim::Standing, sizes};
use crate::plot::narrow_height;
use crate::spec::{choices, params, settings};
use crate::views::{About, Behaviour, Question};
use crate::{Depth, Figure, Param, Scene, Spec, SpecError, Want};

choices! {
    enum Plot {
        Sequence: "sequence", "The stable sequence";
        Rows: "rows", "The six row sequences";
        Boundary: "boundary", "Where stability ends";
        Flat: "flat", "The longest flat figure";
    }
}

const COLUMNS: [f64; 3] = [1.0, (MAX_PERIMETER / 6) as f64, 1.0];

settings! {
    PLOT: Plot = Param::choice("plot", "Plot", Plot::OPTIONS).reframes();
    K: Ranges = Param::ranges("k", "Shortfall $k = 6d - n$", MAX_PERIMETER, "1..200")
        .only_when(PLOT.name(), &[Plot::Sequence.name()]);
    COLUMN: u64 = Param::number("column", "Compare with the column $d$", COLUMNS, "210")
        .only_when(PLOT.name(), &[Plot::Sequence.name(), Plot::Flat.name()]);
    N: Ranges = Param::ranges("n", "Perimeters $n$", MAX_PERIMETER, "300..305")
        .only_when(PLOT.name(), &[Plot::Rows.name()]);
    D: Ranges = Param::ranges("d", "Diameters $d$", MAX_DIAMETER, "2..200")
        .only_when(PLOT.name(), &[Plot::Boundary.name()]);
}

/// The most rows that `rows` draws.
const MAX_ROWS: u64 = 60;

const ABOUT: About = About {
    name: "stable",
    title: "Stable sequence",
    summary: "Close to the regular tetrahedron, any six lengths work. There the cell $n = 6d - k$ holds the same number $a_k$, whatever $d$ is.",
    keys: params![PLOT, K, COLUMN, N, D],
    presets: &[
        ("The paper's figure", "plot=sequence&k=1..200"),
        ("Along rows", "plot=rows"),
        ("Where it starts", "plot=boundary"),
        ("The flat figure", "plot=flat"),
    ],
    resets: &[],
};

pub struct Stable;

impl Behaviour for Stable {
    fn about(&self) -> About {
        ABOUT
    }

    fn draw(&self, scene: &Scene) -> Figure {
        match scene.spec.get(PLOT) {
            Plot::Sequence => plots::sequence(scene),
            Plot::Rows => plots::rows(scene),
            Plot::Boundary => plots::boundary(scene),
            Plot::Flat => flat::figure(scene, scene.spec.get(COLUMN)),
        }
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let (spec, d) = (question.spec, question.spec.get(COLUMN));
        match spec.get(PLOT) {
            Plot::Sequence => {
                let n = shortfalls(spec).iter().map(|k| 6 * d - k).collect();
                vec![question.all_of(Request::Cells { n, d: d.into() }, Depth::T)]
            }
            Plot::Rows => sizes::curves(question, By::Perimeter, spec.get(N)),
            Plot::Boundary => sizes::curves(question, By::Diameter, spec.get(D)),
            Plot::Flat => Vec::new(),
        }
    }

    fn estimable(&self, spec: &Spec) -> Vec<Quantity> {
        Vec::from_iter((spec.get(PLOT) != Plot::Flat).then_some(Quantity::T))
    }

    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        if spec.get(PLOT) == Plot::Rows && spec.get(N).len() > MAX_ROWS {
            return Err(SpecError::new(
                N.name(),
                format!("at most {MAX_ROWS} rows can be drawn"),
            ));
        }
        Ok(())
    }

    fn height(&self, spec: &Spec, width: f64) -> Option<f64> {
        narrow_height(2, width).filter(|_| spec.get(PLOT) != Plot::Flat)
    }

    fn reference(&self, spec: &Spec, heading: &str) -> Option<&'static str> {
        Some(match (Standing::of(heading)?, spec.get(PLOT)) {
            (Standing::Proved, Plot::Flat) => "manual/theorems.html#the-longest-flat-figure",
            (Standing::Proved, _) => "manual/theorems.html#the-stable-sequence",
            _ => "manual/theorems.html#the-converse",
        })
    }
}

/// The chosen k for which the column has a cell.
fn shortfalls(spec: &Spec) -> Ranges {
    spec.get(K).within(1, 3 * spec.get(COLUMN) - 3)
}
