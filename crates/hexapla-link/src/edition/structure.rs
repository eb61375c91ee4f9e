//! What a rendition has besides words: pages, contents, ids, images and links.

use std::ops::Range;

use hexapla::navigation::{NavPoint, page_key};
use hexapla::text::{DocumentText, Point, RenditionText};
use hexapla::{ContainerPath, Publication, Rendition, Result};
use hexapla_markup::xml::{self, Flavor, Xml};

/// A kind of landmark that editions may share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Family {
    /// The label of a page that starts here.
    Page,
    /// The size and checksum of an image.
    Image,
    ImageName,
    /// The depth of an entry of the table of contents.
    Entry,
    /// Its label.
    Title,
    File,
    Id,
    Link,
    /// The type of an entry of the landmarks or the guide.
    Role,
}

impl Family {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Page => "Page",
            Self::Image => "Image",
            Self::ImageName => "ImageName",
            Self::Entry => "Entry",
            Self::Title => "Title",
            Self::File => "File",
            Self::Id => "Id",
            Self::Link => "Link",
            Self::Role => "Role",
        }
    }
}

#[derive(Debug)]
pub(crate) struct Landmark {
    pub(crate) point: Point,
    pub(crate) family: Family,
    pub(crate) value: String,
}

/// The landmarks in the linear spine items, in reading order.
pub(crate) struct Structure {
    pub(crate) landmarks: Vec<Landmark>,
    /// The pages have no labels of their own, only the numbers of their files or their order.
    pub(crate) pages_are_guessed: bool,
}

impl Structure {
    pub(crate) fn read(book: &Publication, rendition: &Rendition, is_paged: bool) -> Result<Self> {
        let text = rendition.text()?;
        let mut reader = Reader {
            book,
            text,
            landmarks: Vec::new(),
        };
        match rendition.navigation() {
            Ok(navigation) => {
                for page in navigation.pages().iter().flat_map(NavPoint::flatten) {
                    reader.add_target(page, Family::Page, page_key(page.label()));
                }
                reader.contents(navigation.contents());
                for landmark in navigation.landmarks() {
                    for role in landmark.kind().unwrap_or_default().split_whitespace() {
                        reader.add_target(landmark, Family::Role, role.into());
                    }
                }
            }
            // Whoever copies the book reports its faults; the text alone is enough here.
            Err(error) => drop(error.tolerate("")?),
        }
        let has_page_list = reader.has_pages();
        for (spine, _) in linear(text) {
            reader.elements(spine);
            if !has_page_list {
                reader.page_breaks(spine);
            }
        }
        let is_pictures = linear(text).all(|(_, document)| document.text().len() < 200);
        let pages_are_guessed =
            !reader.has_pages() && (is_paged || is_pictures) && reader.label_pages();
        reader.landmarks.sort_by_key(|landmark| landmark.point);
        Ok(Self {
            landmarks: reader.landmarks,
            pages_are_guessed,
        })
    }

    pub(crate) fn within(&self, range: Range<Point>) -> &[Landmark] {
        let first = self.landmarks.partition_point(|it| it.point < range.start);
        let rest = &self.landmarks[first..];
        &rest[..rest.iter().take_while(|it| it.point < range.end).count()]
    }

    /// The value of a landmark that is at a point.
    pub(crate) fn at(&self, point: Point, family: Family) -> Option<&str> {
        let here = self.within(point..Point::new(point.spine, point.offset + 1));
        Some(&here.iter().find(|it| it.family == family)?.value)
    }

    pub(crate) fn of(&self, family: Family) -> impl Iterator<Item = &Landmark> {
        self.landmarks
            .iter()
            .filter(move |landmark| landmark.family == family)
    }
}

struct Reader<'a> {
    book: &'a Publication,
    text: &'a RenditionText,
    landmarks: Vec<Landmark>,
}

impl Reader<'_> {
    fn add(&mut self, point: Point, family: Family, value: impl Into<String>) {
        let (point, value) = (self.text.content_from(point), value.into());
        if self.text.documents()[point.spine].is_linear()
            && point != self.text.end()
            && !value.is_empty()
        {
            self.landmarks.push(Landmark {
                point,
                family,
                value,
            });
        }
    }

    fn add_target(&mut self, entry: &NavPoint, family: Family, value: String) {
        if let Some(Ok(target)) = entry.href().map(|href| self.text.resolve_href(href)) {
            self.add(target.extent.start, family, value);
        }
    }

    fn has_pages(&self) -> bool {
        self.landmarks
            .iter()
            .any(|landmark| landmark.family == Family::Page)
    }

    fn contents(&mut self, entries: &[NavPoint]) {
        let mut pending: Vec<_> = entries.iter().map(|entry| (entry, 0)).collect();
        while let Some((entry, depth)) = pending.pop() {
            self.add_target(entry, Family::Entry, depth.to_string());
            self.add_target(entry, Family::Title, entry.label().to_lowercase());
            pending.extend(entry.children().iter().map(|child| (child, depth + 1)));
        }
    }

    fn elements(&mut self, spine: usize) {
        let (path, document) = (
            self.text.documents()[spine].path(),
            self.text.document(spine),
        );
        let start = Point::new(spine, 0);
        self.add(start, Family::File, stem(path));
        if document.is_opaque() {
            self.image(start, path);
        }
        for element in document.elements() {
            let point = Point::new(spine, element.span().start);
            if let Some(id) = document.id(element) {
                self.add(point, Family::Id, id);
            }
            match (document.name(element), document.link(element)) {
                ("a", Some(link)) => self.add(
                    point,
                    Family::Link,
                    link.rsplit_once('#').map_or(link, |it| it.1),
                ),
                ("img" | "image" | "object", Some(link)) => {
                    if let Some(href) = self.book.container().locate(Some(path), link) {
                        self.image(point, href.path());
                    }
                }
                _ => {}
            }
        }
    }

    fn image(&mut self, point: Point, path: &ContainerPath) {
        /// Enough to tell two images of the same size apart.
        const SAMPLE: u64 = 4096;
        self.add(point, Family::ImageName, stem(path));
        if let Some(entry) = self.book.container().get(path) {
            let sample = entry
                .stream()
                .and_then(|stream| checksum(std::io::Read::take(stream, SAMPLE)));
            if let Ok(checksum) = sample {
                self.add(point, Family::Image, format!("{} {checksum}", entry.size()));
            }
        }
    }

    /// Page-break markers, which a book may have without listing them.
    fn page_breaks(&mut self, spine: usize) {
        let (path, document) = (
            self.text.documents()[spine].path(),
            self.text.document(spine),
        );
        let is_marker = |element: &&_| {
            document
                .types(element)
                .any(|it| matches!(it, "pagebreak" | "doc-pagebreak"))
        };
        let markers: Vec<_> = document.elements().iter().filter(is_marker).collect();
        let Some(Ok(parsed)) =
            (!markers.is_empty()).then(|| Xml::read(self.book.container(), path, Flavor::Html))
        else {
            return;
        };
        for marker in markers {
            let node = parsed.document().get_node(marker.node());
            let stated = node.and_then(|node| {
                xml::attribute(node, "aria-label").or(xml::attribute(node, "title"))
            });
            let written =
                Some(document.text()[marker.span()].trim()).filter(|text| !text.is_empty());
            let label = stated
                .or(written)
                .or(document.id(marker).and_then(last_number));
            self.add(
                Point::new(spine, marker.span().start),
                Family::Page,
                page_key(label.unwrap_or_default()),
            );
        }
    }

    /// Labels pages by the number in their titles or else in their files' names, if most have one
    /// of their own. Failing that it counts them. It says whether the labels are a guess:
    /// scans are often numbered from the cover.
    fn label_pages(&mut self) -> bool {
        let (book, text) = (self.book, self.text);
        let title = |spine: usize| {
            let page =
                Some(&text.documents()[spine]).filter(|_| !text.document(spine).is_opaque())?;
            let parsed = Xml::read(book.container(), page.path(), Flavor::Html).ok()?;
            let title = xml::text_of(xml::descendants(parsed.root(), "title").next()?);
            last_number(&title).map(str::to_owned)
        };
        let name =
            |spine: usize| last_number(stem(text.documents()[spine].path())).map(str::to_owned);
        let spines: Vec<_> = linear(text).map(|(spine, _)| spine).collect();
        let distinct = |way: &dyn Fn(usize) -> Option<String>| {
            let labels: Vec<_> = spines.iter().map(|&spine| way(spine)).collect();
            let count = labels
                .iter()
                .flatten()
                .collect::<std::collections::HashSet<_>>()
                .len();
            (count * 2 > spines.len()).then_some(labels)
        };
        let own = distinct(&title);
        let are_guessed = own.is_none();
        let labels = own.or_else(|| distinct(&name)).unwrap_or_else(|| {
            (1..=spines.len())
                .map(|number| Some(number.to_string()))
                .collect()
        });
        for (spine, label) in spines.into_iter().zip(labels) {
            self.add(
                Point::new(spine, 0),
                Family::Page,
                label.unwrap_or_default(),
            );
        }
        are_guessed
    }
}

/// The linear spine items, with their indexes.
pub(crate) fn linear(text: &RenditionText) -> impl Iterator<Item = (usize, &DocumentText)> {
    let documents = text.documents().iter().enumerate();
    documents
        .filter(|(_, it)| it.is_linear())
        .map(|(spine, _)| (spine, text.document(spine)))
}

fn stem(path: &ContainerPath) -> &str {
    path.file_name()
        .rsplit_once('.')
        .map_or(path.file_name(), |(stem, _)| stem)
}

/// The last run of digits, without leading zeros.
fn last_number(text: &str) -> Option<&str> {
    let digits = text
        .rsplit(|c: char| !c.is_ascii_digit())
        .find(|run| !run.is_empty())?;
    Some(digits.trim_start_matches('0')).filter(|number| !number.is_empty())
}

fn checksum(content: impl std::io::Read) -> Result<u32> {
    let mut reader = flate2::CrcReader::new(content);
    std::io::copy(&mut reader, &mut std::io::sink())?;
    Ok(reader.crc().sum())
}
