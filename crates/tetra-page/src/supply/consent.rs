//! Whether counting may go on: what the user has been asked, has declined, or has yet to hear of.

use tetra_figures::Want;
use tetra_figures::plan::Batch;

use super::jobs::Purpose;
use super::phase::{Offer, Phase};

#[derive(Debug, Default)]
pub struct Consent {
    /// A long count, and the job that a yes would start.
    offer: Option<(Offer, Batch, Purpose)>,
    refusal: Option<Refusal>,
    /// What went wrong. Nothing is counted until the user has answered it.
    failure: Option<String>,
}

/// The user has said no to counting this figure.
#[derive(Debug)]
pub struct Refusal {
    pub leaves_gaps: bool,
}

impl Consent {
    pub fn offer(&self) -> Option<&Offer> {
        self.offer.as_ref().map(|(offer, ..)| offer)
    }

    /// The wants of an offer that would go ahead of the figure's job.
    pub fn offered_ahead(&self) -> Option<Vec<Want>> {
        match &self.offer {
            Some((.., Purpose::Ahead(wants))) => Some(wants.clone()),
            _ => None,
        }
    }

    /// Makes an offer, unless one stands.
    pub fn ask(&mut self, offer: Offer, batch: Batch, purpose: Purpose) {
        self.offer.get_or_insert((offer, batch, purpose));
    }

    /// Ends the offer, and gives its job.
    pub fn take_offer(&mut self) -> Option<(Batch, Purpose)> {
        self.offer
            .take()
            .map(|(_, batch, purpose)| (batch, purpose))
    }

    /// Forgets any refusal and any failure.
    pub fn grant(&mut self) {
        (self.refusal, self.failure) = (None, None);
    }

    pub fn refuse(&mut self) {
        self.refusal = Some(Refusal { leaves_gaps: false });
    }

    pub fn refusal(&mut self) -> Option<&mut Refusal> {
        self.refusal.as_mut()
    }

    pub fn fail(&mut self, message: String) {
        (self.failure, self.offer) = (Some(message), None);
    }

    pub fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    pub fn dismiss_failure(&mut self) {
        self.failure = None;
    }

    /// The phase of a supply that has nothing under way.
    pub fn phase(&self) -> Phase {
        match (self.failure.clone(), &self.refusal) {
            (Some(message), _) => Phase::Failed { message },
            _ if self.offer.is_some() => Phase::Asking,
            (_, Some(Refusal { leaves_gaps: true })) => Phase::Cancelled,
            _ => Phase::Idle,
        }
    }
}
