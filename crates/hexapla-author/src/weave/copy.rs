//! Units of the second rendition as markup for a document of the first.

use std::fmt::Write;

use hexapla::ContainerPath;
use hexapla_markup::references;
use hexapla_markup::xml::{Attribute, Node, escape, ns};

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

pub(super) struct Copier<'a> {
    pub(super) side: &'a Side<'a>,
    pub(super) targets: &'a Targets<'a>,
    /// The document that takes the copies in.
    pub(super) host: &'a ContainerPath,
}

impl Copier<'_> {
    /// `is_confined` says that the place allows no headings or sections, as a `dt` does not.
    pub(super) fn units(&self, indices: &[usize], is_confined: bool) -> String {
        let mut out = String::new();
        for &index in indices {
            let unit = &self.side.units[index];
            let is_first = index
                .checked_sub(1)
                .is_none_or(|last| self.side.units[last].document != unit.document);
            for id in is_first
                .then_some("")
                .into_iter()
                .chain(unit.anchors.iter().copied())
            {
                out += &format!(
                    "<span id=\"{}\"></span>",
                    escape(&self.targets.id(unit.document, id))
                );
            }
            // The language of the document itself is that of the rendition, which the wrapper has.
            let mut outer = unit
                .first()
                .ancestors()
                .skip(1)
                .take_while(|node| !node.has_tag_name("body"));
            let language =
                outer.find_map(|node| node.attribute((ns::XML, "lang")).or(node.attribute("lang")));
            let is_wrapped = unit.is_run || language.is_some();
            if is_wrapped {
                out += &format!(
                    "<div{}>",
                    language.map(language_attributes).unwrap_or_default()
                );
            }
            let is_sectional =
                unit.is_heading() || matches!(unit.tag(), "aside" | "nav" | "section");
            for &node in &unit.nodes {
                self.node(
                    unit,
                    node,
                    ns::XHTML,
                    unit.is_item() || (is_confined && is_sectional),
                    &mut out,
                );
            }
            out += if is_wrapped { "</div>" } else { "" };
        }
        out
    }

    /// The limit on XML depth bounds the recursion.
    fn node<'d>(
        &self,
        unit: &Unit,
        node: Node<'d, 'd>,
        outer_namespace: &str,
        as_div: bool,
        out: &mut String,
    ) {
        if !node.is_element() {
            return out.push_str(&escape(
                node.text().filter(|_| node.is_text()).unwrap_or_default(),
            ));
        }
        let (namespace, own_name) = (
            node.tag_name().namespace().unwrap_or_default(),
            node.tag_name().name(),
        );
        let name = if as_div { "div" } else { own_name };
        // Writing to a string cannot fail.
        let _ = write!(out, "<{name}");
        if namespace != outer_namespace {
            let _ = write!(out, " xmlns=\"{}\"", escape(namespace));
        }
        let mut declared = vec!["xml"];
        for attribute in node
            .attributes()
            .filter(|it| !as_div || !matches!(it.name(), "value" | "role"))
        {
            let Some(value) = self.value(unit, node, &attribute) else {
                continue;
            };
            out.push(' ');
            if let Some((uri, prefix)) = attribute
                .namespace()
                .and_then(|uri| Some((uri, node.lookup_prefix(uri)?)))
            {
                if !declared.contains(&prefix) {
                    declared.push(prefix);
                    let _ = write!(out, "xmlns:{prefix}=\"{}\" ", escape(uri));
                }
                let _ = write!(out, "{prefix}:");
            }
            let _ = write!(out, "{}=\"{}\"", attribute.name(), escape(&value));
        }
        // Apps that parse XHTML as HTML take `<a/>` for a start tag, and `</br>` for a second break.
        if !node.has_children()
            && matches!(
                name,
                "br" | "hr" | "img" | "col" | "wbr" | "source" | "track" | "area" | "input"
            )
        {
            return out.push_str("/>");
        }
        out.push('>');
        node.children()
            .for_each(|child| self.node(unit, child, namespace, false, out));
        let _ = write!(out, "</{name}>");
    }

    /// An attribute's value in the new place; none if it names only ids that lie elsewhere now.
    fn value<'d>(&self, unit: &Unit, node: Node<'d, 'd>, attribute: &Attribute) -> Option<String> {
        let (name, value) = (attribute.name(), attribute.value());
        let id = |old: &str| self.targets.id(unit.document, old);
        match name {
            "id" => return Some(id(value)),
            "name" if matches!(node.tag_name().name(), "a" | "map") => return Some(id(value)),
            "usemap" => return Some(format!("#{}", id(value.trim_start_matches('#')))),
            _ if ID_LISTS.contains(&name) => {
                let near = value
                    .split_ascii_whitespace()
                    .filter(|old| self.targets.lands_in(unit.document, old, self.host));
                return Some(near.map(id).collect::<Vec<_>>().join(" "))
                    .filter(|ids| !ids.is_empty());
            }
            _ => {}
        }
        let (from, mut rest, mut new) = (
            &self.side.documents[unit.document].path,
            value,
            String::new(),
        );
        references::in_node(node, |reference| {
            if reference.attribute == Some(name)
                && let Some(url) = self.targets.redirect(&reference.url, from, self.host)
                && let Some((before, after)) = rest.split_once(&*reference.url)
            {
                new.extend([before, &url]);
                rest = after;
            }
        });
        Some(new + rest)
    }
}

pub(super) fn language_attributes(tag: &str) -> String {
    format!(" lang=\"{0}\" xml:lang=\"{0}\"", escape(tag))
}
