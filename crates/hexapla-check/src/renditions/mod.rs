//! Multiple-Rendition Publications 1.1.

use hexapla::internal::container::METADATA_XML;

use crate::Version;
use crate::book::Book;
use crate::container::rootfiles::Rootfile;
use crate::package::Package;

crate::rule::rules! {
    /// A book with several renditions has no `META-INF/metadata.xml`.
    NO_METADATA("RSC-019", Warning, "Multiple-Rendition Publications 1.1 §3") "`hexapla merge` writes one";
}

pub(crate) fn check(book: &mut Book<'_>, rootfiles: &[Rootfile<'_>], packages: &[Package<'_>]) {
    let is_epub_3 = packages
        .first()
        .is_some_and(|package| package.version == Version::Epub3);
    if is_epub_3 && rootfiles.len() > 1 && book.container.get(METADATA_XML).is_none() {
        book.report(None, |sink| {
            sink.whole(
                NO_METADATA,
                format_args!("the book has several renditions, but no `{METADATA_XML}`"),
            );
        });
    }
}
