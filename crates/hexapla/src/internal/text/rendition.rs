//! A whole rendition as text.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::{DocumentText, Extent, OBJECT, Point, is_blank, plain};
use crate::internal::media_type;
use crate::internal::xml::Flavor;
use crate::package::{Item, Package};
use crate::publication::Store;
use crate::{Clip, ContainerPath, Error, Result, Warning};

/// Documents above this size are parsed one at a time, to bound the memory that their trees take.
const LARGE: u64 = 16 << 20;

/// In a book that is mostly pictures, each page weighs at least as much as a page of text.
const PAGE_WEIGHT: u32 = 1500;

/// One spine item's text.
#[derive(Debug)]
pub struct SpineText {
    pub text: Arc<DocumentText>,
    /// Its file; for a remote item, the package document.
    pub path: ContainerPath,
    /// Whether it is in the main reading order, and no repeat. Only these are mapped.
    pub is_linear: bool,
    /// The spine index that stands for this file: its own, unless it is in the spine twice.
    pub original: usize,
    bytes_before: u64,
    weight_before: u64,
}

/// The text of each spine item of a rendition.
#[derive(Debug)]
pub struct RenditionText {
    pub(super) documents: Vec<SpineText>,
    pub(super) package: Arc<Package>,
    pub(super) store: Arc<Store>,
    weight: u64,
    /// Where each image, audio or video file is first shown: a spine index and an element.
    pub(super) embedded: OnceLock<HashMap<ContainerPath, (usize, usize)>>,
    /// The clips of all overlays by audio file, in order of time.
    pub(super) clips: OnceLock<HashMap<ContainerPath, Vec<Clip>>>,
}

fn read_document(store: &Store, item: &Item) -> Result<(Arc<DocumentText>, Vec<Warning>)> {
    let opaque = |warnings| Ok((Arc::new(DocumentText::opaque()), warnings));
    let Some(path) = item
        .path()
        .filter(|_| item.is_present() && media_type::is_content(item.media_type()))
    else {
        return opaque(Vec::new());
    };
    if let Some(text) = store.text(path) {
        return Ok((text, Vec::new()));
    }
    match store.xml(path, Flavor::of(item.media_type())) {
        Ok(xml) => Ok((store.keep_text(path, &xml), xml.repairs().to_vec())),
        Err(error) if error.kind() == crate::ErrorKind::Encrypted => Err(error),
        Err(error) => opaque(vec![error.tolerate("its text is left out")?]),
    }
}

impl RenditionText {
    pub(crate) fn read(
        store: &Arc<Store>,
        package: &Arc<Package>,
        own_path: &ContainerPath,
    ) -> Result<Self> {
        let items: Vec<_> = package
            .spine()
            .iter()
            .filter_map(|it| package.item_of(it))
            .collect();
        let original = |index: usize| {
            items[index]
                .path()
                .and_then(|path| package.spine_index(path))
                .unwrap_or(index)
        };
        let is_large = |index: &usize| {
            items[*index]
                .path()
                .and_then(|path| store.container.get(path))
                .is_some_and(|entry| entry.size() > LARGE)
        };
        let (large, small): (Vec<_>, Vec<_>) = (0..items.len())
            .filter(|&index| original(index) == index)
            .partition(is_large);
        let read = |index: usize| read_document(store, items[index]).map(|read| (index, read));
        let mut texts: HashMap<_, _> = small.into_par_iter().map(read).collect::<Result<_>>()?;
        texts.extend(large.into_iter().map(read).collect::<Result<Vec<_>>>()?);
        let has_linear = package.spine().iter().any(|it| it.is_linear());
        let is_picture =
            |text: &DocumentText| text.text.trim_matches(is_blank).chars().eq([OBJECT]);
        let pictures = texts.values().filter(|(text, _)| is_picture(text)).count();
        let least = PAGE_WEIGHT * u32::from(pictures * 3 > texts.len() * 2);
        let (mut documents, mut bytes, mut weight) = (Vec::new(), 0, 0);
        for (index, place) in package.spine().iter().enumerate() {
            let original = original(index);
            let Some((text, warnings)) = texts.get_mut(&original) else {
                continue;
            };
            store.warn(std::mem::take(warnings));
            let is_linear = original == index && (place.is_linear() || !has_linear);
            let path = items[index].path().unwrap_or(own_path).clone();
            documents.push(SpineText {
                text: text.clone(),
                path,
                is_linear,
                original,
                bytes_before: bytes,
                weight_before: weight,
            });
            bytes += text.text.len() as u64;
            weight += u64::from(is_linear) * u64::from(text.weight.max(least));
        }
        if documents.is_empty() {
            return Err(Error::malformed("the spine is empty")
                .in_book(store.container.name())
                .in_file(own_path));
        }
        Ok(Self {
            documents,
            package: package.clone(),
            store: store.clone(),
            weight,
            embedded: OnceLock::new(),
            clips: OnceLock::new(),
        })
    }

    /// One for each spine item; never empty.
    pub fn documents(&self) -> &[SpineText] {
        &self.documents
    }

    /// The text at a spine index, which must exist.
    pub fn document(&self, spine: usize) -> &DocumentText {
        &self.documents[spine].text
    }

    /// The point after all content.
    pub fn end(&self) -> Point {
        let last = self
            .documents
            .iter()
            .enumerate()
            .rposition(|(index, it)| it.original == index)
            .unwrap_or(0);
        Point::new(last, self.document(last).text.len())
    }

    /// The first content at or after a point, or else [`end`](Self::end).
    pub fn content_from(&self, point: Point) -> Point {
        let spine = self.documents[point.spine].original;
        let offset = self.document(spine).content_from(point.offset);
        if offset < self.document(spine).text.len() {
            return Point::new(spine, offset);
        }
        let next = (spine + 1..self.documents.len())
            .find(|&index| self.documents[index].original == index);
        next.map_or(Point::new(spine, offset), |next| {
            Point::new(next, self.document(next).content_from(0))
        })
    }

    /// The end of the last content before a point, which may lie in an earlier document.
    pub fn content_until(&self, point: Point) -> Point {
        let offset = self.document(point.spine).content_until(point.offset);
        let before =
            (0..point.spine).rfind(|&index| offset > 0 || self.documents[index].original == index);
        match before.filter(|_| offset == 0) {
            Some(before) => Point::new(before, self.document(before).content_until(usize::MAX)),
            None => Point::new(point.spine, offset),
        }
    }

    /// The start of the last character of content before a point.
    pub fn last_before(&self, point: Point) -> Point {
        let end = self.content_until(point);
        let last = self.document(end.spine).text[..end.offset]
            .char_indices()
            .next_back();
        self.content_from(Point::new(end.spine, last.map_or(0, |(offset, _)| offset)))
    }

    /// The extent between two points.
    pub fn extent(&self, start: Point, end: Point) -> Extent {
        let start = self.content_from(start);
        Extent {
            start,
            end: self.content_from(end).max(start),
            ..Extent::default()
        }
    }

    /// The extent of an element's content.
    pub fn element_extent(&self, spine: usize, element: usize) -> Extent {
        let span = self.document(spine).elements[element].span();
        let extent = self.extent(Point::new(spine, span.start), Point::new(spine, span.end));
        let stays = extent.start.spine == self.documents[spine].original;
        Extent {
            element: stays.then_some(element),
            ..extent
        }
    }

    /// The part of each document that lies between two points, repeats left out.
    pub fn spans(&self, start: Point, end: Point) -> impl Iterator<Item = (usize, Range<usize>)> {
        let originals =
            (start.spine..=end.spine).filter(|&spine| self.documents[spine].original == spine);
        originals.filter_map(move |spine| {
            let from = if spine == start.spine {
                start.offset
            } else {
                0
            };
            let to = if spine == end.spine {
                end.offset
            } else {
                usize::MAX
            };
            let span = self.document(spine).trim(from..to);
            (!span.is_empty()).then_some((spine, span))
        })
    }

    /// The [`plain`] text between two points.
    pub fn plain(&self, start: Point, end: Point) -> String {
        let parts: Vec<_> = self
            .spans(start, end)
            .map(|(spine, span)| &self.document(spine).text[span])
            .collect();
        plain(&parts.join("\n"))
    }

    /// The bytes of text before a point, by which extents are wider or narrower.
    pub fn bytes_before(&self, point: Point) -> u64 {
        self.documents[point.spine].bytes_before + point.offset as u64
    }

    /// How much of the main reading order lies before a point, in UTF-16 code units.
    pub fn weight_before(&self, point: Point) -> u64 {
        let document = &self.documents[point.spine];
        let inside = if document.is_linear {
            document.text.weight_before(point.offset)
        } else {
            0
        };
        document.weight_before + u64::from(inside)
    }

    /// The weight of the whole main reading order.
    pub fn weight(&self) -> u64 {
        self.weight
    }

    /// The start of the word that has this weight before it, or of the last word.
    pub fn point_at_weight(&self, weight: u64) -> Point {
        let weight = weight.min(self.weight.saturating_sub(1));
        let spine = self
            .documents
            .partition_point(|it| it.weight_before <= weight)
            .saturating_sub(1);
        let inside =
            u32::try_from(weight - self.documents[spine].weight_before).unwrap_or(u32::MAX);
        let document = self.document(spine);
        let offset = document.offset_at_weight(inside.min(document.weight.saturating_sub(1)));
        self.content_from(Point::new(spine, offset))
    }
}
