//! What the catalogue keeps of a book that is not open.

use std::time::SystemTime;

use hexapla::Rendition;
use hexapla::package::Statement;
use hexapla::text::fold;
use serde::Serialize;

use super::cover::{self, Bitmap};
use super::{Book, description};

/// No title or name needs more characters, nor any book more names, in a list.
const LONGEST: usize = 500;
const MOST: usize = 20;

/// Text from the package, with what is needed to show and speak it properly.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Phrase {
    pub(crate) text: String,
    pub(crate) lang: Option<String>,
    pub(crate) dir: Option<&'static str>,
}

impl Phrase {
    fn new(text: &str, lang: Option<&str>, dir: Option<&'static str>) -> Self {
        Self {
            text: text.chars().take(LONGEST).collect(),
            lang: lang.map(str::to_owned),
            dir,
        }
    }

    /// The values of a property of a rendition's metadata.
    pub(crate) fn all(rendition: &Rendition, property: &str) -> Vec<Self> {
        let phrase = |it: &Statement| {
            Self::new(
                it.value(),
                it.language().or(rendition.language()),
                it.direction().map(|dir| dir.as_str()),
            )
        };
        let statements = rendition
            .package()
            .into_iter()
            .flat_map(|package| package.metadata().find(property));
        statements.take(MOST).map(phrase).collect()
    }

    /// A rendition's title, or else the book's id.
    pub(crate) fn title(book: &Book, rendition: &Rendition) -> Self {
        let title = Self::all(rendition, "dc:title").into_iter().next();
        title
            .filter(|title| !title.text.is_empty())
            .unwrap_or_else(|| Self::new(&book.id, None, None))
    }

    pub(crate) fn label(rendition: &Rendition) -> Option<Self> {
        Some(Self::new(
            rendition.label()?,
            rendition.attributes().label_language(),
            None,
        ))
    }
}

pub(crate) struct Edition {
    pub(crate) number: usize,
    /// Its label, or else its number.
    pub(crate) name: String,
    pub(crate) language: Option<String>,
}

pub(crate) struct Card {
    pub(crate) id: String,
    pub(crate) identifier: Option<String>,
    pub(crate) title: Phrase,
    pub(crate) creators: Vec<Phrase>,
    pub(crate) description: Option<String>,
    pub(crate) editions: Vec<Edition>,
    pub(crate) has_cover: bool,
    pub(crate) bitmap: Option<Bitmap>,
    pub(crate) updated: SystemTime,
    /// The titles, names, labels and subjects of all renditions, folded, the main title first.
    words: String,
}

impl Card {
    pub(crate) fn of(book: &Book) -> Self {
        let main = book.publication.default_rendition();
        let title = Phrase::title(book, main);
        let searched = book.renditions().flat_map(|rendition| {
            let properties = ["dc:title", "dc:creator", "dc:subject", "dc:language"];
            properties
                .into_iter()
                .flat_map(|property| Phrase::all(rendition, property))
                .chain(Phrase::label(rendition))
        });
        let words: Vec<_> = [title.text.clone(), book.id.clone()]
            .into_iter()
            .chain(searched.map(|it| it.text))
            .collect();
        let blurb = main
            .package()
            .ok()
            .and_then(|it| description(it, book.publication.limits()));
        let edition = |rendition: &Rendition| Edition {
            number: rendition.number(),
            name: rendition
                .label()
                .map_or_else(|| format!("Edition {}", rendition.number()), str::to_owned),
            language: rendition.language().map(str::to_owned),
        };
        Self {
            id: book.id.clone(),
            identifier: book.publication.identifier().map(str::to_owned),
            title,
            creators: Phrase::all(main, "dc:creator"),
            description: blurb.map(|it| it.chars().take(LONGEST).collect()),
            editions: book.renditions().map(edition).collect(),
            has_cover: book.cover().is_some(),
            bitmap: cover::bitmap(book),
            updated: book.stamp.modified,
            words: fold(&words.join("\n")),
        }
    }

    pub(super) fn sort_key(&self) -> &str {
        &self.words
    }

    /// Whether it has each word of a folded query.
    pub(crate) fn matches(&self, query: &str) -> bool {
        query
            .split_whitespace()
            .all(|word| self.words.contains(word))
    }

    /// The renditions' languages, each once.
    pub(crate) fn languages(&self) -> Vec<&str> {
        let mut seen = std::collections::HashSet::new();
        self.editions
            .iter()
            .filter_map(|it| it.language.as_deref())
            .filter(|tag| seen.insert(*tag))
            .collect()
    }
}
