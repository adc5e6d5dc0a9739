//! `view=fold`: six lengths, and what they make.

use tetra_core::geometry::{Edges, Hinge, Verdict};

use super::camera::{Camera, SCALES, Stretch};
use super::gauge::Gauge;
use super::labels::Labels;
use super::stage::Stage;
use super::{hinge, net, orbit, panel, symmetry};
use crate::draw::{Drawing, Point, Rect};
use crate::export::csv_line;
use crate::{
    Figure, Gesture, Interaction, Param, Place, Readout, Scene, Spec, Store, View, notation,
    numbers,
};

const MODES: &[(&str, &str)] = &[
    ("net", "Net"),
    ("hinge", "Hinge"),
    ("symmetry", "Symmetry"),
    ("orbit", "Orbit"),
];

/// The folding viewer.
pub const VIEW: View = View {
    name: "fold",
    title: "Fold",
    summary: "Six lengths give four triangles. Fold them up, and see whether they close into a tetrahedron.",
    keys: &[
        Param::edges("edges", "Edge lengths", "9,6,8,7,7,6"),
        Param::choice("mode", "Show", MODES),
        Param::slider("fold", "Fold", [0.0, 1.0, 0.005], "1")
            .animated()
            .only_when("mode", &["net"]),
        Param::slider("angle", "Angle $θ$", [0.0, 180.0, 0.1], "")
            .animated()
            .only_when("mode", &["hinge"]),
        Param::toggle("axes", "Axes", true).only_when("mode", &["symmetry"]),
        Param::toggle("planes", "Mirror planes", true).only_when("mode", &["symmetry"]),
        Param::toggle("mirror", "Mirror image, if chiral", true).only_when("mode", &["symmetry"]),
        Param::choice("sigma", "Relabel by $σ$", orbit::SIGMAS)
            .or("123")
            .only_when("mode", &["orbit"]),
        Param::toggle("labels", "Labels", true).at(Place::More),
        Param::toggle("caption", "Caption", true).at(Place::More),
        Param::toggle("thicken", "Thicken thin shapes", true).at(Place::More),
        Param::number("yaw", "Turn", [-180.0, 180.0, 0.1], "").at(Place::Hidden),
        Param::number("pitch", "Tilt", [-90.0, 90.0, 0.1], "").at(Place::Hidden),
        Param::number("scale", "Magnification", [SCALES[0], SCALES[1], 0.001], "1")
            .at(Place::Hidden),
    ],
    resets: |key| match key {
        "edges" => &["angle"],
        "mode" => &["yaw", "pitch", "scale"],
        _ => &[],
    },
    implied: |spec, key| {
        let hinge = Hinge::new(edges_of(spec)).filter(|_| key == "angle");
        hinge.map(|hinge| format!("{:.1}", hinge.closing_angle().to_degrees()))
    },
    sweep,
    draw,
    csv: Some(|spec, _| {
        let report = edges_of(spec).report();
        csv_line(report.iter().map(|field| field.0.clone()))
            + &csv_line(report.iter().map(|field| field.1.to_string()))
    }),
    ..View::BASE
};

/// The lengths that a spec of this view holds.
pub fn edges_of(spec: &Spec) -> Edges {
    Edges::new(spec.edges("edges")).expect("a spec holds only valid lengths")
}

/// The paper's `[(A,a),(B,b),(C,c)]`.
pub fn bracketed(edges: Edges) -> String {
    let [p, q, r, s, t, u] = edges.lengths();
    format!("[({p},{q}), ({r},{s}), ({t},{u})]")
}

/// Frames that start and stop gently, as a hand would.
fn sweep(_: &Spec, key: &str) -> Vec<String> {
    let eased = (0..=90).map(|frame| ease(f64::from(frame) / 90.0));
    match key {
        "fold" => eased.map(|t| format!("{t:.4}")).collect(),
        "angle" => eased.map(|t| format!("{:.2}", 180.0 * t)).collect(),
        _ => Vec::new(),
    }
}

/// A smooth step from 0 to 1.
pub fn ease(t: f64) -> f64 {
    let t = t.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// What a mode draws on, and what it leaves for the pointer.
pub struct Board<'a> {
    /// The spec, the theme and the frame.
    pub scene: &'a Scene<'a>,
    /// The lengths.
    pub edges: Edges,
    /// The figure so far.
    pub figure: Figure,
    /// The room that is left.
    pub area: Rect,
    /// How the picture answers gestures.
    pub handles: Handles,
    /// Notes and close-ups, which labels keep off.
    pub reserved: Vec<Rect>,
}

impl Board<'_> {
    /// The drawing so far.
    pub fn drawing(&mut self) -> &mut Drawing {
        &mut self.figure.drawing
    }

    /// Describes the figure in a sentence, and writes that at its foot unless captions are off.
    pub fn caption(&mut self, sentence: &str, is_failure: bool) {
        self.figure.description = format!("The lengths {}. {sentence}", bracketed(self.edges));
        if !self.scene.spec.toggle("caption") {
            return;
        }
        let theme = self.scene.theme;
        let style = theme
            .text()
            .centred()
            .color(if is_failure { theme.bad } else { theme.ink });
        let width = self.area.width - 24.0;
        let height = 1.35 * style.size * notation::wrap(sentence, style.size, width).len() as f64;
        self.area = self.area.trim(0.0, 0.0, 0.0, height + 16.0);
        let at = Point::new(
            self.area.centre().x,
            self.area.bottom() + 4.0 + 0.7 * style.size,
        );
        self.drawing().paragraph(at, width, sentence, style);
    }

    /// Captions the figure with what the lengths make.
    pub fn caption_verdict(&mut self) {
        let verdict = self.edges.verdict();
        self.caption(&self.edges.explanation(), verdict != Verdict::Tetrahedron);
    }

    /// A thickening, unless the user wants true proportions.
    pub fn allowed(&self, stretch: Stretch) -> Stretch {
        if self.scene.spec.toggle("thicken") {
            stretch
        } else {
            Stretch::NONE
        }
    }

    /// The thickening that is [allowed](Self::allowed). The picture owns up to it.
    pub fn thicken(&mut self, stretch: Stretch) -> Stretch {
        if self.allowed(stretch) == Stretch::NONE {
            return Stretch::NONE;
        }
        let note = format!(
            "Not to scale: thickened up to {} times",
            times(stretch.factor())
        );
        self.figure.description += &format!(" {note}.");
        let (at, style) = (
            Point::new(self.area.x + 12.0, self.area.y + 14.0),
            self.scene.theme.small(),
        );
        self.reserved.push(style.bounds(at, &note));
        self.drawing().text(at, note, style);
        stretch
    }

    /// What labels a stage painted in `rect`, unless labels are off.
    pub fn labels(&mut self, stage: &Stage, rect: Rect) -> Option<Labels<'_>> {
        let mut labels = Labels::new(&mut self.figure.drawing, &self.scene.theme, stage, rect);
        self.reserved.iter().for_each(|&rect| labels.avoid(rect));
        self.scene.spec.toggle("labels").then_some(labels)
    }

    /// The part of `rect` that a model may fill, leaving room for its labels.
    pub fn room(&self, rect: Rect) -> Rect {
        let margin = 16.0 + 0.05 * rect.width.min(rect.height);
        rect.trim(
            margin + 0.02 * rect.width,
            margin,
            margin + 0.02 * rect.width,
            margin,
        )
    }
}

/// A magnification to two digits, as markup.
pub fn times(factor: f64) -> String {
    if factor < 1e5 {
        numbers::significant(factor, 2)
    } else {
        numbers::scientific(factor, 2)
    }
}

/// The parts of a picture that answer the pointer.
#[derive(Default)]
pub struct Handles {
    /// The picture's own camera, if it can be turned.
    pub camera: Option<Camera>,
    /// The hinge's gauge.
    pub gauge: Option<Gauge>,
}

impl Interaction for Handles {
    fn readout(&self, _: &Store, at: Point) -> Option<Readout> {
        self.gauge.as_ref()?.readout(at)
    }

    fn gesture(&self, spec: &Spec, gesture: Gesture) -> Option<Spec> {
        match gesture {
            Gesture::Click(at) => spec
                .edit("edges", &self.gauge.as_ref()?.edges_at(at)?.to_string())
                .ok(),
            _ => self.camera?.gesture(spec, gesture),
        }
    }
}

fn draw(scene: &Scene) -> Figure {
    let edges = edges_of(scene.spec);
    let figure = Figure::new(scene.drawing());
    let mut board = Board {
        scene,
        edges,
        figure,
        area: scene.area,
        handles: Handles::default(),
        reserved: Vec::new(),
    };
    match scene.spec.text("mode") {
        "hinge" => hinge::draw(&mut board),
        "symmetry" => symmetry::draw(&mut board),
        "orbit" => orbit::draw(&mut board),
        _ => net::draw(&mut board, scene.spec.number("fold")),
    }
    board
        .figure
        .beside(panel::blocks(scene.spec, edges))
        .interactive(board.handles)
}
