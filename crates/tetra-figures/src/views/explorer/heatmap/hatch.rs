//! The fine strokes that mark the estimated part of the map, and leave its colours as they are.

use super::pixels::Pixels;
use crate::draw::{Color, Drawing, Point, Rect, Stroke};

/// The distance between strokes along either axis.
const PITCH: usize = 11;
/// A stroke runs on over a gap of up to this length, such as one counted row of thousands.
const BRIDGED: usize = 2;

/// The strokes over dark colours and over bright ones.
fn strokes() -> [Stroke; 2] {
    [Color::WHITE.alpha(0.24), Color::BLACK.alpha(0.2)].map(|color| Stroke::new(color, 0.7))
}

/// Hatches the part of `plot` where `pixels` are estimates.
pub fn draw(drawing: &mut Drawing, pixels: &Pixels, plot: Rect) {
    let (raster, rect, is_estimated) = (&pixels.raster, pixels.rect, &pixels.is_estimated);
    if is_estimated.is_empty() {
        return;
    }
    let tone = |color: &Color| usize::from(color.contrasting() == Color::BLACK);
    let tones = Vec::from_iter(raster.palette.iter().map(tone));
    // The pixel under the middle of each unit of the plot, across and down.
    let under = |from: f64, length: f64, start: f64, extent: f64, count: usize| -> Vec<_> {
        let pixel = |unit| (from + unit as f64 + 0.5 - start) / extent * count as f64;
        let pixels = (0..length.ceil() as usize).map(pixel);
        let inside = |at: f64| (0.0..count as f64).contains(&at).then_some(at as usize);
        pixels.map(inside).collect()
    };
    let across = under(plot.x, plot.width, rect.x, rect.width, raster.width);
    let mut up = under(plot.y, plot.height, rect.y, rect.height, raster.height);
    // The strokes fall to the right, so that they cross the wedge and its ridges.
    up.reverse();
    let foot = plot.y + up.len() as f64;
    let strokes = strokes();
    for sum in (0..across.len() + up.len()).step_by(PITCH) {
        let mut stroke = |(tone, first, last): (usize, usize, usize)| {
            let point = |x: usize| Point::new(plot.x + x as f64, foot - (sum + 1 - x) as f64);
            drawing.line(point(first), point(last + 1), strokes[tone]);
        };
        let mut run: Option<(usize, usize, usize)> = None;
        for x in (sum + 1).saturating_sub(up.len())..across.len().min(sum + 1) {
            let at = across[x]
                .zip(up[sum - x])
                .map(|(x, y)| y * raster.width + x);
            let Some(at) = at.filter(|&at| is_estimated[at]) else {
                continue;
            };
            let tone = tones[usize::from(raster.pixels[at])];
            match &mut run {
                // A stroke keeps its tone for a while, lest a speckle of both break it into dots.
                Some((own, first, last))
                    if x - *last <= BRIDGED + 1 && (*own == tone || x - *first < PITCH) =>
                {
                    *last = x;
                }
                _ => run.replace((tone, x, x)).into_iter().for_each(&mut stroke),
            }
        }
        run.into_iter().for_each(stroke);
    }
}
