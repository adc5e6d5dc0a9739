//! `view=catalogue`: the tetrahedra that a cell, a row or a column counts, a page at a time.

mod cards;

use tetra_core::catalogue::{Catalogue, Members, census};
use tetra_core::count::Key;
use tetra_core::geometry::{Edges, Symmetry};
use tetra_core::limits::{MAX_EDGE, MAX_THIN_EXCESS};

use super::fold;
use super::words::{bracketed, elements, symbol};
use crate::csv::csv_line;
use crate::numbers::grouped;
use crate::spec::{params, settings};
use crate::views::{About, Behaviour, Question, explorer::heatmap, registry::open};
use crate::{Block, Depth, Figure, Link, Param, Place, Scene, Setting, Spec, SpecError, Store};
use crate::{Table, Urgency, Want};
use cards::PAGE;

/// The perimeter shown when neither a perimeter nor a diameter is given.
const FIRST_PERIMETER: u64 = 30;

const SYMMETRIES: &[(&str, &str)] = &[
    ("all", "Any"),
    ("C1", "None (C1)"),
    ("Cs", "One mirror (Cs)"),
    ("C2", "One half-turn (C2)"),
    ("C2v", "Two mirrors (C2v)"),
    ("D2", "Three half-turns (D2)"),
    ("C3v", "Triangular pyramid (C3v)"),
    ("D2d", "Tetragonal disphenoid (D2d)"),
    ("Td", "Regular (Td)"),
];

const LAST_PERIMETER: f64 = (3 * MAX_EDGE + MAX_THIN_EXCESS) as f64;
const SEEDS: [f64; 3] = [0.0, u32::MAX as f64, 1.0];

settings! {
    N: Option<u64> = Param::number("n", "Perimeter $n$", [1.0, LAST_PERIMETER, 1.0], "")
        .placeholder("any");
    D: Option<u64> = Param::number("d", "Diameter $d$", [1.0, MAX_EDGE as f64, 1.0], "")
        .placeholder("any");
    SYMMETRY: String = Param::choice("symmetry", "Symmetry", SYMMETRIES);
    FROM: Option<Edges> = Param::edges("from", "First on the page", "").at(Place::Hidden);
    SEED: Option<u64> = Param::number("seed", "Seed of a random page", SEEDS, "").at(Place::Hidden);
    PICK: Option<u64> = Param::number("pick", "Seed of one random member", SEEDS, "")
        .at(Place::Hidden);
}

/// The keys that choose a page. A link to a page sets at most one.
const PAGE_KEYS: [&str; 3] = [FROM.name(), SEED.name(), PICK.name()];

const ABOUT: About = About {
    name: "catalogue",
    title: "Catalogue",
    summary: "The tetrahedra behind a number: one of each shape with perimeter $n$, diameter $d$, or both. Choose one to fold it.",
    keys: params![N, D, SYMMETRY, FROM, SEED, PICK],
    presets: &[
        ("Perimeter 12", "n=12"),
        ("Diameter 3", "d=3"),
        ("With a mirror", "n=40&symmetry=Cs"),
        ("A huge cell, at random", "n=40000&d=9520&seed=1"),
    ],
    resets: &[
        (N.name(), &PAGE_KEYS),
        (D.name(), &PAGE_KEYS),
        (SYMMETRY.name(), &PAGE_KEYS),
    ],
};

pub struct Browser;

impl Behaviour for Browser {
    fn about(&self) -> About {
        ABOUT
    }

    fn draw(&self, scene: &Scene) -> Figure {
        let (spec, mut figure) = (scene.spec, Figure::new(scene.drawing()));
        let Ok(catalogue) = catalogue_of(spec) else {
            return figure;
        };
        let (page, types) = (Page::of(spec, &catalogue), types(&catalogue, scene.store));
        let total = match catalogue.symmetry() {
            _ if page.is_all || page.members.is_empty() => Some(page.members.len() as u128),
            Some(symmetry) => types.map(|types| types[symmetry as usize]),
            None => scene.store.t(catalogue.key()),
        };
        let mut title = heading(&catalogue, total);
        if random_choice(spec).is_some() {
            title += &format!(": {} at random", page.members.len());
        }
        let area = cards::frame(&mut figure, scene, &title, &page.links);
        if page.members.is_empty() {
            let (note, style) = (
                why_empty(&catalogue),
                scene.theme.text().centred().color(scene.theme.muted),
            );
            figure.drawing.paragraph(
                area.trim(0.0, 0.0, 0.0, (area.height - 200.0).max(0.0))
                    .centre(),
                area.width,
                &note,
                style,
            );
            return figure
                .described(format!("{title}. {note}"))
                .beside(side(spec, &catalogue, page, types));
        }
        cards::thumbnails(&mut figure, scene, area, &page.members);
        let listed: Vec<_> = page
            .members
            .iter()
            .map(|&member| bracketed(member))
            .collect();
        let description = format!("{title}. This page shows {}.", listed.join("; "));
        figure
            .described(description)
            .beside(side(spec, &catalogue, page, types))
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let want = |it: &Catalogue, depth| Want::new(it.request(), depth, Urgency::Spare);
        let both = |it| vec![want(&it, Depth::T), want(&it, Depth::All)];
        catalogue_of(question.spec).map(both).unwrap_or_default()
    }

    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        let key = if spec.has(N) { N } else { D };
        let catalogue = catalogue_of(spec).map_err(|error| SpecError::new(key.name(), error))?;
        let from = spec.get(FROM).map(|from| catalogue.starting_at(from));
        (from.transpose().map(drop)).map_err(|error| SpecError::new(FROM.name(), error))
    }

    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        (key == N.name() && !spec.has(D)).then(|| FIRST_PERIMETER.to_string())
    }

    fn csv(&self, spec: &Spec, _: &Store) -> Option<String> {
        let members = Page::of(spec, &catalogue_of(spec).ok()?).members;
        let rows = String::from_iter(members.iter().map(|member| format!("{member}\n")));
        Some(csv_line(Edges::NAMES.map(String::from)) + &rows)
    }

    fn height(&self, spec: &Spec, width: f64) -> Option<f64> {
        let catalogue = catalogue_of(spec).ok()?;
        let most = random_choice(spec).map_or(PAGE, |(size, _)| size);
        cards::height(width, || catalogue.members().take(most).count())
    }
}

/// The catalogue of a cell, a row or a column, if that is within the limits.
pub fn of(key: Key) -> Option<Spec> {
    match key {
        Key::Cell { n, d } => open(
            &Browser,
            &[(N.name(), &n.to_string()), (D.name(), &d.to_string())],
        ),
        Key::Row { n } => open(&Browser, &[(N.name(), &n.to_string())]),
        Key::Column { d } => open(&Browser, &[(D.name(), &d.to_string())]),
    }
}

pub(super) fn map_link(n: u64, d: u64) -> Option<Link> {
    heatmap::around(n, d).map(|map| Link::new("Find the cell on the heat map", map))
}

fn catalogue_of(spec: &Spec) -> tetra_core::Result<Catalogue> {
    let key = match (spec.get(N), spec.get(D)) {
        (Some(n), Some(d)) => Key::Cell { n, d },
        (None, Some(d)) => Key::Column { d },
        (n, None) => Key::Row {
            n: n.unwrap_or(FIRST_PERIMETER),
        },
    };
    Catalogue::new(key, spec.get(SYMMETRY).parse().ok())
}

/// How many members to choose at random, and from what seed, if the spec asks for that.
fn random_choice(spec: &Spec) -> Option<(usize, u64)> {
    let choice = |size, key: Setting<Option<u64>>| Some((size, spec.get(key)?));
    choice(1, PICK).or(choice(PAGE, SEED))
}

/// A link to the page on which one of [`PAGE_KEYS`] has a value.
fn page_link(spec: &Spec, label: &str, key: &str, value: &str) -> Option<Link> {
    let pairs = PAGE_KEYS.map(|other| (other, if other == key { value } else { "" }));
    Some(Link::new(label, spec.with_all(&pairs).ok()?))
}

/// The members in sight, and the ways on from them.
struct Page {
    members: Vec<Edges>,
    links: Vec<Link>,
    /// Whether it holds the whole catalogue.
    is_all: bool,
}

impl Page {
    fn of(spec: &Spec, catalogue: &Catalogue) -> Self {
        let link = |label: &str, from: Option<Edges>| {
            let from = from.map(|from| from.to_string()).unwrap_or_default();
            page_link(spec, label, FROM.name(), &from)
        };
        if let Some((size, seed)) = random_choice(spec) {
            let links = link("First page", None).into_iter().collect();
            return Self {
                members: catalogue.sample(size, seed),
                links,
                is_all: false,
            };
        }
        let rest = spec
            .get(FROM)
            .and_then(|from| catalogue.starting_at(from).ok());
        let rest = rest.map_or_else(|| catalogue.members(), Members::impatient);
        let mut members: Vec<_> = rest.take(PAGE + 1).collect();
        let next = members.get(PAGE).and_then(|&next| link("Next", Some(next)));
        members.truncate(PAGE);
        let is_first =
            spec.get(FROM).is_none() || members.first().copied() == catalogue.members().next();
        let first = link("First page", None).filter(|_| !is_first);
        let previous = spec
            .get(FROM)
            .and_then(|from| catalogue.before(from).ok()?.impatient().take(PAGE).last());
        let previous = previous.and_then(|previous| link("Previous", Some(previous)));
        let links: Vec<_> = [first, previous, next].into_iter().flatten().collect();
        Self {
            members,
            is_all: links.is_empty(),
            links,
        }
    }
}

/// How many members there are of each type, if the fix counts are at hand.
fn types(catalogue: &Catalogue, store: &Store) -> Option<[u128; 8]> {
    census(catalogue.key(), store.counts(catalogue.key())?).ok()
}

fn heading(catalogue: &Catalogue, total: Option<u128>) -> String {
    let amount = match total {
        None => "Tetrahedra".into(),
        Some(0) => "No tetrahedra".into(),
        Some(1) => "1 tetrahedron".into(),
        Some(total) => format!("{} tetrahedra", grouped(total)),
    };
    let kind = catalogue
        .symmetry()
        .map(|s| format!(" of type {}", symbol(s)))
        .unwrap_or_default();
    match catalogue.key() {
        Key::Cell { n, d } => format!(
            "{amount}{kind} with perimeter {} and diameter {}",
            grouped(n),
            grouped(d)
        ),
        Key::Row { n } => format!("{amount}{kind} with perimeter {}", grouped(n)),
        Key::Column { d } => format!("{amount}{kind} with diameter {}", grouped(d)),
    }
}

/// Why a catalogue is empty, as far as that is simple to say.
fn why_empty(catalogue: &Catalogue) -> String {
    match (catalogue.key(), catalogue.symmetry()) {
        (Key::Cell { n, d }, _) if !(3 * d + 3..=6 * d).contains(&n) => {
            format!(
                "With diameter {d}, the perimeter is from {} to {}.",
                3 * d + 3,
                6 * d
            )
        }
        (_, Some(symmetry)) => format!(
            "None here has exactly this symmetry: {}.",
            elements(symmetry)
        ),
        _ => "No six whole lengths of this size close up.".into(),
    }
}

fn side(spec: &Spec, catalogue: &Catalogue, page: Page, types: Option<[u128; 8]>) -> Vec<Block> {
    let random = |label, key| {
        Some(Link {
            random: Some(key),
            ..page_link(spec, label, key, "0")?
        })
    };
    let one = random("Pick one at random", PICK.name()).filter(|_| !page.members.is_empty());
    let many = random("Random page", SEED.name()).filter(|_| !page.is_all);
    let open = match page.members[..] {
        [only] => fold::of(only).map(|spec| Link::new("Fold it", spec)),
        _ => None,
    };
    let links = [
        [one, many, open].into_iter().flatten().collect(),
        page.links,
    ];
    let mut blocks: Vec<_> = links
        .into_iter()
        .filter(|links: &Vec<Link>| !links.is_empty())
        .map(Block::Links)
        .collect();
    if let Some(types) = types {
        let row = |(kind, count): (Symmetry, u128)| {
            vec![symbol(kind), kind.shape().into(), count.to_string()]
        };
        blocks.push(Block::Table(Table {
            caption: "By symmetry".into(),
            head: ["Type", "Shape", "Number"].map(String::from).into(),
            rows: Symmetry::ALL.into_iter().zip(types).map(row).collect(),
        }));
    }
    if let Key::Cell { n, d } = catalogue.key() {
        let whole = |label: String, dropped| Some(Link::new(label, spec.edit(dropped, "").ok()?));
        let links = [
            whole(format!("All of perimeter {n}"), D.name()),
            whole(format!("All of diameter {d}"), N.name()),
            map_link(n, d),
        ];
        blocks.push(Block::Links(links.into_iter().flatten().collect()));
    }
    blocks
}
