//! A legend that flows in rows above its plot, where it hides nothing.

use super::symbols::{Symbol, Symbols};
use super::{Mark, Panel, Series, axes::fitted};
use crate::draw::{Color, Drawing, Point, Rect, Stroke, TextStyle, Theme};

const ROW: f64 = 19.0;
const SAMPLE: f64 = 20.0;
const GAP: f64 = 16.0;
/// Of more curves than this, a legend lists an even selection of [`THINNED`].
pub(super) const MOST_ENTRIES: usize = 12;
const THINNED: usize = 6;

/// What stands before an entry's label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sample {
    Series(Mark, Color),
    /// A series with its symbol.
    Marked(Mark, Color, Symbol),
    Line(Stroke),
    Swatch(Color),
    /// A swatch with strokes across it.
    Hatched(Color, Stroke),
}

/// Entries, each at its offset from the top left corner.
pub(crate) struct Legend {
    entries: Vec<(Point, Sample, String)>,
    width: f64,
    pub height: f64,
}

fn style(theme: &Theme) -> TextStyle {
    theme.text().size(theme.font - 0.5)
}

impl Legend {
    pub fn new(entries: Vec<(Sample, String)>, width: f64, theme: &Theme) -> Self {
        let mut at = Point::new(0.0, ROW / 2.0);
        let place = |(sample, label): (Sample, String)| {
            let length = SAMPLE + 6.0 + style(theme).width(&label);
            if at.x > 0.0 && at.x + length > width {
                at = Point::new(0.0, at.y + ROW);
            }
            let start = at;
            at.x += length + GAP;
            (start, sample, label)
        };
        let entries: Vec<_> = entries.into_iter().map(place).collect();
        let height = entries.last().map_or(0.0, |last| last.0.y + ROW / 2.0);
        Self {
            entries,
            width,
            height,
        }
    }

    pub fn draw(&self, drawing: &mut Drawing, corner: Point, theme: &Theme) {
        for (offset, sample, label) in &self.entries {
            let start = corner + *offset;
            let [middle, end] = [SAMPLE / 2.0, SAMPLE].map(|x| start + Point::new(x, 0.0));
            match *sample {
                Sample::Series(mark, color) => match mark.stroke(color, theme) {
                    Some(stroke) => drawing.line(start, end, stroke),
                    None => mark.draw_dot(drawing, middle, color, 1.5 * theme.line),
                },
                Sample::Marked(mark, color, symbol) => {
                    if let Some(stroke) = mark.stroke(color, theme) {
                        drawing.line(start, end, stroke);
                    }
                    symbol.draw(drawing, middle, color, theme, false);
                }
                Sample::Line(stroke) => drawing.line(start, end, stroke),
                Sample::Swatch(color) | Sample::Hatched(color, _) => {
                    let swatch = Rect::new(start.x + 4.0, start.y - 5.5, SAMPLE - 4.0, 11.0);
                    drawing.rect(swatch, color);
                    if let Sample::Hatched(_, stroke) = *sample {
                        for x in [-5.5, 0.0, 5.5, 11.0] {
                            let head = Point::new(swatch.x + x, swatch.y);
                            let foot = head + Point::new(swatch.height, swatch.height);
                            if let Some((from, to)) = swatch.clip(head, foot) {
                                drawing.line(from, to, stroke);
                            }
                        }
                    }
                    drawing.outline(&swatch.corners(), Stroke::new(theme.muted.alpha(0.6), 1.0));
                }
            }
            let (at, room) = (end + Point::new(6.0, 0.0), self.width - SAMPLE - 6.0);
            fitted(drawing, at, label, room, style(theme));
        }
    }
}

/// The legend's entries for a panel, but for those that are already `listed`.
pub(super) fn entries(
    panel: &Panel,
    symbols: &Symbols,
    listed: &mut Vec<(Sample, String)>,
) -> Vec<(Sample, String)> {
    let mut entries: Vec<(Sample, String)> = Vec::new();
    let is_named = |series: &&Series| series.in_legend && !series.label.is_empty();
    for series in panel.series.iter().filter(is_named) {
        let Some(color) = series.color else { continue };
        let sample = match symbols.of(&series.label) {
            Some(symbol) => Sample::Marked(series.mark, color, symbol),
            None => Sample::Series(series.mark, color),
        };
        let entry = (sample, series.label.clone());
        if !listed.contains(&entry) && entries.iter().all(|other| other.1 != entry.1) {
            listed.push(entry.clone());
            entries.push(entry);
        }
    }
    // A long family of curves is thinned, keeping its ends and whatever is not of the family.
    let mark = |entry: &(Sample, String)| match entry.0 {
        Sample::Series(mark, _) | Sample::Marked(mark, ..) => Some(mark),
        Sample::Line(_) | Sample::Swatch(_) | Sample::Hatched(..) => None,
    };
    let family = entries.get(entries.len() / 2).and_then(mark);
    let count = entries.iter().filter(|entry| mark(entry) == family).count();
    let mut rank = 0;
    entries.retain(|entry| {
        if count <= MOST_ENTRIES || mark(entry) != family {
            return true;
        }
        rank += 1;
        (0..THINNED).any(|i| 1 + i * (count - 1) / (THINNED - 1) == rank)
    });
    entries
}
