//! One rendition as an ordinary book.

use std::collections::HashSet;

use hexapla::internal::container::{CONTAINER_XML, METADATA_XML};
use hexapla::internal::encryption::{Algorithm, Key};
use hexapla::internal::xml::{Flavor, Xml};
use hexapla::package::Package;
use hexapla::{ContainerPath, Error, Publication, Rendition, Result, Warning};

use crate::edition::{self, Scan};
use crate::fonts::{self, Fonts};
use crate::holdings::{self, Holdings};
use crate::{Draft, ocf};

/// Makes a standalone book of one rendition of `book`, with nothing of the others.
///
/// Its files keep their paths and bytes, except that obfuscated fonts get the rendition's own key.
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
    let mut fonts = Fonts::keyed_to(
        package.metadata().identifier(),
        Key::of(&Algorithm::Adobe, package),
    );
    // Other apps would not open the book at all with a package that only we can read.
    let is_repaired = draft
        .warnings()
        .iter()
        .any(|it| it.file() == Some(rendition.path()));
    let mended = is_repaired
        .then(|| container.xml(rendition.path(), Flavor::Xml))
        .transpose()?
        .filter(Xml::is_mended);
    for entry in container.entries() {
        if let Some(mended) = mended.as_ref().filter(|_| entry.path() == rendition.path()) {
            draft.add(entry.path().as_str(), mended.text());
        } else if wanted.contains(entry.path()) && !ocf::is_rewritten(entry.path()) {
            fonts.copy(&mut draft, book, entry, entry.path())?;
        }
    }
    fonts.list(&mut draft);
    Ok(draft.finish())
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
