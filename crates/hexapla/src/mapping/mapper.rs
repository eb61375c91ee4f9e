//! From a location to its landing, with all that has been read for earlier ones.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use super::index::{self, Found, Index};
use super::interpolate::{Within, interpolate};
use super::side::{Side, StoredLink};
use super::{Pair, Passage, document, fallback};
use crate::renditions::Renditions;
use crate::store::lock;
use crate::text::{Extent, RenditionText};
use crate::{ContainerPath, Error, Landing, Location, Method, Place, Rendition, Result};

/// Where in an entry a look-up may land.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Precision {
    EntryStart,
    ShareOfEntry,
}

/// Each part is made once: a thread that asks for one that is being made waits for it.
#[derive(Debug)]
pub(crate) struct Mapper {
    pub(crate) path: Option<ContainerPath>,
    /// One for each rendition.
    columns: OnceLock<Result<Vec<Column>>>,
    /// By the numbers of the two renditions.
    routes: Mutex<HashMap<[usize; 2], Arc<Route>>>,
}

/// The links into one rendition, which wait until it is first mapped.
#[derive(Debug)]
struct Column {
    waiting: Mutex<Vec<StoredLink>>,
    side: OnceLock<Arc<Side>>,
}

/// The ways from one rendition to another.
#[derive(Debug, Default)]
struct Route {
    mapped: OnceLock<Result<Index>>,
    /// Made once a look-up has found that no entry links the two.
    fallback: OnceLock<Result<Index>>,
}

/// Resolves a location in a rendition.
pub(crate) fn locate<'a>(
    book: &Renditions,
    location: &Location,
    rendition: &'a Rendition,
) -> Result<Place<'a>> {
    let text = text_of(book, rendition)?;
    let place = location.resolve(book, rendition).map(|mut extent| {
        if text.is_end(extent.start) {
            extent.element = None;
        }
        Place {
            rendition,
            text,
            extent,
        }
    });
    text.unless_failed(place)
        .map_err(|error| error.in_book(book.book_name()))
}

fn text_of<'a>(book: &Renditions, rendition: &'a Rendition) -> Result<&'a RenditionText> {
    book.require_own(rendition)?;
    let text = rendition.lazy_text()?;
    if text.is_short {
        text.read_all();
    }
    Ok(text)
}

impl Mapper {
    pub(crate) fn new(path: Option<ContainerPath>) -> Self {
        Self {
            path,
            columns: OnceLock::new(),
            routes: Mutex::default(),
        }
    }

    pub(crate) fn passages(
        &self,
        book: &Renditions,
        rendition: &Rendition,
    ) -> Result<Vec<Passage>> {
        Ok(self
            .whole_side(book, rendition)?
            .over(rendition.text()?)
            .all())
    }

    pub(crate) fn pairs(
        &self,
        book: &Renditions,
        from: &Rendition,
        to: &Rendition,
    ) -> Result<Vec<Pair>> {
        let sources = self.passages(book, from)?;
        Ok(index::pair_up(
            sources,
            self.whole_side(book, to)?.over(to.text()?),
        ))
    }

    /// Reads a rendition's text and follows all links into it.
    pub(crate) fn preload(&self, book: &Renditions, rendition: &Rendition) -> Result<()> {
        self.whole_side(book, rendition).map(drop)
    }

    pub(crate) fn land<'a>(
        &self,
        book: &Renditions,
        location: &Location,
        from: &'a Rendition,
        to: &'a Rendition,
        precision: Precision,
    ) -> Result<Landing<'a>> {
        let here = locate(book, location, from)?;
        let there = Place {
            rendition: to,
            text: text_of(book, to)?,
            extent: Extent::default(),
        };
        if from.path() == to.path() {
            return Ok(Landing {
                place: there.at(here.extent),
                method: Method::Entry,
                source_passage: None,
                target_passage: None,
            });
        }
        let landing = self.cross(book, &here, &there, location.is_range(), precision);
        here.text.unless_failed(there.text.unless_failed(landing))
    }

    /// Takes `here` to the rendition of `there`.
    fn cross<'a>(
        &self,
        book: &Renditions,
        here: &Place<'a>,
        there: &Place<'a>,
        is_range: bool,
        precision: Precision,
    ) -> Result<Landing<'a>> {
        let mut place = here.extent.clone();
        // No entry covers the very end, which counts as the last character.
        if here.text.is_end(place.start) {
            place.start = here.text.last_before(place.start);
        }
        let is_range = is_range || place.time.is_some();

        let route = lock(&self.routes)
            .entry([here.rendition.number(), there.rendition.number()])
            .or_default()
            .clone();
        let mapped = match route.fallback.get() {
            Some(_) => None,
            None => once(&route.mapped, || {
                self.index(book, here.rendition, there.rendition)
            })?
            .find(&place, is_range, here.text, there.text),
        };
        let is_fallback = mapped.is_none();
        let Found { pair, covers } = match mapped {
            Some(found) => found,
            None => once(&route.fallback, || {
                fallback::index(here.rendition, there.rendition)
            })?
            .find(&place, is_range, here.text, there.text)
            .ok_or_else(|| {
                Error::not_found("the renditions have no content").in_book(book.book_name())
            })?,
        };

        let source = pair.source.extent();
        let target = pair.target.extent();
        let inside = (covers && precision == Precision::ShareOfEntry)
            .then(|| {
                interpolate(
                    &place,
                    Within {
                        extent: &source,
                        text: here.text,
                    },
                    Within {
                        extent: &target,
                        text: there.text,
                    },
                )
            })
            .flatten();
        let method = match inside {
            _ if is_fallback => Method::Fallback,
            _ if !covers => Method::Nearest,
            Some(_) => Method::Interpolated,
            None => Method::Entry,
        };
        Ok(Landing {
            place: there.at(inside.unwrap_or_else(|| target.clone())),
            method,
            source_passage: (!is_fallback).then(|| here.at(source)),
            target_passage: (!is_fallback).then(|| there.at(target)),
        })
    }

    fn index(&self, book: &Renditions, from: &Rendition, to: &Rendition) -> Result<Index> {
        Ok(Index::new(
            self.side(book, from)?.clone(),
            self.side(book, to)?.clone(),
            from.lazy_text()?,
        ))
    }

    fn whole_side(&self, book: &Renditions, rendition: &Rendition) -> Result<&Side> {
        let side = self.side(book, rendition)?;
        side.over(rendition.text()?).follow_all();
        Ok(side)
    }

    fn side(&self, book: &Renditions, rendition: &Rendition) -> Result<&Arc<Side>> {
        let text = text_of(book, rendition)?;
        // Rootfiles that name one package share its links.
        let first = book
            .all()
            .iter()
            .position(|it| it.path() == rendition.path())
            .unwrap_or(0);
        let column = &once(&self.columns, || self.read_columns(book))?[first];
        Ok(column.side.get_or_init(|| {
            let links = std::mem::take(&mut *lock(&column.waiting));
            let side = Side::new(links, self.path.as_ref(), text);
            if text.is_short {
                side.over(text).follow_all();
            }
            side.into()
        }))
    }

    fn read_columns(&self, book: &Renditions) -> Result<Vec<Column>> {
        let mut links = match &self.path {
            Some(path) => document::read(book, path)?.by_rendition,
            None => HashMap::new(),
        };
        let column = |it: &Rendition| Column {
            waiting: links.remove(&it.number()).unwrap_or_default().into(),
            side: OnceLock::new(),
        };
        Ok(book.all().iter().map(column).collect())
    }
}

fn once<T>(cell: &OnceLock<Result<T>>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    cell.get_or_init(make).as_ref().map_err(Error::clone)
}
