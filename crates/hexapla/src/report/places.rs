//! Where a look-up landed, and where a search found its phrase.

use serde::{Deserialize, Serialize};

use crate::text::{Point, RenditionText};
use crate::{Cfi, Landing, Method, Place};

/// A passage that runs through more documents than this is cut short.
const MOST_PARTS: usize = 64;

/// A [`Landing`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LandingReport {
    /// The number of the rendition that it is in, from 1.
    pub index: usize,
    /// [`Place::href`], as a URL from the book's root.
    pub href: String,
    /// The place, with no assertions.
    pub cfi: Cfi,
    /// How it was found.
    pub method: Method,
    /// [`Place::text`].
    pub text: String,
    /// The place, with its id assertions.
    pub cfi_with_ids: Cfi,
}

impl From<&Landing<'_>> for LandingReport {
    fn from(landing: &Landing<'_>) -> Self {
        let place = landing.place();
        let cfi_with_ids = place.cfi();
        Self {
            index: place.rendition().number(),
            href: place.href().to_string(),
            cfi: cfi_with_ids.without_assertions(),
            method: landing.method(),
            text: place.text(),
            cfi_with_ids,
        }
    }
}

/// A [`Landing`], with what a reader needs to mark both passages.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LandingDetails {
    /// The landing itself.
    #[serde(flatten)]
    pub landing: LandingReport,
    /// The index in the spine of the document that it is in.
    pub spine: usize,
    /// The entry that was used.
    pub passages: PassageParts,
}

impl From<&Landing<'_>> for LandingDetails {
    fn from(landing: &Landing<'_>) -> Self {
        Self {
            landing: landing.into(),
            spine: landing.place().spine_index(),
            passages: PassageParts {
                from: landing.source_passage().map(parts).unwrap_or_default(),
                to: landing.target_passage().map(parts).unwrap_or_default(),
            },
        }
    }
}

/// Both sides of an entry, each as a part for every document that it touches, up to 64.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PassageParts {
    /// In the first rendition; none if no entry was used.
    pub from: Vec<PassagePart>,
    /// In the second.
    pub to: Vec<PassagePart>,
}

/// What a passage covers in one document.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PassagePart {
    /// The document's index in the spine.
    pub spine: usize,
    /// An element or a range.
    pub cfi: Cfi,
    /// For a region of a page, its media fragment.
    pub fragment: Option<String>,
    /// The length of its text in UTF-8.
    pub bytes: usize,
}

fn parts(passage: &Place<'_>) -> Vec<PassagePart> {
    let href = passage.href();
    let region = href
        .fragment()
        .filter(|_| passage.extent().region.is_some());
    let part = |(spine, span): (usize, std::ops::Range<usize>)| PassagePart {
        spine,
        cfi: passage
            .text
            .passage_cfi(Point::new(spine, span.start), Point::new(spine, span.end)),
        fragment: region.map(Into::into),
        bytes: span.len(),
    };
    passage.spans().take(MOST_PARTS).map(part).collect()
}

/// One page of the results of [`RenditionText::search`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SearchReport {
    /// In the order of the spine.
    pub hits: Vec<SearchHit>,
    /// Whether more follow.
    pub more: bool,
}

/// One occurrence of a phrase.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SearchHit {
    /// The document's index in the spine.
    pub spine: usize,
    /// The match, as a range.
    pub cfi: Cfi,
    /// The text before it, the match, and the text after it.
    pub excerpt: [String; 3],
}

impl SearchReport {
    /// Searches a text, passes over `skip` matches, and gives at most `count`.
    pub fn new(text: &RenditionText, phrase: &str, skip: usize, count: usize) -> Self {
        let mut matches = text.search(phrase).skip(skip);
        let hits = matches.by_ref().take(count).map(|found| SearchHit {
            spine: found.start().spine,
            cfi: text.range_cfi(found.start(), found.end()),
            excerpt: text.excerpt(&found),
        });
        Self {
            hits: hits.collect(),
            more: matches.next().is_some(),
        }
    }
}
