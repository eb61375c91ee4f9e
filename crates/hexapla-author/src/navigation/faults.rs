//! What is missing from a rendition's navigation.

use hexapla::package::{Item, Package};
use hexapla::{ContainerPath, Publication};
use hexapla_markup::xml::{self, Flavor, Node, Xml};

#[derive(Clone, Copy, Default)]
pub(crate) struct Faults {
    /// It has no navigation document, as no EPUB 2 has.
    pub(super) lacks_document: bool,
    /// No link of that document's table of contents leads anywhere.
    pub(super) has_empty_toc: bool,
    /// Another list of that document has no entry.
    pub(super) has_empty_list: bool,
    pub(crate) has_empty_ncx: bool,
}

impl Faults {
    pub(crate) fn of(book: &Publication, package: &Package) -> Self {
        // One that cannot be read is as good as empty. The scan tells why, or stops the work.
        let read = |path, flavor| Xml::read(book.container(), path, flavor).ok();
        let mut faults = Self::default();
        if let Some(path) = present(package.ncx()) {
            faults.has_empty_ncx =
                read(path, Flavor::Xml).is_none_or(|ncx| is_empty_ncx(book, path, ncx.root()));
        }
        let Some(path) = present(package.navigation_document()).filter(|_| !package.is_epub2())
        else {
            faults.lacks_document = true;
            return faults;
        };
        let document = read(path, Flavor::Html);
        let root = document.as_ref().map(Xml::root);
        let toc = root.and_then(toc_of);
        faults.has_empty_toc = toc.is_none_or(|toc| !has_link(book, path, toc, "a", "href"));
        faults.has_empty_list = root.is_some_and(|root| !empty_lists(root).is_empty());
        faults
    }

    pub(crate) fn any(self) -> bool {
        self.lacks_document || self.has_empty_part()
    }

    /// Whether a file of its navigation is there, and has an empty part.
    pub(crate) fn has_empty_part(self) -> bool {
        self.has_empty_toc || self.has_empty_list || self.has_empty_ncx
    }
}

fn present(item: Option<&Item>) -> Option<&ContainerPath> {
    item.filter(|item| item.is_present())?.path()
}

/// Whether an `element` below `list` has an `attribute` that leads to a file of the book.
fn has_link(
    book: &Publication,
    from: &ContainerPath,
    list: Node,
    element: &'static str,
    attribute: &str,
) -> bool {
    let mut urls =
        xml::descendants(list, element).filter_map(|link| xml::attribute(link, attribute));
    urls.any(|url| url != "#" && book.container().locate(Some(from), url).is_some())
}

fn is_empty_ncx(book: &Publication, path: &ContainerPath, root: Node) -> bool {
    let mut maps = xml::children(root, "navMap");
    !maps.any(|map| has_link(book, path, map, "content", "src")) || has_empty_ncx_list(root)
}

pub(super) fn has_empty_ncx_list(root: Node) -> bool {
    let mut lists = xml::children(root, "pageList").chain(xml::children(root, "navList"));
    lists.any(|list| xml::descendants(list, "content").next().is_none())
}

pub(super) fn toc_of<'a, 'i>(root: Node<'a, 'i>) -> Option<Node<'a, 'i>> {
    xml::descendants(root, "nav").find(|nav| xml::has_epub_type(*nav, "toc"))
}

/// What EPUB 3.3 §7.3 wants an entry in, and has none: a typed `nav` that is not the table of
/// contents, or a list beneath an entry.
pub(super) fn empty_lists<'a, 'i>(root: Node<'a, 'i>) -> Vec<Node<'a, 'i>> {
    let is_empty = |node: &Node| xml::descendants(*node, "li").next().is_none();
    let is_nested = |list: &Node| list.parent().is_some_and(|it| xml::is_named(it, "li"));
    let mut found = Vec::new();
    for nav in
        xml::descendants(root, "nav").filter(|nav| nav.has_attribute((xml::ns::EPUB, "type")))
    {
        if is_empty(&nav) && !xml::has_epub_type(nav, "toc") {
            found.push(nav);
        }
        found.extend(
            xml::descendants(nav, "ol")
                .filter(is_nested)
                .filter(is_empty),
        );
    }
    found
}
