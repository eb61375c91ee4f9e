//! A document with the rules that each of its elements matched in its own book.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use hexapla::{ContainerPath, Result};
use hexapla_markup::xml::{self, Node};
use rayon::prelude::*;

use super::cascade::{Cascade, Rule};
use super::links;
use super::names::{self, Name};
use super::property::Property;
use crate::css::Matcher;
use crate::edition::{Edition, metadata};
use crate::weave::documents::Document;

/// The package properties that name the classes which a reading system sets while it reads aloud.
const OVERLAY_CLASSES: [&str; 2] = ["media:active-class", "media:playback-active-class"];

pub(crate) struct Styled<'a> {
    pub(super) root: Node<'a, 'a>,
    pub(super) cascade: Arc<Cascade>,
    /// By node, the numbers of its rules in rising order.
    matched: Vec<Vec<usize>>,
    /// The fonts, animations and counters that its elements call for.
    pub(super) names: BTreeSet<Name>,
}

/// A declaration that applies to an element.
pub(super) struct Applied<'a> {
    pub(super) property: Property,
    pub(super) conditions: &'a [String],
}

impl<'a> Styled<'a> {
    /// Reads the styles of an edition's documents, with URLs that start from `new_place`.
    pub(crate) fn all(
        edition: &Edition,
        documents: &'a [Document],
        new_place: &ContainerPath,
    ) -> Result<Vec<Self>> {
        let live_classes: Vec<_> = edition
            .metadata
            .iter()
            .filter(|it| {
                OVERLAY_CLASSES
                    .iter()
                    .any(|name| metadata::states(it, name))
            })
            .map(|it| it.text.trim().to_owned())
            .collect();
        // Most documents of a book have the same sheets, which are read once.
        let mut known: HashMap<_, Arc<Cascade>> = HashMap::new();
        let mut cascades = Vec::new();
        for document in documents {
            let links = links::of_document(edition, document.xml.root(), &document.path, new_place);
            if !known.contains_key(&links) {
                let cascade = Cascade::read(edition, &links, new_place, &live_classes)?;
                known.insert(links.clone(), Arc::new(cascade));
            }
            cascades.push(Arc::clone(&known[&links]));
        }
        let styled = documents
            .par_iter()
            .zip(cascades)
            .map(|(document, cascade)| Self::new(document.xml.root(), cascade, &live_classes));
        Ok(styled.collect())
    }

    fn new(root: Node<'a, 'a>, cascade: Arc<Cascade>, live_classes: &[String]) -> Self {
        let mut matched = vec![Vec::new(); root.document().descendants().len()];
        let mut matcher = Matcher::new(live_classes);
        let mut is_used = vec![false; cascade.rules.len()];
        let mut used_names = BTreeSet::new();
        let shown = xml::children(root, "body").flat_map(|body| body.descendants());
        for element in [root].into_iter().chain(shown.filter(Node::is_element)) {
            let mut numbers: Vec<_> = cascade
                .index
                .candidates(element)
                .filter(|&number| matcher.matches(&cascade.rules[number].selector, element))
                .collect();
            numbers.sort_unstable();
            numbers.dedup();
            for &number in &numbers {
                is_used[number] = true;
            }
            matched[element.id().get_usize()] = numbers;
            used_names.extend(own_properties(element).iter().flat_map(names::used_by));
        }
        for (rule, _) in cascade.rules.iter().zip(is_used).filter(|(_, used)| *used) {
            used_names.extend(rule.properties.iter().flat_map(names::used_by));
        }
        Self {
            root,
            cascade,
            matched,
            names: used_names,
        }
    }

    /// The rules of an element with their numbers, the weakest first.
    pub(super) fn rules(&self, element: Node) -> impl Iterator<Item = (usize, &Rule)> {
        let numbers = self.matched[element.id().get_usize()].iter();
        numbers.map(|&number| (number, &self.cascade.rules[number]))
    }

    /// What rules and its `style` attribute declare for an element at rest, the weakest first.
    pub(super) fn applied(&self, element: Node) -> Vec<Applied<'_>> {
        let mut all = Vec::new();
        for (_, rule) in self.rules(element).filter(|(_, rule)| rule.is_plain()) {
            all.extend(rule.properties.iter().map(|property| Applied {
                property: property.clone(),
                conditions: &rule.conditions,
            }));
        }
        all.extend(own_properties(element).into_iter().map(|property| Applied {
            property,
            conditions: &[],
        }));
        all.sort_by_key(|it| it.property.is_important);
        all
    }

    /// The last `display` that is declared for an element, in lower case.
    pub(super) fn display(&self, element: Node) -> Option<String> {
        let applied = self.applied(element);
        let last = applied.iter().rfind(|it| it.property.name == "display")?;
        Some(last.property.value.to_ascii_lowercase())
    }

    /// Whether its lines run from top to bottom.
    pub(crate) fn is_vertical(&self) -> bool {
        let outermost = [self.root]
            .into_iter()
            .chain(xml::children(self.root, "body"));
        let mode = outermost
            .flat_map(|element| self.applied(element))
            .filter(|it| it.property.standard_name() == "writing-mode")
            .last();
        mode.is_some_and(|it| {
            ["vertical", "tb"]
                .iter()
                .any(|start| it.property.value.starts_with(start))
        })
    }
}

/// Those of the `style` attribute, and SVG's `font-family`.
fn own_properties(element: Node) -> Vec<Property> {
    let mut properties = element
        .attribute("style")
        .map(Property::parse)
        .unwrap_or_default();
    properties.extend(element.attribute("font-family").map(names::font_family));
    properties
}
