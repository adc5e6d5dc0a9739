//! Mouse, pen, touch and wheel, as gestures.

use tetra_figures::Gesture;
use tetra_figures::draw::{Point, Rect};

/// A press that strays fewer pixels than this is a click.
const SLOP: f64 = 5.0;
/// Two clicks this close in time are a double click.
const DOUBLE_CLICK_MS: f64 = 350.0;
/// Scrolling by this many pixels zooms by a factor of e.
const WHEEL_PIXELS: f64 = 400.0;
/// The pixels of a line, for a wheel that scrolls by lines.
const LINE_PIXELS: f64 = 30.0;

/// What a movement of a pointer comes to.
#[derive(Clone, Debug, PartialEq)]
pub enum Motion {
    /// It is not pressed, and points here.
    Hover(Point),
    /// It is pressed, and may yet be a click.
    Still,
    /// It is drawing a box to zoom into.
    Boxing(Rect),
    /// It drags the figure.
    Drag(Gesture),
    /// It and another drag and zoom the figure.
    Pinch([Gesture; 2]),
}

/// What lifting a pointer comes to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Release {
    /// A click or a tap.
    Click,
    /// The second of two in a row.
    DoubleClick,
    /// The end of a box to zoom into.
    Box(Rect),
}

/// The pointers that are down, and what they have been doing.
#[derive(Debug, Default)]
pub struct Press {
    pointers: Vec<(i32, Point)>,
    start: Point,
    moved: bool,
    boxing: bool,
    /// When and where the last click was.
    clicked: Option<(f64, Point)>,
}

impl Press {
    /// Whether two fingers are down.
    pub fn is_pinching(&self) -> bool {
        self.pointers.len() > 1
    }

    /// The pointer `id` goes down, to draw a box if it is `boxing`.
    pub fn down(&mut self, id: i32, at: Point, boxing: bool) {
        self.forget(id);
        self.pointers.push((id, at));
        (self.start, self.boxing, self.moved) = (at, boxing, self.is_pinching());
    }

    /// The pointer `id` moves.
    pub fn moved(&mut self, id: i32, to: Point) -> Motion {
        let Some(index) = self.pointers.iter().position(|pointer| pointer.0 == id) else {
            return Motion::Hover(to);
        };
        self.moved |= (to - self.start).length() > SLOP;
        if !self.moved {
            return Motion::Still;
        }
        let from = std::mem::replace(&mut self.pointers[index].1, to);
        if let [first, second] = self.pointers[..] {
            let other = if index == 0 { second.1 } else { first.1 };
            let factor = (to - other).length().max(1.0) / (from - other).length().max(1.0);
            let (from, to) = (from.lerp(other, 0.5), to.lerp(other, 0.5));
            Motion::Pinch([Gesture::Drag { from, to }, Gesture::Zoom { at: to, factor }])
        } else if self.boxing {
            Motion::Boxing(Rect::between(self.start, to))
        } else {
            Motion::Drag(Gesture::Drag { from, to })
        }
    }

    /// The pointer `id` is lifted, at a time in milliseconds.
    pub fn up(&mut self, id: i32, at: Point, time: f64) -> Option<Release> {
        if !self.forget(id) {
            return None;
        }
        if self.moved {
            return (self.boxing).then(|| Release::Box(Rect::between(self.start, at)));
        }
        let is_second = self.clicked.is_some_and(|(then, there)| {
            time - then < DOUBLE_CLICK_MS && (at - there).length() <= 2.0 * SLOP
        });
        self.clicked = Some((time, at));
        Some(match is_second {
            true => Release::DoubleClick,
            false => Release::Click,
        })
    }

    /// The pointer `id` is gone. Says whether it was down.
    pub fn forget(&mut self, id: i32) -> bool {
        let before = self.pointers.len();
        self.pointers.retain(|pointer| pointer.0 != id);
        self.pointers.len() < before
    }
}

/// One turn of the wheel.
#[derive(Clone, Copy, Debug)]
pub struct Wheel {
    /// How far down it scrolls.
    pub delta: f64,
    /// Whether that is in pixels, rather than lines.
    pub in_pixels: bool,
    /// Whether Ctrl or ⌘ is held. A pinch on a trackpad arrives as a small scroll with Ctrl.
    pub with_modifier: bool,
}

impl Wheel {
    /// The factor by which it zooms. Where something else would scroll, such as a tall figure or
    /// the page around an embed, the wheel is left to that unless the user means to zoom.
    pub fn zoom(self, something_scrolls: bool) -> Option<f64> {
        let unit = if self.in_pixels { 1.0 } else { LINE_PIXELS };
        let pixels = self.delta * unit * if self.with_modifier { 4.0 } else { 1.0 };
        let factor = (-pixels / WHEEL_PIXELS).clamp(-1.0, 1.0).exp();
        (self.with_modifier || !something_scrolls).then_some(factor)
    }
}
