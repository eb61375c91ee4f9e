//! Whether a selector matches an element of an XML document.

use std::ptr::{self, NonNull};

use hexapla_markup::xml::{Node, ns};
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::bloom::BloomFilter;
use selectors::matching::{
    ElementSelectorFlags, MatchingContext, MatchingForInvalidation, MatchingMode,
    NeedsSelectorFlags, QuirksMode, SelectorCaches, matches_selector,
};
use selectors::{Element, OpaqueElement};

use super::dialect::{Dialect, Name, PseudoClass};
use super::selector::Selector;

/// Serves one document, whose siblings it remembers having counted.
#[derive(Default)]
pub(crate) struct Matcher<'a> {
    live_classes: &'a [String],
    /// For elements at rest, and for elements in every state.
    caches: [SelectorCaches; 2],
}

impl<'a> Matcher<'a> {
    /// `live_classes` are those that the reading system gives and takes.
    pub(crate) fn new(live_classes: &'a [String]) -> Self {
        Self {
            live_classes,
            ..Self::default()
        }
    }

    /// Whether the element or a pseudo-element of it matches, at rest or in some state.
    pub(crate) fn matches(&mut self, selector: &Selector, node: Node) -> bool {
        let has_states = selector.state_count > 0 || !self.live_classes.is_empty();
        self.matches_when(selector, node, false)
            || (has_states && self.matches_when(selector, node, true))
    }

    fn matches_when(&mut self, selector: &Selector, node: Node, in_every_state: bool) -> bool {
        let mut context = MatchingContext::new(
            MatchingMode::Normal,
            None,
            &mut self.caches[usize::from(in_every_state)],
            QuirksMode::NoQuirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        let element = Candidate {
            node,
            in_every_state,
            live_classes: self.live_classes,
        };
        let parsed = selector.parsed.as_ref();
        parsed.is_some_and(|parsed| matches_selector(parsed, 0, None, element, &mut context))
    }
}

#[derive(Clone, Copy, Debug)]
struct Candidate<'a, 'input> {
    node: Node<'a, 'input>,
    in_every_state: bool,
    live_classes: &'a [String],
}

impl<'a, 'input> Candidate<'a, 'input> {
    fn at(&self, node: Option<Node<'a, 'input>>) -> Option<Self> {
        node.map(|node| Self { node, ..*self })
    }

    /// An attribute in no namespace.
    fn plain_attribute(&self, name: &str) -> Option<&'a str> {
        let mut attributes = self.node.attributes();
        let found = attributes.find(|it| it.namespace().is_none() && it.name() == name);
        found.map(|it| it.value())
    }

    fn has_language(&self, range: &str) -> bool {
        let mut around = self.node.ancestors();
        let tag = around.find_map(|it| it.attribute((ns::XML, "lang")).or(it.attribute("lang")));
        let tag = tag.unwrap_or_default().to_ascii_lowercase();
        tag.strip_prefix(range)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    }
}

impl Element for Candidate<'_, '_> {
    type Impl = Dialect;

    /// It is a key for the caches, and is never followed.
    fn opaque(&self) -> OpaqueElement {
        let address = ptr::without_provenance_mut(self.node.id().get_usize() + 1);
        OpaqueElement::from_ptr(NonNull::new(address).unwrap_or(NonNull::dangling()))
    }

    fn parent_element(&self) -> Option<Self> {
        self.at(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.at(self.node.prev_sibling_element())
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.at(self.node.next_sibling_element())
    }

    fn first_element_child(&self) -> Option<Self> {
        self.at(self.node.first_element_child())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn has_namespace(&self, namespace: &str) -> bool {
        self.node.tag_name().namespace().unwrap_or_default() == namespace
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.node.tag_name() == other.node.tag_name()
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.plain_attribute("id") == Some(&id.0)
    }

    fn has_class(&self, name: &Name, _: CaseSensitivity) -> bool {
        let classes = self.plain_attribute("class").unwrap_or_default();
        classes.split_ascii_whitespace().any(|own| own == name.0)
            || (self.in_every_state && self.live_classes.contains(&name.0))
    }

    fn attr_matches(
        &self,
        namespace: &NamespaceConstraint<&Name>,
        name: &Name,
        test: &AttrSelectorOperation<&Name>,
    ) -> bool {
        self.node.attributes().any(|attribute| {
            let is_in_namespace = match namespace {
                NamespaceConstraint::Any => true,
                NamespaceConstraint::Specific(it) => {
                    attribute.namespace().unwrap_or_default() == it.0
                }
            };
            attribute.name() == name.0 && is_in_namespace && test.eval_str(attribute.value())
        })
    }

    fn match_non_ts_pseudo_class(
        &self,
        class: &PseudoClass,
        _: &mut MatchingContext<Dialect>,
    ) -> bool {
        match class {
            PseudoClass::AnyLink | PseudoClass::Link => self.is_link(),
            PseudoClass::Language(ranges) => ranges.iter().any(|range| self.has_language(range)),
            PseudoClass::Direction(wanted) => {
                let stated = self.node.ancestors().find_map(|it| it.attribute("dir"));
                stated.unwrap_or("ltr").eq_ignore_ascii_case(wanted)
            }
            PseudoClass::State("visited") => self.in_every_state && self.is_link(),
            PseudoClass::State(_) => self.in_every_state,
        }
    }

    fn is_link(&self) -> bool {
        matches!(self.node.tag_name().name(), "a" | "area")
            && self.node.attributes().any(|it| it.name() == "href")
    }

    fn is_empty(&self) -> bool {
        !self
            .node
            .children()
            .any(|it| it.is_element() || it.is_text())
    }

    fn is_root(&self) -> bool {
        self.node.parent_element().is_none()
    }

    // An element stands for its pseudo-elements.

    fn match_pseudo_element(&self, _: &Name, _: &mut MatchingContext<Dialect>) -> bool {
        true
    }

    fn pseudo_element_originating_element(&self) -> Option<Self> {
        Some(*self)
    }

    fn is_pseudo_element(&self) -> bool {
        false
    }

    // The rest is for HTML syntax, shadow trees and live pages.

    fn is_html_element_in_html_document(&self) -> bool {
        false
    }

    fn parent_node_is_shadow_root(&self) -> bool {
        false
    }

    fn containing_shadow_host(&self) -> Option<Self> {
        None
    }

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Name) -> bool {
        false
    }

    fn imported_part(&self, _: &Name) -> Option<Name> {
        None
    }

    fn is_part(&self, _: &Name) -> bool {
        false
    }

    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}

    fn add_element_unique_hashes(&self, _: &mut BloomFilter) -> bool {
        false
    }
}
