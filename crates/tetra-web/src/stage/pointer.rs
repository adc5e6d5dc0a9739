//! Mouse, pen, touch and wheel on the canvas.

use std::cell::RefCell;

use tetra_figures::draw::Point;
use tetra_figures::{Gesture, Spec};
use tetra_page::history::Change;
use tetra_page::press::{Motion, Press, Release, Wheel};
use web_sys::{MouseEvent, PointerEvent, WheelEvent};

use super::readout;
use super::surface::{Cursor, Surface, canvas, is_tall};
use crate::dom::{self, Build};
use crate::message::Message;

/// The pointers on the figure.
struct Pointers {
    surface: &'static Surface,
    press: Press,
    /// What the last tap read out.
    tapped: Option<(i64, i64)>,
    /// The figure before the last click.
    unclicked: Option<Spec>,
}

/// Listens to pointers on the figure.
pub fn mount(surface: &'static Surface) {
    let pointers = dom::keep(RefCell::new(Pointers {
        surface,
        press: Press::default(),
        tapped: None,
        unclicked: None,
    }));
    let listen = |name, handle: fn(&mut Pointers, &PointerEvent)| {
        canvas().on(name, move |event: PointerEvent| {
            handle(&mut pointers.borrow_mut(), &event)
        });
    };
    listen("pointerdown", Pointers::down);
    listen("pointermove", Pointers::moved);
    listen("pointerup", Pointers::up);
    listen("pointercancel", |pointers, event| {
        pointers.press.forget(event.pointer_id());
        show_release();
    });
    listen("pointerleave", |pointers, event| {
        // A finger always leaves, and its readout should stay.
        if event.pointer_type() != "touch" {
            readout::move_to(pointers.surface, Cursor::Away);
        }
    });

    let figure = dom::by_id("figure");
    figure.on("touchmove", move |event: web_sys::Event| {
        // Two fingers pinch, even where one would scroll the page.
        if pointers.borrow().press.is_pinching() && surface.movable.get() {
            event.prevent_default();
        }
    });
    figure.on("wheel", move |event: WheelEvent| {
        let figure = dom::by_id("figure");
        let overflows = || figure.scroll_height() > figure.client_height() + 1;
        let scrolls = surface.is_guest() || (is_tall() && overflows());
        let wheel = Wheel {
            delta: event.delta_y(),
            in_pixels: event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL,
            with_modifier: event.ctrl_key() || event.meta_key(),
        };
        if let Some(factor) = wheel.zoom(scrolls).filter(|_| surface.movable.get()) {
            event.prevent_default();
            surface.zoom(position(&event), factor);
        }
    });
}

/// Where an event is on the canvas. The typed getters would drop its fraction of a pixel.
fn position(event: &MouseEvent) -> Point {
    let read = |name: &str| {
        let value = js_sys::Reflect::get(event, &name.into());
        value.unwrap_or_default().as_f64().unwrap_or(0.0)
    };
    let origin = canvas().get_bounding_client_rect();
    Point::new(read("clientX") - origin.x(), read("clientY") - origin.y())
}

fn show_release() {
    dom::by_id("box").shown(false);
    dom::by_id("figure").class_if("dragging", false);
}

impl Pointers {
    fn down(&mut self, event: &PointerEvent) {
        if event.button() == 0 {
            // Capture fails only for a pointer that is gone already.
            drop(canvas().set_pointer_capture(event.pointer_id()));
            (self.press).down(event.pointer_id(), position(event), event.shift_key());
        }
    }

    fn moved(&mut self, event: &PointerEvent) {
        let surface = self.surface;
        let gestures = match self.press.moved(event.pointer_id(), position(event)) {
            Motion::Hover(at) => return drop(readout::move_to(surface, Cursor::Pointer(at))),
            Motion::Still => return,
            _ if !surface.movable.get() => return,
            Motion::Boxing(rect) => {
                dom::place(&dom::by_id("box").shown(true), rect);
                Vec::new()
            }
            Motion::Drag(gesture) => {
                dom::by_id("figure").class_if("dragging", true);
                vec![gesture]
            }
            Motion::Pinch(gestures) => gestures.to_vec(),
        };
        readout::move_to(surface, Cursor::Away);
        for gesture in gestures {
            surface.perform(gesture);
        }
    }

    fn up(&mut self, event: &PointerEvent) {
        let at = position(event);
        show_release();
        match self.press.up(event.pointer_id(), at, event.time_stamp()) {
            Some(Release::Box(rect)) => _ = self.surface.perform(Gesture::Box(rect)),
            Some(Release::DoubleClick) if self.reset() => {}
            Some(_) => self.click(at, event.pointer_type() == "touch"),
            None => {}
        }
    }

    /// A double click resets the zoom, and takes back whatever its first click selected.
    fn reset(&mut self) -> bool {
        let page = self.surface.page;
        let reset = (self.unclicked.take())
            .filter(|before| before.view().name == page.spec().view().name)
            .and_then(|before| page.figure()?.gesture(&before, Gesture::Reset));
        reset
            .map(|spec| page.navigate(spec, Change::Step))
            .is_some()
    }

    fn click(&mut self, at: Point, is_tap: bool) {
        let (surface, page) = (self.surface, self.surface.page);
        self.unclicked = Some(page.spec());
        let count =
            readout::move_to(surface, Cursor::Pointer(at)).filter(|shown| shown.key.is_some());
        page.send(Message::Pick(count.as_ref().and_then(|count| count.key)));
        // A finger cannot hover: its first tap on a count reads it, and only its second leaves.
        if let Some(count) = count.filter(|_| is_tap) {
            let is_first = self.tapped.replace(count.cursor) != Some(count.cursor);
            readout::move_to(surface, Cursor::Pinned(count));
            let spec = page.spec();
            let target = page
                .figure()
                .and_then(|figure| figure.gesture(&spec, Gesture::Click(at)));
            if is_first && target.is_some_and(|target| target.view().name != spec.view().name) {
                return;
            }
        }
        surface.perform(Gesture::Click(at));
    }
}
