//! A rendition, as the mapping sees it.

use hexapla::text::{OBJECT, Point, RenditionText};
use hexapla::{Layout, Publication, Rendition, Result};

use crate::letters::{count_letters, is_braille};
use crate::link::Span;
use crate::structure::{Structure, linear};

pub(crate) struct Source<'a> {
    pub(crate) rendition: &'a Rendition,
    pub(crate) text: &'a RenditionText,
    /// The blocks of the linear spine items, which alone may be linked.
    pub(crate) blocks: Vec<Span>,
    pub(crate) structure: Structure,
    /// The length of the text, with a Han character or a syllable as three letters.
    pub(crate) letters: usize,
    /// Its layout is fixed.
    pub(crate) is_paged: bool,
    /// Its blocks are printed lines, words or whole pages, rather than paragraphs.
    pub(crate) is_lined: bool,
    pub(crate) is_braille: bool,
}

impl<'a> Source<'a> {
    pub(crate) fn read(book: &Publication, rendition: &'a Rendition) -> Result<Self> {
        let text = rendition.text()?;
        let mut blocks = Vec::new();
        let (mut letters, mut cells, mut unfinished, mut on_pages) = (0, 0, 0, 0);
        for (spine, document) in linear(text) {
            let place = rendition.package()?.spine().get(spine);
            let is_page = place
                .is_some_and(|it| it.presentation().layout() == Layout::PrePaginated)
                || document
                    .elements()
                    .first()
                    .is_some_and(|root| document.name(root) == "svg");
            for block in document.blocks() {
                blocks.push(Span::new(spine, block.span()));
                let words = &document.text()[block.span()];
                letters += count_letters(words);
                cells += words.chars().filter(|&c| is_braille(c)).count();
                unfinished += usize::from(
                    words.ends_with(|c: char| c.is_alphanumeric() || ",-，、".contains(c)),
                );
                on_pages += usize::from(is_page);
            }
        }
        let is_paged = on_pages * 2 > blocks.len();
        let pages = linear(text).count();
        Ok(Self {
            rendition,
            text,
            structure: Structure::read(book, rendition, is_paged)?,
            letters,
            is_paged,
            is_lined: is_paged
                && (unfinished * 2 > blocks.len()
                    || (blocks.len() < 3 * pages && letters > 400 * pages)),
            is_braille: cells * 2 > letters,
            blocks,
        })
    }

    pub(crate) fn words(&self, span: Span) -> &'a str {
        &self.text.document(span.spine).text()[span.range()]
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
        let index = self.blocks.partition_point(|block| block.last() <= point);
        index.min(self.blocks.len().saturating_sub(1))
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
