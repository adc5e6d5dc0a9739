//! A line of text, and where each of its glyphs goes.

use crate::typeface::{EM, Font};
use crate::{Color, Point};
use serde::{Deserialize, Serialize};

/// Characters in one style.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct TextRun {
    pub text: String,
    pub italic: bool,
    pub size: f32,
    pub drop: f32,
}

/// One line of text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Text {
    pub(crate) at: Point,
    pub(crate) size: f32,
    pub(crate) color: Color,
    pub(crate) align: f32,
    pub(crate) angle: f32,
    pub(crate) bold: bool,
    pub(crate) halo: Option<(Color, f32)>,
    pub(crate) runs: Vec<TextRun>,
}

/// A run, set in type.
pub(crate) struct Row {
    pub font: Font,
    /// The length of an em.
    pub size: f32,
    /// Where its baseline starts, from the text's point and before the text is turned.
    pub origin: Point,
    pub glyphs: Vec<Glyph>,
}

pub(crate) struct Glyph {
    pub id: u16,
    #[cfg(feature = "pdf")]
    pub character: char,
    /// How far along its row it starts, in the font's units.
    pub x: f32,
}

impl Text {
    /// An empty, level line that starts at a point.
    pub fn new(at: Point, size: f32, color: Color) -> Self {
        Self {
            at,
            size,
            color,
            align: 0.0,
            angle: 0.0,
            bold: false,
            halo: None,
            runs: Vec::new(),
        }
    }

    /// With a fraction `align` of its width before its point, and turned about that point by
    /// `angle` degrees clockwise.
    pub fn placed(self, align: f32, angle: f32) -> Self {
        Self {
            align,
            angle,
            ..self
        }
    }

    /// In bold or not, and perhaps on an outline of some colour and width.
    pub fn styled(self, bold: bool, halo: Option<(Color, f32)>) -> Self {
        Self { bold, halo, ..self }
    }

    /// With more characters. Their `size`, and the `drop` of their baseline below the text's point,
    /// are fractions of the text's size.
    pub fn run(mut self, text: &str, italic: bool, size: f32, drop: f32) -> Self {
        // A canvas shows these as spaces, and XML forbids most of them.
        let text = text.replace(char::is_control, " ");
        self.runs.push(TextRun {
            text,
            italic,
            size,
            drop,
        });
        self
    }

    pub(crate) fn plain(&self) -> String {
        self.runs.iter().map(|run| run.text.as_str()).collect()
    }

    /// Whether the typeface lacks any of its characters.
    pub(crate) fn is_foreign(&self) -> bool {
        let is_covered = |run: &TextRun| Font::new(self.bold, run.italic).covers(&run.text);
        !self.runs.iter().all(is_covered)
    }

    /// Its runs in type, as a browser sets them.
    pub(crate) fn rows(&self) -> Vec<Row> {
        let mut width = 0.0;
        let set = |run: &TextRun| {
            let (font, size) = (Font::new(self.bold, run.italic), self.size * run.size);
            let (mut glyphs, mut x) = (Vec::<Glyph>::new(), 0.0);
            for character in run.text.chars() {
                let id = font.glyph(character);
                x += glyphs.last().map_or(0.0, |last| font.kerning(last.id, id));
                glyphs.push(Glyph {
                    id,
                    #[cfg(feature = "pdf")]
                    character,
                    x,
                });
                x += font.advance(id);
            }
            let origin = [width, self.size * run.drop];
            width += x * size / EM;
            Row {
                font,
                size,
                origin,
                glyphs,
            }
        };
        let mut rows: Vec<Row> = self.runs.iter().map(set).collect();
        for row in &mut rows {
            row.origin[0] -= width * self.align;
        }
        rows
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_follow_one_another_about_the_anchor() {
        // Every digit is 1172 units wide.
        let text = Text::new([0.0; 2], EM, [0; 4]).placed(0.5, 0.0);
        let text = text.run("10", false, 1.0, 0.0).run("12", false, 0.5, -0.25);
        let origins: Vec<_> = text.rows().iter().map(|row| row.origin).collect();
        assert_eq!(origins, [[-1758.0, 0.0], [586.0, -512.0]]);
    }

    #[test]
    fn pairs_are_kerned() {
        let second = |pair| {
            let text = Text::new([0.0; 2], 10.0, [0; 4]).run(pair, false, 1.0, 0.0);
            text.rows()[0].glyphs[1].x
        };
        assert!(second("Te") < second("Th") - 200.0);
    }
}
