//! Validating the attributes of one element.

use hexapla_markup::xml::{Attribute, Node};

use super::compiled::Attributes;
use super::validator::Validator;
use super::value::Type;
use super::{Name, Ns, messages};
use crate::Rule;
use crate::rules::xml::{INVALID, INVALID_INFORMATIVE};
use crate::xml::trimmed;

impl Attributes {
    fn takes_unlisted(&self, name: Name<'_>, owner: Ns) -> bool {
        use Ns::{Epub, Events, Html, Rendition, Ssml, Xlink, Xml};
        self.wildcards
            .iter()
            .any(|wildcard| match (*wildcard, name.ns()) {
                ("**", _) | ("*", Ns::None) => true,
                ("*:*", Ns::None | Html | Epub) => false,
                ("*:*", Rendition) => owner != Ns::Container,
                ("*:*", Xml | Ssml | Events | Xlink) => owner != Html,
                ("*:*", namespace) => namespace != owner,
                (prefix, namespace) => {
                    namespace == Ns::None && name.local().starts_with(prefix.trim_end_matches('*'))
                }
            })
    }
}

impl Validator<'_, '_, '_> {
    fn rule_for_attribute(&self, owner: Name<'_>, name: Name<'_>) -> &'static Rule {
        let is_advice = self.svg_is_advice
            && owner.ns() == Ns::Svg
            && name.ns() != Ns::Epub
            && name != Name(Ns::None, "id");
        if is_advice {
            INVALID_INFORMATIVE
        } else {
            INVALID
        }
    }

    pub(super) fn attributes(&mut self, node: Node<'_, '_>, owner: Name<'_>, allowed: &Attributes) {
        let grammar = self.grammar;
        let find = |list: &Attributes, name: Name<'_>| {
            let index = list
                .groups
                .iter()
                .find_map(|group| grammar.groups.get(*group)?.get(&name))?;
            grammar.types.get(*index)
        };
        let role = || grammar.roles.get(trimmed(node, "role")?);
        let mut has_role = false;
        for attribute in node.attributes() {
            let name = Name::of_attribute(&attribute);
            let value = attribute.value();
            match find(allowed, name).or_else(|| find(role()?, name)) {
                Some(kind) if kind.accepts(name.local(), value) => {
                    has_role |= name == Name(Ns::None, "role")
                }
                None if allowed.takes_unlisted(name, owner.ns()) => {}
                kind => self.refuse(node, owner, &attribute, kind),
            }
        }
        // A native control has its role's states already.
        let is_native = || owner.local() == "input" && trimmed(node, "role") != Some("combobox");
        let by_role = (has_role && !is_native()).then(role).flatten();
        self.require(node, owner, &allowed.required);
        if let Some(role) = by_role {
            self.require(node, owner, &role.required);
        }
    }

    /// Reports an attribute whose value is not of its `kind`, or that has none here.
    fn refuse<'i>(
        &mut self,
        node: Node<'_, 'i>,
        owner: Name<'_>,
        attribute: &Attribute<'_, 'i>,
        kind: Option<&Type>,
    ) {
        let name = Name::of_attribute(attribute);
        let written = messages::attribute(node, attribute);
        let rule = self.rule_for_attribute(owner, name);
        let Some(kind) = kind else {
            self.sink
                .at(
                    rule,
                    *attribute,
                    format_args!("the attribute `{written}` is not allowed on this `{owner}`"),
                )
                .with_hint("remove the attribute, or correct its name");
            return;
        };
        let wanted = kind.describe(name.local());
        let value = attribute.value();
        self.sink
            .at(
                rule,
                *attribute,
                format_args!("`{written}` on `{owner}` must be {wanted}, not `{value}`"),
            )
            .with_hint("correct the value, or remove the attribute");
    }

    fn require(&mut self, node: Node<'_, '_>, owner: Name<'_>, required: &[Name<'_>]) {
        for name in required {
            if !node
                .attributes()
                .any(|attribute| Name::of_attribute(&attribute) == *name)
            {
                let rule = self.rule_for_attribute(owner, *name);
                self.sink
                    .at(
                        rule,
                        node,
                        format_args!("`{owner}` lacks the attribute `{name}`"),
                    )
                    .with_hint("add the attribute");
            }
        }
    }
}
