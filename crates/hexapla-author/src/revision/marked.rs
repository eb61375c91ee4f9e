//! One content document, into which elements are put at places in its text.

use std::collections::HashSet;
use std::ops::Range;

use hexapla::{ContainerPath, Publication, Result};
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::text::DocumentText;
use hexapla_markup::xml::{self, Node, Xml, escape, ns};

use super::carry::Shift;

/// A document with the changes that wait for it.
pub(crate) struct Marked {
    path: ContainerPath,
    xml: Xml,
    text: DocumentText,
    ids: HashSet<String>,
    /// Markup, by the offset in the text before which it goes.
    insertions: Vec<(usize, String)>,
    splices: Splices,
    shift: Shift,
    has_new_prefix: bool,
}

/// Where markup can go in a document's source.
enum Spot {
    At(usize),
    /// In a run of character data: its source, and its part of the document's text.
    InRun {
        source: Range<usize>,
        text: Range<usize>,
    },
}

impl Marked {
    pub(crate) fn read(book: &Publication, path: &ContainerPath) -> Result<Self> {
        let xml = book.document(path)?;
        let nodes = xml.document().descendants();
        Ok(Self {
            path: path.clone(),
            text: DocumentText::new(xml.document()),
            ids: nodes
                .filter_map(|it| it.attribute("id"))
                .map(str::to_owned)
                .collect(),
            xml,
            insertions: Vec::new(),
            splices: Splices::default(),
            shift: Shift::default(),
            has_new_prefix: false,
        })
    }

    pub(crate) fn path(&self) -> &ContainerPath {
        &self.path
    }

    /// Changes the markup in a way that adds and removes no element before any that is read.
    pub(crate) fn edit<T>(&mut self, change: impl FnOnce(Node<'_, '_>, &mut Splices) -> T) -> T {
        change(self.xml.root(), &mut self.splices)
    }

    /// Removes the inline elements without content that `is_unwanted` picks.
    pub(crate) fn remove_empty(&mut self, is_unwanted: impl Fn(Node<'_, '_>) -> bool) {
        let elements = self.xml.document().descendants().filter(Node::is_element);
        for (index, element) in elements.enumerate() {
            if Self::is_removable(element) && is_unwanted(element) {
                self.splices.replace(element.range(), "");
                self.ids.remove(element.attribute("id").unwrap_or_default());
                self.shift.removed.insert(index);
            }
        }
    }

    /// Whether the document's text is the same without an element.
    pub(crate) fn is_removable(element: Node<'_, '_>) -> bool {
        matches!(element.tag_name().name(), "span" | "a") && !element.has_children()
    }

    /// Makes sure that the prefix `epub` may be used anywhere, unless it stands for something else.
    pub(crate) fn declare_epub_prefix(&mut self) -> bool {
        let root = self.xml.root();
        let bound = root.lookup_namespace_uri(Some("epub"));
        if bound.is_none() && !std::mem::replace(&mut self.has_new_prefix, true) {
            self.splices.insert(
                splice::name_range(root).end,
                format!(r#" xmlns:epub="{}""#, ns::EPUB),
            );
        }
        bound.is_none_or(|it| it == ns::EPUB)
    }

    /// Puts an empty `span` before the content at an offset of the text, and gives its id, which is
    /// `wanted_id` if that is free. `attributes` is markup. `None` where XHTML allows no `span`.
    pub(crate) fn insert_span(
        &mut self,
        offset: usize,
        wanted_id: &str,
        attributes: &str,
    ) -> Option<String> {
        self.spot(offset)?;
        let mut candidates = (1..).map(|n| {
            if n == 1 {
                wanted_id.to_owned()
            } else {
                format!("{wanted_id}-{n}")
            }
        });
        let id = candidates.find(|id| !self.ids.contains(id))?;
        let is_default = self.xml.root().default_namespace() == Some(ns::XHTML);
        let namespace = if is_default {
            String::new()
        } else {
            format!(r#" xmlns="{}""#, ns::XHTML)
        };
        self.insertions.push((
            offset,
            format!(
                r#"<span{namespace} id="{}" {attributes}></span>"#,
                escape(&id)
            ),
        ));
        self.ids.insert(id.clone());
        self.shift.added.insert(id.clone());
        Some(id)
    }

    /// The new text, and how its elements differ. `None` when nothing is changed.
    pub(super) fn finish(mut self) -> Option<(ContainerPath, String, Shift)> {
        let mut insertions = std::mem::take(&mut self.insertions);
        insertions.sort_by_key(|&(offset, _)| offset);
        let mut waiting = &insertions[..];
        while let Some((offset, markup)) = waiting.first() {
            let taken = match self.spot(*offset) {
                Some(Spot::InRun { source, text }) => {
                    let inside =
                        &waiting[..waiting.partition_point(|(offset, _)| *offset < text.end)];
                    self.insert_in_run(source, text, inside);
                    inside.len()
                }
                Some(Spot::At(at)) => {
                    self.splices.insert(at, markup);
                    1
                }
                None => 1,
            };
            waiting = &waiting[taken.max(1)..];
        }
        (!self.splices.is_empty())
            .then(|| (self.path, self.splices.apply(self.xml.text()), self.shift))
    }

    fn node(&self, element: usize) -> Option<Node<'_, '_>> {
        self.xml
            .document()
            .get_node(self.text.elements().get(element)?.node())
    }

    fn spot(&self, offset: usize) -> Option<Spot> {
        let chunk = self.text.chunk_at(offset)?;
        let holder = self.node(chunk.element())?;
        let body = xml::children(self.xml.root(), "body").next()?;
        // An element that comes out of an entity is written in the DOCTYPE.
        if !holder
            .ancestors()
            .all(|it| it.range().end > body.range().start)
        {
            return None;
        }
        if let Some(closed) = holder
            .ancestors()
            .filter(|it| it.is_element() && takes_no_span(*it))
            .last()
        {
            return (closed != self.xml.root()).then_some(Spot::At(closed.range().start));
        }
        let Some(step) = chunk.step() else {
            // An image, or a body that holds nothing.
            return match holder == body {
                true => Some(Spot::At(splice::content_range(body)?.start)),
                false => (holder != self.xml.root()).then_some(Spot::At(holder.range().start)),
            };
        };
        let content = splice::content_range(holder)?;
        let child = |nth: usize| self.node(self.text.child(chunk.element(), nth)?);
        let children_before = step as usize / 2;
        let start = children_before
            .checked_sub(1)
            .and_then(child)
            .map_or(content.start, |it| it.range().end);
        let end = child(children_before).map_or(content.end, |it| it.range().start);
        (content.start <= start && start <= end).then(|| Spot::InRun {
            source: start..end,
            text: chunk.span(),
        })
    }

    fn insert_in_run(
        &mut self,
        source: Range<usize>,
        text: Range<usize>,
        insertions: &[(usize, String)],
    ) {
        let written = &self.xml.text()[source.clone()];
        let words = &self.text.text()[text.clone()];
        let in_source =
            |(offset, _): &(usize, String)| source_offset(written, &words[..offset - text.start]);
        if let Some(offsets) = insertions.iter().map(in_source).collect::<Option<Vec<_>>>() {
            for (at, (_, markup)) in offsets.into_iter().zip(insertions) {
                self.splices.insert(source.start + at, markup);
            }
            return;
        }
        // The run has a CDATA section or an entity of its own, so it is spelled anew.
        let mut respelled = String::new();
        let mut copied = 0;
        for (offset, markup) in insertions {
            respelled.extend([
                &escape(&words[copied..offset - text.start]),
                markup.as_str(),
            ]);
            copied = offset - text.start;
        }
        self.splices
            .replace(source, respelled + &escape(&words[copied..]));
    }
}

/// Whether a `span` would be out of place anywhere inside an element.
fn takes_no_span(element: Node<'_, '_>) -> bool {
    let name = element.tag_name();
    name.namespace() != Some(ns::XHTML)
        || matches!(
            name.name(),
            "select"
                | "textarea"
                | "datalist"
                | "picture"
                | "ruby"
                | "video"
                | "audio"
                | "object"
                | "iframe"
        )
}

/// How much of a run's source spells the start of its text. `None` if that takes a parser to tell.
fn source_offset(source: &str, start_of_text: &str) -> Option<usize> {
    let mut rest = source;
    for expected in start_of_text.chars() {
        while let Some(comment) = rest.strip_prefix("<!--") {
            rest = comment.split_once("-->")?.1;
        }
        rest = if let Some(reference) = rest.strip_prefix('&') {
            let (name, after) = reference.split_once(';')?;
            (name.starts_with('#') || matches!(name, "amp" | "lt" | "gt" | "quot" | "apos"))
                .then_some(after)?
        } else if let Some(after) = rest.strip_prefix('\r') {
            after.strip_prefix('\n').unwrap_or(after)
        } else {
            rest.strip_prefix(expected).filter(|_| expected != '<')?
        };
    }
    Some(source.len() - rest.len())
}
