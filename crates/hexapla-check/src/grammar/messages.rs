//! The wording of the validator's findings.

use hexapla_markup::xml::Node;

use super::{Name, Ns};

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
        _ if name.ns() == expected || matches!(name.ns(), Ns::Dc | Ns::Epub) => format!("`{name}`"),
        Some(uri) if !uri.is_empty() => format!("`{}` of the namespace `{uri}`", name.local()),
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
