//! One cell as a newcomer meets it: how many tetrahedra it counts, and a few of them.

use tetra_core::catalogue::Catalogue;
use tetra_core::count::{Key, Quantity, possible_perimeters};
use tetra_core::geometry::{Edges, Solid};

use crate::draw::{Drawing, Rect, Theme};
use crate::numbers::grouped;
use crate::plot::key_title;
use crate::views::solid::{catalogue, fold, thumbnail, words::bracketed};
use crate::{Link, Spec, Store};

/// The most tetrahedra shown.
const SHOWN: usize = 4;
/// The width and height of a card, in CSS pixels.
const CARD: (f64, f64) = (138.0, 116.0);

/// A cell and a few of its tetrahedra, which are the same on every machine.
///
/// They are sampled, not listed, so the time does not grow with the cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Specimen {
    key: Key,
    members: Vec<Edges>,
    /// Whether the cell has no others.
    is_all: bool,
}

/// A small drawing of one tetrahedron.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Card {
    /// The solid and its lengths, on a clear ground.
    pub drawing: Drawing,
    /// The viewer that folds it, labelled with its lengths.
    pub link: Link,
}

impl Specimen {
    /// The specimen of a cell, or of a whole row or column; `None` past the limits.
    pub fn of(key: Key) -> Option<Self> {
        let mut members = match key {
            Key::Cell { n, d } if !possible_perimeters(d).contains(&n) => Vec::new(),
            _ => Catalogue::new(key, None).ok()?.sample(SHOWN + 1, 0),
        };
        let is_all = members.len() <= SHOWN;
        members.truncate(SHOWN);
        Some(Self {
            key,
            members,
            is_all,
        })
    }

    /// The cell, row or column.
    pub fn key(&self) -> Key {
        self.key
    }

    /// The cell's name, in markup.
    pub fn title(&self) -> String {
        key_title(self.key())
    }

    /// How many tetrahedra the cell has, and where that number is from, both in markup.
    ///
    /// Where `store` has no count, it is a labelled estimate if `spec` allows those.
    pub fn count(&self, spec: &Spec, store: &Store) -> (String, String) {
        let (lookup, key) = (spec.lookup(store), self.key());
        let value = lookup.value(key, Quantity::T);
        let source = lookup.source(key, Quantity::T, value).unwrap_or_default();
        let (count, source) = match (value.exact(), value.error()) {
            (Some(count), _) => (count.unsigned_abs(), source),
            _ if self.is_all => (self.members.len() as u128, "listed just now"),
            (_, Some(error)) => {
                let count = format!("{} tetrahedra", value.text());
                return (count, format!("{source}, {error}"));
            }
            _ => return ("Not counted yet".into(), String::new()),
        };
        let count = match count {
            0 => "No tetrahedra".into(),
            1 => "1 tetrahedron".into(),
            _ => format!("{} tetrahedra", grouped(count)),
        };
        (count, source.into())
    }

    /// What the cards are, or why there are none, in markup.
    pub fn caption(&self) -> String {
        let caption = match (self.members.len(), self.key) {
            (0, Key::Cell { n, d }) if n > 6 * d => {
                "Six edges of at most $d$ add up to at most $6d$."
            }
            (0, Key::Cell { n, d }) if n < 3 * d + 3 => {
                "The two faces on the longest edge force $n ≥ 3d + 3$."
            }
            (0, _) => "No six whole lengths of this size close up.",
            (1, _) => "Choose it to fold it.",
            _ if self.is_all => "Choose one to fold it.",
            _ => "A few of them, at random. Choose one to fold it.",
        };
        caption.into()
    }

    /// The catalogue of the cell, if that has more to show.
    pub fn catalogue(&self) -> Option<Link> {
        Some(Link::new("Browse them all", catalogue::of(self.key)?)).filter(|_| !self.is_all)
    }

    /// A card for each of the tetrahedra, for a page that is `dark` or not.
    pub fn cards(&self, dark: bool) -> Vec<Card> {
        let (theme, (width, height)) = (Theme::of(&Spec::default(), dark), CARD);
        let is_one_line = thumbnail::fit_one_line(&theme, &self.members, width);
        let card = |&member: &Edges| {
            let mut drawing = Drawing::new(width, height);
            let rect = Rect::new(0.0, 0.0, width, height);
            let solid = Solid::new(member)?;
            thumbnail::draw(&mut drawing, &theme, rect, &solid, is_one_line);
            let link = Link::new(bracketed(member), fold::of(member)?);
            Some(Card { drawing, link })
        };
        self.members.iter().filter_map(card).collect()
    }
}
