//! An embed whose room is too small is laid out in a larger frame, and shown in miniature.

use super::behaviour::Inset;
use crate::keys::EMBED;
use crate::scene::title;
use crate::{Figure, Frame, Spec, Store};

/// The least width and height in which a figure has room for its words, under any title.
const LEAST: (f64, f64) = (340.0, 220.0);
/// The same for one with several panels or cards. No view stacks them at this width.
const WIDE: (f64, f64) = (600.0, 340.0);
/// A figure that would have to shrink by more than this scrolls instead.
const MOST: f64 = 2.6;

impl Spec {
    /// The frame to lay an embed out in, so that all of it shows when it is shrunk into `room`.
    /// It is `room` itself if that is large enough.
    ///
    /// There is none for a figure that is no embed, or that must scroll, as the gallery does.
    pub fn fitted(&self, room: Frame) -> Option<Frame> {
        if !self.get(EMBED) {
            return None;
        }
        let (width, height) = (room.width.max(1.0), room.height.max(1.0));
        let has_parts = self.behaviour().is_crowded(self) || self.height(LEAST.0).is_some();
        let least_height = if has_parts { WIDE.1 } else { LEAST.1 };
        let mut by = (LEAST.0 / width).max(1.0);
        while by <= MOST || !has_parts {
            let filling = || least_height + title(self, by * width).1;
            let needed = self.height(by * width).unwrap_or_else(filling) / height;
            if needed <= by {
                return Some(Frame {
                    width: by * width,
                    height: by * height,
                    pixel_ratio: room.pixel_ratio / by,
                    ..room
                });
            }
            // A wider frame may need less height, since its parts can lie side by side.
            let wider = ((WIDE.0 + 0.5) / width).max(1.05 * by);
            by = needed.min(wider).max(1.01 * by);
        }
        None
    }

    /// Like [`draw_piecemeal`](Self::draw_piecemeal), but in the [`fitted`](Self::fitted) frame if
    /// there is one, and then shrunk into `room`.
    pub fn draw_fitted(&self, store: &Store, room: Frame) -> (Figure, Vec<Inset>) {
        let frame = self.fitted(room).unwrap_or(room);
        let (mut figure, mut insets) = self.draw_piecemeal(store, frame);
        let by = room.width.max(1.0) / frame.width.max(1.0);
        figure.drawing.scale *= by;
        for inset in &mut insets {
            inset.rect = inset.rect.scaled(by);
        }
        (figure, insets)
    }
}
