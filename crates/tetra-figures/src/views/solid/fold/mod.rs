//! `view=fold`: six lengths, and what they make. Each mode draws on a [`Board`].

mod bad_face;
mod board;
mod cards;
mod family;
mod gauge;
mod hinge;
mod net;
mod orbit;
mod panel;
mod print;
mod symmetry;

use tetra_core::geometry::{Edges, Hinge};

use super::camera::{CAMERA_KEYS, PITCH, SCALE, YAW, ease};
use crate::csv::csv_line;
use crate::spec::{choices, params, settings};
use crate::views::{About, Behaviour, registry::open};
use crate::{Figure, Param, Place, Scene, Spec, Store};
use board::{Board, Handles};

choices! {
    enum Mode {
        Net: "net", "Net";
        Hinge: "hinge", "Hinge";
        Symmetry: "symmetry", "Symmetry";
        Orbit: "orbit", "Orbit";
        Sticks: "sticks", "Sticks";
        Regge: "regge", "Regge";
    }
}

settings! {
    EDGES: Edges = Param::edges("edges", "Edge lengths", "9,6,8,7,7,6");
    MODE: Mode = Param::choice("mode", "Show", Mode::OPTIONS);
    FOLD: f64 = Param::slider("fold", "Fold", [0.0, 1.0, 0.005], "1")
        .animated().only_when(MODE.name(), &[Mode::Net.name()]);
    ANGLE: Option<f64> = Param::slider("angle", "Angle $θ$", [0.0, 180.0, 0.1], "")
        .animated().only_when(MODE.name(), &[Mode::Hinge.name()]);
    AXES: bool = of_symmetry("axes", "Axes");
    PLANES: bool = of_symmetry("planes", "Mirror planes");
    MIRROR: bool = of_symmetry("mirror", "Mirror image, if chiral");
    SIGMA: String = Param::choice("sigma", "Relabel by $σ$", orbit::SIGMAS)
        .or("123").only_when(MODE.name(), &[Mode::Orbit.name()]);
    FLOOR: bool = further("floor", "Floor and shadow");
    LABELS: bool = further("labels", "Labels");
    CAPTION: bool = further("caption", "Caption");
    THICKEN: bool = further("thicken", "Thicken thin shapes");
}

const fn of_symmetry(name: &'static str, label: &'static str) -> Param {
    Param::toggle(name, label, true).only_when(MODE.name(), const { &[Mode::Symmetry.name()] })
}

const fn further(name: &'static str, label: &'static str) -> Param {
    Param::toggle(name, label, true).at(Place::More)
}

const ABOUT: About = About {
    name: "fold",
    title: "Fold",
    summary: "Six lengths give four triangles. Fold them up, and see whether they close into a tetrahedron.",
    keys: params![
        EDGES, MODE, FOLD, ANGLE, AXES, PLANES, MIRROR, SIGMA, FLOOR, LABELS, CAPTION, THICKEN,
        YAW, PITCH, SCALE
    ],
    presets: &[
        ("The paper's figure", "edges=373,240,348,275,365,252"),
        ("A near miss", "edges=7,4,7,4,7,4"),
        ("The sixth edge", "edges=5,6,6,5,7,6&mode=hinge"),
        ("All 24 symmetries", "edges=1,1,1,1,1,1&mode=symmetry"),
        ("Six loose sticks", "edges=2,3,4,5,6,7&mode=sticks"),
        ("Six of one volume", "edges=10,8,9,5,8,8&mode=regge"),
    ],
    resets: &[(EDGES.name(), &[ANGLE.name()]), (MODE.name(), &CAMERA_KEYS)],
};

pub struct Fold;

impl Behaviour for Fold {
    fn about(&self) -> About {
        ABOUT
    }

    fn draw(&self, scene: &Scene) -> Figure {
        let (spec, edges) = (scene.spec, scene.spec.get(EDGES));
        let mut board = Board {
            scene,
            edges,
            figure: Figure::new(scene.drawing()),
            area: scene.area,
            handles: Handles::default(),
            reserved: Vec::new(),
        };
        match spec.get(MODE) {
            Mode::Net => net::draw(&mut board, spec.get(FOLD)),
            Mode::Hinge => hinge::draw(&mut board),
            Mode::Symmetry => symmetry::draw(&mut board),
            Mode::Orbit => orbit::draw(&mut board),
            Mode::Sticks | Mode::Regge => family::draw(&mut board),
        }
        (board.figure.beside(panel::blocks(spec, edges))).interactive(board.handles)
    }

    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        let hinge = (key == ANGLE.name()).then(|| Hinge::new(spec.get(EDGES)))??;
        Some(format!("{:.1}", hinge.closing_angle().to_degrees()))
    }

    fn csv(&self, spec: &Spec, _: &Store) -> Option<String> {
        let names = spec.get(EDGES).report();
        let mut csv = csv_line(names.iter().map(|field| field.0.clone()));
        for member in family::rows(spec) {
            csv += &csv_line(member.report().iter().map(|field| field.1.to_string()));
        }
        Some(csv)
    }

    fn height(&self, spec: &Spec, width: f64) -> Option<f64> {
        family::height(spec, width)
    }

    fn is_crowded(&self, spec: &Spec) -> bool {
        matches!(spec.get(MODE), Mode::Hinge | Mode::Orbit)
    }

    /// Frames that start and stop gently, as a hand would.
    fn sweep(&self, _: &Spec, key: &str) -> Vec<String> {
        let eased = (0..=90).map(|frame| ease(f64::from(frame) / 90.0));
        match key {
            _ if key == FOLD.name() => eased.map(|t| format!("{t:.4}")).collect(),
            _ if key == ANGLE.name() => eased.map(|t| format!("{:.2}", 180.0 * t)).collect(),
            _ => Vec::new(),
        }
    }

    fn opening(&self, spec: &Spec) -> Option<&'static str> {
        (spec.get(MODE) == Mode::Net && !spec.has(FOLD)).then_some(FOLD.name())
    }
}

/// The viewer, showing these lengths.
pub fn of(edges: Edges) -> Option<Spec> {
    open(&Fold, &[(EDGES.name(), &edges.to_string())])
}
