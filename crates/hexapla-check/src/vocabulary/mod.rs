//! Vocabularies and prefixes (EPUB 3.3 §D).

mod declaration;
mod terms;

use hexapla_markup::xml::{Attribute, Node, ns};
use rustc_hash::FxHashMap;

use crate::rules::vocabulary::*;
use crate::sink::Sink;
pub(crate) use terms::Vocabulary;
use terms::{
    CONTENT_PREFIXES, PACKAGE_PREFIXES, STRUCTURE, STRUCTURE_DEPRECATED, STRUCTURE_OF_OVERLAYS,
    has_term,
};

/// The prefixes in force in a document, with their URLs.
pub(crate) struct Prefixes<'a> {
    reserved: &'static [(&'static str, &'static str)],
    declared: FxHashMap<&'a str, &'a str>,
}

impl<'a> Prefixes<'a> {
    pub(crate) fn of_package(root: Node<'a, 'a>, sink: &mut Sink<'_>) -> Self {
        let defaults = ["meta", "link", "item", "itemref"]
            .map(|name| format!("http://idpf.org/epub/vocab/package/{name}/#"));
        Self::read(
            crate::xml::attribute(root, "prefix"),
            PACKAGE_PREFIXES,
            &|url| defaults.iter().any(|default| default == url),
            sink,
        )
    }

    /// For content documents and media overlays.
    pub(crate) fn of_content(root: Node<'a, 'a>, sink: &mut Sink<'_>) -> Self {
        let is_default = |url: &str| url == "http://idpf.org/epub/vocab/structure/#";
        Self::read(
            root.attribute_node((ns::EPUB, "prefix")),
            CONTENT_PREFIXES,
            &is_default,
            sink,
        )
    }

    fn read(
        attribute: Option<Attribute<'a, 'a>>,
        reserved: &'static [(&str, &str)],
        is_default: &dyn Fn(&str) -> bool,
        sink: &mut Sink<'_>,
    ) -> Self {
        let mut prefixes = Self {
            reserved,
            declared: FxHashMap::default(),
        };
        let Some(attribute) = attribute else {
            return prefixes;
        };
        for (prefix, url) in declaration::parse(attribute, sink) {
            if prefix == "_" {
                sink.at(
                    UNDERSCORE_PREFIX,
                    attribute,
                    "the prefix `_` is reserved for RDFa",
                );
            } else if is_default(url) {
                sink.at(
                    DEFAULT_VOCABULARY,
                    attribute,
                    format_args!("`{prefix}` is declared for the default vocabulary {url}"),
                );
            } else if url == ns::DC {
                sink.at(
                    DUBLIN_CORE_PREFIX,
                    attribute,
                    format_args!("`{prefix}` is declared for the Dublin Core elements"),
                );
            } else if let Some((_, usual)) = reserved
                .iter()
                .find(|(name, usual)| *name == prefix && *usual != url)
            {
                sink.at(
                    RESERVED_PREFIX,
                    attribute,
                    format_args!("`{prefix}` is reserved for {usual}, but is declared as {url}"),
                );
            }
            prefixes.declared.insert(prefix, url);
        }
        prefixes
    }

    /// Splits a property into the URL of its vocabulary, empty for the default one, and its term.
    fn expand<'w>(
        &self,
        word: &'w str,
        attribute: Attribute<'_, '_>,
        sink: &mut Sink<'_>,
    ) -> Option<(&'a str, &'w str)> {
        let Some((prefix, term)) = word.split_once(':') else {
            return Some(("", word));
        };
        if prefix.is_empty() || term.is_empty() {
            sink.at(
                MALFORMED_PROPERTY,
                attribute,
                format_args!("`{word}` is not a property"),
            );
            return None;
        }
        let reserved = || {
            self.reserved
                .iter()
                .find(|(name, _)| *name == prefix)
                .map(|(_, url)| *url)
        };
        let url = self.declared.get(prefix).copied().or_else(reserved);
        if url.is_none() {
            sink.at(
                UNDECLARED_PREFIX,
                attribute,
                format_args!("the prefix `{prefix}` is not declared"),
            );
        }
        Some((url?, term))
    }

    /// Checks a package attribute that holds properties, if the element has it.
    pub(crate) fn check(
        &self,
        node: Node<'_, '_>,
        name: &str,
        vocabulary: Vocabulary,
        sink: &mut Sink<'_>,
    ) {
        let Some(attribute) = crate::xml::attribute(node, name) else {
            return;
        };
        let words = attribute.value().split_ascii_whitespace();
        if matches!(name, "property" | "scheme") && words.clone().count() > 1 {
            sink.at(
                SEVERAL_PROPERTIES,
                attribute,
                format_args!("`{name}` takes one property, not `{}`", attribute.value()),
            );
            return;
        }
        for word in words {
            let Some((url, term)) = self.expand(word, attribute, sink) else {
                continue;
            };
            if vocabulary
                .terms(url)
                .is_some_and(|terms| !has_term(terms, term))
            {
                sink.at(
                    UNDEFINED_PROPERTY,
                    attribute,
                    format_args!(
                        "`{word}` is not defined for the `{name}` of `{}`",
                        node.tag_name().name()
                    ),
                );
            } else if let Some(advice) = terms::instead_of(word) {
                sink.at(
                    DEPRECATED_PROPERTY,
                    attribute,
                    format_args!("`{word}` is deprecated"),
                )
                .with_hint(advice);
            }
        }
    }

    /// Checks an `epub:type` attribute.
    pub(crate) fn check_types(
        &self,
        attribute: Attribute<'_, '_>,
        in_overlay: bool,
        sink: &mut Sink<'_>,
    ) {
        for word in attribute.value().split_ascii_whitespace() {
            if self.expand(word, attribute, sink) != Some(("", word)) || !sink.wants_usage() {
                continue;
            }
            let (rule, fault) = match () {
                () if has_term(STRUCTURE_DEPRECATED, word) => (DEPRECATED_TYPE, "is deprecated"),
                () if has_term(STRUCTURE_OF_OVERLAYS, word) && !in_overlay => {
                    (OVERLAY_TYPE, "is meant for media overlays")
                }
                () if has_term(STRUCTURE_OF_OVERLAYS, word) || has_term(STRUCTURE, word) => {
                    continue;
                }
                () => (UNKNOWN_TYPE, "is not in the vocabulary"),
            };
            sink.at(
                rule,
                attribute,
                format_args!("the `epub:type` value `{word}` {fault}"),
            );
        }
    }
}
