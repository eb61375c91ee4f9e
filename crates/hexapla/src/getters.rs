//! Read-only access to private fields, so that the model can grow without breaking callers.

/// How a field is lent out: `String` as `&str`, `Vec<T>` as `&[T]`, and so on.
pub(crate) trait Lend<'a, T> {
    fn lend(&'a self) -> T;
}

impl<'a, T: Copy> Lend<'a, T> for T {
    fn lend(&'a self) -> T {
        *self
    }
}

impl<'a, T> Lend<'a, &'a T> for T {
    fn lend(&'a self) -> &'a T {
        self
    }
}

impl<'a> Lend<'a, &'a str> for String {
    fn lend(&'a self) -> &'a str {
        self
    }
}

impl<'a, T> Lend<'a, &'a [T]> for Vec<T> {
    fn lend(&'a self) -> &'a [T] {
        self
    }
}

impl<'a, T> Lend<'a, Option<&'a T>> for Option<T> {
    fn lend(&'a self) -> Option<&'a T> {
        self.as_ref()
    }
}

impl<'a> Lend<'a, Option<&'a str>> for Option<String> {
    fn lend(&'a self) -> Option<&'a str> {
        self.as_deref()
    }
}

/// Defines a public method for each `field: ReturnType`.
macro_rules! getters {
    ($($(#[$doc:meta])* $field:ident: $lent:ty;)*) => {$(
        $(#[$doc])*
        pub fn $field(&self) -> $lent {
            $crate::getters::Lend::lend(&self.$field)
        }
    )*};
}

/// Defines an enum whose variants are the keywords of a vocabulary.
macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident, $what:literal {
        $($(#[$variant_doc:meta])* $variant:ident = $keyword:literal,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* #[serde(rename = $keyword)] $variant,)*
        }

        impl $name {
            /// The keyword, as it is written in a book or on the command line.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $keyword,)*
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::Result<Self> {
                $(if text.trim().eq_ignore_ascii_case($keyword) {
                    return Ok(Self::$variant);
                })*
                let known = [$($keyword),*].join(", ");
                Err($crate::Error::invalid(format!("`{text}` is not {}: use one of {known}", $what)))
            }
        }
    };
}

pub(crate) use {getters, keywords};
