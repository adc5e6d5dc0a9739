//! The page's end of the engine's worker.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Interval;
use js_sys::{Object, Reflect};
use tetra_engine::protocol::{Command, Event};
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};

use crate::{assets, dom};

/// A worker that is killed says nothing, so one that owes an answer for this long counts as dead.
const SILENT_SECONDS: u32 = 45;
/// A pool that is not ready after this long gives way to a worker without one. It reports no
/// failure of its threads to start, and can block the worker meanwhile, so the page keeps the time.
const POOL_SECONDS: u32 = 15;

/// The number of threads that an engine will have, and whether they will be a pool.
pub fn expected_threads() -> (usize, bool) {
    let isolated = Reflect::get(&dom::window(), &"crossOriginIsolated".into())
        .is_ok_and(|flag| flag.is_truthy());
    let cores = dom::window().navigator().hardware_concurrency() as usize;
    (if isolated { cores.max(1) } else { 1 }, isolated)
}

/// A running worker. Dropping it ends the worker and its pool.
pub struct Engine {
    link: Rc<RefCell<Rc<Link>>>,
    _watchdog: Interval,
}

struct Link {
    worker: Worker,
    /// Until the worker is ready, the latest command waits here. Each supersedes the one before.
    waiting: RefCell<Option<Command>>,
    ready: Cell<bool>,
    /// The seconds for which an answer has been owed.
    silence: Cell<Option<u32>>,
}

impl Engine {
    /// Starts a worker whose events go to `handle`. Its death arrives as [`Event::Crashed`].
    pub fn start(handle: impl Fn(Event) + Copy + 'static) -> Result<Self, JsValue> {
        let (threads, pool) = expected_threads();
        let first = Link::open(if pool { threads } else { 0 }, handle)?;
        let link = Rc::new(RefCell::new(first));
        let (watched, mut age) = (link.clone(), 0);
        let watchdog = Interval::new(1000, move || {
            let link = watched.borrow().clone();
            age += 1;
            if pool && age == POOL_SECONDS && !link.ready.get() {
                match Link::open(0, handle) {
                    Ok(plain) => {
                        if let Some(command) = link.waiting.take() {
                            plain.send(command);
                        }
                        watched.replace(plain);
                    }
                    Err(_) => crash(handle, "its worker could not be started"),
                }
                return;
            }
            link.silence
                .set(link.silence.get().map(|seconds| seconds + 1));
            if link.silence.get() == Some(SILENT_SECONDS) {
                crash(handle, "its worker no longer answers");
            }
        });
        Ok(Self {
            link,
            _watchdog: watchdog,
        })
    }

    /// Sends a command, as soon as the worker is ready.
    pub fn send(&self, command: Command) {
        self.link.borrow().send(command);
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Link {
    /// Starts a worker with a pool of `threads`, or with none if that is 0.
    fn open(threads: usize, handle: impl Fn(Event) + Copy + 'static) -> Result<Rc<Self>, JsValue> {
        let link = Rc::new(Self {
            worker: Worker::new(&script())?,
            waiting: RefCell::default(),
            ready: Cell::new(false),
            silence: Cell::new(None),
        });
        link.worker.post_message(&start_message(threads)?)?;

        // Messages may outlive the worker in the browser's queue; a weak link ignores them.
        let weak = Rc::downgrade(&link);
        dom::listen(&link.worker, "message", move |message: MessageEvent| {
            let Some(link) = weak.upgrade() else { return };
            match serde_wasm_bindgen::from_value(message.data()) {
                Ok(event) => {
                    link.note(&event);
                    handle(event);
                }
                Err(_) => crash(handle, "it sent a message that the page cannot read"),
            }
        });
        let weak = Rc::downgrade(&link);
        dom::listen(&link.worker, "error", move |error: web_sys::Event| {
            error.prevent_default();
            match weak.upgrade() {
                Some(link) if link.ready.get() => crash(handle, "its worker failed"),
                Some(_) => crash(handle, "its worker could not be started"),
                None => {}
            }
        });
        Ok(link)
    }

    fn send(&self, command: Command) {
        self.silence
            .set(matches!(command, Command::Count { .. }).then_some(0));
        if self.ready.get() {
            let message = serde_wasm_bindgen::to_value(&command).unwrap_throw();
            self.worker.post_message(&message).unwrap_throw();
        } else {
            self.waiting.replace(Some(command));
        }
    }

    fn note(&self, event: &Event) {
        match event {
            Event::Ready { .. } => {
                self.ready.set(true);
                if let Some(command) = self.waiting.take() {
                    self.send(command);
                }
            }
            Event::Progress { .. } | Event::Cancelled { .. } => {
                self.silence.set(self.silence.get().and(Some(0)))
            }
            _ => self.silence.set(None),
        }
    }
}

fn crash(handle: impl Fn(Event), message: &str) {
    handle(Event::Crashed {
        message: message.to_owned(),
    });
}

/// The worker's script. A sandboxed frame has no origin to share with it, and so goes by way
/// of a script that has none either.
fn script() -> String {
    let url = assets::url("worker.js");
    if dom::window().origin() != "null" || !url.starts_with("http") {
        return url;
    }
    let loader = format!("importScripts({url:?})");
    format!(
        "data:text/javascript,{}",
        String::from(js_sys::encode_uri_component(&loader))
    )
}

fn start_message(threads: usize) -> Result<JsValue, JsValue> {
    let (message, start, files) = (Object::new(), Object::new(), Object::new());
    for build in ["threads", "single"] {
        for file in ["tetra_engine.js", "tetra_engine_bg.wasm"] {
            let path = format!("engine/{build}/{file}");
            Reflect::set(&files, &path.as_str().into(), &assets::url(&path).into())?;
        }
    }
    Reflect::set(&start, &"threads".into(), &threads.into())?;
    Reflect::set(&start, &"assets".into(), &files)?;
    Reflect::set(&message, &"start".into(), &start)?;
    Ok(message.into())
}
