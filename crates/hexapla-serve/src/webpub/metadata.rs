//! A manifest's metadata, from that of the package.

use hexapla::container::url;
use hexapla::package::Package;
use hexapla::{Layout, Rendition};
use serde::Serialize;

use crate::library::{Book, Phrase};

pub(crate) const BOOK: &str = "http://schema.org/Book";
const EPUB_PROFILE: &str = "https://readium.org/webpub-manifest/profiles/epub";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Metadata {
    #[serde(rename = "@type")]
    kind: &'static str,
    conforms_to: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    identifier: Option<String>,
    title: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    author: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    contributor: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    publisher: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    subject: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    language: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modified: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reading_progression: Option<&'static str>,
    layout: &'static str,
    /// Where toolkits before 2025 look for the layout.
    presentation: Presentation,
    #[serde(skip_serializing_if = "Option::is_none")]
    accessibility: Option<Accessibility>,
}

#[derive(Serialize)]
struct Presentation {
    layout: &'static str,
    orientation: &'static str,
    spread: &'static str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Accessibility {
    access_mode: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    feature: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    hazard: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    summary: Option<String>,
}

impl Metadata {
    pub(super) fn of(book: &Book, rendition: &Rendition, package: &Package) -> Self {
        let metadata = package.metadata();
        let all = |property| {
            metadata
                .values(property)
                .map(String::from)
                .collect::<Vec<_>>()
        };
        let first = |property| metadata.values(property).next().map(String::from);
        let presentation = package.presentation();
        let layout = layout_name(presentation.layout());
        let accessibility = Accessibility {
            access_mode: all("schema:accessMode"),
            feature: all("schema:accessibilityFeature"),
            hazard: all("schema:accessibilityHazard"),
            summary: first("schema:accessibilitySummary"),
        };
        Self {
            kind: BOOK,
            conforms_to: EPUB_PROFILE,
            identifier: metadata
                .identifier()
                .filter(|it| is_uri(it))
                .map(Into::into),
            title: Phrase::title(book, rendition).text,
            author: all("dc:creator"),
            contributor: all("dc:contributor"),
            publisher: all("dc:publisher"),
            subject: all("dc:subject"),
            language: rendition.language().map(Into::into),
            description: first("dc:description"),
            modified: metadata.modified().map(Into::into),
            reading_progression: package.page_progression().map(|it| it.as_str()),
            layout,
            presentation: Presentation {
                layout,
                orientation: presentation.orientation().as_str(),
                spread: presentation.spread().as_str(),
            },
            accessibility: Some(accessibility).filter(|it| !it.access_mode.is_empty()),
        }
    }
}

pub(super) fn layout_name(layout: Layout) -> &'static str {
    match layout {
        Layout::PrePaginated => "fixed",
        _ => "reflowable",
    }
}

/// Readium takes only a URI as an identifier.
pub(crate) fn is_uri(text: &str) -> bool {
    url::scheme(text).is_some() && text.bytes().all(|byte| byte.is_ascii_graphic())
}
