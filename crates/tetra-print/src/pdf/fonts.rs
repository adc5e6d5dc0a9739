//! Embedding the glyphs that a page uses.

use super::{File, deflate};
use crate::text::Glyph;
use crate::typeface::{EM, Font};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Rect, Ref, Str};
use read_fonts::{TableProvider, tables::head::MacStyle};
use std::collections::BTreeMap;
use subsetter::GlyphRemapper;

const NAMES: [&str; 4] = ["", "-Oblique", "-Bold", "-BoldOblique"];
const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

/// The glyphs of each face that are in use.
#[derive(Default)]
pub(super) struct Fonts(BTreeMap<Font, Subset>);

#[derive(Default)]
struct Subset {
    glyphs: GlyphRemapper,
    /// What each code stands for, when text is copied.
    characters: BTreeMap<u16, char>,
}

impl Fonts {
    /// The number that shows a glyph.
    pub fn code(&mut self, font: Font, glyph: &Glyph) -> u16 {
        let subset = self.0.entry(font).or_default();
        let code = subset.glyphs.remap(glyph.id);
        subset.characters.insert(code, glyph.character);
        code
    }

    pub fn embed(&self, file: &mut File) -> Vec<(Font, Ref)> {
        let embed = |(&font, subset): (&Font, &Subset)| (font, subset.embed(font, file));
        self.0.iter().map(embed).collect()
    }
}

impl Subset {
    /// The font's name, after the six capitals that tell this subset from others. Programs that
    /// merge files take two fonts of one name for the same.
    fn name(&self, font: Font) -> String {
        let mix = |hash: u64, glyph| (hash ^ u64::from(glyph)).wrapping_mul(0x100_0000_01b3);
        let hash = self.glyphs.remapped_gids().fold(font.0 as u64 + 1, mix);
        let letter = |place| char::from(b'A' + (hash / 26u64.pow(place) % 26) as u8);
        let tag: String = (0..6).map(letter).collect();
        format!("{tag}+DejaVuSansCondensed{}", NAMES[font.0])
    }

    fn embed(&self, font: Font, file: &mut File) -> Ref {
        let [id, descendant, descriptor, program] = [(); 4].map(|()| file.next.bump());
        let (name, tables) = (self.name(font), font.face().tables());
        let (Ok(head), Ok(lines), Ok(post)) = (tables.head(), tables.hhea(), tables.post()) else {
            unreachable!("the fonts are built in");
        };
        let name = Name(name.as_bytes());
        let thousandths = |units: f32| units * 1000.0 / EM;

        let mut meanings = UnicodeCmap::new(Name(b"Tetra"), IDENTITY);
        for (&code, &character) in &self.characters {
            meanings.pair(code, character);
        }
        let meanings = file.stream(&meanings.finish());
        file.pdf
            .type0_font(id)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(meanings);

        let mut glyphs = file.pdf.cid_font(descendant);
        glyphs
            .subtype(CidFontType::Type2)
            .base_font(name)
            .system_info(IDENTITY)
            .font_descriptor(descriptor)
            .cid_to_gid_map_predefined(Name(b"Identity"));
        let widths = self.glyphs.remapped_gids();
        let widths = widths.map(|glyph| thousandths(font.advance(glyph)));
        glyphs.widths().consecutive(0, widths);
        glyphs.finish();

        let [left, bottom, right, top] = [head.x_min(), head.y_min(), head.x_max(), head.y_max()]
            .map(|side| thousandths(side.into()));
        let is_bold = head.mac_style().contains(MacStyle::BOLD);
        let mut flags = FontFlags::SYMBOLIC;
        flags.set(
            FontFlags::ITALIC,
            head.mac_style().contains(MacStyle::ITALIC),
        );
        file.pdf
            .font_descriptor(descriptor)
            .name(name)
            .flags(flags)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(post.italic_angle().to_f32())
            .ascent(thousandths(lines.ascender().to_i16().into()))
            .descent(thousandths(lines.descender().to_i16().into()))
            .cap_height(729.0)
            .stem_v(if is_bold { 160.0 } else { 85.0 })
            .font_file2(program);

        let cut = subsetter::subset(font.file(), 0, &self.glyphs).expect("the fonts are built in");
        file.pdf
            .stream(program, &deflate(&cut))
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), cut.len() as i32);
        id
    }
}
