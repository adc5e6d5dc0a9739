//! Setting text that the built-in typeface lacks in the fonts of this machine.

use read_fonts::{FontRef, TableProvider, types::Tag};
use resvg::tiny_skia::{PathSegment, Point};
use resvg::usvg::{self, Node, fontdb};
use std::sync::{Arc, LazyLock};
use tetra_print::{Item, Page, Segment};

/// The whole of DejaVu Sans Condensed, which has Arabic and Hebrew too, then the machine's fonts.
static FONTS: LazyLock<fontdb::Database> = LazyLock::new(|| {
    let mut fonts = built_in();
    fonts.load_system_fonts();
    fonts
});

fn built_in() -> fontdb::Database {
    use dejavu::sans_condensed::{bold, regular};
    let mut fonts = fontdb::Database::new();
    for file in [regular(), bold()] {
        fonts.load_font_source(fontdb::Source::Binary(Arc::new(file)));
    }
    fonts.set_sans_serif_family("DejaVu Sans");
    fonts
}

/// The plainest face that has an outline for a character. Those of emoji have only pictures.
fn face_for(character: char) -> Option<&'static fontdb::FaceInfo> {
    let has_outline = |file: &[u8], index| {
        let face = FontRef::from_index(file, index).ok()?;
        let has = |table: &&[u8; 4]| face.table_data(Tag::new(table)).is_some();
        let is_outlined = [b"glyf", b"CFF ", b"CFF2"].iter().any(has);
        let is_pictured = [b"sbix", b"COLR", b"SVG "].iter().any(has);
        let glyph = face.cmap().ok()?.map_codepoint(character);
        glyph.filter(|glyph| glyph.to_u32() != 0 && is_outlined && !is_pictured)
    };
    let mut faces: Vec<_> = FONTS.faces().collect();
    faces.sort_by_key(|face| {
        (
            !matches!(face.source, fontdb::Source::Binary(_)),
            face.style != fontdb::Style::Normal,
            face.weight.0.abs_diff(400),
            face.post_script_name.contains("Serif"),
            &face.post_script_name,
        )
    });
    let outlined = |face: &fontdb::FaceInfo| FONTS.with_face_data(face.id, has_outline).flatten();
    faces.into_iter().find(|face| outlined(face).is_some())
}

/// Turns the lines of `page` that the typeface lacks into outlines, and returns the characters
/// that no font has. Those become empty boxes.
pub(super) fn outline(page: &mut Page) -> Vec<char> {
    let mut lacking = Vec::new();
    page.replace_foreign_text(|text, alone| {
        let mut fonts = built_in();
        for character in text.chars() {
            let is_new = |name: &str| fonts.faces().all(|had| had.post_script_name != name);
            match face_for(character) {
                None if !lacking.contains(&character) => lacking.push(character),
                Some(face) if is_new(&face.post_script_name) => {
                    fonts.push_face_info(face.clone());
                }
                _ => {}
            }
        }
        let resolvers = usvg::Resolvers {
            font: &usvg::FontdbResolver::new(move || fonts),
            ..Default::default()
        };
        let mut items = Vec::new();
        if let Ok(tree) = usvg::Tree::from_str(&alone.svg(), &Default::default(), &resolvers) {
            collect(tree.root(), usvg::Transform::identity(), &mut items);
        }
        items
    });
    lacking
}

fn collect(group: &usvg::Group, outer: usvg::Transform, items: &mut Vec<Item>) {
    let transform = outer.pre_concat(group.transform());
    for node in group.children() {
        match node {
            Node::Group(inner) => collect(inner, transform, items),
            Node::Text(text) => collect(text.flattened(), transform, items),
            Node::Path(path) => items.extend(filled(path, transform)),
            Node::Image(_) => {}
        }
    }
}

fn filled(path: &usvg::Path, transform: usvg::Transform) -> Option<Item> {
    let fill = path.fill()?;
    let usvg::Paint::Color(color) = fill.paint() else {
        return None;
    };
    let at = |p: Point| [p.x, p.y];
    let step = |segment| match segment {
        PathSegment::MoveTo(p) => Segment::Move(at(p)),
        PathSegment::LineTo(p) => Segment::Line(at(p)),
        PathSegment::QuadTo(p, q) => Segment::Quadratic(at(p), at(q)),
        PathSegment::CubicTo(p, q, r) => Segment::Cubic(at(p), at(q), at(r)),
        PathSegment::Close => Segment::Close,
    };
    let placed = path.data().clone().transform(transform)?;
    let color = [color.red, color.green, color.blue, fill.opacity().to_u8()];
    Some(Item::Outline(placed.segments().map(step).collect(), color))
}
