//! Play: one key run through its values.

use tetra_figures::{Kind, Param, Spec};

/// The figures make their frames for 25 a second.
const FRAME_MS: f64 = 40.0;
/// A slow machine plays slowly, and does not leap by more than this.
const LONGEST_STEP_MS: f64 = 100.0;
/// For those who ask for less motion, Play shows this many stills, each for so long.
const STILLS: f64 = 4.0;
const STILL_MS: f64 = 800.0;
/// So few frames make no motion, and each of them is a still for everyone.
const FEW: usize = 6;

/// An animation, playing or paused.
#[derive(Debug)]
pub struct Playback {
    param: &'static Param,
    values: Vec<String>,
    /// An index into `values`, with a fraction.
    position: f64,
    /// The spec that the playback last showed. Any other means that the user has moved on.
    showing: Spec,
}

impl Playback {
    /// The `paused` playback if it is still what `spec` shows. Otherwise one that starts at the key's
    /// present value, unless that is its last; none if there is nothing to play.
    pub fn resume(paused: Option<Self>, param: &'static Param, spec: Spec) -> Option<Self> {
        let goes_on = |playback: &Self| {
            playback.showing == spec && playback.param.name == param.name && !playback.is_over()
        };
        if let Some(playback) = paused.filter(goes_on) {
            return Some(playback);
        }
        let text = |frame: &Spec| frame.text(param.name).to_owned();
        let values: Vec<_> = spec.frames(param.name).iter().map(text).collect();
        let last = values.len().checked_sub(1)?;
        let now = spec.shown(param.name).parse::<f64>().ok();
        let reached = values
            .iter()
            .position(|value| now.is_some_and(|now| value.parse().is_ok_and(|x: f64| x >= now)));
        let position = reached.filter(|&index| index < last).unwrap_or(0) as f64;
        Some(Self {
            param,
            values,
            position,
            showing: spec,
        })
    }

    /// The key that it runs through.
    pub fn key(&self) -> &'static str {
        self.param.name
    }

    /// Whether it has reached its end.
    pub fn is_over(&self) -> bool {
        self.position >= self.last()
    }

    /// Moves on by `milliseconds`, and gives what `spec` becomes, if it changes.
    pub fn advance(
        &mut self,
        spec: &Spec,
        milliseconds: f64,
        reduced_motion: bool,
    ) -> Option<Spec> {
        let stills = match self.values.len() <= FEW {
            true => Some(self.last().max(1.0)),
            false => reduced_motion.then_some(STILLS),
        };
        let frames_per_ms = stills.map_or(1.0 / FRAME_MS, |stills| self.last() / stills / STILL_MS);
        let step = milliseconds.min(LONGEST_STEP_MS) * frames_per_ms;
        self.position = (self.position + step).min(self.last());
        let value = self.value(stills);
        let next = (spec.text(self.key()) != value).then(|| spec.edit(self.key(), &value));
        if matches!(next, Some(Err(_))) {
            self.position = self.last();
        }
        let next = next.and_then(Result::ok);
        self.showing = next.as_ref().unwrap_or(spec).clone();
        next
    }

    fn last(&self) -> f64 {
        (self.values.len() - 1) as f64
    }

    /// The value at the present position. A continuous key moves between its frames too.
    fn value(&self, stills: Option<f64>) -> String {
        let at = match stills
            .filter(|_| !self.is_over())
            .map(|stills| self.last() / stills)
        {
            Some(stride) => (self.position / stride).floor() * stride,
            None => self.position,
        };
        let before = &self.values[at as usize];
        let after = &self.values[at.ceil().min(self.last()) as usize];
        match (self.param.kind, before.parse::<f64>(), after.parse::<f64>()) {
            (Kind::Number { step, .. }, Ok(a), Ok(b)) if step != 1.0 => {
                (((a + (b - a) * at.fract()) * 1e4).round() / 1e4).to_string()
            }
            _ => before.clone(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_few_frames_are_each_held_long_enough_to_be_seen() {
        for reduced_motion in [false, true] {
            let mut spec: Spec = "difference=5".parse().unwrap();
            let param = spec.param("difference").unwrap();
            let mut playback = Playback::resume(None, param, spec.clone()).unwrap();
            let mut held = [0; 6];
            while !playback.is_over() {
                spec = playback
                    .advance(&spec, 16.0, reduced_motion)
                    .unwrap_or(spec);
                held[spec.text("difference").parse::<usize>().unwrap()] += 16;
            }
            assert!(
                held[..5].iter().all(|&ms| ms > 750) && held[5] > 0,
                "{held:?}"
            );
        }
    }
}
