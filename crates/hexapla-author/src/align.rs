//! A book with its mapping written anew.

use hexapla::{ContainerPath, Error, Publication, Remedy, Result, Warning};
use hexapla_container::url;
use hexapla_container::{CONTAINER_XML, ENCRYPTION_XML, METADATA_XML, MIMETYPE};
use hexapla_markup::xml::{self, Flavor, Xml, ns};

use crate::merge::publication_metadata;
use crate::report::Outcome;
use crate::{Draft, MappingOptions, fonts, ocf, other_navs};
use hexapla_markup::splice::{self, Splices};

/// Writes or replaces the mapping of a multiple-rendition book. Its renditions are not changed,
/// and the old mapping's other `nav` elements are kept.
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
    let packages = || book.renditions().iter().filter_map(|it| it.package().ok());
    if packages().count() < 2 {
        let error = Error::invalid("the book has only one rendition, so there is nothing to align");
        return Err(error
            .in_book(book.name())
            .with_hint("merging makes one book of several, and maps them")
            .with_remedy(Remedy::new("merge").about("several")));
    }
    fonts::refuse_drm(book)?;
    // A mapping that a rendition lists is that rendition's file too, and must stay as it is.
    let is_listed = |path| packages().any(|package| package.item_at(path).is_some());
    let replaced = book.mapping_path().filter(|path| !is_listed(path));
    let path = replaced
        .cloned()
        .unwrap_or_else(|| ocf::new_mapping_path(book));

    let mut draft = Draft::new([book]);
    let is_mapped = draft.add_mapping(book, &path, options)?;
    keep_other_navs(book, is_mapped.then_some(&path), &mut draft)?;
    draft.add(CONTAINER_XML, relinked(book, is_mapped.then_some(&path))?);
    let identifier = book
        .identifier()
        .map_or_else(|| ocf::derived_identifier([book.name()]), str::to_owned);
    let metadata = publication_metadata(book, &identifier, Vec::new())?;
    draft.add_document(METADATA_XML, metadata);
    copy_the_rest(book, replaced, &mut draft);

    if packages().any(|package| package.is_epub2()) {
        let cause = "a mapping belongs to EPUB 3, and this book has an EPUB 2 rendition";
        draft.warn([Warning::new(cause)
            .in_book(book.name())
            .with_hint("merging upgrades the book, and maps it")
            .with_remedy(Remedy::new("merge").about("upgrade"))]);
    }
    // Reading the text may have given more.
    draft.warn(book.warnings());
    draft.outcome = Outcome::Aligned {
        mapping: draft.mapping().cloned(),
    };
    Ok(draft.finish())
}

/// Puts the old mapping's other `nav` elements after the resource map of the new one, if there is one.
fn keep_other_navs(
    book: &Publication,
    new: Option<&ContainerPath>,
    draft: &mut Draft,
) -> Result<()> {
    let Some(old) = book.mapping_path() else {
        return Ok(());
    };
    let mut warnings = Vec::new();
    let navs = other_navs::markup(book, new.unwrap_or(old), &mut warnings)?;
    match new {
        _ if navs.is_empty() => {}
        Some(path) => draft.amend(path, |text| {
            text.insert_str(text.rfind("</body>").unwrap_or(text.len()), &navs);
        })?,
        None => {
            let cause = "its other `nav` elements go with it, since they cannot stand without a resource map";
            warnings.push(Warning::new(cause).in_book(book.name()).in_file(old));
        }
    }
    draft.warn(warnings);
    Ok(())
}

/// Copies all but the `replaced` mapping and the files of `META-INF` that are written anew.
pub(crate) fn copy_the_rest(
    book: &Publication,
    replaced: Option<&ContainerPath>,
    draft: &mut Draft,
) {
    let mut warnings = Vec::new();
    let extras = ocf::extras(book, &mut warnings);
    let encryption = book.container().find(ENCRYPTION_XML);
    let entries = book.container().entries().iter();
    let content = entries.filter(|entry| !ocf::is_in_meta_inf(entry.path()));
    for entry in extras.into_iter().chain(encryption).chain(content) {
        let path = entry.path();
        if Some(path) != replaced && !path.as_str().eq_ignore_ascii_case(MIMETYPE) {
            draft.copy(book, entry, path);
        }
    }
    draft.warn(warnings);
}

/// The container document with a link to this mapping and to no other, and otherwise as it was.
fn relinked(book: &Publication, mapping: Option<&ContainerPath>) -> Result<String> {
    let parsed = Xml::read(book.container(), CONTAINER_XML, Flavor::Xml)?;
    let root = parsed.root();
    let mut splices = Splices::default();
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
