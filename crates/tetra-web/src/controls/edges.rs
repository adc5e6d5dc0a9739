//! The control for six edge lengths.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlInputElement};

use super::Control;
use crate::dom::{Build, el};

/// A control that hands `commit` the lengths as `A,a,B,b,C,c`.
pub fn build(commit: Rc<dyn Fn(String)>) -> Control {
    let root = el("input")
        .attr("type", "text")
        .attr("aria-label", "Six lengths");
    let input: HtmlInputElement = root.clone().unchecked_into();
    let typed = input.clone();
    root.on("change", move |_: Event| commit(typed.value()));
    Control {
        root,
        show: Box::new(move |value| input.set_value(value)),
    }
}
