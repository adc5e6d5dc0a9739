//! Burnside's sum, written out under a picture of each of its terms.

use super::classes::{CLASSES, Class};
use super::{COUNT, counts, shown};
use crate::draw::{Drawing, Point, Rect};
use crate::estimates::{Lookup, Value, rounded};
use crate::plot::axes::fitted;
use crate::{Hotspot, Scene};
use tetra_core::analysis::By;
use tetra_core::count::Quantity;

/// Burnside's sum for t, or over the rotations alone for t′, in pieces that a line may break at;
/// unless none of its terms is known. A term that is not known goes by its name.
pub fn sum(lookup: &Lookup, by: By, size: u64, quantity: Quantity) -> Option<String> {
    let (classes, t) = match quantity {
        Quantity::T => (&CLASSES[..], "t"),
        _ => (&CLASSES[..3], "t'"),
    };
    let value = |quantity| lookup.value(by.total(size), quantity);
    let written = |quantity| match value(quantity) {
        Value::Estimate(approx) => rounded(approx).0,
        Value::Unknown => counts::symbol(quantity, None).replace('$', ""),
        exact => exact.text(),
    };
    let values: Vec<_> = classes.iter().map(|class| value(class.quantity)).collect();
    if values.iter().all(|value| *value == Value::Unknown) {
        return None;
    }
    let is_rough = values.iter().any(|value| value.is_estimate());
    let equals = if is_rough { '≈' } else { '=' };
    let name = by.pick(format!("{t}_{{{size}}}"), format!("^{{{size}}}{t}"));
    let term = |class: &Class| match class.size {
        1 => written(class.quantity),
        size => format!("{size}·{}", written(class.quantity)),
    };
    let terms: Vec<_> = classes.iter().map(term).collect();
    let order: u128 = classes.iter().map(|class| class.size).sum();
    let result = match value(quantity) {
        Value::Unknown => String::new(),
        _ => format!("$ {equals} ${}", written(quantity)),
    };
    let terms = terms.join("$ + $");
    Some(format!("${name} {equals} ({terms}) / {order}{result}$"))
}

/// Draws the five pictures in a row at the top, above the sum. Returns the height that they take.
pub fn draw_pictures(
    drawing: &mut Drawing,
    hotspots: &mut Vec<Hotspot>,
    scene: &Scene,
    sum: &str,
) -> f64 {
    let (spec, theme, area) = (scene.spec, &scene.theme, scene.area);
    let width = ((area.width - 12.0) / 5.0).min(210.0);
    let is_wide = width >= 175.0;
    let is_large = is_wide && area.height > 480.0;
    let radius = if is_large { 27.0 } else { 19.0 };
    let height = 2.0 * radius + if is_wide { 20.0 } else { 32.0 };
    for (index, class) in CLASSES.iter().enumerate() {
        let x = area.centre().x + (index as f64 - 2.5) * width;
        let rect = Rect::new(x, area.y + 6.0, width, height);
        let (symbol, middle) = (counts::symbol(class.quantity, None), rect.centre());
        let color = shown(spec).contains(&index).then(|| theme.series(index));
        let style = theme.text().color(color.unwrap_or(theme.muted));
        if is_wide {
            let left = x + 2.0 * radius + 30.0;
            let (at, room) = (|dy| Point::new(left, middle.y + dy), rect.right() - left);
            let centre = Point::new(x + radius + 14.0, middle.y);
            class.draw(drawing, centre, radius, theme);
            fitted(drawing, at(-9.0), &symbol, room, style);
            fitted(drawing, at(9.0), class.motion, room, theme.small());
        } else {
            let (at, small) = (|y| Point::new(middle.x, y), style.size(11.5).centred());
            class.draw(drawing, at(rect.y + radius + 6.0), radius, theme);
            fitted(
                drawing,
                at(rect.bottom() - 8.0),
                &symbol,
                width - 6.0,
                small,
            );
        }
        let count = Some(class.quantity.name()).filter(|own| *own != spec.get(COUNT).name());
        let lines = vec![
            ("motion".into(), class.motion.into()),
            ("permutations like it".into(), class.size.to_string()),
        ];
        hotspots.push(Hotspot {
            rect,
            title: symbol,
            lines,
            link: spec.edit(COUNT.name(), count.unwrap_or("")).ok(),
        });
    }
    let at = Point::new(area.centre().x, area.y + height + 18.0);
    height + 10.0 + drawing.paragraph(at, area.width - 24.0, sum, theme.text().centred())
}
