//! A table of contents made from the headings of the text, for a book whose own is empty.

use hexapla_markup::text::{DocumentText, Element, plain};

use super::NavPoint;
use crate::{ContainerPath, Href};

/// Deeper headings are left out.
const DEEPEST: usize = 3;
/// A label that is taken from running text is cut to this many characters.
const LONGEST_EXCERPT: usize = 50;

/// Collects the headings of documents, which are added in reading order.
///
/// ```
/// # let book = hexapla::Publication::open("tests/books/lamp")?;
/// let mut outline = hexapla::navigation::Outline::default();
/// outline.add(&"EPUB/en/c2.xhtml".parse()?, book.default_rendition().document_text(1)?, "");
/// assert_eq!(outline.finish()[0].label(), "Morning");
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Outline {
    headings: Vec<Heading>,
}

#[derive(Debug)]
struct Heading {
    /// 1 for `h1`. A document with no heading has none.
    level: Option<u8>,
    label: String,
    href: Href,
}

impl Outline {
    /// Adds a document's headings. The first leads to its start, and a later one needs an id on or
    /// around it. A document with none gets one entry: its `title`, or else its first words.
    pub fn add(&mut self, path: &ContainerPath, text: &DocumentText, title: &str) {
        let before = self.headings.len();
        for (index, element) in text.elements().iter().enumerate() {
            let Some(level) = level_of(text.name(element)) else {
                continue;
            };
            let label = words(text, element);
            let is_first = self.headings.len() == before;
            let id = if is_first { None } else { anchor(text, index) };
            if !label.is_empty() && (is_first || id.is_some()) {
                self.headings.push(Heading {
                    level: Some(level),
                    label,
                    href: Href::new(path.clone(), id),
                });
            }
        }
        if self.headings.len() == before {
            let labels = [title.trim(), &excerpt(text), path.file_name()].map(str::to_owned);
            self.headings.push(Heading {
                level: None,
                label: labels
                    .into_iter()
                    .find(|it| !it.is_empty())
                    .unwrap_or_default(),
                href: Href::new(path.clone(), None),
            });
        }
    }

    /// The entries, with each beneath the nearest earlier heading of a higher rank.
    pub fn finish(self) -> Vec<NavPoint> {
        let mut contents: Vec<NavPoint> = Vec::new();
        // The levels of the last entry and of those that it lies beneath.
        let mut open: Vec<u8> = Vec::new();
        for Heading { level, label, href } in self.headings {
            // A document with no heading stands beside the last entry, and holds no others.
            if let Some(level) = level {
                open.retain(|outer| *outer < level);
                open.push(level);
            }
            let depth = open.len().max(1);
            // Each document keeps an entry, however deep.
            if depth > DEEPEST && href.fragment().is_some() {
                continue;
            }
            let point = NavPoint {
                label,
                href: Some(href),
                ..NavPoint::default()
            };
            push_at(&mut contents, depth.min(DEEPEST), point);
        }
        contents
    }
}

fn push_at(list: &mut Vec<NavPoint>, depth: usize, point: NavPoint) {
    match list.last_mut() {
        Some(last) if depth > 1 => push_at(&mut last.children, depth - 1, point),
        _ => list.push(point),
    }
}

fn level_of(name: &str) -> Option<u8> {
    match name.as_bytes() {
        [b'h' | b'H', digit @ b'1'..=b'6'] => Some(digit - b'0'),
        _ => None,
    }
}

fn words(text: &DocumentText, element: &Element) -> String {
    plain(text.text().get(element.span()).unwrap_or_default())
}

fn excerpt(text: &DocumentText) -> String {
    let mut blocks = text
        .blocks()
        .iter()
        .map(|it| plain(text.text().get(it.span()).unwrap_or_default()));
    let first = blocks.find(|block| !block.is_empty()).unwrap_or_default();
    match first.char_indices().nth(LONGEST_EXCERPT) {
        Some((end, _)) => format!("{}…", first[..end].trim_end()),
        None => first,
    }
}

/// An id that leads to the heading at `index`: its own, its first child's, or that of a section
/// which starts with it.
fn anchor(text: &DocumentText, index: usize) -> Option<&str> {
    let elements = text.elements();
    let start = |index: usize| text.content_from(elements[index].span().start);
    let around = text
        .ancestry(index)
        .take_while(|&outer| start(outer) == start(index));
    let mut candidates = around.chain(text.child(index, 0));
    candidates.find_map(|candidate| text.id(&elements[candidate]))
}
