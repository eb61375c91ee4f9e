//! Validating a tree against a grammar, in one pass and without recursion.

use hexapla_markup::xml::Node;

use super::automaton::State;
use super::compiled::{Count, Element, Grammar, Guard, Set};
use super::validator::Validator;
use super::{Name, Ns, compile, messages};
use crate::Rule;
use crate::rules::xml::{INVALID, INVALID_INFORMATIVE};
use crate::sink::Sink;
use crate::syntax::is_custom_element_name;

/// An element whose children are being read.
struct Open<'a, 'i, 'g> {
    node: Node<'a, 'i>,
    name: Name<'a>,
    /// `None` for an unknown element, which may hold anything.
    element: Option<&'g Element>,
    state: State,
    /// A child was refused, so what the element then lacks is no news.
    is_faulty: bool,
}

/// What a set says of a child that it takes.
enum Admitted {
    As(usize),
    Unchecked,
}

impl Grammar {
    /// Validates the tree at `node` as the production `root`, such as `opf:package`.
    pub(crate) fn validate(&self, root: &str, node: Node<'_, '_>, sink: &mut Sink<'_>) {
        let Some(root) = compile::name(root, Ns::None) else {
            return;
        };
        let expected = Name(
            root.ns(),
            root.local().split('.').next().unwrap_or(root.local()),
        );
        if Name::of(node) != expected {
            let found = messages::element(node, root.ns());
            sink.invalid(
                node,
                format_args!("the root element must be `{expected}`, not {found}"),
            )
            .with_hint("check the root element's name and its `xmlns` attribute");
            return;
        }
        let svg_is_advice = self.by_name.contains_key(&Name(Ns::Svg, "unknown"));
        Validator {
            grammar: self,
            sink,
            svg_is_advice,
        }
        .run(node, self.by_name.get(&root).copied());
    }
}

impl Grammar {
    /// What may come next in an element.
    fn expected(&self, element: &Element, state: State) -> String {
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
        messages::alternatives(names)
    }
}

impl Set {
    fn admit(&self, name: Name<'_>, parent: Ns) -> Option<Admitted> {
        if let Some(production) = self.members.get(&name) {
            return Some(Admitted::As(*production));
        }
        if name.ns() == Ns::Html
            && is_custom_element_name(name.local())
            && let Some(production) = self.custom
        {
            return Some(Admitted::As(production));
        }
        (self.any
            || (self.foreign && name.ns() != parent && (parent, name.ns()) != (Ns::Opf, Ns::Dc)))
            .then_some(Admitted::Unchecked)
    }
}

impl Guard {
    fn holds(&self, node: Node<'_, '_>) -> bool {
        let found = node
            .attributes()
            .find(|attribute| Name::of_attribute(attribute) == self.attribute);
        found.is_some_and(|attribute| {
            let value = attribute.value().trim_ascii();
            self.values.is_empty()
                || self
                    .values
                    .iter()
                    .any(|wanted| wanted.eq_ignore_ascii_case(value))
        })
    }
}

impl<'g> Validator<'g, '_, '_> {
    fn run<'a, 'i>(&mut self, root: Node<'a, 'i>, production: Option<usize>) {
        let mut ancestors = Vec::new();
        let mut open = self.enter(root, Name::of(root), production);
        let mut next = root.first_child();
        loop {
            let Some(node) = next else {
                self.leave(&open);
                next = open.node.next_sibling();
                match ancestors.pop() {
                    Some(parent) => open = parent,
                    None => return,
                }
                continue;
            };
            next = node.next_sibling();
            if node.is_text() {
                self.text(&mut open, node);
            } else if node.is_element() {
                let name = Name::of(node);
                let production = match self.child(&mut open, node, name) {
                    Some(Admitted::Unchecked) => continue,
                    Some(Admitted::As(production)) => Some(production),
                    None => self.grammar.by_name.get(&name).copied(),
                };
                let child = self.enter(node, name, production);
                ancestors.push(std::mem::replace(&mut open, child));
                next = node.first_child();
            }
        }
    }

    fn rule_for_content(&self, parent: Name<'_>) -> &'static Rule {
        let is_advice = self.svg_is_advice
            && parent.ns() == Ns::Svg
            && !matches!(parent.local(), "foreignObject" | "title");
        if is_advice {
            INVALID_INFORMATIVE
        } else {
            INVALID
        }
    }

    fn enter<'a, 'i>(
        &mut self,
        node: Node<'a, 'i>,
        name: Name<'a>,
        production: Option<usize>,
    ) -> Open<'a, 'i, 'g> {
        let grammar = self.grammar;
        let production =
            production.or_else(|| grammar.by_name.get(&Name(name.ns(), "unknown")).copied());
        let variants = production.and_then(|production| grammar.productions.get(production));
        let mut variants = variants
            .into_iter()
            .flatten()
            .filter_map(|index| grammar.elements.get(*index));
        let element = variants.find(|element| element.guards.iter().all(|guard| guard.holds(node)));
        if let Some(element) = element {
            self.attributes(node, name, &element.attributes);
        }
        let state = element.map_or(
            State {
                next: 0,
                may_end: true,
            },
            |element| element.model.start(),
        );
        Open {
            node,
            name,
            element,
            state,
            is_faulty: false,
        }
    }

    fn text(&mut self, open: &mut Open<'_, '_, 'g>, node: Node<'_, '_>) {
        let Some(element) = open.element.filter(|element| element.text.is_none()) else {
            return;
        };
        if node
            .text()
            .is_none_or(|text| text.trim_ascii_start().is_empty())
        {
            return;
        }
        let sets = &self.grammar.sets;
        if element
            .model
            .step(&mut open.state, |set| sets.get(set)?.text.then_some(()))
            .is_none()
        {
            let parent = open.name;
            let expected = self.grammar.expected(element, open.state);
            let source = node.document().input_text().get(node.range()).unwrap_or("");
            let start = node.range().end - source.trim_ascii_start().len();
            self.sink
                .at(
                    self.rule_for_content(parent),
                    start,
                    format_args!("text is not allowed here in `{parent}`; expected {expected}"),
                )
                .with_hint("put the text in an element that may hold it, or remove it");
            open.is_faulty = true;
        }
    }

    fn child(
        &mut self,
        open: &mut Open<'_, '_, 'g>,
        node: Node<'_, '_>,
        name: Name<'_>,
    ) -> Option<Admitted> {
        let element = open.element?;
        let parent = open.name;
        let sets = &self.grammar.sets;
        let admit = |set: usize| sets.get(set)?.admit(name, parent.ns());
        if let Some(admitted) = element.model.step(&mut open.state, admit) {
            return Some(admitted);
        }
        let rule = self.rule_for_content(parent);
        if self.sink.wants(rule) {
            let child = messages::element(node, parent.ns());
            let (fault, hint) =
                if name.ns() == parent.ns() && !self.grammar.by_name.contains_key(&name) {
                    let fault = "is unknown, obsolete, or not part of this version of EPUB";
                    (fault.to_owned(), "correct its name, or replace it")
                } else {
                    let expected = self.grammar.expected(element, open.state);
                    let fault = format!("is not allowed here in `{parent}`; expected {expected}");
                    (fault, "move it to where it is allowed, or replace it")
                };
            self.sink
                .at(rule, node, format_args!("the element {child} {fault}"))
                .with_hint(hint);
        }
        open.is_faulty = true;
        // If it only came early, carry on after it. If it came late, it still has its definition.
        let mut later = element.model.later(open.state);
        if let Some(admitted) = element.model.step(&mut later, admit) {
            open.state = later;
            return Some(admitted);
        }
        element
            .model
            .step(&mut element.model.later(element.model.start()), admit)
    }

    fn leave(&mut self, open: &Open<'_, '_, 'g>) {
        let (Some(element), node, name) = (open.element, open.node, open.name) else {
            return;
        };
        if !open.state.may_end && !open.is_faulty {
            let expected = self.grammar.expected(element, open.state);
            self.sink
                .at(
                    self.rule_for_content(name),
                    node,
                    format_args!("`{name}` is incomplete; expected {expected}"),
                )
                .with_hint("add what is missing, or remove the element");
        }
        if let Some(kind) = element.text.and_then(|index| self.grammar.types.get(index)) {
            let text: String = node
                .children()
                .filter(Node::is_text)
                .filter_map(|text| text.text())
                .collect();
            if !kind.accepts("", &text) {
                self.sink.invalid(
                    node,
                    format_args!("the content of `{name}` must be {}", kind.describe("")),
                );
            }
        }
        for count in &element.counts {
            let (Count::AtLeastOne(wanted) | Count::AtMostOne(wanted)) = *count;
            let mut found = node.children().filter(|child| Name::of(*child) == wanted);
            match (count, found.next()) {
                (Count::AtLeastOne(_), None) => {
                    self.sink
                        .invalid(node, format_args!("`{name}` lacks the element `{wanted}`"))
                        .with_hint("add the element");
                }
                (Count::AtLeastOne(_), Some(_)) => {}
                (Count::AtMostOne(_), _) => found.for_each(|extra| {
                    self.sink
                        .invalid(extra, format_args!("`{name}` may have only one `{wanted}`"))
                        .with_hint("remove all but one");
                }),
            }
        }
    }
}
