//! The catalogue's picture: a heading, a pager, and a grid of thumbnails.

use tetra_core::geometry::{Edges, Solid, Symmetry};

use super::camera::{Lens, Stretch};
use super::fold::{bracketed, times};
use super::labels::{legible, rounded};
use super::net::camera_for;
use super::stage::Stage;
use super::symmetry::symbol;
use crate::draw::{Align, Drawing, Point, Rect, Stroke, Theme};
use crate::{Figure, Hotspot, Link, Scene, Spec};

/// The members on a page. It is the same at every size, so that a link shows everyone the same.
pub const PAGE: usize = 24;
/// Below this width the page is a tall strip of three columns.
const NARROW: f64 = 560.0;
/// The height of the pager's buttons.
const BUTTON: f64 = 26.0;

/// The height of a narrow page, given a way to count its members.
pub fn height(width: f64, members: impl FnOnce() -> usize) -> Option<f64> {
    let rows = || members().div_ceil(3).max(3) as f64;
    (width < NARROW).then(|| 100.0 + rows() * (width / 3.0).min(130.0))
}

/// The viewer, showing a member.
pub fn opened(member: Edges) -> Option<Spec> {
    Spec::of("fold", &[("edges", &member.to_string())]).ok()
}

/// Draws the heading and, on a screen, the pager. Returns the room that is left.
pub fn frame(figure: &mut Figure, scene: &Scene, title: &str, pager: &[Link]) -> Rect {
    let (theme, area) = (scene.theme, scene.area.inset(10.0));
    let pager = if scene.spec.text("style") == "screen" {
        pager
    } else {
        &[]
    };
    let button_width = |link: &Link| theme.text().width(&link.label) + 22.0;
    let pager_width: f64 = pager.iter().map(|link| button_width(link) + 6.0).sum();
    let is_beside = area.width >= NARROW;
    let room = area.width - 8.0 - if is_beside { pager_width } else { 0.0 };
    let at = Point::new(area.x + 4.0, area.y + BUTTON / 2.0);
    let used = figure
        .drawing
        .paragraph(at, room, title, theme.text().size(1.15 * theme.font))
        + 8.0;
    let (mut x, y) = (
        area.right() - pager_width + 3.0,
        area.y + if is_beside { 0.0 } else { used },
    );
    for link in pager {
        let rect = Rect::new(x, y, button_width(link), BUTTON);
        figure.drawing.outline(
            &rounded(rect, 5.0),
            Stroke::new(theme.muted.alpha(0.6), 1.0),
        );
        figure
            .drawing
            .text(rect.centre(), &link.label, theme.text().centred());
        figure
            .hotspots
            .push(Hotspot::link(rect, &link.label, link.spec.clone()));
        x = rect.right() + 6.0;
    }
    let below = if is_beside || pager.is_empty() {
        used
    } else {
        used + BUTTON
    };
    area.trim(0.0, below + 4.0, 0.0, 0.0)
}

/// Fills `area` with a card for each member, each a link to the viewer.
pub fn thumbnails(figure: &mut Figure, scene: &Scene, area: Rect, members: &[Edges]) {
    let card = |columns: usize| {
        let (width, height) = (
            area.width / columns as f64,
            area.height / members.len().div_ceil(columns) as f64,
        );
        let largest = if members.len() == 1 { 560.0 } else { 320.0 };
        (
            columns,
            width.min(1.2 * height).max(width.min(240.0)).min(largest),
            height.min(1.1 * width).min(largest),
        )
    };
    let merit = |&(columns, width, height): &(usize, f64, f64)| {
        let filled = members.len() as f64 / members.len().next_multiple_of(columns) as f64;
        width.min(1.2 * height) * filled.sqrt()
    };
    let (columns, width, height) = (2..=8).map(card).fold(card(1), |best, next| {
        if merit(&next) > merit(&best) {
            next
        } else {
            best
        }
    });
    let is_short = |member: &Edges| {
        0.8 * pairs(&scene.theme, *member)
            .iter()
            .map(|pair| pair.1)
            .sum::<f64>()
            <= width - 14.0
    };
    let is_one_line = members.iter().all(is_short);
    for (i, &member) in members.iter().enumerate() {
        let (column, row) = ((i % columns) as f64, (i / columns) as f64);
        let left = area.centre().x - width * columns.min(members.len()) as f64 / 2.0;
        let rect =
            Rect::new(left + column * width, area.y + row * height, width, height).inset(3.0);
        let Some(solid) = Solid::new(member) else {
            continue;
        };
        let stretch = thumbnail(&mut figure.drawing, &scene.theme, rect, &solid, is_one_line);
        let symmetry = member.symmetry();
        let mut lines = vec![
            (
                "$n$, $d$".into(),
                format!("{}, {}", member.perimeter(), member.diameter()),
            ),
            (
                "symmetry".into(),
                format!("{}, {}", symbol(symmetry), symmetry.shape()),
            ),
        ];
        lines.extend(
            member
                .volume()
                .map(|volume| ("volume".into(), format!("{volume:.3}"))),
        );
        lines.extend(
            (stretch != Stretch::NONE)
                .then(|| ("thickened".into(), format!("×{}", times(stretch.factor())))),
        );
        figure.hotspots.push(Hotspot {
            rect,
            title: bracketed(member),
            lines,
            link: opened(member),
        });
    }
}

/// Draws one card. Returns how its solid was thickened.
fn thumbnail(
    drawing: &mut Drawing,
    theme: &Theme,
    rect: Rect,
    solid: &Solid,
    is_one_line: bool,
) -> Stretch {
    drawing.polygon(rounded(rect, 6.0), theme.grid.alpha(0.4));
    let picture = rect.trim(
        0.0,
        0.0,
        0.0,
        lengths(drawing, theme, rect, solid.edges(), is_one_line),
    );
    let (vertices, facets) = (solid.vertices(), solid.facets());
    let stretch = Stretch::of_solid(&vertices);
    let margin = 4.0 + 0.07 * picture.height.min(picture.width);
    // The top margin also holds the symmetry's symbol and the thickening.
    let room = picture.trim(margin, margin.max(18.0), margin, 0.6 * margin);
    let mut stage = Stage::new(
        Lens::fitting(&vertices, stretch, camera_for(&facets, stretch, &[]), room),
        theme,
    );
    stage.line = (rect.width / 110.0).clamp(0.9, theme.line);
    stage.facets(&facets, 1.0);
    stage.paint(drawing, picture);
    let (symmetry, style) = (
        solid.edges().symmetry(),
        theme.small().size(theme.font - 2.5),
    );
    if symmetry != Symmetry::C1 {
        drawing.text(
            Point::new(rect.x + 6.0, rect.y + 11.0),
            symbol(symmetry),
            style,
        );
    }
    if stretch != Stretch::NONE {
        let note = format!("×{}", times(stretch.factor()));
        drawing.text(
            Point::new(rect.right() - 6.0, rect.y + 11.0),
            note,
            style.align(Align::Right),
        );
    }
    stretch
}

/// The three pairs of opposite lengths, each with the width that it takes.
fn pairs(theme: &Theme, edges: Edges) -> [(String, f64); 3] {
    let texts = [0, 2, 4].map(|i| format!("({},{})", edges.lengths()[i], edges.lengths()[i + 1]));
    texts.map(|text| (text.clone(), theme.small().width(&text) + 3.0))
}

/// Writes the three pairs at the foot of a card, side by side or stacked. Returns their height.
fn lengths(
    drawing: &mut Drawing,
    theme: &Theme,
    rect: Rect,
    edges: Edges,
    is_one_line: bool,
) -> f64 {
    let (pairs, room) = (pairs(theme, edges), rect.width - 8.0);
    let widths = pairs.iter().map(|pair| pair.1);
    let (width, lines, largest) = if is_one_line {
        (widths.sum(), 1.0, 1.0)
    } else {
        (widths.fold(0.0, f64::max), 3.0, 0.88)
    };
    let shrink = (room / width).min(largest);
    let style = theme.small().centred().size(theme.small().size * shrink);
    let leading = 1.2 * style.size;
    let height = lines * leading + 5.0;
    let mut at = Point::new(
        rect.centre().x - shrink * width / 2.0,
        rect.bottom() - height + leading / 2.0,
    );
    for (i, (text, width)) in pairs.into_iter().enumerate() {
        let x = if is_one_line {
            at.x + shrink * width / 2.0
        } else {
            rect.centre().x
        };
        drawing.text(
            Point::new(x, at.y),
            text,
            style.color(legible(theme.series(i), theme)),
        );
        at = at
            + if is_one_line {
                Point::new(shrink * width, 0.0)
            } else {
                Point::new(0.0, leading)
            };
    }
    height
}
