//! Making the manifest agree with the files that are there, and with what they hold.

use std::collections::HashSet;

use hexapla::package::Package;
use hexapla::{Layout, Result};
use hexapla_container::media_type;
use rayon::prelude::*;

use super::blanks::empty_page;
use super::{Edition, File, scan};
use crate::upgrade;

impl Edition<'_> {
    /// Scans the documents, and lists the files that they show and the manifest forgot.
    pub(super) fn scan_files(&mut self, package: &Package) -> Result<()> {
        let (book, with_ids) = (self.book, upgrade::writes_navigation(package));
        let mut pending: HashSet<usize> = (0..self.files.len()).collect();
        while !pending.is_empty() {
            let mut round: Vec<usize> = pending.drain().collect();
            round.sort_unstable();
            let mut files: Vec<_> = round
                .iter()
                .map(|&index| self.files[index].clone())
                .collect();
            let warnings: Vec<_> = files
                .par_iter_mut()
                .map(|file| file.rescan(book, with_ids))
                .collect();
            for ((index, file), warnings) in round.iter().zip(files).zip(warnings) {
                self.warnings.extend(warnings?);
                self.files[*index] = file;
            }
            for index in round {
                let shown = self.files[index]
                    .scan
                    .links
                    .iter()
                    .filter(|link| scan::is_rendered(link.kind));
                let present = shown
                    .map(|link| &link.target)
                    .filter(|path| book.container().get(path).is_some());
                let forgotten: Vec<_> = present
                    .filter(|path| !self.is_listed(path))
                    .cloned()
                    .collect();
                for path in forgotten {
                    if !self.is_listed(&path) {
                        self.warn(format!(
                            "`{path}` is used but not in the manifest; it is added"
                        ));
                        self.list(&path);
                        pending.extend(self.index_of(&path));
                    }
                }
            }
        }
        Ok(())
    }

    fn is_listed(&self, path: &hexapla::ContainerPath) -> bool {
        path == self.rendition.path() || self.file(path).is_some_and(|file| file.item.is_some())
    }

    /// A lost chapter, or one of no bytes, becomes an empty page, so that the CFIs of later ones hold.
    /// Another lost file stays listed while anything refers to it.
    pub(super) fn settle_lost_files(&mut self) -> Result<()> {
        let links = self.files.iter().flat_map(|file| &file.scan.links);
        let linked: HashSet<_> = links.map(|link| link.target.clone()).collect();
        let items = self
            .files
            .iter()
            .filter_map(|file| file.item.as_ref())
            .chain(&self.remote);
        let named = items.flat_map(|item| [item.get("fallback"), item.get("media-overlay")]);
        let refined = self
            .metadata
            .iter()
            .map(|element| element.get("refines")?.strip_prefix('#'));
        let named: HashSet<_> = named.chain(refined).flatten().map(str::to_owned).collect();
        let is_fixed = self.layout() == Layout::PrePaginated;
        let mut notes = Vec::new();
        let has_nothing = |file: &&mut File| file.entry.as_ref().is_none_or(|it| it.size() == 0);
        for file in self.files.iter_mut().filter(has_nothing) {
            if file.in_spine && file.media_type() == media_type::XHTML {
                let state = if file.entry.is_none() {
                    "lost"
                } else {
                    "empty"
                };
                notes.push(format!(
                    "`{}` is {state}; an empty page takes its place",
                    file.path
                ));
                file.item
                    .iter_mut()
                    .for_each(|item| drop(item.take("properties")));
                file.rewrite(self.book, empty_page(file.path.file_name(), is_fixed, None))?;
            } else if file.entry.is_none()
                && !file.in_spine
                && !linked.contains(&file.path)
                && file.id().is_some_and(|id| !named.contains(id))
            {
                notes.push(format!(
                    "`{}` is lost and nothing refers to it; it is left out",
                    file.path
                ));
                file.item = None;
            }
        }
        notes.into_iter().for_each(|note| self.warn(note));
        Ok(())
    }

    /// Adds the manifest properties that the documents call for.
    pub(crate) fn declare_properties(&mut self) {
        for file in &mut self.files {
            let applies = |property| match file.media_type() {
                media_type::XHTML => true,
                media_type::SVG => matches!(property, "scripted" | "remote-resources"),
                _ => property == "remote-resources",
            };
            let needed: Vec<_> = file
                .scan
                .properties
                .iter()
                .copied()
                .filter(|property| applies(property))
                .collect();
            needed
                .into_iter()
                .for_each(|property| file.set_property(property, true));
        }
    }
}
