//! The hinge of the paper's proof: the faces (A,B,C) and (A,b,c), joined along A.

use std::f64::consts::PI;

use super::net::foot_and_height;
use super::{Edges, Facet, Vec3};

/// Two faces on the edge A, which runs along the x-axis from vertex 3 at the origin to vertex 2.
///
/// The face (A,B,C) stays put, with its tip at P = (x₁, y₁, 0). The other turns through θ from 0 to
/// π, which carries its tip from R = (x₂, −y₂, 0) to Q = (x₂, y₂, 0). The length a plays no part,
/// except in [`Hinge::closing_angle`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hinge {
    edges: Edges,
    p: Vec3,
    q: Vec3,
}

impl Hinge {
    /// The hinge of these lengths, if both faces on A are strict triangles.
    pub fn new(edges: Edges) -> Option<Self> {
        let tip = |vertex| {
            let (x, y) = foot_and_height(edges, [2, 1, vertex]);
            Vec3::new(x, y, 0.0)
        };
        (edges.good_faces()[..2] == [true; 2]).then(|| Self {
            edges,
            p: tip(0),
            q: tip(3),
        })
    }

    /// P, the tip that stays put.
    pub fn fixed_tip(&self) -> Vec3 {
        self.p
    }

    /// The tip that moves: R at θ = 0 and Q at θ = π.
    pub fn moving_tip(&self, theta: f64) -> Vec3 {
        Vec3::new(self.q.x, -self.q.y * theta.cos(), self.q.y * theta.sin())
    }

    /// The distance between the tips, which falls from |PR| at θ = 0 to |PQ| at θ = π.
    pub fn distance(&self, theta: f64) -> f64 {
        let [edge_a, _, big_b, b, big_c, c] = self.edges.0.map(i128::from);
        // Huge faces can have tips that nearly meet, so x₁ − x₂ and y₁ − y₂ come from integers.
        let dx = (big_b * big_b - big_c * big_c - c * c + b * b) as f64 / (2 * edge_a) as f64;
        let (y1, y2) = (self.p.y, self.q.y);
        let [first, second] = [0, 1].map(|face| self.edges.face_area_squared_16(face));
        let dy = (first - second).as_f64() / (4 * edge_a * edge_a) as f64 / (y1 + y2);
        let swing = ((PI - theta) / 2.0).sin();
        (dx * dx + dy * dy + 4.0 * y1 * y2 * swing * swing).sqrt()
    }

    /// The θ at which the tips are a apart, or as nearly as they can be.
    pub fn closing_angle(&self) -> f64 {
        PI - self.edges.closest_dihedral(0)
    }

    /// The fixed face and the moving one.
    pub fn at(&self, theta: f64) -> [Facet; 2] {
        let (three, two) = (Vec3::default(), Vec3::new(self.edges.0[0] as f64, 0.0, 0.0));
        [
            Facet::new([1, 2, 0], [two, three, self.p]),
            Facet::new([2, 1, 3], [three, two, self.moving_tip(theta)]),
        ]
    }
}
