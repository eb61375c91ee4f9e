//! What a book's style sheets say of its elements, as far as the upgrade needs to know.
//!
//! A presentational attribute loses to any rule, but the `style` attribute that replaces it would
//! win. And EPUB 3 forbids the `direction` property, so the elements that have it need `dir`.

use std::sync::Arc;

use hexapla_markup::xml::Node;

use super::vocabulary;
use crate::css::{self, Index, Matcher, Selector};
use hexapla_markup::splice::Splices;

/// The class of an element that stands in for the obsolete `tag`.
pub(super) fn class_for(tag: &str) -> String {
    format!("epub2-{tag}")
}

#[derive(Default)]
pub(super) struct Styles {
    /// In source order.
    declarations: Vec<Declaration>,
    index: Index,
    has_bidi: bool,
}

struct Declaration {
    selector: Arc<Selector>,
    property: String,
    value: String,
}

impl Styles {
    pub(super) fn new(sheet: &str) -> Self {
        let mut styles = Self::default();
        css::rules(sheet, &mut |rule| {
            for selector in rule.selectors.into_iter().filter(Selector::is_static) {
                let selector = Arc::new(selector);
                for declaration in &rule.declarations {
                    styles.add(&selector, declaration);
                }
            }
        });
        styles
    }

    fn add(&mut self, selector: &Arc<Selector>, declaration: &css::Declaration) {
        self.has_bidi |= is_bidi(declaration);
        self.index.insert(selector, self.declarations.len(), &[]);
        self.declarations.push(Declaration {
            selector: Arc::clone(selector),
            property: declaration.property.clone(),
            value: declaration.value.to_owned(),
        });
    }

    /// The numbers of the declarations for `element` whose property is wanted.
    fn about(&self, element: Node, wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = usize> {
        let mut matcher = Matcher::default();
        self.index.candidates(element).filter(move |&number| {
            let declaration = &self.declarations[number];
            wanted(&declaration.property) && matcher.matches(&declaration.selector, element)
        })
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
        let rank = |&number: &usize| (self.declarations[number].selector.specificity(), number);
        Some(&self.declarations[rules.max_by_key(rank)?].value)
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
                .filter(|selector| !selector.is_static());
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
