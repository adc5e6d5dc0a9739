//! A table of values as a figure: a sheet on the page, and its first rows in a picture.

use std::rc::Rc;

use tetra_core::analysis::Approx;

use crate::draw::{Align, Point, Stroke};
use crate::estimates::{Tally, Value};
use crate::scene::SMALLEST_PRINTED;
use crate::{Block, Figure, Scene, Sheet, SheetCell, Store, Table};

const ROW_HEIGHT: f64 = 19.0;
const GAP: f64 = 18.0;
const MARGIN: f64 = 14.0;

struct Grid {
    /// Its first column holds the rows' headings.
    table: Table,
    /// What its CSV is written from.
    csv: Table,
}

impl Sheet for Grid {
    fn size(&self) -> (usize, usize) {
        (self.table.rows.len(), self.table.head.len() - 1)
    }

    fn corner(&self) -> String {
        self.table.head[0].clone()
    }

    fn row_head(&self, row: usize) -> String {
        self.table.rows[row][0].clone()
    }

    fn column_head(&self, column: usize) -> String {
        crate::notation::plain(&self.table.head[column + 1])
    }

    fn cell(&self, _: &Store, row: usize, column: usize) -> SheetCell {
        SheetCell {
            text: self.table.rows[row][column + 1].clone(),
            ..SheetCell::default()
        }
    }

    fn widest(&self) -> usize {
        let texts = self.table.rows.iter().flatten();
        texts.map(|text| text.chars().count()).max().unwrap_or(1)
    }

    fn csv(&self) -> Option<String> {
        Some(self.csv.csv())
    }
}

/// One entry of a table.
pub enum Field {
    Text(String),
    Estimate(Approx),
}

impl Field {
    /// An exact number that is not whole is written to so many `places`.
    pub fn of(value: Value, places: usize) -> Self {
        Self::Text(match value {
            Value::Estimate(approx) => return Self::Estimate(approx),
            Value::Real(value) => format!("{value:.places$}"),
            Value::Unknown => String::new(),
            whole => whole.text(),
        })
    }
}

/// A table, with its headings in markup and as the names of a CSV's columns.
pub struct Rows {
    pub caption: String,
    pub head: Vec<String>,
    pub names: Vec<&'static str>,
    pub rows: Vec<Vec<Field>>,
}

impl Rows {
    /// An estimate leaves its own column empty, and has two more at the end of the line.
    pub fn csv(&self) -> Table {
        let estimate = |field: &Field| match field {
            Field::Estimate(approx) => Some(approx.decimals()),
            Field::Text(_) => None,
        };
        let mut rough = Vec::from_iter(0..self.names.len());
        rough.retain(|&i| {
            self.rows
                .iter()
                .any(|row| matches!(row[i], Field::Estimate(_)))
        });
        let more = rough
            .iter()
            .flat_map(|&i| ["estimate", "error"].map(|it| format!("{it}_{}", self.names[i])));
        let line = |row: &Vec<Field>| {
            let more = rough
                .iter()
                .flat_map(|&i| <[String; 2]>::from(estimate(&row[i]).unwrap_or_default()));
            texts(row, |_| String::new()).chain(more).collect()
        };
        Table {
            caption: String::new(),
            head: self
                .names
                .iter()
                .map(|&name| name.into())
                .chain(more)
                .collect(),
            rows: self.rows.iter().map(line).collect(),
        }
    }
}

fn texts(row: &[Field], estimate: fn(Approx) -> String) -> impl Iterator<Item = String> {
    row.iter().map(move |field| match field {
        Field::Text(text) => text.clone(),
        Field::Estimate(approx) => estimate(*approx),
    })
}

/// Draws as many rows as fit, in smaller type if the frame is too narrow, above the caption.
///
/// The last column says where each row comes from; it is shown next to the rows' headings, so
/// that it is in sight without scrolling.
pub fn figure(
    scene: &Scene,
    Rows {
        caption,
        head,
        rows,
        ..
    }: Rows,
    csv: Table,
) -> Figure {
    let is_rough = |row: &&Vec<Field>| row.iter().any(|it| matches!(it, Field::Estimate(_)));
    let tally = Tally::estimated(rows.iter().filter(is_rough).count() as u64);
    let estimate = |approx| crate::notation::plain(&Value::Estimate(approx).with_error());
    let rows = Vec::from_iter(rows.iter().map(|row| texts(row, estimate).collect()));
    let mut table = Table {
        caption,
        head,
        rows,
    };
    for row in std::iter::once(&mut table.head).chain(&mut table.rows) {
        row[1..].rotate_right(1);
    }

    let (theme, area) = (scene.theme, scene.area.inset(MARGIN));
    let mut widths: Vec<f64> = (0..table.head.len())
        .map(|i| {
            // Digits are equally wide, so the longest field is the widest.
            let fields = table.rows.iter().map(|row| row[i].as_str());
            let longest = fields.max_by_key(|field| field.len()).unwrap_or_default();
            let width = |text| theme.text().width(text);
            width(&table.head[i]).max(width(longest)) + GAP
        })
        .collect();
    // In print the type may shrink only so far, and then the last columns are left out.
    let most = area.width * theme.font / SMALLEST_PRINTED;
    while scene.spec.is_printed && widths.len() > 1 && widths.iter().sum::<f64>() > most {
        widths.pop();
    }
    let natural: f64 = widths.iter().sum();
    let shrink = (area.width / natural).min(1.0);
    let spread = (area.width / natural).min(1.4);
    let left = area.centre().x - natural * spread / 2.0;
    let height = ROW_HEIGHT * shrink;
    let right = left + natural * spread;
    let shown = table
        .rows
        .len()
        .min(((area.height - 36.0) / height - 1.0) as usize);

    let mut drawing = scene.drawing();
    let style = theme.text().size(theme.font * shrink).align(Align::Right);
    let mut y = area.y;
    for (line, row) in std::iter::once(&table.head)
        .chain(&table.rows[..shown])
        .enumerate()
    {
        let mut x = left - GAP * spread / 2.0;
        for (text, width) in row.iter().zip(&widths) {
            x += width * spread;
            drawing.text(Point::new(x, y + height / 2.0), text, style);
        }
        y += height;
        let rule = match line {
            0 => theme.hairline(),
            _ => Stroke::new(theme.grid, 1.0),
        };
        drawing.line(Point::new(left, y), Point::new(right, y), rule);
    }
    let cuts = [
        (shown, table.rows.len(), "rows"),
        (widths.len(), table.head.len(), "columns"),
    ];
    let cut = |(some, all, what)| (some < all).then(|| format!("{some} of {all} {what}"));
    let caption = match Vec::from_iter(cuts.into_iter().filter_map(cut)).join(" and ") {
        cuts if cuts.is_empty() => table.caption.clone(),
        cuts => format!("The first {cuts}. {}", table.caption),
    };
    let at = Point::new(left, y + 14.0);
    drawing.paragraph(at, area.right() - left, &caption, theme.small());

    let description = format!("A table of {} rows. {}", table.rows.len(), table.caption);
    let mut figure = Figure::new(drawing).described(description);
    figure
        .side
        .extend((!table.caption.is_empty()).then(|| Block::Text(table.caption.clone())));
    figure.declare(tally, "after the sign ≈");
    figure.sheet = Some(Rc::new(Grid { table, csv }));
    figure
}
