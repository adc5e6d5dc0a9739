//! Mathematics between dollars, as MathML. A browser sets that with no script.

use anyhow::{Result, anyhow};
use math_core::{LatexToMathML, MathDisplay};
use pulldown_cmark::Event;

/// A formula in a line of text.
pub fn inline(tex: &str) -> Result<String> {
    mathml(tex, MathDisplay::Inline)
}

/// A formula on a line of its own. It may scroll, so the keyboard must reach it.
pub fn displayed(tex: &str) -> Result<String> {
    let mathml = mathml(tex, MathDisplay::Block)?;
    // Browsers disagree on how to centre a block that may overflow, but not on a line of text.
    let mathml = mathml.replacen("display=\"block\"", "displaystyle=\"true\"", 1);
    Ok(format!(
        "<span class=\"formula\" tabindex=\"0\">{mathml}</span>"
    ))
}

fn mathml(tex: &str, display: MathDisplay) -> Result<String> {
    let converted = LatexToMathML::default().convert_with_local_counter(tex, display);
    converted.map_err(|cause| anyhow!("could not typeset ${tex}$: {cause}"))
}

/// Ties each inline formula to the marks that touch it. Browsers would start a line with its comma.
pub fn with_punctuation(events: Vec<Event<'_>>) -> Vec<Event<'_>> {
    let text = |text: &str| Event::Text(text.to_owned().into());
    let (mut out, mut events) = (Vec::new(), events.into_iter().peekable());
    while let Some(event) = events.next() {
        if !matches!(event, Event::InlineMath(_)) {
            out.push(event);
            continue;
        }
        let take_text = |event: Option<Event>| match event {
            Some(Event::Text(text)) => text.into_string(),
            _ => String::new(),
        };
        let before = take_text(out.pop_if(|it| matches!(it, Event::Text(_))));
        let after = take_text(events.next_if(|it| matches!(it, Event::Text(_))));
        let (before, opening) = before.split_at(before.trim_end_matches(['(', '"', '“']).len());
        let (closing, after) = after.split_at(after.find(' ').unwrap_or(after.len()));
        out.push(text(before));
        if opening.is_empty() && closing.is_empty() {
            out.push(event);
        } else {
            out.push(Event::InlineHtml("<span class=\"tied\">".into()));
            out.extend([text(opening), event, text(closing)]);
            out.push(Event::InlineHtml("</span>".into()));
        }
        out.push(text(after));
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::site::manual::markdown::parse;

    #[test]
    fn a_formula_keeps_its_punctuation() {
        let spelt = |event| match event {
            Event::Text(text) | Event::InlineMath(text) => text.into_string(),
            Event::InlineHtml(_) => "|".into(),
            _ => String::new(),
        };
        let events = with_punctuation(parse("$a$ and ($b$), the $k$-th or $c$."));
        let text = String::from_iter(events.into_iter().map(spelt));
        assert_eq!(text, "a and |(b),| the |k-th| or |c.|");
    }
}
