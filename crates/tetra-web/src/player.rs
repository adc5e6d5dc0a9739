//! Play: moves the animation on with each frame, waiting for counts where it must.

use std::cell::{Cell, RefCell};

use tetra_figures::Param;
use tetra_page::playback::Playback;

use crate::dom;
use crate::message::Message;
use crate::page::Page;

/// The animation that is playing or paused.
pub struct Player {
    page: &'static Page,
    playback: RefCell<Option<Playback>>,
    /// Goes up at each start and each stop, and so is odd while playing. It tells a tick in
    /// flight that it is out of date.
    run: Cell<u32>,
}

impl Player {
    /// Has nothing to play yet.
    pub fn new(page: &'static Page) -> &'static Self {
        dom::keep(Self {
            page,
            playback: RefCell::default(),
            run: Cell::new(0),
        })
    }

    /// Whether an animation is running.
    pub fn is_playing(&self) -> bool {
        self.run.get() % 2 == 1
    }

    /// Pauses the animation, or else plays the key `param`.
    pub fn toggle(&'static self, param: &'static Param) {
        if self.is_playing() {
            return self.stop();
        }
        let playback = Playback::resume(self.playback.take(), param, self.page.spec());
        if let Some(key) = playback.as_ref().map(Playback::key) {
            self.playback.replace(playback);
            self.run.set(self.run.get() + 1);
            self.page.send(Message::Playing(Some(key)));
            self.tick(self.run.get(), dom::now());
        }
    }

    /// Pauses the animation, if there is one.
    pub fn stop(&self) {
        if self.is_playing() {
            self.run.set(self.run.get() + 1);
            self.page.send(Message::Playing(None));
        }
    }

    fn tick(&'static self, run: u32, then: f64) {
        let Some(mut playback) = (self.run.get() == run)
            .then(|| self.playback.take())
            .flatten()
        else {
            return;
        };
        let (now, reduced) = (dom::now(), dom::media("(prefers-reduced-motion: reduce)"));
        let is_whole = self.page.state().supply.is_whole();
        let next = is_whole.then(|| playback.advance(&self.page.spec(), now - then, reduced));
        let is_over = playback.is_over();
        self.playback.replace(Some(playback));
        if let Some(spec) = next.flatten() {
            self.page.send(Message::Advance(spec));
        }
        match is_over {
            true => self.stop(),
            false => dom::next_frame(move || self.tick(run, now)),
        }
    }
}
