//! What every mode of the viewer draws on: the room, the caption, the labels and the gestures.

use tetra_core::geometry::{Edges, Verdict};

use super::gauge::Gauge;
use super::{CAPTION, EDGES, LABELS, THICKEN};
use crate::draw::{Drawing, Point, Rect};
use crate::views::solid::camera::{Camera, Stretch};
use crate::views::solid::labels::Labels;
use crate::views::solid::stage::Stage;
use crate::views::solid::words::{bracketed, times, with_powers};
use crate::{Figure, Gesture, Interaction, Readout, Scene, Spec, Store, notation};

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
        if !self.scene.spec.get(CAPTION) {
            return;
        }
        let theme = self.scene.theme;
        let color = if is_failure { theme.bad } else { theme.ink };
        let style = theme.text().centred().color(color);
        let width = self.area.width - 24.0;
        let height = 1.35 * style.size * notation::wrap(sentence, style.size, width).len() as f64;
        self.area = self.area.trim(0.0, 0.0, 0.0, height + 16.0);
        let y = self.area.bottom() + 4.0 + 0.7 * style.size;
        let at = Point::new(self.area.centre().x, y);
        self.drawing().paragraph(at, width, sentence, style);
    }

    /// Captions the figure with what the lengths make.
    pub fn caption_verdict(&mut self) {
        let verdict = self.edges.verdict();
        let sentence = with_powers(&self.edges.explanation());
        self.caption(&sentence, verdict != Verdict::Tetrahedron);
    }

    /// A thickening, unless the user wants true proportions.
    pub fn allowed(&self, stretch: Stretch) -> Stretch {
        if self.scene.spec.get(THICKEN) {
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
        let factor = times(stretch.factor());
        let note = format!("Not to scale: thickened up to {factor} times");
        self.figure.description += &format!(" {note}.");
        let at = Point::new(self.area.x + 12.0, self.area.y + 14.0);
        let style = self.scene.theme.small();
        self.reserved.push(style.bounds(at, &note));
        self.drawing().text(at, note, style);
        stretch
    }

    /// What labels a stage painted in `rect`, unless labels are off.
    pub fn labels(&mut self, stage: &Stage, rect: Rect) -> Option<Labels<'_>> {
        let mut labels = Labels::new(&mut self.figure.drawing, &self.scene.theme, stage, rect);
        self.reserved.iter().for_each(|&rect| labels.avoid(rect));
        self.scene.spec.get(LABELS).then_some(labels)
    }

    /// The part of `rect` that a model may fill, leaving room for its labels.
    pub fn room(&self, rect: Rect) -> Rect {
        let margin = 16.0 + 0.05 * rect.width.min(rect.height);
        let side = margin + 0.02 * rect.width;
        rect.trim(side, margin, side, margin)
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
        let Gesture::Click(at) = gesture else {
            return self.camera?.gesture(spec, gesture);
        };
        let edges = self.gauge.as_ref()?.edges_at(at)?;
        spec.edit(EDGES.name(), &edges.to_string()).ok()
    }
}
