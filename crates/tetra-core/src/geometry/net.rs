//! The net: one face lies on the plane z = 0, and three flaps fold up from its sides.

use std::f64::consts::PI;

use super::measures::{area_squared_16, cosine_rule};
use super::{Edges, Vec3, Verdict};

/// The vertices of each of [`Edges::FACES`], anticlockwise as seen from inside the solid.
///
/// This fixes the handedness of a labelled tetrahedron as in the paper's figure of the hinge.
const CORNERS: [[usize; 3]; 4] = [[2, 1, 0], [1, 2, 3], [2, 0, 3], [0, 1, 3]];

/// One face, placed in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Facet {
    /// Which of [`Edges::FACES`] it is.
    pub face: usize,
    /// Its vertices, numbered from 0, anticlockwise as seen from outside the solid.
    pub vertices: [usize; 3],
    /// Where those vertices are.
    pub points: [Vec3; 3],
}

impl Facet {
    pub(super) fn new(vertices: [usize; 3], points: [Vec3; 3]) -> Self {
        let missing = 6 - vertices.iter().sum::<usize>();
        Self {
            face: [1, 2, 3, 0][missing],
            vertices,
            points,
        }
    }

    /// The unit normal, pointing out of the solid.
    pub fn normal(&self) -> Vec3 {
        let [p, q, r] = self.points;
        (q - p).cross(r - p).unit()
    }
}

/// For the face on the edge ij with its tip at k: how far from i along ij the tip's foot is, and
/// the tip's height over ij.
pub(super) fn foot_and_height(edges: Edges, [i, j, k]: [usize; 3]) -> (f64, f64) {
    let sides = [(i, j), (i, k), (j, k)].map(|(p, q)| edges.between(p, q));
    let twice_base = 2.0 * sides[0] as f64;
    (
        cosine_rule(sides[0], sides[1], sides[2]).as_f64() / twice_base,
        area_squared_16(sides).as_f64().sqrt() / twice_base,
    )
}

/// Four good faces, ready to fold. They need not close up.
///
/// The largest face is the base, with its longest side along the x-axis. Each flap turns towards
/// its dihedral angle. If there is no tetrahedron, each ends in the base's plane, where it comes
/// nearest to the others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Net {
    edges: Edges,
    /// The base's vertices, anticlockwise from above, and then the apex.
    vertices: [usize; 4],
    corners: [Vec3; 3],
    /// The direction of each side. Subtracting corners would blur the short side of a needle.
    sides: [Vec3; 3],
}

impl Net {
    /// The net of these lengths, unless some face is not a strict triangle.
    pub fn new(edges: Edges) -> Option<Self> {
        if edges.verdict() == Verdict::BadFace {
            return None;
        }
        // `max_by_key` takes the last of equals, and the first is wanted.
        let area = |&face: &usize| edges.face_area_squared_16(face);
        let mut base = CORNERS[(0..4).rev().max_by_key(area)?];
        let side = |&i: &usize| edges.between(base[i], base[(i + 1) % 3]);
        let longest = (0..3).rev().max_by_key(side)?;
        base.rotate_left(longest);
        let [i, j, k] = base;
        let (x, y) = foot_and_height(edges, base);
        let length = edges.between(i, j) as f64;
        let (x_from_end, _) = foot_and_height(edges, [j, i, k]);
        let in_plane = |(x, y)| Vec3::new(x, y, 0.0);
        Some(Self {
            edges,
            vertices: [i, j, k, 6 - i - j - k],
            corners: [(0.0, 0.0), (length, 0.0), (x, y)].map(in_plane),
            sides: [(1.0, 0.0), (-x_from_end, y), (-x, -y)].map(|side| in_plane(side).unit()),
        })
    }

    /// The base and then the three flaps, from flat at `stage` 0 to folded at 1.
    ///
    /// A flap's first two vertices are on its hinge, and the last is its tip.
    pub fn at(&self, stage: f64) -> [Facet; 4] {
        let ([i, j, k, _], [p, q, r]) = (self.vertices, self.corners);
        let flap = |side| self.flap(side, stage);
        [Facet::new([i, k, j], [p, r, q]), flap(0), flap(1), flap(2)]
    }

    fn flap(&self, side: usize, stage: f64) -> Facet {
        let (p, q) = (self.corners[side], self.corners[(side + 1) % 3]);
        let (foot, height) = foot_and_height(self.edges, self.flap_vertices(side));
        let tip = p + self.sides[side] * foot + self.across(side, stage) * height;
        Facet::new(self.flap_vertices(side), [p, q, tip])
    }

    fn flap_vertices(&self, side: usize) -> [usize; 3] {
        [side, (side + 1) % 3, 3].map(|v| self.vertices[v])
    }

    /// The direction from a flap's hinge to its tip.
    fn across(&self, side: usize, stage: f64) -> Vec3 {
        let [i, j, _] = self.flap_vertices(side);
        let turn = stage * (PI - self.edges.closest_dihedral(Edges::position(i, j)));
        self.sides[side].cross(Vec3::UP) * turn.cos() + Vec3::UP * turn.sin()
    }

    /// The greatest distance between two tips once the flaps are folded: 0 if they meet.
    ///
    /// The apex would have the squared height −g = 144V² / (16·base²). When g > 0, a flap of height
    /// h stops √(h² + g) − h short of the point under the apex. That is computed as
    /// g / (√(h² + g) + h), so that a tiny gap between huge flaps is not lost to rounding.
    pub fn gap(&self) -> f64 {
        let base = self.edges.face_area_squared_16(self.at(0.0)[0].face);
        let g = -self.edges.volume_squared_144().as_f64() / base.as_f64();
        if g <= 0.0 {
            return 0.0;
        }
        let [p, q, r] = [0, 1, 2].map(|side| {
            let (_, h) = foot_and_height(self.edges, self.flap_vertices(side));
            self.across(side, 1.0) * (g / ((h * h + g).sqrt() + h))
        });
        (p - q).length().max((q - r).length()).max((r - p).length())
    }
}
