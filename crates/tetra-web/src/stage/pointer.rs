//! Mouse, pen and touch, as gestures.

use std::cell::RefCell;
use std::rc::Rc;

use tetra_figures::draw::{Point, Rect};
use tetra_figures::{Gesture, Spec};
use web_sys::{MouseEvent, PointerEvent, WheelEvent};

use super::readout::{self, Cursor};
use super::{canvas, perform};
use crate::app::{App, Change};
use crate::dom::{self, Build};

/// A press that strays fewer pixels than this is a click.
const SLOP: f64 = 5.0;
/// Two clicks this close in time are a double click.
const DOUBLE_CLICK_MS: f64 = 350.0;
/// Scrolling by this many pixels zooms by a factor of e.
const WHEEL_PIXELS: f64 = 400.0;

/// The pointers that are down, and what they have been doing.
#[derive(Default)]
struct Press {
    pointers: Vec<(i32, Point)>,
    start: Point,
    moved: bool,
    boxing: bool,
    /// What the last tap read out.
    tapped: Option<(i64, i64)>,
    /// When and where the last click was, and the figure before it.
    clicked: Option<(f64, Point, Spec)>,
}

/// Listens to pointers on the figure.
pub fn mount(app: &'static App) {
    let (figure, press) = (
        dom::by_id("figure"),
        Rc::new(RefCell::new(Press::default())),
    );
    let listen = |name, handle: fn(&mut Press, &'static App, &PointerEvent)| {
        let press = press.clone();
        canvas().on(name, move |event: PointerEvent| {
            handle(&mut press.borrow_mut(), app, &event)
        });
    };
    listen("pointerdown", Press::down);
    listen("pointermove", Press::moved);
    listen("pointerup", Press::up);
    listen("pointercancel", |press, _, event| press.release(event));
    canvas().on("pointerleave", move |event: PointerEvent| {
        // A finger always leaves, and its readout should stay.
        if event.pointer_type() != "touch" {
            readout::move_to(app, Cursor::Away);
        }
    });

    figure.on("touchmove", move |event: web_sys::Event| {
        // Two fingers pinch, even where one would scroll the page.
        if press.borrow().pointers.len() > 1 && app.stage.movable.get() {
            event.prevent_default();
        }
    });
    figure.on("wheel", move |event: WheelEvent| {
        let figure = dom::by_id("figure");
        let scrolls = figure.scroll_height() > figure.client_height() + 1;
        if app.stage.movable.get() && (event.ctrl_key() || !scrolls) {
            event.prevent_default();
            let pixels = event.delta_y()
                * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
                    1.0
                } else {
                    30.0
                };
            // A pinch on a trackpad arrives as a small scroll with Ctrl held.
            let pixels = if event.ctrl_key() {
                4.0 * pixels
            } else {
                pixels
            };
            let factor = (-pixels / WHEEL_PIXELS).clamp(-1.0, 1.0).exp();
            perform(
                app,
                Gesture::Zoom {
                    at: position(&event),
                    factor,
                },
            );
        }
    });
}

/// Where an event is on the canvas. The typed getters would drop its fraction of a pixel.
fn position(event: &MouseEvent) -> Point {
    let read = |name: &str| {
        js_sys::Reflect::get(event, &name.into())
            .ok()
            .and_then(|x| x.as_f64())
            .unwrap_or(0.0)
    };
    let origin = canvas().get_bounding_client_rect();
    Point::new(read("clientX") - origin.x(), read("clientY") - origin.y())
}

impl Press {
    fn down(&mut self, _: &'static App, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        let at = position(event);
        // Capture fails only for a pointer that is gone already.
        drop(canvas().set_pointer_capture(event.pointer_id()));
        self.pointers.retain(|(id, _)| *id != event.pointer_id());
        self.pointers.push((event.pointer_id(), at));
        self.moved = self.pointers.len() > 1;
        (self.start, self.boxing) = (at, event.shift_key());
    }

    fn moved(&mut self, app: &'static App, event: &PointerEvent) {
        let to = position(event);
        let Some(index) = self
            .pointers
            .iter()
            .position(|(id, _)| *id == event.pointer_id())
        else {
            readout::move_to(app, Cursor::Pointer(to));
            return;
        };
        self.moved |= (to - self.start).length() > SLOP;
        if !self.moved || !app.stage.movable.get() {
            return;
        }
        readout::move_to(app, Cursor::Away);
        let from = std::mem::replace(&mut self.pointers[index].1, to);
        if let [first, second] = self.pointers[..] {
            let other = if index == 0 { second.1 } else { first.1 };
            let (before, after) = (from.lerp(other, 0.5), to.lerp(other, 0.5));
            perform(
                app,
                Gesture::Drag {
                    from: before,
                    to: after,
                },
            );
            let factor = (to - other).length().max(1.0) / (from - other).length().max(1.0);
            perform(app, Gesture::Zoom { at: after, factor });
        } else if self.boxing {
            readout::place(
                &dom::by_id("box").shown(true),
                Rect::between(self.start, to),
            );
        } else {
            dom::by_id("figure").class_if("dragging", true);
            perform(app, Gesture::Drag { from, to });
        }
    }

    fn up(&mut self, app: &'static App, event: &PointerEvent) {
        if !self
            .pointers
            .iter()
            .any(|(id, _)| *id == event.pointer_id())
        {
            return;
        }
        self.release(event);
        let at = position(event);
        if !self.moved {
            if !self.double_click(app, at, event.time_stamp()) {
                self.click(app, at, event.pointer_type() == "touch");
            }
        } else if self.boxing {
            perform(app, Gesture::Box(Rect::between(self.start, at)));
        }
    }

    fn release(&mut self, event: &PointerEvent) {
        self.pointers.retain(|(id, _)| *id != event.pointer_id());
        dom::by_id("box").shown(false);
        dom::by_id("figure").class_if("dragging", false);
    }

    /// A double click resets the zoom, and takes back whatever its first click selected.
    fn double_click(&mut self, app: &'static App, at: Point, time: f64) -> bool {
        let first = self.clicked.replace((time, at, app.spec()));
        let reset = first
            .filter(|(then, there, _)| {
                time - then < DOUBLE_CLICK_MS && (at - *there).length() <= 2.0 * SLOP
            })
            .filter(|(.., before)| before.view().name == app.spec().view().name)
            .and_then(|(.., before)| app.figure()?.gesture(&before, Gesture::Reset));
        reset.map(|spec| app.navigate(spec, Change::Step)).is_some()
    }

    fn click(&mut self, app: &'static App, at: Point, is_tap: bool) {
        let count = readout::move_to(app, Cursor::Pointer(at)).filter(|shown| shown.key.is_some());
        readout::offer_recount(count.as_ref().and_then(|count| count.key));
        // A finger cannot hover: its first tap on a count reads it, and only its second leaves.
        if let Some(count) = count.filter(|_| is_tap) {
            let is_first = self.tapped.replace(count.cursor) != Some(count.cursor);
            readout::move_to(app, Cursor::Pinned(count));
            let spec = app.spec();
            let target = app
                .figure()
                .and_then(|figure| figure.gesture(&spec, Gesture::Click(at)));
            if is_first && target.is_some_and(|target| target.view().name != spec.view().name) {
                return;
            }
        }
        perform(app, Gesture::Click(at));
    }
}
