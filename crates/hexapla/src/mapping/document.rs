//! The rendition mapping document (Multiple-Rendition Publications §5.4), read into links.
//!
//! No content document is read for this. Each link is kept as it was written, with the spine items
//! that it names.

use std::collections::{HashMap, HashSet};

use hexapla_markup::xml::{self, Flavor, Node, Xml, ns};

use super::side::{Destination, Documents, StoredLink};
use super::slices::Slices;
use super::{LinkReader, LinkTarget};
use crate::renditions::Renditions;
use crate::{ContainerPath, ErrorKind, Limit, Position, Result, Warning, parallel};

/// The links of some lists.
#[derive(Default)]
pub(super) struct Links {
    /// By the number of their rendition, in document order.
    pub(super) by_rendition: HashMap<usize, Vec<StoredLink>>,
    lists: u32,
    notes: Vec<Note>,
    /// The nodes that were parsed for them.
    nodes: usize,
}

/// What is wrong with a link.
struct Note {
    message: String,
    position: Position,
    /// The link is used all the same.
    is_repair: bool,
}

/// Reads the mapping document at `path`, and adds what is wrong with it to the book's warnings.
pub(super) fn read(book: &Renditions, path: &ContainerPath) -> Result<Links> {
    let reader = Reader {
        book,
        path,
        links: LinkReader::new(book, path),
    };
    let mut links = match reader.read() {
        Ok(links) => links,
        Err(error) if error.kind() == ErrorKind::Io => return Err(error),
        Err(error) => {
            book.store
                .warn([error.tolerate("the book is read without its mapping")?]);
            return Ok(Links::default());
        }
    };
    // A repair that every link needs is told once.
    let mut told = HashSet::new();
    let notes = links
        .notes
        .drain(..)
        .filter(|note| !note.is_repair || told.insert(note.message.clone()));
    book.store
        .warn(notes.map(|note| Warning::new(note.message).in_file(path).at(note.position)));
    Ok(links)
}

struct Reader<'a> {
    book: &'a Renditions,
    path: &'a ContainerPath,
    links: LinkReader<'a>,
}

impl Reader<'_> {
    fn read(&self) -> Result<Links> {
        let store = &self.book.store;
        store.key(self.path)?;
        let decoded = xml::decode(store.container.read(self.path)?);
        let slices = Slices::new(&decoded.text).filter(|_| decoded.note().is_none());
        if let Some(links) = slices.and_then(|slices| self.read_slices(&slices)) {
            return Ok(links);
        }
        drop(decoded);

        let xml = store.xml(self.path, Flavor::Html)?;
        store.warn(xml.repairs().iter().cloned());
        let lists = store.noting(|warnings| lists(&xml, warnings));
        self.read_lists(&lists, |node| xml.position(node.range().start))
    }

    /// `None` for whatever is amiss, which parsing the whole will then mend or name.
    fn read_slices(&self, slices: &Slices<'_>) -> Option<Links> {
        let limits = self.book.store.container.limits();
        let frame = slices.frame(limits)?;
        let mut warnings = Vec::new();
        if !lists(&frame, &mut warnings).is_empty() {
            return None;
        }
        let parts = parallel::map(&slices.ranges(), |range| {
            let slice = slices.parse(range.clone(), limits)?;
            let lists = lists(&slice.xml, &mut Vec::new());
            lists.iter().rfind(|list| slice.ends_with(**list))?;
            let links = self.read_lists(&lists, |node| slice.position(node)).ok()?;
            Some(Links {
                nodes: slice.xml.document().descendants().len(),
                ..links
            })
        });
        let mut links = Links::default();
        for part in parts {
            links.append(part?);
        }
        limits.check(Limit::XmlNodes, links.nodes as u64).ok()?;
        self.book.store.warn(
            warnings
                .into_iter()
                .map(|warning| warning.in_file(self.path)),
        );
        Some(links)
    }

    fn read_lists(
        &self,
        lists: &[Node<'_, '_>],
        position_of: impl Fn(Node<'_, '_>) -> Position,
    ) -> Result<Links> {
        let mut links = Links {
            lists: lists.len() as u32,
            ..Links::default()
        };
        let mut repairs = HashSet::new();
        for (list, &node) in (0..).zip(lists) {
            for anchor in anchors(node) {
                let position = position_of(anchor);
                let (link, href) = match self.links.read_with_href(anchor) {
                    Ok(read) => read,
                    Err(error) => {
                        let placed = error
                            .in_book(self.book.book_name())
                            .in_file(self.path)
                            .at(position);
                        let message = placed
                            .tolerate("the link is left out")?
                            .message()
                            .to_owned();
                        links.notes.push(Note {
                            message,
                            position,
                            is_repair: false,
                        });
                        continue;
                    }
                };
                if let Some(message) = link.repair.filter(|repair| repairs.insert(repair.clone())) {
                    links.notes.push(Note {
                        message,
                        position,
                        is_repair: true,
                    });
                }
                let stored = StoredLink {
                    list,
                    position,
                    documents: self.documents_of(link.rendition, &link.target),
                    destination: match link.target {
                        LinkTarget::Cfi(_) => {
                            Destination::Cfi(href.fragment().unwrap_or_default().into())
                        }
                        LinkTarget::Href(href) => Destination::Href(href.into()),
                    },
                };
                links
                    .by_rendition
                    .entry(link.rendition)
                    .or_default()
                    .push(stored);
            }
        }
        Ok(links)
    }

    fn documents_of(&self, rendition: usize, target: &LinkTarget) -> Option<Documents> {
        let text = self.book.all()[rendition - 1].lazy_text().ok()?;
        let spine = match target {
            LinkTarget::Cfi(cfi) => text.documents_of_cfi(cfi)?,
            LinkTarget::Href(href) => text.document_of_href(href).map(|spine| spine..=spine)?,
        };
        Some(Documents::new(spine))
    }
}

impl Links {
    /// Adds the links of the lists that follow.
    fn append(&mut self, later: Self) {
        for (rendition, links) in later.by_rendition {
            let renumbered = links.into_iter().map(|link| StoredLink {
                list: self.lists + link.list,
                ..link
            });
            self.by_rendition
                .entry(rendition)
                .or_default()
                .extend(renumbered);
        }
        self.lists += later.lists;
        self.notes.extend(later.notes);
        self.nodes += later.nodes;
    }
}

fn anchors<'a, 'i>(list: Node<'a, 'i>) -> impl Iterator<Item = Node<'a, 'i>> {
    xml::children(list, "li").filter_map(|item| xml::descendants(item, "a").next())
}

/// The lists of the resource map, in document order.
fn lists<'a>(xml: &'a Xml, warnings: &mut Vec<Warning>) -> Vec<Node<'a, 'a>> {
    let root = xml.root();
    let mut metas = xml::children(root, "head").flat_map(|head| xml::children(head, "meta"));
    if !metas.any(|meta| meta.attribute("name") == Some("epub.multiple.renditions.version")) {
        warnings.push(xml.warning(
            root,
            "the mapping document states no version; it is read as 1.0",
        ));
    }
    let is_map = |nav: &Node<'_, '_>| xml::has_epub_type(*nav, "resource-map");
    let map = xml::descendants(root, "nav").find(is_map).or_else(|| {
        warnings.push(xml.warning(
            root,
            "no `nav` has the type `resource-map`; the first without a type is used",
        ));
        xml::descendants(root, "nav").find(|nav| !nav.has_attribute((ns::EPUB, "type")))
    });
    let is_list = |node: &Node<'_, '_>| xml::is_named(*node, "ul") || xml::is_named(*node, "ol");
    map.iter()
        .flat_map(Node::descendants)
        .filter(is_list)
        .collect()
}
