//! A book with its mapping written anew.

use hexapla::{ContainerPath, Error, Publication, Result, Warning};
use hexapla_container::url;
use hexapla_container::{CONTAINER_XML, METADATA_XML, MIMETYPE};
use hexapla_markup::xml::{self, Flavor, Xml, ns};

use crate::merge::publication_metadata;
use crate::{Draft, MappingOptions, fonts, ocf};
use hexapla_markup::splice::{self, Splices};

/// Writes or replaces the mapping of a multiple-rendition book. Its renditions are not changed.
///
/// ```
/// # use hexapla::Publication;
/// use hexapla_author::{Granularity, MappingOptions, align};
///
/// # let editions = [Publication::open("tests/books/en")?, Publication::open("tests/books/fr")?];
/// # let book = hexapla_author::merge(&editions, &hexapla_author::MergeOptions::new())?.open()?;
/// let draft = align(&book, &MappingOptions::new().granularity(Granularity::Sentence))?;
/// assert!(draft.mapping().is_some_and(|summary| summary.coverage()[0].share() > 0.9));
/// # Ok::<(), hexapla::Error>(())
/// ```
pub fn align(book: &Publication, options: &MappingOptions) -> Result<Draft> {
    if book
        .renditions()
        .iter()
        .filter(|it| it.package().is_ok())
        .count()
        < 2
    {
        let error = Error::invalid("the book has only one rendition, so there is nothing to align");
        return Err(error
            .in_book(book.name())
            .with_hint("`hexapla merge` makes one book of several, and maps them"));
    }
    fonts::refuse_drm(book)?;
    let (container, mut warnings) = (book.container(), Vec::new());
    let is_listed = |path| {
        book.renditions().iter().any(|it| {
            it.package()
                .is_ok_and(|package| package.item_at(path).is_some())
        })
    };
    let old = book.mapping_path().filter(|path| !is_listed(path));
    let path = old.cloned().unwrap_or_else(|| unused_path(book));

    let mut draft = Draft::new([book]);
    let is_mapped = draft.add_mapping(book, &path, options)?;
    draft.add(CONTAINER_XML, relinked(book, is_mapped.then_some(&path))?);
    let identifier = book
        .identifier()
        .map_or_else(|| ocf::derived_identifier([book.name()]), str::to_owned);
    draft.add(
        METADATA_XML,
        publication_metadata(book, &identifier, Vec::new())?,
    );
    let extras = ocf::extras(book, &mut warnings);
    let encryption = container.find(hexapla_container::ENCRYPTION_XML);
    let content = container
        .entries()
        .iter()
        .filter(|entry| !ocf::is_in_meta_inf(entry.path()));
    for entry in extras.into_iter().chain(encryption).chain(content) {
        if Some(entry.path()) != old && !entry.path().as_str().eq_ignore_ascii_case(MIMETYPE) {
            draft.copy(book, entry, entry.path());
        }
    }
    if book
        .renditions()
        .iter()
        .any(|it| it.package().is_ok_and(|package| package.is_epub2()))
    {
        let warning =
            Warning::new("a mapping belongs to EPUB 3, and this book has an EPUB 2 rendition");
        warnings.push(
            warning
                .in_book(book.name())
                .with_hint("`hexapla merge` upgrades the book, and maps it"),
        );
    }
    draft.warn(warnings.into_iter().chain(book.warnings()));
    Ok(draft.finish())
}

/// Where a new mapping document goes.
pub(crate) fn unused_path(book: &Publication) -> ContainerPath {
    let mut name = String::from("mapping.xhtml");
    for number in 2.. {
        if book.container().find(&name).is_none() {
            break;
        }
        name = format!("mapping-{number}.xhtml");
    }
    ContainerPath::normalized(&name)
}

/// The container document with a link to this mapping and to no other, and otherwise as it was.
fn relinked(book: &Publication, mapping: Option<&ContainerPath>) -> Result<String> {
    let parsed = Xml::read(book.container(), CONTAINER_XML, Flavor::Xml)?;
    let (root, mut splices) = (parsed.root(), Splices::default());
    let is_mapping = |link: &xml::Node<'_, '_>| {
        xml::attribute(*link, "rel").is_some_and(|rel| {
            rel.split_whitespace()
                .any(|word| word.eq_ignore_ascii_case("mapping"))
        })
    };
    let mut links: Vec<_> = xml::descendants(root, "link")
        .filter(|link| !is_mapping(link))
        .map(splice::source)
        .collect();
    let ours = mapping.map(|path| {
        let href = url::encode_path(path.as_str());
        format!(
            r#"<link href="{}" rel="mapping" media-type="application/xhtml+xml"/>"#,
            xml::escape(&href)
        )
    });
    links.extend(ours.as_deref());
    for old in xml::descendants(root, "links").chain(xml::descendants(root, "link")) {
        splices.replace(old.range(), "");
    }
    if let Some(content) = splice::content_range(root).filter(|_| !links.is_empty()) {
        let is_default = root.default_namespace() == Some(ns::CONTAINER);
        let namespace = if is_default {
            String::new()
        } else {
            format!(r#" xmlns="{}""#, ns::CONTAINER)
        };
        splices.insert(
            content.end,
            format!("<links{namespace}>{}</links>\n", links.concat()),
        );
    }
    // The text is UTF-8 now, whatever its declaration says.
    splices.replace(
        0..root.range().start,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
    );
    Ok(splices.apply(parsed.text()))
}
