//! A rendition, as the mapping sees it.

use std::ops::Range;

use hexapla::text::{DocumentText, OBJECT, Point, RenditionText};
use hexapla::{Layout, Publication, Rendition, Result};
use hexapla_align::Kind;

use super::notes::{Finder, Note};
use super::page_numbers::PageNumbers;
use super::structure::{Structure, linear};
use super::{breaks, kinds};
use crate::letters::{count_letters, is_braille};
use crate::link::{Span, block_index};

/// A fixed page with this many letters in fewer than this many blocks is not cut into paragraphs.
const FULL_PAGE: usize = 400;
const FEW_BLOCKS: usize = 3;
/// Printed lines have fewer letters than this on average.
const LONG_LINE: usize = 70;

pub(crate) struct Source<'a> {
    pub(crate) rendition: &'a Rendition,
    pub(crate) text: &'a RenditionText,
    /// The paragraphs, headings and so on of the linear spine items, which alone may be linked.
    pub(crate) blocks: Vec<Span>,
    /// The kind of each.
    pub(crate) kinds: Vec<Kind>,
    /// The letters in each, as [`count_letters`] counts them.
    pub(crate) lengths: Vec<usize>,
    /// The letters in all.
    pub(crate) letters: usize,
    /// In reading order.
    pub(crate) notes: Vec<Note>,
    pub(crate) structure: Structure,
    /// Its layout is fixed.
    pub(crate) is_paged: bool,
    /// Its blocks are printed lines, words or whole pages, rather than paragraphs.
    pub(crate) is_lined: bool,
    /// It is lined, or its blocks are short and end in mid-sentence, as hard-wrapped lines do.
    pub(crate) is_ragged: bool,
    pub(crate) is_braille: bool,
    /// By spine item, a copy of its text with spaces for any page numbers and note marks.
    blanked: Vec<Option<String>>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(book: &Publication, rendition: &'a Rendition) -> Result<Self> {
        let text = rendition.text()?;
        let package = rendition.package()?;
        let mut blocks = Vec::new();
        let mut kinds = Vec::new();
        let mut on_pages = 0;
        for (spine, document) in linear(text) {
            let layout = package
                .spine()
                .get(spine)
                .map(|it| it.presentation().layout());
            let root = document.elements().first().map(|root| document.name(root));
            let is_page = layout == Some(Layout::PrePaginated) || root == Some("svg");
            for (block, kind) in paragraphs(spine, document, is_page) {
                blocks.push(block);
                kinds.push(kind);
                on_pages += usize::from(is_page);
            }
        }
        kinds::mark_counters(text, &blocks, &mut kinds);
        let is_paged = on_pages * 2 > blocks.len();
        let finder = Finder {
            book,
            package,
            text,
            blocks: &blocks,
            kinds: &kinds,
        };
        let found = finder.find();
        let mut source = Self {
            rendition,
            text,
            blocks,
            kinds,
            lengths: Vec::new(),
            letters: 0,
            notes: found.notes,
            structure: Structure::read(book, rendition, is_paged)?,
            is_paged,
            is_lined: false,
            is_ragged: false,
            is_braille: false,
            blanked: blanked(text, &PageNumbers::read(book, rendition)?, &found.marks),
        };
        source.measure();
        Ok(source)
    }

    /// Counts the letters, and tells from the text what its blocks are.
    fn measure(&mut self) {
        let texts = || self.blocks.iter().map(|&block| self.read(block));
        let lengths: Vec<_> = texts().map(count_letters).collect();
        let letters = lengths.iter().sum();
        let in_cells = |words: &str| words.chars().take(8).any(is_braille);
        let cells = texts().zip(&lengths).filter(|(words, _)| in_cells(words));
        let is_braille = cells.map(|(_, length)| length).sum::<usize>() * 2 > letters;

        let runs_on =
            |words: &&str| words.ends_with(|c: char| c.is_alphanumeric() || ",-，、".contains(c));
        let pages = linear(self.text).count();
        let has_whole_pages = self.blocks.len() < FEW_BLOCKS * pages && letters > FULL_PAGE * pages;
        let is_unfinished = texts().filter(runs_on).count() * 2 > self.blocks.len();
        self.is_lined = self.is_paged && (has_whole_pages || is_unfinished);
        self.is_ragged =
            self.is_lined || (is_unfinished && letters < LONG_LINE * self.blocks.len());
        self.is_braille = is_braille;
        self.lengths = lengths;
        self.letters = letters;
    }

    /// The text of a span, as it stands.
    pub(crate) fn words(&self, span: Span) -> &'a str {
        &self.text.document(span.spine).text()[span.range()]
    }

    /// The same, with spaces for what a reader passes over: page numbers and note marks.
    pub(crate) fn read(&self, span: Span) -> &str {
        match &self.blanked[span.spine] {
            Some(text) => &text[span.range()],
            None => self.words(span),
        }
    }

    pub(crate) fn is_note(&self, block: usize) -> bool {
        let next = self.notes.partition_point(|note| note.blocks.end <= block);
        (self.notes.get(next)).is_some_and(|note| note.blocks.contains(&block))
    }

    /// The indexes of the blocks that share text with a span.
    pub(crate) fn blocks_over(&self, span: Span) -> Range<usize> {
        let first = self.blocks.partition_point(|it| it.last() <= span.first());
        let over = self.blocks[first..]
            .iter()
            .take_while(|it| it.first() < span.last());
        first..first + over.count()
    }

    /// A span without white space at its ends.
    pub(crate) fn trim(&self, span: Span) -> Span {
        Span::new(
            span.spine,
            self.text.document(span.spine).trim(span.range()),
        )
    }

    /// The index of the block that holds a point, or else of the next, or else of the last.
    pub(crate) fn block_index(&self, point: Point) -> usize {
        block_index(&self.blocks, point)
    }

    /// The block at a point. Every rendition has one.
    pub(crate) fn block_at(&self, point: Point) -> Span {
        self.blocks
            .get(self.block_index(point))
            .copied()
            .unwrap_or(Span::point(point))
    }

    /// All of each linear document.
    pub(crate) fn documents(&self) -> impl Iterator<Item = Span> {
        let pages = self.blocks.chunk_by(|a, b| a.spine == b.spine);
        pages.map(|blocks| blocks[0].through(blocks[blocks.len() - 1]))
    }

    /// Whether there is too little text to align: scans and comics have a caption at most.
    pub(crate) fn is_wordless(&self) -> bool {
        let (mut pages, mut pictures) = (0, 0);
        for page in self.documents() {
            let words = self.words(page);
            pages += 1;
            pictures += usize::from(
                words.contains(OBJECT) && words.len() < 200 && count_letters(words) < 12,
            );
        }
        pictures * 5 >= pages * 4 && self.letters < 150 * pages
    }

    /// The primary subtag of the language.
    pub(crate) fn language(&self) -> Option<String> {
        Some(
            self.rendition
                .language()?
                .split('-')
                .next()?
                .to_ascii_lowercase(),
        )
    }
}

/// The blocks of a document, cut at the line breaks that part paragraphs.
fn paragraphs(spine: usize, document: &DocumentText, is_page: bool) -> Vec<(Span, Kind)> {
    let has_breaks = !is_page && (document.elements().iter()).any(|it| document.name(it) == "br");
    let mut found = Vec::new();
    for block in document.blocks() {
        let block = Span::new(spine, block.span());
        let kind = kinds::of(document, block);
        if has_breaks && !matches!(kind, Kind::Heading | Kind::Code) {
            let parts = breaks::paragraphs(document, block).into_iter();
            found.extend(parts.map(|part| (part, kinds::of(document, part))));
        } else {
            found.push((block, kind));
        }
    }
    found
}

fn blanked(text: &RenditionText, numbers: &PageNumbers, marks: &[Span]) -> Vec<Option<String>> {
    let mut copies = vec![None; text.documents().len()];
    let numbers = (0..copies.len()).flat_map(|spine| {
        let ranges = numbers.in_document(spine).iter();
        ranges.map(move |range| Span::new(spine, range.clone()))
    });
    for span in numbers.chain(marks.iter().copied()) {
        let whole = || text.document(span.spine).text().to_owned();
        let copy: &mut String = copies[span.spine].get_or_insert_with(whole);
        copy.replace_range(span.range(), &" ".repeat(span.range().len()));
    }
    copies
}
