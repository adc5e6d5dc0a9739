//! The keys that every view has, besides `view`.

use super::{Kind, Param, Place, Setting, Zoom, choices, params};

choices! {
    /// What a figure is drawn for.
    pub enum Style {
        Screen: "screen", "Screen";
        Paper: "paper", "Paper";
        Slide: "slide", "Slide";
    }
}

choices! {
    /// What a figure is drawn on.
    pub enum Ground {
        Auto: "auto", "As the page";
        Light: "light", "Light";
        Dark: "dark", "Dark";
        Transparent: "transparent", "Transparent, dark ink";
        TransparentDark: "transparent-dark", "Transparent, light ink";
    }
}

impl Ground {
    /// Whether it is left unpainted.
    pub fn is_transparent(self) -> bool {
        matches!(self, Self::Transparent | Self::TransparentDark)
    }

    /// Whether it takes light ink, on a page that is dark or not.
    pub fn is_dark(self, page_is_dark: bool) -> bool {
        matches!(self, Self::Dark | Self::TransparentDark) || (self == Self::Auto && page_is_dark)
    }
}

/// The window that is in sight.
pub const ZOOM: Setting<Option<Zoom>> =
    Setting::new(&Param::new("zoom", "Zoom window", Kind::Zoom, "").at(Place::Hidden));
/// The text above the figure.
pub const TITLE: Setting<Option<String>> =
    Setting::new(&Param::text("title", "Title").at(Place::Export));
/// The text under the horizontal axis, in place of the view's.
pub const X_LABEL: Setting<Option<String>> =
    Setting::new(&Param::text("xlabel", "Horizontal axis label").at(Place::Export));
/// The text beside the vertical axis, in place of the view's.
pub const Y_LABEL: Setting<Option<String>> =
    Setting::new(&Param::text("ylabel", "Vertical axis label").at(Place::Export));
/// The sizes of type and lines.
pub const STYLE: Setting<Style> =
    Setting::new(&Param::choice("style", "Style", Style::OPTIONS).at(Place::Export));
/// The colour under the figure.
pub const GROUND: Setting<Ground> =
    Setting::new(&Param::choice("ground", "Ground", Ground::OPTIONS).at(Place::Export));
/// Whether the page shows the figure alone.
pub const EMBED: Setting<bool> =
    Setting::new(&Param::toggle("embed", "Figure alone", false).at(Place::Hidden));
/// The step of the tour that the page shows with the figure.
pub const TOUR: Setting<Option<u64>> =
    Setting::new(&Param::number("tour", "Step of the tour", [1.0, 9.0, 1.0], "").at(Place::Hidden));
/// Whether estimates stand in for the counts that are not there yet.
pub const APPROX: Setting<bool> =
    Setting::new(&Param::toggle("approx", "Draw estimates until counted", false).at(Place::More));
/// Whether everything is counted afresh.
pub const LIVE: Setting<bool> =
    Setting::new(&Param::toggle("live", "Count afresh, ignoring the atlas", false).at(Place::More));

/// The declarations of all of them.
pub const COMMON_KEYS: &[Param] = params![
    ZOOM, TITLE, X_LABEL, Y_LABEL, STYLE, GROUND, EMBED, TOUR, APPROX, LIVE
];
