//! A rendition as a sequence of units: the smallest pieces that can stand beside or after others.

use std::ops::Range;

use hexapla::ContainerPath;
use hexapla::Result;
use hexapla::text::{DocumentText, Point, is_blank};
use hexapla_container::media_type;
use hexapla_markup::xml::{self, Node, Xml, ns};
use rayon::prelude::*;

use crate::edition::Edition;
use hexapla_markup::splice;

/// An XHTML document of the spine.
pub(super) struct Document {
    pub(super) path: ContainerPath,
    pub(super) xml: Xml,
    /// Its index in the spine of the book that was opened.
    spine: usize,
}

/// A paragraph, a table, a figure or a note; or a run of inline content between such blocks.
pub(super) struct Unit<'a> {
    /// The index of its document.
    pub(super) document: usize,
    /// Siblings, in order: at least one.
    pub(super) nodes: Vec<Node<'a, 'a>>,
    pub(super) is_run: bool,
    /// The ids of the containers and empty elements that come just before it.
    pub(super) anchors: Vec<&'a str>,
    pub(super) start: Point,
}

impl<'a> Unit<'a> {
    pub(super) fn first(&self) -> Node<'a, 'a> {
        self.nodes[0]
    }

    /// The name of its one element; empty for a run.
    pub(super) fn tag(&self) -> &'a str {
        if self.is_run {
            ""
        } else {
            self.first().tag_name().name()
        }
    }

    pub(super) fn is_heading(&self) -> bool {
        matches!(
            self.tag(),
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "hgroup"
        )
    }

    /// Whether it may stand only in a list, so that its counterpart must go inside it.
    pub(super) fn is_item(&self) -> bool {
        matches!(self.tag(), "li" | "dt" | "dd")
    }

    /// The source around which other blocks may stand: all of it, or the content of a list item.
    pub(super) fn range(&self) -> Range<usize> {
        if let Some(content) = splice::content_range(self.first()).filter(|_| self.is_item()) {
            return content;
        }
        let last = self.nodes[self.nodes.len() - 1];
        // The range of a text ends where a CDATA section in it begins.
        let parent_end = || Some(splice::content_range(last.parent()?)?.end);
        let after = last
            .next_sibling()
            .map(|next| next.range().start)
            .or_else(parent_end);
        self.first().range().start..after.filter(|_| last.is_text()).unwrap_or(last.range().end)
    }
}

/// The linear XHTML documents of an edition, in reading order.
pub(super) fn documents(edition: &Edition) -> Result<Vec<Document>> {
    let package = edition.rendition.package()?;
    let mut files = edition.reading_order();
    files.retain(|(file, itemref)| {
        file.media_type() == media_type::XHTML && itemref.get("linear").is_none()
    });
    let parsed = files.par_iter().map(|(file, _)| {
        let has_body = |xml: &Xml| xml::children(xml.root(), "body").next().is_some();
        let parts = file
            .xml(edition.book)?
            .filter(has_body)
            .zip(package.spine_index(&file.path));
        Ok(parts.map(|(xml, spine)| Document {
            path: file.path.clone(),
            xml,
            spine,
        }))
    });
    let mut documents: Vec<_> = parsed
        .collect::<Result<Vec<_>>>()?
        .into_iter()
        .flatten()
        .collect();
    documents.sort_by_key(|document| document.spine);
    Ok(documents)
}

/// One rendition's documents and their units.
pub(super) struct Side<'a> {
    pub(super) documents: &'a [Document],
    pub(super) units: Vec<Unit<'a>>,
}

impl<'a> Side<'a> {
    pub(super) fn of(edition: &Edition, documents: &'a [Document]) -> Result<Self> {
        let text = edition.rendition.text()?;
        let mut units = Vec::new();
        for (index, document) in documents.iter().enumerate() {
            let mut walker = Walker::new(index, document, text.document(document.spine));
            for body in xml::children(document.xml.root(), "body").take(1) {
                walker.anchors.extend(document.xml.root().attribute("id"));
                walker.container(body);
            }
            if let Some(last) = walker.units.last_mut() {
                last.anchors.append(&mut walker.anchors);
            }
            units.append(&mut walker.units);
        }
        Ok(Self { documents, units })
    }

    /// The indices of a document's units.
    pub(super) fn units_of(&self, document: usize) -> Range<usize> {
        let start = self.units.partition_point(|unit| unit.document < document);
        start..self.units.partition_point(|unit| unit.document <= document)
    }

    /// The unit that holds a point, if its document has any.
    pub(super) fn unit_at(&self, point: Point) -> Option<usize> {
        let index = self
            .units
            .partition_point(|unit| unit.start <= point)
            .checked_sub(1)?;
        (self.units[index].start.spine == point.spine).then_some(index)
    }
}

struct Walker<'a> {
    index: usize,
    spine: usize,
    /// By node: its span in the text that the mapping refers to, and whether it is or holds a block.
    nodes: Vec<(Range<usize>, bool)>,
    anchors: Vec<&'a str>,
    units: Vec<Unit<'a>>,
}

impl<'a> Walker<'a> {
    /// `text` is that of the document before any upgrade, which keeps the order of its elements.
    fn new(index: usize, document: &Document, text: &DocumentText) -> Self {
        let tree = document.xml.document();
        let mut nodes = vec![(0..0, false); tree.descendants().len()];
        let elements: Vec<_> = tree
            .descendants()
            .filter(Node::is_element)
            .zip(text.elements())
            .collect();
        for (node, element) in elements.into_iter().rev() {
            let own = &mut nodes[node.id().get_usize()];
            let is_block =
                (own.1 || element.is_block()) && node.tag_name().namespace() == Some(ns::XHTML);
            *own = (element.span(), is_block);
            if let Some(parent) = node.parent() {
                nodes[parent.id().get_usize()].1 |= is_block;
            }
        }
        Self {
            index,
            spine: document.spine,
            nodes,
            anchors: Vec::new(),
            units: Vec::new(),
        }
    }

    fn about(&self, node: Node) -> &(Range<usize>, bool) {
        &self.nodes[node.id().get_usize()]
    }

    /// The limit on XML depth bounds the recursion.
    fn container(&mut self, container: Node<'a, 'a>) {
        self.anchors.extend(container.attribute("id"));
        let (mut run, mut run_start) = (Vec::new(), self.about(container).0.start);
        for child in container.children() {
            let (span, is_block) = self.about(child).clone();
            if !is_block {
                run.push(child);
                continue;
            }
            self.unit(std::mem::take(&mut run), true, run_start);
            if is_divisible(child) && child.children().any(|inner| self.about(inner).1) {
                self.container(child);
            } else {
                self.unit(vec![child], false, span.start);
            }
            run_start = span.end;
        }
        self.unit(run, true, run_start);
    }

    fn unit(&mut self, nodes: Vec<Node<'a, 'a>>, is_run: bool, offset: usize) {
        let all = || nodes.iter().flat_map(Node::descendants);
        if all().any(shows_something) {
            let (anchors, start) = (
                std::mem::take(&mut self.anchors),
                Point::new(self.spine, offset),
            );
            self.units.push(Unit {
                document: self.index,
                nodes,
                is_run,
                anchors,
                start,
            });
        } else {
            self.anchors
                .extend(all().filter_map(|node| node.attribute("id")));
        }
    }
}

fn shows_something(node: Node) -> bool {
    let is_code = || {
        node.parent()
            .is_some_and(|parent| matches!(parent.tag_name().name(), "script" | "style"))
    };
    match node.tag_name().name() {
        "img" | "svg" | "math" | "video" | "audio" | "object" | "embed" | "iframe" | "canvas" => {
            true
        }
        _ => {
            node.is_text()
                && node.text().is_some_and(|text| !text.chars().all(is_blank))
                && !is_code()
        }
    }
}

/// Whether the blocks in an element mean as much without it, and other blocks may join them.
fn is_divisible(element: Node) -> bool {
    let kinds = [
        element.attribute((ns::EPUB, "type")),
        element.attribute("role"),
    ];
    let mut words = kinds
        .into_iter()
        .flatten()
        .flat_map(str::split_ascii_whitespace);
    let is_note = words.any(|word| word.ends_with("note"));
    let is_grouped =
        element.has_tag_name("dl") && element.children().any(|child| child.has_tag_name("div"));
    let is_plain = matches!(
        element.tag_name().name(),
        "article"
            | "aside"
            | "blockquote"
            | "dd"
            | "div"
            | "dl"
            | "footer"
            | "header"
            | "li"
            | "main"
            | "ol"
            | "section"
            | "ul"
    );
    is_plain && !is_note && !is_grouped && !element.has_attribute("hidden")
}
