//! The one question that a view is asked about counts: which does it want, to this end?

use crate::estimates::{Lookup, Mode};
use crate::{Depth, Frame, Spec, Store, Urgency, Want};
use tetra_core::count::Request;

/// Why a figure's counts are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Goal {
    /// For its picture in this frame.
    Picture(Frame),
    /// For its CSV, which goes beyond the zoom and has every column.
    Data,
}

impl Goal {
    /// What `spec` wants to this end, in the order in which to count it.
    ///
    /// That may depend on what `store` holds, so ask again once it is met.
    pub fn wants(self, spec: &Spec, store: &Store) -> Vec<Want> {
        let mut question = Question::exact(spec, store);
        question.goal = self;
        if !spec.estimable().is_empty() {
            question.lookup = spec.lookup(store);
        }
        spec.behaviour().wants(&question)
    }
}

/// What a view's wants depend on.
pub(crate) struct Question<'a> {
    pub spec: &'a Spec,
    /// The counts so far, and what may stand in for the others.
    pub lookup: Lookup<'a>,
    pub goal: Goal,
}

impl<'a> Question<'a> {
    /// Asks for all of the data, with no estimates.
    pub fn exact(spec: &'a Spec, store: &'a Store) -> Self {
        let (mode, goal) = (Mode::default(), Goal::Data);
        Self {
            spec,
            lookup: Lookup { store, mode },
            goal,
        }
    }

    /// The frame, if the question is about a picture that estimates may fill. Such a picture wants
    /// only what is in sight.
    pub fn estimated_frame(&self) -> Option<Frame> {
        match self.goal {
            Goal::Picture(frame) if self.lookup.mode.estimates => Some(frame),
            _ => None,
        }
    }

    /// All of `request`. It is required, unless estimates can stand in for it.
    pub fn all_of(&self, request: Request, depth: Depth) -> Want {
        let urgency = match self.lookup.mode.estimates {
            true => Urgency::Offered,
            false => Urgency::Required,
        };
        Want::new(request, depth, urgency)
    }
}
