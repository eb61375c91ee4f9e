//! A rendition as a sequence of units: the smallest pieces that can stand beside or after others.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use hexapla::text::{DocumentText, Point, RenditionText};
use hexapla_markup::splice;
use hexapla_markup::xml::{self, Node, NodeId, ns};

use super::cuts::{Cuts, Wish};
use super::documents::Document;
use super::elements::{anchor_names, is_divisible, is_idle, shows_something, tag};

/// A paragraph, a table, a figure or a note; or a run of inline content between blocks or cuts.
#[derive(Default)]
pub(super) struct Unit<'a> {
    /// The index of its document.
    pub(super) document: usize,
    /// Siblings, in order: at least one.
    pub(super) nodes: Vec<Node<'a, 'a>>,
    pub(super) is_run: bool,
    /// Where it starts in the text of its first node, after a cut within a line.
    from_byte: usize,
    /// Where it ends in the text of its last node, before such a cut.
    to_byte: Option<usize>,
    /// The `br` that ends a run.
    line_break: Option<Node<'a, 'a>>,
    /// The markup that parts a run from the run before it.
    pub(super) gap: String,
    /// The ids of the containers and empty elements that come just before it.
    pub(super) anchors: Vec<&'a str>,
    /// In its document's text.
    offset: usize,
}

impl<'a> Unit<'a> {
    pub(super) fn first(&self) -> Node<'a, 'a> {
        self.nodes[0]
    }

    pub(super) fn last(&self) -> Node<'a, 'a> {
        self.nodes[self.nodes.len() - 1]
    }

    /// The name of its one element; empty for a run.
    pub(super) fn tag(&self) -> &'a str {
        if self.is_run { "" } else { tag(self.first()) }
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

    /// The element that holds what is set around [`Self::range`].
    pub(super) fn holder(&self) -> Node<'a, 'a> {
        let parent = self.first().parent().filter(|_| !self.is_item());
        parent.unwrap_or(self.first())
    }

    /// Its part of a text node.
    pub(super) fn text_of(&self, node: Node<'a, 'a>) -> &'a str {
        let text = node.text().unwrap_or_default();
        let start = if node == self.first() {
            self.from_byte
        } else {
            0
        };
        let end = self.to_byte.filter(|_| node == self.last());
        &text[start..end.unwrap_or(text.len())]
    }

    /// The source around which other blocks may stand: all of it, or the content of a list item.
    pub(super) fn range(&self) -> Range<usize> {
        if let Some(content) = splice::content_range(self.first()).filter(|_| self.is_item()) {
            return content;
        }
        self.first().range().start..end_of(self.line_break.unwrap_or(self.last()))
    }
}

/// Where a node ends in the source. The range of a text ends where a CDATA section in it begins.
pub(super) fn end_of(node: Node) -> usize {
    let parent_end = || Some(splice::content_range(node.parent()?)?.end);
    let after = node
        .next_sibling()
        .map(|next| next.range().start)
        .or_else(parent_end);
    after.filter(|_| node.is_text()).unwrap_or(node.range().end)
}

/// One rendition's documents and their units.
pub(super) struct Side<'a> {
    pub(super) documents: &'a [Document],
    pub(super) text: &'a RenditionText,
    pub(super) units: Vec<Unit<'a>>,
    /// By document, the elements that were divided though they hold no blocks.
    cut_open: Vec<HashSet<NodeId>>,
}

impl<'a> Side<'a> {
    /// `wishes` are by the index in the spine.
    pub(super) fn new(
        documents: &'a [Document],
        text: &'a RenditionText,
        wishes: &HashMap<usize, Vec<Wish>>,
    ) -> Self {
        let mut side = Self {
            documents,
            text,
            units: Vec::new(),
            cut_open: Vec::new(),
        };
        for (index, document) in documents.iter().enumerate() {
            let wishes = wishes.get(&document.spine).map_or(&[][..], Vec::as_slice);
            let mut walker = Walker::new(index, document, text.document(document.spine), wishes);
            for body in xml::children(document.xml.root(), "body").take(1) {
                walker.anchors.extend(document.xml.root().attribute("id"));
                walker.container(body);
            }
            if let Some(last) = walker.units.last_mut() {
                last.anchors.append(&mut walker.anchors);
            }
            side.units.append(&mut walker.units);
            side.cut_open.push(walker.cut_open);
        }
        side
    }

    /// The indices of a document's units.
    pub(super) fn units_of(&self, document: usize) -> Range<usize> {
        let start = self.units.partition_point(|unit| unit.document < document);
        start..self.units.partition_point(|unit| unit.document <= document)
    }

    /// The unit that holds a point, if its document has any.
    pub(super) fn unit_at(&self, point: Point) -> Option<usize> {
        let start = |unit: &Unit| Point::new(self.documents[unit.document].spine, unit.offset);
        let after = self.units.partition_point(|unit| start(unit) <= point);
        let index = after.checked_sub(1)?;
        (start(&self.units[index]).spine == point.spine).then_some(index)
    }

    /// Whether an element around a unit is a paragraph or a part of one, and no mere container.
    pub(super) fn is_cut_open(&self, unit: &Unit, ancestor: Node) -> bool {
        self.cut_open[unit.document].contains(&ancestor.id())
    }
}

/// What is known of a node before the walk.
#[derive(Clone, Default)]
struct Facts {
    /// In the text that the mapping refers to.
    span: Range<usize>,
    is_block: bool,
    holds_block: bool,
}

struct Walker<'a> {
    document: usize,
    /// By node.
    facts: Vec<Facts>,
    cuts: Cuts,
    /// These two wait for the next unit.
    anchors: Vec<&'a str>,
    gap: String,
    units: Vec<Unit<'a>>,
    cut_open: HashSet<NodeId>,
}

impl<'a> Walker<'a> {
    /// `text` is that of the document before any upgrade, which keeps the order of its elements.
    fn new(index: usize, document: &'a Document, text: &DocumentText, wishes: &[Wish]) -> Self {
        let tree = document.xml.document();
        let elements: Vec<_> = tree.descendants().filter(Node::is_element).collect();
        let mut facts = vec![Facts::default(); tree.descendants().len()];
        for (node, element) in elements.iter().zip(text.elements()).rev() {
            let own = &mut facts[node.id().get_usize()];
            own.span = element.span();
            own.is_block = (own.holds_block || element.is_block())
                && node.tag_name().namespace() == Some(ns::XHTML);
            if let Some(parent) = node.parent().filter(|_| own.is_block) {
                facts[parent.id().get_usize()].holds_block = true;
            }
        }
        Self {
            document: index,
            facts,
            cuts: Cuts::find(text, &elements, wishes),
            anchors: Vec::new(),
            gap: String::new(),
            units: Vec::new(),
            cut_open: HashSet::new(),
        }
    }

    /// The limit on XML depth bounds the recursion.
    fn container(&mut self, container: Node<'a, 'a>) {
        self.anchors.extend(anchor_names(container));
        let run_from = |offset, from_byte| Unit {
            is_run: true,
            offset,
            from_byte,
            ..Unit::default()
        };
        let mut run = run_from(self.facts[container.id().get_usize()].span.start, 0);
        for child in container.children() {
            for cut in self.cuts.at(child).to_vec() {
                if cut.byte > 0 {
                    run.nodes.push(child);
                    run.to_byte = Some(cut.byte);
                }
                self.end_run(std::mem::replace(&mut run, run_from(cut.offset, cut.byte)));
            }
            let facts = self.facts[child.id().get_usize()].clone();
            let is_cut = self.cuts.lie_in(child);
            if !facts.is_block && !is_cut {
                run.nodes.push(child);
                continue;
            }
            self.end_run(std::mem::replace(&mut run, run_from(facts.span.end, 0)));
            if is_cut || (facts.holds_block && is_divisible(child) && tag(child) != "p") {
                self.cut_open
                    .extend((!facts.holds_block).then(|| child.id()));
                self.container(child);
            } else {
                self.add(Unit {
                    nodes: vec![child],
                    offset: facts.span.start,
                    ..Unit::default()
                });
            }
        }
        self.end_run(run);
    }

    /// The breaks at the end of a run are no part of it, so that its counterpart can stand close.
    fn end_run(&mut self, mut run: Unit<'a>) {
        let is_content =
            |node: &Node<'a, 'a>| tag(*node) != "br" && (node.is_element() || !is_idle(*node));
        let content_end = run
            .nodes
            .iter()
            .rposition(is_content)
            .map_or(0, |last| last + 1);
        let first_break = run.nodes[content_end..]
            .iter()
            .position(|it| tag(*it) == "br");
        let tail = first_break.map_or(Vec::new(), |at| run.nodes.split_off(content_end + at));
        run.line_break = tail.first().copied();
        self.add(run);
        self.pass_over(&tail);
    }

    fn add(&mut self, unit: Unit<'a>) {
        if !unit.nodes.iter().any(|node| shows_something(*node)) {
            return self.pass_over(&unit.nodes);
        }
        self.units.push(Unit {
            document: self.document,
            anchors: std::mem::take(&mut self.anchors),
            gap: std::mem::take(&mut self.gap),
            ..unit
        });
    }

    /// Keeps of nodes that show nothing their ids, and that they part words or lines.
    fn pass_over(&mut self, nodes: &[Node<'a, 'a>]) {
        for node in nodes.iter().flat_map(Node::descendants) {
            self.anchors.extend(anchor_names(node));
            if tag(node) == "br" || self.facts[node.id().get_usize()].is_block {
                self.gap += "<br/>";
            } else if node.is_text() {
                self.gap += " ";
            }
        }
    }
}
