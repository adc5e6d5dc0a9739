//! The paper's 26 figures and 8 tables, in its order, and the links that show the same things.

use std::sync::LazyLock;

use super::Show;
use crate::Spec;

/// One figure or table of the paper.
pub(super) struct Exhibit {
    /// What the paper calls it.
    pub name: &'static str,
    /// What it shows, in markup.
    pub caption: &'static str,
    /// The fragment of its live view.
    pub link: &'static str,
    /// Keys that are changed for the thumbnail, so that it needs fewer counts.
    pub lighter: &'static [(&'static str, &'static str)],
    /// The text and the fragment of a link to its other half, where one view cannot hold both.
    pub also: Option<(&'static str, &'static str)>,
}

const fn exhibit(name: &'static str, caption: &'static str, link: &'static str) -> Exhibit {
    Exhibit {
        name,
        caption,
        link,
        lighter: &[],
        also: None,
    }
}

/// The figure of one of the fragments here, which start with their view and need no decoding.
pub(super) fn spec(fragment: &str) -> Option<Spec> {
    let pairs = Vec::from_iter(fragment.split('&').filter_map(|pair| pair.split_once('=')));
    Spec::of(pairs[0].1, &pairs[1..]).ok()
}

impl Exhibit {
    /// Its live view, and what its thumbnail shows.
    pub fn specs(&self) -> Option<&'static (Spec, Spec)> {
        // Checking a link takes a while, and the gallery asks for all of them at every turn.
        static SPECS: LazyLock<[Option<(Spec, Spec)>; EXHIBITS.len()]> =
            LazyLock::new(|| EXHIBITS.map(|exhibit| exhibit.parse()));
        SPECS[EXHIBITS.iter().position(|it| it.name == self.name)?].as_ref()
    }

    fn parse(&self) -> Option<(Spec, Spec)> {
        let live = spec(self.link)?;
        let thumbnail = match self.lighter {
            [] => live.clone(),
            keys => live.with_all(keys).ok()?,
        };
        Some((live, thumbnail))
    }

    /// What it is about.
    pub fn topic(&self) -> Show {
        match self.link.split(['=', '&']).nth(1) {
            Some("fold") => Show::Solids,
            Some("asymptotics" | "peaks" | "thin" | "stable") => Show::Growth,
            _ => Show::Counts,
        }
    }

    const fn lighter(self, lighter: &'static [(&'static str, &'static str)]) -> Self {
        Self { lighter, ..self }
    }

    const fn also(self, text: &'static str, link: &'static str) -> Self {
        Self {
            also: Some((text, link)),
            ..self
        }
    }
}

#[rustfmt::skip]
pub(super) const EXHIBITS: [Exhibit; 34] = [
    exhibit("Figure 1", "Whole edges, and three right angles at one corner.",
        "view=fold&edges=373,240,348,275,365,252")
        .also("The pyramid beside it", "view=fold&edges=275,365,275,365,275,365&mode=symmetry"),
    exhibit("Figure 2", "Renaming the vertices moves the six lengths about.",
        "view=fold&edges=12,7,11,8,10,9&mode=orbit&sigma=123"),
    exhibit("Figure 3", "A tetrahedron as a labelled graph, with 24 labellings.",
        "view=fold&edges=373,240,348,275,365,252&mode=orbit&sigma=id")
        .also("The pyramid, with 4", "view=fold&edges=275,365,275,365,275,365&mode=orbit"),
    exhibit("Figure 4", "Six lengths can fail because a face is no triangle.",
        "view=fold&edges=2,1,1,1,1,1")
        .also("Or with four good faces", "view=fold&edges=7,4,7,4,7,4&mode=orbit"),
    exhibit("Figure 5", "Four good faces, but the flaps are too short to meet.",
        "view=fold&edges=7,4,7,4,7,4"),
    exhibit("Figure 6", "Two faces turn on a hinge, which bounds the sixth edge.",
        "view=fold&edges=5,6,6,5,7,6&mode=hinge"),
    exhibit("Figure 7", "The shape that a three-fold turn leaves unchanged.",
        "view=fold&edges=4,6,4,6,4,6&mode=symmetry")
        .also("The shape fixed by (1,2,4,3)", "view=fold&edges=4,4,6,6,6,6&mode=symmetry"),
    exhibit("Table 1", "The total for each perimeter up to 200.",
        "view=table&show=perimeters&n=1..200"),
    exhibit("Table 2", "Totals by hundreds; past 3000, mostly as published.",
        "view=asymptotics&plot=table&n=100..3000:100,10000"),
    exhibit("Table 3", "Every cell up to perimeter 50.",
        "view=table&n=1..50"),
    exhibit("Table 4", "Every cell up to perimeter 200, the stable ones marked.",
        "view=table&n=1..200"),
    exhibit("Table 5", "The five terms of Burnside's sum, with $t$ and $t'$.",
        "view=table&show=perimeters&n=1..100"),
    exhibit("Figure 8", "The first 30 totals climb unevenly.",
        "view=perimeter&n=1..30&axes=linear&published=0"),
    exhibit("Figure 9", "By perimeter 200 the climb looks smooth.",
        "view=perimeter&n=1..200&axes=linear&published=0"),
    exhibit("Figure 10", "On logarithmic axes, a line of slope 5.",
        "view=perimeter&n=1..200&axes=loglog&published=0"),
    exhibit("Figure 11", "Totals by hundreds; past 3000, as published.",
        "view=perimeter&n=100..3000:100&axes=linear&published=1"),
    exhibit("Figure 12", "Every cell up to perimeter 2000, as a heat map.",
        "view=heatmap&n=1..2000"),
    exhibit("Figure 13", "The rows 100 and 200, spread over their diameters.",
        "view=row&n=100,200"),
    exhibit("Figure 14", "The row 10000, its derivative, and the stable sequence.",
        "view=row&n=10000&derivative=1&ak=1"),
    exhibit("Figure 15", "The columns 50 and 100, spread over their perimeters.",
        "view=column&d=50,100"),
    exhibit("Figure 16", "The column 1000, its derivative, and the stable sequence.",
        "view=column&d=1000&derivative=1&ak=1"),
    exhibit("Figure 17", "All labelled tetrahedra: those that the identity fixes.",
        "view=fix&n=1..100&count=fix_id"),
    exhibit("Figure 18", "The two fix counts that have closed forms.",
        "view=fix&n=1..100&count=closed"),
    exhibit("Figure 19", "Those fixed by a half turn, and by a reflection.",
        "view=fix&n=1..100&count=involutions"),
    exhibit("Table 6", "How $n^5/t_n$ falls, step by step, towards its limit.",
        "view=asymptotics&plot=table&n=100..3000:100"),
    exhibit("Figure 20", "Two copies of a thin face make perimeter $3d + 3$.",
        "view=fold&edges=10,1,4,7,7,4&mode=hinge"),
    exhibit("Figure 21", "The cell $3d + 5$ settles to a slope of 2.",
        "view=thin&plot=growth&k=5&d=1..2000&scale=linear&points=2000")
        .lighter(&[("points", "200")]),
    exhibit("Figure 22", "The sporadic tetrahedra dwindle to 19.",
        "view=thin&plot=sporadic&d=1..2000&scale=linear&points=2000")
        .lighter(&[("points", "100")]),
    exhibit("Figure 23", "The eight thinnest cells, up to diameter 1000.",
        "view=thin&plot=count&k=3..10&d=1..1000&scale=linear&points=1000")
        .lighter(&[("points", "40")]),
    exhibit("Figure 24", "The cell $3d + 10$ takes far longer to settle.",
        "view=thin&plot=growth&k=10&d=1..20000&scale=linear&points=2000")
        .lighter(&[("points", "60")]),
    exhibit("Figure 25", "The stable sequence $a_k$ and its periodic part $b_k$.",
        "view=stable&plot=sequence&k=1..200"),
    exhibit("Figure 26", "The width $ρ$ of a row grows in step with $n$.",
        "view=peaks&plot=rho&n=1..2000&published=0")
        .lighter(&[("n", "20..2000:20")])
        .also("The same for columns", "view=peaks&plot=rho&by=diameter&d=1..300&published=0"),
    exhibit("Table 7", "The peak of each row, and the ratios made from it.",
        "view=peaks&plot=table&n=1000,2000,3000,10000")
        .lighter(&[("n", "1000,2000,10000")]),
    exhibit("Table 8", "The peak of each column, and the ratios made from it.",
        "view=peaks&plot=table&by=diameter&d=100..500:100,1000")
        .lighter(&[("d", "100..300:100,1000")]),
];
