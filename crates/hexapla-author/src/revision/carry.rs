//! A mapping's links, spelled for the revised documents.

use std::collections::{HashMap, HashSet};

use hexapla::mapping::LinkTarget;
use hexapla::text::{DocumentText, Extent, RenditionText, Resolved};
use hexapla::{Cfi, ContainerPath, Href, Publication, Result};
use hexapla_markup::splice::Splices;
use hexapla_markup::xml::{self, Flavor};

use crate::edition::link;

/// How the elements of a revised document differ from the old one's.
#[derive(Default)]
pub(super) struct Shift {
    /// The ids of the new ones.
    pub(super) added: HashSet<String>,
    /// The old indexes of those that are gone.
    pub(super) removed: HashSet<usize>,
}

impl Shift {
    /// The new index for each old one.
    fn new_indexes(&self, old: &DocumentText, new: &DocumentText) -> Vec<Option<usize>> {
        let is_old = |&index: &usize| {
            new.id(&new.elements()[index])
                .is_none_or(|id| !self.added.contains(id))
        };
        let mut kept = (0..new.elements().len()).filter(is_old);
        let new_index = |index| {
            if self.removed.contains(&index) {
                None
            } else {
                kept.next()
            }
        };
        (0..old.elements().len()).map(new_index).collect()
    }
}

/// The mapping document of `old`, with each link leading to the same passage in `new`. `None` when
/// there is none, or it holds as it is. A link that was broken stays so.
pub(super) fn mapping(
    old: &Publication,
    new: &Publication,
    shifts: &HashMap<ContainerPath, Shift>,
) -> Result<Option<(ContainerPath, String)>> {
    let Some(path) = old
        .mapping_path()
        .filter(|path| old.container().get(path).is_some())
    else {
        return Ok(None);
    };
    let mut renditions = HashMap::new();
    for (before, after) in old.renditions().iter().zip(new.renditions()) {
        let is_revised = |package: &hexapla::package::Package| {
            shifts.keys().any(|it| package.spine_index(it).is_some())
        };
        if before.package().is_ok_and(is_revised) {
            renditions.insert(
                before.number(),
                (
                    before.path(),
                    Carrier::new(before.text()?, after.text()?, shifts),
                ),
            );
        }
    }

    let document = old.xml(path, Flavor::Html)?;
    let reader = old.link_reader(path);
    let mut splices = Splices::default();
    let navs = xml::descendants(document.root(), "nav")
        .filter(|nav| xml::has_epub_type(*nav, "resource-map"));
    for anchor in navs.flat_map(|nav| xml::descendants(nav, "a")) {
        if let Ok(read) = reader.read(anchor)
            && let Some((package, carrier)) = renditions.get(&read.rendition)
            && let Some(cfi) = carrier.carry(&read.target)
        {
            let href = Href::new((*package).clone(), Some(&cfi.to_string()));
            splices.set_attribute(anchor, "href", &link(path, &href));
        }
    }
    Ok((!splices.is_empty()).then(|| (path.clone(), splices.apply(document.text()))))
}

/// One rendition before and after.
struct Carrier<'a> {
    old: &'a RenditionText,
    new: &'a RenditionText,
    /// By spine index, for the revised documents.
    new_indexes: HashMap<usize, Vec<Option<usize>>>,
}

impl<'a> Carrier<'a> {
    fn new(
        old: &'a RenditionText,
        new: &'a RenditionText,
        shifts: &HashMap<ContainerPath, Shift>,
    ) -> Self {
        let indexes_of = |spine: usize| {
            let shift = shifts.get(old.documents()[spine].path())?;
            Some((
                spine,
                shift.new_indexes(old.document(spine), new.document(spine)),
            ))
        };
        Self {
            old,
            new,
            new_indexes: old.originals().filter_map(indexes_of).collect(),
        }
    }

    /// The new CFI of a link that needs one.
    fn carry(&self, target: &LinkTarget) -> Option<Cfi> {
        let before = target.follow(self.old).ok()?.extent;
        let Extent { start, end, .. } = before;
        let element = before
            .element
            .and_then(|index| match self.new_indexes.get(&start.spine) {
                Some(indexes) => *indexes.get(index)?,
                None => Some(index),
            });
        let holds = |after: Resolved| {
            after.repair.is_none()
                && (after.extent.start, after.extent.end, after.extent.element)
                    == (start, end, element)
        };
        if target.follow(self.new).is_ok_and(holds) {
            return None;
        }
        let has_media_offset = before.time.is_some() || before.region.is_some();
        Some(match (element, target) {
            (Some(element), LinkTarget::Cfi(cfi)) if has_media_offset => {
                // The time or the region follows the steps, and is kept as it is written.
                let bare = |cfi: Cfi| cfi.without_assertions().to_string();
                let old_steps = bare(self.old.element_cfi(start.spine, before.element?));
                let new_steps = bare(self.new.element_cfi(start.spine, element));
                let written = bare(cfi.clone());
                let offsets = written.strip_prefix(old_steps.trim_end_matches(')'))?;
                format!("{}{offsets}", new_steps.trim_end_matches(')'))
                    .parse()
                    .ok()?
            }
            _ if has_media_offset => return None,
            // An element that was split holds only a part of its passage now.
            (Some(element), _) if self.new.element_extent(start.spine, element).end == end => {
                self.new.element_cfi(start.spine, element)
            }
            _ if start == end => self.new.point_cfi(start),
            _ => self.new.range_cfi(start, end),
        })
    }
}
