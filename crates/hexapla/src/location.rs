//! The ways to name a place.

use std::fmt;
use std::str::FromStr;

use hexapla_container::url;

use crate::cfi::Parsed;
use crate::navigation::{NavPoint, page_key};
use crate::renditions::Renditions;
use crate::text::{Extent, RenditionText};
use crate::{Cfi, Error, Href, Limits, Remedy, Rendition, Result, Warning};

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    /// With the reference to its package, if it has one.
    Cfi(Option<String>, Cfi),
    /// A reference from the container's root.
    Link(String),
    Page(String),
    Percent(f64),
}

/// A place in a rendition, or the range of it that is on the screen.
///
/// | text | place |
/// |---|---|
/// | `epubcfi(/6/4!/4/10)` | a point, an element or a range |
/// | `EPUB/en.opf#epubcfi(/6/4!/4/10)` | the same, in the rendition with that package |
/// | `book.epub#epubcfi(/6/4!/4/10)` | the same as the bare CFI |
/// | `EPUB/en/c2.xhtml#p5` | a file from the container's root, or an element in it |
/// | `EPUB/en/c2.xhtml#element(/1/2/5)` | an element by its position |
/// | `EPUB/en/c2.xhtml#:~:text=The%20wind` | a passage by its words |
/// | `EPUB/page5.png#xywh=0,40,300,200` | part of a page or image |
/// | `EPUB/c2.mp3#t=12.5` | a time in audio or video |
/// | `page:12` | a page of the page list |
/// | `42%` | a share of the text |
///
/// ```
/// # let book = hexapla::Publication::open("tests/books/lamp")?;
/// let place = book.locate(&"EPUB/en/c2.xhtml#p1".parse()?, book.default_rendition())?;
/// assert_eq!(place.cfi().to_string(), "epubcfi(/6/4!/4/4[p1])");
/// assert_eq!(place.text(), "The wind dropped.");
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Location(Kind);

impl Location {
    /// As [`parse`](str::parse), with another limit on the length of a CFI.
    pub fn parse_with(text: &str, limits: &Limits) -> Result<Self> {
        let text = text.trim();
        let is_cfi = |text: &str| text.starts_with("epubcfi");
        let percent = text
            .strip_suffix('%')
            .and_then(|number| number.trim().replace(',', ".").parse::<f64>().ok());
        Ok(Self(match (text.split_once('#'), percent) {
            _ if text.is_empty() => return Err(Error::invalid("the location is empty")),
            _ if text.starts_with("epubcfi(") || text.starts_with("epubcfi%28") => {
                Kind::Cfi(None, Cfi::parse_with(text, limits)?)
            }
            // After a file name it is part of a URL, and so is percent-encoded throughout.
            (Some((file, fragment)), _) if is_cfi(fragment) => {
                let cfi = Parsed::from_decoded(&url::decode(fragment), limits)?.cfi;
                Kind::Cfi((!file.is_empty()).then(|| file.to_owned()), cfi)
            }
            (_, Some(percent @ 0.0..=100.0)) => Kind::Percent(percent),
            (_, Some(_)) => {
                return Err(Error::invalid(format!(
                    "`{text}` is not between 0% and 100%"
                )));
            }
            _ => text.strip_prefix("page:").map_or_else(
                || Kind::Link(text.to_owned()),
                |label| Kind::Page(label.trim().to_owned()),
            ),
        }))
    }

    /// Whether it is a range, of which all is on the screen.
    pub(crate) fn is_range(&self) -> bool {
        matches!(&self.0, Kind::Cfi(_, cfi) if cfi.is_range())
    }

    pub(crate) fn rendition<'a>(&self, book: &'a Renditions) -> Result<&'a Rendition> {
        let renditions = book.all().iter().filter(|it| it.package().is_ok());
        let fitting: Vec<_> = match &self.0 {
            // CFI §3.1.1: a CFI that names no package is about the default rendition.
            Kind::Cfi(None, _) => return Ok(book.default()),
            Kind::Cfi(Some(file), _) if names_the_book(book, file) => return Ok(book.default()),
            Kind::Cfi(Some(file), _) | Kind::Link(file) if !file.starts_with('#') => {
                let path = link(book, file)?.into_path();
                let has = |it: &&Rendition| {
                    *it.path() == path
                        || it
                            .package()
                            .is_ok_and(|package| package.item_at(&path).is_some())
                };
                renditions.filter(has).collect()
            }
            _ => renditions.collect(),
        };
        match fitting[..] {
            [only] => Ok(only),
            [] => Err(Error::not_found(format!("`{self}` is in no rendition"))),
            _ => Err(
                Error::invalid(format!("`{self}` does not tell which rendition it is in"))
                    .with_hint("name the rendition")
                    .with_remedy(Remedy::new("from")),
            ),
        }
    }

    pub(crate) fn resolve(&self, book: &Renditions, rendition: &Rendition) -> Result<Extent> {
        let text = rendition.lazy_text()?;
        let resolved = match &self.0 {
            Kind::Cfi(Some(file), _)
                if !names_the_book(book, file) && link(book, file)?.path() != rendition.path() =>
            {
                Err(Error::invalid(format!(
                    "`{file}` is not its package, `{}`",
                    rendition.path()
                )))
            }
            Kind::Cfi(_, cfi) => text.resolve(cfi).map(|it| it.extent),
            Kind::Link(fragment) if fragment.starts_with('#') => {
                in_any_document(text, &url::decode_fragment(&fragment[1..]))
            }
            Kind::Link(reference) => {
                let href = link(book, reference).or_else(|error| {
                    book.store
                        .container
                        .locate(Some(rendition.path()), reference)
                        .ok_or(error)
                })?;
                if href.path() == rendition.path() {
                    Ok(share(text, 0.0))
                } else {
                    text.resolve_href(&href).map(|it| it.extent)
                }
            }
            Kind::Page(label) => page(rendition, label),
            Kind::Percent(percent) => Ok(share(text, *percent)),
        };
        resolved.map_err(|error| {
            Error::new(
                error.kind(),
                format!(
                    "`{self}` is no place in rendition {}: {}",
                    rendition.number(),
                    error.message()
                ),
            )
        })
    }
}

/// Whether what stands before a CFI is the publication itself, as a path or a URL (CFI §3.1). Books are
/// renamed and downloaded, so any `.epub` will do, with a warning if it is plainly another name.
fn names_the_book(book: &Renditions, reference: &str) -> bool {
    let last_segment = |path: &str| {
        let path = path.trim_end_matches(['/', '\\']);
        path.rsplit(['/', '\\'])
            .next()
            .unwrap_or(path)
            .to_lowercase()
    };
    let without_query = reference.split('?').next().unwrap_or(reference);
    let named = last_segment(&url::decode(without_query));
    let own = last_segment(book.book_name());
    if named != own && !named.ends_with(".epub")
        || book.store.container.locate(None, reference).is_some()
    {
        return false;
    }
    if named != own && own.ends_with(".epub") {
        book.store.warn([Warning::new(format!(
            "a location names the book `{reference}`; it is taken for this one"
        ))]);
    }
    true
}

fn link(book: &Renditions, reference: &str) -> Result<Href> {
    book.store.container.locate(None, reference).ok_or_else(|| {
        let hint = "a location is a CFI, a path from the book's root with or without a #fragment, `page:12` or `42%`";
        Error::not_found(format!("`{reference}` is not in the book")).with_hint(hint)
    })
}

fn share(text: &RenditionText, percent: f64) -> Extent {
    let point = text.point_at_weight((text.weight() as f64 * percent / 100.0).round() as u64);
    text.extent(point, point)
}

/// A fragment with no file, which is enough when only one spine item can be meant.
fn in_any_document(text: &RenditionText, fragment: &str) -> Result<Extent> {
    text.read_all();
    let paths = text
        .originals()
        .map(|spine| text.documents()[spine].path().clone());
    let mut found =
        paths.filter_map(|path| text.resolve_href(&Href::new(path, Some(fragment))).ok());
    match (found.next(), found.next()) {
        (Some(only), None) => Ok(only.extent),
        (None, _) => Err(Error::not_found("no spine item has that fragment")),
        _ => Err(Error::invalid(
            "it fits several spine items, so put the file's path before the `#`",
        )),
    }
}

fn page(rendition: &Rendition, label: &str) -> Result<Extent> {
    let text = rendition.lazy_text()?;
    let pages = rendition.navigation()?.pages();
    let pages = || pages.iter().flat_map(NavPoint::flatten);
    let key = page_key(label);
    let listed = pages()
        .find(|page| page.label() == label)
        .or_else(|| pages().find(|page| page_key(page.label()) == key));
    if let Some(href) = listed.and_then(NavPoint::href) {
        return text.resolve_href(href).map(|it| it.extent);
    }
    if pages().next().is_some() {
        return Err(Error::not_found("its page list has no such page"));
    }
    // In a fixed layout each spine item is a page.
    let nth = label
        .parse::<usize>()
        .ok()
        .and_then(|number| number.checked_sub(1));
    let nth = nth.filter(|_| rendition.layout() == Some(crate::Layout::PrePaginated));
    let spine = nth.and_then(|nth| {
        (0..text.documents().len())
            .filter(|&spine| text.documents()[spine].is_linear())
            .nth(nth)
    });
    spine
        .map(|spine| text.element_extent(spine, 0))
        .ok_or_else(|| Error::not_found("it has no page list"))
}

impl FromStr for Location {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, &Limits::new())
    }
}

impl From<Cfi> for Location {
    fn from(cfi: Cfi) -> Self {
        Self(Kind::Cfi(None, cfi))
    }
}

impl From<Href> for Location {
    fn from(href: Href) -> Self {
        match href.fragment().and_then(|fragment| fragment.parse().ok()) {
            Some(cfi) => Self(Kind::Cfi(
                Some(url::encode_path(href.path().as_str()).into()),
                cfi,
            )),
            None => Self(Kind::Link(href.to_string())),
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Cfi(None, cfi) => cfi.fmt(f),
            Kind::Cfi(Some(file), cfi) => {
                write!(f, "{file}#{}", url::encode_fragment(&cfi.to_string()))
            }
            Kind::Link(reference) => f.write_str(reference),
            Kind::Page(label) => write!(f, "page:{label}"),
            Kind::Percent(percent) => write!(f, "{percent}%"),
        }
    }
}
