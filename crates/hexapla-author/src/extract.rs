//! One rendition as an ordinary book.

use std::collections::HashSet;

use hexapla::package::Package;
use hexapla::{ContainerPath, Error, ErrorKind, Publication, Rendition, Result, Warning};
use hexapla_container::media_type;
use hexapla_container::obfuscation::Algorithm;
use hexapla_container::{CONTAINER_XML, Entry, METADATA_XML};
use hexapla_markup::xml::{self, Flavor, Xml};
use rayon::prelude::*;

use crate::edition::{self, Edition, Places, Scan};
use crate::fonts::{self, Fonts};
use crate::holdings::{self, Holdings};
use crate::{Draft, ocf};

/// Parsing doubles the time, so past this much markup only documents that look untidy are parsed.
const LONG: u64 = 8 << 20;

/// Makes a standalone book of one rendition of `book`, with nothing of the others.
///
/// Its files keep their paths and bytes, except that obfuscated fonts get the rendition's own key,
/// and that what other apps could not read is mended.
///
/// ```
/// # use hexapla::Publication;
/// # let editions = [Publication::open("tests/books/en")?, Publication::open("tests/books/fr")?];
/// # let book = hexapla_author::merge(&editions, &hexapla_author::MergeOptions::new())?.open()?;
/// let french = hexapla_author::extract(&book, book.rendition("fr")?)?.open()?;
/// assert_eq!(french.renditions().len(), 1);
/// assert_eq!(french.default_rendition().title(), Some("La Clef"));
/// # Ok::<(), hexapla::Error>(())
/// ```
pub fn extract(book: &Publication, rendition: &Rendition) -> Result<Draft> {
    if !book.renditions().contains(rendition) {
        return Err(Error::invalid("the rendition is one of another book").in_book(book.name()));
    }
    fonts::refuse_drm(book)?;
    let package = rendition.package()?;
    let (container, mut warnings) = (book.container(), Vec::new());
    let holdings = Holdings::of(book);
    let mut wanted: HashSet<ContainerPath> = holdings::listed_by(package).cloned().collect();
    wanted.extend(
        holdings
            .held_by(rendition)
            .iter()
            .map(|entry| entry.path().clone()),
    );
    wanted.insert(rendition.path().clone());
    if !holdings.unclaimed.is_empty() {
        add_referenced(book, package, &holdings, &mut wanted)?;
    }
    for entry in ocf::extras(book, &mut warnings) {
        // Such files, Apple's display options for one, describe the default rendition.
        if rendition == book.default_rendition() || entry.path().file_name() == "rights.xml" {
            wanted.insert(entry.path().clone());
        } else if !wanted.contains(entry.path()) {
            let warning =
                Warning::new("this file is left out, since it belongs to the default rendition");
            warnings.push(warning.in_book(book.name()).in_file(entry.path()));
        }
    }
    if book.renditions().len() == 1 {
        wanted.extend(
            container
                .get(METADATA_XML)
                .map(|entry| entry.path().clone()),
        );
    }

    let mut draft = Draft::new([book]);
    draft.warn(warnings);
    draft.add(
        CONTAINER_XML,
        ocf::container(vec![ocf::rootfile(rendition.path())], None),
    );
    let entries = container.entries().iter();
    let entries: Vec<_> = entries
        .filter(|entry| wanted.contains(entry.path()) && !ocf::is_rewritten(entry.path()))
        .collect();
    // Other apps would not open the book with a package that only we can read.
    let is_about_package = |it: &Warning| it.file() == Some(rendition.path());
    let is_repaired = draft.warnings().iter().any(is_about_package);
    match is_repaired && !package.is_epub2() {
        true => rebuild(book, rendition, &entries, &mut draft)?,
        false => copy(book, rendition, is_repaired, &entries, &mut draft)?,
    }
    Ok(draft.finish())
}

/// Copies the files, but for the documents that are not well-formed UTF-8, which are mended.
/// `is_repaired` says that opening the package gave a warning.
fn copy(
    book: &Publication,
    rendition: &Rendition,
    is_repaired: bool,
    entries: &[&Entry],
    draft: &mut Draft,
) -> Result<()> {
    let package = rendition.package()?;
    let documents = package
        .manifest()
        .iter()
        .filter(|item| media_type::is_content(item.media_type()));
    let documents = documents.filter_map(|item| book.container().get(item.path()?));
    let is_long = documents.fold(0, |sum, entry| entry.size().saturating_add(sum)) > LONG;
    let mend = |entry: &&Entry| {
        let path = entry.path();
        let is_package = path == rendition.path();
        let media_type = match package.item_at(path) {
            _ if is_package && is_repaired => media_type::PACKAGE,
            Some(item) if !is_package => item.media_type(),
            _ => "",
        };
        let is_xml = media_type::is_parsed(media_type) && media_type != media_type::CSS;
        if !is_xml || book.encryption().algorithm(path).is_some() {
            return Ok((None, Vec::new()));
        }
        let container = book.container();
        if is_long && !is_package && xml::looks_tidy(container.read(path)?, container.limits()) {
            return Ok((None, Vec::new()));
        }
        match Xml::read(container, path, Flavor::of(media_type)) {
            Ok(xml) => {
                let text = (!xml.repairs().is_empty()).then(|| xml.text().to_owned());
                Ok((text, xml.repairs().to_vec()))
            }
            Err(error) if error.kind() == ErrorKind::Malformed => {
                Ok((None, vec![error.tolerate("it is copied as it is")?]))
            }
            Err(error) => Err(error),
        }
    };
    let mended: Vec<_> = entries.par_iter().map(mend).collect();
    let mut fonts = Fonts::keyed_to(
        package.metadata().identifier(),
        hexapla::encryption::key_of(&Algorithm::Adobe, package),
    );
    for (entry, mended) in entries.iter().zip(mended) {
        let (text, warnings) = mended?;
        draft.warn(warnings);
        match text {
            Some(text) => draft.add(entry.path().as_str(), text),
            None => fonts.copy(draft, book, entry, entry.path())?,
        }
    }
    fonts.list(draft);
    Ok(())
}

/// Writes the package anew and repairs the files as `merge` does, but leaves each in its place.
fn rebuild(
    book: &Publication,
    rendition: &Rendition,
    entries: &[&Entry],
    draft: &mut Draft,
) -> Result<()> {
    let mut edition = Edition::read(book, rendition, entries)?;
    edition.hold_places()?;
    let paths = edition.files.iter().map(|file| &file.path);
    let places = Places {
        paths: paths.map(|path| (path.clone(), path.clone())).collect(),
        ..Places::default()
    };
    let mut fonts = Fonts::keyed_to(Some(edition.identifier()), None);
    edition.write(&places, &mut fonts, draft)?;
    fonts.list(draft);
    draft.warn(edition.warnings);
    Ok(())
}

/// Adds the unclaimed files that the rendition's documents refer to without listing them.
fn add_referenced(
    book: &Publication,
    package: &Package,
    holdings: &Holdings,
    wanted: &mut HashSet<ContainerPath>,
) -> Result<()> {
    let items = package.manifest().iter();
    let mut pending: Vec<_> = items
        .filter_map(|item| Some((item.path()?.clone(), item.media_type())))
        .collect();
    while let Some((path, media_type)) = pending.pop() {
        let Some(entry) = book.container().get(&path) else {
            continue;
        };
        for link in Scan::read(book, entry, media_type, false)?.links {
            if holdings.unclaimed.contains(&link.target) && wanted.insert(link.target.clone()) {
                let media_type = edition::implied_media_type(&link.target);
                pending.push((link.target, media_type));
            }
        }
    }
    Ok(())
}
