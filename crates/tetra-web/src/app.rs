//! The page's state, and the one road by which it changes.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use tetra_figures::{Figure, Frame, Spec, SpecError, Store};

use crate::address::Address;
use crate::controls::Controls;
use crate::dom::{self, Build};
use crate::notices::{self, Topic};
use crate::side::Side;
use crate::stage::Stage;
use crate::supply::{Phase, Supply};
use crate::table::Table;
use crate::{markup, rail, share, stage, status, supply, table};

/// Keys that belong to the page more than to a view, and so outlast a change of view.
const CARRIED_KEYS: [&str; 4] = ["embed", "live", "ground", "style"];
/// While counts arrive, the figure is redrawn this often at most.
const REDRAW_MS: f64 = 100.0;

/// What kind of change leads to a new spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// The address changed: a link, Back or Forward.
    Link,
    /// One deliberate edit, which Back undoes.
    Step,
    /// One of many small changes: a drag, the wheel, a slider or Play.
    Motion,
}

/// The whole page. There is one, and it lives as long as the document.
#[derive(Default)]
pub struct App {
    spec: RefCell<Spec>,
    figure: RefCell<Option<Rc<Figure>>>,
    listeners: RefCell<Vec<Rc<dyn Fn()>>>,
    /// Whether the picture is behind the spec or the store.
    stale: Cell<bool>,
    frame_requested: Cell<bool>,
    draw_ms: Cell<f64>,
    pub(crate) address: Address,
    pub(crate) controls: Controls,
    pub(crate) side: Side,
    pub(crate) stage: Stage,
    pub(crate) supply: Supply,
    pub(crate) table: Table,
}

impl App {
    /// Builds the page and shows the figure that the address names.
    pub fn start() {
        let app: &'static Self = Box::leak(Box::default());
        rail::mount(app);
        stage::mount(app);
        table::mount(app);
        status::mount(app);
        crate::controls::mount();
        share::mount(app);
        crate::address::mount(app);
    }

    /// The figure that the page shows.
    pub fn spec(&self) -> Spec {
        self.spec.borrow().clone()
    }

    /// The figure as it was last drawn.
    pub fn figure(&self) -> Option<Rc<Figure>> {
        self.figure.borrow().clone()
    }

    /// Reads the counts that the page holds.
    pub fn with_store<T>(&self, read: impl FnOnce(&Store) -> T) -> T {
        read(&self.supply.store().borrow())
    }

    /// The size and theme that the figure has on the screen.
    pub fn frame(&self) -> Frame {
        stage::frame(&self.spec())
    }

    /// Calls `listener` after each drawing.
    pub fn on_change(&self, listener: impl Fn() + 'static) {
        self.listeners.borrow_mut().push(Rc::new(listener));
    }

    /// `target` with the page's own keys, such as `embed`, as they are now.
    pub fn carry(&self, target: Spec) -> Spec {
        let current = self.spec.borrow();
        CARRIED_KEYS.iter().fold(target, |spec, key| {
            let applies = current.is_set(key) && !spec.is_set(key);
            applies
                .then(|| spec.with(key, current.text(key)).ok())
                .flatten()
                .unwrap_or(spec)
        })
    }

    /// Changes one key, as its control does.
    pub fn edit(&'static self, key: &str, value: &str, change: Change) -> Result<(), SpecError> {
        let spec = self.spec().edit(key, value)?;
        self.navigate(spec, change);
        Ok(())
    }

    /// Shows another figure.
    pub fn navigate(&'static self, spec: Spec, change: Change) {
        self.address.record(self, &spec, change);
        let before = self.spec.replace(spec.clone());
        if before.view().name != spec.view().name {
            self.figure.take();
            self.stage.forget();
        }
        if change != Change::Motion {
            self.controls.player.stop();
            rail::show(self, &spec);
            dom::by_id("verdict").clear();
        }
        notices::clear(Topic::Link);
        self.controls.show(self, &spec, change);
        supply::follow(self, change);
        self.redraw();
    }

    /// Draws the figure before the next repaint.
    pub(crate) fn redraw(&'static self) {
        self.stale.set(true);
        if !self.frame_requested.replace(true) {
            dom::next_frame(|| self.draw());
        }
        self.publish_state();
    }

    /// Draws the figure soon, leaving most of the time to whatever brings the counts.
    pub(crate) fn redraw_soon(&'static self) {
        if !self.stale.replace(true) {
            let wait = REDRAW_MS.max(5.0 * self.draw_ms.get());
            let if_still_stale = move || {
                if self.stale.get() {
                    self.redraw();
                }
            };
            Timeout::new(wait as u32, if_still_stale).forget();
        }
    }

    fn draw(&'static self) {
        let (start, spec) = (dom::now(), self.spec());
        self.frame_requested.set(false);
        self.stale.set(false);
        let draw = || {
            let frame = self.frame();
            // In motion, rasters get one sample a CSS pixel. The pause that follows redraws them.
            let mut detail = frame;
            if self.address.is_behind() {
                detail.pixel_ratio = frame.pixel_ratio.min(1.0);
            }
            let figure = Rc::new(self.with_store(|store| spec.draw(store, detail)));
            self.side.show(self, &figure.side);
            self.figure.replace(Some(figure.clone()));
            self.stage.show_tools(self, &figure);
            status::show(self);
            (figure, frame)
        };
        let (mut figure, mut frame) = draw();
        // What stands around the figure may have taken some of its room.
        if frame != self.frame() {
            (figure, frame) = draw();
        }
        self.table.show(self, figure.sheet.clone());
        self.stage.paint(self, &figure, frame);
        dom::by_id("description").text(&markup::plain(&figure.description));
        self.draw_ms.set(dom::now() - start);

        let listeners = self.listeners.borrow().clone();
        listeners.iter().for_each(|listener| listener());
        self.publish_state();
    }

    /// Sets `<body data-state>`. It is `ready` only once the picture and the address are final.
    pub(crate) fn publish_state(&self) {
        let phase = self.supply.phase();
        let failed = matches!(phase, Phase::Failed { .. });
        let state = if failed || notices::has(Topic::Link) || self.controls.has_error() {
            "error"
        } else if phase.is_busy() || self.stale.get() || self.address.is_behind() {
            "computing"
        } else {
            "ready"
        };
        if !notices::has(Topic::Fatal) {
            dom::body()
                .attr("data-state", state)
                .attr("data-job", phase.name());
        }
    }
}
