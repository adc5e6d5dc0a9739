//! A stand-in for the browser: the real supply and the real engine, with every message between
//! them held until a test delivers it.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::rc::Rc;

use tetra_atlas::Part;
use tetra_core::count::Request;
use tetra_engine::Session;
use tetra_engine::protocol::{Command, Event, Order};
use tetra_figures::{Figure, Frame, Spec, Store};
use tetra_page::supply::{Effect, EntryId, Exchange, Message, Supply, Threads, Timer, WorkerId};
use tetra_page::{link, status};

pub fn spec(fragment: &str) -> Spec {
    link::read("", &format!("#{fragment}")).unwrap().0
}

pub fn frame() -> Frame {
    Frame {
        pixel_ratio: 1.0,
        ..Frame::new(500.0, 300.0)
    }
}

/// The browser's store, which outlasts a tab.
#[derive(Default)]
pub struct Disk {
    pub entries: BTreeMap<EntryId, Vec<u8>>,
    last: EntryId,
    pub is_denied: bool,
    pub is_full: bool,
    pub exchanges: usize,
}

impl Disk {
    pub fn add(&mut self, entry: Vec<u8>) {
        self.last += 1;
        self.entries.insert(self.last, entry);
    }

    fn exchange(&mut self, exchange: Exchange) -> Option<Vec<(EntryId, Vec<u8>)>> {
        self.exchanges += 1;
        if self.is_denied || (self.is_full && !exchange.add.is_empty()) {
            return None;
        }
        (self.entries).retain(|id, _| !exchange.clears && !exchange.remove.contains(id));
        exchange.add.into_iter().for_each(|entry| self.add(entry));
        let later = self
            .entries
            .range(exchange.after + 1..)
            .take(exchange.most as usize);
        Some(later.map(|(&id, entry)| (id, entry.clone())).collect())
    }
}

pub struct World {
    pub disk: Rc<RefCell<Disk>>,
    pub exchange: Option<Exchange>,
    pub supply: Supply,
    pub spec: Spec,
    pub worker: Option<(WorkerId, Session)>,
    /// The size of the pool of each worker that was started.
    pub pools: Vec<usize>,
    pub commands: VecDeque<Command>,
    pub events: VecDeque<(WorkerId, Event)>,
    pub fetches: Vec<Part>,
    pub fetched: Vec<Part>,
    pub timers: BTreeSet<Timer>,
    /// Every job that was sent.
    pub orders: Vec<Order>,
    pub redraws: usize,
    pub verdict: String,
    pub notice: String,
}

impl World {
    pub fn new() -> Self {
        Self {
            disk: Rc::default(),
            exchange: None,
            supply: Supply::new(Threads::Pool(2), Store::default()),
            spec: Spec::default(),
            worker: None,
            pools: Vec::new(),
            commands: VecDeque::new(),
            events: VecDeque::new(),
            fetches: Vec::new(),
            fetched: Vec::new(),
            timers: BTreeSet::new(),
            orders: Vec::new(),
            redraws: 0,
            verdict: String::new(),
            notice: String::new(),
        }
    }

    pub fn showing(fragment: &str) -> Self {
        let mut world = Self::new();
        world.show(fragment, false);
        world
    }

    /// Another tab of the same browser, or this one after a reload.
    pub fn tab(&self, fragment: &str) -> Self {
        let mut world = Self::new();
        world.disk = self.disk.clone();
        world.show(fragment, false);
        world
    }

    pub fn provenance(&self) -> String {
        status::provenance(&self.supply, &self.figure())
    }

    /// Answers the exchange with the browser's store, and says whether there was one.
    pub fn exchange(&mut self) -> bool {
        let exchange = self.exchange.take();
        let answer = exchange.map(|it| self.disk.borrow_mut().exchange(it));
        answer.map(|it| self.tell(Message::Exchanged(it))).is_some()
    }

    pub fn show(&mut self, fragment: &str, in_motion: bool) {
        self.spec = spec(fragment);
        self.tell(Message::Show {
            spec: self.spec.clone(),
            frame: frame(),
            in_motion,
        });
    }

    pub fn tell(&mut self, message: Message) {
        for effect in self.supply.update(message) {
            match effect {
                Effect::Fetch(part) => {
                    assert!(!self.fetched.contains(&part), "{part:?} is fetched twice");
                    self.fetched.push(part);
                    self.fetches.push(part);
                }
                Effect::Exchange(exchange) => self.exchange = Some(exchange),
                Effect::StartWorker { worker, threads } => {
                    // By its clock a slice takes the time that it is meant to, so slices stay small.
                    let time = Cell::new(0.0);
                    let session = Session::new(move || time.replace(time.get() + 50.0));
                    self.worker = Some((worker, session));
                    self.commands.clear();
                    self.pools.push(threads);
                    let (pool, threads) = (threads > 0, threads.max(1));
                    (self.events).push_back((worker, Event::Ready { threads, pool }));
                }
                Effect::EndWorker => {
                    self.worker = None;
                    self.commands.clear();
                }
                Effect::Post(command) => {
                    assert!(self.worker.is_some(), "{command:?} goes to no worker");
                    if let Command::Add(order) = &command {
                        self.orders.push(order.clone());
                    }
                    self.commands.push_back(command);
                }
                Effect::Wake(timer) => _ = self.timers.insert(timer),
                Effect::Disarm(timer) => _ = self.timers.remove(&timer),
                Effect::Redraw => self.redraws += 1,
                Effect::Verdict(text) => self.verdict = text,
                Effect::Notice(text) => self.notice = text,
            }
        }
    }

    /// Runs out `timer`, and says whether it was running.
    pub fn wake(&mut self, timer: Timer) -> bool {
        let was_running = self.timers.remove(&timer);
        if was_running {
            self.tell(Message::Woken(timer));
        }
        was_running
    }

    /// Delivers the oldest event, and says whether there was one.
    pub fn deliver(&mut self) -> bool {
        let next = self.events.pop_front();
        next.map(|(worker, event)| self.tell(Message::Engine(worker, event)))
            .is_some()
    }

    /// Lets the engine take one command, or else do one slice. Says whether it had either.
    pub fn work(&mut self) -> bool {
        let Some((worker, session)) = &mut self.worker else {
            return false;
        };
        let events = match self.commands.pop_front() {
            Some(command) => session.receive(command),
            None if session.is_busy() => session.step(),
            None => return false,
        };
        (self.events).extend(events.into_iter().map(|event| (*worker, event)));
        true
    }

    /// Answers one fetch, and says whether there was one.
    pub fn fetch(&mut self, succeeds: bool) -> bool {
        let Some(part) = self.fetches.pop() else {
            return false;
        };
        let file = succeeds.then(|| part.embedded().to_vec());
        self.tell(Message::Fetched(part, file.ok_or("it is lost".into())));
        true
    }

    /// Has the worker report its own death, ahead of whatever else it has said.
    pub fn crash(&mut self) {
        if let Some((worker, _)) = self.worker {
            let message = "it trapped".into();
            self.tell(Message::Engine(worker, Event::Crashed { message }));
        }
    }

    /// Does the next thing that would happen by itself, and says whether there was any.
    pub fn step(&mut self) -> bool {
        self.deliver()
            || self.fetch(true)
            || self.exchange()
            || self.wake(Timer::Motion)
            || self.wake(Timer::Rest)
            || self.work()
            || self.wake(Timer::Watchdog)
            || self.wake(Timer::Storage)
    }

    /// Goes on until `is_reached`, which must come before all is quiet.
    pub fn run_until(&mut self, is_reached: impl Fn(&Self) -> bool) {
        while !is_reached(self) {
            assert!(self.step(), "all is quiet in {:?}", self.supply.phase());
        }
    }

    /// Goes on until nothing is left to happen: no timer, no fetch and no work.
    pub fn settle(&mut self) -> &mut Self {
        let steps = std::iter::from_fn(|| self.step().then_some(()));
        assert!(steps.take(20_000).count() < 20_000, "it never rests");
        self
    }

    pub fn phase(&self) -> &'static str {
        self.supply.phase().name()
    }

    pub fn figure(&self) -> Figure {
        self.spec.draw(self.supply.store(), frame())
    }

    /// What the engine has been asked to count, leaving out the job that only measures it.
    pub fn counted(&self) -> Vec<Request> {
        let orders = self.orders.iter().filter(|it| it.patience != Some(0.0));
        orders.flat_map(|order| order.requests.clone()).collect()
    }
}
