//! The catalogue's picture: a heading, a pager, and a grid of thumbnails.

use tetra_core::geometry::{Edges, Solid};

use crate::draw::{Point, Rect, Stroke};
use crate::keys::{EMBED, STYLE, Style};
use crate::views::solid::camera::Stretch;
use crate::views::solid::fold;
use crate::views::solid::labels::rounded;
use crate::views::solid::thumbnail;
use crate::views::solid::words::{bracketed, symbol_and_shape, times};
use crate::{Figure, Hotspot, Link, Scene};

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

/// Draws the heading, and returns the room that is left.
///
/// An embed has no side panel to turn its pages from, so it gets a pager in the picture.
pub fn frame(figure: &mut Figure, scene: &Scene, title: &str, pager: &[Link]) -> Rect {
    let (theme, area) = (scene.theme, scene.area.inset(10.0));
    let has_pager = scene.spec.get(EMBED) && scene.spec.get(STYLE) == Style::Screen;
    let pager = if has_pager { pager } else { &[] };
    let button_width = |link: &Link| theme.text().width(&link.label) + 22.0;
    let pager_width: f64 = pager.iter().map(|link| button_width(link) + 6.0).sum();
    let is_beside = area.width >= NARROW;
    let room = area.width - 8.0 - if is_beside { pager_width } else { 0.0 };
    let at = Point::new(area.x + 4.0, area.y + BUTTON / 2.0);
    let (drawing, style) = (&mut figure.drawing, theme.text().size(1.15 * theme.font));
    let used = drawing.paragraph(at, room, title, style) + 8.0;
    let mut x = area.right() - pager_width + 3.0;
    let y = area.y + if is_beside { 0.0 } else { used };
    for link in pager {
        let rect = Rect::new(x, y, button_width(link), BUTTON);
        let border = Stroke::new(theme.muted.alpha(0.6), 1.0);
        drawing.outline(&rounded(rect, 5.0), border);
        drawing.text(rect.centre(), &link.label, theme.text().centred());
        let hotspot = Hotspot::link(rect, &link.label, link.spec.clone());
        figure.hotspots.push(hotspot);
        x = rect.right() + 6.0;
    }
    let is_under = !is_beside && !pager.is_empty();
    let below = if is_under { used + BUTTON } else { used };
    area.trim(0.0, below + 4.0, 0.0, 0.0)
}

/// Fills `area` with a card for each member, each a link to the viewer.
pub fn thumbnails(figure: &mut Figure, scene: &Scene, area: Rect, members: &[Edges]) {
    let card = |columns: usize| {
        let width = area.width / columns as f64;
        let height = area.height / members.len().div_ceil(columns) as f64;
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
    let is_one_line = thumbnail::fit_one_line(&scene.theme, members, width - 6.0);
    for (i, &member) in members.iter().enumerate() {
        let (column, row) = ((i % columns) as f64, (i / columns) as f64);
        let left = area.centre().x - width * columns.min(members.len()) as f64 / 2.0;
        let rect =
            Rect::new(left + column * width, area.y + row * height, width, height).inset(3.0);
        let Some(solid) = Solid::new(member) else {
            continue;
        };
        let stretch = thumbnail::draw(&mut figure.drawing, &scene.theme, rect, &solid, is_one_line);
        let size = format!("{}, {}", member.perimeter(), member.diameter());
        let symmetry = symbol_and_shape(member.symmetry());
        let mut lines = vec![("$n$, $d$".into(), size), ("symmetry".into(), symmetry)];
        if let Some(volume) = member.volume() {
            lines.push(("volume".into(), format!("{volume:.3}")));
        }
        if stretch != Stretch::NONE {
            lines.push(("thickened".into(), format!("×{}", times(stretch.factor()))));
        }
        figure.hotspots.push(Hotspot {
            rect,
            title: bracketed(member),
            lines,
            link: fold::of(member),
        });
    }
}
