//! The whole numbers that are written in cells that have room for them.

use super::{map::Map, overlays};
use crate::Spec;
use crate::draw::Drawing;
use crate::estimates::Value;

/// Writes each value in its cell, in type of `size`.
pub fn draw(drawing: &mut Drawing, spec: &Spec, map: &Map, size: f64) {
    let Map {
        grid, axes, field, ..
    } = map;
    for j in map.up.clone().filter(|&j| grid.d.is_chosen(j)) {
        for i in grid.seen(axes.x, j).filter(|&i| grid.n.is_chosen(i)) {
            let value = field.value(map.lookup.store, grid.key(i, j));
            if value == Value::Unknown {
                continue;
            }
            let (n, d, cell) = (grid.n.value(i), grid.d.value(j), grid.cell(axes, i, j));
            let color = map.shading.color(value.height() * field.factor(d));
            let text = match value.exact() {
                Some(exact) if exact < 0 => format!("−{}", -exact),
                _ => value.text(),
            };
            let mut style = overlays::number_style(spec, n, d, color, size);
            style.size *= ((cell.width - 4.0) / style.width(&text)).min(1.0);
            // Half a number would be a wrong number.
            let corners = style.bounds(cell.centre(), &text).corners();
            if corners.iter().all(|&corner| axes.rect.contains(corner)) {
                drawing.text(cell.centre(), text, style);
            }
        }
    }
}
