//! Volume, face areas and dihedral angles.

use ethnum::I256;

use super::{Edges, Surd, Verdict};

/// Heron's formula: 16 times the squared area of a triangle with these sides.
pub(super) fn area_squared_16(sides: [u64; 3]) -> I256 {
    let [x, y, z] = sides.map(I256::from);
    (x + y + z) * (y + z - x) * (x + z - y) * (x + y - z)
}

/// x² + y² − z², which is 2xy times the cosine of the angle between the sides x and y.
pub(super) fn cosine_rule(x: u64, y: u64, z: u64) -> I256 {
    let square = |length: u64| i128::from(length).pow(2);
    I256::from(square(x) + square(y) - square(z))
}

impl Edges {
    /// The volume, if the lengths form a tetrahedron or a flat one.
    pub fn volume(self) -> Option<Surd> {
        Surd::new(self.volume_squared_144(), 12).filter(|_| self.verdict() != Verdict::BadFace)
    }

    /// The area of each of [`Edges::FACES`], unless its longest side exceeds the other two together.
    pub fn face_areas(self) -> [Option<Surd>; 4] {
        std::array::from_fn(|face| Surd::new(self.face_area_squared_16(face), 4))
    }

    pub(super) fn face_area_squared_16(self, face: usize) -> I256 {
        area_squared_16(Self::FACES[face].map(|edge| self.0[edge]))
    }

    /// The inner angle between the two faces on each edge, in radians, if this is a tetrahedron.
    pub fn dihedral_angles(self) -> Option<[f64; 6]> {
        (self.is_tetrahedron()).then(|| std::array::from_fn(|edge| self.closest_dihedral(edge)))
    }

    /// Whether this is a tetrahedron whose four areas and volume are all whole numbers.
    pub fn is_heronian(self) -> bool {
        let mut measures = self.face_areas().into_iter().chain([self.volume()]);
        self.is_tetrahedron() && measures.all(|measure| measure.is_some_and(|m| m.is_integer()))
    }

    /// The angle between the two faces on an edge that puts their tips as near as can be to the
    /// opposite edge's length: 0 or π if they cannot reach it. Those two faces must exist.
    ///
    /// With the edge called A and the faces' heights y₁ and y₂, 4A²y₁y₂ times the sine is
    /// 2A√(144V²), and times the cosine is 2A²(B² + c² − a²) − (A² + B² − C²)(A² + c² − b²). Both come
    /// from exact integers, so the angle is good to a few ulps however thin the solid.
    pub(super) fn closest_dihedral(self, edge: usize) -> f64 {
        let ([i, j], [k, l]) = (Self::ENDS[edge], Self::ENDS[edge ^ 1]);
        let at_i = |p, q| cosine_rule(self.between(i, p), self.between(i, q), self.between(p, q));
        let hinge = I256::from(self.0[edge]);
        let cosine = 2 * hinge * hinge * at_i(k, l) - at_i(j, k) * at_i(j, l);
        let sine = 2.0 * hinge.as_f64() * self.volume_squared_144().as_f64().max(0.0).sqrt();
        sine.atan2(cosine.as_f64())
    }
}
