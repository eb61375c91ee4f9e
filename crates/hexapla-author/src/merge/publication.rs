//! The metadata of the whole publication (Multiple-Rendition Publications §3.2).

use std::collections::HashSet;

use hexapla::{Publication, Result};
use hexapla_container::METADATA_XML;
use hexapla_container::url;
use hexapla_markup::xml::{self, Flavor, Xml};

use super::profile::Profile;
use crate::edition::ids::Ids;
use crate::edition::{Edition, metadata};
use crate::element::Element;
use crate::ocf;

/// The default rendition's title, and the languages of all.
pub(super) fn summary(default: &Edition, profiles: &[Profile]) -> Vec<Element> {
    let mut seen = HashSet::new();
    let languages = profiles
        .iter()
        .filter_map(|profile| profile.language.as_deref())
        .filter(|tag| seen.insert(*tag));
    let title = default
        .stated("dc:title")
        .map(|title| Element::new("dc:title").with_text(title));
    title
        .into_iter()
        .chain(languages.map(|tag| Element::new("dc:language").with_text(tag)))
        .collect()
}

/// A new `metadata.xml` with what `book` said in its own, and then what `summary` adds to that.
pub(crate) fn publication_metadata(
    book: &Publication,
    identifier: &str,
    summary: Vec<Element>,
) -> Result<Element> {
    let Some(model) = book.metadata() else {
        return Ok(ocf::metadata(identifier, None, summary));
    };
    let old = Xml::read(book.container(), METADATA_XML, Flavor::Xml)?;
    let mut ids = Ids::of(old.root());
    ids.reserve(ocf::PUBLICATION_ID);
    let mut list = metadata::read(old.root(), false, &mut ids);
    metadata::link_refinements(&mut list, model, &|old| ids.now(old).map(str::to_owned));
    // The identifier is written anew, and takes over the refinements of the old statement.
    let is_ours = |element: &Element| element.name == "dc:identifier" && element.text == identifier;
    let ours = list
        .iter()
        .find(|element| is_ours(element))
        .and_then(|element| Some(format!("#{}", element.get("id")?)));
    for element in list
        .iter_mut()
        .filter(|element| ours.is_some() && element.get("refines") == ours.as_deref())
    {
        element.set("refines", format!("#{}", ocf::PUBLICATION_ID));
    }
    // The files that a link names have moved, and EPUB 2's `meta` is not allowed here.
    let is_local = |element: &Element| {
        element
            .get("href")
            .is_some_and(|href| url::scheme(href).is_none())
    };
    list.retain(|it| {
        !is_ours(it)
            && !is_local(it)
            && it.get("name").is_none()
            && !metadata::states(it, "dcterms:modified")
    });
    for new in summary {
        if !list
            .iter()
            .any(|old| old.name == new.name && (new.name == "dc:title" || old.text == new.text))
        {
            list.push(new);
        }
    }
    let prefix = xml::attribute(old.root(), "prefix");
    Ok(ocf::metadata(identifier, prefix, list))
}
