//! The canvas: its size, its painting, and the tools that go with it.

mod keyboard;
mod pointer;
mod readout;

use std::cell::{Cell, RefCell};

use tetra_figures::draw::{Point, Rect};
use tetra_figures::{Figure, Frame, Gesture, Spec};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, ResizeObserver};

use crate::app::{App, Change};
use crate::dom::{self, Build};
use crate::rail;
pub use readout::offer_recount;

/// Safari refuses a canvas of more pixels than this, and others one with a longer side.
const MOST_PIXELS: f64 = 16_777_216.0;
const LONGEST_SIDE: f64 = 16_384.0;
/// One press of a zoom button or key.
const ZOOM_STEP: f64 = 1.5;

/// Where the user is in the figure.
#[derive(Default)]
pub struct Stage {
    cursor: RefCell<readout::Cursor>,
    /// Whether the figure answers to zooming and dragging.
    movable: Cell<bool>,
}

/// Wires the pointer, the keyboard and the tools, and redraws when the room changes.
pub fn mount(app: &'static App) {
    pointer::mount(app);
    keyboard::mount(app);
    readout::mount(app);
    for (id, factor) in [("zoom-in", ZOOM_STEP), ("zoom-out", ZOOM_STEP.recip())] {
        dom::by_id(id).on("click", move |_: Event| {
            perform(
                app,
                Gesture::Zoom {
                    at: centre(),
                    factor,
                },
            );
        });
    }
    dom::by_id("zoom-reset").on("click", move |_: Event| {
        perform(app, Gesture::Reset);
    });
    dom::by_id("skip").on("click", move |_: Event| {
        let has_sheet = app.figure().is_some_and(|figure| figure.sheet.is_some());
        dom::by_id(if has_sheet { "sheet" } else { "figure" }).focus();
    });

    let redraw = Closure::<dyn Fn()>::new(|| app.redraw()).into_js_value();
    ResizeObserver::new(redraw.unchecked_ref())
        .unwrap_throw()
        .observe(&dom::by_id("stage"));
    watch_pixel_ratio(app);
}

/// Redraws when the window moves to a screen of another density.
fn watch_pixel_ratio(app: &'static App) {
    let query = format!("(resolution: {}dppx)", dom::window().device_pixel_ratio());
    if let Ok(Some(query)) = dom::window().match_media(&query) {
        let mut first = true;
        dom::listen(&query, "change", move |_: Event| {
            if std::mem::take(&mut first) {
                app.redraw();
                watch_pixel_ratio(app);
            }
        });
    }
}

/// The room that `spec` has. A figure that needs more height than there is scrolls.
pub fn frame(spec: &Spec) -> Frame {
    let (stage, figure) = (dom::by_id("stage"), dom::by_id("figure"));
    stage.class_if(
        "tall",
        spec.height(f64::from(stage.client_width())).is_some(),
    );
    let width = f64::from(figure.client_width().max(1));
    let wanted = spec.height(width).map(f64::ceil);
    if let Some(wanted) = wanted {
        stage.px("--wanted-height", wanted);
    }
    let height = wanted.unwrap_or(1.0).max(f64::from(figure.client_height()));
    let largest_ratio = (MOST_PIXELS / (width * height))
        .sqrt()
        .min(LONGEST_SIDE / height)
        * 0.99;
    let pixel_ratio = dom::window().device_pixel_ratio().min(largest_ratio);
    Frame {
        width,
        height,
        pixel_ratio,
        dark: rail::is_dark(spec),
    }
}

impl Stage {
    /// Forgets the user's place, since the view has changed.
    pub fn forget(&self) {
        self.cursor.take();
        offer_recount(None);
        dom::by_id("figure").scroll_to_with_x_and_y(0.0, 0.0);
    }

    /// Shows the tools and the hint that suit `figure`.
    pub fn show_tools(&self, app: &App, figure: &Figure) {
        let (spec, at, is_sheet) = (app.spec(), centre(), figure.sheet.is_some());
        let zooms = |factor| {
            figure
                .gesture(&spec, Gesture::Zoom { at, factor })
                .is_some()
        };
        let movable = !is_sheet && (zooms(ZOOM_STEP) || zooms(ZOOM_STEP.recip()));
        self.movable.set(movable);
        let drags = |by| {
            figure
                .gesture(
                    &spec,
                    Gesture::Drag {
                        from: at,
                        to: at + Point::new(0.0, by),
                    },
                )
                .is_some()
        };
        dom::by_id("figure").class_if("grabs", movable && (drags(20.0) || drags(-20.0)));
        dom::by_id("figure")
            .class_if("movable", movable)
            .attr_if("inert", is_sheet.then_some(""));
        dom::by_id("zoom").shown(movable);
        dom::by_id("copy").shown(is_sheet);
        let has_box = figure
            .gesture(&spec, Gesture::Box(Rect::around(at, 40.0)))
            .is_some();
        let hint = match (is_sheet, movable) {
            (true, _) => "Drag or Shift+arrows to select, Ctrl+C to copy",
            (_, true) if has_box => {
                "Scroll, + − or Shift+drag to zoom · drag or Shift+arrows to pan"
            }
            (_, true) => "Drag or Shift+arrows to turn · scroll or + − to zoom",
            _ => "Point, tap or use the arrow keys",
        };
        dom::by_id("hint").text(hint).attr("title", hint);
    }

    /// Paints `figure`, and brings the readout up to date.
    pub fn paint(&self, app: &App, figure: &Figure, frame: Frame) {
        let canvas = dom::by_id("canvas").shown(figure.sheet.is_none());
        if figure.sheet.is_none() {
            canvas.px("width", frame.width).px("height", frame.height);
            if let Err(error) = figure
                .drawing
                .paint_canvas(canvas.unchecked_ref(), frame.pixel_ratio)
            {
                web_sys::console::error_1(&error);
            }
        }
        readout::refresh(app);
    }
}

fn canvas() -> Element {
    dom::by_id("canvas")
}

/// The middle of the figure.
fn centre() -> Point {
    let figure = dom::by_id("figure");
    Point::new(
        f64::from(figure.client_width()) / 2.0,
        f64::from(figure.client_height()) / 2.0,
    )
}

/// Hands a gesture to the figure, and says whether it changed anything.
fn perform(app: &'static App, gesture: Gesture) -> bool {
    let Some(spec) = app
        .figure()
        .and_then(|figure| figure.gesture(&app.spec(), gesture))
    else {
        return false;
    };
    let is_motion = matches!(gesture, Gesture::Zoom { .. } | Gesture::Drag { .. });
    app.navigate(
        app.carry(spec),
        if is_motion {
            Change::Motion
        } else {
            Change::Step
        },
    );
    true
}
