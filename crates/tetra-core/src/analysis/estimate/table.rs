//! The fitted numbers, and their file. `docs/formats.md` describes the format.
//!
//! The file is built in and read where it lies, so there is nothing to set up.

use super::model::Model;
use super::patch::{Fitted, OCTAVES, Patch, Place, STRETCHES, Zone};
use super::total::Series;
use crate::analysis::{Approx, By};

/// The name of the format, and its version.
pub const HEADER: &[u8] = b"TESTIM\x01";

static FILE: &[u8] = include_bytes!("table.bin");

const MODEL_BYTES: usize = 8 * Model::NUMBERS;
const SERIES_BYTES: usize = 8 * 4 + OCTAVES;
const SERIES_START: usize = HEADER.len() + 2 * MODEL_BYTES;
const PATCHES_START: usize = SERIES_START + Series::COUNT * SERIES_BYTES;

/// The bytes of one residue of a patch: its coefficients, and then its bars.
const fn patch_bytes(patch: Patch) -> usize {
    4 * patch.len() + STRETCHES * OCTAVES
}

/// Where each patch starts, by count and then by zone; and where the file ends.
const STARTS: [usize; 7] = {
    let mut starts = [PATCHES_START; 7];
    let mut i = 0;
    while i < 6 {
        let (fitted, zone) = (Fitted::ALL[i / 2], Zone::ALL[i % 2]);
        starts[i + 1] = starts[i] + fitted.modulus() * patch_bytes(Patch { fitted, zone });
        i += 1;
    }
    starts
};

/// The `N` numbers of `SIZE` bytes each that start at `start`.
#[inline]
fn numbers<const N: usize, const SIZE: usize>(start: usize) -> [[u8; SIZE]; N] {
    let (numbers, _) = FILE[start..start + N * SIZE].as_chunks();
    std::array::from_fn(|i| numbers[i])
}

/// The relative error that a byte stands for: four steps to an octave, from 2⁻⁴⁰ up.
#[inline]
pub fn bar(code: u8) -> f64 {
    f64::from_bits((u64::from(code) + 4 * (1023 - 40)) << 50)
}

/// `value`, raised to `least`, with the bar whose byte is at `at`.
#[inline]
fn with_bar(value: f64, least: f64, at: usize) -> Approx {
    // Plain comparisons, since `f64::max` is a call in WebAssembly.
    let at_least = |least: f64| if value > least { value } else { least };
    Approx {
        value: at_least(least),
        error: bar(FILE[at]) * at_least(1.0),
    }
}

/// What [`Model::fit`] gives, without its quadrature.
pub fn model(by: By) -> Model {
    let start = HEADER.len() + by as usize * MODEL_BYTES;
    Model::from_numbers(by, numbers(start).map(f64::from_le_bytes))
}

/// The total of this size, by its series.
pub fn total(series: Series, size: u64) -> Approx {
    let start = SERIES_START + series.index() * SERIES_BYTES;
    let value = Series::sum(numbers(start).map(f64::from_le_bytes), size);
    with_bar(value, 0.0, start + 8 * 4 + size.ilog2() as usize)
}

/// The cell of excess `k`, which lies at `place` in `patch`.
#[inline]
pub fn cell(patch: Patch, k: u32, place: &Place) -> Approx {
    let residue = k as usize & (patch.fitted.modulus() - 1);
    let start =
        STARTS[2 * patch.fitted as usize + patch.zone as usize] + residue * patch_bytes(patch);
    let value = place.sum(|i| numbers(start + 4 * i).map(|x| f64::from(f32::from_le_bytes(x))));
    let bar_at = start + 4 * patch.len() + place.bar;
    with_bar(value, patch.fitted.least(), bar_at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_file_has_this_version_and_layout() {
        assert!(FILE.starts_with(HEADER));
        assert_eq!(FILE.len(), STARTS[6]);
    }

    #[test]
    fn bars_rise_in_quarters_of_an_octave() {
        assert_eq!([160, 161, 163, 164].map(bar), [1.0, 1.25, 1.75, 2.0]);
        assert_eq!(bar(0), 0.5_f64.powi(40));
    }
}
