//! A net to cut out of paper, with glue tabs.

use std::f64::consts::{FRAC_PI_4, TAU};

use super::{Facet, Net, Vec3};

/// The share of the room that a tab may take, beside its neighbour and under the face it is glued to.
const SLACK: f64 = 0.85;

/// The flat net with one tab for each of the three edges that must be glued.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Template {
    /// The base and the three flaps, as [`Net::at`] gives them.
    pub facets: [Facet; 4],
    /// Each flap's tab: the flap's first corner, the tab's two free corners, and the flap's tip.
    pub tabs: [[Vec3; 4]; 3],
}

/// The angle of a face at one of its corners.
fn angle(facet: &Facet, corner: usize) -> f64 {
    let side = |step: usize| facet.points[(corner + step) % 3] - facet.points[corner];
    side(1).cross(side(2)).length().atan2(side(1).dot(side(2)))
}

impl Template {
    /// The template of a net, with tabs at most `depth` deep.
    pub fn new(net: &Net, depth: f64) -> Self {
        let facets = net.at(0.0);
        let tab = |side: usize| {
            let (flap, mate) = (&facets[1 + side], &facets[1 + (side + 2) % 3]);
            let [root, _, tip] = flap.points;
            let in_base = angle(&facets[0], (3 - side) % 3);
            let wedge = TAU - in_base - angle(flap, 0) - angle(mate, 1);
            let [at_root, at_tip] = [angle(mate, 1).min(wedge), angle(mate, 2)]
                .map(|room| 1.0 / (SLACK * room).min(FRAC_PI_4).tan());
            let depth = depth.min(SLACK * (tip - root).length() / (at_root + at_tip));
            let along = (tip - root).unit() * depth;
            let out = along.cross(Vec3::UP);
            let [near_root, near_tip] = [root + out + along * at_root, tip + out - along * at_tip];
            [root, near_root, near_tip, tip]
        };
        Self {
            facets,
            tabs: [0, 1, 2].map(tab),
        }
    }

    /// The line to cut along, as one closed loop.
    pub fn outline(&self) -> Vec<Vec3> {
        self.tabs.concat()
    }

    /// The six lines to fold along: three hinges and three tabs.
    pub fn creases(&self) -> Vec<[Vec3; 2]> {
        let flaps = self.facets[1..].iter().map(|flap| flap.points);
        flaps.flat_map(|[p, q, tip]| [[p, q], [p, tip]]).collect()
    }
}
