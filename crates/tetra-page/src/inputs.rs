//! The HTML of the input for each kind of key. The page and its poster both use it.

use tetra_figures::notation::{self, escape, plain};
use tetra_figures::{Kind, Param};

/// A choice whose labels together have no more characters than this shows them all at once.
const MOST_SEGMENT_CHARACTERS: usize = 24;

const RANGES_HINT: &str = "A number, a range such as 1..200, a range with a step such as \
                           100..1000:100, or a list of these";

/// The id of a key's input.
pub fn id(param: &Param) -> String {
    format!("key-{}", param.name)
}

/// The label and the input for `param`, which shows `value`.
pub fn html(param: &Param, value: &str) -> String {
    let (id, name, words) = (id(param), param.name, notation::html(param.label));
    let label = format!(r#"<label for="{id}">{words}</label>"#);
    // Screen readers get a label as plain text, since not all of them read MathML.
    let spoken = |markup| quoted(&plain(markup));
    let named = format!(
        r#"id="{id}" aria-label="{}" aria-describedby="error-{name}""#,
        spoken(param.label)
    );
    let input = |rest: &str| format!(r#"<input {named} name="{name}" {rest}>"#);
    let if_chosen = |option: &str, attribute| if option == value { attribute } else { "" };
    let text = |rest: &str| {
        let (value, placeholder) = (quoted(value), quoted(param.placeholder));
        label.clone()
            + &input(&format!(
                r#"type="text" value="{value}" placeholder="{placeholder}" autocomplete="off" spellcheck="false" {rest}"#
            ))
    };
    match param.kind {
        Kind::Choice(options) if are_few(options) => {
            let radios = String::from_iter(options.iter().map(|(option, label)| {
                let (spoken, words, checked) = (spoken(label), notation::html(label), if_chosen(option, "checked"));
                format!(r#"<label><input type="radio" name="{name}" value="{option}" aria-label="{spoken}" {checked}><span>{words}</span></label>"#)
            }));
            format!(
                r#"<span class="label">{words}</span><div class="segments" role="radiogroup" {named}>{radios}</div>"#
            )
        }
        Kind::Choice(options) => {
            let entries = String::from_iter(options.iter().map(|(option, label)| {
                let (words, selected) = (spoken(label), if_chosen(option, "selected"));
                format!(r#"<option value="{option}" {selected}>{words}</option>"#)
            }));
            format!(r#"{label}<select {named} name="{name}">{entries}</select>"#)
        }
        Kind::Toggle => {
            input(&format!(r#"type="checkbox" {}"#, if_chosen("1", "checked"))) + &label
        }
        Kind::Number {
            min,
            max,
            step,
            slider: true,
        } => {
            let slider = input(&format!(
                r#"type="range" min="{min}" max="{max}" step="{step}" value="{}""#,
                quoted(value)
            ));
            format!(r#"{label}{slider}<span class="value" aria-hidden="true"></span>"#)
        }
        Kind::Number { .. } => text(r#"class="short""#),
        Kind::Ranges { .. } => text(&format!(r#"title="{RANGES_HINT}""#)),
        _ => text(r#"class="long""#),
    }
}

fn are_few(options: &[(&str, &str)]) -> bool {
    let lengths = options
        .iter()
        .map(|(_, label)| plain(label).chars().count());
    options.len() <= 4 && lengths.sum::<usize>() <= MOST_SEGMENT_CHARACTERS
}

/// Plain text, made safe inside an element or an attribute.
fn quoted(text: &str) -> String {
    notation::html(&escape(text))
}
