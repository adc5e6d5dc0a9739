//! The map's legend, and the colours that it shares with the overlays.

use super::shading::{IMPOSSIBLE, PENDING, Shading, UNASKED, ZERO};
use super::{BOUNDS, RIDGE, STABLE, grid::Grid, margins, survey::Survey};
use crate::Scene;
use crate::draw::{Color, Stroke, Theme};
use crate::plot::{Mark, legend::Sample, scale::Scale};

/// The ridges lie on the brightest colours whatever the ground, so their own do not change.
pub const ROW_RIDGE: Color = Color::hex(0xe0263f);
pub const COLUMN_RIDGE: Color = Color::hex(0x3d6bf5);

/// The lines of the bounds. On paper they differ from each other and from the ridges in grey too.
pub fn bound_strokes(theme: &Theme) -> [Stroke; 2] {
    let [upper, lower] = [1, 4].map(|series| Stroke::new(theme.series(series), theme.line));
    match theme.is_for_paper() {
        true => [upper.dashes(2.2, 2.2), lower.dashes(12.0, 4.0)],
        false => [upper, lower],
    }
}

/// How much white is washed over the stable cells.
pub const WASH: f64 = 0.4;

/// The legend of a map that shows a `window`.
pub fn entries(
    scene: &Scene,
    grid: &Grid,
    window: (Scale, Scale),
    survey: &Survey,
    shading: &Shading,
) -> Vec<(Sample, String)> {
    let swatch = |index: u8| Sample::Swatch(shading.palette[usize::from(index)]);
    let has_unasked = survey.unasked > 0 || !margins::of(grid, window).is_empty();
    let swatches = [
        (true, IMPOSSIBLE, "impossible"),
        (shading.sets_zero_apart, ZERO, "zero"),
        (has_unasked, UNASKED, "not asked for"),
    ];
    let swatches = swatches.into_iter().filter(|entry| entry.0);
    let mut entries: Vec<_> = swatches
        .map(|(_, index, label)| (swatch(index), label.into()))
        .collect();
    let note = |note: &str| (Sample::Swatch(shading.color_at(0.7)), note.into());
    entries.extend(shading.note.map(note));
    entries.extend(of_overlays(scene, survey, shading));
    if survey.pending() > 0 {
        entries.push((swatch(PENDING), "not counted yet".into()));
    }
    if survey.tally.estimated > 0 {
        let hatching = Stroke::new(Color::BLACK.alpha(0.4), 0.7);
        entries.push((
            Sample::Hatched(shading.color_at(0.8), hatching),
            "estimated".into(),
        ));
    }
    entries
}

/// The legend's entries for the overlays that are on.
fn of_overlays(scene: &Scene, survey: &Survey, shading: &Shading) -> Vec<(Sample, String)> {
    let caveat = match (survey.tally.estimated, survey.counted) {
        (0, _) => "",
        (_, 0) => ", estimated",
        _ => ", partly estimated",
    };
    let [upper, lower] = bound_strokes(&scene.theme).map(Sample::Line);
    let rows = Sample::Series(Mark::Line, ROW_RIDGE);
    let columns = Sample::Series(Mark::Dashed, COLUMN_RIDGE);
    let washed = Sample::Swatch(shading.color_at(0.65).mix(Color::WHITE, WASH));
    let entries = [
        (BOUNDS, upper, "$n = 3d + 3$".into()),
        (BOUNDS, lower, "$n = 6d$".into()),
        (RIDGE, rows, format!("row peaks $d^*(n)${caveat}")),
        (RIDGE, columns, format!("column peaks $n^*(d)${caveat}")),
        (STABLE, washed, "stable, $n > 5.035… d$".into()),
    ];
    let shown = |(key, sample, label)| scene.spec.get::<bool>(key).then_some((sample, label));
    entries.into_iter().filter_map(shown).collect()
}
