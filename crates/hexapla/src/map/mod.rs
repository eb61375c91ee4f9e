//! Keeping the reader's place between renditions (Multiple-Rendition Publications §5).

pub(crate) mod document;
mod fallback;
pub(crate) mod index;
pub(crate) mod location;
mod place;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

pub use location::Location;
pub use place::{Landing, Method, Place};

use self::document::Links;
use self::index::{Found, Index, Pair, Passage};
use crate::internal::text::{Extent, Point, RenditionText};
use crate::{Error, Publication, Rendition, Result};

/// What has been read and indexed so far. Work is done outside the locks, since it runs on the
/// thread pool, where a waiting thread may take up another task that wants the same lock.
#[derive(Debug, Default)]
pub(crate) struct Cache {
    links: OnceLock<Result<Links>>,
    /// By the numbers of the two renditions.
    indexes: Mutex<HashMap<(usize, usize), Built>>,
}

/// The index from one rendition to another, and whether it is a fallback.
type Built = (Arc<Index>, bool);

/// Like `get_or_init`, but threads that race each compute the value, and none waits.
pub(crate) fn lazily<T>(
    cell: &OnceLock<Result<T>>,
    compute: impl FnOnce() -> Result<T>,
) -> Result<&T> {
    let value = cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    });
    value.as_ref().map_err(Error::clone)
}

impl Publication {
    /// Finds the same place in another rendition.
    ///
    /// The first call for two renditions reads their text and the mapping document; each later
    /// one takes logarithmic time. A range stands for what is on the screen.
    ///
    /// ```
    /// use hexapla::{Method, Preferences, Publication};
    ///
    /// let book = Publication::open("tests/books/lamp")?;
    /// let french = book.select(&Preferences::new().language("fr")?).rendition();
    /// let there = book.map(&"epubcfi(/6/4!/4/4)".parse()?, book.default_rendition(), french)?;
    /// assert_eq!(there.place().text(), "Le vent tomba.");
    /// assert_eq!(there.method(), Method::Entry);
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn map<'a>(
        &self,
        location: &Location,
        from: &'a Rendition,
        to: &'a Rendition,
    ) -> Result<Landing<'a>> {
        self.land(location, from, to, true)
    }

    /// As [`map`](Self::map), but it always lands at the start of an entry.
    pub fn map_exact<'a>(
        &self,
        location: &Location,
        from: &'a Rendition,
        to: &'a Rendition,
    ) -> Result<Landing<'a>> {
        self.land(location, from, to, false)
    }

    /// Resolves a location in a rendition. A stale CFI is corrected where its assertions allow.
    pub fn locate<'a>(&self, location: &Location, rendition: &'a Rendition) -> Result<Place<'a>> {
        let text = self.text_of(rendition)?;
        let mut extent = location
            .resolve(self, rendition)
            .map_err(|error| error.in_book(self.name()))?;
        if extent.start == text.end() {
            extent.element = None;
        }
        Ok(Place {
            rendition,
            text,
            extent,
        })
    }

    /// The rendition that a location is about, where its path tells. A bare CFI is about the
    /// default rendition.
    pub fn rendition_of(&self, location: &Location) -> Result<&Rendition> {
        location
            .rendition(self)
            .map_err(|error| error.in_book(self.name()))
    }

    /// The mapping's entries from one rendition to another, in the first one's reading order.
    #[doc(hidden)]
    pub fn pairs(&self, from: &Rendition, to: &Rendition) -> Result<Vec<Pair>> {
        Ok(self.mapped(from, to)?.pairs)
    }

    /// The mapping's links into one rendition, in the order of their lists.
    #[doc(hidden)]
    pub fn passages(&self, rendition: &Rendition) -> Result<Vec<Passage>> {
        let links = lazily(&self.cache.links, || Links::read(self))?;
        Ok(Passage::all(
            links.follow(self, rendition)?,
            self.text_of(rendition)?,
        ))
    }

    fn text_of<'a>(&self, rendition: &'a Rendition) -> Result<&'a RenditionText> {
        if !Arc::ptr_eq(&rendition.store, &self.store) {
            return Err(
                Error::invalid("the rendition belongs to another publication").in_book(self.name()),
            );
        }
        rendition.text()
    }

    fn mapped(&self, from: &Rendition, to: &Rendition) -> Result<Index> {
        Ok(Index::new(
            &self.passages(from)?,
            &self.passages(to)?,
            from.text()?,
        ))
    }

    fn index(&self, from: &Rendition, to: &Rendition) -> Result<Built> {
        let indexes = || {
            self.cache
                .indexes
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        let key = (from.number(), to.number());
        if let Some(index) = indexes().get(&key) {
            return Ok(index.clone());
        }
        let mapped = self.mapped(from, to)?;
        let is_fallback = mapped.pairs.is_empty();
        let index = Arc::new(if is_fallback {
            fallback::index(from, to)?
        } else {
            mapped
        });
        Ok(indexes().entry(key).or_insert((index, is_fallback)).clone())
    }

    fn land<'a>(
        &self,
        location: &Location,
        from: &'a Rendition,
        to: &'a Rendition,
        interpolates: bool,
    ) -> Result<Landing<'a>> {
        let here = self.locate(location, from)?;
        let text = self.text_of(to)?;
        let there = |extent| Place {
            rendition: to,
            text,
            extent,
        };
        if from.path() == to.path() {
            return Ok(Landing {
                place: there(here.extent),
                method: Method::Entry,
                source_passage: None,
                target_passage: None,
            });
        }
        let mut place = here.extent.clone();
        if place.start == here.text.end() {
            place.start = here.text.last_before(place.start);
        }
        let (index, is_fallback) = self.index(from, to)?;
        let found = index.find(&place, location.is_range() || place.time.is_some());
        let Found { pair, covers } = found.ok_or_else(|| {
            Error::not_found("the renditions have no content").in_book(self.name())
        })?;
        let inside = (interpolates && covers)
            .then(|| interpolate(pair, &place, here.text, text))
            .flatten();
        let method = match (is_fallback, covers, &inside) {
            (true, ..) => Method::Fallback,
            (_, false, _) => Method::Nearest,
            (_, _, Some(_)) => Method::Interpolated,
            _ => Method::Entry,
        };
        Ok(Landing {
            place: there(inside.unwrap_or_else(|| pair.target.extent.clone())),
            method,
            source_passage: (!is_fallback).then(|| Place {
                extent: pair.source.extent.clone(),
                ..here
            }),
            target_passage: (!is_fallback).then(|| there(pair.target.extent.clone())),
        })
    }
}

/// The point at the same share of the target as `place` is of the source, if the target spans
/// several blocks and that point is not its start.
fn interpolate(
    pair: &Pair,
    place: &Extent,
    from: &RenditionText,
    to: &RenditionText,
) -> Option<Extent> {
    let (source, target) = (&pair.source.extent, &pair.target.extent);
    let (spine, document) = (target.start.spine, to.document(target.start.spine));
    let next = document
        .blocks()
        .get(document.block_at(target.start.offset) + 1);
    let next = next.map_or(document.text().len(), |block| block.span().start);
    let is_one_block = target.end <= to.content_from(Point::new(spine, next));
    if is_one_block || target.region.is_some() || target.time.is_some() {
        return None;
    }
    let last = to.last_before(target.end);
    let share = match (source.time, place.time, &place.region) {
        (Some((start, Some(end))), Some((now, _)), _) => {
            now.saturating_sub(start) as f64 / end.saturating_sub(start).max(1) as f64
        }
        _ if source.region.is_some() => return None,
        (_, _, region) => {
            let start = from.weight_before(source.start);
            let whole = from.weight_before(source.end).saturating_sub(start).max(1);
            // On a page, how far down the place lies tells how much of the page is behind it.
            let page = from
                .weight_before(place.end)
                .saturating_sub(from.weight_before(place.start));
            let down = region
                .as_ref()
                .map_or(0.0, |it| it.y.min(100.0) / 100.0 * page as f64);
            (from.weight_before(place.start).saturating_sub(start) as f64 + down) / whole as f64
        }
    };
    let start = to.weight_before(target.start);
    let whole = to.weight_before(target.end).saturating_sub(start);
    let point = to.point_at_weight(
        start + ((share * whole as f64).round() as u64).min(whole.checked_sub(1)?),
    );
    (target.start < point && point <= last).then(|| to.extent(point, point))
}
