//! Binds drawn pages into the book, and at the end gives it its contents, spreads and warnings.

use std::collections::{BTreeMap, BTreeSet};

use hayro::kurbo::{Point, Size};
use hexapla::{Error, ErrorKind, Result, Warning};

use super::document::{Document, Target};
use super::pages::{Drawn, Flaw, NOTICE};
use super::text;
use super::typeset::Typesetter;
use crate::book::{Book, Heading, Side, Spreads};
use crate::page::{self, Area, Block, Line, Link, Page, Role};

/// What is remembered of a page that is bound.
struct Bound {
    size: Size,
    /// Where each block is, in reading order.
    blocks: Vec<Option<Area>>,
}

pub(super) struct Binder<'a> {
    book: &'a mut Book,
    document: &'a Document,
    typesetter: Typesetter,
    pages: Vec<Bound>,
    /// The headings on the pages, for a PDF that has no outline.
    headings: Vec<Heading>,
    /// The numbers of the pages that have each flaw.
    flaws: BTreeMap<Flaw, Vec<usize>>,
    missing_fonts: BTreeSet<String>,
    /// By how many the pages that are read from right to left outnumber the others.
    leftward_lead: i64,
}

pub(super) fn text_of(block: &Block) -> String {
    block
        .lines
        .iter()
        .map(Line::text)
        .collect::<Vec<_>>()
        .join(" ")
}

fn block_href(page: usize, block: usize) -> String {
    format!("{}#b{}", page::path(page), block + 1)
}

impl<'a> Binder<'a> {
    pub(super) fn new(book: &'a mut Book, document: &'a Document) -> Self {
        Self {
            book,
            document,
            typesetter: Typesetter::new(),
            pages: Vec::new(),
            headings: Vec::new(),
            flaws: BTreeMap::new(),
            missing_fonts: BTreeSet::new(),
            leftward_lead: 0,
        }
    }

    pub(super) fn add(&mut self, drawn: Drawn) -> Result<()> {
        let index = self.pages.len();
        self.note(&drawn);
        let picture = drawn.picture.path().to_string();
        self.book.add_entry(&picture, &drawn.picture);
        let ornament = self
            .typesetter
            .page(self.book, &drawn.lifted, &drawn.substitutes)?;
        let mut blocks = drawn.text.blocks;
        let language = self.book.language();
        for block in &mut blocks {
            block.language.take_if(|own| {
                Some(&*own) == language.as_ref()
                    || Some(&*own) == self.document.description.metadata.language.as_ref()
            });
        }
        let links = drawn
            .links
            .into_iter()
            .map(|(area, target)| self.link(text::area(area), target, &blocks));
        let description = match &drawn.flaws {
            flaws if flaws.contains(&Flaw::NotDrawn) => NOTICE.to_owned(),
            flaws if flaws.contains(&Flaw::NoText) => {
                format!("{}, {}", self.book.title(), index + 1)
            }
            _ => String::new(),
        };
        let page = Page {
            width: drawn.size.width,
            height: drawn.size.height,
            label: self.document.labels[index].clone(),
            picture,
            description,
            ornament: ornament.body,
            head: ornament.head,
            links: links.collect(),
            blocks,
            ..Page::default()
        };
        page::add(self.book, &page)
    }

    /// Remembers what is needed of a page at the end.
    fn note(&mut self, drawn: &Drawn) {
        let index = self.pages.len();
        let blocks = &drawn.text.blocks;
        self.pages.push(Bound {
            size: drawn.size,
            blocks: blocks.iter().map(Block::area).collect(),
        });
        for &flaw in &drawn.flaws {
            self.flaws.entry(flaw).or_default().push(index + 1);
        }
        self.missing_fonts
            .extend(drawn.missing_fonts.iter().cloned());
        for (number, block) in blocks.iter().enumerate() {
            if let Role::Heading(level @ ..=3) = block.role {
                let href = block_href(index, number);
                self.headings.push(Heading {
                    level: level.into(),
                    label: text_of(block),
                    href,
                });
            }
        }
        let words = blocks
            .iter()
            .flat_map(|it| &it.lines)
            .flat_map(|it| &it.words);
        let vote = |word: &page::Word| {
            if word.text.contains(text::is_right_to_left) {
                1
            } else {
                -1
            }
        };
        self.leftward_lead += if drawn.text.is_vertical {
            1
        } else {
            words.map(vote).sum::<i64>().signum()
        };
    }

    fn link(&self, area: Area, target: Target, blocks: &[Block]) -> Link {
        let (href, fallback) = match target {
            Target::Page(index) => (page::path(index), (index + 1).to_string()),
            Target::Url(url) => (url.clone(), url),
        };
        let covers = |word: Area| {
            let (x, y) = (
                word.left.midpoint(word.right),
                word.top.midpoint(word.bottom),
            );
            (area.left..=area.right).contains(&x) && (area.top..=area.bottom).contains(&y)
        };
        let mut under = Line::default();
        for line in blocks.iter().flat_map(|it| &it.lines) {
            let words = line
                .words
                .iter()
                .filter(|word| covers(word.area.turned(line.turn)));
            under.words.extend(words.cloned());
        }
        let label = if under.words.is_empty() {
            fallback
        } else {
            under.text()
        };
        Link { area, href, label }
    }

    pub(super) fn finish(mut self) -> Result<()> {
        let lost = self.flaws.get(&Flaw::NotDrawn).map_or(0, Vec::len);
        if lost == self.pages.len() {
            return Err(Error::new(
                ErrorKind::Corrupt,
                "the PDF is damaged: no page of it can be drawn",
            ));
        }
        self.typesetter.finish(self.book)?;
        let outline = self.document.bookmarks.iter().map(|bookmark| Heading {
            level: bookmark.level,
            label: bookmark.title.clone(),
            href: self.href(bookmark.destination.page, bookmark.destination.corner),
        });
        let outline: Vec<_> = outline.collect();
        self.book.contents = if outline.is_empty() {
            std::mem::take(&mut self.headings)
        } else {
            outline
        };
        self.book.is_right_to_left = self
            .document
            .description
            .is_right_to_left
            .unwrap_or(self.leftward_lead > 0);
        self.lay_spreads();
        self.warn();
        Ok(())
    }

    /// The block nearest below a corner of the view, or else the page.
    fn href(&self, page: usize, corner: Option<Point>) -> String {
        /// A block that is to the side counts as so much less far than one that is below.
        const SIDEWAYS: f64 = 0.2;
        let distance = |area: Area| {
            let corner = corner.filter(|corner| area.bottom > corner.y)?;
            Some((area.top - corner.y).max(0.0) + SIDEWAYS * (area.left - corner.x).abs())
        };
        let blocks = self.pages[page].blocks.iter().enumerate();
        let blocks = blocks.filter_map(|(number, &area)| Some((number, distance(area?)?)));
        let nearest = blocks.min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.map_or_else(|| page::path(page), |(number, _)| block_href(page, number))
    }

    fn lay_spreads(&mut self) {
        let is_wide = |page: &Bound| page.size.width > page.size.height;
        let stated = self.document.description.opens_on_recto;
        if stated.is_none()
            && self.pages.iter().filter(|it| is_wide(it)).count() * 2 > self.pages.len()
        {
            // Slides, or pages that are spreads already.
            self.book.spreads = Spreads::Never;
            return;
        } else if stated.is_some() {
            self.book.spreads = Spreads::InLandscape;
        }
        // A printed book opens on a page that stands alone.
        let mut is_recto = stated.unwrap_or(true);
        let narrowest = self
            .pages
            .iter()
            .map(|it| it.size.width)
            .fold(f64::INFINITY, f64::min);
        for (page, item) in self.pages.iter().zip(&mut self.book.spine) {
            let is_spread = is_wide(page) && page.size.width > 1.8 * narrowest;
            item.side = Some(match is_recto != self.book.is_right_to_left {
                _ if is_spread => Side::Center,
                true => Side::Right,
                false => Side::Left,
            });
            is_recto = !is_recto && !is_spread;
        }
    }

    fn warn(&mut self) {
        const OCR: &str = "an OCR program, such as `ocrmypdf`, can add text to the PDF";
        if self.document.lost_pages > 0 {
            let (found, lost) = (self.pages.len(), self.document.lost_pages);
            self.book.warn(Warning::new(format!(
                "the PDF counts {} pages, but only {found} are in it",
                found + lost
            )));
        }
        let has_text = self.pages.iter().any(|page| !page.blocks.is_empty());
        if !has_text {
            let warning = Warning::new(
                "the PDF has no text, so it cannot be searched, read aloud or linked by its words",
            );
            self.book.warn(warning.with_hint(OCR));
        }
        for (flaw, pages) in &self.flaws {
            let cause = match flaw {
                Flaw::NotDrawn => "cannot be drawn, and a notice stands there instead",
                Flaw::DamagedContent => "the content is damaged, so parts may be missing",
                Flaw::BrokenImage => "an image cannot be decoded, and is left out",
                Flaw::BrokenFont => {
                    "a font cannot be read, so text may be missing or look different"
                }
                Flaw::MissingLetters => {
                    "the PDF lacks the shapes of some letters, so the reading system's fonts show them"
                }
                Flaw::UnmappedText => {
                    "a font does not say which letters it shows, so that text cannot be searched or read aloud"
                }
                // Among pages with text, a few without are only pictures.
                Flaw::NoText if !has_text || pages.len() * 4 < self.pages.len() => continue,
                Flaw::NoText => "there is no text to search or read aloud",
                Flaw::TooHeavyForSvg => "there is too much detail for SVG, so a bitmap stands in",
            };
            let warning = Warning::new(format!("{}: {cause}", named(pages)));
            let needs_ocr = matches!(flaw, Flaw::NoText | Flaw::UnmappedText);
            self.book.warn(if needs_ocr {
                warning.with_hint(OCR)
            } else {
                warning
            });
        }
        if !self.missing_fonts.is_empty() {
            let names = Vec::from_iter(self.missing_fonts.iter().map(String::as_str)).join(", ");
            let warning = Warning::new(format!(
                "fonts are not embedded, and others stand in for them: {names}"
            ));
            self.book
                .warn(warning.with_hint("export the PDF again with its fonts embedded"));
        }
    }
}

/// Ascending page numbers, as in `pages 2, 5-9`.
fn named(pages: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    let ranges: Vec<_> = pages.chunk_by(|a, b| a + 1 == *b).map(range).collect();
    format!(
        "{} {}",
        if pages.len() == 1 { "page" } else { "pages" },
        ranges.join(", ")
    )
}
