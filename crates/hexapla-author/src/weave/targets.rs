//! Where the ids and documents of the second rendition end up, and so where its links must lead.

use std::collections::HashMap;

use hexapla::{ContainerPath, Href, Publication};
use hexapla_container::url::{self, Target};
use hexapla_markup::references::{self, Kind};
use hexapla_markup::xml::{Node, escape};

use super::elements::anchor_names;
use super::plan::Plan;
use super::units::Side;
use crate::edition::link;
use hexapla_markup::splice::Splices;

pub(super) struct Targets<'a> {
    book: &'a Publication,
    /// No id or class of either rendition starts with it.
    pub(super) stem: String,
    /// The index of each document that was taken apart.
    dissolved: HashMap<&'a ContainerPath, usize>,
    /// The new document of each old id; the empty id is the start of the old document.
    hosts: HashMap<(usize, &'a str), &'a ContainerPath>,
}

impl<'a> Targets<'a> {
    pub(super) fn new(
        book: &'a Publication,
        plan: &Plan,
        first: &'a Side<'a>,
        second: &'a Side<'a>,
    ) -> Self {
        let stem = free_stem(first, second);
        let mut targets = Self {
            book,
            stem,
            dissolved: HashMap::new(),
            hosts: HashMap::new(),
        };
        for (index, unit) in second.units.iter().enumerate() {
            let Some(host) = plan.host(index, first) else {
                continue;
            };
            targets
                .dissolved
                .insert(&second.documents[unit.document].path, unit.document);
            let inner = unit
                .nodes
                .iter()
                .flat_map(Node::descendants)
                .flat_map(anchor_names);
            for id in inner.chain(unit.anchors.iter().copied()).chain([""]) {
                targets
                    .hosts
                    .entry((unit.document, id))
                    .or_insert(&first.documents[host].path);
            }
        }
        targets
    }

    pub(super) fn is_dissolved(&self, path: &ContainerPath) -> bool {
        self.dissolved.contains_key(path)
    }

    /// The new form of an id in one of the second rendition's documents.
    pub(super) fn id(&self, document: usize, old: &str) -> String {
        format!("{}{}-{old}", self.stem, document + 1)
    }

    pub(super) fn lands_in(&self, document: usize, id: &str, host: &ContainerPath) -> bool {
        self.hosts.get(&(document, id)) == Some(&host)
    }

    /// What a reference that stood in `from` must say in `to`; none for one that leaves the book.
    pub(super) fn redirect(
        &self,
        reference: &str,
        from: &ContainerPath,
        to: &ContainerPath,
    ) -> Option<String> {
        let Target::Local(stated) = url::resolve(Some(from), reference) else {
            return None;
        };
        let mut href = self
            .book
            .container()
            .locate(Some(from), reference)
            .unwrap_or(stated.href);
        if let Some(&document) = self.dissolved.get(href.path()) {
            let fragment = href.fragment().map(str::to_owned);
            let mut ids = fragment.as_deref().into_iter().chain([""]);
            let (id, host) = ids.find_map(|id| Some((id, *self.hosts.get(&(document, id))?)))?;
            href = Href::new(host.clone(), Some(&self.id(document, id)));
        }
        Some(match href.fragment() {
            Some(id) if href.path() == to => format!("#{}", url::encode_fragment(id)),
            _ => link(to, &href),
        })
    }

    /// Redirects the hyperlinks of a document that stays whole.
    pub(super) fn redirect_all<'d>(
        &self,
        root: Node<'d, 'd>,
        path: &ContainerPath,
        splices: &mut Splices,
    ) {
        references::in_document(root.document(), |reference| {
            let target = self.book.container().locate(Some(path), &reference.url);
            if matches!(reference.kind, Kind::Hyperlink | Kind::Link | Kind::Cite)
                && target.is_some_and(|target| self.is_dissolved(target.path()))
                && let Some(url) = self.redirect(&reference.url, path, path)
            {
                splices.replace(reference.range, escape(&url));
            }
        });
    }
}

/// `woven`, with as many underscores as it takes. A side may have been woven before.
fn free_stem(first: &Side, second: &Side) -> String {
    let documents = first.documents.iter().chain(second.documents);
    let nodes = documents.flat_map(|document| document.xml.document().descendants());
    let longest = nodes
        .flat_map(|node| [node.attribute("id"), node.attribute("class")])
        .flatten()
        .flat_map(str::split_ascii_whitespace)
        .filter_map(|name| name.strip_prefix("woven"))
        .map(|rest| 1 + rest.chars().take_while(|c| *c == '_').count())
        .max();
    format!("woven{}", "_".repeat(longest.unwrap_or(0)))
}
