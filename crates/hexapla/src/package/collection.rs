//! Collections: related resources, grouped by a role.

use super::{Link, Metadata, Scope};
use crate::Warning;
use crate::getters::getters;
use hexapla_markup::xml::{self, Node};

/// A `collection` element.
#[derive(Clone, Debug)]
pub struct Collection {
    role: String,
    id: Option<String>,
    metadata: Option<Metadata>,
    links: Vec<Link>,
    collections: Vec<Collection>,
}

impl Collection {
    getters! {
        /// What kind of group it is.
        role: &str;
        /// Its `id`.
        id: Option<&str>;
        /// Its own metadata.
        metadata: Option<&Metadata>;
        /// Its members.
        links: &[Link];
        /// The collections inside it.
        collections: &[Collection];
    }

    /// The collections that are children of `parent`.
    pub(super) fn parse_all(
        parent: Node<'_, '_>,
        scope: &Scope<'_>,
        warnings: &mut Vec<Warning>,
    ) -> Vec<Self> {
        let parse = |node| Self {
            role: xml::attribute(node, "role").unwrap_or_default().to_owned(),
            id: xml::attribute(node, "id").map(str::to_owned),
            metadata: xml::children(node, "metadata")
                .next()
                .map(|it| Metadata::parse(it, scope, warnings)),
            links: xml::children(node, "link")
                .filter_map(|link| Link::parse(link, scope))
                .collect(),
            collections: Self::parse_all(node, scope, warnings),
        };
        xml::children(parent, "collection").map(parse).collect()
    }
}
