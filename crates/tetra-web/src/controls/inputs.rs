//! Wires the input for each kind of key.

use tetra_figures::{Kind, Param};
use tetra_page::history::Change;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlInputElement, HtmlSelectElement, KeyboardEvent};

use super::control::Control;
use crate::dom::{Build, el};

/// Takes a new value.
pub trait Commit: Fn(String, Change) + Copy + 'static {}

impl<F: Fn(String, Change) + Copy + 'static> Commit for F {}

type Show = Box<dyn Fn(&str)>;

/// The labelled input for `param`.
pub fn build(param: &'static Param, commit: impl Commit) -> Control {
    let root = el("div.inputs").class_if("toggle", matches!(param.kind, Kind::Toggle));
    root.set_inner_html(&tetra_page::inputs::html(param, ""));
    let field = find(&root, "[id]");
    let show = match param.kind {
        Kind::Choice(_) if field.tag_name() == "SELECT" => menu(field.unchecked_into(), commit),
        Kind::Choice(_) => segments(field, commit),
        Kind::Toggle => toggle(field.unchecked_into(), commit),
        Kind::Number {
            step, slider: true, ..
        } => slider(field.unchecked_into(), find(&root, ".value"), step, commit),
        Kind::Number { step, .. } => text(field.unchecked_into(), Some(step), commit),
        Kind::Ranges { .. } => text(field.unchecked_into(), Some(1.0), commit),
        _ => text(field.unchecked_into(), None, commit),
    };
    Control { root, show }
}

fn find(root: &Element, selector: &str) -> Element {
    let found = root.query_selector(selector).ok().flatten();
    found.expect("an input's HTML has this element")
}

/// A field that commits on Enter or on leaving. Up and Down move a lone number by `step`.
fn text(field: HtmlInputElement, step: Option<f64>, commit: impl Commit) -> Show {
    let typed = field.clone();
    field.on("change", move |_: Event| {
        commit(typed.value(), Change::Step)
    });
    let typed = field.clone();
    field.on("keydown", move |event: KeyboardEvent| {
        let sign = match event.key().as_str() {
            "ArrowUp" => 1.0,
            "ArrowDown" => -1.0,
            _ => return,
        };
        if let (Some(step), Ok(value)) = (step, typed.value().trim().parse::<f64>()) {
            event.prevent_default();
            let next = value + sign * step * if event.shift_key() { 10.0 } else { 1.0 };
            // Rounding keeps 0.1 + 0.2 from showing its binary tail.
            let next = if step < 1.0 {
                (next * 1e8).round() / 1e8
            } else {
                next
            };
            commit(next.to_string(), Change::Motion);
        }
    });
    Box::new(move |value| field.set_value(value))
}

fn slider(field: HtmlInputElement, output: Element, step: f64, commit: impl Commit) -> Show {
    let slid = field.clone();
    field.on("input", move |_: Event| {
        commit(slid.value(), Change::Motion)
    });
    let decimals = (-step.log10()).ceil().max(0.0) as usize;
    Box::new(move |value| {
        field.set_value(value);
        let number = value.parse::<f64>().map(|x| format!("{x:.decimals$}"));
        output.text(&number.unwrap_or_default());
    })
}

fn toggle(field: HtmlInputElement, commit: impl Commit) -> Show {
    let ticked = field.clone();
    field.on("change", move |_: Event| {
        commit(u8::from(ticked.checked()).to_string(), Change::Step)
    });
    Box::new(move |value| field.set_checked(value == "1"))
}

fn menu(field: HtmlSelectElement, commit: impl Commit) -> Show {
    let chosen = field.clone();
    field.on("change", move |_: Event| {
        commit(chosen.value(), Change::Step)
    });
    Box::new(move |value| field.set_value(value))
}

fn segments(switch: Element, commit: impl Commit) -> Show {
    let found = switch.get_elements_by_tag_name("input");
    let radios = (0..found.length()).filter_map(|index| found.item(index));
    let radios: Vec<HtmlInputElement> = radios.map(JsCast::unchecked_into).collect();
    for radio in &radios {
        let value = radio.value();
        radio.on("change", move |_: Event| {
            commit(value.clone(), Change::Step)
        });
    }
    Box::new(move |value| {
        for radio in &radios {
            radio.set_checked(radio.value() == value);
        }
    })
}
