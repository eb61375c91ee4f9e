//! What a book's style sheets say of its elements, as far as the upgrade needs to know.
//!
//! A presentational attribute loses to any rule, but the `style` attribute that replaces it would
//! win. And EPUB 3 forbids the `direction` property, so the elements that have it need `dir`.

use std::collections::HashMap;

use hexapla_markup::xml::Node;

use super::vocabulary;
use crate::css::{self, Compound, Selector};
use hexapla_markup::splice::Splices;

/// The class of an element that stands in for the obsolete `tag`.
pub(super) fn class_for(tag: &str) -> String {
    format!("epub2-{tag}")
}

#[derive(Default)]
pub(super) struct Styles {
    /// Declarations by [`key`] of their selector, in source order.
    declarations: HashMap<String, Vec<Declaration>>,
    count: usize,
    has_bidi: bool,
}

struct Declaration {
    selector: Vec<Compound>,
    property: String,
    value: String,
    /// Specificity, then order.
    rank: ([usize; 3], usize),
}

/// The most telling part of a compound selector, by which an element finds its rules.
fn key(compound: &Compound) -> String {
    match (&compound.id, compound.classes.first(), &compound.tag) {
        (Some(id), ..) => format!("#{id}"),
        (_, Some(class), _) => format!(".{class}"),
        (.., tag) => tag.clone().unwrap_or_default(),
    }
}

impl Styles {
    pub(super) fn new(sheet: &str) -> Self {
        let mut styles = Self::default();
        css::rules(sheet, &mut |rule| {
            for selector in rule
                .selectors
                .iter()
                .filter_map(|selector| selector.simple.as_ref())
            {
                for declaration in &rule.declarations {
                    styles.add(selector, declaration);
                }
            }
        });
        styles
    }

    fn add(&mut self, selector: &[Compound], declaration: &css::Declaration) {
        let count = |of: fn(&Compound) -> usize| selector.iter().map(of).sum();
        let ids = count(|part| part.id.iter().len());
        let specificity = [
            ids,
            count(|part| part.classes.len() + part.tests.len()),
            count(|part| part.tag.iter().len()),
        ];
        self.count += 1;
        self.has_bidi |= is_bidi(declaration);
        let list = self
            .declarations
            .entry(selector.last().map(key).unwrap_or_default())
            .or_default();
        list.push(Declaration {
            selector: selector.to_vec(),
            property: declaration.property.clone(),
            value: declaration.value.to_owned(),
            rank: (specificity, self.count),
        });
    }

    fn about<'a>(
        &'a self,
        element: Node,
        wanted: impl Fn(&str) -> bool,
    ) -> impl Iterator<Item = &'a Declaration> {
        let classes = element
            .attribute("class")
            .unwrap_or_default()
            .split_ascii_whitespace();
        let keys = classes
            .map(|class| format!(".{class}"))
            .chain(element.attribute("id").map(|id| format!("#{id}")))
            .chain([element.tag_name().name().to_owned(), String::new()]);
        keys.filter_map(|key| self.declarations.get(&key))
            .flatten()
            .filter(move |rule| wanted(&rule.property) && css::matches(&rule.selector, element))
    }

    /// Whether a rule sets `property` of `element`, by name or by a shorthand.
    pub(super) fn sets(&self, element: Node, property: &str) -> bool {
        let covers = |name: &str| match property.strip_prefix(name) {
            Some("-spacing" | "-collapse") => false,
            Some(rest) => rest.is_empty() || rest.starts_with('-'),
            None => false,
        };
        self.about(element, covers).next().is_some()
    }

    /// The value of `direction` or `unicode-bidi` that the rules give `element`.
    pub(super) fn bidi(&self, element: Node, property: &str) -> Option<&str> {
        let rules = self
            .has_bidi
            .then(|| self.about(element, |name| name == property))?;
        rules
            .max_by_key(|rule| rule.rank)
            .map(|rule| rule.value.as_str())
    }
}

/// Whether EPUB 3.3 §6.3.1 forbids a declaration, leaving its work to `dir` and `bdo`.
pub(super) fn is_bidi(declaration: &css::Declaration) -> bool {
    matches!(&*declaration.property, "direction" | "unicode-bidi")
}

/// Changes a style sheet, which starts at `offset`, to suit the upgraded markup. Returns the
/// selectors whose `direction` could not be moved there.
pub(super) fn upgrade(
    sheet: &str,
    offset: usize,
    replaced: &dyn Fn(&str) -> bool,
    splices: &mut Splices,
) -> Vec<String> {
    let mut lost = Vec::new();
    css::rules(sheet, &mut |rule| {
        for selector in &rule.selectors {
            if let Some(twin) = with_stand_ins(sheet, selector, replaced) {
                splices.insert(offset + selector.range.end, format!(", {twin}"));
            }
        }
        for declaration in rule.declarations.iter().filter(|it| is_bidi(it)) {
            splices.replace(
                offset + declaration.range.start..offset + declaration.range.end,
                "",
            );
        }
        if rule.declarations.iter().any(is_bidi) {
            let unknown = rule
                .selectors
                .into_iter()
                .filter(|selector| selector.simple.is_none());
            lost.extend(
                unknown
                    .filter_map(|selector| sheet.get(selector.range))
                    .map(str::to_owned),
            );
        }
    });
    lost
}

/// The selector that finds the stand-ins of the obsolete elements which `selector` names.
fn with_stand_ins(
    sheet: &str,
    selector: &Selector,
    replaced: &dyn Fn(&str) -> bool,
) -> Option<String> {
    let mut splices = Splices::default();
    let start = selector.range.start;
    for range in &selector.tags {
        let tag = sheet.get(range.clone())?.to_ascii_lowercase();
        if vocabulary::is_replaceable(&tag) && replaced(&tag) {
            splices.replace(
                range.start - start..range.end - start,
                format!(".{}", class_for(&tag)),
            );
        }
    }
    let source = sheet.get(selector.range.clone())?;
    (!splices.is_empty()).then(|| splices.apply(source))
}
