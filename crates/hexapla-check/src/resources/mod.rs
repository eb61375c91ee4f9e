//! Resources and the references between them (EPUB 3.3 §3 and §4.2.5).
//!
//! Each file's check leaves [`Facts`], and drops its tree. The rules that span files then run on
//! those facts, once for each rendition.

mod facts;
mod fragment;
pub(crate) mod image;
pub(crate) mod media;
pub(crate) mod references;
mod resolver;
pub(crate) mod rules;
pub(crate) mod url_syntax;
pub(crate) mod usage;

use hexapla::ContainerPath;
use hexapla_container::Container;
use rustc_hash::FxHashMap;

use crate::package::{Item, Package};
pub(crate) use facts::{Anchor, AnchorKind, Facts, Reference, Role};
pub(crate) use fragment::Fragment;
pub(crate) use resolver::{Link, Resolver, Target};

/// The facts of every file that could be read to its end.
pub(crate) type Library = FxHashMap<ContainerPath, Facts>;

/// One rendition, with what is known of its files.
#[derive(Clone, Copy)]
pub(crate) struct Rendition<'a> {
    pub(crate) container: &'a Container,
    pub(crate) package: &'a Package<'a>,
    pub(crate) library: &'a Library,
}

impl<'a> Rendition<'a> {
    pub(crate) fn facts(&self, target: &Target) -> Option<&'a Facts> {
        self.library.get(target.path()?)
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

    fn reading_order(&self, link: &Link) -> Option<(usize, u32)> {
        let document = self.package.item(&link.target)?.spine_index?;
        match link.fragment.as_deref() {
            Some(id) => Some((document, self.facts(&link.target)?.anchors.get(id)?.order)),
            None => Some((document, 0)),
        }
    }
}
