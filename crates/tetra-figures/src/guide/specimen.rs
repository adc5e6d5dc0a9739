//! One cell as a newcomer meets it: how many tetrahedra it counts, and a few of them.

use tetra_core::analysis::By;
use tetra_core::catalogue::Catalogue;
use tetra_core::count::{Key, Quantity, possible_perimeters};
use tetra_core::geometry::{Edges, Solid, Symmetry};

use crate::draw::{Drawing, Rect, Theme};
use crate::numbers::grouped;
use crate::plot::key_title;
use crate::views::explorer::counts::{COUNT, symbol};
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
    quantity: Quantity,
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

/// The symmetry that a fix count is of, and the groups that hold it, the commonest first.
fn fixed_by(quantity: Quantity) -> Option<(&'static str, &'static [Symmetry])> {
    use Symmetry::{C2, C2v, C3v, Cs, D2, D2d, Td};
    match quantity {
        Quantity::Fix123 => Some(("a three-fold axis", &[C3v, Td])),
        Quantity::Fix1423 => Some(("a half-turn", &[C2, C2v, D2, D2d, Td])),
        Quantity::Fix23 => Some(("a mirror", &[Cs, C2v, C3v, D2d, Td])),
        Quantity::Fix1243 => Some(("a rotary reflection", &[D2d, Td])),
        _ => None,
    }
}

impl Specimen {
    /// The specimen of a cell, or of a whole row or column; `None` past the limits.
    pub fn of(key: Key) -> Option<Self> {
        Self::beside(&Spec::default(), key)
    }

    /// The same for the count that `spec` shows: its tetrahedra are among those counted.
    pub fn beside(spec: &Spec, key: Key) -> Option<Self> {
        let quantity = spec.get(COUNT);
        let groups = match (key, fixed_by(quantity)) {
            (Key::Cell { n, d }, _) if !possible_perimeters(d).contains(&n) => Vec::new(),
            (_, Some((_, groups))) => groups.iter().copied().map(Some).collect(),
            (_, None) => vec![None],
        };
        let mut members = Vec::new();
        for group in groups {
            if members.len() <= SHOWN {
                members.extend(Catalogue::new(key, group).ok()?.sample(SHOWN + 1, 0));
            }
        }
        let is_all = members.len() <= SHOWN;
        members.truncate(SHOWN);
        Some(Self {
            key,
            quantity,
            members,
            is_all,
        })
    }

    /// Whether it is what [`beside`](Self::beside) gives.
    pub fn is_beside(&self, spec: &Spec, key: Key) -> bool {
        (self.key, self.quantity) == (key, spec.get(COUNT))
    }

    /// The cell, row or column.
    pub fn key(&self) -> Key {
        self.key
    }

    /// The cell's name, in markup.
    pub fn title(&self) -> String {
        key_title(self.key())
    }

    /// The cell's count, and where that number is from, both in markup.
    ///
    /// Where `store` has no count, it is a labelled estimate if `spec` allows those.
    pub fn count(&self, spec: &Spec, store: &Store) -> (String, String) {
        let (lookup, key) = (spec.lookup(store), self.key());
        let value = lookup.value(key, self.quantity);
        let source = lookup.source(key, self.quantity, value).unwrap_or_default();
        let is_t = self.quantity == Quantity::T;
        let total = match key {
            Key::Cell { .. } => None,
            Key::Row { .. } => Some(By::Perimeter),
            Key::Column { .. } => Some(By::Diameter),
        };
        let symbol = symbol(self.quantity, total);
        let (count, source) = match (value.exact(), value.error()) {
            (Some(count), _) => (count.unsigned_abs(), source),
            _ if self.members.is_empty() || (self.is_all && is_t) => {
                (self.members.len() as u128, "listed just now")
            }
            (_, Some(error)) => {
                let count = match is_t {
                    true => format!("{} tetrahedra", value.text()),
                    false => format!("{symbol} {}", value.text()),
                };
                return (count, format!("{source}, {error}"));
            }
            _ => return ("Not counted yet".into(), String::new()),
        };
        let count = match count {
            _ if !is_t => format!("{symbol} = {}", grouped(count)),
            0 => "No tetrahedra".into(),
            1 => "1 tetrahedron".into(),
            _ => format!("{} tetrahedra", grouped(count)),
        };
        (count, source.into())
    }

    /// What the cards are, or why there are none, in markup.
    pub fn caption(&self) -> String {
        let caption = match (self.members.len(), self.key, fixed_by(self.quantity)) {
            (0, Key::Cell { n, d }, _) if n > 6 * d => {
                "Six edges of at most $d$ add up to at most $6d$."
            }
            (0, Key::Cell { n, d }, _) if n < 3 * d + 3 => {
                "The two faces on the longest edge force $n ≥ 3d + 3$."
            }
            (0, _, Some((symmetry, _))) => &format!("None here has {symmetry}."),
            (.., Some((symmetry, _))) => &format!("It counts labellings of those with {symmetry}."),
            (0, ..) => "No six whole lengths of this size close up.",
            (1, ..) => "Choose it to fold it.",
            _ if self.is_all => "Choose one to fold it.",
            _ => "A few of them, at random. Choose one to fold it.",
        };
        caption.into()
    }

    /// The catalogue of the cell, if that has more to show.
    pub fn catalogue(&self) -> Option<Link> {
        let all = catalogue::of(self.key).filter(|_| !self.is_all)?;
        if fixed_by(self.quantity).is_none() {
            return Some(Link::new("Browse them all", all));
        }
        let group = self.members[0].symmetry();
        Some(Link::new(
            format!("Browse type {group}"),
            all.with("symmetry", group).ok()?,
        ))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Source;
    use tetra_core::count;

    #[test]
    fn a_fix_count_is_shown_with_tetrahedra_that_its_class_fixes() {
        // The order of a permutation of the class, and whether it is even.
        let classes = [
            ("fix_123", 3, true),
            ("fix_14_23", 2, true),
            ("fix_23", 2, false),
            ("fix_1243", 4, false),
        ];
        for (name, order, is_even) in classes {
            let spec = Spec::of("heatmap", &[("count", name)]).unwrap();
            let is_fixed = |member: &Edges| {
                member.stabiliser().any(|sigma| {
                    let start: Edges = "1,2,3,4,5,6".parse().unwrap();
                    let powers = std::iter::successors(Some(start), |it| Some(it.relabel(sigma)));
                    let found = 1 + powers.skip(1).take_while(|&it| it != start).count();
                    (found, sigma.is_even()) == (order, is_even)
                })
            };
            for (n, d) in (1..=9).flat_map(|d| (3 * d + 3..=6 * d).map(move |n| (n, d))) {
                let (key, counts) = (Key::Cell { n, d }, count::cell(n, d).unwrap());
                let all = Catalogue::new(key, None).unwrap().members();
                let fixed = Vec::from_iter(all.filter(is_fixed));
                let specimen = Specimen::beside(&spec, key).unwrap();
                assert_eq!(
                    specimen.members.len(),
                    fixed.len().min(SHOWN),
                    "{name} {key}"
                );
                assert!(specimen.members.iter().all(|it| fixed.contains(it)));
                assert_eq!(specimen.catalogue().is_some(), fixed.len() > SHOWN);

                let mut store = Store::default();
                store.insert(key, counts, Source::Live);
                let quantity = spec.get(COUNT);
                let expected = format!("{} = {}", symbol(quantity, None), counts.get(quantity));
                assert_eq!(specimen.count(&spec, &store).0, expected);
            }
        }
    }
}
