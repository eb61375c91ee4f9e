//! EPUB 2's guide, which stands in for the landmarks.

use hexapla_markup::xml::{self, Node};

use super::Scope;
use crate::Href;

#[derive(Clone, Debug)]
pub(crate) struct GuideReference {
    pub(crate) label: String,
    pub(crate) href: Option<Href>,
    pub(crate) kind: Option<String>,
}

impl GuideReference {
    pub(super) fn parse(node: Node<'_, '_>, scope: &Scope<'_>) -> Self {
        let kind = xml::attribute(node, "type");
        Self {
            label: xml::attribute(node, "title")
                .or(kind)
                .unwrap_or_default()
                .to_owned(),
            href: xml::attribute(node, "href")
                .and_then(|href| scope.container.locate(scope.base, href)),
            kind: kind.map(str::to_owned),
        }
    }
}
