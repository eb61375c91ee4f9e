//! What EPUBCheck's JSON report says of the publication and its files.

use serde::{Deserialize, Serialize};

use crate::model::media::is_core_font;
use crate::summary::{ItemSummary, Summary};

/// The default rendition's package, as it is written.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PackageReport {
    /// The first `dc:publisher`.
    pub publisher: Option<String>,
    /// The first `dc:title`.
    pub title: Option<String>,
    /// Each `dc:creator`.
    pub creator: Vec<String>,
    /// `dcterms:modified`, or else `dc:date`.
    pub date: Option<String>,
    /// Each `dc:subject`.
    pub subject: Vec<String>,
    /// The first `dc:description`.
    pub description: Option<String>,
    /// The first `dc:rights`.
    pub rights: Option<String>,
    /// The unique identifier.
    pub identifier: Option<String>,
    /// The first `dc:language`.
    pub language: Option<String>,
    /// The number of items in the spine.
    pub n_spines: usize,
    /// `rendition:layout`, or its default.
    pub rendition_layout: String,
    /// `rendition:orientation`, or its default.
    pub rendition_orientation: String,
    /// `rendition:spread`, or its default.
    pub rendition_spread: String,
    /// [`Report::version`](crate::Report::version).
    #[serde(rename = "ePubVersion")]
    pub epub_version: Option<String>,
    /// Whether any item is `scripted`.
    pub is_scripted: bool,
    /// Whether any item has a fixed layout.
    pub has_fixed_format: bool,
    /// Whether any item is audio.
    pub has_audio: bool,
    /// Whether any item is video.
    pub has_video: bool,
    /// The paths of its fonts.
    pub embedded_fonts: Vec<String>,
    /// The URLs of its remote fonts.
    pub ref_fonts: Vec<String>,
    /// Whether the book has `encryption.xml`.
    pub has_encryption: bool,
    /// Whether it has `signatures.xml`.
    pub has_signatures: bool,
    /// Each `dc:contributor`.
    pub contributors: Vec<String>,
}

impl PackageReport {
    pub(super) fn new(summary: &Summary) -> Self {
        let values = |name: &'static str| {
            let named = summary.metadata.iter().filter(move |(key, _)| key == name);
            named.map(|(_, value)| value.clone())
        };
        let first = |name| values(name).next();
        let items = || summary.items.iter();
        let has = |kind| items().any(|item| item.media_type.starts_with(kind));
        let fonts = items().filter(|item| item.size > 0 && is_core_font(&item.media_type));
        Self {
            publisher: first("publisher"),
            title: first("title"),
            creator: values("creator").collect(),
            date: first("dcterms:modified").or(first("date")),
            subject: values("subject").collect(),
            description: first("description"),
            rights: first("rights"),
            identifier: summary.identifier.clone(),
            language: first("language"),
            n_spines: items().filter(|item| item.spine_index.is_some()).count(),
            rendition_layout: first("rendition:layout").unwrap_or("reflowable".into()),
            rendition_orientation: first("rendition:orientation").unwrap_or("auto".into()),
            rendition_spread: first("rendition:spread").unwrap_or("auto".into()),
            epub_version: summary.version.map(|version| version.to_string()),
            is_scripted: items().any(|item| item.is_scripted),
            has_fixed_format: items().any(|item| item.is_fixed),
            has_audio: has("audio/"),
            has_video: has("video/"),
            embedded_fonts: fonts.map(|item| item.location.clone()).collect(),
            ref_fonts: summary.remote_fonts.clone(),
            has_encryption: summary.has_encryption,
            has_signatures: summary.has_signatures,
            contributors: values("contributor").collect(),
        }
    }
}

/// An item of the manifest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ItemReport {
    /// Its id.
    pub id: String,
    /// Its path in the book, or its URL.
    pub file_name: String,
    /// Its declared media type.
    #[serde(rename = "media_type")]
    pub media_type: String,
    /// Its bytes in the archive.
    pub compressed_size: u64,
    /// Its bytes when it is read.
    pub uncompressed_size: u64,
    /// `Deflated` or `Stored`.
    pub compression_method: String,
    /// Whether it is in the spine.
    pub is_spine_item: bool,
    /// Its place there, from 0.
    pub spine_index: Option<usize>,
    /// Whether it is a linear spine item.
    pub is_linear: bool,
    /// Whether it has a fixed layout.
    pub is_fixed_format: bool,
    /// Whether it has the property `scripted`.
    pub is_scripted: bool,
}

impl ItemReport {
    pub(super) fn new(item: &ItemSummary) -> Self {
        let method = item.compressed_size.map_or("Stored", |_| "Deflated");
        Self {
            id: item.id.clone(),
            file_name: item.location.clone(),
            media_type: item.media_type.clone(),
            compressed_size: item.compressed_size.unwrap_or(item.size),
            uncompressed_size: item.size,
            compression_method: method.into(),
            is_spine_item: item.spine_index.is_some(),
            spine_index: item.spine_index,
            is_linear: item.is_linear,
            is_fixed_format: item.is_fixed,
            is_scripted: item.is_scripted,
        }
    }
}
