//! Several books as the renditions of one.

mod extras;
mod labels;
mod options;
mod places;
mod profile;
mod publication;
mod screens;
mod share;

use std::borrow::Borrow;
use std::collections::HashMap;

use hexapla::{Error, Publication, Result, Warning};
use hexapla_container::{CONTAINER_XML, METADATA_XML};

pub use options::{MergeOptions, Setting};
pub(crate) use places::beneath;
pub(crate) use publication::publication_metadata;

use crate::edition::Edition;
use crate::element::Element;
use crate::fonts::{self, Fonts};
use crate::holdings::Holdings;
use crate::report::Outcome;
use crate::{Draft, ocf};
use profile::Profile;

/// Makes one book of all the renditions of `books`, in their order. The first is the default.
///
/// EPUB 2 is upgraded, untidy structure is mended, and identical resources are stored once.
/// DRM is refused.
///
/// ```
/// use hexapla::{Preferences, Publication};
/// use hexapla_author::{MergeOptions, merge};
///
/// let editions = [Publication::open("tests/books/en")?, Publication::open("tests/books/fr")?];
/// let book = merge(&editions, &MergeOptions::new())?.open()?;
/// let chosen = book.select(&Preferences::new().language("fr")?).rendition();
/// assert_eq!(chosen.label(), Some("Français"));
/// # Ok::<(), hexapla::Error>(())
/// ```
pub fn merge(books: &[impl Borrow<Publication>], options: &MergeOptions) -> Result<Draft> {
    let books: Vec<&Publication> = books.iter().map(Borrow::borrow).collect();
    let (mut draft, rootfiles) = compose(&books, options)?;
    // The mapping is made from the merged book, which must therefore open without it first.
    draft.add(CONTAINER_XML, ocf::container(rootfiles.clone(), None));
    let merged = draft.preview()?;
    draft.warn(profile::never_selected(&merged));
    let path = ocf::new_mapping_path(&merged);
    if draft.add_mapping(&merged, &path, &options.mapping)? {
        draft.remove(CONTAINER_XML);
        draft.add(
            CONTAINER_XML,
            ocf::container(rootfiles, Some(path.as_str())),
        );
    }
    draft.outcome = Outcome::Merged {
        identifier: merged.identifier().map(Into::into),
        renditions: merged.renditions().iter().map(Into::into).collect(),
        mapping: draft.mapping().cloned(),
    };
    Ok(draft.finish())
}

/// The merged book without its container document and mapping, and the `rootfile`s for those.
fn compose(books: &[&Publication], options: &MergeOptions) -> Result<(Draft, Vec<Element>)> {
    books.iter().try_for_each(|book| fonts::refuse_drm(book))?;
    let mut warnings = Vec::new();
    let mut editions = read_editions(books, &mut warnings)?;
    let profiles = describe(&mut editions, options)?;
    editions.iter_mut().try_for_each(Edition::hold_places)?;
    let (Some(first), Some(default)) = (books.first(), editions.first()) else {
        return Err(Error::invalid("there is no book to merge"));
    };

    let mut draft = Draft::new(books.iter().copied());
    draft.warn(warnings);
    let mut fonts = Fonts::keyed_to(Some(default.identifier()), None);
    let mut store = share::Store::default();
    let mut rootfiles = Vec::new();
    let mut placed = Vec::new();
    for ((edition, profile), name) in editions.iter().zip(&profiles).zip(places::names(&profiles)) {
        let places = places::beneath(edition, &name, store.find(edition)?);
        store.keep(edition, &places);
        edition.write(&places, &mut fonts, &mut draft)?;
        draft.warn(edition.warnings.iter().cloned());
        rootfiles.push(profile.describe(ocf::rootfile(places.of(edition.rendition.path()))));
        placed.push(extras::Placed { edition, places });
    }
    fonts.list(&mut draft);
    extras::carry_over(books, &placed, &mut draft)?;

    // One book that is merged again stays the same publication.
    let kept = first
        .metadata()
        .and_then(|metadata| metadata.identifier())
        .filter(|_| books.len() == 1);
    let derived = || ocf::derived_identifier(editions.iter().map(Edition::identifier));
    let identifier = options
        .identifier
        .as_deref()
        .or(kept)
        .map_or_else(derived, str::to_owned);
    draft.add_document(
        METADATA_XML,
        publication_metadata(first, &identifier, publication::summary(default, &profiles))?,
    );
    Ok((draft, rootfiles))
}

fn read_editions<'a>(
    books: &[&'a Publication],
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Edition<'a>>> {
    let mut editions = Vec::new();
    for book in books {
        let holdings = Holdings::of(book);
        for rendition in book.renditions() {
            if let Err(error) = rendition.package() {
                warnings.push(
                    error.tolerate(
                        "it is left out, since EPUB 3 allows only packages as renditions",
                    )?,
                );
                continue;
            }
            let mut unlisted = holdings.held_by(rendition).to_vec();
            if rendition == book.default_rendition() {
                let entries = book.container().entries().iter();
                unlisted.extend(entries.filter(|entry| holdings.unclaimed.contains(entry.path())));
            }
            editions.push(Edition::read_unsettled(book, rendition, &unlisted)?);
        }
        if let Some(path) = book.mapping_path() {
            warnings.push(
                Warning::new("this mapping is not carried over into the merged book")
                    .in_book(book.name())
                    .in_file(path),
            );
        }
    }
    Ok(editions)
}

fn describe(editions: &mut [Edition], options: &MergeOptions) -> Result<Vec<Profile>> {
    let mut settings: HashMap<usize, Vec<&Setting>> = HashMap::new();
    for setting in &options.settings {
        let (number, count) = (setting.rendition, editions.len());
        if number > count {
            return Err(Error::invalid(format!(
                "a setting names rendition {number}, but the merged book has only {count}"
            )));
        }
        settings.entry(number).or_default().push(setting);
    }
    let describe = |(edition, number)| {
        Profile::of(
            edition,
            number,
            settings.get(&number).map_or(&[], Vec::as_slice),
        )
    };
    let mut profiles = editions
        .iter_mut()
        .zip(1..)
        .map(describe)
        .collect::<Result<Vec<_>>>()?;
    screens::share_out(editions, &mut profiles, &options.settings);
    profile::mark_braille(&mut profiles);
    labels::label_all(&mut profiles);
    profile::drop_common_layout(&mut profiles);
    Ok(profiles)
}
