//! Does what the supply of counts asks of the browser: fetches, storage, the worker and timers.

use std::cell::RefCell;
use std::collections::BTreeMap;

use gloo_timers::callback::Timeout;
use tetra_page::supply::{Effect, Message, Timer};

use crate::page::Page;
use crate::worker::Worker;
use crate::{assets, storage};

/// The worker and the timers that are running.
pub struct Effects {
    page: &'static Page,
    worker: RefCell<Option<Worker>>,
    timers: RefCell<BTreeMap<Timer, Timeout>>,
}

impl Effects {
    /// Has none yet.
    pub fn new(page: &'static Page) -> Self {
        Self {
            page,
            worker: RefCell::default(),
            timers: RefCell::default(),
        }
    }

    /// Carries out `effect`, unless it is something to show.
    pub fn run(&self, effect: Effect) {
        let page = self.page;
        match effect {
            Effect::Fetch(part) => {
                let file = assets::fetch(&part.path());
                wasm_bindgen_futures::spawn_local(async move {
                    page.tell_supply(Message::Fetched(part, file.await));
                });
            }
            Effect::Exchange(exchange) => wasm_bindgen_futures::spawn_local(async move {
                page.tell_supply(Message::Exchanged(storage::exchange(exchange).await.ok()));
            }),
            Effect::StartWorker { worker, threads } => {
                let hear = move |event| page.tell_supply(Message::Engine(worker, event));
                self.worker.replace(Worker::start(threads, hear));
            }
            Effect::EndWorker => drop(self.worker.take()),
            Effect::Post(command) => {
                if let Some(worker) = &*self.worker.borrow() {
                    worker.post(&command);
                }
            }
            Effect::Wake(timer) => {
                let wake = move || page.tell_supply(Message::Woken(timer));
                let timeout = Timeout::new(timer.milliseconds(), wake);
                self.timers.borrow_mut().insert(timer, timeout);
            }
            Effect::Disarm(timer) => drop(self.timers.borrow_mut().remove(&timer)),
            Effect::Redraw | Effect::Verdict(_) | Effect::Notice(_) => {}
        }
    }
}
