//! The controls of a view, made from the keys that it declares.

mod control;
mod edges;
mod inputs;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use tetra_figures::{Kind, Param, Place, Spec, SpecError};
use tetra_page::history::Change;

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
    dom::listen(&dom::document(), "pointerdown", move |event: Event| {
        if let (Some(more), None) = (dom::find("more"), dom::hit(&event, "#more")) {
            more.attr_if("open", None);
        }
    });
    dom::by_id("controls").on("keydown", move |event: KeyboardEvent| {
        let open = dom::find("more").filter(|more| more.has_attribute("open"));
        if let Some(more) = open.filter(|_| event.key() == "Escape") {
            let summary = more.attr_if("open", None).first_element_child();
            summary.inspect(|summary| summary.focus());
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
        let fields = self.fields.borrow();
        fields.iter().any(|field| field.message.has_child_nodes())
    }

    fn build(&'static self, spec: &Spec) {
        // Removing a focused input fires its `change`, which must find no field to commit.
        self.fields.take();
        let [bar, side] = ["controls", "side-controls"].map(|id| dom::by_id(id).clear());
        let more = el("div");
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
        let details = el("details").attr("id", "more");
        bar.child(details.extend([el("summary").text("More"), more]));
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
                let (is_own, whole) = (error.key == param.name, error.to_string());
                field.complain(if is_own { &error.message } else { &whole });
                self.page.send(Message::Pause);
            }
        }
    }
}

impl Field {
    fn new(controls: &'static Controls, param: &'static Param) -> Self {
        let commit = move |value, change| controls.commit(param, value, change);
        let is_wide = matches!(param.kind, Kind::Edges);
        let root = el("div.field").class_if("wide", is_wide);
        let control = match is_wide {
            true => edges::build(Rc::new(move |value| commit(value, Change::Step))),
            false => inputs::build(param, move |value, change| commit(Ok(value), change)),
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
        if let Some(input) = dom::find(&tetra_page::inputs::id(self.param)) {
            input.attr_if("aria-invalid", (!text.is_empty()).then_some("true"));
        }
    }
}
