//! Rules for attributes that any element may have.

use hexapla_markup::xml::{Attribute, Node, has_epub_type, ns};

use super::walk::Walk;
use super::within::Within;
use crate::css::{Css, Holds};
use crate::grammar::{Name, Ns};
use crate::model::{Anchor, AnchorKind};
use crate::rules::content::{DATA_ATTRIBUTE, EMPTY_PHONEME, RESERVED_NAMESPACE};
use crate::rules::navigation::REGION_MISPLACED;
use crate::rules::xml::QUESTIONABLE;
use crate::syntax::is_ncname;
use crate::xml::{report_repeated_id, trimmed};

impl<'a> Walk<'a, '_, '_> {
    /// Checks an element's attributes, and tells whether one of them may hold a URL.
    pub(super) fn attributes(&mut self, node: Node<'a, 'a>, owner: Name<'a>) -> bool {
        let mut may_link = false;
        for attribute in node.attributes() {
            match Name::of_attribute(&attribute) {
                Name(Ns::None, "class") => continue,
                Name(Ns::None, "id") => {
                    self.id(node, owner, attribute);
                    continue;
                }
                Name(Ns::None, "style") if owner.ns() == Ns::Html => {
                    let text = attribute.value();
                    let start = attribute.range_value().start;
                    Css {
                        text,
                        start,
                        is_epub_3: self.is_epub_3,
                        facts: &mut self.facts,
                        sink: self.sink,
                    }
                    .check(Holds::Declarations);
                }
                _ if !self.is_epub_3 => {}
                Name(Ns::None, name) => self.plain_attribute(node, owner, name, attribute),
                name => self.qualified_attribute(node, owner, name, attribute),
            }
            may_link = true;
        }
        may_link
    }

    fn id(&mut self, node: Node<'a, 'a>, owner: Name<'a>, attribute: Attribute<'a, 'a>) {
        let kind = match owner {
            Name(Ns::Svg, "linearGradient" | "radialGradient" | "pattern") => AnchorKind::Paint,
            Name(Ns::Svg, "clipPath") => AnchorKind::ClipPath,
            Name(Ns::Svg, "symbol") => AnchorKind::Symbol,
            _ => AnchorKind::Plain,
        };
        let id = attribute.value().trim_ascii();
        let anchor = Anchor {
            order: node.id().get(),
            kind,
        };
        if self.facts.anchors.entry(id.into()).or_insert(anchor).order != anchor.order {
            report_repeated_id(attribute, self.sink);
        }
        // SVG inside XHTML takes HTML's ids, which may be nearly anything.
        if self.is_epub_3 && self.is_svg_document && owner.ns() == Ns::Svg && !is_ncname(id) {
            self.sink
                .invalid(attribute, format_args!("the id `{id}` is not an XML name"))
                .with_hint("start it with a letter or `_`");
        }
    }

    fn plain_attribute(
        &mut self,
        node: Node<'a, 'a>,
        owner: Name<'a>,
        name: &str,
        attribute: Attribute<'a, 'a>,
    ) {
        let value = attribute.value();
        match name {
            "lang" if owner.ns() == Ns::Html => {
                let other = node
                    .attribute((ns::XML, "lang"))
                    .filter(|other| !other.eq_ignore_ascii_case(value));
                if let Some(other) = other {
                    self.sink
                        .invalid(
                            attribute,
                            format_args!("`lang` is `{value}`, but `xml:lang` is `{other}`"),
                        )
                        .with_hint("make the two the same");
                }
            }
            "role" if matches!(value.trim_ascii(), "doc-biblioentry" | "doc-endnote") => {
                self.sink
                    .at(
                        QUESTIONABLE,
                        attribute,
                        format_args!("the role `{value}` is deprecated"),
                    )
                    .with_hint("remove it: the list's own role says as much");
            }
            "itemprop" if owner.ns() == Ns::Html => {
                let needed = match owner.local() {
                    "a" | "area" => "href",
                    "audio" | "embed" | "iframe" | "video" => "src",
                    "object" => "data",
                    _ => return,
                };
                if trimmed(node, needed).is_none() {
                    self.sink.invalid(
                        node,
                        format_args!("`{owner}` with `itemprop` needs `{needed}`"),
                    );
                }
            }
            _ if super::id_references::refers(owner, name) && !self.is_svg_document => {
                if self.referring.last() != Some(&node) {
                    self.referring.push(node);
                }
            }
            _ => {
                if let Some(key) = name
                    .strip_prefix("data-")
                    .filter(|key| !is_ncname(key) || key.contains(|c: char| c.is_ascii_uppercase()))
                {
                    self.sink.at(
                        DATA_ATTRIBUTE,
                        attribute,
                        format_args!("`data-{key}` is not a valid name for a data attribute"),
                    );
                }
                self.facts.features.scripted |= name.starts_with("on")
                    && name.len() > 4
                    && matches!(owner.ns(), Ns::Html | Ns::Svg)
                    && !owner.local().contains('-');
            }
        }
    }

    fn qualified_attribute(
        &mut self,
        node: Node<'a, 'a>,
        owner: Name<'a>,
        name: Name<'a>,
        attribute: Attribute<'a, 'a>,
    ) {
        match name {
            Name(Ns::Epub, "type") => {
                self.prefixes.check_types(attribute, false, self.sink);
                if has_epub_type(node, "region-based")
                    && !(self.duties.is_data_navigation && owner.local() == "nav")
                {
                    self.sink.at(
                        REGION_MISPLACED,
                        attribute,
                        "`region-based` is only for a `nav` of a data navigation document",
                    );
                }
            }
            Name(Ns::Xml, "base") => {
                let resolver =
                    self.resolver()
                        .clone()
                        .rebased(attribute.value(), attribute, self.sink);
                self.scope.resolver = self.resolvers.len();
                self.resolvers.push(resolver);
            }
            Name(Ns::Ssml, "ph") => {
                if attribute.value().trim_ascii().is_empty() {
                    self.sink.at(EMPTY_PHONEME, attribute, "`ssml:ph` is empty");
                }
                if self.scope.within.has(Within::PHONEME) {
                    self.sink.invalid(
                        attribute,
                        "`ssml:ph` is given inside an element that has it already",
                    );
                }
                self.scope.within.add(Within::PHONEME);
            }
            Name(Ns::Epub | Ns::Xml | Ns::Ssml | Ns::Events | Ns::Xlink | Ns::Html, _) => {}
            _ if owner.ns() == Ns::Html => {
                let uri = attribute.namespace().unwrap_or("");
                let host = uri
                    .split_once("://")
                    .and_then(|(_, rest)| rest.split('/').next())
                    .unwrap_or("");
                if let Some(domain) = ["w3.org", "idpf.org"]
                    .into_iter()
                    .find(|domain| host.contains(domain))
                {
                    self.sink.at(
                        RESERVED_NAMESPACE,
                        attribute,
                        format_args!("the namespace `{uri}` of a custom attribute is at {domain}"),
                    );
                }
            }
            _ => {}
        }
    }
}
