//! The tetrahedra that a count counts.
