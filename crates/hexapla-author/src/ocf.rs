//! The files in `META-INF`.

use hexapla::{ContainerPath, Publication, Result, Warning};
use hexapla_container::media_type;
use hexapla_container::url;
use hexapla_container::{CONTAINER_XML, ENCRYPTION_XML, Entry, METADATA_XML};
use hexapla_markup::xml::ns;
use sha1::{Digest, Sha1};

use crate::clock;
use crate::element::Element;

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

/// `metadata.xml`, modified now. None of `others` has the id `publication-id`.
pub(crate) fn metadata(
    identifier: &str,
    prefix: Option<&str>,
    others: Vec<Element>,
) -> Result<String> {
    let required = [
        Element::new("dc:identifier")
            .with("id", PUBLICATION_ID)
            .with_text(identifier),
        Element::new("meta")
            .with("property", "dcterms:modified")
            .with_text(clock::modified()?),
    ];
    let root = Element::new("metadata")
        .with("xmlns", ns::METADATA)
        .with("xmlns:dc", ns::DC)
        .with("unique-identifier", PUBLICATION_ID)
        .with("version", "3.0")
        .with_some("prefix", prefix);
    Ok(root
        .with_children(required)
        .with_children(others)
        .to_document())
}

pub(crate) const PUBLICATION_ID: &str = "publication-id";

/// A name-based UUID (RFC 9562 §5.5, in the URL namespace): equal parts give an equal one.
pub(crate) fn derived_identifier<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let mut hash = Sha1::new_with_prefix(0x6ba7b811_9dad_11d1_80b4_00c04fd430c8_u128.to_be_bytes());
    for part in parts {
        hash.update(part);
        hash.update("\n");
    }
    let bits = hash
        .finalize()
        .iter()
        .take(16)
        .fold(0, |bits, &byte| bits << 8 | u128::from(byte));
    let bits = bits & !(0xf << 76 | 0b11 << 62) | 5 << 76 | 0b10 << 62;
    let field = |shift: u32, digits: usize| {
        format!("{:0digits$x}", bits >> shift & ((1 << (4 * digits)) - 1))
    };
    format!(
        "urn:uuid:{}",
        [
            field(96, 8),
            field(80, 4),
            field(64, 4),
            field(48, 4),
            field(0, 12)
        ]
        .join("-")
    )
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
