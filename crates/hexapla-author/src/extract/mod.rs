//! One rendition as an ordinary book.

mod copy;
mod files;
mod package;

use hexapla::{ContainerPath, Error, Publication, Rendition, Result, Warning};
use hexapla_container::{CONTAINER_XML, Entry};

use crate::annotations::{Annotations, Moved, NewSet};
use crate::edition::{Edition, Places};
use crate::fonts::{self, Fonts};
use crate::navigation::Faults;
use crate::report::Outcome;
use crate::{Draft, ocf};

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
    // The annotations of a book with one rendition hold as they are.
    let annotations = match book.renditions().len() {
        1 => None,
        _ => Annotations::of(book, &mut warnings)?,
    };
    let written_anew = annotations
        .as_ref()
        .map(Annotations::files)
        .unwrap_or_default();
    let entries = files::of(book, rendition, &written_anew, &mut warnings)?;

    let mut draft = Draft::new([book]);
    draft.warn(warnings);
    draft.add(
        CONTAINER_XML,
        ocf::container(vec![ocf::rootfile(rendition.path())], None),
    );
    // Other apps would not open the book with a package that only we can read.
    let is_about_package = |it: &Warning| it.file() == Some(rendition.path());
    let is_repaired = draft.warnings().iter().any(is_about_package);
    let faults = Faults::of(book, package);
    let needs_rebuild = !package.is_epub2() && (is_repaired || faults.has_empty_part());
    if needs_upgrade || needs_rebuild {
        rebuild(book, rendition, &entries, &mut draft)?;
    } else {
        let needs = copy::Needs {
            mended_package: is_repaired,
            new_ncx: faults.has_empty_ncx,
        };
        copy::run(book, rendition, needs, &entries, &mut draft)?;
    }
    if let Some(annotations) = annotations {
        keep_annotations(book, rendition, annotations, &mut draft)?;
    }
    draft.outcome = Outcome::Extracted {
        index: rendition.number(),
        path: rendition.path().clone(),
    };
    Ok(draft.finish())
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

/// Keeps the annotations on the rendition's own files.
fn keep_annotations(
    book: &Publication,
    rendition: &Rendition,
    mut annotations: Annotations,
    draft: &mut Draft,
) -> Result<()> {
    let package = rendition.package()?;
    let is_default = rendition == book.default_rendition();
    // One that names no file is lost nowhere: it stays with the default rendition.
    let left_out =
        annotations.retain(|target| target.map_or(is_default, |it| package.item_at(it).is_some()));
    if left_out > 0 {
        let cause = format!("{left_out} annotations on other renditions are left out");
        draft.warn([annotations.warning(cause)]);
    }
    if annotations.is_empty() {
        return Ok(());
    }
    let in_place = |path: &ContainerPath| {
        package.item_at(path).map(|_| Moved {
            path: path.clone(),
            package: rendition.path().clone(),
        })
    };
    let mut set = NewSet::default();
    set.add(&annotations, in_place, draft);
    if !is_default {
        set.describe(package.metadata());
    }
    set.write(draft);
    Ok(())
}
