//! A rendition's table of contents, page list and landmarks.

mod document;
mod ncx;

use crate::getters::getters;
use crate::internal::container::Container;
use crate::internal::xml::{self, Flavor, Node, Xml};
use crate::package::{Item, Package};
use crate::{ContainerPath, Href, Result, Warning};

/// An entry of a navigation list.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NavPoint {
    label: String,
    href: Option<Href>,
    kind: Option<String>,
    is_hidden: bool,
    children: Vec<NavPoint>,
}

impl NavPoint {
    getters! {
        /// Its text. An image counts as its alternative text.
        label: &str;
        /// Where it leads. A heading has no target, nor has a link to a file that is not in the book.
        href: Option<&Href>;
        /// Its `epub:type`, or its type in the guide or the NCX.
        kind: Option<&str>;
        /// Whether it has the `hidden` attribute, or lies in a list that has.
        is_hidden: bool;
        /// The entries beneath it.
        children: &[NavPoint];
    }

    /// This entry and all beneath it, in document order.
    pub fn flatten(&self) -> impl Iterator<Item = &NavPoint> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let point = pending.pop()?;
            pending.extend(point.children.iter().rev());
            Some(point)
        })
    }

    pub(crate) fn from_guide(
        node: Node<'_, '_>,
        container: &Container,
        base: Option<&ContainerPath>,
    ) -> Self {
        let kind = xml::attribute(node, "type");
        Self {
            label: xml::attribute(node, "title")
                .or(kind)
                .unwrap_or_default()
                .to_owned(),
            href: xml::attribute(node, "href").and_then(|href| container.locate(base, href)),
            kind: kind.map(str::to_owned),
            ..Self::default()
        }
    }
}

/// The navigation lists, from the navigation document, or else from the NCX and the guide.
///
/// ```
/// # let book = hexapla::Publication::open("tests/books/lamp")?;
/// let navigation = book.default_rendition().navigation()?;
/// assert_eq!(navigation.contents()[1].label(), "Morning");
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Navigation {
    contents: Vec<NavPoint>,
    pages: Vec<NavPoint>,
    landmarks: Vec<NavPoint>,
    other_lists: Vec<NavPoint>,
}

/// A navigation file that is being read.
struct Source<'a> {
    container: &'a Container,
    path: &'a ContainerPath,
    xml: &'a Xml,
    warnings: &'a mut Vec<Warning>,
}

impl Source<'_> {
    fn link(&mut self, node: Node<'_, '_>, attribute: &str) -> Option<Href> {
        let reference = xml::attribute(node, attribute)?;
        let href = self.container.locate(Some(self.path), reference);
        if href.is_none() && crate::internal::url::scheme(reference).is_none() {
            let message = format!("`{reference}` is not in the book; its entry leads nowhere");
            self.warnings.push(self.xml.warning(node, message));
        }
        href
    }
}

impl Navigation {
    getters! {
        /// The table of contents.
        contents: &[NavPoint];
        /// The pages of the print edition.
        pages: &[NavPoint];
        /// The cover, the start of the text and such places.
        landmarks: &[NavPoint];
        /// Lists of figures, tables and the like, each as a heading with its entries beneath it.
        other_lists: &[NavPoint];
    }

    pub(crate) fn read(
        container: &Container,
        package: &Package,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self> {
        let mut read =
            |item: Option<&Item>, flavor, parse: fn(&mut Source<'_>) -> Self| -> Result<Self> {
                let Some(path) = item.filter(|item| item.is_present()).and_then(Item::path) else {
                    return Ok(Self::default());
                };
                match container.xml(path, flavor) {
                    Ok(xml) => {
                        warnings.extend_from_slice(xml.repairs());
                        Ok(parse(&mut Source {
                            container,
                            path,
                            xml: &xml,
                            warnings,
                        }))
                    }
                    Err(error) => {
                        warnings.push(error.tolerate("its navigation is left out")?);
                        Ok(Self::default())
                    }
                }
            };
        let mut navigation = read(package.navigation_document(), Flavor::Html, document::parse)?;
        if navigation.contents.is_empty() || navigation.pages.is_empty() {
            let ncx = read(package.ncx(), Flavor::Xml, ncx::parse)?;
            if navigation.contents.is_empty() {
                navigation.contents = ncx.contents;
                navigation.other_lists.extend(ncx.other_lists);
            }
            if navigation.pages.is_empty() {
                navigation.pages = ncx.pages;
            }
        }
        if navigation.landmarks.is_empty() {
            navigation.landmarks.clone_from(&package.guide);
        }
        Ok(navigation)
    }
}
