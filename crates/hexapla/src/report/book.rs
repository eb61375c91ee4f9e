//! What a book holds.

use serde::{Deserialize, Serialize};

use crate::{AccessMode, ContainerPath, Layout, Publication, Rendition};

/// A publication and its renditions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PublicationReport {
    /// [`Publication::identifier`].
    pub identifier: Option<String>,
    /// [`Publication::modified`].
    pub modified: Option<String>,
    /// The identifier and the time together, where the publication has metadata of its own.
    pub release_identifier: Option<String>,
    /// In the container's order, the unreadable ones too.
    pub renditions: Vec<RenditionReport>,
    /// The mapping document.
    pub mapping: Option<ContainerPath>,
}

impl From<&Publication> for PublicationReport {
    fn from(book: &Publication) -> Self {
        Self {
            identifier: book.identifier().map(Into::into),
            modified: book.modified().map(Into::into),
            release_identifier: book.metadata().and_then(|it| it.release_identifier()),
            renditions: book.renditions().iter().map(Into::into).collect(),
            mapping: book.mapping_path().cloned(),
        }
    }
}

/// One rendition.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RenditionReport {
    /// Its number, from 1.
    pub index: usize,
    /// Its package document.
    pub path: ContainerPath,
    /// [`Rendition::title`].
    pub title: Option<String>,
    /// [`Rendition::label`].
    pub label: Option<String>,
    /// [`Rendition::language`].
    pub language: Option<String>,
    /// [`Rendition::layout`].
    pub layout: Option<Layout>,
    /// [`Rendition::access_modes`].
    pub access_modes: Vec<AccessMode>,
    /// Its media query.
    pub media: Option<String>,
    /// Its package's unique identifier.
    pub identifier: Option<String>,
    /// Its package's version.
    pub version: Option<String>,
    /// Why its package cannot be read, if it cannot.
    pub error: Option<String>,
}

impl From<&Rendition> for RenditionReport {
    fn from(rendition: &Rendition) -> Self {
        let package = rendition.package().ok();
        Self {
            index: rendition.number(),
            path: rendition.path().clone(),
            title: rendition.title().map(Into::into),
            label: rendition.label().map(Into::into),
            language: rendition.language().map(Into::into),
            layout: rendition.layout(),
            access_modes: rendition.access_modes(),
            media: rendition.attributes().media().map(Into::into),
            identifier: package
                .and_then(|it| it.metadata().identifier())
                .map(Into::into),
            version: package.map(|it| it.version().into()),
            error: rendition
                .package()
                .err()
                .map(|error| error.message().into()),
        }
    }
}
