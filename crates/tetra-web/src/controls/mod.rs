//! The controls of a view, made from the keys that it declares.

mod edges;
mod inputs;
mod play;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use tetra_figures::{Kind, Param, Place, Spec};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use crate::app::{App, Change};
use crate::dom::{self, Build, el};
use play::Player;

/// The inputs for one key.
pub struct Control {
    /// Their container.
    pub root: Element,
    /// Makes them show a value.
    pub show: Box<dyn Fn(&str)>,
}

/// A control in its place, with room for a message.
struct Field {
    param: &'static Param,
    root: Element,
    control: Control,
    message: Element,
    /// The value that it shows, unless that was refused.
    shown: RefCell<Option<String>>,
}

/// The controls on the page.
#[derive(Default)]
pub struct Controls {
    view: Cell<&'static str>,
    fields: RefCell<Vec<Rc<Field>>>,
    pub player: Player,
}

/// Closes the further options on Escape, or on a press elsewhere.
pub fn mount() {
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
    /// Makes the controls match `spec`.
    pub fn show(&self, app: &'static App, spec: &Spec, change: Change) {
        if self.view.replace(spec.view().name) != spec.view().name {
            self.build(app, spec);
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

    fn build(&self, app: &'static App, spec: &Spec) {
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
            let field = Field::new(app, param);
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
}

impl Field {
    fn new(app: &'static App, param: &'static Param) -> Self {
        let commit = move |value: String, change| commit(app, param, &value, change);
        let (root, control) = match param.kind {
            Kind::Edges => (
                el("div.field.wide"),
                edges::build(Rc::new(move |value| commit(value, Change::Step))),
            ),
            _ => (el("div.field"), inputs::build(param, commit)),
        };
        let message = el("p.field-error")
            .attr("id", &format!("error-{}", param.name))
            .attr("role", "alert");
        root.class_if("playable", param.animated)
            .child(&control.root)
            .extend(param.animated.then(|| play::button(app, param)))
            .child(&message);
        Self {
            param,
            root,
            control,
            message,
            shown: RefCell::default(),
        }
    }

    /// Shows a message beside the field, or with `""` takes it away.
    fn complain(&self, text: &str) {
        self.message.text(text);
        if !text.is_empty() {
            self.shown.take();
        }
        if let Some(input) = dom::document().get_element_by_id(&inputs::id(self.param)) {
            input.attr_if("aria-invalid", (!text.is_empty()).then_some("true"));
        }
    }
}

fn commit(app: &'static App, param: &'static Param, value: &str, change: Change) {
    let fields = app.controls.fields.borrow().clone();
    let Some(field) = fields.iter().find(|field| std::ptr::eq(field.param, param)) else {
        return;
    };
    app.controls.player.stop();
    if let Err(error) = app.edit(param.name, value, change) {
        field.complain(&if error.key == param.name {
            error.message
        } else {
            error.to_string()
        });
        app.publish_state();
    }
}
