//! Markup as runs of type, and how much room they take.
//!
//! Widths come from a table, not from a font, so a figure has one layout on every machine. The
//! painters set the runs with the real font, about the anchor that the layout chose.

use super::parse::{Span, Token, parse};

/// Characters in one style.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TextRun {
    pub text: String,
    pub italic: bool,
    /// Its size, as a fraction of the text's.
    pub size: f64,
    /// How far its baseline is lowered, as a fraction of the text's size.
    pub drop: f64,
}

const SCRIPT_SIZE: f64 = 0.74;
const SUPERSCRIPT_DROP: f64 = -0.38;
const SUBSCRIPT_DROP: f64 = 0.22;

pub(crate) fn runs(markup: &str) -> Vec<TextRun> {
    let mut runs: Vec<TextRun> = Vec::new();
    let mut push = |text: String, italic: bool, drop: f64| match runs.last_mut() {
        _ if text.is_empty() => {}
        Some(last) if last.italic == italic && last.drop == drop => last.text += &text,
        _ => runs.push(TextRun {
            text,
            italic,
            size: if drop == 0.0 { 1.0 } else { SCRIPT_SIZE },
            drop,
        }),
    };
    for span in parse(markup) {
        match span {
            Span::Text(text) => push(text, false, 0.0),
            Span::Formula(atoms) => {
                for atom in atoms {
                    let parts = [
                        (atom.pre, SUPERSCRIPT_DROP),
                        (vec![atom.base], 0.0),
                        (atom.sub, SUBSCRIPT_DROP),
                        (atom.sup, SUPERSCRIPT_DROP),
                    ];
                    for (tokens, drop) in parts {
                        for token in tokens {
                            // A font's asterisk is raised already.
                            let is_raised = token == Token::Sign('*') && drop < 0.0;
                            let drop = if is_raised { 0.0 } else { drop };
                            push(token.text(), matches!(token, Token::Letter(_)), drop);
                        }
                    }
                }
            }
        }
    }
    runs
}

/// A character's width in ems: about that of DejaVu Sans Condensed, the figures' typeface.
fn advance(c: char) -> f64 {
    match c {
        '\u{202f}' | '′' => 0.21,
        'i' | 'j' | 'l' | '\'' => 0.25,
        ' ' | '.' | ',' | ':' | ';' | 'I' | '|' | '/' | '·' => 0.3,
        'f' | 't' | 'r' | '(' | ')' | '[' | ']' | '-' | '!' => 0.35,
        'c' | 's' | 'z' | '*' => 0.5,
        'm' | 'M' | 'W' | '%' | '…' | '@' | '—' | '→' => 0.92,
        'w' | '+' | '−' | '=' | '<' | '>' | '×' | '≤' | '≥' | '≈' | '≡' | '±' | '#' | '^' | '~' => {
            0.75
        }
        'A'..='Z' | '&' => 0.69,
        '\u{2e80}'.. => 1.0,
        _ => 0.57,
    }
}

/// About how wide `markup` is at a font size.
pub fn width(markup: &str, size: f64) -> f64 {
    let ems = |text: &str| text.chars().map(advance).sum::<f64>();
    if !markup.contains(['$', '\\']) {
        return size * ems(markup);
    }
    let run_ems = |run: &TextRun| run.size * ems(&run.text);
    size * runs(markup).iter().map(run_ems).sum::<f64>()
}

/// The pieces of markup that cannot be broken: formulas, escapes and single characters.
fn pieces(mut markup: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let length = match markup.chars().next()? {
            '$' => markup[1..].find('$').map_or(markup.len(), |end| end + 2),
            '\\' if markup[1..].starts_with(['$', '\\']) => 2,
            c => c.len_utf8(),
        };
        let piece;
        (piece, markup) = markup.split_at(length);
        Some(piece)
    })
}

/// `markup` in lines no wider than `room`, broken at spaces if it can be, and never in a formula.
pub fn wrap(markup: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    let mut last_space = None;
    for piece in pieces(markup) {
        if piece == " " {
            last_space = Some(line.len());
        } else if !line.is_empty() && width(&line, size) + width(piece, size) > room {
            let rest = line.split_off(last_space.take().unwrap_or(line.len()));
            lines.push(std::mem::replace(&mut line, rest.trim_start().to_owned()));
        }
        line += piece;
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}
