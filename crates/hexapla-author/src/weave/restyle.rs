//! The changes to a woven document's own elements, by which they keep their looks.

use std::collections::HashSet;

use hexapla_markup::splice::Splices;
use hexapla_markup::xml::{self, Node, NodeId, ns};

use super::elements::{is_inline_wrapper, tag};
use super::options::WeaveStyle;
use super::style::{Owner, Role, Stylist, default_style_class, is_style_element};
use super::units::Unit;

/// Takes out the document's sheets, and gives each element the classes of the rules it had.
pub(super) fn restyle<'a>(
    root: Node<'a, 'a>,
    units: &[Unit<'a>],
    style: WeaveStyle,
    stylist: &mut Stylist,
    splices: &mut Splices,
) {
    for sheet in root
        .document()
        .descendants()
        .filter(|it| is_style_element(*it))
    {
        splices.replace(sheet.range(), "");
    }
    let too_narrow = too_narrow(units, style);
    let around_units = units.iter().flat_map(|unit| unit.holder().ancestors());
    let holders: HashSet<_> = around_units.map(|it| it.id()).collect();
    let shown = xml::children(root, "body").flat_map(|body| body.descendants());
    // An element that an entity brings in is written in the DTD, and may stand in several places.
    let is_in_place = |it: &Node| it.is_element() && it.range().start >= root.range().start;
    for element in [root].into_iter().chain(shown).filter(is_in_place) {
        let mut classes = Vec::new();
        if too_narrow.contains(&element.id()) {
            classes.extend(make_div(element, splices));
        }
        if style != WeaveStyle::Note
            && holders.contains(&element.id())
            && stylist.has_own_layout(element)
        {
            classes.push("woven-flow".to_owned());
        }
        let is_picture = tag(element) == "img"
            || (tag(element) == "svg"
                && element
                    .parent()
                    .is_some_and(|it| it.tag_name().namespace() == Some(ns::XHTML)));
        if is_picture && style == WeaveStyle::Beside {
            classes.push("woven-fit".to_owned());
        }
        classes.extend(stylist.classes(Owner::Host, element, &Role::Whole));
        if !classes.is_empty() {
            let own = element.attribute("class").unwrap_or_default();
            splices.set_attribute(
                element,
                "class",
                format!("{own} {}", classes.join(" ")).trim_start(),
            );
        }
        for attribute in element.attributes() {
            let (name, old) = (attribute.name(), attribute.value());
            if let Some(new) = stylist
                .attribute(Owner::Host, name, old, &Role::Whole)
                .filter(|new| new != old)
            {
                splices.set_attribute(element, name, &new);
            }
        }
    }
}

/// The elements around units in which HTML does not allow what this style sets in.
fn too_narrow<'a>(units: &[Unit<'a>], style: WeaveStyle) -> HashSet<NodeId> {
    let mut found = HashSet::new();
    for unit in units {
        let around = || unit.first().ancestors().skip(1);
        // A paragraph can hold the mark of a note, but not a wrapper that becomes a `div`.
        if style != WeaveStyle::Note || around().any(is_inline_wrapper) {
            let narrow = around().filter(|it| tag(*it) == "p" || is_inline_wrapper(*it));
            found.extend(narrow.map(|it| it.id()));
        }
    }
    found
}

/// Turns an element into a `div`, and returns the classes that make it look as before.
fn make_div<'a>(element: Node<'a, 'a>, splices: &mut Splices) -> Vec<String> {
    splices.rename(element, "div");
    let is_for_anchors = |it: &xml::Attribute| {
        it.namespace().is_none()
            && matches!(it.name(), "name" | "hreflang" | "rel" | "target" | "type")
    };
    for attribute in element.attributes().filter(is_for_anchors) {
        splices.remove_attribute(&attribute);
    }
    if let Some(name) = element
        .attribute("name")
        .filter(|_| !element.has_attribute("id"))
    {
        splices.set_attribute(element, "id", name);
    }
    let inline = is_inline_wrapper(element).then(|| "woven-inline".to_owned());
    inline
        .into_iter()
        .chain(default_style_class(tag(element)))
        .collect()
}
