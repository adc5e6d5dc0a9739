//! One tetrahedron at a time: its edges, whether it exists, and its relabellings.

mod edges;
mod relabel;
mod validity;

pub use edges::Edges;
pub use ethnum::I256;
pub use relabel::Perm;
pub use validity::Verdict;
