//! Footnotes and endnotes, and the references that call them.
//!
//! A reference is declared with `epub:type` or `role`, or known by its looks: a link that shows
//! a number or a sign, is set off from its sentence, and leads to the start of a later block.

use std::collections::BTreeMap;
use std::ops::Range;

use hexapla::Publication;
use hexapla::package::Package;
use hexapla::text::{DocumentText, Element, Point, RenditionText};
use hexapla_align::Kind;

use super::structure::linear;
use crate::link::{Span, block_index};

/// The most bytes of a reference's label, and of what precedes the anchor in its note.
const LONGEST_MARK: usize = 12;
/// The most paragraphs that follow a note's first without being wrapped with it.
const MOST_LOOSE_BLOCKS: usize = 30;

#[derive(Clone, Debug)]
pub(crate) struct Note {
    pub(crate) blocks: Range<usize>,
    /// Where it is first called.
    pub(crate) reference: Option<Point>,
}

#[derive(Default)]
pub(super) struct Notes {
    /// In reading order, and apart.
    pub(super) notes: Vec<Note>,
    /// The labels of the references, which are no words of their sentences.
    pub(super) marks: Vec<Span>,
}

pub(super) struct Finder<'a> {
    pub(super) book: &'a Publication,
    pub(super) package: &'a Package,
    pub(super) text: &'a RenditionText,
    pub(super) blocks: &'a [Span],
    pub(super) kinds: &'a [Kind],
}

/// The element to which a link leads.
#[derive(Clone, Copy)]
struct Target {
    spine: usize,
    element: usize,
}

impl Finder<'_> {
    pub(super) fn find(&self) -> Notes {
        let mut marks = Vec::new();
        let mut by_first_block = BTreeMap::<usize, Note>::new();
        let mut add = |target: Target, reference: Option<Point>| {
            if let Some(blocks) = self.extent(target) {
                let new = Note { blocks, reference };
                let note = by_first_block.entry(new.blocks.start).or_insert(new);
                note.reference = note.reference.or(reference);
            }
        };
        for (spine, document) in linear(self.text) {
            for (index, element) in document.elements().iter().enumerate() {
                if is_declared(document, element, &["footnote", "endnote", "rearnote"]) {
                    add(
                        Target {
                            spine,
                            element: index,
                        },
                        None,
                    );
                } else if let Some(target) = self.called_by(spine, index) {
                    let mark = Span::new(spine, document.trim(element.span()));
                    add(target, Some(Point::new(spine, element.span().start)));
                    marks.extend(is_mark(&document.text()[mark.range()]).then_some(mark));
                }
            }
        }
        let mut notes: Vec<_> = by_first_block.into_values().collect();
        self.part(&mut notes);
        Notes { notes, marks }
    }

    /// The note that an element calls, if it is a reference.
    fn called_by(&self, spine: usize, index: usize) -> Option<Target> {
        let document = self.text.document(spine);
        let element = &document.elements()[index];
        let link = document.link(element).filter(|link| link.contains('#'))?;
        let is_typed = is_declared(document, element, &["noteref"]);
        if !is_typed && !looks_like_reference(document, index) {
            return None;
        }
        let path = self.text.documents()[spine].path();
        let href = self.book.container().locate(Some(path), link)?;
        let there = self.package.spine_index(href.path())?;
        let target = Target {
            spine: there,
            element: self
                .text
                .document(there)
                .element_with_id(href.fragment()?)?,
        };
        let here = Point::new(spine, element.span().start);
        (is_typed || self.looks_like_note(target, here)).then_some(target)
    }

    fn looks_like_note(&self, target: Target, reference: Point) -> bool {
        let own = block_index(self.blocks, reference);
        // A mark that opens its block is a note's own, which leads back.
        if reference <= self.blocks[own].first() {
            return false;
        }
        if !self.text.documents()[target.spine].is_linear() {
            return true;
        }
        let start = self.start(target);
        let index = block_index(self.blocks, start);
        index > own
            && self.kinds[index] != Kind::Heading
            && start.offset <= self.blocks[index].start + LONGEST_MARK
    }

    fn start(&self, target: Target) -> Point {
        let document = self.text.document(target.spine);
        let offset = document.elements()[target.element].span().start;
        Point::new(target.spine, document.content_from(offset))
    }

    /// The blocks of a note: those of the list item or aside that opens with it, or of its element.
    fn extent(&self, target: Target) -> Option<Range<usize>> {
        let start = self.start(target);
        let first = block_index(self.blocks, start);
        let block = self.blocks.get(first).filter(|it| it.holds(start))?;
        let document = self.text.document(target.spine);
        let around = document
            .ancestry(target.element)
            .map(|it| &document.elements()[it]);
        let mut opening =
            around.take_while(|it| document.content_from(it.span().start) >= block.start);
        let wrapper = opening.find(|it| matches!(document.name(it), "li" | "aside" | "dd"));
        let end = wrapper
            .unwrap_or(&document.elements()[target.element])
            .span()
            .end;
        let end = Point::new(target.spine, end);
        let last = self.blocks.partition_point(|block| block.first() < end);
        Some(first..last.max(first + 1))
    }

    /// Ends each note where the next starts, if it overlaps that or stands in one list with it.
    fn part(&self, notes: &mut [Note]) {
        for index in 1..notes.len() {
            let Note { blocks, reference } = notes[index].clone();
            let note = &mut notes[index - 1].blocks;
            let first = self.blocks[note.start];
            let between = &self.kinds[note.end.min(blocks.start)..blocks.start];
            // Between notes that are set among the paragraphs lies the text that calls the second.
            let is_in_list = first.spine == self.blocks[blocks.start].spine
                && reference.is_some_and(|reference| reference < first.first())
                && between.len() <= MOST_LOOSE_BLOCKS
                && !between.contains(&Kind::Heading);
            if is_in_list || between.is_empty() {
                note.end = blocks.start;
            }
        }
    }
}

fn is_declared(document: &DocumentText, element: &Element, types: &[&str]) -> bool {
    let mut words = document.types(element);
    words.any(|word| types.contains(&word.trim_start_matches("doc-")))
}

/// Digits, a letter, or signs such as `*` and `†`, perhaps in brackets.
fn is_mark(label: &str) -> bool {
    let letters = label.chars().filter(|c| c.is_alphabetic()).count();
    (1..=LONGEST_MARK).contains(&label.len()) && letters <= 1 && !label.contains(['.', '↩', '↑'])
}

/// Tells "the ferry²" and "the ferry [2]" from "see figure 2".
fn looks_like_reference(document: &DocumentText, index: usize) -> bool {
    let element = &document.elements()[index];
    let span = document.trim(element.span());
    let label = &document.text()[span.clone()];
    if !is_mark(label) || is_declared(document, element, &["backlink"]) {
        return false;
    }
    let kin = [Some(element.parent()), document.child(index, 0)];
    let mut kin = kin.into_iter().flatten().map(|it| &document.elements()[it]);
    let before = document.text()[..span.start].chars().next_back();
    // Scripts without spaces have none before a figure's number either.
    let closes_word = |c: char| c.is_lowercase() || ".,;:!?)[”’»\"'。，；！？」』".contains(c);
    kin.any(|it| document.name(it) == "sup")
        || !label.starts_with(char::is_alphanumeric)
        || before.is_some_and(closes_word)
}
