//! eBraille 1.0, which is EPUB but for some metadata and, in a folder, the container's own files.
//!
//! Only the package document changes, so every path and CFI of the source holds in the book.

use hexapla::language::normalize_language;
use hexapla::{ContainerPath, Error, Layout, Publication, Result, Warning};
use hexapla_container::{CONTAINER_XML, Container, Entry, MIMETYPE, media_type};
use hexapla_markup::splice::{Splices, content_range};
use hexapla_markup::xml::{
    DECLARATION, Flavor, Node, Xml, attribute, children, descendants, escape, is_named, ns, text_of,
};

use crate::{Format, Imported, Options, Source, Summary};

/// The name that the package document must have (§4.2).
const PACKAGE: &str = "package.opf";
/// The terms that EPUB's own `a11y:` vocabulary has.
const EPUB_TERMS: [&str; 3] = ["certifiedBy", "certifierCredential", "certifierReport"];

/// A language tag with the script `Brai`.
pub(super) fn in_braille(tag: &str) -> String {
    let mut subtags: Vec<&str> = tag.split('-').collect();
    let is_script = |subtag: &&str| subtag.len() == 4 && subtag.starts_with(char::is_alphabetic);
    if subtags.get(1).is_some_and(is_script) {
        subtags.remove(1);
    }
    subtags.insert(1, "Brai");
    subtags.join("-")
}

/// The package document, at the root or in a folder that wraps the whole book.
fn package_of(files: &Container) -> Option<&Entry> {
    let mut packages = files
        .entries()
        .iter()
        .filter(|it| crate::names::has_extension(it, &["opf"]) && !crate::names::is_litter(it));
    // With several renditions it is a book to be opened as it is.
    let only = packages.next().filter(|_| packages.next().is_none())?;
    let beside = ContainerPath::normalized(&format!("{}/index.html", only.path().folder()));
    (only.path().file_name() == PACKAGE && files.get(beside).is_some()).then_some(only)
}

fn is_format(node: &Node<'_, '_>) -> bool {
    is_named(*node, "format") && text_of(*node).to_ascii_lowercase().starts_with("ebraille")
}

pub(crate) fn recognises(source: &Source) -> bool {
    let read = |files| Xml::read(files, package_of(files)?.path(), Flavor::Xml).ok();
    source
        .files()
        .and_then(read)
        .is_some_and(|xml| xml.root().descendants().any(|it| is_format(&it)))
}

pub(crate) fn import(source: &Source, options: &Options) -> Result<Imported> {
    let found = source
        .files()
        .and_then(|files| Some((files, package_of(files)?)));
    let (files, package) = found.ok_or_else(|| Error::not_found("there is no `package.opf`"))?;
    let xml = Xml::read(files, package.path(), Flavor::Xml)?;
    let mended = mend(&xml, options)?;

    let container_xml = format!(
        "{DECLARATION}\n<container xmlns=\"{}\" version=\"1.0\"><rootfiles>\
         <rootfile full-path=\"{PACKAGE}\" media-type=\"{}\"/></rootfiles></container>\n",
        ns::CONTAINER,
        media_type::PACKAGE
    );
    let written = [
        (MIMETYPE, "application/epub+zip".to_owned()),
        (CONTAINER_XML, container_xml),
        (PACKAGE, mended),
    ];
    let root = package
        .path()
        .as_str()
        .strip_suffix(PACKAGE)
        .unwrap_or_default();
    let kept = files
        .entries()
        .iter()
        .filter(|it| !crate::names::is_litter(it))
        .filter_map(|entry| {
            let path = entry.path().as_str().strip_prefix(root)?;
            written
                .iter()
                .all(|(name, _)| *name != path)
                .then(|| entry.renamed(ContainerPath::normalized(path)))
        });
    let new = written
        .iter()
        .map(|(path, text)| Entry::from_bytes(ContainerPath::normalized(path), text.as_str()));
    let entries: Vec<Entry> = new.chain(kept).collect();
    let container = || Container::from_entries(source.name(), entries.clone(), source.limits());
    let summary = summarise(&Publication::from_container(container())?, xml.repairs())?;
    Ok(Imported {
        container: container(),
        summary,
    })
}

fn summarise(book: &Publication, repairs: &[Warning]) -> Result<Summary> {
    let rendition = book.default_rendition();
    let package = rendition.package()?;
    let navigation = rendition.navigation().ok();
    Ok(Summary {
        format: Format::Ebraille,
        title: rendition.title().unwrap_or_default().to_owned(),
        language: rendition.language().unwrap_or("und").to_owned(),
        layout: Layout::Reflowable,
        documents: package.spine().len(),
        pages: navigation.map_or(0, |it| it.pages().len()),
        contents: navigation
            .iter()
            .flat_map(|it| it.contents())
            .flat_map(|it| it.flatten())
            .count(),
        warnings: [repairs, &book.warnings()].concat(),
    })
}

/// The package document as EPUB 3.3 allows it.
fn mend(xml: &Xml, options: &Options) -> Result<String> {
    let metadata = children(xml.root(), "metadata").next();
    let (metadata, content) = metadata
        .and_then(|it| Some((it, content_range(it)?)))
        .ok_or_else(|| Error::malformed("the package has no metadata"))?;
    let mut splices = Splices::default();
    let elements = || metadata.children().filter(Node::is_element);
    let is_empty = |node: &Node<'_, '_>| {
        text_of(*node).is_empty()
            && (node.tag_name().namespace() == Some(ns::DC) || node.has_attribute("property"))
    };
    let is_dropped =
        |node: &Node<'_, '_>| is_empty(node) || is_format(node) || is_named(*node, "language");
    let dropped_ids: Vec<&str> = elements()
        .filter(is_dropped)
        .filter_map(|it| it.attribute("id"))
        .collect();
    for element in elements() {
        let refined = attribute(element, "refines").map(|it| it.trim_start_matches('#'));
        let property = attribute(element, "property").unwrap_or_default();
        if is_dropped(&element) || refined.is_some_and(|id| dropped_ids.contains(&id)) {
            splices.replace(element.range(), "");
        } else if property
            .strip_prefix("a11y:")
            .is_some_and(|term| !EPUB_TERMS.contains(&term))
        {
            // EPUB 2's form of `meta` takes any name, so the braille code and the like are not lost.
            let (name, value) = (escape(property), text_of(element));
            let id = element
                .attribute("id")
                .map(|id| format!(r#" id="{}""#, escape(id)))
                .unwrap_or_default();
            splices.replace(
                element.range(),
                format!(
                    r#"<meta xmlns="{}"{id} name="{name}" content="{}"/>"#,
                    ns::OPF,
                    escape(&value)
                ),
            );
        }
    }
    let own_title = descendants(metadata, "title")
        .find(|it| !is_empty(it))
        .and_then(content_range);
    let mut added = String::new();
    match (&options.title, own_title) {
        (Some(title), Some(own)) => splices.replace(own, escape(title)),
        (title, None) => added += &dublin_core("title", title.as_deref().unwrap_or("Untitled")),
        (None, Some(_)) => {}
    }
    for tag in languages(metadata, options)? {
        added += &dublin_core("language", &tag);
    }
    let is_tactile = |it: Node<'_, '_>| {
        attribute(it, "property") == Some("schema:accessMode") && text_of(it) == "tactile"
    };
    if !elements().any(is_tactile) {
        added += &format!(
            r#"<meta xmlns="{}" property="schema:accessMode">tactile</meta>"#,
            ns::OPF
        );
    }
    splices.insert(content.end, added);
    Ok(splices.apply(xml.text()))
}

fn dublin_core(name: &str, value: &str) -> String {
    format!(
        r#"<dc:{name} xmlns:dc="{}">{}</dc:{name}>"#,
        ns::DC,
        escape(value)
    )
}

/// The caller's language or else the book's own, each with the script `Brai`.
fn languages(metadata: Node<'_, '_>, options: &Options) -> Result<Vec<String>> {
    if let Some(tag) = &options.language {
        let normal = normalize_language(tag).ok_or_else(|| {
            Error::invalid(format!(
                "`{tag}` is not a language tag, such as `en` or `pt-BR`"
            ))
        })?;
        return Ok(vec![in_braille(&normal)]);
    }
    let mut tags = Vec::new();
    for tag in children(metadata, "language")
        .filter_map(|it| normalize_language(&text_of(it)))
        .map(|it| in_braille(&it))
    {
        if !tags.contains(&tag) {
            tags.push(tag);
        }
    }
    Ok(if tags.is_empty() {
        vec![in_braille("und")]
    } else {
        tags
    })
}
