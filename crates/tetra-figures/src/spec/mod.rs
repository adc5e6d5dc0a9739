//! The one description of a figure, with its one validation.

mod link;
mod param;
mod zoom;

pub use param::{COMMON_KEYS, Kind, Param, Place};
pub use zoom::Zoom;

use crate::{Need, Store, View, views};
use param::quote;
use std::fmt;
use tetra_core::Ranges;

/// Why a link or a control's value was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpecError {
    /// The key at fault.
    pub key: String,
    /// What is wrong with it, as plain text.
    pub message: String,
}

impl SpecError {
    /// Blames `key`.
    pub fn new(key: &str, message: impl fmt::Display) -> Self {
        Self {
            key: key.to_owned(),
            message: message.to_string(),
        }
    }
}

impl fmt::Display for SpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "key {}: {}", quote(&self.key), self.message)
    }
}

impl std::error::Error for SpecError {}

/// A view and the values of its keys. A `Spec` is always valid.
///
/// It is parsed from a link by [`str::parse`] and written as one by [`ToString`].
#[derive(Clone)]
pub struct Spec {
    view: &'static View,
    values: Vec<(&'static str, String)>,
}

impl Default for Spec {
    /// The first view, as it opens.
    fn default() -> Self {
        Self::new(&views::explorer::VIEWS[0])
    }
}

impl PartialEq for Spec {
    /// Two specs are equal when they show the same thing, whether or not they spell out defaults.
    fn eq(&self, other: &Self) -> bool {
        self.view.name == other.view.name
            && self
                .params()
                .all(|param| self.text(param.name) == other.text(param.name))
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{self}")
    }
}

impl Spec {
    /// A view with every key at its default.
    pub fn new(view: &'static View) -> Self {
        Self {
            view,
            values: Vec::new(),
        }
    }

    /// The view called `view`, with the given `(key, value)` pairs.
    pub fn of(view: &str, pairs: &[(&str, &str)]) -> Result<Self, SpecError> {
        let found = views::find(view.trim()).ok_or_else(|| {
            let names: Vec<_> = views::all().map(|view| view.name).collect();
            SpecError::new(
                "view",
                format!("{} is not one of {}", quote(view), names.join(", ")),
            )
        })?;
        Self::new(found).with_all(pairs)
    }

    /// A copy with one key changed. An empty value restores the default.
    pub fn with(&self, key: &str, value: impl fmt::Display) -> Result<Self, SpecError> {
        self.with_all(&[(key, &value.to_string())])
    }

    /// A copy with several keys changed, validated together.
    pub fn with_all(&self, pairs: &[(&str, &str)]) -> Result<Self, SpecError> {
        let mut spec = self.clone();
        for &(key, value) in pairs {
            let param = self.param(key).ok_or_else(|| self.unknown(key))?;
            spec.values.retain(|(name, _)| *name != key);
            if !value.trim().is_empty() {
                let value = param.kind.normalise(value.trim());
                spec.values
                    .push((param.name, value.map_err(|why| SpecError::new(key, why))?));
            }
        }
        (spec.view.check)(&spec)?;
        Ok(spec)
    }

    /// What a control does: [`with`](Self::with), dropping a zoom that would no longer fit.
    pub fn edit(&self, key: &str, value: &str) -> Result<Self, SpecError> {
        let mut pairs = vec![(key, value)];
        if self.param(key).is_some_and(|param| param.reframes) {
            pairs.push(("zoom", ""));
        }
        pairs.extend((self.view.resets)(key).iter().map(|other| (*other, "")));
        self.with_all(&pairs)
    }

    fn unknown(&self, key: &str) -> SpecError {
        let names: Vec<_> = self.params().map(|param| param.name).collect();
        let view = self.view.name;
        SpecError::new(
            key,
            format!(
                "the view {view} has no such key; it has {}",
                names.join(", ")
            ),
        )
    }

    /// The view.
    pub fn view(&self) -> &'static View {
        self.view
    }

    /// The view's own keys, then the common ones that it does not redeclare.
    pub fn params(&self) -> impl Iterator<Item = &'static Param> {
        let own = self.view.keys;
        let common = COMMON_KEYS
            .iter()
            .filter(move |c| own.iter().all(|p| p.name != c.name));
        own.iter().chain(common)
    }

    /// The declaration of `key`.
    pub fn param(&self, key: &str) -> Option<&'static Param> {
        self.params().find(|param| param.name == key)
    }

    /// Whether a key's control should be shown, given the other keys.
    pub fn applies(&self, param: &Param) -> bool {
        param
            .only_when
            .is_none_or(|(key, values)| values.contains(&self.shown(key).as_str()))
    }

    /// Whether `key` was given, rather than left to its default.
    pub fn is_set(&self, key: &str) -> bool {
        self.values.iter().any(|(name, _)| *name == key)
    }

    /// The value of any key, as text; empty if it has none.
    pub fn text(&self, key: &str) -> &str {
        match self.values.iter().find(|(name, _)| *name == key) {
            Some((_, value)) => value,
            None => self.param(key).map_or("", |param| param.default),
        }
    }

    /// What a key's control shows: its value if it is set, else what the view implies for it.
    pub fn shown(&self, key: &str) -> String {
        let implied = (self.view.implied)(self, key).filter(|_| !self.is_set(key));
        implied.unwrap_or_else(|| self.text(key).to_owned())
    }

    /// The value of a toggle.
    pub fn toggle(&self, key: &str) -> bool {
        self.text(key) == "1"
    }

    /// The value of a number key; 0 if it has none.
    pub fn number(&self, key: &str) -> f64 {
        self.text(key).parse().unwrap_or(0.0)
    }

    /// The value of a key that holds one whole number, if it has one.
    pub fn integer(&self, key: &str) -> Option<u64> {
        self.text(key).parse().ok()
    }

    /// The value of a ranges key; empty if it has none.
    pub fn ranges(&self, key: &str) -> Ranges {
        self.text(key).parse().unwrap_or_default()
    }

    /// The six lengths of an edges key, in the order given; ones if it has none.
    pub fn edges(&self, key: &str) -> [u64; 6] {
        let mut lengths = self
            .text(key)
            .split(',')
            .map(|length| length.parse().unwrap_or(1));
        std::array::from_fn(|_| lengths.next().unwrap_or(1))
    }

    /// The zoom window, if there is one.
    pub fn zoom(&self) -> Option<Zoom> {
        self.text("zoom").parse().ok()
    }

    /// The counts that the figure is drawn from.
    ///
    /// They may depend on what `store` holds, so ask again once they are met, until
    /// [`Store::missing`] finds nothing.
    pub fn needs(&self, store: &Store) -> Vec<Need> {
        (self.view.needs)(self, store)
    }

    /// The key that Play runs through, if there is one.
    pub fn animated_key(&self) -> Option<&'static str> {
        self.params()
            .find(|param| param.animated && self.applies(param))
            .map(|param| param.name)
    }

    /// The frames of the animation through `key`, meant for about 25 a second.
    pub fn frames(&self, key: &str) -> Vec<Self> {
        const STEPS: u32 = 75;
        let mut values = (self.view.sweep)(self, key);
        let kind = self.param(key).map(|param| param.kind);
        if let (true, Some(Kind::Number { min, max, step, .. })) = (values.is_empty(), kind) {
            let unit = if step == 1.0 { 1.0 } else { 1e4 };
            let value = |i| min + (max - min) * f64::from(i) / f64::from(STEPS);
            values = (0..=STEPS)
                .map(|i| ((value(i) * unit).round() / unit).to_string())
                .collect();
        }
        values
            .iter()
            .filter_map(|value| self.edit(key, value).ok())
            .collect()
    }
}
