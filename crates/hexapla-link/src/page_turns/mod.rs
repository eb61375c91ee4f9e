//! Where each page of a print begins in a text.
//!
//! The print's lines, without its running heads, are matched with the text letter by letter. A page
//! begins where its first matched line does. The match keeps the order of both, so footnotes and floats
//! that stand elsewhere in the text are passed over.

mod top;

use std::collections::HashSet;
use std::ops::Range;

use hexapla::navigation::NavPoint;
use hexapla::text::Point;
use hexapla::{Method, Publication, Rendition, Result};
use hexapla_align::Verbatim;

use crate::edition::{Source, lines};
use crate::letters::count_letters;
use crate::link::Span;
use top::{around, opening, top_of, word_start};

/// The share of letters that a copy has right, however poorly it was scanned.
const LEAST_LIKENESS: f32 = 0.5;
/// A line with this many letters does not match by chance.
const TELLING_LINE: usize = 12;
/// A shorter one counts if no more letters than this part it from the next in the text: a bullet, or a
/// note's number.
const SLACK: usize = 3;

/// The pages of a print, each with its place in a text.
///
/// ```
/// # let book = hexapla::Publication::open("../hexapla/tests/books/lamp")?;
/// let (english, french) = (book.rendition("en")?, book.rendition("fr")?);
/// let turns = hexapla_link::PageTurns::find(&book, english, &book, french)?;
/// assert!(turns.pages().is_empty(), "the English has no page list");
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PageTurns {
    pages: Vec<PageTurn>,
    is_exact: bool,
}

/// One page of a print.
#[derive(Clone, Debug)]
pub struct PageTurn {
    label: String,
    place: Option<Point>,
}

impl PageTurn {
    /// Its number, as it is printed.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// Its first word in the text; for a blank page, that of the next. `None` when the text does not
    /// have what is on the page.
    pub fn place(&self) -> Option<Point> {
        self.place
    }
}

impl PageTurns {
    /// Finds the pages of `print`, by its page list or else its fixed pages, in `text`. Where the two
    /// have other words, as a translation or braille has, they must be renditions of one mapped book.
    pub fn find(
        print_book: &Publication,
        print: &Rendition,
        text_book: &Publication,
        text: &Rendition,
    ) -> Result<Self> {
        let print = Source::new(print_book, print)?;
        let text = Source::new(text_book, text)?;
        let Body { lines, bare_pages } = Body::of(&print);
        let printed = Flow::new(&print, lines);
        let running = Flow::new(
            &text,
            text.blocks
                .iter()
                .copied()
                .filter(|&it| !is_in_page_list(&text, it)),
        );
        let verbatim = Verbatim::new(&printed.text, &running.text);
        let is_exact = verbatim.likeness() >= LEAST_LIKENESS;
        let is_mapped = std::ptr::eq(print_book, text_book) && text_book.mapping_path().is_some();

        let mut pages = Vec::new();
        let mut next_place = None;
        for (label, extent) in printed_pages(&print)?.into_iter().rev() {
            let lines = printed.ranges_within(extent.clone());
            let place = match lines.first() {
                _ if is_exact => first_match(&verbatim, &printed.text, &running.text, &lines).map(
                    |(line, there)| {
                        let matched = running.point(there.start)..running.point(there.end);
                        let letter = top::block_opening_with(
                            &text,
                            &printed.text[line.clone()],
                            matched.clone(),
                        )
                        .unwrap_or(matched.start);
                        let word =
                            opening(&text, word_start(&text, letter), &top_of(&print, &extent));
                        if word > text.block_at(word).first() {
                            return word;
                        }
                        let earlier_pages = last_match(&verbatim, &printed, lines[0].start);
                        let floor = earlier_pages.map_or(Point::default(), |at| running.point(at));
                        top::blocks_above(
                            &text,
                            floor..word,
                            &print,
                            extent.start..printed.point(line.start),
                        )
                    },
                ),
                Some(line) if is_mapped => {
                    mapped(text_book, &print, printed.point(line.start), &text)?
                }
                _ => None,
            };
            let is_blank = lines.is_empty() || bare_pages.contains(&extent.start.spine);
            let place = place.or(next_place.filter(|_| is_blank));
            next_place = place;
            pages.push(PageTurn { label, place });
        }
        pages.reverse();
        Ok(Self { pages, is_exact })
    }

    /// In the print's order. There are none if it has neither a page list nor fixed pages.
    pub fn pages(&self) -> &[PageTurn] {
        &self.pages
    }

    /// Whether the two have the same words. If not, the places are only as near as the mapping's entries.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }
}

/// Some spans of a rendition, in reading order, as one string.
struct Flow {
    text: String,
    /// Each span, and where it starts in `text`.
    pieces: Vec<(Span, usize)>,
}

impl Flow {
    fn new(source: &Source<'_>, spans: impl IntoIterator<Item = Span>) -> Self {
        let mut flow = Self {
            text: String::new(),
            pieces: Vec::new(),
        };
        for span in spans {
            flow.pieces.push((span, flow.text.len()));
            flow.text.extend([source.words(span), "\n"]);
        }
        flow
    }

    /// The place of an offset that lies in a piece.
    fn point(&self, offset: usize) -> Point {
        let (span, start) =
            self.pieces[self.pieces.partition_point(|&(_, start)| start <= offset) - 1];
        Point::new(span.spine, span.start + offset - start)
    }

    /// The parts of the pieces that lie between two places, and have letters.
    fn ranges_within(&self, extent: Range<Point>) -> Vec<Range<usize>> {
        let first = self
            .pieces
            .partition_point(|(span, _)| span.last() <= extent.start);
        let inside = self.pieces[first..]
            .iter()
            .take_while(|(span, _)| span.first() < extent.end);
        let clipped = inside.map(|&(span, start)| {
            let offset = |point: Point| start + point.offset - span.start;
            offset(span.first().max(extent.start))..offset(span.last().min(extent.end))
        });
        clipped
            .filter(|range| count_letters(&self.text[range.clone()]) > 0)
            .collect()
    }
}

/// The lines of a print, without page numbers and running heads.
#[derive(Default)]
struct Body {
    lines: Vec<Span>,
    /// The spine items that have nothing else. They keep those lines, since a title page looks like a
    /// blank one under a running head.
    bare_pages: HashSet<usize>,
}

impl Body {
    fn of(print: &Source<'_>) -> Self {
        let is_body = |(&block, recurs): (&Span, bool)| {
            let document = print.text.document(block.spine);
            let is_in = |names: &[&str]| {
                around(document, block).any(|it| names.contains(&document.name(it)))
            };
            let is_marginal = is_in(&["header", "footer"]) || recurs && !is_in(&["h1", "h2", "h3"]);
            (
                block,
                !(print.is_paged && is_marginal) && count_letters(print.words(block)) > 0,
            )
        };
        let blocks: Vec<_> = print
            .blocks
            .iter()
            .zip(lines::furniture(print))
            .map(is_body)
            .collect();
        let mut body = Self::default();
        for page in blocks.chunk_by(|(a, _), (b, _)| a.spine == b.spine) {
            let is_bare = page.iter().all(|(_, is_body)| !is_body);
            for &(block, _) in page.iter().filter(|(_, is_body)| *is_body || is_bare) {
                body.bare_pages.extend(is_bare.then_some(block.spine));
                let mut start = block.start;
                for line in print.words(block).split_inclusive('\n') {
                    body.lines
                        .push(Span::new(block.spine, start..start + line.len()));
                    start += line.len();
                }
            }
        }
        body
    }
}

fn is_in_page_list(text: &Source<'_>, block: Span) -> bool {
    let document = text.text.document(block.spine);
    around(document, block).any(|it| {
        document
            .types(it)
            .any(|word| matches!(word, "page-list" | "doc-pagelist"))
    })
}

/// Each page's label, and all that is on it.
fn printed_pages(print: &Source<'_>) -> Result<Vec<(String, Range<Point>)>> {
    let listed = print
        .rendition
        .navigation()?
        .pages()
        .iter()
        .flat_map(NavPoint::flatten);
    let start_of = |page: &NavPoint| Some(print.text.resolve_href(page.href()?).ok()?.extent.start);
    let mut starts: Vec<_> = listed
        .filter_map(|page| Some((page.label().to_owned(), start_of(page)?)))
        .collect();
    if starts.is_empty() && print.is_paged {
        let numbered = print.documents().zip(1_usize..);
        starts = numbered
            .map(|(page, number)| (number.to_string(), page.first()))
            .collect();
    }
    starts.sort_by_key(|&(_, start)| start);

    let ends: Vec<_> = starts
        .iter()
        .skip(1)
        .map(|&(_, start)| start)
        .chain([print.text.end()])
        .collect();
    let page = |((label, start), next): ((String, Point), Point)| {
        // A page list may pass over some fixed pages.
        let end = if print.is_paged {
            next.min(Point::new(start.spine + 1, 0))
        } else {
            next
        };
        (label, start..end)
    };
    Ok(starts.into_iter().zip(ends).map(page).collect())
}

/// Where in the text the last telling line before an offset of the print ends.
fn last_match(verbatim: &Verbatim, print: &Flow, before: usize) -> Option<usize> {
    let earlier = &print.pieces[..print.pieces.partition_point(|&(_, start)| start < before)];
    let lines = earlier
        .iter()
        .rev()
        .map(|&(span, start)| start..(start + span.range().len()).min(before));
    let mut telling = lines.filter(|line| count_letters(&print.text[line.clone()]) >= TELLING_LINE);
    telling
        .find_map(|line| verbatim.counterpart(line))
        .map(|it| it.end)
}

/// The first of a page's lines that is in the text at all, and where it stands there.
fn first_match(
    verbatim: &Verbatim,
    print: &str,
    text: &str,
    lines: &[Range<usize>],
) -> Option<(Range<usize>, Range<usize>)> {
    let letters_of = |line: &Range<usize>| count_letters(&print[line.clone()]);
    let found = |line: &Range<usize>| verbatim.counterpart(line.clone());
    let is_whole = |line: &Range<usize>, there: &Range<usize>| {
        count_letters(&text[there.clone()]) == letters_of(line)
    };

    let is_telling =
        |line: &Range<usize>| letters_of(line) >= TELLING_LINE && found(line).is_some();
    // A part's title may be all that is on its page.
    let is_title = |line: &Range<usize>| {
        letters_of(line) > SLACK && found(line).is_some_and(|it| is_whole(line, &it))
    };
    let has_only_short_lines = || lines.iter().all(|line| letters_of(line) < TELLING_LINE);
    let anchor = lines.iter().position(is_telling).or_else(|| {
        lines
            .iter()
            .position(is_title)
            .filter(|_| has_only_short_lines())
    })?;

    let mut first = (lines[anchor].clone(), found(&lines[anchor])?);
    for line in lines[..anchor].iter().rev() {
        if let Some(there) = found(line).filter(|it| is_whole(line, it))
            && text
                .get(there.end..first.1.start)
                .is_some_and(|gap| count_letters(gap) <= SLACK)
        {
            first = (line.clone(), there);
        }
    }
    Some(first)
}

/// Where the book's mapping takes a place of the print, at the same share of its entry.
fn mapped(
    book: &Publication,
    print: &Source<'_>,
    place: Point,
    text: &Source<'_>,
) -> Result<Option<Point>> {
    let landing = book.map(
        &print.text.point_cfi(place).into(),
        print.rendition,
        text.rendition,
    )?;
    let (Some(here), Some(there), Method::Entry | Method::Interpolated) = (
        landing.source_passage(),
        landing.target_passage(),
        landing.method(),
    ) else {
        return Ok(None);
    };
    let weights = |source: &Source<'_>, extent: &hexapla::text::Extent| {
        source.text.weight_before(extent.start)..source.text.weight_before(extent.end)
    };
    let (from, to) = (weights(print, here.extent()), weights(text, there.extent()));
    let passed = print.text.weight_before(place).saturating_sub(from.start);
    let share = passed as f64 / from.end.saturating_sub(from.start).max(1) as f64;
    let weight = to.start + (to.end.saturating_sub(to.start) as f64 * share) as u64;
    Ok(Some(if passed == 0 {
        there.start()
    } else {
        text.text.point_at_weight(weight)
    }))
}
