//! A chart as a `tikzpicture` that needs only `\usepackage{pgfplots}`.
//!
//! It is a translation of the chart's drawing, so pgfplots chooses nothing: each plot is an `axis`
//! with the screen's ticks, the marks inside it are `\addplot`s, and all else is TikZ.

mod axis;
mod coordinates;
mod tikz;
mod traces;

use crate::draw::{Point, Shape};
use crate::keys::{GROUND, Ground};
use crate::notation::suits_pdflatex;
use crate::plot::{Plotted, reduced};
use crate::scene::PRINTED_UNIT;
use tikz::Picture;

/// The width of a picture in TeX's points: the 10.8 cm of text on Beamer's narrowest slide.
const WIDTH: f64 = 307.0;
/// TeX's points to one of PDF's.
const TEX_POINTS: f64 = 72.27 / 72.0;

/// Type is set at one size and scaled, since TeX's fonts come in few sizes, of unlike widths. A
/// label that comes out wider than its room in the document's font is shrunk to fit. The styles
/// take no parameters, which a Beamer frame would refuse if this were pasted into it.
const STYLES: &str = r"
  font=\fontsize{10}{12}\selectfont, line join=round,
  room/.store in=\tetraroom,
  words/.style={inner sep=0pt, outer sep=0pt, text opacity=1,
    execute at begin node={\setbox0=\hbox\bgroup},
    execute at end node={\egroup\ifdim\wd0>\tetraroom\relax\resizebox{\tetraroom}{!}{\box0}\else\box0\fi}},
";

pub(super) fn pgfplots(plotted: &Plotted) -> String {
    let (theme, reduced) = (&plotted.theme, plotted.reduced());
    let picture = Picture {
        unit: match plotted.spec.is_printed {
            true => PRINTED_UNIT * TEX_POINTS,
            false => WIDTH / reduced.trim.width.max(reduced::WIDTH),
        },
    };
    let mut traces: Vec<_> = reduced.plots.iter().map(traces::gather).collect();
    let is_thinned = traces::thin(&mut traces);

    let corner = picture.point(Point::new(reduced.trim.width, reduced.trim.height));
    let mut body = format!("\\useasboundingbox (0pt,0pt) rectangle {corner};\n");
    // Paper is light already, and a slide may have a tint of its own.
    if !theme.transparent && (theme.dark || plotted.spec.get(GROUND) != Ground::Auto) {
        let ground = tikz::color(theme.ground);
        body += &format!("\\fill[{ground}] (0pt,0pt) rectangle {corner};\n");
    }
    let panels = reduced.plots.iter().zip(&plotted.chart.panels);
    for ((plot, panel), traces) in panels.zip(&traces) {
        body += &axis::axis(picture, plot, panel, traces, theme);
        let is_text = |shape: &&Shape| matches!(shape, Shape::Text(..));
        let texts = plot.contents.iter().filter(is_text);
        body.extend(texts.map(|text| picture.shape(text)));
    }
    body.extend(reduced.trim.shapes.iter().map(|shape| picture.shape(shape)));

    let mut comments = vec![
        format!("Made by Tetra from #{}", plotted.spec),
        "It needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16} or later.".into(),
    ];
    comments.extend(is_thinned.then(|| {
        let most = traces::MOST_POINTS;
        format!("The curves are thinned to {most} points in all, for TeX's memory. The CSV has every one.")
    }));
    comments.extend(tex_warning(&body));
    let comments: String = comments.iter().map(|line| format!("% {line}\n")).collect();
    format!("{comments}\\begin{{tikzpicture}}[{STYLES}]\n{body}\\end{{tikzpicture}}%\n")
}

/// What to tell the user, if a figure's [pgfplots source](crate::Figure::pgfplots) has typed text
/// in a script that pdfLaTeX lacks.
pub fn tex_warning(source: &str) -> Option<String> {
    let mut lacking: Vec<char> = Vec::new();
    let code = source.lines().filter(|line| !line.starts_with('%'));
    for c in code.flat_map(str::chars).filter(|&c| !suits_pdflatex(c)) {
        if lacking.len() < 8 && !lacking.contains(&c) {
            lacking.push(c);
        }
    }
    let lacking: String = lacking.into_iter().collect();
    (!lacking.is_empty()).then(|| {
        format!(
            "pdfLaTeX cannot set characters such as \"{lacking}\": compile with LuaLaTeX and a font that has them, or use the PDF."
        )
    })
}
