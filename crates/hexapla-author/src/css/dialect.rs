//! What `selectors` leaves to its user: the type of names, and the pseudo-classes that exist.

use std::borrow::Borrow;
use std::cell::Cell;
use std::collections::HashMap;
use std::fmt;

use cssparser::{ParseError, Parser, ToCss};
use precomputed_hash::PrecomputedHash;
use selectors::parser::{self, SelectorParseErrorKind};

/// Pseudo-classes that come and go while a page is read.
const STATES: [&str; 10] = [
    "active",
    "checked",
    "disabled",
    "enabled",
    "focus",
    "focus-visible",
    "focus-within",
    "hover",
    "target",
    "visited",
];

/// A browser drops a whole rule for a pseudo-element that it does not know, and so must we.
const PSEUDO_ELEMENTS: [&str; 9] = [
    "after",
    "backdrop",
    "before",
    "cue",
    "first-letter",
    "first-line",
    "marker",
    "placeholder",
    "selection",
];

#[derive(Clone, Debug)]
pub(super) struct Dialect;

impl parser::SelectorImpl for Dialect {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Name;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = str;
    type BorrowedLocalName = str;
    type NonTSPseudoClass = PseudoClass;
    type PseudoElement = Name;
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Name(pub(super) String);

impl From<&str> for Name {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        cssparser::serialize_identifier(&self.0, out)
    }
}

/// The hash serves Bloom filters, of which we use none.
impl PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        0
    }
}

impl parser::PseudoElement for Name {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum PseudoClass {
    AnyLink,
    Link,
    Language(Vec<String>),
    Direction(String),
    /// One of [`STATES`].
    State(&'static str),
}

impl ToCss for PseudoClass {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        match self {
            Self::AnyLink => out.write_str(":any-link"),
            Self::Link => out.write_str(":link"),
            Self::Language(ranges) => write!(out, ":lang({})", ranges.join(", ")),
            Self::Direction(direction) => write!(out, ":dir({direction})"),
            Self::State(name) => write!(out, ":{name}"),
        }
    }
}

impl parser::NonTSPseudoClass for PseudoClass {
    fn is_active_or_hover(&self) -> bool {
        matches!(self, Self::State("active" | "hover"))
    }

    fn is_user_action_state(&self) -> bool {
        matches!(self, Self::State(_))
    }
}

/// A sheet's namespaces by their prefixes. That of the default one is empty.
pub(super) type Namespaces = HashMap<String, String>;

/// The parser for one selector.
pub(super) struct SelectorParser<'a> {
    pub(super) namespaces: &'a Namespaces,
    /// How many of [`STATES`] it has met, at any depth.
    pub(super) states: Cell<usize>,
}

type Known<T> = Result<T, ParseError<SelectorParseErrorKind>>;

fn unknown<T>() -> Known<T> {
    Err(ParseError::custom(
        SelectorParseErrorKind::UnsupportedPseudoClassOrElement,
    ))
}

impl<'i> parser::Parser<'i> for SelectorParser<'_> {
    type Impl = Dialect;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Known<PseudoClass> {
        let name = name.to_ascii_lowercase();
        if let Some(state) = STATES.into_iter().find(|state| *state == name) {
            self.states.set(self.states.get() + 1);
            return Ok(PseudoClass::State(state));
        }
        match &*name {
            "link" => Ok(PseudoClass::Link),
            "any-link" | "-webkit-any-link" => Ok(PseudoClass::AnyLink),
            _ => unknown(),
        }
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        arguments: &mut Parser<'i>,
        _after_part: bool,
    ) -> Known<PseudoClass> {
        let words = arguments.parse_comma_separated(|one| {
            Known::Ok(one.expect_ident_or_string()?.to_ascii_lowercase())
        })?;
        match &*name.to_ascii_lowercase() {
            "lang" => Ok(PseudoClass::Language(words)),
            "dir" => Ok(PseudoClass::Direction(words.concat())),
            _ => unknown(),
        }
    }

    fn parse_pseudo_element(&self, name: &str) -> Known<Name> {
        let name = name.to_ascii_lowercase();
        // Selectors 4, appendix B, makes every `::-webkit-` name valid.
        if PSEUDO_ELEMENTS.contains(&&*name) || name.starts_with("-webkit-") {
            Ok(Name(name))
        } else {
            unknown()
        }
    }

    fn default_namespace(&self) -> Option<Name> {
        self.namespaces.get("").cloned().map(Name)
    }

    fn namespace_for_prefix(&self, prefix: &Name) -> Option<Name> {
        self.namespaces.get(&prefix.0).cloned().map(Name)
    }
}
