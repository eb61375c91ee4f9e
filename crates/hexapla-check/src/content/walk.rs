//! The state of the walk through a content document.

use hexapla_markup::xml::Node;
use rustc_hash::FxHashSet;

use super::within::Within;
use crate::model::{Facts, Resolver};
use crate::sink::Sink;
use crate::vocabulary::Prefixes;

/// What a package makes of an XHTML document.
#[derive(Clone, Copy, Default)]
pub(crate) struct Duties {
    pub(crate) is_navigation: bool,
    pub(crate) is_data_navigation: bool,
}

pub(super) struct Walk<'a, 's, 't> {
    pub(super) sink: &'s mut Sink<'t>,
    pub(super) facts: Facts,
    pub(super) is_epub_3: bool,
    pub(super) is_svg_document: bool,
    pub(super) duties: Duties,
    pub(super) prefixes: Prefixes<'a>,
    /// The document's resolver, then one for each `xml:base` so far.
    pub(super) resolvers: Vec<Resolver>,
    /// What holds for the element at hand.
    pub(super) scope: Scope,
    /// Elements that refer to ids, which may lie ahead.
    pub(super) referring: Vec<Node<'a, 'a>>,
    pub(super) map_names: FxHashSet<&'a str>,
    /// How the last `meta` element that declared the encoding did so.
    pub(super) encoding_is_by_charset: Option<bool>,
}

/// What an element inherits.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope {
    pub(super) within: Within,
    pub(super) resolver: usize,
    /// The type of the enclosing `nav`, where a rule looks at it.
    pub(super) nav: Option<&'static str>,
}

impl Walk<'_, '_, '_> {
    pub(super) fn resolver(&self) -> &Resolver {
        &self.resolvers[self.scope.resolver]
    }
}
