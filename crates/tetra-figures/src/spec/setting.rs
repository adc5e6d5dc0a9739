//! Keys with a type, so that a misspelt key or a value of the wrong kind does not compile.

use super::{Kind, Param, Zoom};
use std::marker::PhantomData;
use tetra_core::{Ranges, count::Quantity, geometry::Edges};

/// A key whose value is a `T`. Read it with [`Spec::get`](super::Spec::get).
///
/// `T` is `bool`, `f64`, `u64`, `String`, [`Ranges`], [`Edges`], [`Zoom`] or [`Quantity`], or an
/// `Option` of one of them for a key with no default.
///
/// ```
/// use tetra_core::Ranges;
/// use tetra_figures::{Param, Setting, Spec};
///
/// const N: Setting<Ranges> = Setting::new(&Param::ranges("n", "Perimeters", 1000, "1..9"));
/// let spec: Spec = "view=row&n=60,70".parse()?;
/// assert_eq!(spec.get(N).max(), 70);
/// # Ok::<(), tetra_figures::SpecError>(())
/// ```
pub struct Setting<T>(&'static Param, PhantomData<fn() -> T>);

impl<T: Typed> Setting<T> {
    /// Gives a key its type. In a constant, a type that does not suit the key fails to compile.
    pub const fn new(param: &'static Param) -> Self {
        let is_choice_or_text = matches!(param.kind, Kind::Choice(_) | Kind::Text);
        let suits = match (T::KIND, param.kind) {
            (Kind::Text, _) => is_choice_or_text,
            (Kind::Ranges { .. }, Kind::Ranges { .. })
            | (Kind::Number { .. }, Kind::Number { .. })
            | (Kind::Choice(_), Kind::Choice(_))
            | (Kind::Toggle, Kind::Toggle)
            | (Kind::Edges, Kind::Edges)
            | (Kind::Zoom, Kind::Zoom) => true,
            _ => false,
        };
        assert!(suits, "the type does not suit the kind of key");
        let has_value = T::IS_OPTIONAL || !param.default.is_empty();
        assert!(has_value, "a key with no default must be an Option");
        Self(param, PhantomData)
    }

    /// Its declaration, for a view's list of keys.
    pub const fn param(&self) -> Param {
        *self.0
    }

    /// Its name in a link.
    pub const fn name(&self) -> &'static str {
        self.0.name
    }
}

/// A type that a key's text can stand for.
pub trait Typed: Sized {
    /// The kind of key that has this type. Its bounds and options do not matter.
    const KIND: Kind;
    const IS_OPTIONAL: bool = false;
    fn read(text: &str) -> Option<Self>;
    fn write(&self) -> String;
}

impl<T: Typed> Typed for Option<T> {
    const KIND: Kind = T::KIND;
    const IS_OPTIONAL: bool = true;
    fn read(text: &str) -> Option<Self> {
        Some(Some(text).filter(|text| !text.is_empty()).and_then(T::read))
    }
    fn write(&self) -> String {
        self.as_ref().map(T::write).unwrap_or_default()
    }
}

impl Typed for bool {
    const KIND: Kind = Kind::Toggle;
    fn read(text: &str) -> Option<Self> {
        Some(text == "1")
    }
    fn write(&self) -> String {
        self.to_string()
    }
}

/// Implements [`Typed`] for types that parse and print themselves.
macro_rules! typed {
    ($($type:ty: $kind:expr),*) => {$(
        impl Typed for $type {
            const KIND: Kind = $kind;
            fn read(text: &str) -> Option<Self> {
                text.parse().ok()
            }
            fn write(&self) -> String {
                self.to_string()
            }
        }
    )*};
}

const NUMBER: Kind = Kind::number([0.0; 3], false);
typed!(f64: NUMBER, u64: NUMBER, String: Kind::Text, Quantity: Kind::Choice(&[]));
typed!(Ranges: Kind::Ranges { max: 0 }, Edges: Kind::Edges, Zoom: Kind::Zoom);

/// Declares the options of a key as an enum. Each line is a variant, its name in a link, and the
/// label of its control. The first is the default.
macro_rules! choices {
    ($(#[$doc:meta])* $visibility:vis enum $enum:ident {
        $($variant:ident: $name:literal, $label:literal;)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        $visibility enum $enum {
            $(#[doc = $label] $variant,)*
        }

        impl $enum {
            pub(crate) const OPTIONS: &[(&str, &str)] = &[$(($name, $label)),*];
            const NAMES: &[&str] = &[$($name),*];

            /// Its name in a link.
            $visibility const fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }

        impl $crate::spec::Typed for $enum {
            const KIND: $crate::Kind = $crate::Kind::Choice(Self::OPTIONS);
            fn read(text: &str) -> Option<Self> {
                [$(Self::$variant),*].into_iter().find(|choice| choice.name() == text)
            }
            fn write(&self) -> String {
                self.name().into()
            }
        }
    };
}

/// Declares constants of type [`Setting`], each from its name, the type of its value and its
/// [`Param`].
macro_rules! settings {
    ($($(#[$doc:meta])* $visibility:vis $name:ident: $type:ty = $param:expr;)*) => {
        $($(#[$doc])* $visibility const $name: $crate::Setting<$type> = $crate::Setting::new(&$param);)*
    };
}

/// The declarations of some [`Setting`]s, as a list of keys.
macro_rules! params {
    ($($setting:expr),* $(,)?) => { &[$($setting.param()),*] };
}

pub(crate) use {choices, params, settings};
