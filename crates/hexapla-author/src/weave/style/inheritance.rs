//! What an element passes down: undone around a counterpart, and kept by its stand-ins.

use std::collections::BTreeSet;

use hexapla_markup::xml::Node;

use super::property::{Property, unprefixed};
use super::sizes::{self, Size};
use super::styled::{Applied, Styled};

/// The inherited properties, each standing for its longhands too. `direction` is missing, since
/// `dir` sets it, and so is `writing-mode`, since a page cannot be broken in two directions.
const INHERITED: &str = "accent-color border-collapse border-spacing caption-side caret-color \
    clip-rule color cursor dominant-baseline empty-cells fill font hanging-punctuation hyphenate \
    hyphens image-orientation image-rendering letter-spacing line-break line-height list-style \
    marker math orphans overflow-wrap paint-order pointer-events quotes ruby shape-rendering speak \
    stroke tab-size text-align text-anchor text-autospace text-combine text-decoration-skip \
    text-emphasis text-fill-color text-indent text-justify text-orientation text-rendering \
    text-shadow text-size-adjust text-spacing text-stroke text-transform text-underline text-wrap \
    visibility white-space widows word-break word-spacing word-wrap";

/// Initial values, spelled out for the engines that lack the keyword `initial`.
const INITIAL_VALUES: [(&str, &str); 14] = [
    ("color", "black"),
    ("font", "medium serif"),
    ("font-family", "serif"),
    ("font-style", "normal"),
    ("font-variant", "normal"),
    ("font-weight", "normal"),
    ("letter-spacing", "normal"),
    ("line-height", "normal"),
    ("text-align", "left"),
    ("text-indent", "0"),
    ("text-transform", "none"),
    ("visibility", "visible"),
    ("white-space", "normal"),
    ("word-spacing", "normal"),
];

fn is_inherited(name: &str) -> bool {
    let is_form_of = |family: &str| {
        let rest = unprefixed(name).strip_prefix(family);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    };
    name.starts_with("--") || INHERITED.split(' ').any(is_form_of)
}

/// The inherited properties that browsers set by themselves on an element that may hold blocks.
fn set_by_default(tag: &str) -> &'static [&'static str] {
    match tag {
        "b" | "strong" => &["font-weight"],
        "cite" | "dfn" | "em" | "i" | "var" => &["font-style"],
        "small" => &["font-size"],
        _ => &[],
    }
}

/// The class in `woven.css` that gives a `div` the browser's own style for the element it replaces.
pub(crate) fn default_style_class(tag: &str) -> Option<String> {
    let has_class = !set_by_default(tag).is_empty()
        || matches!(
            tag,
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "p" | "s" | "u"
        );
    has_class.then(|| format!("woven-as-{tag}"))
}

/// What a stand-in keeps of a declaration for the ancestor that it stands in for.
///
/// It is repeated for every counterpart, so it has no margins, borders or pictures. It has the
/// background colour, without which the text could be unreadable, and it stays hidden if it was.
pub(super) fn kept_by_stand_in(property: &Property) -> Option<Property> {
    let is_kept = match &*property.name {
        "background" => !property.value.to_ascii_lowercase().contains("url("),
        "background-color" | "direction" | "text-decoration" => true,
        "display" if !property.value.eq_ignore_ascii_case("none") => {
            return Some(Property {
                value: "block".to_owned(),
                ..property.clone()
            });
        }
        "display" => true,
        name => is_inherited(name),
    };
    is_kept.then(|| property.clone())
}

/// The declarations that give a new child of `parent` the style of an empty page.
///
/// Only what the book sets is undone, so that the reader's own settings still come through.
pub(super) fn undo(styled: &Styled, parent: Node, is_right_to_left: bool) -> String {
    let mut names = BTreeSet::new();
    let mut scale = Some(1.0);
    let mut has_background = false;
    for element in parent.ancestors().filter(Node::is_element) {
        let defaults = set_by_default(element.tag_name().name());
        names.extend(defaults.iter().map(|name| (*name).to_owned()));
        // A link's or a hovered element's rules count as well.
        let rules = styled.rules(element).map(|(_, rule)| rule);
        let in_states =
            rules.filter(|it| it.has_states() && it.selector.pseudo_element().is_none());
        let applied = styled.applied(element);
        let declared = applied.iter().map(|it| &it.property);
        for property in declared.chain(in_states.flat_map(|rule| rule.properties.iter())) {
            has_background |= matches!(&*property.name, "background" | "background-color");
            names.extend(is_inherited(&property.name).then(|| property.name.clone()));
        }
        scale = match font_sizes(&applied)[..] {
            [([], Size::Relative(factor))] if factor > 0.0 && !defaults.contains(&"font-size") => {
                scale.map(|scale| scale * factor)
            }
            _ => None,
        };
    }

    let mut css = String::new();
    for name in names.iter().filter(|name| *name != "font-size") {
        match INITIAL_VALUES.iter().find(|(known, _)| known == name) {
            Some(("text-align", _)) if is_right_to_left => css += "text-align: right; ",
            Some((_, value)) => css += &format!("{name}: {value}; "),
            None => {}
        }
        css += &format!("{name}: initial; ");
    }
    if names.contains("font-size") || names.contains("font") {
        // The inverse of relative sizes follows the size that the reader chose. `medium` may not.
        let inverse = scale.map(|scale| sizes::number(100.0 / scale) + "%");
        css += &format!("font-size: {}; ", inverse.as_deref().unwrap_or("medium"));
    }
    if has_background && names.contains("color") {
        // The two go together: black letters could be lost on the first edition's background.
        css += "background-color: white; background-color: Canvas; ";
    }
    css
}

/// The sizes that an element may have, each with its conditions. The first has none, and the
/// last one whose conditions hold is right.
pub(super) fn font_sizes<'a>(applied: &[Applied<'a>]) -> Vec<(&'a [String], Size)> {
    let mut sizes = vec![(&[][..], Size::Relative(1.0))];
    for declaration in applied {
        if let Some(size) = Size::of(&declaration.property) {
            if declaration.conditions.is_empty() {
                sizes.clear();
            }
            sizes.push((declaration.conditions, size));
        }
    }
    sizes
}
