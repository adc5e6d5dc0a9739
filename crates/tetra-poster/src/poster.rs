//! A figure as HTML that lays itself out at any size, as the view would.
//!
//! One stretched picture would not do: a figure's margins and type keep their size while its plots
//! grow, and a narrow figure is arranged differently. So the figure is drawn at many sizes, and each
//! coordinate becomes a CSS function of the size of the poster. Each range of widths with the same
//! marks gets its own copy of them. Across, every mark has its own function. Down, the ticks come
//! and go, so only the edges of the plots have one, and the marks keep their places between those.

use std::ops::Range;

use base64::prelude::{BASE64_STANDARD, Engine};
use tetra_figures::draw::{Drawing, Shape};
use tetra_figures::{Frame, Spec, Store};

use crate::marks;

/// The sizes that are drawn. The functions go on straight beyond them.
const NARROWEST: usize = 320;
const HEIGHTS: Range<usize> = 256..1024;
/// The height whose ticks the poster has.
const HEIGHT: f64 = 560.0;

/// The contents of `#poster`. In its styles, `--unit` is the length of a drawing unit.
pub fn html(spec: &Spec) -> String {
    let draw = |width, height, pixel_ratio, dark| {
        let mut frame = Frame::new(width, height);
        (frame.pixel_ratio, frame.dark) = (pixel_ratio, dark);
        spec.draw(&Store::default(), frame).drawing
    };
    let detailed = |width, dark| draw(width, HEIGHT, 1.0, dark);
    let mut html = marks::map_symbol(&detailed(800.0, false).shapes).unwrap_or_default();
    // These drawings are only measured, so a few pixels will do.
    let draw = |width, height| draw(width, height, 0.05, false);

    // A frame larger than this gets the same drawing, magnified.
    let (full_width, full_height) = (draw(1e4, 1e4).width, draw(4e4, 1e4).height);
    let font = BASE64_STANDARD.encode(tetra_print::typeface::SCREEN_FACES[0].2);
    let mut style = format!(
        "@font-face{{font-family:TetraPoster;src:url(data:font/woff2;base64,{font})}}\
         #poster>div{{--unit:max(1px,min(100cqw/{full_width:.0},100cqh/{full_height:.0}))}}"
    );
    let widths = (NARROWEST..full_width as usize).step_by(8);
    let widths = Vec::from_iter(widths.map(|width| draw(width as f64, HEIGHT)));
    let kind = |drawing: &Drawing| (drawing.shapes.len(), edges(drawing));
    let mut ranges = Vec::from_iter(widths.chunk_by(|a, b| kind(a) == kind(b)));
    // A short range that differs from the one before only in its ticks is not worth its bytes.
    ranges.dedup_by(|next, kept| next.len() < 10 && edges(&next[0]) == edges(&kept[0]));
    for (index, alike) in ranges.into_iter().enumerate() {
        let (width, heights) = (alike[0].width, HEIGHTS.step_by(16));
        let heights = Vec::from_iter(heights.map(|height| draw(width, height as f64)));
        let marks = placed_marks(&detailed(width, false), &detailed(width, true), alike);
        html += &format!(r#"<div id="poster-{index}">{marks}</div>"#);
        // The two selectors are equally specific, so the last range that is reached wins.
        style += &format!(
            "@container (width>={}px){{#poster>[id]{{display:none}}\
             #poster>[id=poster-{index}]{{display:block;{}}}}}",
            if index == 0 { 0.0 } else { width },
            edge_variables(&heights)
        );
    }
    format!("<style>{style}</style>{html}")
}

/// The top and the bottom of the drawing, and of each plot and colour bar in it.
fn edges(drawing: &Drawing) -> Vec<f64> {
    let boxes = drawing.shapes.iter().flat_map(|shape| match shape {
        Shape::Clipped(rect, _) | Shape::Raster(rect, _) => vec![rect.y, rect.bottom()],
        _ => Vec::new(),
    });
    boxes.chain([0.0, drawing.height]).collect()
}

/// The variables `--y0`, `--y1` and so on for the [`edges`], from drawings of rising height.
fn edge_variables(heights: &[Drawing]) -> String {
    let variable = |index| {
        let function = function("100cqh", heights, |it| (it.height, edges(it)[index]));
        format!("--y{index}:{function};")
    };
    (0..edges(&heights[0]).len()).map(variable).collect()
}

/// The marks of a drawing in both themes, placed as they are in the same drawing at rising `widths`.
fn placed_marks(light: &Drawing, dark: &Drawing, widths: &[Drawing]) -> String {
    assert_eq!(light.shapes.len(), widths[0].shapes.len());
    let mut edges = Vec::from_iter(edges(light).into_iter().zip(0..));
    edges.sort_by(|a, b| a.0.total_cmp(&b.0));
    // Marks that move together, such as the ticks of an upright axis, share one `<svg>`.
    let (mut groups, mut texts) = (Vec::<(String, String)>::new(), String::new());
    for (index, (shape, dark)) in light.shapes.iter().zip(&dark.shapes).enumerate() {
        let bounds = |drawing: &Drawing| marks::bounds(&drawing.shapes[index]);
        let (rect, mark) = (bounds(light), marks::html(shape, dark));
        let left = function("100cqw", widths, |it| (it.width, bounds(it).x));
        let above = edges
            .iter()
            .rfind(|edge| edge.0 <= rect.y)
            .unwrap_or(&edges[0]);
        let below = edges
            .iter()
            .find(|edge| edge.0 >= rect.bottom() && edge.0 > above.0);
        let (&(y, top), &(end, bottom)) = (above, below.unwrap_or(above));
        let (top, height) = (
            format!("var(--y{top})"),
            format!("(var(--y{bottom}) - var(--y{top}))"),
        );
        if let Shape::Text(..) = shape {
            let share = (rect.y - y) / (end - y);
            texts += &format!(
                r#"<p style="left:{left};top:calc({top} + {height}*{share:.3})">{mark}</p>"#
            );
        } else {
            let width = function("100cqw", widths, |it| (it.width, bounds(it).width));
            let tag = format!(
                r#"<svg style="left:{left};width:{width};top:{top};height:calc{height}" viewBox="{:.1} {y:.1} {:.1} {:.1}" preserveAspectRatio="none">"#,
                rect.x,
                rect.width,
                end - y
            );
            match groups.iter_mut().find(|group| group.0 == tag) {
                Some(group) => marks::append(&mut group.1, &mark),
                None => groups.push((tag, mark)),
            }
        }
    }
    let groups = groups
        .into_iter()
        .map(|(tag, marks)| tag + &marks + "</svg>");
    groups.chain([texts]).collect()
}

/// The CSS length that joins by straight lines the `point` of each drawing: a size, and a length.
fn function(size: &str, drawings: &[Drawing], point: impl Fn(&Drawing) -> (f64, f64)) -> String {
    let points = Vec::from_iter(drawings.iter().map(point));
    let (mut css, mut slope) = (format!("{:.1}*var(--unit)", points[0].1), 0.0);
    for (index, (from, to)) in points.iter().zip(&points[1..]).enumerate() {
        let bend = (to.1 - from.1) / (to.0 - from.0) - slope;
        if bend.abs() > 1e-3 {
            let past = format!("{size} - {}*var(--unit)", from.0);
            let floor = if index == 0 { "" } else { "0px," };
            css += &format!(" + {bend:.4}*max({floor}{past})");
            slope += bend;
        }
    }
    format!("calc({css})")
}
