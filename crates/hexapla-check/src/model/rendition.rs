//! One rendition: its package, joined with the facts of its files.

use hexapla::ContainerPath;
use hexapla_container::Container;
use rustc_hash::FxHashMap;

use super::{Facts, Item, Package, Reference, ResolvedUrl, Target};

/// The facts of every file that could be read to its end.
pub(crate) type FactsByFile = FxHashMap<ContainerPath, Facts>;

/// One rendition, with what is known of its files.
#[derive(Clone, Copy)]
pub(crate) struct Rendition<'a> {
    pub(crate) container: &'a Container,
    pub(crate) package: &'a Package<'a>,
    pub(crate) files_read: &'a FactsByFile,
}

impl<'a> Rendition<'a> {
    pub(crate) fn facts(&self, target: &Target) -> Option<&'a Facts> {
        self.files_read.get(target.path()?)
    }

    /// The items whose files were read, with their facts.
    pub(crate) fn documents(&self) -> impl Iterator<Item = (&'a Item<'a>, &'a Facts)> {
        self.package
            .items
            .iter()
            .filter_map(|item| Some((item, self.facts(&item.target)?)))
    }

    /// The links that lead to a place before that of the link before them.
    pub(crate) fn out_of_order(
        &self,
        links: impl Iterator<Item = &'a Reference>,
    ) -> impl Iterator<Item = &'a Reference> {
        let mut last = (0, 0);
        links.filter(move |reference| {
            let Some(place) = self.reading_order(&reference.link) else {
                return false;
            };
            place < std::mem::replace(&mut last, place)
        })
    }

    fn reading_order(&self, link: &ResolvedUrl) -> Option<(usize, u32)> {
        let document = self.package.item(&link.target)?.spine_index?;
        match link.fragment.as_deref() {
            Some(id) => Some((document, self.facts(&link.target)?.anchors.get(id)?.order)),
            None => Some((document, 0)),
        }
    }
}
