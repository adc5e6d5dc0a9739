//! What every part of the page may read, and its one way of changing anything: a [`Message`].

use std::cell::{Cell, OnceCell, Ref, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use tetra_figures::{Figure, Frame, Spec, Store, keys};
use tetra_page::history::{Change, History};
use tetra_page::link;
use tetra_page::supply::{self, Supply};

use crate::message::Message;

/// The page's state. Only the app changes it.
pub struct State {
    /// The figure that the page shows.
    pub spec: Spec,
    /// The figure as it was last drawn.
    pub figure: Option<Rc<Figure>>,
    /// The size and theme that it was drawn in.
    pub frame: Frame,
    /// Whether the picture is behind the spec or the store.
    pub is_stale: bool,
    /// The counts, and the work of getting more.
    pub supply: Supply,
    /// What the address has been told.
    pub history: History,
}

type Handler = Box<dyn Fn(Message)>;

/// The parts' view of the page. There is one, and it lives as long as the document.
pub struct Page {
    state: &'static RefCell<State>,
    handler: OnceCell<Handler>,
    queue: RefCell<VecDeque<Message>>,
    is_handling: Cell<bool>,
}

impl Page {
    /// A view of `state`, whose messages wait until it is connected.
    pub fn new(state: &'static RefCell<State>) -> Self {
        Self {
            state,
            handler: OnceCell::new(),
            queue: RefCell::default(),
            is_handling: Cell::new(false),
        }
    }

    /// Hands every message to `handler` from now on.
    pub fn connect(&self, handler: impl Fn(Message) + 'static) {
        drop(self.handler.set(Box::new(handler)));
    }

    /// Has `message` handled: at once, or after the one that is being handled.
    pub fn send(&self, message: Message) {
        self.queue.borrow_mut().push_back(message);
        let Some(handler) = self
            .handler
            .get()
            .filter(|_| !self.is_handling.replace(true))
        else {
            return;
        };
        let next = || self.queue.borrow_mut().pop_front();
        std::iter::from_fn(next).for_each(handler);
        self.is_handling.set(false);
    }

    /// Asks for another figure.
    pub fn navigate(&self, spec: Spec, change: Change) {
        self.send(Message::Navigate(spec, change));
    }

    /// Sends a message to the supply of counts.
    pub fn tell_supply(&self, message: supply::Message) {
        self.send(Message::Supply(message));
    }

    /// The state. Let go of it before sending a message.
    pub fn state(&self) -> Ref<'_, State> {
        self.state.borrow()
    }

    /// The figure that the page shows.
    pub fn spec(&self) -> Spec {
        self.state().spec.clone()
    }

    /// The figure as it was last drawn.
    pub fn figure(&self) -> Option<Rc<Figure>> {
        self.state().figure.clone()
    }

    /// The size and theme that the figure has on the screen.
    pub fn frame(&self) -> Frame {
        self.state().frame
    }

    /// Reads the counts that the page holds.
    pub fn with_store<T>(&self, read: impl FnOnce(&Store) -> T) -> T {
        read(self.state().supply.store())
    }

    /// Whether the figure is being dragged, zoomed, slid or played.
    pub fn is_in_motion(&self) -> bool {
        self.state().history.is_behind()
    }

    /// `target` with the page's own keys, such as `embed`, as they are now.
    pub fn carry(&self, target: Spec) -> Spec {
        link::carry(&self.state().spec, target)
    }

    /// The `href` of a link to `target`. Following it writes any `approx=1` that it needs.
    pub fn href(&self, target: Spec) -> String {
        format!("#{}", link::shorten(self.carry(target)))
    }

    /// The same, for a link that leaves the tour.
    pub fn href_off_tour(&self, target: Spec) -> String {
        let target = link::shorten(self.carry(target));
        format!("#{}", target.without(keys::TOUR).unwrap_or(target))
    }
}
