//! The map in words, for those who cannot see it.

use super::{across::Across, blend::Blend, map::Map};
use crate::numbers;
use crate::plot::scale::Scale;

pub fn description(map: &Map) -> String {
    let Map {
        grid,
        axes,
        field,
        survey,
        ..
    } = map;
    let kind = match map.shading.scale {
        Scale { log: true, .. } => "log",
        _ if map.shading.is_signed => "diverging",
        _ => "linear",
    };
    let whole = |scale: Scale| format!("from {} to {}", scale.lo.max(1.0).ceil(), scale.hi.floor());
    let [lo, hi] = [axes.x.lo, axes.x.hi].map(|x| numbers::significant(x, 5));
    let across = match grid.across {
        Across::N => format!("perimeters $n$ {}", whole(axes.x)),
        Across::Ratio => format!("$n/d$ from {lo} to {hi}"),
        Across::Excess => format!("$n - 3d$ {}", whole(axes.x)),
    };
    let mut text = format!(
        "A heat map of {}, on a {kind} colour scale, for {across} across and diameters $d$ {} up. \
         The possible cells {} between $n = 3d + 3$ and $n = 6d$. \
         Of the {} in sight, {} are counted",
        field.scaled_symbol(),
        whole(axes.y),
        if grid.across == Across::Ratio {
            "lie"
        } else {
            "form a wedge"
        },
        survey.possible,
        survey.counted,
    );
    text += &match (field.order(), survey.counted == survey.possible) {
        (0, true) => format!(" and {} are zero.", survey.zeros),
        (0, false) => format!(" and {} of those are zero.", survey.zeros),
        _ if survey.pending() > 0 => format!(", and {} are not counted yet.", survey.pending()),
        _ => ".".into(),
    };
    if survey.unasked > 0 {
        text += &format!(" Another {} were not asked for.", survey.unasked);
    }
    if map.blend == Blend::Size {
        text += " Cells outnumber pixels, so each pixel shows their root mean square.";
    }
    if let Some((count, i, j)) = survey.greatest {
        let (n, d) = (grid.n.value(i), grid.d.value(j));
        let (rough, what) = (
            numbers::scientific(count as f64, 2),
            if field.is_plain() { "" } else { " count" },
        );
        text += &match survey.is_greatest_rough {
            true if count < 1000 => format!(" The greatest{what} is about {count}, near"),
            true => format!(" The greatest{what} is about {rough}, near"),
            false if survey.tally.estimated > 0 => format!(" The greatest counted is {count}, at"),
            false => format!(" The greatest{what} is {count}, at"),
        };
        text += &format!(" $n = {n}$, $d = {d}$.");
    }
    text
}
