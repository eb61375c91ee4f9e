//! A book's renditions, as the reader offers and names them.

use hexapla::report::RenditionReport;
use hexapla::{AccessMode, ContainerPath, Layout, Rendition};
use serde::Serialize;

use crate::http::{self, Answer, Request, Response};
use crate::library::{Book, Phrase};

#[derive(Serialize)]
struct Editions {
    id: String,
    identifier: String,
    /// Whether there is a library page to go back to.
    library: bool,
    renditions: Vec<Edition>,
}

/// A [`RenditionReport`] whose texts say their language and direction.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Edition {
    index: usize,
    path: ContainerPath,
    title: Phrase,
    label: Option<Phrase>,
    language: Option<String>,
    layout: Option<Layout>,
    access_modes: Vec<AccessMode>,
    media: Option<String>,
    identifier: Option<String>,
    version: Option<String>,
    error: Option<String>,
    creators: Vec<Phrase>,
}

impl Edition {
    fn of(book: &Book, rendition: &Rendition) -> Self {
        let report = RenditionReport::from(rendition);
        Self {
            index: report.index,
            path: report.path,
            title: Phrase::title(book, rendition),
            label: Phrase::label(rendition),
            language: report.language,
            layout: report.layout,
            access_modes: report.access_modes,
            media: report.media,
            identifier: report.identifier,
            version: report.version,
            error: report.error,
            creators: Phrase::all(rendition, "dc:creator"),
        }
    }
}

pub(crate) fn book(book: &Book, has_library: bool) -> Response {
    http::json(&Editions {
        id: book.id.clone(),
        identifier: book.publication.identifier().unwrap_or_default().into(),
        library: has_library,
        renditions: book.renditions().map(|it| Edition::of(book, it)).collect(),
    })
}

/// The rendition that the query names.
pub(super) fn requested<'a>(book: &'a Book, request: &Request) -> Answer<&'a Rendition> {
    let name = request.required("rendition")?;
    Ok(book.publication.rendition(&name)?)
}
