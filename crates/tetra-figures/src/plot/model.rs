//! The description of a chart of curves. Labels are markup.

use super::series::Series;
use crate::draw::Color;

/// An axis. It fits the data unless it is told otherwise.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    /// Its label.
    pub label: String,
    /// Whether it is logarithmic.
    pub log: bool,
    /// Fixed ends.
    pub range: Option<(f64, f64)>,
    /// A value that it reaches even if the data do not, until the user zooms.
    pub include: Option<f64>,
}

impl Axis {
    /// A linear or a logarithmic axis.
    pub fn new(label: impl Into<String>, log: bool) -> Self {
        Self {
            label: label.into(),
            log,
            range: None,
            include: None,
        }
    }

    /// A linear axis.
    pub fn linear(label: impl Into<String>) -> Self {
        Self::new(label, false)
    }

    /// A logarithmic axis. Points at or below zero are left out, and a footnote says so.
    pub fn log(label: impl Into<String>) -> Self {
        Self::new(label, true)
    }

    /// With fixed ends.
    pub fn range(mut self, lo: f64, hi: f64) -> Self {
        self.range = Some((lo, hi));
        self
    }

    /// Reaching `value`, such as zero.
    pub fn including(mut self, value: f64) -> Self {
        self.include = Some(value);
        self
    }
}

/// A dashed reference line across a panel.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Whether it marks a value of `x` rather than of `y`.
    pub vertical: bool,
    /// The value.
    pub at: f64,
    /// The text along it.
    pub label: String,
    /// Its colour; by default that of the axes.
    pub color: Option<Color>,
}

impl Rule {
    /// A level line, which the vertical axis grows to hold.
    pub fn horizontal(y: f64, label: impl Into<String>) -> Self {
        Self {
            vertical: false,
            at: y,
            label: label.into(),
            color: None,
        }
    }

    /// An upright line.
    pub fn vertical(x: f64, label: impl Into<String>) -> Self {
        Self {
            vertical: true,
            ..Self::horizontal(x, label)
        }
    }

    /// In a given colour.
    pub fn color(mut self, color: Color) -> Self {
        self.color = Some(color);
        self
    }
}

/// A ringed and labelled point, such as a peak.
#[derive(Clone, Debug)]
pub struct Marker {
    /// Across.
    pub x: f64,
    /// Up.
    pub y: f64,
    /// The text beside it, which is dropped if there is no room.
    pub label: String,
    /// Its colour; by default that of text.
    pub color: Option<Color>,
}

impl Marker {
    /// A marker at (x, y).
    pub fn new(x: f64, y: f64, label: impl Into<String>) -> Self {
        Self {
            x,
            y,
            label: label.into(),
            color: None,
        }
    }

    /// In a given colour.
    pub fn color(mut self, color: Color) -> Self {
        self.color = Some(color);
        self
    }
}

/// One pair of axes and what is drawn on them.
#[derive(Clone, Debug)]
pub struct Panel<P> {
    /// The text above it.
    pub title: String,
    /// The horizontal axis. Panels whose horizontal axes are equal zoom together.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// Its series, the last on top.
    pub series: Vec<Series<P>>,
    /// Its reference lines.
    pub rules: Vec<Rule>,
    /// Its marked points.
    pub markers: Vec<Marker>,
    /// Its share of the height when panels are stacked.
    pub weight: f64,
}

impl<P> Panel<P> {
    /// An empty panel.
    pub fn new(x: Axis, y: Axis) -> Self {
        Self {
            title: String::new(),
            x,
            y,
            series: Vec::new(),
            rules: Vec::new(),
            markers: Vec::new(),
            weight: 1.0,
        }
    }

    /// With a title.
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = title.into();
        self
    }

    /// With one more series.
    pub fn series(mut self, series: Series<P>) -> Self {
        self.series.push(series);
        self
    }

    /// With one more reference line.
    pub fn rule(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self
    }

    /// With one more marked point.
    pub fn marker(mut self, marker: Marker) -> Self {
        self.markers.push(marker);
        self
    }

    /// With another share of the height.
    pub fn weight(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    /// What one of its series is called.
    pub(super) fn name<'a>(&'a self, series: &'a Series<P>) -> &'a str {
        match series.label.as_str() {
            "" => &self.y.label,
            label => label,
        }
    }
}

/// Makes the spec that a click on a point leads to.
pub type OnClick<P> = fn(&crate::Spec, &P) -> Option<crate::Spec>;

/// Panels, each with its legend, above footnotes.
#[derive(Clone, Debug)]
pub struct Chart<P> {
    /// The panels, in reading order.
    pub panels: Vec<Panel<P>>,
    /// Whether they stand in one column, rather than in the grid that suits the frame.
    pub stacked: bool,
    /// Footnotes.
    pub notes: Vec<String>,
    /// What a click on a point does.
    pub on_click: Option<OnClick<P>>,
}

impl<P> Chart<P> {
    /// A chart of these panels.
    pub fn new(panels: impl IntoIterator<Item = Panel<P>>) -> Self {
        Self {
            panels: panels.into_iter().collect(),
            stacked: false,
            notes: Vec::new(),
            on_click: None,
        }
    }

    /// In one column, where panels with equal horizontal axes share one.
    pub fn stacked(mut self) -> Self {
        self.stacked = true;
        self
    }

    /// With one more footnote.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// With points that can be clicked.
    pub fn on_click(mut self, on_click: OnClick<P>) -> Self {
        self.on_click = Some(on_click);
        self
    }
}
