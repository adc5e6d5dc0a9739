//! One number for each key of a part.

use crate::part::Line;
use crate::rice::{Reader, Writer};

/// Appends `values`, one for each key of `lines`.
pub fn write(_lines: &[Line], values: &[u64], writer: &mut Writer) {
    values.iter().for_each(|&value| writer.put(value as i64, 0));
}

/// Reads one value for each key of `lines`.
pub fn read(lines: &[Line], reader: &mut Reader) -> Option<Vec<u64>> {
    let _ = lines.first().map(|line| line.start);
    lines
        .iter()
        .flat_map(|line| &line.keys)
        .map(|_| Some(reader.take(0)? as u64))
        .collect()
}
