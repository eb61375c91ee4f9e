//! The renditions of a book together, and the names by which people mean one.

use std::collections::HashMap;
use std::sync::Arc;

use crate::encryption::Keyring;
use crate::language::language_distance;
use crate::language_names::standard_tag;
use crate::package::Metadata;
use crate::rootfiles::Rootfile;
use crate::store::Store;
use crate::{Error, Rendition, Result};

/// An error's hint lists no more renditions than this.
const MOST_CHOICES: usize = 20;

/// At least one rendition, of which the default can be read.
#[derive(Debug)]
pub(crate) struct Renditions {
    all: Vec<Rendition>,
    default: usize,
    pub(crate) store: Arc<Store>,
}

/// How a name fits a rendition, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Number,
    Path,
    Label,
    LabelInAnyCase,
    FileName,
    Language { distance: u32 },
}

impl Renditions {
    /// Reads the packages of `rootfiles`, which is not empty. `metadata` is the publication's.
    pub(crate) fn read(
        rootfiles: Vec<Rootfile>,
        metadata: Option<&Metadata>,
        store: Arc<Store>,
    ) -> Result<Self> {
        let mut all = Vec::new();
        let mut first_with_path = HashMap::new();
        for (index, rootfile) in rootfiles.into_iter().enumerate() {
            let first = *first_with_path
                .entry(rootfile.path.clone())
                .or_insert(index);
            all.push(Rendition::read(
                index + 1,
                rootfile,
                all.get(first),
                &store,
            )?);
        }
        let default = all.iter().position(|it| it.package().is_ok()).unwrap_or(0);
        let packages = all.iter().filter_map(|it| it.package().ok());
        store.set_keyring(Keyring::new(all[default].package()?, packages, metadata));
        for error in all.iter().filter_map(|it| it.package().err()) {
            store.warn([error.tolerate("this rendition is never selected")?]);
        }
        Ok(Self {
            all,
            default,
            store,
        })
    }

    pub(crate) fn all(&self) -> &[Rendition] {
        &self.all
    }

    pub(crate) fn default(&self) -> &Rendition {
        &self.all[self.default]
    }

    /// What messages call the book.
    pub(crate) fn book_name(&self) -> &str {
        self.store.container.name()
    }

    /// Fails for a rendition of another book.
    pub(crate) fn require_own(&self, rendition: &Rendition) -> Result<()> {
        if Arc::ptr_eq(&rendition.store, &self.store) {
            return Ok(());
        }
        Err(
            Error::invalid("the rendition belongs to another publication")
                .in_book(self.book_name()),
        )
    }

    /// The one rendition that `name` fits best.
    pub(crate) fn named(&self, name: &str) -> Result<&Rendition> {
        let name = name.trim();
        let best = self.all.iter().filter_map(|it| fit(name, it)).min();
        let fitting: Vec<_> = self
            .all
            .iter()
            .filter(|it| best.is_some() && fit(name, it) == best)
            .collect();
        let error = match fitting[..] {
            [only] => return Ok(only),
            [] => Error::not_found(format!("there is no rendition `{name}`"))
                .with_hint(choices(&self.all)),
            _ => Error::invalid(format!(
                "`{name}` is ambiguous: it fits {} renditions",
                fitting.len()
            ))
            .with_hint(choices(fitting)),
        };
        Err(error.in_book(self.book_name()))
    }
}

fn fit(name: &str, rendition: &Rendition) -> Option<Fit> {
    let label = rendition.label();
    Some(if name.parse() == Ok(rendition.number()) {
        Fit::Number
    } else if rendition.path().as_str() == name {
        Fit::Path
    } else if label == Some(name) {
        Fit::Label
    } else if label.is_some_and(|label| label.to_lowercase() == name.to_lowercase()) {
        Fit::LabelInAnyCase
    } else if rendition.path().file_name() == name {
        Fit::FileName
    } else {
        let distance = language_distance(&standard_tag(name)?, rendition.language()?)?;
        Fit::Language { distance }
    })
}

fn choices<'a>(renditions: impl IntoIterator<Item = &'a Rendition>) -> String {
    let describe = |it: &Rendition| {
        let name = it.label().or(it.language()).unwrap_or(it.path().as_str());
        format!("{} ({name})", it.number())
    };
    let choices: Vec<_> = renditions
        .into_iter()
        .take(MOST_CHOICES)
        .map(describe)
        .collect();
    format!("choose by number: {}", choices.join(", "))
}
