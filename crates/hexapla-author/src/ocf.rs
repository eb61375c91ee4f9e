//! The files in `META-INF`.

use hexapla::{ContainerPath, Publication, Warning};
use hexapla_container::media_type;
use hexapla_container::url;
use hexapla_container::{CONTAINER_XML, ENCRYPTION_XML, Entry, METADATA_XML};
use hexapla_markup::xml::ns;
use sha1::{Digest, Sha1};

use crate::element::Element;
use crate::time;

pub(crate) fn rootfile(package: &ContainerPath) -> Element {
    Element::new("rootfile")
        .with("full-path", url::encode_path(package.as_str()))
        .with("media-type", media_type::PACKAGE)
}

pub(crate) fn mapping_link(path: &str) -> Element {
    Element::new("link")
        .with("href", path)
        .with("rel", "mapping")
        .with("media-type", media_type::XHTML)
}

pub(crate) fn container(rootfiles: Vec<Element>, mapping: Option<&str>) -> String {
    let mut attributes = rootfiles.iter().flat_map(|rootfile| &rootfile.attributes);
    let selects = attributes.any(|(name, _)| name.starts_with("rendition:"));
    Element::new("container")
        .with("xmlns", ns::CONTAINER)
        .with_some("xmlns:rendition", selects.then_some(ns::RENDITION))
        .with("version", "1.0")
        .with_children([Element::new("rootfiles").with_children(rootfiles)])
        .with_children(
            mapping.map(|path| Element::new("links").with_children([mapping_link(path)])),
        )
        .to_document()
}

/// `metadata.xml`, modified on writing. None of `others` has the id `publication-id`.
pub(crate) fn metadata(identifier: &str, prefix: Option<&str>, others: Vec<Element>) -> Element {
    let required = [
        Element::new("dc:identifier")
            .with("id", PUBLICATION_ID)
            .with_text(identifier),
        time::modified_on_writing(),
    ];
    let root = Element::new("metadata")
        .with("xmlns", ns::METADATA)
        .with("xmlns:dc", ns::DC)
        .with("unique-identifier", PUBLICATION_ID)
        .with("version", "3.0")
        .with_some("prefix", prefix);
    root.with_children(required).with_children(others)
}

pub(crate) const PUBLICATION_ID: &str = "publication-id";

/// A name-based UUID (RFC 9562 §5.5, in the URL namespace): equal parts give an equal one.
pub(crate) fn derived_identifier<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    const URL_NAMESPACE: u128 = 0x6ba7b811_9dad_11d1_80b4_00c04fd430c8;
    let mut hash = Sha1::new_with_prefix(URL_NAMESPACE.to_be_bytes());
    for part in parts {
        hash.update(part);
        hash.update("\n");
    }
    let mut bytes = hash.finalize();
    // Version 5, and the variant of RFC 9562.
    bytes[6] = bytes[6] & 0x0f | 0x50;
    bytes[8] = bytes[8] & 0x3f | 0x80;
    let hex = |bytes: &[u8]| -> String { bytes.iter().map(|byte| format!("{byte:02x}")).collect() };
    let groups = [0..4, 4..6, 6..8, 8..10, 10..16].map(|range| hex(&bytes[range]));
    format!("urn:uuid:{}", groups.join("-"))
}

/// The first of `stem.extension`, `stem-2.extension` and so on that is not taken.
pub(crate) fn free_path(
    stem: &str,
    extension: &str,
    is_taken: impl Fn(&str) -> bool,
) -> ContainerPath {
    let mut name = format!("{stem}.{extension}");
    let mut number = 1;
    while is_taken(&name) {
        number += 1;
        name = format!("{stem}-{number}.{extension}");
    }
    ContainerPath::normalized(&name)
}

/// Where a new mapping document goes.
pub(crate) fn new_mapping_path(book: &Publication) -> ContainerPath {
    free_path("mapping", "xhtml", |name| {
        book.container().find(name).is_some()
    })
}

pub(crate) fn is_in_meta_inf(path: &ContainerPath) -> bool {
    path.as_str()
        .get(.."META-INF/".len())
        .is_some_and(|start| start.eq_ignore_ascii_case("META-INF/"))
}

/// The files in `META-INF` that we do not write ourselves, and that a changed book can keep.
pub(crate) fn extras<'a>(book: &'a Publication, warnings: &mut Vec<Warning>) -> Vec<&'a Entry> {
    let keep = |entry: &&Entry| {
        let is = |name: &str| entry.path().as_str().eq_ignore_ascii_case(name);
        let cause = if is("META-INF/signatures.xml") {
            "the signatures are dropped, since they do not hold for a changed book"
        } else if is("META-INF/manifest.xml") {
            "this list of files is dropped, since it does not hold for a changed book"
        } else {
            let ours = [CONTAINER_XML, ENCRYPTION_XML, METADATA_XML]
                .into_iter()
                .any(is);
            return !ours && Some(entry.path()) != book.mapping_path();
        };
        warnings.push(
            Warning::new(cause)
                .in_book(book.name())
                .in_file(entry.path()),
        );
        false
    };
    let entries = book.container().entries().iter();
    entries
        .filter(|entry| is_in_meta_inf(entry.path()))
        .filter(keep)
        .collect()
}

/// Whether a changed book gets a new file at this path, even where a manifest lists the old one.
pub(crate) fn is_rewritten(path: &ContainerPath) -> bool {
    [CONTAINER_XML, ENCRYPTION_XML]
        .iter()
        .any(|name| path.as_str().eq_ignore_ascii_case(name))
}
