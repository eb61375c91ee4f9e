//! The documents of an edition that are woven.

use hexapla::{ContainerPath, Result};
use hexapla_container::media_type;
use hexapla_markup::xml::{self, Node, Xml};
use rayon::prelude::*;

use crate::edition::{Edition, File};

/// An XHTML document of the spine.
pub(crate) struct Document {
    pub(super) path: ContainerPath,
    pub(super) xml: Xml,
    /// Its index in the spine of the book that was opened.
    pub(super) spine: usize,
    /// Whether it is also the navigation document.
    pub(super) is_navigation: bool,
}

/// The linear XHTML documents of an edition, in reading order.
pub(super) fn read(edition: &Edition) -> Result<Vec<Document>> {
    let package = edition.rendition.package()?;
    let mut files = edition.reading_order();
    files.retain(|(file, itemref)| {
        file.media_type() == media_type::XHTML && itemref.get("linear").is_none()
    });
    let parse = |file: &File| {
        let (Some(xml), Some(spine)) = (file.xml(edition.book)?, package.spine_index(&file.path))
        else {
            return Ok(None);
        };
        let is_navigation = file.has_property("nav");
        let body = xml::children(xml.root(), "body").next();
        // A page of contents is the book's own apparatus, and stays as it is.
        let is_woven = body.is_some_and(|body| !(is_navigation && is_mostly_navigation(body)));
        Ok(is_woven.then(|| Document {
            path: file.path.clone(),
            xml,
            spine,
            is_navigation,
        }))
    };
    let parsed: Result<Vec<_>> = files.par_iter().map(|(file, _)| parse(file)).collect();
    let mut documents: Vec<_> = parsed?.into_iter().flatten().collect();
    documents.sort_by_key(|document| document.spine);
    Ok(documents)
}

/// A book of one file may have its whole text in the navigation document.
fn is_mostly_navigation(body: Node) -> bool {
    let (mut inside, mut outside) = (0, 0);
    for node in body.descendants().filter(Node::is_text) {
        let length = node.text().unwrap_or_default().trim().len();
        let mut around = node.ancestors().map(|it| it.tag_name().name());
        if around.any(|tag| matches!(tag, "nav" | "h1" | "h2" | "header")) {
            inside += length;
        } else {
            outside += length;
        }
    }
    inside >= outside
}
