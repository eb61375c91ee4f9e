//! An imported replica goes to wide screens, and its text to narrow ones.
//!
//! The maker of an EPUB has chosen its layout, and can say whom it suits. Whoever hands in a PDF or scans
//! has had no such chance.

use hexapla::Layout;

use super::options::{Attribute, Setting};
use super::profile::Profile;
use crate::edition::Edition;
use crate::language::primary;

/// What `hexapla-import` calls itself in a package.
const IMPORTER: &str = "Hexapla import";
/// From this width on, a printed page can be read without zooming.
const WIDE: &str = "(min-width: 900px)";
const NARROW: &str = "(max-width: 899.99px)";

/// Gives media queries to each imported replica that has a text beside it, unless the user set one.
pub(super) fn share_out(editions: &[Edition], profiles: &mut [Profile], settings: &[Setting]) {
    let is_set = |index: usize, attribute| {
        settings
            .iter()
            .any(|it| it.rendition == index + 1 && it.attribute == attribute)
    };
    for replica in (0..editions.len()).filter(|&index| is_imported_replica(&editions[index])) {
        let is_its_text = |&index: &usize| {
            let languages = profiles[replica]
                .language
                .as_deref()
                .zip(profiles[index].language.as_deref());
            editions[index].layout() == Layout::Reflowable
                && profiles[index].modes().all(|mode| mode != "tactile")
                && languages.is_none_or(|(a, b)| primary(a) == primary(b) || primary(a) == "und")
        };
        let Some(text) = (0..editions.len()).find(is_its_text) else {
            continue;
        };
        if [replica, text]
            .iter()
            .any(|&it| profiles[it].media.is_some() || is_set(it, Attribute::Media))
        {
            continue;
        }
        profiles[replica].media = Some(WIDE.into());
        // Later renditions are tried first, so a later text has to leave the wide screens alone.
        if text > replica {
            profiles[text].media = Some(NARROW.into());
        }
        // With `en` beside `en-GB`, the reader's own tag would decide, and not the screen.
        if profiles[text].language.is_some() && !is_set(replica, Attribute::Language) {
            profiles[replica].language = profiles[text].language.clone();
        }
    }
}

fn is_imported_replica(edition: &Edition) -> bool {
    let is_imported =
        |it: &hexapla::package::Package| it.metadata().values("generator").any(|it| it == IMPORTER);
    edition.layout() == Layout::PrePaginated && edition.rendition.package().is_ok_and(is_imported)
}
