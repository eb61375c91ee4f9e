//! A navigation file, and the links in it.

use hexapla_container::{Container, url};
use hexapla_markup::xml::{self, Node, Xml};

use crate::{ContainerPath, Href, Warning};

/// A navigation file that is being read.
pub(super) struct NavFile<'a> {
    pub(super) container: &'a Container,
    pub(super) path: &'a ContainerPath,
    pub(super) xml: &'a Xml,
    pub(super) warnings: &'a mut Vec<Warning>,
}

impl NavFile<'_> {
    pub(super) fn link(&mut self, node: Node<'_, '_>, attribute: &str) -> Option<Href> {
        let reference = xml::attribute(node, attribute)?;
        let href = self.container.locate(Some(self.path), reference);
        if href.is_none() && url::scheme(reference).is_none() {
            let message = format!("`{reference}` is not in the book; its entry leads nowhere");
            self.warnings.push(self.xml.warning(node, message));
        }
        href
    }
}
