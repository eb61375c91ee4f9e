//! Selectors filed by what they ask of an element, so that each element tries only a few.

use std::collections::HashMap;

use hexapla_markup::xml::Node;
use selectors::parser::Component;

use super::selector::Selector;

/// Numbers that stand for selectors.
#[derive(Default)]
pub(crate) struct Index {
    by_id: HashMap<String, Vec<usize>>,
    by_class: HashMap<String, Vec<usize>>,
    by_tag: HashMap<String, Vec<usize>>,
    others: Vec<usize>,
}

impl Index {
    /// `live_classes` tell nothing, since any element may get them.
    pub(crate) fn insert(&mut self, selector: &Selector, number: usize, live_classes: &[String]) {
        let (mut id, mut class, mut tag) = (None, None, None);
        for part in selector.subject() {
            match part {
                Component::ID(name) => id = Some(name),
                Component::Class(name) if !live_classes.contains(&name.0) => class = Some(name),
                Component::LocalName(local) => tag = Some(&local.name),
                _ => {}
            }
        }
        let list = match (id, class, tag) {
            (Some(id), ..) => self.by_id.entry(id.0.clone()).or_default(),
            (_, Some(class), _) => self.by_class.entry(class.0.clone()).or_default(),
            (.., Some(tag)) => self.by_tag.entry(tag.0.clone()).or_default(),
            _ => &mut self.others,
        };
        list.push(number);
    }

    /// The selectors that may match, in no order.
    pub(crate) fn candidates(&self, element: Node) -> impl Iterator<Item = usize> {
        let classes = element.attribute("class").unwrap_or_default();
        classes
            .split_ascii_whitespace()
            .filter_map(|class| self.by_class.get(class))
            .chain(element.attribute("id").and_then(|id| self.by_id.get(id)))
            .chain(self.by_tag.get(element.tag_name().name()))
            .chain([&self.others])
            .flatten()
            .copied()
    }
}
