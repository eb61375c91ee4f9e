//! EPUB 2 as EPUB 3, without a change to what the reader sees.

mod dtbook;
mod hints;
mod markup;
mod navigation;
mod ncx;
mod styles;
mod vocabulary;

use std::collections::{BTreeSet, HashMap, HashSet};

use hexapla::package::{Item, Package};
use hexapla::{ContainerPath, Layout, Result};
use hexapla_container::media_type;
use hexapla_markup::references::Kind;
use hexapla_markup::xml::{self, Flavor, Node, Xml};
use rayon::prelude::*;

use crate::edition::{self, Edition, File};
use hexapla_markup::splice::{self, Splices};
use markup::Upgrader;
use styles::Styles;

/// The media type that EPUB 3 has for an item.
pub(crate) fn media_type<'a>(item: &'a Item, package: &Package) -> &'a str {
    let implied = item.path().map_or("", edition::implied_media_type);
    match item.media_type() {
        "text/html"
            if !package.is_epub2()
                && !item.has_property("nav")
                && item
                    .path()
                    .and_then(|path| package.spine_index(path))
                    .is_none() =>
        {
            "text/html"
        }
        html if media_type::is_html(html) => media_type::XHTML,
        "text/x-oeb1-css" => media_type::CSS,
        "image/jpg" => "image/jpeg",
        _ if package.is_epub2() && implied.starts_with("font/") => implied,
        other => other,
    }
}

/// Whether a rendition gets a new navigation document.
pub(crate) fn writes_navigation(package: &Package) -> bool {
    package.is_epub2()
        || package
            .navigation_document()
            .is_none_or(|item| !item.is_present())
}

/// Upgrades the content if it is EPUB 2, and writes the navigation that the package lacks.
pub(crate) fn run(edition: &mut Edition, source: Node) -> Result<()> {
    let package = edition.rendition.package()?;
    if package.is_epub2() {
        content(edition)?;
        package_features(edition, package, source);
    }
    navigation::guide(edition, source, writes_navigation(package));
    if writes_navigation(package) {
        navigation::write(edition, source)?;
    }
    Ok(())
}

fn package_features(edition: &mut Edition, package: &Package, source: Node) {
    if let Some(index) = package
        .cover()
        .and_then(|cover| edition.index_of(cover.path()?))
    {
        edition.files[index].set_property("cover-image", true);
        let id = edition.files[index].id().map(str::to_owned);
        let mut names = edition
            .metadata
            .iter_mut()
            .filter(|meta| meta.get("name") == Some("cover"));
        if let (Some(meta), Some(id)) = (names.next(), id) {
            meta.set("content", id);
        }
    }
    if says_fixed_layout(edition, package)
        && edition
            .reading_order()
            .iter()
            .all(|(file, _)| file.scan.has_viewport)
    {
        edition.state("rendition:layout", Layout::PrePaginated.as_str());
    }
    if xml::children(source, "tours").next().is_some() {
        edition.warn("`tours` is left out, since EPUB 3 has no such element");
    }
}

/// Before EPUB 3 had fixed layout, Apple and Amazon each had a way to ask for it.
fn says_fixed_layout(edition: &Edition, package: &Package) -> bool {
    let apple = Xml::read(
        edition.book.container(),
        "META-INF/com.apple.ibooks.display-options.xml",
        Flavor::Xml,
    );
    let is_on = |option: Node| {
        option.attribute("name") == Some("fixed-layout") && xml::text_of(option) == "true"
    };
    package
        .metadata()
        .values("fixed-layout")
        .any(|value| value == "true")
        || apple.is_ok_and(|options| xml::descendants(options.root(), "option").any(is_on))
}

fn content(edition: &mut Edition) -> Result<()> {
    let book = edition.book;
    for file in edition
        .files
        .iter_mut()
        .filter(|file| file.media_type() == dtbook::MEDIA_TYPE)
    {
        if let (Some(document), Some(item)) = (file.xml(book)?, &mut file.item) {
            item.set("media-type", media_type::XHTML);
            file.rewrite(book, dtbook::to_xhtml(&document))?;
        }
    }
    let mut sheets = HashMap::new();
    for file in edition
        .files
        .iter()
        .filter(|file| file.media_type() == media_type::CSS)
    {
        sheets.insert(
            file.path.clone(),
            (Styles::new(&file.text()?), imports(file)),
        );
    }
    let title = edition.stated("dc:title").unwrap_or_default().to_owned();
    let documents = edition
        .files
        .par_iter_mut()
        .filter(|file| matches!(file.media_type(), media_type::XHTML | media_type::SVG));
    let replaced = documents.map(|file| {
        let Some(xml) = file.xml(book)? else {
            return Ok(Default::default());
        };
        let (text, replaced, lost) = document(&xml, &cascade(imports(file), &sheets), &title);
        if text != xml.text() {
            file.rewrite(book, text)?;
        }
        Ok((replaced, lost))
    });
    let (replaced, lost): (Vec<_>, Vec<_>) =
        replaced.collect::<Result<Vec<_>>>()?.into_iter().unzip();
    let replaced: HashSet<String> = replaced.into_iter().flatten().collect();
    let mut lost = lost.concat();
    for file in edition
        .files
        .iter_mut()
        .filter(|file| file.media_type() == media_type::CSS)
    {
        let (sheet, mut splices) = (file.text()?, Splices::default());
        lost.extend(styles::upgrade(
            &sheet,
            0,
            &|tag| replaced.contains(tag),
            &mut splices,
        ));
        if !splices.is_empty() {
            file.rewrite(book, splices.apply(&sheet))?;
        }
    }
    for selector in lost {
        edition.warn(format!("a rule on the text direction of `{selector}` is dropped: EPUB 3 allows only `dir` and `bdo`"));
    }
    Ok(())
}

fn imports(file: &File) -> Vec<ContainerPath> {
    let sheets = file
        .scan
        .links
        .iter()
        .filter(|link| link.kind == Kind::Stylesheet);
    sheets.map(|link| link.target.clone()).collect()
}

/// The linked sheets and all that they import, least weighty first.
fn cascade(
    mut pending: Vec<ContainerPath>,
    sheets: &HashMap<ContainerPath, (Styles, Vec<ContainerPath>)>,
) -> Vec<&Styles> {
    let (mut seen, mut order) = (HashSet::new(), Vec::new());
    while let Some(path) = pending.pop() {
        if let Some((styles, imports)) = sheets.get(&path).filter(|_| seen.insert(path)) {
            order.push(styles);
            pending.extend_from_slice(imports);
        }
    }
    order.reverse();
    order
}

/// The upgraded text of an XHTML or SVG document, the obsolete elements that it had, and the
/// selectors that lost their `direction`.
fn document(xml: &Xml, linked: &[&Styles], title: &str) -> (String, BTreeSet<String>, Vec<String>) {
    let (root, text) = (xml.root(), xml.text());
    let inline = || {
        xml::descendants(root, "style")
            .filter_map(splice::content_range)
            .filter_map(|range| Some((range.start, text.get(range)?)))
    };
    let own = Styles::new(
        &xml::descendants(root, "style")
            .filter_map(|style| style.text())
            .collect::<String>(),
    );
    let styles: Vec<&Styles> = linked.iter().copied().chain([&own]).collect();
    let Upgrader {
        mut splices,
        replaced,
        mut lost,
        ..
    } = Upgrader::run(root, &styles, title);
    for (offset, sheet) in inline() {
        // Blanks keep the offsets, and hide the markers from the CSS parser.
        let sheet = sheet
            .replace("<![CDATA[", "         ")
            .replace("]]>", "   ");
        lost.extend(styles::upgrade(
            &sheet,
            offset,
            &|tag| replaced.contains(tag),
            &mut splices,
        ));
    }
    doctype(root, &mut splices);
    (splices.apply(text), replaced, lost)
}

/// EPUB 3.3 §3.9 allows no external identifier here. An internal subset may declare entities.
fn doctype(root: Node, splices: &mut Splices) -> Option<()> {
    let prolog = root.document().input_text().get(..root.range().start)?;
    let others: Vec<_> = root
        .prev_siblings()
        .skip(1)
        .map(|node| node.range())
        .collect();
    let mut starts = prolog.match_indices("<!DOCTYPE").map(|(at, _)| at);
    let start = starts.find(|at| !others.iter().any(|range| range.contains(at)))?;
    let end = start + prolog.get(start..)?.find(['[', '>'])?;
    let name = root.document().input_text().get(splice::name_range(root))?;
    let space = if prolog.get(end..)?.starts_with('[') {
        " "
    } else {
        ""
    };
    splices.replace(start..end, format!("<!DOCTYPE {name}{space}"));
    Some(())
}
