//! Everything known about six lengths, as named fields: the row that `tetra check` prints.

use std::fmt;

use super::Edges;

/// One value of a [report](Edges::report).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    /// A length or a small count, always below 2⁵³.
    Integer(u64),
    /// Words, a decimal, or an integer that may be huge.
    Text(String),
    /// Yes or no.
    Flag(bool),
    /// Something that these lengths do not have, such as the volume of a non-tetrahedron.
    Missing,
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Flag(flag) => flag.fmt(f),
            Self::Missing => Ok(()),
        }
    }
}

fn text(value: Option<impl ToString>) -> Field {
    value.map_or(Field::Missing, |value| Field::Text(value.to_string()))
}

fn integer(value: Option<u64>) -> Field {
    value.map_or(Field::Missing, Field::Integer)
}

fn flag(value: Option<bool>) -> Field {
    value.map_or(Field::Missing, Field::Flag)
}

impl Edges {
    /// The verdict, measures and symmetry. The names and their order are the same for all lengths.
    pub fn report(self) -> Vec<(String, Field)> {
        let mut fields = Vec::new();
        let mut add = |name: &str, field| fields.push((name.to_owned(), field));
        for (name, length) in Self::NAMES.into_iter().zip(self.0) {
            add(name, Field::Integer(length));
        }
        add("verdict", text(Some(self.verdict().name())));
        add("volume_squared_144", text(Some(self.volume_squared_144())));
        add("n", Field::Integer(self.perimeter()));
        add("d", Field::Integer(self.diameter()));
        add("volume", text(self.volume()));
        for (name, area) in Self::FACE_NAMES.into_iter().zip(self.face_areas()) {
            add(&format!("area_{name}"), text(area));
        }
        let angles = self.dihedral_angles();
        for (edge, name) in Self::NAMES.into_iter().enumerate() {
            let degrees = angles.map(|angles| format_degrees(angles[edge], 6));
            add(&format!("dihedral_{name}"), text(degrees));
        }
        let symmetry = self.is_tetrahedron().then(|| self.symmetry());
        add("symmetry", text(symmetry));
        add("orbit_size", Field::Integer(self.symmetry().orbit_size()));
        add("chiral", flag(symmetry.map(|s| s.is_chiral())));
        add("heronian", flag(symmetry.map(|_| self.is_heronian())));
        add("representative", text(Some(self.representative())));
        let failed = self.conditions().into_iter().filter(|c| !c.holds);
        let failed = failed.map(|c| c.name).collect::<Vec<_>>().join(" ");
        add("fails", text(Some(failed).filter(|f| !f.is_empty())));
        let closing = self.closing_lengths();
        add("a_min", integer(closing.as_ref().map(|a| *a.start())));
        add("a_max", integer(closing.as_ref().map(|a| *a.end())));
        add("explanation", Field::Text(self.explanation()));
        fields
    }
}

/// An angle in degrees, to `places` decimals. One that would round to 0 gets an exponent instead.
pub fn format_degrees(radians: f64, places: usize) -> String {
    let degrees = radians.to_degrees();
    if degrees > 0.0 && degrees < 0.1_f64.powi(places as i32) {
        format!("{degrees:.places$e}")
    } else {
        format!("{degrees:.places$}")
    }
}
