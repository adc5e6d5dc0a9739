//! The controls of a view, made from the keys that it declares.

mod control;
mod edges;
mod inputs;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use tetra_figures::{Kind, Param, Place, Spec, SpecError};
use tetra_page::history::Change;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use crate::dom::{self, Build, el};
use crate::message::Message;
use crate::page::Page;
use control::Control;

/// A control in its place, with room for a message.
struct Field {
    param: &'static Param,
    root: Element,
    control: Control,
    message: Element,
    play: Option<Element>,
    /// The value that it shows, unless that was refused.
    shown: RefCell<Option<String>>,
}

/// The controls on the page.
pub struct Controls {
    page: &'static Page,
    view: Cell<&'static str>,
    fields: RefCell<Vec<Rc<Field>>>,
}

/// Closes the further options on Escape, or on a press elsewhere.
fn let_more_close() {
    let more = || dom::document().get_element_by_id("more");
    dom::listen(&dom::document(), "pointerdown", move |event: Event| {
        let target = event.target().and_then(|target| target.dyn_into().ok());
        if let Some(more) = more().filter(|more| !more.contains(target.as_ref())) {
            more.attr_if("open", None);
        }
    });
    dom::by_id("controls").on("keydown", move |event: KeyboardEvent| {
        if let Some(more) =
            more().filter(|more| event.key() == "Escape" && more.has_attribute("open"))
        {
            more.attr_if("open", None)
                .first_element_child()
                .inspect(|summary| summary.focus());
        }
    });
}

impl Controls {
    /// Has no controls yet.
    pub fn mount(page: &'static Page) -> &'static Self {
        let_more_close();
        dom::keep(Self {
            page,
            view: Cell::default(),
            fields: RefCell::default(),
        })
    }

    /// Makes the button of the key that is playing say Pause, and any other Play.
    pub fn show_playing(&self, key: Option<&str>) {
        for field in self.fields.borrow().iter() {
            let is_playing = key == Some(field.param.name);
            if let Some(button) = &field.play {
                let label = if is_playing { "Pause" } else { "Play" };
                button.text(label).class_if("playing", is_playing);
            }
        }
    }

    /// Makes the controls match `spec`.
    pub fn show(&'static self, spec: &Spec, change: Change) {
        if self.view.replace(spec.view().name) != spec.view().name {
            self.build(spec);
        }
        for field in self.fields.borrow().iter() {
            let value = &*spec.shown(field.param.name);
            field.root.shown(spec.applies(field.param));
            // Motion leaves alone whatever the user is typing in another field.
            if field.shown.replace(Some(value.into())).as_deref() != Some(value)
                || change != Change::Motion
            {
                (field.control.show)(value);
                field.complain("");
            }
        }
    }

    /// Whether a field holds a value that was refused.
    pub fn has_error(&self) -> bool {
        self.fields
            .borrow()
            .iter()
            .any(|field| field.message.has_child_nodes())
    }

    fn build(&'static self, spec: &Spec) {
        // Removing a focused input fires its `change`, which must find no field to commit.
        self.fields.take();
        let (bar, side, more) = (
            dom::by_id("controls").clear(),
            dom::by_id("side-controls").clear(),
            el("div"),
        );
        let mut fields = Vec::new();
        for param in spec.params() {
            let parent = match (param.place, param.kind) {
                (Place::Hidden | Place::Export, _) => continue,
                (_, Kind::Edges) => &side,
                (Place::Main, _) => &bar,
                (Place::More, _) => &more,
            };
            let field = Field::new(self, param);
            parent.child(&field.root);
            fields.push(Rc::new(field));
        }
        bar.child(
            el("details")
                .attr("id", "more")
                .child(el("summary").text("More"))
                .child(more),
        );
        self.fields.replace(fields);
    }

    /// Asks for the figure with this value of the key, or says beside its field why there is none.
    fn commit(&self, param: &'static Param, value: Result<String, String>, change: Change) {
        let fields = self.fields.borrow().clone();
        let Some(field) = fields.iter().find(|field| std::ptr::eq(field.param, param)) else {
            return;
        };
        let value = value.map_err(|why| SpecError::new(param.name, why));
        match value.and_then(|value| self.page.spec().edit(param.name, &value)) {
            Ok(spec) => self.page.navigate(spec, change),
            Err(error) => {
                field.complain(&if error.key == param.name {
                    error.message
                } else {
                    error.to_string()
                });
                self.page.send(Message::Pause);
            }
        }
    }
}

impl Field {
    fn new(controls: &'static Controls, param: &'static Param) -> Self {
        let commit = move |value, change| controls.commit(param, value, change);
        let (root, control) = match param.kind {
            Kind::Edges => (
                el("div.field.wide"),
                edges::build(Rc::new(move |value| commit(value, Change::Step))),
            ),
            _ => (
                el("div.field"),
                inputs::build(param, move |value, change| commit(Ok(value), change)),
            ),
        };
        let message = el("p.field-error")
            .attr("id", &format!("error-{}", param.name))
            .attr("role", "alert");
        let play = param.animated.then(|| {
            let press = move || controls.page.send(Message::Play(param));
            dom::button("Play", press).class_if("play", true)
        });
        root.class_if("playable", param.animated)
            .child(&control.root)
            .extend(play.clone())
            .child(&message);
        Self {
            param,
            root,
            control,
            message,
            play,
            shown: RefCell::default(),
        }
    }

    /// Shows a message beside the field, or with `""` takes it away.
    fn complain(&self, text: &str) {
        self.message.text(text);
        if !text.is_empty() {
            self.shown.take();
        }
        if let Some(input) = dom::document().get_element_by_id(&tetra_page::inputs::id(self.param))
        {
            input.attr_if("aria-invalid", (!text.is_empty()).then_some("true"));
        }
    }
}
