//! The page numbers of a print, written into a reflowable text.

mod markers;
mod options;
mod page_list;

use hexapla::{Error, Layout, Publication, Remedy, Rendition, Result, Warning};
use hexapla_link::PageTurns;

use crate::report::{Outcome, Pagination};
use crate::revision::{Marked, PackageEdits, Revision};
use crate::{Draft, extract};
use markers::Markers;
pub use options::PaginateOptions;

/// Writes the page numbers of one rendition of a book into another: a marker at the word where each page
/// begins, the page list, and the metadata for both. No character of the text changes, and the mapping
/// still holds.
///
/// ```no_run
/// use hexapla_author::{PaginateOptions, paginate};
///
/// let book = hexapla::Publication::open("both.epub")?;
/// paginate(&book, &PaginateOptions::new().source("urn:isbn:9780000000002"))?.save("paged.epub")?;
/// # Ok::<(), hexapla::Error>(())
/// ```
pub fn paginate(book: &Publication, options: &PaginateOptions) -> Result<Draft> {
    let print = options.print_in(book, true)?;
    let text = options.text_in(book, print)?;
    if text.package()?.is_epub2() || text.package()?.navigation_document().is_none() {
        let cause = format!(
            "a page list belongs in a navigation document, and rendition {} has none",
            text.number()
        );
        return Err(Error::invalid(cause)
            .in_book(book.name())
            .with_hint("merging upgrades the book, and maps it")
            .with_remedy(Remedy::new("merge").about("upgrade")));
    }
    let job = Job {
        print_book: book,
        print,
        book,
        text,
        options,
    };
    job.run(Draft::new([book]))
}

/// As [`paginate`], with the print as a book of its own. The result is an ordinary EPUB 3 of the text.
pub fn paginate_from(
    text_book: &Publication,
    print_book: &Publication,
    options: &PaginateOptions,
) -> Result<Draft> {
    let print = options.print_in(print_book, false)?;
    let standalone = extract::as_epub3(text_book, options.text_in(text_book, print)?)?;
    let mut draft = Draft::new([text_book, print_book]);
    draft.warn(standalone.warnings().iter().cloned());
    let book = standalone.preview_as(text_book.name())?;
    let job = Job {
        print_book,
        print,
        book: &book,
        text: book.default_rendition(),
        options,
    };
    job.run(draft)
}

struct Job<'a> {
    print_book: &'a Publication,
    print: &'a Rendition,
    book: &'a Publication,
    text: &'a Rendition,
    options: &'a PaginateOptions,
}

impl Job<'_> {
    fn run(&self, mut draft: Draft) -> Result<Draft> {
        let mut revision = Revision::new(self.book)?;
        let turns = self.find_pages()?;
        let mut markers = Markers::new(self.book, self.text, &turns)?;
        let navigation = self.mark_documents(&mut markers, &mut revision)?;
        page_list::write(navigation, markers.written(), &mut revision);
        page_list::drop_from_ncx(self.book, self.text.package()?, &mut revision)?;

        let source = self.source();
        revision.write(self.describe(&source)?, &mut draft)?;
        let pagination = Pagination {
            pages: turns.pages().len(),
            marked: markers.written().len(),
            missing: markers.missing(),
            exact: turns.is_exact(),
            source,
        };
        draft.warn(self.print_book.warnings());
        draft.warn(self.warnings(&pagination, &markers));
        draft.outcome = Outcome::Paginated { pagination };
        Ok(draft.finish())
    }

    fn find_pages(&self) -> Result<PageTurns> {
        if self.text.layout() == Some(Layout::PrePaginated) {
            let error =
                Error::invalid("the text has fixed pages of its own, and so takes no others");
            return Err(error
                .in_book(self.book.name())
                .with_hint("the reflowable text comes first, and then the print"));
        }
        let turns = PageTurns::find(self.print_book, self.print, self.book, self.text)?;
        let error = if turns.pages().is_empty() {
            Error::invalid("the print has neither fixed pages nor a page list")
        } else if turns.pages().iter().all(|page| page.place().is_none()) {
            Error::invalid("none of the print's pages is found in the text: the two do not have the same words")
                .with_hint("for a translation or braille, merge the two first; that book is then paginated by its mapping")
        } else {
            return Ok(turns);
        };
        Err(error.in_book(self.print_book.name()))
    }

    /// Marks one document at a time, so that only one tree is in memory. The navigation document, which
    /// may be in the spine too, is given back, since it changes further.
    fn mark_documents(
        &self,
        markers: &mut Markers<'_>,
        revision: &mut Revision<'_>,
    ) -> Result<Marked> {
        let path = self
            .text
            .package()?
            .navigation_document()
            .and_then(|it| it.path());
        let path = path.ok_or_else(|| {
            Error::not_found("the navigation document is missing").in_book(self.book.name())
        })?;
        let mut navigation = Marked::read(self.book, path)?;
        let text = self.text.text()?;
        for spine in text
            .originals()
            .filter(|&spine| !text.document(spine).is_opaque())
        {
            let path = text.documents()[spine].path();
            if path == navigation.path() {
                markers.write(spine, &mut navigation);
            } else if markers.has_work_in(spine) {
                let mut document = Marked::read(self.book, path)?;
                markers.write(spine, &mut document);
                revision.keep(document);
            }
        }
        Ok(navigation)
    }

    /// What names the print edition to a teacher or a librarian. A UUID would not.
    fn source(&self) -> String {
        let metadata = self.print.package().ok().map(|it| it.metadata());
        let stated = metadata.and_then(|it| it.values("dc:source").next());
        let identifier = metadata
            .and_then(|it| it.identifier())
            .filter(|it| !it.starts_with("urn:uuid:"));
        let name = self
            .options
            .source
            .as_deref()
            .or(stated)
            .or(identifier)
            .or(self.print.title());
        name.unwrap_or("print edition").to_owned()
    }

    /// The metadata that EPUB Accessibility 1.1 §3.4.1 asks for, in place of that of an older pagination.
    fn describe(&self, source: &str) -> Result<PackageEdits> {
        let mut package = PackageEdits::read(self.book, self.text)?;
        package.remove(|it| {
            matches!(
                it.attribute("property"),
                Some("source-of" | "pageBreakSource" | "a11y:pageBreakSource")
            )
        });
        // The last is the older name of the first, which many catalogues still look for.
        for feature in ["pageBreakMarkers", "pageNavigation", "printPageNumbers"] {
            package.state_feature(feature);
        }
        package.state_source(source, "pagination");
        Ok(package)
    }

    fn warnings(&self, pagination: &Pagination, markers: &Markers<'_>) -> Vec<Warning> {
        let mut messages = Vec::new();
        if !pagination.exact {
            messages.push("the print has other words, so each marker is only as near its place as the mapping tells".to_owned());
        }
        if markers.replaced() > 0 {
            messages.push(format!(
                "the text had {} page-break markers, which are replaced",
                markers.replaced()
            ));
        }
        if !pagination.missing.is_empty() {
            messages.push(format!(
                "these pages get no marker, since the text does not have what is on them: {}",
                abridged(&pagination.missing)
            ));
        }
        messages
            .into_iter()
            .map(|it| Warning::new(it).in_book(self.book.name()))
            .collect()
    }
}

fn abridged(labels: &[String]) -> String {
    const MOST: usize = 12;
    match labels.split_at_checked(MOST) {
        Some((shown, rest @ [_, ..])) => format!("{} and {} more", shown.join(", "), rest.len()),
        _ => labels.join(", "),
    }
}
