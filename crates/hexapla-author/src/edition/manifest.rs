//! Making the manifest agree with the files that are there, and with what they hold.

use std::collections::HashSet;

use hexapla::{ContainerPath, Layout, Result};
use hexapla_container::media_type;
use rayon::prelude::*;

use super::blanks::empty_page;
use super::{Edition, scan};

impl Edition<'_> {
    /// Scans the documents, and lists the files that they show and the manifest forgot.
    pub(crate) fn scan_files(&mut self, with_ids: bool) -> Result<()> {
        // A file that is newly listed may show further ones, so this goes in rounds.
        let mut round: Vec<usize> = (0..self.files.len()).collect();
        while !round.is_empty() {
            self.scan_in_parallel(&round, with_ids)?;
            round = round
                .into_iter()
                .flat_map(|index| self.list_forgotten(index))
                .collect();
            round.sort_unstable();
        }
        Ok(())
    }

    /// Scans the files at `indexes`, which are sorted.
    fn scan_in_parallel(&mut self, indexes: &[usize], with_ids: bool) -> Result<()> {
        let book = self.book;
        let scanned: Vec<_> = self
            .files
            .par_iter_mut()
            .enumerate()
            .filter(|(index, _)| indexes.binary_search(index).is_ok())
            .map(|(_, file)| file.rescan(book, with_ids))
            .collect();
        for warnings in scanned {
            self.warnings.extend(warnings?);
        }
        Ok(())
    }

    /// Lists the unlisted files that the one at `index` shows, and returns their indexes.
    fn list_forgotten(&mut self, index: usize) -> Vec<usize> {
        let links = self.files[index].scan.links.iter();
        let forgotten: Vec<_> = links
            .filter(|link| scan::is_rendered(link.kind))
            .map(|link| &link.target)
            .filter(|path| self.book.container().get(path).is_some() && !self.is_listed(path))
            .cloned()
            .collect();
        let mut listed = Vec::new();
        for path in forgotten {
            // The document may show it more than once.
            if !self.is_listed(&path) {
                self.warn(format!(
                    "`{path}` is used but not in the manifest; it is added"
                ));
                self.list(&path);
                listed.extend(self.index_of(&path));
            }
        }
        listed
    }

    fn is_listed(&self, path: &ContainerPath) -> bool {
        path == self.rendition.path() || self.file(path).is_some_and(|file| file.item.is_some())
    }

    /// A lost chapter, or one of no bytes, becomes an empty page, so that the CFIs of later ones hold.
    /// Another lost file stays listed while anything refers to it.
    pub(crate) fn settle_lost_files(&mut self) -> Result<()> {
        let links = self.files.iter().flat_map(|file| &file.scan.links);
        let linked: HashSet<_> = links.map(|link| link.target.clone()).collect();
        let named = self.ids_referred_to();
        let is_fixed = self.layout() == Layout::PrePaginated;
        let mut notes = Vec::new();
        for file in &mut self.files {
            let is_lost = file.entry.is_none();
            let has_nothing = file.entry.as_ref().is_none_or(|entry| entry.size() == 0);
            let is_unused = || {
                !file.in_spine
                    && !linked.contains(&file.path)
                    && file.id().is_some_and(|id| !named.contains(id))
            };
            let path = &file.path;
            if has_nothing && file.in_spine && file.media_type() == media_type::XHTML {
                let state = if is_lost { "lost" } else { "empty" };
                notes.push(format!(
                    "`{path}` is {state}; an empty page takes its place"
                ));
                if let Some(item) = &mut file.item {
                    item.take("properties");
                }
                file.rewrite(self.book, empty_page(path.file_name(), is_fixed, None))?;
            } else if is_lost && is_unused() {
                notes.push(format!(
                    "`{path}` is lost and nothing refers to it; it is left out"
                ));
                file.item = None;
            }
        }
        notes.into_iter().for_each(|note| self.warn(note));
        Ok(())
    }

    /// The ids that a fallback, a media overlay or a refinement names.
    fn ids_referred_to(&self) -> HashSet<String> {
        let local = self.files.iter().filter_map(|file| file.item.as_ref());
        let by_items = local
            .chain(&self.remote)
            .flat_map(|item| [item.get("fallback"), item.get("media-overlay")]);
        let by_metadata = self
            .metadata
            .iter()
            .map(|element| element.get("refines")?.strip_prefix('#'));
        by_items
            .chain(by_metadata)
            .flatten()
            .map(str::to_owned)
            .collect()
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
