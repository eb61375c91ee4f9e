//! Which files of a book go with one rendition.

use std::collections::HashSet;

use hexapla::package::Package;
use hexapla::{ContainerPath, Publication, Rendition, Result, Warning};
use hexapla_container::{Entry, METADATA_XML};

use crate::edition::{self, Scan};
use crate::holdings::{self, Holdings};
use crate::ocf;

/// The files that go with a rendition, in the order of the book. Those in `META-INF` that are
/// `written_anew` are not among them.
pub(super) fn of<'a>(
    book: &'a Publication,
    rendition: &Rendition,
    written_anew: &HashSet<&ContainerPath>,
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
    let extras = ocf::extras(book, warnings).into_iter();
    for entry in extras.filter(|entry| !written_anew.contains(entry.path())) {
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
