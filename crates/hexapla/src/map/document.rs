//! The rendition mapping document (Multiple-Rendition Publications §5.4).

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use crate::internal::text::{Extent, RenditionText, Resolved};
use crate::internal::url::{self, Target};
use crate::internal::xml::{self, Flavor, Node, Xml, ns};
use crate::{Cfi, ContainerPath, Error, Href, Position, Publication, Rendition, Result, Warning};

/// What an `a` element points to.
#[derive(Clone, Debug)]
pub enum LinkTarget {
    /// A CFI into the rendition's package.
    Cfi(Cfi),
    /// A file, or a fragment of one.
    Href(Href),
}

/// An `a` element of the mapping document, read but not yet followed.
#[derive(Clone, Debug)]
pub struct MappingLink {
    /// The number of the rendition that it is about.
    pub rendition: usize,
    /// Where it points.
    pub target: LinkTarget,
    /// What had to be corrected to read it.
    pub repair: Option<String>,
}

/// Reads the links of one mapping document.
pub struct LinkReader<'a> {
    book: &'a Publication,
    path: &'a ContainerPath,
    packages: HashMap<&'a ContainerPath, usize>,
}

impl<'a> LinkReader<'a> {
    /// A reader for the mapping document at `path`.
    pub fn new(book: &'a Publication, path: &'a ContainerPath) -> Self {
        let packages = book
            .renditions()
            .iter()
            .rev()
            .map(|it| (it.path(), it.number()))
            .collect();
        Self {
            book,
            path,
            packages,
        }
    }

    /// A reference is relative to the mapping document or, as a repair, to the root.
    fn locate(&self, reference: &str, repair: &mut Option<String>) -> Result<Href> {
        let container = self.book.container();
        if let Target::Local(local) = url::resolve(Some(self.path), reference)
            && !local.leaks
            && container.get(local.href.path()).is_some()
        {
            return Ok(local.href);
        }
        let file = reference.split('#').next().unwrap_or_default();
        let found = container
            .locate(Some(self.path), reference)
            .or_else(|| container.locate(None, reference));
        let found =
            found.ok_or_else(|| Error::not_found(format!("`{file}` is not in the book")))?;
        *repair = Some(format!(
            "seen from the mapping document, `{file}` is not in the book; `{}` is used",
            found.path()
        ));
        Ok(found)
    }

    /// Reads an `a` element.
    pub fn read(&self, anchor: Node<'_, '_>) -> Result<MappingLink> {
        let mut repair = None;
        let reference = xml::attribute(anchor, "href")
            .ok_or_else(|| Error::malformed("the link has no `href`"))?;
        let href = self.locate(reference, &mut repair)?;
        let number = |path: &ContainerPath| {
            let unlisted = || {
                Error::not_found(format!(
                    "`{path}` is not the package document of a rendition"
                ))
            };
            self.packages.get(path).copied().ok_or_else(unlisted)
        };
        let stated = xml::attribute(anchor, "rendition")
            .map(|package| number(self.locate(package, &mut repair)?.path()))
            .transpose()?;
        if let Some(fragment) = href
            .fragment()
            .filter(|fragment| fragment.starts_with("epubcfi("))
        {
            let (cfi, is_lax) = Cfi::parse_decoded(fragment, self.book.container().limits())?;
            let rendition = number(href.path())?;
            if is_lax {
                repair = Some("the CFI bends the grammar".into());
            } else if stated.is_some_and(|stated| stated != rendition) {
                repair = Some(
                    "`epub:rendition` names another package than the CFI does; it is ignored"
                        .into(),
                );
            }
            return Ok(MappingLink {
                rendition,
                target: LinkTarget::Cfi(cfi),
                repair,
            });
        }
        let rendition = match stated {
            Some(stated) => stated,
            None => {
                let has = |it: &&Rendition| {
                    it.package()
                        .is_ok_and(|package| package.item_at(href.path()).is_some())
                };
                let mut owners = self.book.renditions().iter().filter(has);
                let only = owners.next().filter(|_| owners.next().is_none());
                let unnamed = "the link names no rendition, by a CFI or by `epub:rendition`";
                repair = Some(format!("{unnamed}; the only one with that file is used"));
                only.ok_or_else(|| Error::malformed(unnamed))?.number()
            }
        };
        Ok(MappingLink {
            rendition,
            target: LinkTarget::Href(href),
            repair,
        })
    }
}

impl LinkTarget {
    /// Follows it into its rendition's text.
    pub fn follow(&self, text: &RenditionText) -> Result<Resolved> {
        match self {
            Self::Cfi(cfi) => text.resolve(cfi),
            Self::Href(href) => text.resolve_href(href),
        }
    }
}

/// The links of a mapping document, by rendition.
#[derive(Debug, Default)]
pub(super) struct Links(HashMap<usize, Vec<(usize, Position, LinkTarget)>>);

impl Links {
    pub(super) fn read(book: &Publication) -> Result<Self> {
        let Some(path) = book.mapping_path() else {
            return Ok(Self::default());
        };
        let xml = match book.xml(path, Flavor::Html) {
            Ok(xml) => xml,
            Err(error) => {
                book.store
                    .warn([error.tolerate("the book is read without its mapping")?]);
                return Ok(Self::default());
            }
        };
        let reader = LinkReader::new(book, path);
        let lists = book.store.noting(|warnings| lists(&xml, warnings));
        let anchors: Vec<_> = lists
            .into_iter()
            .enumerate()
            .flat_map(|(list, node)| anchors(node).map(move |anchor| (list, anchor)))
            .collect();
        let read: Vec<_> = anchors
            .par_iter()
            .with_min_len(1024)
            .map(|&(_, anchor)| (xml.position(anchor.range().start), reader.read(anchor)))
            .collect();
        // A repair that every link needs is told once.
        let (mut links, mut told) = (Self::default(), HashSet::new());
        for ((list, anchor), (position, link)) in anchors.into_iter().zip(read) {
            match link {
                Ok(MappingLink {
                    rendition,
                    target,
                    repair,
                }) => {
                    if let Some(repair) = repair.filter(|repair| told.insert(repair.clone())) {
                        book.store.warn([xml.warning(anchor, repair)]);
                    }
                    links
                        .0
                        .entry(rendition)
                        .or_default()
                        .push((list, position, target));
                }
                Err(error) => book.store.warn([error
                    .in_book(book.name())
                    .in_file(path)
                    .at(position)
                    .tolerate("the link is left out")?]),
            }
        }
        Ok(links)
    }

    /// What each link into a rendition covers, with the number of its list, in document order.
    pub(super) fn follow(
        &self,
        book: &Publication,
        rendition: &Rendition,
    ) -> Result<Vec<(usize, Extent)>> {
        // Rootfiles that name one package share its links.
        let first = book
            .renditions()
            .iter()
            .find(|it| it.path() == rendition.path())
            .unwrap_or(rendition);
        let (Some(links), Some(path)) = (self.0.get(&first.number()), book.mapping_path()) else {
            return Ok(Vec::new());
        };
        let text = rendition.text()?;
        let mut extents = Vec::with_capacity(links.len());
        for (list, position, target) in links {
            let warn = |message| {
                book.store
                    .warn([Warning::new(message).in_file(path).at(*position)])
            };
            match target.follow(text) {
                Ok(resolved) => {
                    resolved.repair.into_iter().for_each(warn);
                    extents.push((*list, resolved.extent));
                }
                Err(error) => warn(format!("{}; the link is left out", error.message())),
            }
        }
        Ok(extents)
    }
}

fn anchors<'a, 'i>(list: Node<'a, 'i>) -> impl Iterator<Item = Node<'a, 'i>> {
    xml::children(list, "li").filter_map(|item| xml::descendants(item, "a").next())
}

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
