//! Giving an edition valid navigation: new where it has none, and filled where it is empty.

mod contents;
mod document;
mod faults;
mod guide;
mod ncx;
mod points;
mod refill;

use hexapla::Result;
use hexapla_markup::xml::Node;

pub(crate) use faults::Faults;

use crate::edition::Edition;

/// Mends the `faults` of an edition whose documents were scanned with their ids, if it has any.
/// `package` is the root of its package document.
pub(crate) fn mend(edition: &mut Edition, package: Node, faults: Faults) -> Result<()> {
    guide::keep(edition, package, faults.any());
    if faults.lacks_document {
        return document::write(edition, package);
    }
    if faults.has_empty_toc || faults.has_empty_list {
        refill::run(edition, faults)?;
    }
    if faults.has_empty_ncx {
        mend_ncx(edition)?;
    }
    Ok(())
}

/// Writes the NCX anew, unless it is sound.
pub(crate) fn mend_ncx(edition: &mut Edition) -> Result<()> {
    let contents = contents::of(edition)?;
    let pages = points::points(edition, edition.rendition.navigation()?.pages());
    ncx::mend(edition, &contents, &pages)
}
