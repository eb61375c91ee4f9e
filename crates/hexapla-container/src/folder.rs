//! Listing an unpacked book.

use std::fs;
use std::path::Path;

use crate::listing::Listing;
use crate::{ContainerPath, DefectKind, Entry, Error, Limit, Limits, Result};

pub(crate) fn list(root: &Path, limits: &Limits) -> Result<Listing> {
    let mut listing = Listing::default();
    let mut pending = vec![(root.to_owned(), String::new())];
    let mut count = 0;
    while let Some((folder, prefix)) = pending.pop() {
        let unreadable = |error| Error::from(error).in_book(folder.display());
        for child in fs::read_dir(&folder).map_err(unreadable)? {
            count += 1;
            limits.check(Limit::Entries, count)?;
            let child = child.map_err(unreadable)?;
            let name = format!("{prefix}{}", child.file_name().to_string_lossy());
            if child.file_name().to_str().is_none() {
                listing.defect(
                    DefectKind::NameEncoding,
                    &name,
                    "has a name that is not UTF-8",
                );
            }
            // This does not follow links.
            let metadata = child.metadata().map_err(unreadable)?;
            if metadata.is_dir() {
                pending.push((child.path(), format!("{name}/")));
                listing.folders.push(name);
            } else if metadata.is_file() {
                let path = ContainerPath::from_normal(&name);
                listing
                    .entries
                    .push(Entry::from_file(path, child.path(), metadata.len()));
            } else {
                let cause = match metadata.is_symlink() {
                    true => "is a symbolic link (symlink), which is never followed",
                    false => "is not an ordinary file",
                };
                listing.defect(DefectKind::NotAFile, &name, cause);
            }
        }
    }
    listing.entries.sort_by(|a, b| a.path().cmp(b.path()));
    listing.folders.sort();
    listing.defects.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(listing)
}
