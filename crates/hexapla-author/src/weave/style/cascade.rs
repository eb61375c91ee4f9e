//! All the sheets of a document as one list of rules, in which a later rule beats an earlier one.

use std::sync::Arc;

use hexapla::{ContainerPath, Result};

use super::links::{self, Content, Link};
use super::property::{Property, is_sound};
use crate::css::{self, Context, Index, Item, Selector, States};
use crate::edition::Edition;

/// Sheets that each import the next one twice would otherwise take for ever.
const MOST_SHEETS: usize = 256;

/// A style rule with one selector.
pub(super) struct Rule {
    pub(super) selector: Selector,
    pub(super) states: States,
    pub(super) conditions: Vec<String>,
    pub(super) properties: Arc<[Property]>,
    /// The places of its layers, the outermost first.
    layer: Vec<usize>,
}

impl Rule {
    pub(super) fn has_states(&self) -> bool {
        !matches!(&self.states, States::OfSubject(states) if states.is_empty())
    }

    /// Whether it styles the element itself, and at rest.
    pub(super) fn is_plain(&self) -> bool {
        !self.has_states() && self.selector.pseudo_element().is_none()
    }
}

/// An at-rule that selects nothing, such as `@font-face`.
pub(super) struct Definition {
    pub(super) keyword: String,
    pub(super) prelude: String,
    pub(super) block: String,
    pub(super) conditions: Vec<String>,
}

#[derive(Default)]
pub(super) struct Cascade {
    pub(super) rules: Vec<Rule>,
    pub(super) index: Index,
    pub(super) definitions: Vec<Definition>,
}

impl Cascade {
    /// Its URLs start from `new_place`. `live_classes` are those that the reading system gives.
    pub(super) fn read(
        edition: &Edition,
        links: &[Link],
        new_place: &ContainerPath,
        live_classes: &[String],
    ) -> Result<Self> {
        let mut loader = Loader {
            edition,
            new_place,
            live_classes,
            cascade: Self::default(),
            layers: Vec::new(),
            open_files: Vec::new(),
            sheet_count: 0,
        };
        for link in links {
            let mut context = Context::default();
            context.add_media(&link.media);
            match &link.content {
                Content::File(path) => loader.file(path, &context)?,
                Content::Text(sheet) => loader.sheet(sheet, &context)?,
            }
        }
        let mut cascade = loader.cascade;
        // The sort is stable, so the order of the source settles ties.
        cascade.rules.sort_by(|a, b| {
            (&a.layer, a.selector.specificity()).cmp(&(&b.layer, b.selector.specificity()))
        });
        for (number, rule) in cascade.rules.iter().enumerate() {
            cascade.index.insert(&rule.selector, number, live_classes);
        }
        Ok(cascade)
    }
}

struct Loader<'a> {
    edition: &'a Edition<'a>,
    new_place: &'a ContainerPath,
    live_classes: &'a [String],
    cascade: Cascade,
    /// The full names of the layers, in the order in which they were first met.
    layers: Vec<Vec<String>>,
    /// The chain of imports that is being read.
    open_files: Vec<ContainerPath>,
    sheet_count: usize,
}

impl Loader<'_> {
    fn file(&mut self, path: &ContainerPath, context: &Context) -> Result<()> {
        let is_wanted = !self.open_files.contains(path) && self.sheet_count < MOST_SHEETS;
        let Some(file) = self.edition.file(path).filter(|_| is_wanted) else {
            return Ok(());
        };
        self.sheet_count += 1;
        self.open_files.push(path.clone());
        let sheet = links::moved(self.edition, &file.text()?, path, self.new_place);
        self.sheet(&sheet, context)?;
        self.open_files.pop();
        Ok(())
    }

    fn sheet(&mut self, sheet: &str, context: &Context) -> Result<()> {
        let mut outcome = Ok(());
        css::items(sheet, context, &mut |item, context| {
            if outcome.is_ok() && context.conditions.iter().all(|it| is_sound(it)) {
                outcome = self.item(item, context);
            }
        });
        outcome
    }

    fn item(&mut self, item: Item, context: &Context) -> Result<()> {
        let layer = self.place_of(&context.layers);
        match item {
            Item::Import(url) => {
                let container = self.edition.book.container();
                if let Some(target) = container.locate(Some(self.new_place), &url) {
                    self.file(target.path(), context)?;
                }
            }
            // One invalid selector spoils its whole list.
            Item::Rule(rule) if rule.selectors.iter().all(Selector::is_valid) => {
                let properties: Arc<[_]> = Property::list(&rule.declarations).into();
                for selector in rule.selectors {
                    self.cascade.rules.push(Rule {
                        states: selector.states(self.live_classes),
                        selector,
                        conditions: context.conditions.clone(),
                        properties: Arc::clone(&properties),
                        layer: layer.clone(),
                    });
                }
            }
            // The selectors in a `@scope` would reach both sides.
            Item::Definition {
                keyword,
                prelude,
                block,
            } if keyword != "scope" && is_sound(prelude) && is_sound(block) => {
                self.cascade.definitions.push(Definition {
                    keyword,
                    prelude: prelude.to_owned(),
                    block: block.to_owned(),
                    conditions: context.conditions.clone(),
                });
            }
            _ => {}
        }
        Ok(())
    }

    /// A key that sorts as layers rank: in order, and a layer's own rules after its sublayers.
    fn place_of(&mut self, names: &[String]) -> Vec<usize> {
        let mut place = Vec::new();
        for depth in 1..=names.len() {
            let known = self.layers.iter().position(|it| *it == names[..depth]);
            place.push(known.unwrap_or(self.layers.len()));
            if known.is_none() {
                self.layers.push(names[..depth].to_vec());
            }
        }
        place.push(usize::MAX);
        place
    }
}
