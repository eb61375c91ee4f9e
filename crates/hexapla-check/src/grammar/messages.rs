//! The wording of the validator's findings.

use hexapla_markup::xml::Node;

use super::model::State;
use super::{Element, Grammar, Name, Ns};

const MOST_LISTED: usize = 12;

pub(super) fn alternatives(mut choices: Vec<String>) -> String {
    if choices.len() > MOST_LISTED {
        let others = choices.split_off(MOST_LISTED - 1).len();
        choices.push(format!("one of {others} others"));
    }
    match choices.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
        None => "nothing".to_owned(),
    }
}

/// An element's name, with its namespace where that may be the fault.
pub(super) fn element(node: Node<'_, '_>, expected: Ns) -> String {
    let name = Name::of(node);
    match node.tag_name().namespace() {
        _ if name.0 == expected || matches!(name.0, Ns::Dc | Ns::Epub) => format!("`{name}`"),
        Some(uri) if !uri.is_empty() => format!("`{}` of the namespace `{uri}`", name.1),
        _ => format!("`{name}` with no namespace"),
    }
}

/// The name of an attribute as the document writes it.
pub(super) fn attribute<'a>(
    node: Node<'_, 'a>,
    attribute: &hexapla_markup::xml::Attribute<'_, 'a>,
) -> &'a str {
    node.document()
        .input_text()
        .get(attribute.range_qname())
        .unwrap_or(attribute.name())
}

impl Grammar {
    /// What may come next in an element.
    pub(super) fn expected(&self, element: &Element, state: State) -> String {
        let sets: Vec<_> = element
            .model
            .sets(state.next)
            .filter_map(|set| self.sets.get(set))
            .collect();
        let has = |name| {
            sets.iter()
                .any(|set| set.members.contains_key(&Name(Ns::Html, name)))
        };
        if has("span") && has("em") {
            let kind = if has("div") {
                "flow content"
            } else {
                "text and phrasing elements such as `span`"
            };
            return kind.to_owned();
        }
        let mut names: Vec<_> = sets
            .iter()
            .flat_map(|set| set.members.keys())
            .map(|name| format!("`{name}`"))
            .collect();
        names.sort();
        names.dedup();
        if element.text.is_some() || sets.iter().any(|set| set.text) {
            names.insert(0, "text".to_owned());
        }
        if state.may_end {
            names.insert(0, "the end tag".to_owned());
        }
        alternatives(names)
    }
}
