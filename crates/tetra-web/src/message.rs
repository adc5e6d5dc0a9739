//! What the parts of the page tell the app. They never call one another.

use tetra_core::count::Key;
use tetra_figures::{Param, Spec};
use tetra_page::history::Change;
use tetra_page::supply;

/// Something that has happened.
#[derive(Debug)]
pub enum Message {
    /// The user wants another figure.
    Navigate(Spec, Change),
    /// The address has changed.
    Follow,
    /// The figure's motion has paused.
    Settle,
    /// The figure's room may have changed.
    Resize,
    /// The system's theme has changed.
    Theme,
    /// The picture is out of date.
    Redraw,
    /// It is time to draw, if the picture is out of date.
    Draw,
    /// It is time to paint the next of the figures within the figure.
    Inset,
    /// The Play button of this key was pressed.
    Play(&'static Param),
    /// Whatever is playing is to stop.
    Pause,
    /// The animation is due to move to this frame.
    Advance(Spec),
    /// Play has started on this key, or has stopped.
    Playing(Option<&'static str>),
    /// The user has picked this key, or none, so that it can be recounted.
    Pick(Option<Key>),
    /// The status line is to say this.
    Say(String),
    /// A complaint or a notice has come or gone.
    Complaints,
    /// It is for the supply of counts.
    Supply(supply::Message),
}
