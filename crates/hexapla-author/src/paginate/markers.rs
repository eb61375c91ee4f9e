//! The page-break markers in the text: the new ones in, and those of another pagination out.

use std::collections::{BTreeMap, HashSet};

use hexapla::navigation::NavPoint;
use hexapla::text::{DocumentText, Element, RenditionText};
use hexapla::{Href, Publication, Rendition, Result};
use hexapla_link::PageTurns;
use hexapla_markup::splice::Splices;
use hexapla_markup::xml::{self, Node, escape, ns};

use crate::revision::Marked;

/// An old marker with no more text than this shows a page number. A longer one holds its page.
const LONGEST_NUMBER: usize = 12;

/// A marker that is in the text.
pub(super) struct Marker {
    pub(super) label: String,
    pub(super) href: Href,
}

pub(super) struct Markers<'a> {
    text: &'a RenditionText,
    turns: &'a PageTurns,
    /// By spine index: each page's offset and its index among the turns, in reading order.
    waiting: BTreeMap<usize, Vec<(usize, usize)>>,
    /// What links and narration point to. An old marker among these stays as a plain anchor.
    linked: HashSet<Href>,
    written: Vec<Marker>,
    is_written: Vec<bool>,
    replaced: usize,
}

impl<'a> Markers<'a> {
    pub(super) fn new(
        book: &Publication,
        rendition: &'a Rendition,
        turns: &'a PageTurns,
    ) -> Result<Self> {
        let mut waiting = BTreeMap::<_, Vec<_>>::new();
        for (index, page) in turns.pages().iter().enumerate() {
            if let Some(place) = page.place().filter(|_| !page.label().is_empty()) {
                waiting
                    .entry(place.spine)
                    .or_default()
                    .push((place.offset, index));
            }
        }
        waiting.values_mut().for_each(|pages| pages.sort_unstable());
        Ok(Self {
            text: rendition.text()?,
            turns,
            waiting,
            linked: linked(book, rendition)?,
            written: Vec::new(),
            is_written: vec![false; turns.pages().len()],
            replaced: 0,
        })
    }

    pub(super) fn has_work_in(&self, spine: usize) -> bool {
        let document = self.text.document(spine);
        let is_marker = |it: &Element| has_type(document, it, ["pagebreak", "doc-pagebreak"]);
        self.waiting.contains_key(&spine) || document.elements().iter().any(is_marker)
    }

    pub(super) fn write(&mut self, spine: usize, document: &mut Marked) {
        self.take_out_old(document);
        for (offset, index) in self.waiting.remove(&spine).unwrap_or_default() {
            let label = self.turns.pages()[index].label();
            let kind = if document.declare_epub_prefix() {
                r#"epub:type="pagebreak" "#
            } else {
                ""
            };
            let attributes = format!(
                r#"{kind}role="doc-pagebreak" aria-label="{}""#,
                escape(label)
            );
            if let Some(id) = document.insert_span(offset, &id_for(label, index), &attributes) {
                let href = Href::new(document.path().clone(), Some(&id));
                self.written.push(Marker {
                    label: label.to_owned(),
                    href,
                });
                self.is_written[index] = true;
            }
        }
    }

    /// In the reading order of the text.
    pub(super) fn written(&self) -> &[Marker] {
        &self.written
    }

    /// The labels of the pages that have no marker.
    pub(super) fn missing(&self) -> Vec<String> {
        let pages = self.turns.pages().iter().zip(&self.is_written);
        pages
            .filter(|(_, is_written)| !**is_written)
            .map(|(page, _)| page.label().to_owned())
            .collect()
    }

    /// How many old markers there were.
    pub(super) fn replaced(&self) -> usize {
        self.replaced
    }

    fn take_out_old(&mut self, document: &mut Marked) {
        let path = document.path().clone();
        let is_linked = |it: Node<'_, '_>| {
            it.attribute("id")
                .is_some_and(|id| self.linked.contains(&Href::new(path.clone(), Some(id))))
        };
        document.remove_empty(|it| is_marker(it) && !is_linked(it));
        let count = document.edit(|root, splices| {
            let old: Vec<_> = root.descendants().filter(|it| is_marker(*it)).collect();
            let staying = old
                .iter()
                .filter(|it| !Marked::is_removable(**it) || is_linked(**it));
            staying.for_each(|it| demote(*it, splices));
            old.len()
        });
        self.replaced += count;
    }
}

fn has_type(document: &DocumentText, element: &Element, names: [&str; 2]) -> bool {
    document.types(element).any(|it| names.contains(&it))
}

fn is_marker(node: Node<'_, '_>) -> bool {
    let has_role = node
        .attribute("role")
        .is_some_and(|it| it.split_whitespace().any(|it| it == "doc-pagebreak"));
    has_role || xml::has_epub_type(node, "pagebreak")
}

/// Makes a plain element of a marker. The number that it shows is of the other pagination, and is hidden.
fn demote(marker: Node<'_, '_>, splices: &mut Splices) {
    for attribute in marker.attributes() {
        if matches!(
            (attribute.namespace(), attribute.name()),
            (Some(ns::EPUB), "type") | (None, "role" | "aria-label" | "title")
        ) {
            splices.remove_attribute(&attribute);
        }
    }
    if (1..=LONGEST_NUMBER).contains(&xml::text_of(marker).trim().chars().count()) {
        splices.set_attribute(marker, "hidden", "hidden");
    }
}

fn id_for(label: &str, index: usize) -> String {
    match label.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') {
        true => format!("page-{label}"),
        false => format!("page-n{}", index + 1),
    }
}

/// The places that a rendition's documents, overlays and lists point to, but for its page list.
fn linked(book: &Publication, rendition: &Rendition) -> Result<HashSet<Href>> {
    let navigation = rendition.navigation()?;
    let lists = [
        navigation.contents(),
        navigation.landmarks(),
        navigation.other_lists(),
    ];
    let points = lists.into_iter().flatten().flat_map(NavPoint::flatten);
    let mut linked: HashSet<_> = points.filter_map(|it| it.href().cloned()).collect();

    let (package, text) = (rendition.package()?, rendition.text()?);
    for spine in text.originals() {
        let path = text.documents()[spine].path();
        let document = text.document(spine);
        let is_in_page_list = |index| {
            document.ancestry(index).any(|it| {
                has_type(
                    document,
                    &document.elements()[it],
                    ["page-list", "doc-pagelist"],
                )
            })
        };
        for (index, element) in document.elements().iter().enumerate() {
            let link = document
                .link(element)
                .filter(|it| it.contains('#') && !is_in_page_list(index));
            linked.extend(link.and_then(|it| book.container().locate(Some(path), it)));
        }
        if let Some(item) = package.item_at(path) {
            linked.extend(
                rendition
                    .overlay(item)?
                    .iter()
                    .map(|clip| clip.text().clone()),
            );
        }
    }
    Ok(linked)
}
