//! The five conjugacy classes of the relabellings, and a small picture of each.

use crate::draw::{Drawing, Point, Stroke, Theme};
use tetra_core::analysis::{By, formula};
use tetra_core::count::Quantity;
use tetra_core::geometry::Edges;

/// A fix count as a function of the perimeter or the diameter.
type Formula = fn(u64) -> u128;

/// A conjugacy class of S₄.
pub struct Class {
    pub quantity: Quantity,
    /// How many permutations it has: its weight in Burnside's sum.
    pub size: u128,
    /// The motion that its representative is.
    pub motion: &'static str,
    /// Where the representative sends the vertices 0 to 3.
    images: [usize; 4],
    /// The axis runs through the centres of these two sets of vertices.
    axis: Option<[&'static [usize]; 2]>,
    /// The mirror has its corners at the centres of these sets.
    mirror: &'static [&'static [usize]],
}

/// The classes, rotations first.
pub const CLASSES: [Class; 5] = [
    Class {
        quantity: Quantity::FixId,
        size: 1,
        motion: "identity",
        images: [0, 1, 2, 3],
        axis: None,
        mirror: &[],
    },
    Class {
        quantity: Quantity::Fix123,
        size: 8,
        motion: "third of a turn",
        images: [1, 2, 0, 3],
        axis: Some([&[3], &[0, 1, 2]]),
        mirror: &[],
    },
    Class {
        quantity: Quantity::Fix1423,
        size: 3,
        motion: "half turn",
        images: [3, 2, 1, 0],
        axis: Some([&[0, 3], &[1, 2]]),
        mirror: &[],
    },
    Class {
        quantity: Quantity::Fix23,
        size: 6,
        motion: "reflection",
        images: [0, 2, 1, 3],
        axis: None,
        mirror: &[&[0], &[3], &[1, 2]],
    },
    Class {
        quantity: Quantity::Fix1243,
        size: 6,
        motion: "turn and reflection",
        images: [1, 3, 0, 2],
        axis: Some([&[0, 3], &[1, 2]]),
        mirror: &[&[0, 1], &[1, 3], &[3, 2], &[2, 0]],
    },
];

/// A tetrahedron seen from a little above, within a unit circle. The edge 13 is at the back.
const VERTICES: [Point; 4] = [
    Point::new(-0.95, 0.5),
    Point::new(0.3, 0.9),
    Point::new(0.95, 0.25),
    Point::new(0.0, -0.9),
];
const HIDDEN_EDGE: [usize; 2] = [0, 2];

impl Class {
    /// The closed form of its fix count, if one is known, and the formula as markup.
    pub fn closed_form(&self, by: By) -> Option<(Formula, &'static str)> {
        match (self.quantity, by) {
            (Quantity::Fix123, By::Perimeter) => Some((
                formula::fix_123,
                "$⌊n / (3 + √3)⌋$ if 3 divides $n$, else 0",
            )),
            (Quantity::Fix123, By::Diameter) => {
                Some((formula::fix_123_by_diameter, "$2d - 1 - ⌊d/√3⌋$"))
            }
            (Quantity::Fix1243, By::Perimeter) => Some((
                formula::fix_1243,
                "the number of $A ≤ n / (2 + 2√2)$ with the parity of $n/2$, or 0 if $n$ is odd",
            )),
            (Quantity::Fix1243, By::Diameter) => {
                Some((formula::fix_1243_by_diameter, "$2d - 1 - ⌊d/√2⌋$"))
            }
            _ => None,
        }
    }

    /// For each edge, the number of the set of edges that must be as long as it, if there is one.
    fn equal_edges(&self) -> [Option<usize>; 6] {
        let image = |edge: usize| {
            let ends = Edges::ENDS[edge].map(|end| self.images[end]);
            Edges::ENDS
                .iter()
                .position(|other| ends.iter().all(|end| other.contains(end)))
                .unwrap_or(edge)
        };
        let mut sets = [None; 6];
        let mut count = 0;
        for first in (0..6).filter(|&edge| image(edge) != edge) {
            let mut edge = first;
            count += usize::from(sets[first].is_none());
            while sets[edge].is_none() {
                sets[edge] = Some(count - 1);
                edge = image(edge);
            }
        }
        sets
    }

    /// Draws a tetrahedron with the axis or mirror, and with edges that must be equal alike.
    pub fn draw(&self, drawing: &mut Drawing, centre: Point, radius: f64, theme: &Theme) {
        let middle = |vertices: &[usize]| {
            let sum = (vertices.iter()).fold(Point::default(), |sum, &it| sum + VERTICES[it]);
            centre + sum * (radius / vertices.len() as f64)
        };
        for (face, opacity) in [([0, 1, 3], 0.08), ([1, 2, 3], 0.18)] {
            drawing.polygon(face.map(|it| middle(&[it])), theme.muted.alpha(opacity));
        }
        if !self.mirror.is_empty() {
            let corners: Vec<_> = self.mirror.iter().map(|corner| middle(corner)).collect();
            drawing.polygon(corners, theme.series(2).alpha(0.4));
        }
        let mut edges: Vec<_> = Edges::ENDS.into_iter().zip(self.equal_edges()).collect();
        edges.sort_by_key(|edge| edge.0 != HIDDEN_EDGE);
        for (ends, set) in edges {
            let mut stroke = set.map_or(Stroke::new(theme.muted, 1.2), |set| {
                Stroke::new(theme.series(set), 2.0)
            });
            stroke.dash = (ends == HIDDEN_EDGE).then_some((3.0, 2.5));
            drawing.line(middle(&ends[..1]), middle(&ends[1..]), stroke);
        }
        if let Some([from, to]) = self.axis.map(|axis| axis.map(middle)) {
            let beyond = (to - from) * (0.36 * radius / (to - from).length());
            let stroke = Stroke::new(theme.ink, 1.1);
            drawing.line(from - beyond * 0.7, to + beyond * 1.3, stroke);
            drawing.disc(from, 1.8, theme.ink);
            drawing.disc(to, 1.8, theme.ink);
        }
        if radius >= 24.0 {
            let offsets = [(-7.0, 2.0), (7.0, 5.0), (7.0, -1.0), (8.0, -3.0)];
            for (vertex, (dx, dy)) in offsets.into_iter().enumerate() {
                let at = middle(&[vertex]) + Point::new(dx, dy);
                let style = theme.small().size(9.5).centred();
                drawing.text(at, (vertex + 1).to_string(), style);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_class_leaves_the_right_number_of_free_lengths() {
        let free = |class: &Class| {
            let sets = class.equal_edges();
            sets.iter().filter(|set| set.is_none()).count()
                + sets.iter().flatten().max().map_or(0, |last| last + 1)
        };
        assert_eq!(CLASSES.each_ref().map(free), [6, 2, 4, 4, 2]);
        assert_eq!(CLASSES.iter().map(|class| class.size).sum::<u128>(), 24);
    }
}
