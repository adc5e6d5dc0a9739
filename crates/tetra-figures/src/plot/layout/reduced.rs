//! A drawn chart laid out again for a column of text, where the screen's type would be too small.
//!
//! It keeps the screen's scales, ticks and arrangement of panels. The type keeps its size, and
//! the plots shrink to make room for it.

use super::seats::Seat;
use crate::draw::{Drawing, Point, Rect, Shape, Theme};
use crate::plot::axes::{Axes, left_margin};
use crate::plot::{Chart, Plotted, labels::RuleAt, marks, scale::Tick};
use crate::scene::LARGEST_PRINTED;
use crate::{keys, notation};

/// The width in drawing units at which type is a comfortable size in a column.
pub(crate) const WIDTH: f64 = 480.0;
/// Up to this width, smaller type is better than numbers in two rows.
const ONE_ROW: f64 = 600.0;
/// Past this width, the type no longer shrinks to make room for the labels inside the plots.
const LEGIBLE: f64 = 700.0;
/// The height that a crowded chart may take, as a share of its width. It still fits a slide.
const TALL: f64 = 0.65;
/// TeX's lengths end at about 25 000 units, and pgfplots needs room to work in.
const MOST_HEIGHT: f64 = 1500.0;
const LEAST_PLOT: f64 = 64.0;
/// How far every other number of a crowded lower axis is lowered.
pub(crate) const SECOND_ROW: f64 = 13.0;

/// A chart without its axes' lines, ticks and numbers, which are left to whoever draws it.
pub(crate) struct Reduced {
    /// All that lies outside the plots: titles, legends, the axes' labels and the notes.
    pub trim: Drawing,
    pub plots: Vec<Plot>,
}

pub(crate) struct Plot {
    pub axes: Axes,
    /// The screen's ticks, across and up.
    pub ticks: [Vec<Tick>; 2],
    /// The rows that the numbers of its lower axis take: 0, 1 or 2.
    pub rows: usize,
    /// Its series, reference lines and markers.
    pub contents: Vec<Shape>,
}

impl Plot {
    /// Whether the numbers of the lower axis fit in so many rows.
    fn fits_across(&self, rows: usize, theme: &Theme) -> bool {
        let room = |label: &str| theme.small().width(label) + 5.0;
        rows == 0 || self.axes.x.are_apart(&self.ticks[0], rows, room)
    }

    fn is_roomy(&self, theme: &Theme) -> bool {
        let room = |_: &str| theme.small().size;
        self.axes.rect.height >= LEAST_PLOT
            && self.fits_across(self.rows, theme)
            && self.axes.y.are_apart(&self.ticks[1], 1, room)
    }
}

impl Plotted {
    /// The chart in the narrowest frame, from [`WIDTH`] up to its own, that has room for all that
    /// the screen shows. One that has a physical size keeps it.
    pub(crate) fn reduced(&self) -> Reduced {
        let mut chart = self.chart.clone();
        loop {
            let (reduced, crowded) = self.narrowest(&chart);
            if crowded.is_empty() {
                return reduced;
            }
            chart.footnote(&crowded);
        }
    }

    /// The same for `chart` as it is, with the rules whose labels still have no clear place.
    fn narrowest(&self, chart: &Chart) -> (Reduced, Vec<RuleAt>) {
        let on_screen =
            (0..self.axes.len()).map(|i| labels(&self.contents(chart, i, &self.axes[i]).0));
        let on_screen: Vec<usize> = on_screen.collect();
        let (mut width, mut tall) = (WIDTH.min(self.size.x), self.size.y / self.size.x);
        if self.spec.is_printed {
            width = self.size.x;
        }
        loop {
            let size = Point::new(width, (width * tall).min(MOST_HEIGHT));
            let is_last = self.spec.is_printed || (tall >= TALL && width >= self.size.x);
            let mut reduced = self.at_size(chart, size, 1);
            let fits = |plot: &Plot| plot.fits_across(plot.rows, &self.theme);
            if (is_last || width > ONE_ROW) && !reduced.plots.iter().all(fits) {
                reduced = self.at_size(chart, size, 2);
            }
            if is_last || reduced.plots.iter().all(|plot| plot.is_roomy(&self.theme)) {
                let mut crowded = Vec::new();
                for (i, plot) in reduced.plots.iter_mut().enumerate() {
                    let (contents, rules) = self.contents(chart, i, &plot.axes);
                    plot.contents = contents;
                    crowded.extend(rules);
                }
                let mut plots = reduced.plots.iter().zip(&on_screen);
                let is_labelled = plots.all(|(plot, wanted)| labels(&plot.contents) >= *wanted);
                if is_last || (is_labelled && crowded.is_empty()) || width > LEGIBLE {
                    return (reduced, crowded);
                }
            }
            if tall < TALL {
                tall = TALL;
            } else {
                width = (1.05 * width).min(self.size.x);
            }
        }
    }

    /// With empty plots, and room for so many rows of numbers under them.
    fn at_size(&self, chart: &Chart, size: Point, rows: usize) -> Reduced {
        let theme = &self.theme;
        let mut trim = Drawing::new(size.x, size.y);
        let title = notation::escape(&self.spec.get(keys::TITLE).unwrap_or_default());
        let type_size = if self.spec.is_printed {
            LARGEST_PRINTED
        } else {
            15.0
        };
        let style = theme.text().size(type_size).bold().centred();
        let top = trim.paragraph(Point::new(size.x / 2.0, 13.0), size.x - 24.0, &title, style);
        trim.height += top;

        let area = chart.draw_notes(&mut trim, Rect::new(0.0, top, size.x, size.y), theme);
        let past = area.right() + self.overhang(size.x) - size.x;
        let area = area.trim(0.0, 0.0, past.max(0.0), 0.0);
        let is_in_first_row = |axes: &&Axes| axes.rect.y == self.axes[0].rect.y;
        let columns = self.axes.iter().filter(is_in_first_row).count().max(1);
        let margin = |i: usize, _| left_margin(self.axes[i].y, self.axes[i].rect.height, theme);
        let extra = SECOND_ROW * (rows - 1) as f64;
        let seats = chart.seats(area, columns, extra, margin, theme);

        let plot = |(i, seat): (usize, &Seat)| {
            let (screen, [x_label, y_label]) = (&self.axes[i], &self.labels[i]);
            let mut plot = Plot {
                axes: Axes::new(screen.x, screen.y, seat.plot),
                ticks: screen.ticks(theme),
                rows: usize::from(seat.is_numbered),
                contents: Vec::new(),
            };
            if !plot.fits_across(plot.rows, theme) {
                plot.rows = rows;
            }
            if seat.is_numbered {
                plot.axes.label_bottom(&mut trim, theme, x_label, extra);
            }
            plot.axes.label_left(&mut trim, theme, y_label, seat.margin);
            seat.draw_heading(&mut trim, &chart.panels[i].title, theme);
            plot
        };
        let plots = seats.iter().enumerate().map(plot).collect();
        Reduced { trim, plots }
    }

    fn contents(&self, chart: &Chart, panel: usize, axes: &Axes) -> (Vec<Shape>, Vec<RuleAt>) {
        let mut drawing = Drawing::new(axes.rect.right(), axes.rect.bottom());
        let crowded = marks::draw_contents(&mut drawing, axes, chart, panel, &self.theme, false);
        (drawing.shapes, crowded)
    }

    /// How far past a plot the last number of a lower axis may reach.
    fn overhang(&self, width: f64) -> f64 {
        let of = |axes: &Axes| {
            let [across, _] = axes.ticks(&self.theme);
            let last = across.iter().rfind(|tick| !tick.label.is_empty())?;
            let short = axes.rect.right() - axes.x.position(last.value);
            // A plot shrinks by more than its frame does.
            Some(self.theme.small().width(&last.label) / 2.0 - 0.5 * short * width / self.size.x)
        };
        self.axes.iter().filter_map(of).fold(0.0, f64::max)
    }
}

fn labels(contents: &[Shape]) -> usize {
    let is_text = |shape: &&Shape| matches!(shape, Shape::Text(..));
    contents.iter().filter(is_text).count()
}
