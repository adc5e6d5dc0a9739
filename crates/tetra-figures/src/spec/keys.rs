//! The keys that every view has, besides `view`.

use super::{Kind, Param, Place, Zoom, choices, params, settings};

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

settings! {
    /// The window that is in sight.
    pub ZOOM: Option<Zoom> = Param::new("zoom", "Zoom window", Kind::Zoom, "").at(Place::Hidden);
    /// The text above the figure.
    pub TITLE: Option<String> = Param::text("title", "Title").at(Place::Export);
    /// The text under the horizontal axis, in place of the view's.
    pub X_LABEL: Option<String> = Param::text("xlabel", "Horizontal axis label").at(Place::Export);
    /// The text beside the vertical axis, in place of the view's.
    pub Y_LABEL: Option<String> = Param::text("ylabel", "Vertical axis label").at(Place::Export);
    /// The sizes of type and lines.
    pub STYLE: Style = Param::choice("style", "Style", Style::OPTIONS).at(Place::Export);
    /// The colour under the figure.
    pub GROUND: Ground = Param::choice("ground", "Ground", Ground::OPTIONS).at(Place::Export);
    /// Whether the page shows the figure alone.
    pub EMBED: bool = Param::toggle("embed", "Figure alone", false).at(Place::Hidden);
    /// The step of the tour that the page shows with the figure.
    pub TOUR: Option<u64> = Param::number("tour", "Step of the tour", [1.0, 10.0, 1.0], "")
        .at(Place::Hidden);
    /// Whether estimates stand in for the counts that are not there yet.
    pub APPROX: bool = Param::toggle("approx", "Draw estimates until counted", false)
        .at(Place::More);
    /// Whether everything is counted afresh.
    pub LIVE: bool = Param::toggle("live", "Count afresh, ignoring the atlas", false)
        .at(Place::More);
}

/// The declarations of all of them.
pub const COMMON_KEYS: &[Param] = params![
    ZOOM, TITLE, X_LABEL, Y_LABEL, STYLE, GROUND, EMBED, TOUR, APPROX, LIVE
];
