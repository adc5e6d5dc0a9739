//! The one typeface of all figures: a subset of DejaVu Sans Condensed.

use crate::Segment;
use read_fonts::model::Font as Face;
use read_fonts::model::glyph::outline::{DrawMemory, DrawOptions, PathSink};
use read_fonts::{TableProvider, tables::kern::SubtableKind};
use std::sync::OnceLock;

/// The characters that the views write, for a browser: whether bold, whether italic, and a WOFF2
/// file. Only the letters of formulas come in italic.
pub const SCREEN_FACES: [(bool, bool, &[u8]); 4] = [
    (
        false,
        false,
        include_bytes!("../fonts/screen/regular.woff2"),
    ),
    (false, true, include_bytes!("../fonts/screen/italic.woff2")),
    (true, false, include_bytes!("../fonts/screen/bold.woff2")),
    (
        true,
        true,
        include_bytes!("../fonts/screen/bold-italic.woff2"),
    ),
];

static FILES: [&[u8]; 4] = [
    include_bytes!("../fonts/files/regular.ttf"),
    include_bytes!("../fonts/files/italic.ttf"),
    include_bytes!("../fonts/files/bold.ttf"),
    include_bytes!("../fonts/files/bold-italic.ttf"),
];

/// The units of outlines and widths in an em.
pub(crate) const EM: f32 = 2048.0;

/// Whether the typeface has every character of `text`.
pub fn covers(text: &str) -> bool {
    Font::new(false, false).covers(text)
}

/// One of the four faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Font(pub usize);

impl Font {
    pub fn new(bold: bool, italic: bool) -> Self {
        Self(2 * usize::from(bold) + usize::from(italic))
    }

    /// Its TrueType file.
    pub fn file(self) -> &'static [u8] {
        FILES[self.0]
    }

    pub fn face(self) -> &'static Face {
        static FACES: [OnceLock<Face>; 4] = [const { OnceLock::new() }; 4];
        FACES[self.0].get_or_init(|| Face::new(self.file(), 0).expect("the fonts are built in"))
    }

    pub fn covers(self, text: &str) -> bool {
        text.chars().all(|c| self.glyph(c) != 0)
    }

    /// The glyph of a character, or an empty box.
    pub fn glyph(self, character: char) -> u16 {
        let id = self.face().charmap().map_unicode(character);
        id.map_or(0, |id| id.to_u32() as u16)
    }

    pub fn advance(self, glyph: u16) -> f32 {
        self.face().glyph_metrics().h_advance(glyph.into())
    }

    /// What is added to the advance of `left` when `right` follows.
    pub fn kerning(self, left: u16, right: u16) -> f32 {
        let Ok(table) = self.face().tables().kern() else {
            return 0.0;
        };
        let mut kinds = table.subtables().flatten().flat_map(|it| it.kind());
        let kerning = kinds.find_map(|kind| match kind {
            SubtableKind::Format0(pairs) => pairs.kerning(left.into(), right.into()),
            _ => None,
        });
        kerning.unwrap_or(0) as f32
    }

    /// A glyph's outline, with `y` running down from the baseline.
    pub fn outline(self, glyph: u16) -> Vec<Segment> {
        let mut tracer = Tracer(Vec::new());
        if let Some(outline) = self.face().outline_glyphs().get(glyph.into()) {
            let drawn = outline.draw(&DrawOptions::new(), DrawMemory::Scratch, &mut tracer);
            drawn.expect("the fonts are built in");
        }
        tracer.0
    }
}

struct Tracer(Vec<Segment>);

impl PathSink for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(Segment::Move([x, -y]));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.push(Segment::Line([x, -y]));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.push(Segment::Quadratic([x1, -y1], [x, -y]));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.push(Segment::Cubic([x1, -y1], [x2, -y2], [x, -y]));
    }

    fn close(&mut self) {
        self.0.push(Segment::Close);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use read_fonts::tables::head::MacStyle;

    #[test]
    fn the_faces_are_what_the_writers_take_them_for() {
        for (bold, italic, _) in SCREEN_FACES {
            let face = Font::new(bold, italic).face();
            let style = face.tables().head().unwrap().mac_style();
            let found = [MacStyle::BOLD, MacStyle::ITALIC].map(|flag| style.contains(flag));
            assert_eq!(found, [bold, italic]);
            assert_eq!(f32::from(face.units_per_em()), EM);
            assert!(Font::new(bold, italic).covers("AZazαω"));
        }
        let [regular, bold] = [false, true].map(|bold| Font::new(bold, false));
        let agree = |c| (regular.glyph(c) == 0) == (bold.glyph(c) == 0);
        assert!(('\0'..'\u{3000}').all(agree));
        assert!(covers("Erdős, Чебышёв, t₁ ∈ ℤ") && !covers("四面体") && !covers("e\u{301}"));
    }

    #[test]
    fn the_first_paint_waits_for_few_bytes() {
        assert!(SCREEN_FACES.iter().map(|face| face.2.len()).sum::<usize>() < 28_000);
    }
}
