//! A chart as a `tikzpicture` that needs only `\usepackage{pgfplots}`.

use crate::chart::{Mark, Plotted, Series, axes::Axes, marks::thinned};
use crate::draw::{Color, Point};
use crate::notation::{escape, tex};
use crate::numbers::significant;

/// The width of the whole picture. Panels keep their places and shapes within it.
const WIDTH_CM: f64 = 11.0;
/// The most points of a series that are written in full; TeX's memory is small.
const MOST_POINTS: usize = 2000;

fn color(Color { r, g, b, .. }: Color) -> String {
    format!("color={{rgb,255:red,{r};green,{g};blue,{b}}}")
}

fn number(value: f64) -> String {
    significant(value, 13)
}

pub(crate) fn pgfplots(plotted: &Plotted) -> String {
    let mut text = format!(
        "% Made by Tetra from #{}\n% It needs \\usepackage{{pgfplots}} and \\pgfplotsset{{compat=1.16}} or later.\n",
        plotted.spec
    );
    let ink = if plotted.theme.dark { "white" } else { "black" };
    text += &format!("\\begin{{tikzpicture}}[color={ink}]\n");
    let right = plotted
        .axes
        .iter()
        .map(|axes| axes.rect.right())
        .fold(1.0, f64::max);
    // TeX's type does not shrink with the picture, so the gaps between panels must grow.
    let spread = if plotted.axes.len() > 1 { 0.8 } else { 0.92 };
    for index in 0..plotted.axes.len() {
        text += &panel(plotted, index, WIDTH_CM / right, spread);
    }
    let title = plotted.spec.text("title");
    if !title.is_empty() {
        let title = tex(&escape(title));
        text += &format!(
            "\\node[above, font=\\bfseries, align=center, text width={WIDTH_CM}cm] at (current bounding box.north) {{{title}}};\n"
        );
    }
    if !plotted.chart.notes.is_empty() {
        let notes = tex(&plotted.chart.notes.join(" "));
        text += &format!(
            "\\node[below right, font=\\scriptsize, text width={WIDTH_CM}cm] at (current bounding box.south west) {{{notes}}};\n"
        );
    }
    text + "\\end{tikzpicture}\n"
}

fn panel(plotted: &Plotted, index: usize, cm: f64, spread: f64) -> String {
    let (panel, axes, theme) = (
        &plotted.chart.panels[index],
        &plotted.axes[index],
        &plotted.theme,
    );
    let [x_label, y_label] = plotted.labels[index].each_ref().map(|label| tex(label));
    let rect = axes.rect.scaled(cm);
    let is_alone = plotted.axes.len() == 1;
    let next = plotted.chart.panels.get(index + 1);
    let shares_x = plotted.chart.stacked && next.is_some_and(|next| next.x == panel.x);
    let drop = if plotted.chart.stacked { 1.2 } else { 1.6 };
    let mut options = vec![
        format!(
            "at={{({:.2}cm,{:.2}cm)}}, anchor=north west",
            rect.x,
            -rect.y * drop
        ),
        format!(
            "scale only axis, width={:.2}cm, height={:.2}cm",
            rect.width * spread,
            rect.height
        ),
        format!("xmin={}, xmax={}", number(axes.x.lo), number(axes.x.hi)),
        format!("ymin={}, ymax={}", number(axes.y.lo), number(axes.y.hi)),
        if shares_x {
            "xticklabels={}".into()
        } else {
            format!("xlabel={{{x_label}}}")
        },
        format!("ylabel={{{y_label}}}"),
        "axis lines*=left, tick align=outside, unbounded coords=jump, scaled x ticks=false".into(),
        "/pgf/number format/1000 sep={}, legend cell align=left".into(),
        "legend style={at={(1,1)}, anchor=south east, draw=none, fill=none, font=\\scriptsize}"
            .into(),
        format!("legend columns={}", (rect.width / 2.4).max(1.0).floor()),
        format!("font=\\{}", if is_alone { "small" } else { "scriptsize" }),
    ];

    options.extend(axes.x.log.then(|| "xmode=log".into()));
    options.extend(axes.y.log.then(|| "ymode=log".into()));
    options.extend(
        theme
            .grid_lines
            .then(|| "grid=major, major grid style={opacity=0.3}".into()),
    );
    options.extend((!panel.title.is_empty()).then(|| {
        format!(
            "title={{{}}}, title style={{yshift=2ex}}",
            tex(&panel.title)
        )
    }));
    let mut text = format!("\\begin{{axis}}[\n  {},\n]\n", options.join(",\n  "));

    let above = &plotted.chart.panels[..if plotted.chart.stacked { index } else { 0 }];
    let mut listed: Vec<_> = above
        .iter()
        .flat_map(|panel| &panel.series)
        .map(|series| &series.label)
        .collect();
    let most_listed = listed.len() + 12;
    for series in &panel.series {
        let points = coordinates(series, axes);
        if points.is_empty() {
            continue;
        }
        let is_listed = series.in_legend
            && !series.label.is_empty()
            && !listed.contains(&&series.label)
            && listed.len() < most_listed;
        let style = match series.mark {
            Mark::Curve if points.len() <= 60 => "thick, mark=*, mark size=1pt",
            Mark::Curve | Mark::Line => "thick, no marks",
            Mark::Thin => "thin, no marks",
            Mark::Dashed => "semithick, dashed, no marks",
            Mark::Band => "line width=3pt, opacity=0.3, no marks",
            Mark::Dots => "only marks, mark=*, mark size=0.6pt",
            Mark::Rings => "only marks, mark=o, mark size=1.5pt",
        };
        let forget = if is_listed { "" } else { ", forget plot" };
        let lines: Vec<_> = points.chunks(5).map(|line| line.join(" ")).collect();
        let ink = color(series.color.unwrap_or(theme.ink));
        text += &format!(
            "\\addplot[{ink}, {style}{forget}] coordinates {{\n  {}\n}};\n",
            lines.join("\n  ")
        );
        if is_listed {
            listed.push(&series.label);
            text += &format!("\\addlegendentry{{{}}}\n", tex(&series.label));
        }
    }
    let at = |x: f64, y: f64| format!("(axis cs:{},{})", number(x), number(y));
    for rule in panel
        .rules
        .iter()
        .filter(|rule| if rule.vertical { axes.x } else { axes.y }.contains(rule.at))
    {
        let (from, to, side) = match rule.vertical {
            true => (
                at(rule.at, axes.y.lo),
                at(rule.at, axes.y.hi),
                "below right",
            ),
            false => (at(axes.x.lo, rule.at), at(axes.x.hi, rule.at), "above left"),
        };
        let (ink, label) = (color(rule.color.unwrap_or(theme.muted)), tex(&rule.label));
        text += &format!(
            "\\draw[{ink}, dashed] {from} -- {to} node[{side}, font=\\scriptsize] {{{label}}};\n"
        );
    }
    for marker in panel
        .markers
        .iter()
        .filter(|marker| axes.x.contains(marker.x) && axes.y.contains(marker.y))
    {
        let (ink, at, label) = (
            color(marker.color.unwrap_or(theme.ink)),
            at(marker.x, marker.y),
            tex(&marker.label),
        );
        text += &format!(
            "\\draw[{ink}] {at} circle[radius=2.5pt] node[above=1pt, font=\\scriptsize] {{{label}}};\n"
        );
    }
    text + "\\end{axis}\n"
}

/// The points in sight. A line is cut where it leaves, since TeX overflows on far-off points.
fn coordinates(series: &Series, axes: &Axes) -> Vec<String> {
    let points: Vec<Point> = series
        .data
        .iter()
        .map(|datum| axes.point(datum.x, datum.y))
        .collect();
    let is_inside = |at: usize| axes.rect.inset(-0.01).contains(points[at]);
    let is_many = (0..points.len()).filter(|&at| is_inside(at)).count() > MOST_POINTS;
    let kept = if is_many {
        thinned(&points, axes.rect.width * 4.0 / MOST_POINTS as f64)
    } else {
        (0..points.len()).collect()
    };
    let is_line = !matches!(series.mark, Mark::Dots | Mark::Rings);
    let cut = |p: Point| {
        format!(
            "({},{})",
            number(axes.x.value(p.x)),
            number(axes.y.value(p.y))
        )
    };
    let gap = format!("({},nan)", number(axes.x.hi));
    let mut written: Vec<String> = Vec::new();
    for (i, &at) in kept.iter().enumerate() {
        let before = i.checked_sub(1).map(|i| kept[i]).filter(|_| is_line);
        if let Some((before, (from, to))) =
            before.and_then(|b| Some((b, axes.rect.clip(points[b], points[at])?)))
        {
            written.extend((!is_inside(before)).then(|| cut(from)));
            written.extend((!is_inside(at)).then(|| cut(to)));
        }
        let datum = &series.data[at];
        if is_inside(at) {
            let exact = datum.exact.filter(|&exact| exact as f64 == datum.y);
            written.push(format!(
                "({},{})",
                number(datum.x),
                exact.map_or_else(|| number(datum.y), |y| y.to_string())
            ));
        } else if is_line && written.last().is_some_and(|last| *last != gap) {
            written.push(gap.clone());
        }
    }
    written
}
