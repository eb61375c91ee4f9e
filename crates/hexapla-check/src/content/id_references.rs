//! Attributes that name other elements of their document by id.

use hexapla_markup::xml::Node;

use crate::grammar::{Name, Ns};
use crate::model::Facts;
use crate::sink::Sink;
use crate::xml::trimmed;

/// What the named element must be.
#[derive(Clone, Copy)]
enum Wanted {
    Any,
    Descendant,
    Labelable,
    Element(&'static str),
    HeaderOfSameTable,
}

fn wanted(owner: Name<'_>, attribute: &str) -> Option<Wanted> {
    Some(match (attribute, owner) {
        (
            "aria-controls" | "aria-describedby" | "aria-flowto" | "aria-labelledby" | "aria-owns",
            _,
        ) => Wanted::Any,
        ("aria-activedescendant", _) => Wanted::Descendant,
        ("for", Name(Ns::Html, "output")) | ("xref" | "indenttarget", Name(Ns::Math, _)) => {
            Wanted::Any
        }
        ("ref" | "observer", Name(Ns::Epub, "trigger")) => Wanted::Any,
        ("for", Name(Ns::Html, "label")) => Wanted::Labelable,
        ("list", Name(Ns::Html, "input")) => Wanted::Element("datalist"),
        ("form", Name(Ns::Html, _)) => Wanted::Element("form"),
        ("headers", Name(Ns::Html, "td" | "th")) => Wanted::HeaderOfSameTable,
        _ => return None,
    })
}

pub(super) fn refers(owner: Name<'_>, attribute: &str) -> bool {
    wanted(owner, attribute).is_some()
}

fn contains(outer: Node<'_, '_>, inner: Node<'_, '_>) -> bool {
    outer != inner && outer.range().contains(&inner.range().start)
}

impl Wanted {
    /// What the target should have been, if it is not.
    fn fault(self, node: Node<'_, '_>, target: Node<'_, '_>) -> Option<String> {
        let name = target.tag_name().name();
        let (fits, description) = match self {
            Self::Any => return None,
            Self::Descendant => (
                contains(node, target) || trimmed(node, "aria-owns").is_some(),
                "a descendant",
            ),
            Self::Element(wanted) => return (name != wanted).then(|| format!("a `{wanted}`")),
            Self::Labelable => {
                let is_control = matches!(
                    name,
                    "button" | "input" | "meter" | "output" | "progress" | "select" | "textarea"
                );
                (
                    name.contains('-') || (is_control && trimmed(target, "type") != Some("hidden")),
                    "a visible form control",
                )
            }
            Self::HeaderOfSameTable => {
                let table = node
                    .ancestors()
                    .take(4)
                    .find(|ancestor| ancestor.tag_name().name() == "table");
                (
                    name == "th" && table.is_some_and(|table| contains(table, target)),
                    "a `th` of the same table",
                )
            }
        };
        (!fits).then(|| description.to_owned())
    }
}

pub(super) fn check(nodes: &[Node<'_, '_>], facts: &Facts, sink: &mut Sink<'_>) {
    for &node in nodes {
        for attribute in node.attributes() {
            let name = attribute.name();
            let Some(wanted) = wanted(Name::of(node), name) else {
                continue;
            };
            for id in attribute.value().split_ascii_whitespace() {
                let target = facts
                    .anchors
                    .get(id)
                    .and_then(|anchor| node.document().get_node(anchor.order.into()));
                match target.map(|target| wanted.fault(node, target)) {
                    None => sink.invalid(
                        attribute,
                        format_args!("`{name}` names `{id}`, but no element has that id"),
                    ),
                    Some(Some(wanted)) => sink.invalid(
                        attribute,
                        format_args!("`{name}` names `{id}`, which is not {wanted}"),
                    ),
                    Some(None) => continue,
                }
                .with_hint("correct the id, or remove the attribute");
            }
        }
    }
}
