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
use crate::report::Outcome;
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
    standalone(book, rendition, false)
}

/// As [`extract`], but the book is EPUB 3 with a navigation document, whatever it was.
pub(crate) fn as_epub3(book: &Publication, rendition: &Rendition) -> Result<Draft> {
    let package = rendition.package()?;
    let has_navigation = package
        .navigation_document()
        .is_some_and(|it| it.is_present());
    standalone(book, rendition, package.is_epub2() || !has_navigation)
}

fn standalone(book: &Publication, rendition: &Rendition, needs_upgrade: bool) -> Result<Draft> {
    if !book.renditions().contains(rendition) {
        return Err(Error::invalid("the rendition is one of another book").in_book(book.name()));
    }
    fonts::refuse_drm(book)?;
    let package = rendition.package()?;
    let mut warnings = Vec::new();
    let entries = files_of(book, rendition, &mut warnings)?;

    let mut draft = Draft::new([book]);
    draft.warn(warnings);
    draft.add(
        CONTAINER_XML,
        ocf::container(vec![ocf::rootfile(rendition.path())], None),
    );
    // Other apps would not open the book with a package that only we can read.
    let is_about_package = |it: &Warning| it.file() == Some(rendition.path());
    let is_repaired = draft.warnings().iter().any(is_about_package);
    if needs_upgrade || is_repaired && !package.is_epub2() {
        rebuild(book, rendition, &entries, &mut draft)?;
    } else {
        copy(book, rendition, is_repaired, &entries, &mut draft)?;
    }
    draft.outcome = Outcome::Extracted {
        index: rendition.number(),
        path: rendition.path().clone(),
    };
    Ok(draft.finish())
}

/// The files that go with a rendition, in the order of the book.
fn files_of<'a>(
    book: &'a Publication,
    rendition: &Rendition,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<&'a Entry>> {
    let package = rendition.package()?;
    let holdings = Holdings::of(book);
    let mut wanted: HashSet<ContainerPath> = holdings::listed_by(package).cloned().collect();
    let unlisted = holdings.held_by(rendition).iter();
    wanted.extend(unlisted.map(|entry| entry.path().clone()));
    wanted.insert(rendition.path().clone());
    if !holdings.unclaimed.is_empty() {
        add_referenced(book, package, &holdings, &mut wanted)?;
    }
    for entry in ocf::extras(book, warnings) {
        // Such files, Apple's display options for one, describe the default rendition.
        if rendition == book.default_rendition() || entry.path().file_name() == "rights.xml" {
            wanted.insert(entry.path().clone());
        } else if !wanted.contains(entry.path()) {
            let warning =
                Warning::new("this file is left out, since it belongs to the default rendition");
            warnings.push(warning.in_book(book.name()).in_file(entry.path()));
        }
    }
    // The publication's metadata describes all of its renditions.
    if book.renditions().len() == 1 {
        wanted.insert(ContainerPath::normalized(METADATA_XML));
    }
    let is_wanted = |path| wanted.contains(path) && !ocf::is_rewritten(path);
    let entries = book.container().entries().iter();
    Ok(entries.filter(|entry| is_wanted(entry.path())).collect())
}

/// What had to be changed in a file for other apps to read it.
#[derive(Default)]
struct Mended {
    /// None when it is copied as it is.
    text: Option<String>,
    warnings: Vec<Warning>,
}

/// Makes a document well-formed UTF-8. With `is_hurried`, one that looks tidy is not parsed.
fn mend(
    book: &Publication,
    path: &ContainerPath,
    media_type: &str,
    is_hurried: bool,
) -> Result<Mended> {
    let is_xml = media_type::is_parsed(media_type) && media_type != media_type::CSS;
    if !is_xml || book.encryption().algorithm(path).is_some() {
        return Ok(Mended::default());
    }
    let container = book.container();
    if is_hurried && xml::looks_tidy(container.read(path)?, container.limits()) {
        return Ok(Mended::default());
    }
    match Xml::read(container, path, Flavor::of(media_type)) {
        Ok(xml) => Ok(Mended {
            text: (!xml.repairs().is_empty()).then(|| xml.text().to_owned()),
            warnings: xml.repairs().to_vec(),
        }),
        Err(error) if error.kind() == ErrorKind::Malformed => Ok(Mended {
            text: None,
            warnings: vec![error.tolerate("it is copied as it is")?],
        }),
        Err(error) => Err(error),
    }
}

/// The bytes of a package's content documents.
fn markup_size(book: &Publication, package: &Package) -> u64 {
    let items = package.manifest().iter();
    items
        .filter(|item| media_type::is_content(item.media_type()))
        .filter_map(|item| book.container().get(item.path()?))
        .fold(0, |sum, entry| entry.size().saturating_add(sum))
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
    let is_long = markup_size(book, package) > LONG;
    let mend = |entry: &&Entry| {
        let path = entry.path();
        let is_package = path == rendition.path();
        match package.item_at(path) {
            _ if is_package && is_repaired => mend(book, path, media_type::PACKAGE, false),
            Some(item) if !is_package => mend(book, path, item.media_type(), is_long),
            _ => Ok(Mended::default()),
        }
    };
    let mended: Vec<_> = entries.par_iter().map(mend).collect();
    let mut fonts = Fonts::keyed_to(
        package.metadata().identifier(),
        hexapla::encryption::key_of(&Algorithm::Adobe, package),
    );
    for (entry, mended) in entries.iter().zip(mended) {
        let Mended { text, warnings } = mended?;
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
