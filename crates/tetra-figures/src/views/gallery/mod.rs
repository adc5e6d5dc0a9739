//! `gallery`: the paper's figures and tables, each a thumbnail that links to its live view.

mod exhibits;

use exhibits::{EXHIBITS, Exhibit};

use super::behaviour::Inset;
use super::{About, Behaviour, Question, question::Goal};
use crate::draw::{Point, Rect, Stroke};
use crate::spec::{choices, params};
use crate::{Figure, Frame, Hotspot, Param, Scene, Setting, Spec, Store, Table, Want};

choices! {
    enum Show {
        All: "all", "Everything";
        Figures: "figures", "The figures";
        Tables: "tables", "The tables";
        Solids: "solids", "On the solids";
        Counts: "counts", "On the counts";
        Growth: "growth", "On growth and laws";
    }
}

const SHOW: Setting<Show> = Setting::new(&Param::choice("show", "Show", Show::OPTIONS));

const ABOUT: About = About {
    name: "gallery",
    title: "Gallery",
    summary: "The 26 figures and 8 tables of East, Hendriksen and Park's paper, in its order, drawn afresh. Choose one to open it live.",
    keys: params![SHOW],
    presets: &[
        ("Solids", "show=solids"),
        ("Counts", "show=counts"),
        ("Growth and laws", "show=growth"),
    ],
    resets: &[],
};

pub struct Gallery;

impl Behaviour for Gallery {
    fn about(&self) -> About {
        ABOUT
    }

    fn draw(&self, scene: &Scene) -> Figure {
        let (theme, cards) = (scene.theme, Cards::new(scene.area.width));
        let (mut drawing, mut hotspots) = (scene.drawing(), Vec::new());
        let mut link = |rect: Rect, title: String, spec: Option<Spec>| {
            hotspots.extend(spec.map(|spec| Hotspot::link(rect, title, spec)));
        };
        for (index, exhibit) in chosen(scene.spec).enumerate() {
            let picture = cards.picture(scene.area, index);
            let border = Stroke::new(theme.grid.mix(theme.muted, 0.25), 1.0);
            drawing.outline(&picture.corners(), border);

            let mut at = Point::new(picture.x, picture.bottom() + 0.75 * LINE);
            drawing.text(at, exhibit.name, theme.text().bold());
            at.y += LINE;
            at.y += drawing.paragraph(at, cards.width, exhibit.caption, theme.small());
            let card = Rect {
                height: at.y - LINE / 2.0 - picture.y,
                ..picture
            };
            let title = format!("{}. {}", exhibit.name, exhibit.caption);
            link(card, title, exhibit.specs().map(|specs| specs.0.clone()));
            if let Some((text, fragment)) = exhibit.also {
                drawing.text(at, text, theme.small().color(theme.series(0)));
                let line = Rect::new(card.x, card.bottom(), card.width, LINE);
                let title = format!("{}: {text}", exhibit.name);
                link(line, title, exhibits::spec(fragment));
            }
        }
        let description = format!(
            "Thumbnails of {} figures and tables of the paper, each with a caption and a link to its live view. \
         The arrow keys go through them, and Enter opens one.",
            chosen(scene.spec).count()
        );
        let mut figure = Figure::new(drawing).described(description);
        figure.hotspots = hotspots;
        figure
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let mut wants = Vec::new();
        for (_, spec) in chosen(question.spec).filter_map(Exhibit::specs) {
            for want in Goal::Data.wants(spec, question.lookup.store) {
                if !wants.contains(&want) {
                    wants.push(want);
                }
            }
        }
        wants
    }

    fn csv(&self, spec: &Spec, _: &Store) -> Option<String> {
        let row = |it: &Exhibit| vec![it.name.into(), it.caption.into(), format!("#{}", it.link)];
        let table = Table {
            head: ["name", "caption", "link"].map(String::from).into(),
            rows: chosen(spec).map(row).collect(),
            ..Table::default()
        };
        Some(table.csv())
    }

    fn height(&self, spec: &Spec, width: f64) -> Option<f64> {
        Some(Cards::new(width).height(chosen(spec).count()))
    }

    fn insets(&self, scene: &Scene) -> Vec<Inset> {
        let cards = Cards::new(scene.area.width);
        let frame = Frame {
            pixel_ratio: scene.pixel_ratio * cards.width / THUMBNAIL.0,
            dark: scene.theme.dark,
            ..Frame::new(THUMBNAIL.0, THUMBNAIL.1)
        };
        let inset = |(index, exhibit): (usize, &Exhibit)| {
            let (rect, spec) = (cards.picture(scene.area, index), exhibit.specs()?.1.clone());
            Some(Inset { rect, spec, frame })
        };
        chosen(scene.spec).enumerate().filter_map(inset).collect()
    }
}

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

    fn height(&self, cards: usize) -> f64 {
        GAP + cards.div_ceil(self.columns) as f64 * self.pitch()
    }

    fn picture(&self, area: Rect, index: usize) -> Rect {
        let (row, column) = ((index / self.columns) as f64, (index % self.columns) as f64);
        let (x, y) = (GAP + column * (self.width + GAP), GAP + row * self.pitch());
        Rect::new(area.x + x, area.y + y, self.width, self.picture_height())
    }
}

/// The exhibits that the key `show` asks for.
fn chosen(spec: &Spec) -> impl Iterator<Item = &'static Exhibit> {
    let show = spec.get(SHOW);
    EXHIBITS.iter().filter(move |exhibit| match show {
        Show::All => true,
        Show::Figures => exhibit.name.starts_with("Figure"),
        Show::Tables => exhibit.name.starts_with("Table"),
        topic => exhibit.topic() == topic,
    })
}
