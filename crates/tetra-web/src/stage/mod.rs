//! The canvas: its size, its painting, and the tools that go with it.

mod full_screen;
mod keyboard;
mod pointer;
mod readout;
mod surface;

use tetra_figures::draw::{Point, Rect};
use tetra_figures::{Figure, Frame, Gesture, Spec};
use tetra_page::share::size;
use wasm_bindgen::prelude::*;
use web_sys::{Event, ResizeObserver};

use crate::dom::{self, Build};
use crate::message::Message;
use crate::page::Page;
use crate::theme;
use full_screen::FullScreen;
use surface::{Surface, ZOOM_STEP, centre};

/// The figure's place on the page.
pub struct Stage(&'static Surface, &'static FullScreen);

/// Reports when the window moves to a screen of another density.
fn watch_pixel_ratio(page: &'static Page) {
    let query = format!("(resolution: {}dppx)", dom::window().device_pixel_ratio());
    if let Ok(Some(query)) = dom::window().match_media(&query) {
        let mut first = true;
        dom::listen(&query, "change", move |_: Event| {
            if std::mem::take(&mut first) {
                page.send(Message::Resize);
                watch_pixel_ratio(page);
            }
        });
    }
}

impl Stage {
    /// Wires the pointer, the keyboard and the tools, and reports when the room changes.
    pub fn mount(page: &'static Page) -> Self {
        let surface = dom::keep(Surface {
            page,
            cursor: Default::default(),
            movable: Default::default(),
        });
        pointer::mount(surface);
        keyboard::mount(surface);
        for (id, factor) in [("zoom-in", ZOOM_STEP), ("zoom-out", ZOOM_STEP.recip())] {
            dom::by_id(id).on("click", move |_: Event| {
                surface.zoom(centre(), factor);
            });
        }
        dom::by_id("zoom-reset").on("click", move |_: Event| {
            surface.perform(Gesture::Reset);
        });
        dom::by_id("skip").on("click", move |_: Event| surface.focus());

        let resize = Closure::<dyn Fn()>::new(|| page.send(Message::Resize)).into_js_value();
        ResizeObserver::new(resize.unchecked_ref())
            .unwrap_throw()
            .observe(&dom::by_id("stage"));
        watch_pixel_ratio(page);
        Self(surface, FullScreen::mount(surface))
    }

    /// Whether the browser is about to change the room, by entering or leaving full screen.
    pub fn is_changing(&self) -> bool {
        self.1.is_changing()
    }

    /// The room that `spec` has. A figure that needs more height than there is scrolls, unless it
    /// is an embed that can shrink.
    pub fn measure(&self, spec: &Spec) -> Frame {
        let (stage, figure) = (dom::by_id("stage"), dom::by_id("figure"));
        let room = Frame::new(stage.client_width().into(), stage.client_height().into());
        let is_tall = spec.height(room.width).is_some() && spec.fitted(room).is_none();
        stage.class_if("tall", is_tall);
        let width = f64::from(figure.client_width().max(1));
        let wanted = spec.height(width).filter(|_| is_tall).map(f64::ceil);
        if let Some(wanted) = wanted {
            stage.px("--wanted-height", wanted);
        }
        let height = wanted.unwrap_or(1.0).max(f64::from(figure.client_height()));
        let mut pixel_ratio = dom::window().device_pixel_ratio();
        if self.0.is_guest() {
            let screen = dom::window().screen().and_then(|screen| screen.width());
            pixel_ratio = size::ratio_for_deck(pixel_ratio, width, screen.unwrap_or(0).into());
        }
        Frame {
            width,
            height,
            pixel_ratio: pixel_ratio.min(0.99 * size::largest_ratio(width, height)),
            dark: theme::is_dark(spec),
        }
    }

    /// Forgets the user's place, since the view has changed.
    pub fn forget(&self) {
        self.0.cursor.take();
        if surface::is_tall() {
            dom::by_id("figure").scroll_to_with_x_and_y(0.0, 0.0);
        }
    }

    /// Shows the tools and the hint that suit `figure`.
    pub fn show_tools(&self, figure: &Figure) {
        let (spec, at, is_sheet) = (self.0.page.spec(), centre(), figure.sheet.is_some());
        let takes = |gesture| figure.gesture(&spec, gesture).is_some();
        let zooms = |factor| takes(Gesture::Zoom { at, factor });
        let movable = !is_sheet && (zooms(ZOOM_STEP) || zooms(ZOOM_STEP.recip()));
        self.0.movable.set(movable);
        let to = |by| at + Point::new(0.0, by);
        let drags = |to| takes(Gesture::Drag { from: at, to });
        dom::by_id("figure")
            .class_if("grabs", movable && (drags(to(20.0)) || drags(to(-20.0))))
            .class_if("movable", movable)
            .attr_if("inert", is_sheet.then_some(""));
        dom::by_id("zoom").shown(movable);
        dom::by_id("copy").shown(is_sheet);
        let has_box = takes(Gesture::Box(Rect::around(at, 40.0)));
        let hint = match (is_sheet, movable) {
            (true, _) => "Drag or Shift+arrows to select, Ctrl+C to copy",
            (_, true) if self.0.is_guest() => "Pinch or Ctrl+scroll to zoom · drag to move",
            (_, true) if has_box => {
                "Scroll, + − or Shift+drag to zoom · drag or Shift+arrows to pan"
            }
            (_, true) => "Drag or Shift+arrows to turn · scroll or + − to zoom",
            _ => "Point, tap or use the arrow keys",
        };
        dom::by_id("hint").text(hint);
    }

    /// Paints `figure` in place of any poster, and brings the readout up to date.
    pub fn paint(&self, figure: &Figure, frame: Frame) {
        if let Some(poster) = dom::find("poster") {
            poster.remove();
        }
        let canvas = dom::by_id("canvas").shown(figure.sheet.is_none());
        if figure.sheet.is_none() {
            canvas.px("width", frame.width).px("height", frame.height);
            dom::paint(&canvas, &figure.drawing, frame.pixel_ratio);
        }
        readout::refresh(self.0);
    }
}
