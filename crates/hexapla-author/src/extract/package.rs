//! A package document that keeps its version and its text, with the few values mended that keep
//! apps from showing the book: its languages, and the types of its chapters and fonts.

use std::collections::HashMap;

use hexapla::encryption::key_of;
use hexapla::package::{Item, Package};
use hexapla::{ContainerPath, Publication, Rendition, Result, Warning};
use hexapla_container::media_type;
use hexapla_container::obfuscation::Algorithm;
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::{self, Flavor, Node, Xml, ns};

use crate::fonts;
use crate::language::{UNDETERMINED, valid_tag};
use crate::mend::is_device_url;

/// The package's new text; none if it stays as it is. `is_repaired` says that opening it gave a
/// warning, and `language` is for one that states none.
pub(super) fn mended(
    book: &Publication,
    rendition: &Rendition,
    is_repaired: bool,
    language: Option<&str>,
    warnings: &mut Vec<Warning>,
) -> Result<Option<String>> {
    let package = rendition.package()?;
    let is_on_device = |item: &&Item| {
        item.path().is_none() && is_device_url(book.container(), rendition.path(), item.url())
    };
    let on_device: Vec<_> = package
        .manifest()
        .iter()
        .filter(is_on_device)
        .map(Item::url)
        .collect();
    let has_html = chapters(package).any(|item| item.media_type() == "text/html");
    let has_language = package
        .metadata()
        .language()
        .and_then(valid_tag)
        .is_some_and(|tag| !tag.eq_ignore_ascii_case(UNDETERMINED));
    let font_types = new_font_types(book, package);
    if !is_repaired && !has_html && has_language && on_device.is_empty() && font_types.is_empty() {
        return Ok(None);
    }

    let xml = Xml::read(book.container(), rendition.path(), Flavor::Xml)?;
    warnings.extend_from_slice(xml.repairs());
    let mut splices = Splices::default();
    if let Some(metadata) = xml::descendants(xml.root(), "metadata").next() {
        mend_languages(
            metadata,
            (!has_language).then(|| language.unwrap_or(UNDETERMINED)),
            &mut splices,
        );
    }
    let chapters: HashMap<_, _> = chapters(package).map(|item| (item.url(), item)).collect();
    for node in xml::descendants(xml.root(), "item") {
        let url = xml::attribute(node, "href").unwrap_or_default();
        if on_device.contains(&url) {
            warnings.push(xml.warning(
                node,
                format!("`{url}` lies on one reading device; it is left out"),
            ));
            splices.replace(node.range(), "");
        } else if let Some(media_type) = font_types.get(url) {
            splices.set_attribute(node, "media-type", media_type);
        } else if let Some(item) = chapters.get(url) {
            if item.media_type() == "text/html" {
                warnings.push(xml.warning(
                    node,
                    format!("`{url}` is listed as HTML; it is written as XHTML"),
                ));
            }
            mend_media_type(node, item, &mut splices);
        }
    }
    let is_changed = !splices.is_empty() || !xml.repairs().is_empty();
    Ok(is_changed.then(|| splices.apply(xml.text())))
}

/// By `href`, the types for the fonts that go from Adobe's algorithm to the IDPF's.
fn new_font_types<'a>(book: &Publication, package: &'a Package) -> HashMap<&'a str, &'static str> {
    let kept_key = key_of(&Algorithm::Adobe, package);
    let changes_algorithm = |path: &ContainerPath| {
        book.encryption().algorithm(path) == Some(&Algorithm::Adobe)
            && book.key(path).is_ok_and(|key| key != kept_key.as_ref())
    };
    let items = package.manifest().iter();
    items
        .filter(|item| item.path().is_some_and(changes_algorithm))
        .filter_map(|item| Some((item.url(), fonts::core_media_type(book, item)?)))
        .collect()
}

/// The spine's items, less those whose fallback makes any type valid.
fn chapters(package: &Package) -> impl Iterator<Item = &Item> {
    let items = package
        .spine()
        .iter()
        .filter_map(|place| package.item_of(place));
    items.filter(|item| item.media_type() != "text/html" || item.fallback().is_none())
}

fn mend_media_type(node: Node, item: &Item, splices: &mut Splices) {
    let right = match item.media_type() {
        "text/html" => media_type::XHTML,
        other => other,
    };
    if media_type::is_content(right) && xml::attribute(node, "media-type") != Some(right) {
        splices.set_attribute(node, "media-type", right);
    }
}

/// Gives each `dc:language` its standard tag. `first` takes the place of the first, or is added.
fn mend_languages(metadata: Node, mut first: Option<&str>, splices: &mut Splices) {
    let element = |tag: &str, id: Option<&str>| {
        let id = id
            .map(|id| format!(r#" id="{}""#, xml::escape(id)))
            .unwrap_or_default();
        format!(
            r#"<dc:language xmlns:dc="{}"{id}>{tag}</dc:language>"#,
            ns::DC
        )
    };
    for node in xml::descendants(metadata, "language") {
        let written = xml::text_of(node);
        let tag = first
            .take()
            .map(str::to_owned)
            .or_else(|| valid_tag(&written));
        match (
            tag.filter(|tag| *tag != written),
            splice::content_range(node),
        ) {
            (Some(tag), Some(content)) => splices.replace(content, tag),
            (Some(tag), None) => splices.replace(node.range(), element(&tag, node.attribute("id"))),
            (None, _) => {}
        }
    }
    // Beside the title, since an old package may wrap its Dublin Core elements.
    if let (Some(tag), Some(title)) = (first, xml::descendants(metadata, "title").next()) {
        splices.insert(title.range().end, element(tag, None));
    }
}
