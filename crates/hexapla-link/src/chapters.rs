//! Coarse links, from what the renditions' structures share.

use std::collections::{BTreeMap, HashSet};

use hexapla::text::Point;

use crate::edition::Family;
use crate::edition::Source;
use crate::letters::is_picture;
use crate::link::{Cover, Link, Span, coalesce};

/// The confidence of a link that rests on proportion or numbering alone.
const GUESSED: f32 = 0.3;
/// A coarse link runs over at most this many passages that are linked elsewhere, such as notes.
const MOST_PASSED: usize = 10;

/// The places where each side has the same landmark, as often as the other, in order.
pub(crate) fn shared(sources: [&Source<'_>; 2], family: Family) -> Vec<[Point; 2]> {
    let mut places = BTreeMap::<&str, [Vec<Point>; 2]>::new();
    for (s, source) in sources.into_iter().enumerate() {
        for landmark in source.structure.of(family) {
            places.entry(&landmark.value).or_default()[s].push(landmark.point);
        }
    }
    let even = places.into_values().filter(|[a, b]| a.len() == b.len());
    let mut pairs: Vec<[Point; 2]> = even
        .flat_map(|[a, b]| a.into_iter().zip(b).map(Into::into))
        .collect();
    pairs.sort_unstable();
    pairs
}

/// Joins fine links into one for each file or entry of a table of contents, and cuts those again
/// where both sides start the same page.
pub(crate) fn coarsen(sources: [&Source<'_>; 2], links: Vec<Link>) -> Vec<Link> {
    let (mut coarse, links): (Vec<_>, Vec<_>) = links.into_iter().partition(Link::has_point);
    let theirs = Cover::of(&links, 1);
    let entries = sources.map(|it| {
        it.structure
            .of(Family::Entry)
            .map(|entry| entry.point)
            .collect::<Vec<_>>()
    });
    let section = |s: usize, span: Span| entries[s].partition_point(|&entry| entry < span.last());
    let joins = |before: &Link, link: &Link| {
        // Parts that come in another order may lie in one file, with others between them.
        let passed = Span::new(
            link.spans[1].spine,
            before.spans[1].end..link.spans[1].start,
        );
        (0..2).all(|s| section(s, before.spans[s]) == section(s, link.spans[s]))
            && theirs.over(passed).nth(MOST_PASSED).is_none()
    };
    let pages = shared(sources, Family::Page);
    for mut link in coalesce(links, joins) {
        let first = pages.partition_point(|page| page[0] <= link.spans[0].first());
        let end = link.spans[0].last();
        for page in pages[first..].iter().take_while(|page| page[0] < end) {
            if (0..2).all(|s| link.spans[s].holds(page[s]) && link.spans[s].start < page[s].offset)
            {
                let spans = [0, 1].map(|s| {
                    sources[s].trim(Span {
                        end: page[s].offset,
                        ..link.spans[s]
                    })
                });
                coarse.push(Link { spans, ..link });
                link.spans = [0, 1].map(|s| Span {
                    start: page[s].offset,
                    ..link.spans[s]
                });
            }
        }
        coarse.push(link);
    }
    coarse
}

/// Links for a rendition with no words: from each shared page, image or chapter to the next.
pub(crate) fn link(sources: [&Source<'_>; 2], pins: &[[Point; 2]]) -> Vec<Link> {
    let starts = sources.map(|it| it.documents().map(Span::first).collect::<Vec<_>>());
    let by_place = starts[0]
        .iter()
        .zip(&starts[1])
        .filter(|_| starts[0].len() == starts[1].len());
    let pages = shared(sources, Family::Page);
    let are_guessed = sources.iter().any(|it| it.structure.pages_are_guessed);
    let (labelled, guessed) = if are_guessed {
        (Vec::new(), pages)
    } else {
        (pages, Vec::new())
    };
    // The surest first: a later one counts only where it fits among those before.
    let mut cuts = BTreeMap::new();
    let mut add = |pairs: Vec<[Point; 2]>| {
        for [a, b] in pairs {
            let fits = cuts
                .range(..a)
                .next_back()
                .is_none_or(|(_, before)| *before <= b)
                && cuts
                    .range(a..)
                    .next()
                    .is_none_or(|(next, after)| *next > a && *after >= b);
            if fits {
                cuts.insert(a, b);
            }
        }
    };
    // Cuts are keyed by the side that has pages, since a page with no words takes no room in a text.
    add(pins.to_vec());
    add(labelled);
    add(shared(sources, Family::Image));
    add(shared(sources, Family::Title));
    add(shared(sources, Family::Entry));
    add(guessed);
    add(by_place.map(|(&a, &b)| [a, b]).collect());

    let cuts: Vec<[Point; 2]> = cuts.into_iter().map(Into::into).collect();
    let documents = sources.map(|it| it.documents().collect::<Vec<_>>());
    let ends = [0, 1].map(|s| {
        documents[s]
            .last()
            .map_or(Point::default(), |last| last.last())
    });
    let mut links = Vec::new();
    for (index, from) in cuts.iter().enumerate() {
        let to = cuts.get(index + 1).unwrap_or(&ends);
        let parts = [0, 1].map(|s| {
            let first = documents[s].partition_point(|document| document.last() <= from[s]);
            let within = documents[s][first..]
                .iter()
                .take_while(|document| document.first() < to[s]);
            let clip = |it: &Span| {
                Span::new(
                    it.spine,
                    it.first().max(from[s]).offset..it.last().min(to[s]).offset,
                )
            };
            let parts: Vec<_> = within
                .map(|it| sources[s].trim(clip(it)))
                .filter(|it| !it.is_point())
                .collect();
            if parts.is_empty() {
                vec![Span::point(from[s])]
            } else {
                parts
            }
        });
        share_out(sources, &parts, &mut links);
    }
    // Any two books of pictures have a page 1, and so on.
    let is_by_numbers = sources.iter().all(|it| it.is_wordless())
        && pins.is_empty()
        && shared(sources, Family::Image).is_empty();
    if is_by_numbers && starts[0].len() != starts[1].len() {
        links.iter_mut().for_each(|link| link.confidence = GUESSED);
    }
    links
}

/// Links the documents of a stretch to the same shares of its counterpart.
fn share_out(sources: [&Source<'_>; 2], parts: &[Vec<Span>; 2], links: &mut Vec<Link>) {
    let mut pieces = parts.clone();
    let fewer = usize::from(parts[1].len() < parts[0].len());
    let pages = parts[1 - fewer].len();
    // A text is cut at blocks into as many pieces as there are pages, as far as it has blocks.
    let whole: usize = parts[fewer].iter().map(|part| part.range().len()).sum();
    if pages > parts[fewer].len() && whole > 0 {
        let source = sources[fewer];
        pieces[fewer].clear();
        let (mut done, mut last_page) = (0, 0);
        for &part in &parts[fewer] {
            let blocks = source.blocks[source.block_index(part.first())..].iter();
            for block in blocks.take_while(|block| block.first() < part.last()) {
                let block = Span::new(
                    part.spine,
                    block.start.max(part.start)..block.end.min(part.end),
                );
                let page = (done + block.start - part.start) * pages / whole;
                match pieces[fewer]
                    .last_mut()
                    .filter(|last| last.spine == block.spine && page == last_page)
                {
                    Some(last) => *last = last.through(block),
                    None => pieces[fewer].push(block),
                }
                last_page = page;
            }
            done += part.range().len();
        }
    }
    let count = pieces[0].len().max(pieces[1].len());
    let confidence = if parts.iter().any(|parts| parts.len() > 2) {
        GUESSED
    } else {
        1.0
    };
    links.extend((0..count).map(|k| Link {
        spans: [0, 1].map(|s| pieces[s][k * pieces[s].len() / count]),
        confidence,
    }));
}

/// Adds what words cannot link: pictures that both sides show, pages with no words, and the tops of
/// pages, so that a reader on a running head lands on that page's text.
pub(crate) fn add_wordless(sources: [&Source<'_>; 2], links: &mut Vec<Link>) {
    let covers = Cover::both(links);
    let mut taken = HashSet::new();
    for points in [Family::Image, Family::ImageName]
        .into_iter()
        .flat_map(|family| shared(sources, family))
    {
        let spans = [0, 1].map(|s| sources[s].block_at(points[s]));
        let is_free = |s: usize| {
            is_picture(sources[s].words(spans[s]))
                && !covers[s].touches(spans[s])
                && !taken.contains(&(s, spans[s].first()))
        };
        if is_free(0) && is_free(1) {
            taken.extend([(0, spans[0].first()), (1, spans[1].first())]);
            links.push(Link::sure(spans));
        }
    }

    let covers = Cover::both(links);
    let labelled = shared(sources, Family::Page);
    for s in (0..2).filter(|&s| sources[s].is_paged) {
        let labels: BTreeMap<_, _> = labelled
            .iter()
            .map(|points| (points[s], points[1 - s]))
            .collect();
        for page in sources[s].documents() {
            let (own, other) = match covers[s].over(page).next() {
                Some((first, index)) if first.start > page.start => {
                    (Span::point(page.first()), links[index].spans[1 - s].first())
                }
                None if !sources[s].structure.pages_are_guessed => {
                    match labels.get(&page.first()) {
                        Some(&other) => (page, other),
                        None => continue,
                    }
                }
                _ => continue,
            };
            let link = Link::sure([own, Span::point(other)]);
            links.push(if s == 0 { link } else { link.flipped() });
        }
    }
}
