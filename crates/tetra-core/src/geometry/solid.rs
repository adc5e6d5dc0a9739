//! A closed tetrahedron in space, with its axes and mirror planes.

use super::{Edges, Facet, Net, Vec3};

/// An axis of symmetry, between the two points where it leaves the solid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    /// A vertex and the centre of the opposite face, or the midpoints of two opposite edges.
    pub ends: [Vec3; 2],
    /// 2 for a half-turn, 3 for a third of a turn, 4 for a quarter-turn with a reflection.
    pub order: u8,
}

/// A tetrahedron standing on its largest face, where its [`Net`] folds up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Solid {
    edges: Edges,
    vertices: [Vec3; 4],
    faces: [[usize; 3]; 4],
}

impl Solid {
    /// The solid with these lengths, if they form a tetrahedron.
    pub fn new(edges: Edges) -> Option<Self> {
        let facets = Net::new(edges).filter(|_| edges.is_tetrahedron())?.at(1.0);
        let mut vertices = [Vec3::default(); 4];
        // The first flap is on the longest hinge, along the x-axis, so its tip is the most exact.
        for facet in &facets[..2] {
            for (vertex, point) in facet.vertices.into_iter().zip(facet.points) {
                vertices[vertex] = point;
            }
        }
        Some(Self {
            edges,
            vertices,
            faces: facets.map(|facet| facet.vertices),
        })
    }

    /// Its lengths.
    pub fn edges(&self) -> Edges {
        self.edges
    }

    /// Where the vertices 1 to 4 are.
    pub fn vertices(&self) -> [Vec3; 4] {
        self.vertices
    }

    /// Its faces, the base first.
    pub fn facets(&self) -> [Facet; 4] {
        (self.faces).map(|face| Facet::new(face, face.map(|vertex| self.vertices[vertex])))
    }

    /// Its axes of rotation and of rotary reflection, each once.
    pub fn axes(&self) -> Vec<Axis> {
        let mut axes = Vec::new();
        let group: Vec<_> = self.edges.stabiliser().map(|s| s.cycles()).collect();
        for cycles in &group {
            let (side, order) = match &cycles[..] {
                // Of a rotation and its inverse, take one.
                [turn] if turn.len() == 3 && turn[1] < turn[2] => (turn, 3),
                // The square of the 4-cycle (0,i,j,k) is (0,j)(i,k).
                [pair, _] => {
                    let is_root = |cycle: &Vec<usize>| cycle.len() == 4 && cycle[2] == pair[1];
                    let has_root = group.iter().flatten().any(is_root);
                    (pair, if has_root { 4 } else { 2 })
                }
                _ => continue,
            };
            let ends = [false, true].map(|inside| self.centre_of(|v| side.contains(&v) == inside));
            axes.push(Axis { ends, order });
        }
        axes
    }

    /// For each mirror plane, the triangle in which it cuts the solid.
    pub fn mirrors(&self) -> Vec<[Vec3; 3]> {
        let section = |cycles: Vec<Vec<usize>>| match &cycles[..] {
            [pair] if pair.len() == 2 => {
                let [k, l] = Edges::ENDS[Edges::position(pair[0], pair[1]) ^ 1];
                let middle = self.centre_of(|v| pair.contains(&v));
                Some([self.vertices[k], self.vertices[l], middle])
            }
            _ => None,
        };
        let group = self.edges.stabiliser();
        group.filter_map(|sigma| section(sigma.cycles())).collect()
    }

    fn centre_of(&self, chosen: impl Fn(usize) -> bool) -> Vec3 {
        let points = (0..4).filter(|&v| chosen(v)).map(|v| self.vertices[v]);
        Vec3::mean(&points.collect::<Vec<_>>())
    }
}
