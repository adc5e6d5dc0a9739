//! `gallery`: the paper's figures and tables, each a thumbnail that links to its live view.

mod exhibits;

use exhibits::{EXHIBITS, Exhibit};

use crate::draw::{Point, Rect, Stroke};
use crate::{Block, Figure, Frame, Hotspot, Link, Need, Scene, Spec, Store, Table, View};

/// The views of this group.
pub const VIEWS: &[View] = &[View {
    name: "gallery",
    title: "Gallery",
    summary: "The 26 figures and 8 tables of East, Hendriksen and Park's paper, in its order, drawn afresh. Choose one to open it live.",
    needs,
    draw,
    csv: Some(csv),
    height: |_, width| Some(Cards::new(width).height()),
    ..View::BASE
}];

/// The frame that a thumbnail is drawn in before it is shrunk.
const THUMBNAIL: (f64, f64) = (480.0, 330.0);
const GAP: f64 = 16.0;
const LINE: f64 = 17.0;

/// The grid of cards at one width.
struct Cards {
    columns: usize,
    width: f64,
}

impl Cards {
    /// Two columns at least: one would make a phone's canvas taller than browsers allow.
    fn new(width: f64) -> Self {
        let columns = ((width / 250.0) as usize).max(2);
        Self {
            columns,
            width: ((width - GAP) / columns as f64 - GAP).max(1.0),
        }
    }

    fn picture_height(&self) -> f64 {
        self.width * THUMBNAIL.1 / THUMBNAIL.0
    }

    /// From one row to the next: the picture, its name, its caption and a second link.
    fn pitch(&self) -> f64 {
        let caption_lines = if self.width < 210.0 { 3.0 } else { 2.0 };
        self.picture_height() + (2.0 + caption_lines) * LINE + GAP
    }

    fn height(&self) -> f64 {
        GAP + EXHIBITS.len().div_ceil(self.columns) as f64 * self.pitch()
    }

    fn picture(&self, area: Rect, index: usize) -> Rect {
        let (row, column) = ((index / self.columns) as f64, (index % self.columns) as f64);
        let (x, y) = (GAP + column * (self.width + GAP), GAP + row * self.pitch());
        Rect::new(area.x + x, area.y + y, self.width, self.picture_height())
    }
}

impl Exhibit {
    fn thumbnail(&self) -> Option<Spec> {
        self.link.parse::<Spec>().ok()?.with_all(self.lighter).ok()
    }
}

fn needs(_: &Spec, store: &Store) -> Vec<Need> {
    let mut needs = Vec::new();
    for need in EXHIBITS
        .iter()
        .filter_map(Exhibit::thumbnail)
        .flat_map(|spec| spec.needs(store))
    {
        if !needs.contains(&need) {
            needs.push(need);
        }
    }
    needs
}

fn csv(_: &Spec, _: &Store) -> String {
    let row = |exhibit: &Exhibit| {
        vec![
            exhibit.name.into(),
            exhibit.caption.into(),
            format!("#{}", exhibit.link),
        ]
    };
    let head = ["name", "caption", "link"].map(String::from).into();
    Table {
        head,
        rows: EXHIBITS.iter().map(row).collect(),
        ..Table::default()
    }
    .csv()
}

/// The same links as the cards', as text.
fn links() -> [Block; 3] {
    let link = |text: String, fragment: &str| Some(Link::new(text, fragment.parse().ok()?));
    let first = EXHIBITS
        .iter()
        .filter_map(|exhibit| link(exhibit.name.into(), exhibit.link));
    let second = EXHIBITS.iter().filter_map(|exhibit| {
        let (text, fragment) = exhibit.also?;
        link(format!("{}: {text}", exhibit.name), fragment)
    });
    [
        Block::Links(first.collect()),
        Block::Heading("Second halves".into()),
        Block::Links(second.collect()),
    ]
}

fn draw(scene: &Scene) -> Figure {
    let (theme, cards) = (scene.theme, Cards::new(scene.area.width));
    let pixel_ratio = scene.pixel_ratio * cards.width / THUMBNAIL.0;
    let frame = Frame {
        pixel_ratio,
        dark: theme.dark,
        ..Frame::new(THUMBNAIL.0, THUMBNAIL.1)
    };
    let (mut drawing, mut hotspots) = (scene.drawing(), Vec::new());
    let mut link = |rect: Rect, title: String, fragment: &str| {
        hotspots.extend(
            fragment
                .parse()
                .ok()
                .map(|spec| Hotspot::link(rect, title, spec)),
        );
    };
    for (index, exhibit) in EXHIBITS.iter().enumerate() {
        let picture = cards.picture(scene.area, index);
        if let Some(spec) = exhibit.thumbnail() {
            drawing.inset(picture, spec.draw(scene.store, frame).drawing);
        }
        drawing.outline(
            &picture.corners(),
            Stroke::new(theme.grid.mix(theme.muted, 0.25), 1.0),
        );

        let mut at = Point::new(picture.x, picture.bottom() + 0.75 * LINE);
        drawing.text(at, exhibit.name, theme.text().bold());
        at.y += LINE;
        at.y += drawing.paragraph(at, cards.width, exhibit.caption, theme.small());
        let card = Rect {
            height: at.y - LINE / 2.0 - picture.y,
            ..picture
        };
        link(
            card,
            format!("{}. {}", exhibit.name, exhibit.caption),
            exhibit.link,
        );
        if let Some((text, fragment)) = exhibit.also {
            drawing.text(at, text, theme.small().color(theme.series(0)));
            link(
                Rect {
                    y: card.bottom(),
                    height: LINE,
                    ..card
                },
                format!("{}: {text}", exhibit.name),
                fragment,
            );
        }
    }
    let mut figure = Figure::new(drawing)
        .described("Thumbnails of the paper's 26 figures and 8 tables, each with a caption and a link to its live view.")
        .beside(links());
    figure.hotspots = hotspots;
    figure
}
