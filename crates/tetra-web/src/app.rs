//! Owns the page's state, acts on every message, and tells the parts to show the outcome.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use tetra_figures::{Figure, Frame, Spec};
use tetra_page::history::{Change, History};
use tetra_page::link;
use tetra_page::supply::{self, Effect, Phase, Supply};

use crate::address::{self, Address};
use crate::controls::Controls;
use crate::dom::{self, Build};
use crate::effects::Effects;
use crate::frames::Frames;
use crate::guide::Guide;
use crate::insets::Insets;
use crate::message::Message;
use crate::notices::{self, Topic};
use crate::page::{Page, State};
use crate::player::Player;
use crate::share::{self, Share};
use crate::side::Side;
use crate::stage::Stage;
use crate::status::Status;
use crate::table::Table;
use crate::{markup, open, print, rail, worker};

/// Once a view's first drawing has held the page this long, the rest gets a task of its own.
const LONG_MS: f64 = 20.0;
/// A drawing that takes longer than this leaves the browser too little of a frame.
const FRAME_MS: f64 = 10.0;
/// The samples to a CSS pixel of the rasters that follow it, while the motion lasts. Their canvas
/// has one.
const HURRIED_RATIO: f64 = 0.4;

/// How far the first picture of a view has come. It is by far the slowest, since the browser
/// compiles each function, and loads each font, when it is first used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opening {
    /// The figure is yet to be made, or to be made again.
    Begun,
    /// The figure only needs painting.
    LaidOut,
    /// The same, but counts have come since, so another picture must follow it.
    Overtaken,
    /// It has been painted.
    Over,
}

impl Opening {
    fn awaits_paint(self) -> bool {
        matches!(self, Self::LaidOut | Self::Overtaken)
    }
}

/// The state, and the parts that show it.
pub struct App {
    state: &'static RefCell<State>,
    page: &'static Page,
    draw_ms: Cell<f64>,
    /// The most samples to a CSS pixel that rasters had in the last drawing, if that was in motion.
    most_samples: Cell<Option<f64>>,
    opening: Cell<Opening>,
    address: Address,
    controls: &'static Controls,
    effects: Effects,
    frames: Frames,
    guide: &'static Guide,
    insets: Insets,
    player: &'static Player,
    share: Share,
    side: Side,
    stage: Stage,
    status: &'static Status,
    table: &'static Table,
}

impl App {
    /// Builds the page and shows the figure that the address names.
    pub fn start() {
        let state = dom::keep(RefCell::new(State {
            spec: link::adopt(Spec::default()),
            figure: None,
            frame: Frame::new(1.0, 1.0),
            is_stale: true,
            supply: Supply::new(worker::offered_threads(), share::saved_counts()),
            history: History::default(),
        }));
        let page = dom::keep(Page::new(state));
        rail::mount(page);
        open::mount(page);
        print::mount(page);
        let app = Self {
            state,
            page,
            draw_ms: Cell::new(0.0),
            most_samples: Cell::new(None),
            opening: Cell::new(Opening::Over),
            stage: Stage::mount(page),
            table: Table::mount(page),
            status: Status::mount(page),
            controls: Controls::mount(page),
            share: Share::mount(page),
            address: Address::mount(page),
            effects: Effects::new(page),
            frames: Frames::new(page),
            guide: Guide::mount(page),
            insets: Insets::new(page),
            player: Player::new(page),
            side: Side::new(page),
        };
        app.follow();
        app.publish_state();
        page.connect(move |message| {
            app.handle(message);
            app.publish_state();
        });
    }

    fn handle(&self, message: Message) {
        match message {
            Message::Navigate(spec, change) => {
                self.player.stop();
                self.navigate(spec, change);
            }
            Message::Advance(spec) => self.navigate(spec, Change::Motion),
            Message::Follow => self.follow(),
            Message::Settle => {
                let entry = self.state.borrow_mut().history.settle();
                entry.into_iter().for_each(address::write);
                self.guide.show_links();
                self.redraw();
            }
            Message::Resize if self.measure() == self.page.frame() => {}
            Message::Resize | Message::Redraw => self.redraw(),
            Message::Theme => {
                rail::show(self.page);
                self.redraw();
            }
            Message::Draw if self.page.state().is_stale => self.draw(),
            Message::Draw | Message::Complaints => {}
            Message::Inset => self.insets.paint_next(),
            Message::Play(param) => self.player.toggle(param),
            Message::Pause => self.player.stop(),
            Message::Playing(key) => self.controls.show_playing(key),
            Message::Pick(key) => self.status.offer_recount(key),
            Message::Say(text) => self.status.say(&text),
            Message::Supply(message) => {
                match message {
                    supply::Message::Cancel | supply::Message::Decline => self.player.stop(),
                    supply::Message::Point(key) => self.guide.point(key),
                    _ => {}
                }
                self.update_supply(message);
            }
        }
    }

    /// Shows the figure that the address names, or says what is wrong with it.
    fn follow(&self) {
        self.player.stop();
        let (query, fragment) = address::read();
        let found = link::read(&query, &fragment);
        let is_first = self.page.figure().is_none();
        let spec = found.as_ref().ok().map(|(spec, _)| spec);
        let entry = (self.state.borrow_mut().history).follow(&fragment, spec);
        entry.into_iter().for_each(address::write);
        match found {
            Ok((spec, warnings)) => {
                self.navigate(spec, Change::Link);
                if is_first && !warnings.is_empty() {
                    notices::show(self.page, Topic::Query, &warnings.join(" "));
                }
            }
            Err(error) => {
                if is_first {
                    self.navigate(link::salvage(&query, &fragment), Change::Link);
                }
                let text = format!("This link has a bad {error}");
                notices::show(self.page, Topic::Link, &text);
            }
        }
    }

    fn navigate(&self, spec: Spec, change: Change) {
        let spec = link::adopt(spec);
        let mut state = self.state.borrow_mut();
        let entries = state.history.record(&spec, change);
        let before = std::mem::replace(&mut state.spec, spec.clone());
        let is_new_view = before.view().name != spec.view().name;
        if is_new_view {
            state.figure = None;
        }
        drop(state);

        entries.into_iter().for_each(address::write);
        self.address.await_pause(change == Change::Motion);
        if is_new_view {
            self.stage.forget();
            self.status.offer_recount(None);
        }
        if change != Change::Motion {
            rail::show(self.page);
            self.status.say("");
        }
        notices::clear(Topic::Link);
        self.guide.arrive(&before, change);
        self.controls.show(&spec, change);
        if self.page.figure().is_none() {
            self.opening.set(Opening::Begun);
            self.mark_stale();
            self.frames.request_apart();
        } else {
            self.redraw();
        }
    }

    /// Passes `message` to the supply, and does what it asks.
    fn update_supply(&self, message: supply::Message) {
        let was = self.page.state().supply.phase();
        let effects = self.state.borrow_mut().supply.update(message);
        for effect in effects {
            match effect {
                Effect::Redraw if self.opening.get().awaits_paint() => {
                    self.opening.set(Opening::Overtaken);
                }
                Effect::Redraw => {
                    self.mark_stale();
                    self.frames.request_soon(self.draw_ms.get());
                }
                Effect::Verdict(text) => self.status.say(&text),
                Effect::Notice(text) => notices::show(self.page, Topic::Atlas, &text),
                other => self.effects.run(other),
            }
        }
        let now = self.page.state().supply.phase();
        if now.name() != was.name() && !now.is_busy() {
            match self.page.state().is_stale {
                true => self.frames.request_apart(),
                false => self.status.show_provenance(),
            }
        }
        self.status.show_job();
    }

    /// Draws the figure before the next repaint.
    fn redraw(&self) {
        self.mark_stale();
        self.frames.request();
    }

    fn mark_stale(&self) {
        self.state.borrow_mut().is_stale = true;
        if self.opening.get().awaits_paint() {
            self.opening.set(Opening::Begun);
        }
    }

    fn measure(&self) -> Frame {
        self.stage.measure(&self.page.spec())
    }

    fn draw(&self) {
        let (start, opening) = (dom::now(), self.opening.get());
        let is_new_view = self.page.figure().is_none();
        let ready = self.page.figure().filter(|_| opening.awaits_paint());
        let mut figure = ready.unwrap_or_else(|| self.lay_out());
        // What stands around the figure may have taken some of its room.
        let fits = self.measure() == self.page.frame();
        if fits && opening == Opening::Begun && dom::now() - start > LONG_MS {
            self.opening.set(Opening::LaidOut);
            return self.frames.request_apart();
        }
        if !fits && is_new_view {
            return self.frames.request_apart();
        }
        if !fits {
            figure = self.lay_out();
        }
        let is_behind = opening == Opening::Overtaken;
        self.state.borrow_mut().is_stale = is_behind;
        match is_behind {
            true => self.frames.request_apart(),
            false => self.frames.cancel(),
        }
        // The tally visits every value that is held, so it waits for a drag to pause.
        if !self.page.is_in_motion() || self.player.is_playing() {
            self.status.show_provenance();
        }
        self.table.show(figure.sheet.clone());
        let mut frame = self.page.frame();
        if self.most_samples.get() == Some(HURRIED_RATIO) {
            frame.pixel_ratio = frame.pixel_ratio.min(1.0);
        }
        self.stage.paint(&figure, frame);
        dom::by_id("description").text(&markup::plain(&figure.description));
        self.draw_ms.set(dom::now() - start);
        if self.most_samples.get() == Some(1.0) && frame.pixel_ratio > 1.0 {
            self.frames.time(start);
        }
        self.share.show();
        share::fonts::watch(self.page);
        self.guide
            .show_cell(self.opening.replace(Opening::Over) != Opening::Over);
        if self.guide.advance() {
            self.controls.show(&self.guide.drawn().0, Change::Motion);
            self.redraw();
        }
    }

    /// Makes the figure for the room that there is, and shows all that stands around it.
    fn lay_out(&self) -> Rc<Figure> {
        let (spec, frame) = (self.page.spec(), self.measure());
        let (in_motion, is_playing) = (self.page.is_in_motion(), self.player.is_playing());
        self.update_supply(supply::Message::Show {
            spec: spec.clone(),
            frame: spec.fitted(frame).unwrap_or(frame),
            in_motion: in_motion && !is_playing,
        });
        // In motion, rasters get one sample a CSS pixel, or fewer once a frame has come late. The
        // pause that follows redraws them.
        let is_late = (self.frames.take_late() || self.draw_ms.get() > FRAME_MS) && !is_playing;
        let most = in_motion.then(|| match self.most_samples.get() {
            Some(_) if is_late => HURRIED_RATIO,
            most => most.unwrap_or(1.0),
        });
        self.most_samples.set(most);
        let mut detail = frame;
        detail.pixel_ratio = most.map_or(frame.pixel_ratio, |most| frame.pixel_ratio.min(most));
        let (drawn, is_example) = self.guide.drawn();
        let (figure, insets) = (self.page).with_store(|store| drawn.draw_fitted(store, detail));
        let figure = Rc::new(figure);
        let mut state = self.state.borrow_mut();
        (state.figure, state.frame) = (Some(figure.clone()), frame);
        drop(state);

        let has_estimates = figure.estimated() > 0;
        self.update_supply(supply::Message::Drawn { has_estimates });
        self.insets.show(insets);
        self.side.show(if is_example { &[] } else { &figure.side });
        self.stage.show_tools(&figure);
        figure
    }

    /// Whether the picture or the address may yet change without the user.
    fn is_working(&self) -> bool {
        let state = self.page.state();
        let is_drawing = state.is_stale || self.insets.is_busy() || share::fonts::is_awaited();
        is_drawing
            || self.stage.is_changing()
            || state.supply.phase().is_busy()
            || state.history.is_behind()
    }

    /// Sets the `data-` attributes of the body. `data-state` is `ready` only once the picture and
    /// the address are final.
    fn publish_state(&self) {
        // A notice may have taken room from the figure, and the browser would report
        // that only after the page had said `ready`.
        let was_ready = dom::body().get_attribute("data-state").as_deref() == Some("ready");
        if !was_ready && !self.is_working() && self.measure() != self.page.frame() {
            self.redraw();
        }
        let state = self.page.state();
        let phase = state.supply.phase();
        let failed = matches!(phase, Phase::Failed { .. });
        let name = if failed || notices::has(Topic::Link) || self.controls.has_error() {
            "error"
        } else if self.is_working() {
            "computing"
        } else {
            "ready"
        };
        let painted = (state.figure.as_ref()).filter(|_| self.opening.get() == Opening::Over);
        let estimated = painted.map(|it| it.estimated().to_string());
        if !notices::has(Topic::Fatal) {
            dom::body()
                .attr_if("data-estimated", estimated.as_deref())
                .attr("data-job", phase.name())
                .attr("data-state", name);
        }
    }
}
