//! The colour maps, which are those of the crate `colorous`.

use crate::draw::Color;
use crate::spec::choices;

choices! {
    pub enum Palette {
        Viridis: "viridis", "Viridis";
        Magma: "magma", "Magma";
        Inferno: "inferno", "Inferno";
        Cividis: "cividis", "Cividis, for colour-blind readers";
        Grey: "grey", "Grey, for print";
    }
}

impl Palette {
    /// The colour at `t`, from 0 to 1. If the values are signed, 0.5 stands for zero.
    pub fn color(self, t: f64, is_signed: bool) -> Color {
        let (gradient, t) = match (self, is_signed) {
            // Black and white are kept for the cells that have no value.
            (Self::Grey, _) => (colorous::GREYS, 0.9 - 0.68 * t),
            (Self::Viridis, false) => (colorous::VIRIDIS, t),
            (Self::Magma, false) => (colorous::MAGMA, t),
            (Self::Inferno, false) => (colorous::INFERNO, t),
            (Self::Cividis, false) => (colorous::CIVIDIS, t),
            (Self::Viridis | Self::Inferno, true) => (colorous::RED_BLUE, 1.0 - t),
            (Self::Magma | Self::Cividis, true) => (colorous::PURPLE_ORANGE, t),
        };
        let colorous::Color { r, g, b } = gradient.eval_continuous(t);
        Color { r, g, b, a: 255 }
    }
}
