//! One plot as an `axis` environment.

use super::coordinates::Coordinates;
use super::tikz::{self, Picture};
use super::traces::{Look, Trace};
use crate::draw::{Point, Stroke, Theme};
use crate::notation::tex;
use crate::plot::reduced::{Plot, SECOND_ROW};
use crate::plot::{DataPoint, Panel, Series, axes::TICK, scale::Tick};
use std::collections::BTreeMap;

pub(super) fn axis(
    picture: Picture,
    plot: &Plot,
    panel: &Panel,
    traces: &[Trace],
    theme: &Theme,
) -> String {
    let [x, y] = [plot.axes.x, plot.axes.y].map(|scale| Coordinates::new(scale, picture.unit));
    let mut options = frame(picture, plot, theme);
    options.extend(ticks('x', x, &plot.ticks[0], plot.rows > 0));
    options.extend(ticks('y', y, &plot.ticks[1], true));

    let explanations = x.explanation('x').into_iter().chain(y.explanation('y'));
    let mut text: String = explanations.map(|line| format!("% {line}\n")).collect();
    text += &format!("\\begin{{axis}}[\n  {},\n]\n", options.join(",\n  "));
    let points = Points::new(plot, panel, x, y);
    let mut traces = traces.iter().peekable();
    while let Some(trace) = traces.next() {
        let dots = traces.next_if(|next| next.dots_all_of(trace));
        text += &addplot(picture, trace, dots, &points);
    }
    text + "\\end{axis}\n"
}

/// The options for the plot's place and for the look of its axes.
fn frame(picture: Picture, plot: &Plot, theme: &Theme) -> Vec<String> {
    let (rect, small) = (plot.axes.rect, theme.small());
    let corner = picture.point(Point::new(rect.x, rect.bottom()));
    let [width, height, major, minor] =
        [rect.width, rect.height, TICK, TICK / 2.0].map(|length| picture.length(length));
    let (hairline, face) = (picture.pen(theme.hairline()), picture.face(small));
    let mut options = vec![
        format!(
            "at={{{corner}}}, anchor=south west, scale only axis, width={width}, height={height}"
        ),
        "axis lines*=left, clip=false, unbounded coords=jump, scaled ticks=false".into(),
        format!("axis line style={{{hairline}}}"),
        format!("tick style={{{hairline}}}"),
        format!("tick align=outside, major tick length={major}, minor tick length={minor}"),
        format!("tick label style={{{face}, inner sep=2.5pt}}"),
        "xticklabel style={text height=8.5pt, text depth=0pt}".into(),
    ];
    if plot.rows > 1 {
        // Node lengths are scaled with the type.
        let drop = 10.0 * SECOND_ROW / small.size;
        options.push(format!(
            "xticklabel style={{yshift={{-mod(\\ticknum,2)*{drop:.1}pt}}}}"
        ));
    }
    if theme.grid_lines {
        let grid = picture.pen(Stroke::new(theme.grid, 1.0));
        options.push(format!("grid=major, major grid style={{{grid}}}"));
    }
    options
}

/// The options for the ends and the ticks of the axis called `name`.
fn ticks(name: char, along: Coordinates, ticks: &[Tick], is_numbered: bool) -> Vec<String> {
    let (minor, major): (Vec<_>, Vec<_>) = ticks.iter().partition(|tick| tick.label.is_empty());
    let list = |ticks: &[&Tick]| {
        let values: Vec<_> = ticks.iter().map(|tick| along.of(tick.value)).collect();
        match values.join(",") {
            values if values.is_empty() => "\\empty".into(),
            values => format!("{{{values}}}"),
        }
    };
    let numbered = major.iter().filter(|_| is_numbered);
    // TeX would space the sign of 2×10⁴ as in an equation.
    let label = |tick: &&Tick| format!("{{{}}}", tex(&tick.label).replace("\\times ", "{\\times}"));
    let labels: Vec<_> = numbered.map(label).collect();
    let (lo, hi) = (along.of(along.scale.lo), along.of(along.scale.hi));
    let mut options = vec![
        format!("{name}min={lo}, {name}max={hi}"),
        format!("{name}tick={}", list(&major)),
        // The last comma keeps TeX from stripping the braces of a lone label.
        format!("{name}ticklabels={{{},}}", labels.join(",")),
    ];
    options.extend(along.is_log().then(|| format!("{name}mode=log")));
    options.extend((!minor.is_empty()).then(|| format!("minor {name}tick={}", list(&minor))));
    options
}

/// Writes the points of a plot. Those that are data get the data's own digits.
struct Points<'a> {
    x: Coordinates,
    y: Coordinates,
    data: BTreeMap<[u64; 2], (&'a Series, &'a DataPoint)>,
}

fn bits(p: Point) -> [u64; 2] {
    [p.x.to_bits(), p.y.to_bits()]
}

impl<'a> Points<'a> {
    fn new(plot: &Plot, panel: &'a Panel, x: Coordinates, y: Coordinates) -> Self {
        let mut data = BTreeMap::new();
        for series in &panel.series {
            for datum in &series.data {
                data.insert(bits(plot.axes.point(datum.x, datum.y)), (series, datum));
            }
        }
        Self { x, y, data }
    }

    fn write(&self, p: Point) -> String {
        let Some((_, datum)) = self.data.get(&bits(p)) else {
            return format!("({},{})", self.x.at(p.x), self.y.at(p.y));
        };
        let y = match datum.value.exact().filter(|&exact| exact as f64 == datum.y) {
            Some(exact) => self.y.of_exact(exact, datum.y),
            None => self.y.of(datum.y),
        };
        format!("({},{y})", self.x.of(datum.x))
    }

    /// The name of the series that a trace draws. Series may share some of their points.
    fn name(&self, trace: &Trace) -> Option<&'a str> {
        let (Look::Line(Stroke { color, .. }) | Look::Discs(_, color)) = trace.look else {
            return None;
        };
        let mut series = trace.points().filter_map(|p| self.data.get(&bits(p)));
        let (own, _) = series.find(|(series, _)| series.color == Some(color))?;
        Some(own.label.as_str()).filter(|label| !label.is_empty())
    }
}

fn addplot(picture: Picture, trace: &Trace, dots: Option<&Trace>, points: &Points) -> String {
    let discs = |radius| {
        let radius = picture.length(radius);
        format!("mark=*, mark size={radius}, mark options={{solid, line width=0pt}}")
    };
    let style = match (trace.look, dots.map(|dots| dots.look)) {
        (Look::Line(stroke), Some(Look::Discs(radius, _))) => {
            format!("{}, {}", picture.pen(stroke), discs(radius))
        }
        (Look::Line(stroke), _) => picture.pen(stroke),
        (Look::Area(color), _) => format!("{}, draw=none, fill", tikz::color(color)),
        (Look::Discs(radius, color), _) => {
            format!("{}, only marks, {}", tikz::color(color), discs(radius))
        }
        (Look::Rings(radius, stroke), _) => {
            let (pen, radius) = (picture.pen(stroke), picture.length(radius));
            format!("{pen}, only marks, mark=o, mark size={radius}")
        }
    };
    let mut written = Vec::new();
    for piece in &trace.pieces {
        if matches!(trace.look, Look::Line(_) | Look::Area(_)) && !written.is_empty() {
            written.push("(nan,nan)".into());
        }
        written.extend(piece.iter().map(|&p| points.write(p)));
    }
    let lines: Vec<_> = written.chunks(5).map(|line| line.join(" ")).collect();
    let comment = |label| format!("% {}\n", tex(label));
    let name = points.name(trace).map(comment).unwrap_or_default();
    let lines = lines.join("\n  ");
    format!("{name}\\addplot[{style}] coordinates {{\n  {lines}\n}};\n")
}
