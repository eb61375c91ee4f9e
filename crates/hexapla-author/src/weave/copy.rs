//! Units of the second rendition as markup for a document of the first.

use std::fmt::Write;

use hexapla_markup::references;
use hexapla_markup::xml::{Attribute, Node, escape, ns};

use super::documents::Document;
use super::elements::{is_inline_wrapper, tag};
use super::language;
use super::style::{Owner, Role, Stylist, default_style_class, is_style_element};
use super::targets::Targets;
use super::units::{Side, Unit};

const ID_LISTS: [&str; 11] = [
    "aria-activedescendant",
    "aria-controls",
    "aria-describedby",
    "aria-details",
    "aria-flowto",
    "aria-labelledby",
    "aria-owns",
    "for",
    "form",
    "headers",
    "list",
];

const VOID_ELEMENTS: [&str; 9] = [
    "area", "br", "col", "hr", "img", "input", "source", "track", "wbr",
];

pub(super) struct Copier<'a> {
    pub(super) side: &'a Side<'a>,
    pub(super) targets: &'a Targets<'a>,
    /// The document that takes the copies in.
    pub(super) host: &'a Document,
    pub(super) stylist: Stylist<'a>,
}

/// An ancestor of the unit that is being copied.
struct Open<'a> {
    document: usize,
    element: Node<'a, 'a>,
    /// The name that was written for it; none if it had nothing to pass down.
    written_as: Option<&'a str>,
}

impl<'a> Copier<'a> {
    /// `is_confined` says that the place allows no headings or sections, as a `dt` does not.
    pub(super) fn units(&mut self, indices: &[usize], is_confined: bool) -> String {
        let mut out = String::new();
        let mut open: Vec<Open> = Vec::new();
        let mut previous: Option<usize> = None;
        for &index in indices {
            let unit = &self.side.units[index];
            let mut ancestors: Vec<_> = unit
                .first()
                .ancestors()
                .skip(1)
                .filter(Node::is_element)
                .collect();
            ancestors.reverse();
            let is_shared = |(open, ancestor): &(&Open, &Node)| {
                open.document == unit.document && open.element.id() == ancestor.id()
            };
            let shared = open.iter().zip(&ancestors).take_while(is_shared).count();
            close(&mut open, shared, &mut out);
            match previous.map(|previous| (previous, &self.side.units[previous])) {
                Some((previous, other)) if self.continues(other, unit) => {
                    out += if previous + 1 == index {
                        &unit.gap
                    } else {
                        "<br/>"
                    };
                }
                // A run needs a block of its own, or it could join the line of another.
                Some((_, other)) if other.is_run && unit.is_run => out += "<div></div>",
                _ => {}
            }
            for &element in &ancestors[shared..] {
                open.push(Open {
                    document: unit.document,
                    element,
                    written_as: self.ancestor(unit, element, &mut out),
                });
            }
            self.anchors(index, &mut out);
            let is_sectional =
                unit.is_heading() || matches!(unit.tag(), "aside" | "nav" | "section");
            // These may not stand in others of their kind.
            let is_landmark = matches!(unit.tag(), "footer" | "header" | "main");
            let as_div = unit.is_item() || is_landmark || (is_confined && is_sectional);
            for &node in &unit.nodes {
                self.node(unit, node, ns::XHTML, as_div, &mut out);
            }
            previous = Some(index);
        }
        close(&mut open, 0, &mut out);
        out
    }

    /// Whether two units are runs of one block.
    fn continues(&self, before: &Unit<'a>, after: &Unit<'a>) -> bool {
        let block = |unit: &Unit<'a>| {
            let is_in_line =
                |it: &Node<'a, 'a>| is_inline_wrapper(*it) && self.side.is_cut_open(unit, *it);
            let block = unit.first().ancestors().skip(1).find(|it| !is_in_line(it));
            (unit.document, block.map(|it| it.id()))
        };
        before.is_run && after.is_run && block(before) == block(after)
    }

    /// The targets for links to what was left out, and to the start of the document.
    fn anchors(&self, index: usize, out: &mut String) {
        let unit = &self.side.units[index];
        let is_first = self.side.units_of(unit.document).start == index;
        for id in is_first
            .then_some("")
            .into_iter()
            .chain(unit.anchors.iter().copied())
        {
            let id = self.targets.id(unit.document, id);
            *out += &format!("<span id=\"{}\"></span>", escape(&id));
        }
    }

    /// Opens what stands for an ancestor of `unit`, and returns its name.
    ///
    /// A paragraph that was cut is repeated for each piece. A container gets a stand-in.
    fn ancestor(
        &mut self,
        unit: &Unit<'a>,
        element: Node<'a, 'a>,
        out: &mut String,
    ) -> Option<&'a str> {
        let is_root = element.parent_element().is_none();
        let role = match self.side.is_cut_open(unit, element) {
            true => Role::Whole,
            false if is_root => Role::RootStandIn,
            false => Role::StandIn,
        };
        let keeps_name = role == Role::Whole && (tag(element) == "p" || is_inline_wrapper(element));
        let name = if keeps_name { tag(element) } else { "div" };
        let mut attributes = self.class(unit, element, name, &role);
        if let Some(style) = element.attribute_node("style")
            && let Some(value) = self
                .value(unit, element, &style, &role)
                .filter(|it| !it.is_empty())
        {
            attributes += &format!(" style=\"{}\"", escape(&value));
        }
        // The wrapper has the language and direction of the document itself.
        if !is_root && tag(element) != "body" {
            attributes.extend(language::stated(element).map(language::attributes));
            attributes.extend(
                element
                    .attribute("dir")
                    .map(|it| format!(" dir=\"{}\"", escape(it))),
            );
        }
        if attributes.is_empty() && role != Role::Whole {
            return None;
        }
        *out += &format!("<{name}{attributes}>");
        Some(name)
    }

    /// The `class` attribute for what is written under `name` in place of `element`.
    fn class(&mut self, unit: &Unit, element: Node<'a, 'a>, name: &str, role: &Role) -> String {
        let own = element.attribute("class").filter(|_| *role == Role::Whole);
        let mut classes: Vec<_> = own.map(str::to_owned).into_iter().collect();
        if name != tag(element) {
            classes.extend(default_style_class(tag(element)));
        } else if name == "img" {
            classes.push("woven-fit".to_owned());
        }
        classes.extend(
            self.stylist
                .classes(Owner::Guest(unit.document), element, role),
        );
        if classes.is_empty() {
            return String::new();
        }
        format!(" class=\"{}\"", escape(&classes.join(" ")))
    }

    /// The limit on XML depth bounds the recursion.
    fn node(
        &mut self,
        unit: &Unit<'a>,
        node: Node<'a, 'a>,
        outer_namespace: &str,
        as_div: bool,
        out: &mut String,
    ) {
        if node.is_text() {
            return out.push_str(&escape(unit.text_of(node)));
        } else if !node.is_element() || is_style_element(node) {
            return;
        }
        // A navigation document may have only one list of each kind.
        let is_rival = self.host.is_navigation && tag(node) == "nav";
        let name = if as_div || is_rival { "div" } else { tag(node) };
        let namespace = node.tag_name().namespace().unwrap_or_default();
        // Writing to a string cannot fail.
        let _ = write!(out, "<{name}");
        if namespace != outer_namespace {
            let _ = write!(out, " xmlns=\"{}\"", escape(namespace));
        }
        *out += &self.class(unit, node, name, &Role::Whole);
        let is_kept = |attribute: &Attribute| match attribute.name() {
            "class" => false,
            "value" | "role" => name == tag(node),
            "type" => !is_rival,
            _ => true,
        };
        self.attributes(unit, node, node.attributes().filter(is_kept), out);
        // Apps that parse XHTML as HTML take `<a/>` for a start tag, and `</br>` for a second break.
        if !node.has_children() && VOID_ELEMENTS.contains(&name) {
            return out.push_str("/>");
        }
        out.push('>');
        for child in node.children() {
            self.node(unit, child, namespace, false, out);
        }
        let _ = write!(out, "</{name}>");
    }

    fn attributes(
        &self,
        unit: &Unit,
        element: Node<'a, 'a>,
        attributes: impl Iterator<Item = Attribute<'a, 'a>>,
        out: &mut String,
    ) {
        let mut declared = vec!["xml"];
        for attribute in attributes {
            let Some(value) = self.value(unit, element, &attribute, &Role::Whole) else {
                continue;
            };
            out.push(' ');
            if let Some(uri) = attribute.namespace()
                && let Some(prefix) = element.lookup_prefix(uri)
            {
                if !declared.contains(&prefix) {
                    declared.push(prefix);
                    let _ = write!(out, "xmlns:{prefix}=\"{}\" ", escape(uri));
                }
                let _ = write!(out, "{prefix}:");
            }
            let _ = write!(out, "{}=\"{}\"", attribute.name(), escape(&value));
        }
    }

    /// An attribute's value in the new place; none if it names only ids that lie elsewhere now.
    fn value(
        &self,
        unit: &Unit,
        element: Node<'a, 'a>,
        attribute: &Attribute,
        role: &Role,
    ) -> Option<String> {
        let (name, value) = (attribute.name(), attribute.value());
        let id = |old: &str| self.targets.id(unit.document, old);
        match name {
            "id" => Some(id(value)),
            "name" if matches!(tag(element), "a" | "map") => Some(id(value)),
            "usemap" => Some(format!("#{}", id(value.trim_start_matches('#')))),
            _ if ID_LISTS.contains(&name) => {
                let is_near =
                    |old: &&str| self.targets.lands_in(unit.document, old, &self.host.path);
                let near: Vec<_> = value
                    .split_ascii_whitespace()
                    .filter(is_near)
                    .map(id)
                    .collect();
                (!near.is_empty()).then(|| near.join(" "))
            }
            _ => {
                let value = self.redirected(unit, element, attribute);
                let restyled =
                    self.stylist
                        .attribute(Owner::Guest(unit.document), name, &value, role);
                restyled.or(Some(value))
            }
        }
    }

    /// An attribute's value with its URLs leading to the same things from the new place.
    fn redirected(&self, unit: &Unit, element: Node<'a, 'a>, attribute: &Attribute) -> String {
        let from = &self.side.documents[unit.document].path;
        let mut rest = attribute.value();
        let mut new = String::new();
        references::in_node(element, |reference| {
            if reference.attribute == Some(attribute.name())
                && let Some(url) = self.targets.redirect(&reference.url, from, &self.host.path)
                && let Some((before, after)) = rest.split_once(&*reference.url)
            {
                new.extend([before, &url]);
                rest = after;
            }
        });
        new + rest
    }
}

/// Closes all but the outermost `kept`.
fn close(open: &mut Vec<Open>, kept: usize, out: &mut String) {
    for name in open.drain(kept..).rev().filter_map(|it| it.written_as) {
        *out += &format!("</{name}>");
    }
}
