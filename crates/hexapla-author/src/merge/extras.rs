//! The inputs' other files in `META-INF`.

use std::collections::HashSet;

use hexapla::{ContainerPath, Publication, Result, Warning};
use hexapla_container::{Entry, fold};

use crate::annotations::{Annotations, Moved, NewSet};
use crate::edition::{Edition, Places};
use crate::{Draft, ocf, output};

/// An edition, and where its files went.
pub(super) struct Placed<'a> {
    pub(super) edition: &'a Edition<'a>,
    pub(super) places: Places,
}

/// The annotations of all books are put together. Apps apply any other such file to the default
/// rendition, so only its book keeps those.
pub(super) fn carry_over(
    books: &[&Publication],
    placed: &[Placed],
    draft: &mut Draft,
) -> Result<()> {
    let mut warnings = Vec::new();
    // A later book's file is no loss when the first has the same.
    let mut kept = HashSet::new();
    let content = |entry: &Entry| {
        let checksum = entry.stream().and_then(output::checksum).ok();
        (fold(entry.path().as_str()), entry.size(), checksum)
    };
    let mut set = NewSet::default();
    for (index, &book) in books.iter().enumerate() {
        let annotations = Annotations::of(book, &mut warnings)?;
        let of_annotations = annotations
            .as_ref()
            .map(Annotations::files)
            .unwrap_or_default();
        let extras = ocf::extras(book, &mut warnings).into_iter();
        for entry in extras.filter(|entry| !of_annotations.contains(entry.path())) {
            if index == 0 {
                kept.insert(content(entry));
                draft.copy(book, entry, entry.path());
            } else if !kept.contains(&content(entry)) {
                let cause =
                    "this file is left out, since apps would apply it to the default rendition";
                warnings.push(
                    Warning::new(cause)
                        .in_book(book.name())
                        .in_file(entry.path()),
                );
            }
        }
        if let Some(annotations) = annotations {
            let is_first_set = set.is_empty();
            set.add(&annotations, |path| moved(placed, book, path), draft);
            if is_first_set && index > 0 {
                set.describe(books[0].default_rendition().package()?.metadata());
            }
        }
    }
    set.write(draft);
    draft.warn(warnings);
    Ok(())
}

fn moved(placed: &[Placed], book: &Publication, path: &ContainerPath) -> Option<Moved> {
    let mut of_book = placed
        .iter()
        .filter(|it| std::ptr::eq(it.edition.book, book));
    of_book.find_map(|Placed { edition, places }| {
        Some(Moved {
            path: places.paths.get(path)?.clone(),
            package: places.of(edition.rendition.path()).clone(),
        })
    })
}
