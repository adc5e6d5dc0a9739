//! Which edge each label names: `A` to `c`, two vertices such as `PQ`, or `12` or `d12`.

use itertools::Itertools;

use super::Edges;
use crate::{Error, Result};

const ADVICE: &str =
    "label the edges A a B b C c, or by their ends, as AB AC AD BC BD CD or 12 13 14 23 24 34";

/// The two ends that a label names, if it is of that kind.
fn ends(label: &str) -> Option<[char; 2]> {
    let numbered = label.trim_start_matches(|c: char| c.is_alphabetic() || c == '_');
    let (name, is_vertex): (_, fn(&char) -> bool) = match numbered {
        "" => (label, |c| c.is_alphabetic()),
        _ => (numbered, char::is_ascii_digit),
    };
    name.chars()
        .collect_array()
        .filter(|ends: &[char; 2]| ends.iter().all(is_vertex) && ends[0] != ends[1])
}

/// The position of the edge that each label names. Each edge must be named once.
///
/// The vertices, in alphabetical or numerical order, are 1 to 4.
pub fn positions(labels: &[&str]) -> Result<Vec<usize>> {
    let by_ends = labels.first().is_some_and(|label| ends(label).is_some());
    let vertices = labels.iter().filter_map(|label| ends(label)).flatten();
    let vertices: Vec<_> = vertices.sorted().dedup().collect();
    if by_ends && vertices.len() > 4 {
        return Err(Error::Invalid(format!(
            "a tetrahedron has four vertices, but the labels name {}",
            vertices.iter().join(", ")
        )));
    }
    let mut positions = Vec::new();
    for label in labels {
        let position = if by_ends {
            let vertex = |end| vertices.partition_point(|&other| other < end);
            ends(label).map(|[from, to]| Edges::position(vertex(from), vertex(to)))
        } else {
            Edges::NAMES.iter().position(|name| name == label)
        };
        let position = position
            .ok_or_else(|| Error::Invalid(format!("{label:?} is not an edge here; {ADVICE}")))?;
        if positions.contains(&position) {
            return Err(Error::Invalid(format!("the edge {label} is given twice")));
        }
        positions.push(position);
    }
    Ok(positions)
}
