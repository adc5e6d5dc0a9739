//! The page's end of the engine's worker.

use std::cell::Cell;
use std::rc::Rc;

use js_sys::{Object, Reflect};
use tetra_engine::protocol::{Command, Event};
use tetra_page::supply::Threads;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use crate::{assets, dom};

/// The files without which no worker can count.
const NEEDED: [&str; 3] = [
    "worker.js",
    "engine/single/tetra_engine.js",
    "engine/single/tetra_engine_bg.wasm",
];

/// The threads that the browser offers.
pub fn offered_threads() -> Threads {
    let isolated = Reflect::get(&dom::window(), &"crossOriginIsolated".into())
        .is_ok_and(|flag| flag.is_truthy());
    let cores = dom::window().navigator().hardware_concurrency() as usize;
    match isolated {
        true => Threads::Pool(cores.max(1)),
        false => Threads::NotIsolated,
    }
}

/// A running worker. Dropping it ends the worker and its pool.
pub struct Worker(web_sys::Worker);

impl Drop for Worker {
    fn drop(&mut self) {
        self.0.terminate();
    }
}

impl Worker {
    /// Starts a worker with a pool of `threads`, or with none if that is 0. Its events go to
    /// `hear`, and so does its death, or its failure to start, as [`Event::Crashed`].
    pub fn start(threads: usize, hear: impl Fn(Event) + Copy + 'static) -> Option<Self> {
        let crash = |message: &str| Event::Crashed {
            message: message.to_owned(),
        };
        let Ok(started) = Self::with("start", "threads", &threads.into()) else {
            hear(crash("this browser does not let the page start a worker"));
            return None;
        };
        // A worker that dies before its first word cannot say why, so its files are looked at.
        let has_spoken = Rc::new(Cell::new(false));
        let report = move |event| match event {
            Event::Crashed { .. } if !has_spoken.get() => {
                wasm_bindgen_futures::spawn_local(async move {
                    hear(crash(&assets::why_not(&NEEDED).await));
                });
            }
            event => {
                has_spoken.set(true);
                hear(event);
            }
        };
        let report_error = report.clone();
        dom::listen(&started.0, "message", move |message: MessageEvent| {
            let event = serde_wasm_bindgen::from_value(message.data());
            report(event.unwrap_or_else(|_| crash("it sent a message that the page cannot read")));
        });
        dom::listen(&started.0, "error", move |error: web_sys::Event| {
            error.prevent_default();
            report_error(crash("its worker failed"));
        });
        Some(started)
    }

    /// A worker that has been sent its first message: `{ task: { name: value, assets } }`.
    fn with(task: &str, name: &str, value: &JsValue) -> Result<Self, JsValue> {
        let (message, options, files) = (Object::new(), Object::new(), Object::new());
        for build in ["threads", "single"] {
            for file in ["tetra_engine.js", "tetra_engine_bg.wasm"] {
                let path = format!("engine/{build}/{file}");
                Reflect::set(&files, &path.as_str().into(), &assets::url(&path).into())?;
            }
        }
        Reflect::set(&options, &name.into(), value)?;
        Reflect::set(&options, &"assets".into(), &files)?;
        Reflect::set(&message, &task.into(), &options)?;
        let worker = Self(web_sys::Worker::new(&script())?);
        worker.0.post_message(&message)?;
        Ok(worker)
    }

    /// Sends a command to a worker that is ready.
    pub fn post(&self, command: &Command) {
        let message = serde_wasm_bindgen::to_value(command).unwrap_throw();
        self.0.post_message(&message).unwrap_throw();
    }
}

/// Has a worker of its own read `files`, and gives its answer. The worker then ends, and with it
/// the memory that the files took.
pub async fn read(files: &JsValue) -> Result<JsValue, JsValue> {
    let worker = Worker::with("read", "files", files)?;
    if let Ok(answer) = dom::outcome(&worker.0, "message", "error").await {
        let answer = answer.unchecked_into::<MessageEvent>().data();
        if !Reflect::has(&answer, &"crashed".into())? {
            return Ok(answer);
        }
    }
    let (answer, why) = (Object::new(), assets::why_not(&NEEDED).await);
    let refusal = format!("Nothing was read, because {why}.");
    Reflect::set(&answer, &"refused".into(), &refusal.into())?;
    Ok(answer.into())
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
