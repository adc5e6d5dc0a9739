//! `view=table`: the exact numbers.

use super::counts::{self, CELL_DIAMETERS, COUNT, N};
use super::{members::Members, region, wants};
use crate::csv::counts_csv;
use crate::draw::{Align, Drawing, Point, Rect, Stroke};
use crate::plot::axes::fitted;
use crate::scene::SMALLEST_PRINTED;
use crate::spec::{choices, params};
use crate::views::{About, Behaviour, Question, registry::open};
use crate::{Figure, Param, Scene, Setting, Sheet, SheetCell, Spec, SpecError, Store, Want};
use std::rc::Rc;
use tetra_core::Ranges;
use tetra_core::analysis::{By, stable};
use tetra_core::count::{Key, Quantity, Request, possible_perimeters};
use tetra_core::limits::MAX_ROWS;

choices! {
    enum Show {
        Cells: "cells", "Cells";
        Perimeters: "perimeters", "Totals by perimeter";
        Diameters: "diameters", "Totals by diameter";
    }
}

const SHOW: Setting<Show> = Setting::new(&Param::choice("show", "Show", Show::OPTIONS));

const ABOUT: About = About {
    name: "table",
    title: "Table",
    summary: "The exact counts. Blank cells are impossible. Marked cells are stable: the cell \
              $n = 6d - k$ holds the same number $a_k$ in every later column.",
    keys: params![
        SHOW,
        N.param()
            .or("1..50")
            .only_when(SHOW.name(), &[Show::Cells.name(), Show::Perimeters.name()]),
        CELL_DIAMETERS
            .param()
            .only_when(SHOW.name(), &[Show::Cells.name(), Show::Diameters.name()]),
        COUNT.param().only_when(SHOW.name(), &[Show::Cells.name()]),
    ],
    presets: &[
        ("The paper's table", "n=1..50"),
        ("Cells to 200", "n=1..200"),
        ("Totals by perimeter", "show=perimeters&n=1..200"),
        ("Totals by diameter", "show=diameters&d=1..100"),
    ],
    resets: &[],
};

pub struct Table;

impl Behaviour for Table {
    fn about(&self) -> About {
        ABOUT
    }

    fn draw(&self, scene: &Scene) -> Figure {
        let spec = scene.spec;
        let quantity = spec.get(COUNT);
        let (rows, columns, what) = match totals(spec) {
            Some((by, sizes)) => {
                let size = counts::size_label(by);
                let what = format!("$t$, $t'$ and the five fix counts, for each {size}");
                (sizes, Columns::Totals(by), what)
            }
            None => {
                let columns = Columns::Cells(region::diameters(spec).iter().collect(), quantity);
                let layout =
                    ", with a row for each perimeter $n$ and a column for each diameter $d$";
                let what = counts::symbol(quantity, None) + layout;
                (region::perimeters(spec), columns, what)
            }
        };
        let rows = rows.iter().collect();
        let sheet = Counts { rows, columns };
        let (rows, columns) = sheet.size();
        let mut figure = Figure::new(picture(scene, &sheet)).described(format!(
            "A table of {what}: {rows} rows and {columns} columns."
        ));
        figure.sheet = Some(Rc::new(sheet));
        figure
    }

    fn wants(&self, question: &Question) -> Vec<Want> {
        let (spec, one) = (question.spec, [question.spec.get(COUNT)]);
        let listed = totals(spec).map_or(&one[..], |_| &Quantity::ALL);
        wants::whole(question, request(spec), listed)
    }

    /// A table has no estimates to fall back on, so it refuses what cannot be counted.
    fn check(&self, spec: &Spec) -> Result<(), SpecError> {
        if let Some((by, sizes)) = totals(spec) {
            let refusal = |error| SpecError::new(by.letter(), error);
            return by.totals(sizes).validate().map_err(refusal);
        }
        let [n, d] = [region::perimeters(spec), region::diameters(spec)];
        let cells = region::cells(&Members::new(&n), &Members::new(&d));
        if cells <= MAX_ROWS {
            return Ok(());
        }
        let (key, sizes) = match spec.has(CELL_DIAMETERS) && !spec.has(N) {
            true => (CELL_DIAMETERS.name(), d),
            false => (N.name(), n),
        };
        let spacing = (sizes.max() - sizes.min()).div_ceil(sizes.len());
        let step = 10_u64.pow((spacing * cells / MAX_ROWS).max(1).ilog10() + 1);
        let message = format!(
            "the table would have {cells} cells, and the limit is {MAX_ROWS}; try a shorter range, \
         a step as in {}..{}:{step}, or the heat map, which draws any range",
            sizes.min(),
            sizes.max(),
        );
        Err(SpecError::new(key, message))
    }

    fn implied(&self, spec: &Spec, key: &str) -> Option<String> {
        match totals(spec) {
            None => region::implied(spec, key),
            Some((by, sizes)) => (key == by.letter()).then(|| sizes.to_string()),
        }
    }

    fn csv(&self, spec: &Spec, store: &Store) -> Option<String> {
        Some(counts_csv(&request(spec), store))
    }
}

/// The table of some totals.
pub fn of_totals(by: By, sizes: &Ranges) -> Option<Spec> {
    let show = (
        SHOW.name(),
        by.pick(Show::Perimeters, Show::Diameters).name(),
    );
    open(&Table, &[show, (by.letter(), &sizes.to_string())])
}

/// The rows or columns whose totals are listed, unless it is a table of cells.
fn totals(spec: &Spec) -> Option<(By, Ranges)> {
    let diameters = || spec.get(CELL_DIAMETERS).unwrap_or(Ranges::span(1, 50));
    match spec.get(SHOW) {
        Show::Cells => None,
        Show::Perimeters => Some((By::Perimeter, spec.get(N))),
        Show::Diameters => Some((By::Diameter, diameters())),
    }
}

fn request(spec: &Spec) -> Request {
    totals(spec).map_or_else(|| region::request(spec), |(by, sizes)| by.totals(sizes))
}

/// What the columns of the table are.
enum Columns {
    /// One count, for each of these diameters.
    Cells(Vec<u64>, Quantity),
    /// The seven counts of a whole row or column.
    Totals(By),
}

struct Counts {
    rows: Vec<u64>,
    columns: Columns,
}

impl Sheet for Counts {
    fn size(&self) -> (usize, usize) {
        match &self.columns {
            Columns::Cells(diameters, _) => (self.rows.len(), diameters.len()),
            Columns::Totals(_) => (self.rows.len(), Quantity::ALL.len()),
        }
    }

    fn corner(&self) -> String {
        match self.columns {
            Columns::Cells(..) => r"$n$ \\ $d$".into(),
            Columns::Totals(by) => format!("${}$", by.letter()),
        }
    }

    fn row_head(&self, row: usize) -> String {
        self.rows[row].to_string()
    }

    fn column_head(&self, column: usize) -> String {
        match &self.columns {
            Columns::Cells(diameters, _) => diameters[column].to_string(),
            Columns::Totals(_) => Quantity::ALL[column].name().into(),
        }
    }

    fn cell(&self, store: &Store, row: usize, column: usize) -> SheetCell {
        let size = self.rows[row];
        let (key, quantity, marked) = match self.columns {
            Columns::Cells(ref d, _) if !possible_perimeters(d[column]).contains(&size) => {
                return SheetCell::default();
            }
            Columns::Cells(ref d, quantity) => {
                let (n, d) = (size, d[column]);
                (Key::Cell { n, d }, quantity, stable::is_stable(n, d))
            }
            Columns::Totals(by) => (by.total(size), Quantity::ALL[column], false),
        };
        let (count, key) = (store.get(key, quantity), Some(key));
        let text = count.map_or("…".into(), |count| count.to_string());
        SheetCell { text, marked, key }
    }

    /// From the growth of the greatest count, fix(id), with a little to spare.
    fn widest(&self) -> usize {
        let last = self.rows.last().map_or(1.0, |&size| size as f64);
        let greatest = match self.columns {
            Columns::Cells(_, Quantity::T) => (last + 6.0).powi(4) / 15_000.0,
            Columns::Cells(..) => (last + 6.0).powi(4) / 600.0,
            Columns::Totals(By::Perimeter) => ((last + 6.0).powi(5) / 9000.0).max(1e8),
            Columns::Totals(By::Diameter) => (last + 1.0).powi(5).max(1e8),
        };
        (greatest.max(last).log10() as usize + 1).max(2)
    }
}

/// The table for exports: all of it if that can be read, or else its first rows, saying so.
fn picture(scene: &Scene, sheet: &Counts) -> Drawing {
    const LEAST_SIZE: f64 = 7.0;
    const ROW_EMS: f64 = 1.42;
    let (theme, area) = (&scene.theme, scene.area.trim(10.0, 8.0, 10.0, 26.0));
    let (rows, columns) = sheet.size();
    let (stub_ems, column_ems) = (3.8, 0.58 * sheet.widest() as f64 + 1.0);
    let fitting = (area.height / (ROW_EMS * (rows + 1) as f64))
        .min(area.width / (stub_ems + column_ems * columns as f64));
    let least = match scene.spec.is_printed {
        true => SMALLEST_PRINTED,
        false => LEAST_SIZE,
    };
    let size = fitting.clamp(least, 16.0);
    let (row_height, stub) = (ROW_EMS * size, stub_ems * size);
    let shown_rows = rows.min(((area.height / row_height + 1e-6) as usize).saturating_sub(1));
    let shown_columns = columns.min(((area.width - stub) / (column_ems * size) + 1e-6) as usize);
    let width = ((area.width - stub) / shown_columns.max(1) as f64).min(2.2 * column_ems * size);
    let left = area.centre().x - (stub + width * shown_columns as f64) / 2.0;
    let right = left + stub + width * shown_columns as f64;
    let bottom = area.y + row_height * (shown_rows + 1) as f64;

    let mut drawing = scene.drawing();
    let style = theme.text().size(size).align(Align::Right);
    let slot = |row: usize, column: usize| {
        let x = left + stub + width * (column as f64 - 1.0);
        Rect::new(x, area.y + row_height * row as f64, width, row_height)
    };
    let end = |slot: Rect| Point::new(slot.right() - 0.4 * size, slot.centre().y);
    drawing.text(end(slot(0, 0)), sheet.corner(), style);
    for column in 0..shown_columns {
        let (at, head) = (end(slot(0, column + 1)), sheet.column_head(column));
        fitted(&mut drawing, at, &head, width - 0.5 * size, style.bold());
    }
    let mut note = String::new();
    for row in 0..shown_rows {
        drawing.text(end(slot(row + 1, 0)), sheet.row_head(row), style.bold());
        for column in 0..shown_columns {
            let cell = sheet.cell(scene.store, row, column);
            let slot = slot(row + 1, column + 1);
            if cell.marked {
                drawing.rect(slot.inset(0.3), theme.series(1).alpha(0.2));
                note = "Shaded entries are stable. ".into();
            }
            fitted(&mut drawing, end(slot), &cell.text, width, style);
        }
    }
    for (y, weight) in [(area.y, 1.2), (area.y + row_height, 0.6), (bottom, 1.2)] {
        let stroke = Stroke::new(theme.ink, weight);
        drawing.line(Point::new(left, y), Point::new(right, y), stroke);
    }

    if (shown_rows, shown_columns) != (rows, columns) {
        note += &format!(
            "The first {shown_rows} of {rows} rows and {shown_columns} of {columns} columns."
        );
    }
    let (at, room) = (Point::new(left, bottom + 13.0), area.right() - left);
    fitted(&mut drawing, at, note.trim_end(), room, theme.small());
    drawing
}
