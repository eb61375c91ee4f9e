//! Links between two copies of the same words, one of them cut into printed lines or pages.

use std::ops::Range;

use hexapla_align::Verbatim;

use crate::edition::Source;
use crate::edition::lines;
use crate::letters::count_letters;
use crate::link::{Cover, Link, Span};

/// The share of letters that a copy has right, however poorly it was scanned.
const LEAST_LIKENESS: f32 = 0.5;
/// Boxes, notes and columns may come in another order; each pass finds one more sequence.
const PASSES: usize = 4;

/// Some spans of a rendition as one string.
struct Flow {
    text: String,
    /// Each span, and where it starts in `text`.
    pieces: Vec<(Span, usize)>,
}

impl Flow {
    fn new(source: &Source<'_>, spans: impl Iterator<Item = Span>) -> Self {
        let (mut text, mut pieces) = (String::new(), Vec::new());
        for span in spans {
            pieces.push((span, text.len()));
            text.push_str(source.words(span));
            text.push('\n');
        }
        Self { text, pieces }
    }

    fn piece_at(&self, offset: usize) -> usize {
        self.pieces
            .partition_point(|&(_, start)| start <= offset)
            .saturating_sub(1)
    }

    /// The span of a range that is not empty, up to the end of its first document.
    fn span(&self, range: Range<usize>) -> Span {
        let pieces = &self.pieces[self.piece_at(range.start)..=self.piece_at(range.end - 1)];
        let (first, start) = pieces[0];
        let (last, last_start) =
            pieces[pieces.partition_point(|(span, _)| span.spine == first.spine) - 1];
        let end = last.end.min(last.start + range.end - last_start);
        Span::new(first.spine, end.min(first.start + range.start - start)..end)
    }

    /// Where each document but the first starts.
    fn document_starts(&self) -> impl Iterator<Item = usize> {
        self.pieces
            .windows(2)
            .filter(|pair| pair[0].0.spine != pair[1].0.spine)
            .map(|pair| pair[1].1)
    }
}

/// Finds each of the first rendition's `units` in the second, a link for each page that it is on.
/// None, unless the two have the same words.
pub(crate) fn link([text, replica]: [&Source<'_>; 2], units: &[Span]) -> Option<Vec<Link>> {
    let furniture = lines::furniture(replica);
    let mut links: Vec<Link> = Vec::new();
    for pass in 0..PASSES {
        let covers = Cover::both(&links);
        // Out of order, a few words could be anything: a contents line, or a running head.
        let is_wanted = |unit: &Span| {
            pass == 0 || (count_letters(text.words(*unit)) >= 12 && !covers[0].touches(*unit))
        };
        let is_free = |&(&line, &is_furniture): &(&Span, &bool)| {
            pass == 0 || !(is_furniture || covers[1].touches(line))
        };
        let lines = replica
            .blocks
            .iter()
            .zip(&furniture)
            .filter(is_free)
            .map(|(&line, _)| line);
        let flows = [
            Flow::new(text, units.iter().copied().filter(is_wanted)),
            Flow::new(replica, lines),
        ];
        let verbatim = Verbatim::new(&flows[0].text, &flows[1].text);
        if pass == 0 && verbatim.likeness() < LEAST_LIKENESS {
            return None;
        }
        let mut found = project(&verbatim, &flows);
        found.retain(|link| !covers[1].touches(link.spans[1]));
        if found.is_empty() {
            break;
        }
        links.extend(found);
    }
    widen(replica, &mut links);
    for link in &mut links {
        link.spans = [text.trim(link.spans[0]), replica.trim(link.spans[1])];
    }
    links.retain(|link| !link.spans[0].is_point() && !link.spans[1].is_point());
    Some(links)
}

fn project(verbatim: &Verbatim, flows: &[Flow; 2]) -> Vec<Link> {
    let words = &flows[0].text;
    // A word that is split between pages goes with the second.
    let word_start = |at: usize| {
        let before = words[..at]
            .char_indices()
            .rev()
            .take(24)
            .find(|(_, c)| c.is_whitespace());
        before.map_or(at, |(space, c)| space + c.len_utf8())
    };
    let turns: Vec<_> = flows[1]
        .document_starts()
        .filter_map(|start| Some((verbatim.origin(start)?, start)))
        .collect();
    let mut links = Vec::new();
    for &(unit, start) in &flows[0].pieces {
        let end = start + unit.range().len();
        let inside = &turns[turns.partition_point(|turn| turn.0 <= start)
            ..turns.partition_point(|turn| turn.0 < end)];
        let cuts: Vec<_> = [start]
            .into_iter()
            .chain(inside.iter().map(|turn| turn.0))
            .chain([end])
            .collect();
        let mut from = start;
        for part in cuts.windows(2) {
            let to = if part[1] == end {
                end
            } else {
                word_start(part[1]).max(from)
            };
            if let Some(there) = verbatim.counterpart(part[0]..part[1]).filter(|_| from < to) {
                links.push(Link::sure([flows[0].span(from..to), flows[1].span(there)]));
                from = to;
            }
        }
    }
    links
}

/// Matches run from letter to letter. This takes in the punctuation, bullets and misread letters
/// between a match and the edge of its line, or of its word where the line is shared.
fn widen(replica: &Source<'_>, links: &mut [Link]) {
    /// The most bytes that are taken in at an end.
    const SLACK: usize = 24;
    links.sort_by_key(|link| link.spans[1]);
    for index in 0..links.len() {
        let span = links[index].spans[1];
        let neighbour = |index: Option<usize>| {
            Some(links.get(index?)?.spans[1]).filter(|it| it.spine == span.spine)
        };
        let (before, after) = (neighbour(index.checked_sub(1)), neighbour(Some(index + 1)));
        let text = replica.text.document(span.spine).text();
        let first_line = replica.block_at(span.first());
        let last_line = replica.block_at(hexapla::text::Point::new(
            span.spine,
            span.end.saturating_sub(1),
        ));
        let floor = before
            .map_or(0, |it| it.end)
            .max(first_line.start)
            .min(span.start);
        let ceiling = after
            .map_or(text.len(), |it| it.start)
            .min(last_line.end)
            .max(span.end);
        let is_sign = |c: char| !c.is_whitespace() && !c.is_alphanumeric();
        let start = match floor == first_line.start && span.start - floor <= SLACK {
            true => floor,
            false => floor + text[floor..span.start].trim_end_matches(is_sign).len(),
        };
        let end = match ceiling == last_line.end && ceiling - span.end <= SLACK {
            true => ceiling,
            false => {
                ceiling
                    - text[span.end..ceiling]
                        .trim_start_matches(|c| is_sign(c) && !"“‘「『(（".contains(c))
                        .len()
            }
        };
        links[index].spans[1] = Span::new(span.spine, start..end);
    }
}
