//! The one description of a figure, with its one validation.
//!
//! A spec knows its view only as a [`Schema`]. What the view counts and draws is added above, in
//! `views`, so that everything between the two can use a spec without knowing any view.

pub mod keys;
mod param;
mod setting;
mod zoom;

pub(crate) use param::quote;
pub use param::{Kind, Param, Place};
pub use setting::Setting;
pub(crate) use setting::{Typed, choices, params, settings};
pub use zoom::Zoom;

use keys::{COMMON_KEYS, ZOOM};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use std::{any::Any, fmt, panic::RefUnwindSafe};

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

/// What a spec must know of its view: the keys, and the rules that hold between them.
pub(crate) trait Schema: Any + Sync + RefUnwindSafe {
    fn name(&self) -> &'static str;
    fn keys(&self) -> &'static [Param];
    fn check(&self, spec: &Spec) -> Result<(), SpecError>;
    fn follows(&self, spec: &Spec, key: &str, value: &str) -> Vec<(&'static str, String)>;
    fn implied(&self, spec: &Spec, key: &str) -> Option<String>;
}

/// A view and the values of its keys. A `Spec` is always valid.
///
/// It is parsed from a link by [`str::parse`] and written as one by [`ToString`].
#[derive(Clone)]
pub struct Spec {
    pub(crate) schema: &'static dyn Schema,
    values: Vec<(&'static str, String)>,
    /// Whether it is drawn at a physical size, with type of a fixed size. No link says so.
    pub(crate) is_printed: bool,
}

impl PartialEq for Spec {
    /// Two specs are equal when they show the same thing, whether or not they spell out defaults.
    fn eq(&self, other: &Self) -> bool {
        // A default that is spelt out may differ from what the other keys imply.
        let agree = |key| self.text(key) == other.text(key) && self.shown(key) == other.shown(key);
        self.schema.name() == other.schema.name()
            && self.is_printed == other.is_printed
            && self.params().all(|param| agree(param.name))
    }
}

/// Everything is escaped but what ranges and numbers are written with.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'.')
    .remove(b',')
    .remove(b':')
    .remove(b'-')
    .remove(b'_');

impl fmt::Display for Spec {
    /// Writes the fragment, without its `#`, with the keys in the order of their declaration.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "view={}", self.schema.name())?;
        for param in self.params().filter(|param| self.is_set(param.name)) {
            let value = utf8_percent_encode(self.text(param.name), ESCAPED);
            write!(f, "&{}={value}", param.name)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{self}")
    }
}

impl Spec {
    pub(crate) fn with_defaults(schema: &'static dyn Schema) -> Self {
        Self {
            schema,
            values: Vec::new(),
            is_printed: false,
        }
    }

    /// The value of a key. Where the view has no such key or value, it is the key's own default.
    pub fn get<T: Typed>(&self, key: Setting<T>) -> T {
        let own = self.param(key.name()).map(|_| self.text(key.name()));
        let value = own
            .and_then(T::read)
            .or_else(|| T::read(key.param().default));
        value.expect("a key's default has its type")
    }

    /// Whether a key was given, rather than left to its default.
    pub fn has<T: Typed>(&self, key: Setting<T>) -> bool {
        self.is_set(key.name())
    }

    /// A copy with one key set.
    pub fn set<T: Typed>(&self, key: Setting<T>, value: impl Into<T>) -> Result<Self, SpecError> {
        self.with(key.name(), value.into().write())
    }

    /// A copy with one key back at its default.
    pub fn without<T: Typed>(&self, key: Setting<T>) -> Result<Self, SpecError> {
        self.with(key.name(), "")
    }

    /// A copy with one key changed, as a control names and spells it. An empty value restores the default.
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
        spec.schema.check(&spec)?;
        Ok(spec)
    }

    /// What a control does: [`with`](Self::with), and whatever other keys must change with it.
    pub fn edit(&self, key: &str, value: &str) -> Result<Self, SpecError> {
        let mut pairs = vec![(key, value)];
        if self.param(key).is_some_and(|param| param.reframes) {
            pairs.push((ZOOM.name(), ""));
        }
        let others = self.schema.follows(self, key, value);
        pairs.extend(others.iter().map(|(key, value)| (*key, value.as_str())));
        self.with_all(&pairs)
    }

    fn unknown(&self, key: &str) -> SpecError {
        let names = Vec::from_iter(self.params().map(|param| param.name)).join(", ");
        let view = self.schema.name();
        let message = format!("the view {view} has no such key; it has {names}");
        SpecError::new(key, message)
    }

    /// The view's own keys, then the common ones that it does not redeclare.
    pub fn params(&self) -> impl Iterator<Item = &'static Param> {
        let own = self.schema.keys();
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
        let implied = self.schema.implied(self, key).filter(|_| !self.is_set(key));
        implied.unwrap_or_else(|| self.text(key).to_owned())
    }

    /// The zoom window, if there is one.
    pub fn zoom(&self) -> Option<Zoom> {
        self.get(ZOOM)
    }

    /// The key that Play runs through, if there is one.
    pub fn animated_key(&self) -> Option<&'static str> {
        self.params()
            .find(|param| param.animated && self.applies(param))
            .map(|param| param.name)
    }
}
