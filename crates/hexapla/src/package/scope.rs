//! What the parts of a package are read against.

use std::sync::Arc;

use hexapla_container::{Container, ContainerPath};
use hexapla_markup::xml::{self, Xml};

use super::prefixes::Prefixes;

/// The document that is being read, and what its names and references are resolved against.
pub(crate) struct Scope<'a> {
    pub(super) container: &'a Container,
    pub(super) base: Option<&'a ContainerPath>,
    pub(super) xml: &'a Xml,
    pub(super) prefixes: Arc<Prefixes>,
}

impl<'a> Scope<'a> {
    pub(crate) fn new(
        container: &'a Container,
        base: Option<&'a ContainerPath>,
        xml: &'a Xml,
    ) -> Self {
        let prefixes =
            Prefixes::parse(xml::attribute(xml.root(), "prefix").unwrap_or_default()).into();
        Self {
            container,
            base,
            xml,
            prefixes,
        }
    }
}
