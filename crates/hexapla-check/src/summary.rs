//! Facts about a publication that reports carry beside the findings, as EPUBCheck's JSON does.

use hexapla_container::{Container, ENCRYPTION_XML};
use hexapla_markup::references::Kind;

use crate::Version;
use crate::container::encryption::SIGNATURES_XML;
use crate::model::{Package, Rendition};
use crate::xml::own_text;

#[derive(Clone, Debug, Default)]
pub(crate) struct Summary {
    pub(crate) version: Option<Version>,
    /// The default rendition's unique identifier.
    pub(crate) identifier: Option<String>,
    /// Its Dublin Core elements by local name (`title`), and its global properties by full name
    /// (`rendition:layout`), in document order.
    pub(crate) metadata: Vec<(String, String)>,
    pub(crate) has_encryption: bool,
    pub(crate) has_signatures: bool,
    /// The URLs of its remote fonts.
    pub(crate) remote_fonts: Vec<String>,
    /// Its manifest.
    pub(crate) items: Vec<ItemSummary>,
}

#[derive(Clone, Debug)]
pub(crate) struct ItemSummary {
    pub(crate) id: String,
    /// A path in the container, or a remote URL.
    pub(crate) location: String,
    pub(crate) media_type: String,
    pub(crate) size: u64,
    /// `None` when it is not deflated.
    pub(crate) compressed_size: Option<u64>,
    pub(crate) spine_index: Option<usize>,
    pub(crate) is_linear: bool,
    pub(crate) is_fixed: bool,
    pub(crate) is_scripted: bool,
}

impl Summary {
    pub(crate) fn of_package(package: &Package<'_>, container: Option<&Container>) -> Self {
        let elements = package.dublin_core().map(|node| {
            (
                node.tag_name().name().to_owned(),
                own_text(node).into_owned(),
            )
        });
        let globals = package.metas.iter().filter(|meta| meta.refines.is_none());
        let items = package.items.iter().map(|item| {
            let entry = item.target.path().and_then(|path| container?.get(path));
            ItemSummary {
                id: item.id.to_owned(),
                location: item.target.to_string(),
                media_type: item.media_type.to_owned(),
                size: entry.map_or(0, |entry| entry.size()),
                compressed_size: entry
                    .and_then(|entry| entry.zip())
                    .filter(|record| record.method != 0)
                    .map(|record| record.compressed_size),
                spine_index: item.spine_index,
                is_linear: item.is_linear && item.spine_index.is_some(),
                is_fixed: item.is_fixed,
                is_scripted: item.has("scripted"),
            }
        });
        let has = |path| container.is_some_and(|container| container.get(path).is_some());
        Self {
            version: Some(package.version),
            identifier: package.identifier.clone(),
            metadata: elements
                .chain(globals.map(|meta| (meta.property.to_owned(), meta.value.to_string())))
                .collect(),
            has_encryption: has(ENCRYPTION_XML),
            has_signatures: has(SIGNATURES_XML),
            remote_fonts: Vec::new(),
            items: items.collect(),
        }
    }

    pub(crate) fn of_rendition(rendition: &Rendition<'_>) -> Self {
        let references = rendition
            .documents()
            .flat_map(|(_, facts)| &facts.references);
        let fonts = references
            .filter(|reference| reference.kind == Kind::Font && reference.link.target.is_remote());
        Self {
            remote_fonts: fonts
                .map(|reference| reference.link.target.to_string())
                .collect(),
            ..Self::of_package(rendition.package, Some(rendition.container))
        }
    }
}
