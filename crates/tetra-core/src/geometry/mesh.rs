//! A solid as text for 3D printers and modellers. One unit of length is one unit of the file.

use super::{Solid, Vec3};

/// Coordinates in full, so that a shared vertex is the same text wherever it appears.
fn coordinates(Vec3 { x, y, z }: Vec3) -> String {
    // Adding zero turns −0 into 0.
    format!("{} {} {}", x + 0.0, y + 0.0, z + 0.0)
}

impl Solid {
    /// The mesh as ASCII STL: closed, and with every face turned outward.
    pub fn to_stl(&self) -> String {
        let name = format!("tetrahedron {}", self.edges());
        let mut text = format!("solid {name}\n");
        for facet in self.facets() {
            text += &format!("  facet normal {}\n", coordinates(facet.normal()));
            text += "    outer loop\n";
            for point in facet.points {
                text += &format!("      vertex {}\n", coordinates(point));
            }
            text += "    endloop\n  endfacet\n";
        }
        text + &format!("endsolid {name}\n")
    }

    /// The mesh as Wavefront OBJ, whose vertices 1 to 4 are the tetrahedron's.
    pub fn to_obj(&self) -> String {
        let mut text = format!("# A,a,B,b,C,c = {}\no tetrahedron\n", self.edges());
        for point in self.vertices() {
            text += &format!("v {}\n", coordinates(point));
        }
        for facet in self.facets() {
            let [i, j, k] = facet.vertices.map(|vertex| vertex + 1);
            text += &format!("f {i} {j} {k}\n");
        }
        text
    }
}
