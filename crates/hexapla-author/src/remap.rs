//! A book with its mapping document added or replaced.

use hexapla::internal::container::{CONTAINER_XML, ENCRYPTION_XML, METADATA_XML};
use hexapla::internal::xml::{self, Flavor, Node, Xml, ns};
use hexapla::{Error, Publication, Result};

use crate::splice::{self, Splices};
use crate::{Draft, clock, fonts, ocf};

/// Where a written mapping lies. At the root, its links mean the same whether an app resolves
/// them against the document or against the container.
pub(crate) const MAPPING_PATH: &str = "mapping.xhtml";

#[allow(dead_code)]
/// Copies `book`, with `document` as its mapping. The document's links are relative to the root.
pub(crate) fn with_mapping(book: &Publication, document: String) -> Result<Draft> {
    fonts::refuse_drm(book)?;
    let container = book.container();
    let is_free = |name: &String| {
        container
            .find(name)
            .is_none_or(|entry| Some(entry.path()) == book.mapping_path())
    };
    let numbered = (2..).map(|number| format!("mapping-{number}.xhtml"));
    let path = std::iter::once(MAPPING_PATH.to_owned())
        .chain(numbered)
        .find(is_free)
        .unwrap_or_default();

    let (mut draft, mut warnings) = (Draft::new([book]), Vec::new());
    draft.add(
        CONTAINER_XML,
        linked(&container.xml(CONTAINER_XML, Flavor::Xml)?, &path)
            .map_err(|error| error.in_book(book.name()))?,
    );
    draft.add(METADATA_XML, touched_metadata(book)?);
    let content = container.entries().iter();
    let content = content.filter(|entry| {
        !ocf::is_in_meta_inf(entry.path()) && Some(entry.path()) != book.mapping_path()
    });
    for entry in ocf::extras(book, &mut warnings)
        .into_iter()
        .chain(container.find(ENCRYPTION_XML))
        .chain(content)
    {
        draft.copy(book, entry, entry.path());
    }
    draft.add(&path, document);
    draft.warn(warnings);
    Ok(draft.finish())
}

/// The container document with one mapping link, and all else as it was.
fn linked(container: &Xml, path: &str) -> Result<String> {
    let mut splices = Splices::default();
    let is_mapping = |link: &Node| {
        xml::attribute(*link, "rel")
            .is_some_and(|rel| rel.to_lowercase().split(' ').any(|word| word == "mapping"))
    };
    let mut kept = String::new();
    for link in xml::descendants(container.root(), "link") {
        if !is_mapping(&link) {
            kept += &format!("\n    {}", splice::source(link));
        }
        splices.replace(link.range(), "");
    }
    for links in xml::descendants(container.root(), "links") {
        splices.replace(links.range(), "");
    }
    let rootfiles = xml::descendants(container.root(), "rootfiles").next();
    let end = rootfiles
        .map(|rootfiles| rootfiles.range().end)
        .or_else(|| Some(splice::content_range(container.root())?.end));
    let end =
        end.ok_or_else(|| Error::malformed(format!("`{CONTAINER_XML}` has no `rootfiles`")))?;
    let link = format!(r#"<link href="{path}" rel="mapping" media-type="application/xhtml+xml"/>"#);
    splices.insert(
        end,
        format!(
            "\n  <links xmlns=\"{}\">{kept}\n    {link}\n  </links>",
            ns::CONTAINER
        ),
    );
    Ok(splices.apply(container.text()))
}

/// `metadata.xml` with a new time of last change, or a new one where the book has none that is sound.
fn touched_metadata(book: &Publication) -> Result<String> {
    if book
        .metadata()
        .is_some_and(|metadata| metadata.identifier().is_some())
    {
        let old = book.container().xml(METADATA_XML, Flavor::Xml)?;
        let is_modified = |meta: &Node| {
            meta.attribute("property") == Some("dcterms:modified") && !meta.has_attribute("refines")
        };
        let modified = xml::children(old.root(), "meta")
            .find(is_modified)
            .and_then(splice::content_range);
        if let Some(range) =
            modified.filter(|_| old.root().has_tag_name((ns::METADATA, "metadata")))
        {
            let mut splices = Splices::default();
            splices.replace(range, clock::modified()?);
            return Ok(splices.apply(old.text()));
        }
    }
    crate::merge::publication_metadata(
        book,
        book.identifier()
            .unwrap_or(&ocf::derived_identifier([book.name()])),
        Vec::new(),
    )
}
