//! The links of a mapping into one rendition, followed a spine item at a time.
//!
//! Links are grouped by the first spine item that they name. Following one reads that document, and
//! its place may slip into the next, as that of an empty element at a chapter's end does. So the
//! passages that start in a document come from its own group and from the one before.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::Passage;
use super::passage::{Key, Packed};
use crate::cfi::Parsed;
use crate::text::{Extent, RenditionText, Resolved};
use crate::{ContainerPath, Href, Position, Result, Warning};

/// A link that is not followed yet.
#[derive(Debug)]
pub(super) struct StoredLink {
    pub(super) list: u32,
    /// Its place in the mapping document.
    pub(super) position: Position,
    /// `None` where only following it tells.
    pub(super) documents: Option<Documents>,
    pub(super) destination: Destination,
}

#[derive(Debug)]
pub(super) enum Destination {
    /// As text, which takes a fifth of the room of a parsed one.
    Cfi(Box<str>),
    Href(Box<Href>),
    /// A place that no mapping document gave.
    Known(Box<Extent>),
}

/// The first and the last spine index that a link names.
#[derive(Clone, Copy, Debug)]
pub(super) struct Documents {
    first: u32,
    last: u32,
}

impl Documents {
    pub(super) fn new(spine: RangeInclusive<usize>) -> Self {
        Self {
            first: *spine.start() as u32,
            last: *spine.end() as u32,
        }
    }
}

/// The links that name one spine item first.
#[derive(Debug, Default)]
struct Group {
    spine: usize,
    /// Indexes into the side's links, rising.
    links: Vec<u32>,
    /// The last spine index that any of them names.
    reach: usize,
    /// For each link, what it covers, unless it leads nowhere.
    followed: OnceLock<Vec<Option<Packed>>>,
    /// Where those start, in order. Only points need it.
    starts: OnceLock<Vec<Key>>,
}

/// All the links into one rendition.
#[derive(Debug)]
pub(super) struct Side {
    mapping: Option<ContainerPath>,
    /// In the order of their lists.
    links: Vec<StoredLink>,
    /// In the order of the spine, and none empty.
    groups: Vec<Group>,
    /// The indexes of the groups with a range that leaves their document.
    far_reaching: Vec<usize>,
}

impl Side {
    pub(super) fn new(
        mut links: Vec<StoredLink>,
        mapping: Option<&ContainerPath>,
        text: &RenditionText,
    ) -> Self {
        let mut by_spine: Vec<_> = (0..text.documents().len())
            .map(|spine| Group {
                spine,
                ..Group::default()
            })
            .collect();
        links.shrink_to_fit();
        for (index, link) in (0..).zip(&mut links) {
            if link.documents.is_none() {
                let extent = link.follow(mapping, text);
                link.documents = extent.map(|it| Documents::new(it.start.spine..=it.end.spine));
            }
            if let Some(Documents { first, last }) = link.documents {
                let group = &mut by_spine[first as usize];
                group.links.push(index);
                group.reach = group.reach.max(last as usize);
            }
        }
        by_spine.retain(|group| !group.links.is_empty());
        Self {
            mapping: mapping.cloned(),
            links,
            far_reaching: (0..by_spine.len())
                .filter(|&index| by_spine[index].reach > by_spine[index].spine)
                .collect(),
            groups: by_spine,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// The side with the text that its links lead into.
    pub(super) fn over<'a>(&'a self, text: &'a RenditionText) -> Passages<'a> {
        Passages { side: self, text }
    }
}

impl StoredLink {
    /// What it covers. What is wrong with it goes into the book's warnings.
    fn follow(&self, mapping: Option<&ContainerPath>, text: &RenditionText) -> Option<Extent> {
        let store = &text.store;
        let warn = |message: String| {
            store.warn(mapping.map(|path| Warning::new(message).in_file(path).at(self.position)))
        };
        let resolved: Result<Resolved> = match &self.destination {
            Destination::Cfi(cfi) => Parsed::from_decoded(cfi, store.container.limits())
                .and_then(|it| text.resolve(&it.cfi)),
            Destination::Href(href) => text.resolve_href(href),
            Destination::Known(extent) => return Some((**extent).clone()),
        };
        match resolved {
            Ok(resolved) => {
                resolved.repair.into_iter().for_each(warn);
                Some(resolved.extent)
            }
            // In a document that could not be read, the link is not at fault.
            Err(_) if text.unless_failed(Ok(())).is_err() => None,
            Err(error) => {
                warn(format!("{}; the link is left out", error.message()));
                None
            }
        }
    }
}

/// The passages of a side, for which documents are read as they are needed.
#[derive(Clone, Copy)]
pub(super) struct Passages<'a> {
    side: &'a Side,
    pub(super) text: &'a RenditionText,
}

impl Passages<'_> {
    /// Follows every link now, in the order of the spine.
    pub(super) fn follow_all(self) {
        self.text.read_all();
        for group in &self.side.groups {
            self.followed(group);
        }
    }

    /// All of them, in the order of their lists.
    pub(super) fn all(self) -> Vec<Passage> {
        self.follow_all();
        (0..self.side.links.len())
            .filter_map(|index| self.passage(index))
            .collect()
    }

    /// That of the first link of a list that leads anywhere.
    pub(super) fn of_list(self, list: usize) -> Option<Passage> {
        let links = &self.side.links;
        let first = links.partition_point(|link| (link.list as usize) < list);
        (first..links.len())
            .take_while(|&index| links[index].list as usize == list)
            .find_map(|index| self.passage(index))
    }

    /// Those that start in a spine item or reach into it, in the order of their lists.
    pub(super) fn touching(self, spine: usize) -> Vec<Passage> {
        let groups = &self.side.groups;
        let near =
            self.first_group_for(spine)..groups.partition_point(|group| group.spine <= spine);
        let far = self
            .side
            .far_reaching
            .iter()
            .copied()
            .filter(|&index| index < near.start && groups[index].reach >= spine);

        let top = Key::top_of(spine);
        let mut touching = Vec::new();
        for group in far.chain(near.clone()).map(|index| &groups[index]) {
            let passages =
                group
                    .links
                    .iter()
                    .zip(self.followed(group))
                    .filter_map(|(&link, extent)| {
                        Some((link, self.stretched(link as usize, extent.as_ref()?)))
                    });
            touching.extend(passages.filter(|(_, it)| {
                it.extent.start.spine == spine
                    || (it.extent.start.spine < spine && Key::end_of(&it.extent) > top)
            }));
        }
        touching.sort_by_key(|&(link, _)| link);
        touching.into_iter().map(|(_, passage)| passage).collect()
    }

    /// The first group that may hold the last link to start before a spine item. If that link is a
    /// point, it stretches on into the item.
    fn first_group_for(self, spine: usize) -> usize {
        let groups = &self.side.groups;
        let before = groups.partition_point(|group| group.spine < spine);
        let starts_before = |group: &Group| {
            self.followed(group)
                .iter()
                .flatten()
                .any(|it| it.extent().start.spine < spine)
        };
        groups[..before]
            .iter()
            .rposition(starts_before)
            .map_or(0, |last| self.first_group_starting_in(groups[last].spine))
    }

    /// The first group of which a link may start in a spine item, or after it.
    fn first_group_starting_in(self, spine: usize) -> usize {
        let earliest = self.text.original_before(spine).unwrap_or(0);
        self.side
            .groups
            .partition_point(|group| group.spine < earliest)
    }

    fn passage(self, link: usize) -> Option<Passage> {
        let spine = self.side.links[link].documents?.first as usize;
        let groups = &self.side.groups;
        let group = &groups[groups
            .binary_search_by_key(&spine, |group| group.spine)
            .ok()?];
        let extent =
            self.followed(group)[group.links.binary_search(&(link as u32)).ok()?].as_ref()?;
        Some(self.stretched(link, extent))
    }

    /// A point covers all up to the next entry, in time where that lies in the same audio or video.
    fn stretched(self, link: usize, extent: &Packed) -> Passage {
        let mut extent = extent.extent();
        let is_point = extent.is_point();
        if is_point {
            let start = Key::start_of(&extent);
            match self.next_start(start) {
                Some(next) if next.point() == extent.start => {
                    extent.time = Some((start.millis, Some(next.millis)))
                }
                Some(next) => extent.end = next.point(),
                None => extent.end = self.text.end(),
            }
        }
        Passage {
            list: self.side.links[link].list as usize,
            extent,
            is_point,
        }
    }

    /// The first start of any link after `key`.
    fn next_start(self, key: Key) -> Option<Key> {
        let mut next = None::<Key>;
        for group in &self.side.groups[self.first_group_starting_in(key.point().spine)..] {
            if next.is_some_and(|next| next.point().spine < group.spine) {
                break;
            }
            let starts = self.starts(group);
            let later = starts.get(starts.partition_point(|&start| start <= key));
            next = next.into_iter().chain(later.copied()).min();
        }
        next
    }

    fn followed(self, group: &Group) -> &[Option<Packed>] {
        group.followed.get_or_init(|| {
            let links = group
                .links
                .iter()
                .map(|&index| &self.side.links[index as usize]);
            links
                .map(|link| {
                    link.follow(self.side.mapping.as_ref(), self.text)
                        .map(Packed::new)
                })
                .collect()
        })
    }

    fn starts(self, group: &Group) -> &[Key] {
        group.starts.get_or_init(|| {
            let extents = self.followed(group).iter().flatten();
            let mut starts: Vec<_> = extents.map(|it| Key::start_of(&it.extent())).collect();
            starts.sort_unstable();
            starts
        })
    }
}
