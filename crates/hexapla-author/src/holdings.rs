//! Which rendition holds the files of a book that no manifest lists.

use std::collections::{HashMap, HashSet};

use hexapla::package::{Collection, Link, Package};
use hexapla::{ContainerPath, Publication, Rendition};
use hexapla_container::{Entry, MIMETYPE};

use crate::ocf;

/// The unlisted files of a book, outside `META-INF`.
pub(crate) struct Holdings<'a> {
    /// By the package of the only rendition that has files in or below the same folder.
    held: HashMap<&'a ContainerPath, Vec<&'a Entry>>,
    /// Those that lie among the files of several renditions.
    pub(crate) unclaimed: HashSet<&'a ContainerPath>,
}

impl<'a> Holdings<'a> {
    pub(crate) fn of(book: &'a Publication) -> Self {
        let mut listed: HashSet<&ContainerPath> = book.mapping_path().into_iter().collect();
        // The one rendition with files in or below each folder; `None` where there are several.
        let mut holders: HashMap<&str, Option<&ContainerPath>> = HashMap::new();
        for rendition in book.renditions() {
            listed.insert(rendition.path());
            let paths = rendition.package().into_iter().flat_map(listed_by);
            // A file that several renditions list counts for the first.
            let first_listed = paths.filter(|path| listed.insert(path));
            let own = rendition.package().is_ok().then_some(rendition.path());
            for folder in first_listed.chain(own).flat_map(folders) {
                let holder = holders.entry(folder).or_insert(Some(rendition.path()));
                *holder = holder.filter(|holder| *holder == rendition.path());
            }
        }
        let mut holdings = Self {
            held: HashMap::new(),
            unclaimed: HashSet::new(),
        };
        for entry in book.container().entries() {
            let path = entry.path();
            if listed.contains(path)
                || ocf::is_in_meta_inf(path)
                || path.as_str().eq_ignore_ascii_case(MIMETYPE)
            {
                continue;
            }
            match folders(path).find_map(|folder| holders.get(folder)) {
                Some(Some(holder)) => holdings.held.entry(holder).or_default().push(entry),
                _ => drop(holdings.unclaimed.insert(path)),
            }
        }
        holdings
    }

    pub(crate) fn held_by(&self, rendition: &Rendition) -> &[&'a Entry] {
        self.held.get(rendition.path()).map_or(&[], Vec::as_slice)
    }
}

/// The folders that hold a file, from the nearest to the root.
pub(crate) fn folders(path: &ContainerPath) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path.folder()), |folder| {
        (!folder.is_empty()).then(|| folder.rsplit_once('/').map_or("", |(outer, _)| outer))
    })
}

/// The files that a package names: its manifest, and the records that its metadata links to.
pub(crate) fn listed_by(package: &Package) -> impl Iterator<Item = &ContainerPath> {
    let mut links: Vec<&Link> = package.metadata().links().iter().collect();
    let mut collections: Vec<&Collection> = package.collections().iter().collect();
    while let Some(collection) = collections.pop() {
        links.extend(
            collection
                .links()
                .iter()
                .chain(collection.metadata().into_iter().flat_map(|it| it.links())),
        );
        collections.extend(collection.collections());
    }
    let linked = links
        .into_iter()
        .filter_map(|link| Some(link.href()?.path()));
    package
        .manifest()
        .iter()
        .filter_map(|item| item.path())
        .chain(linked)
}
