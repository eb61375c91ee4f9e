//! Chooses how to link two renditions.

use hexapla::text::Point;

use crate::link::{Cover, Link, coalesce};
use crate::source::Source;
use crate::structure::Family;
use crate::translation::Linker;
use crate::units::Units;
use crate::{Granularity, MappingOptions, chapters, replica};

/// Blocks that are this many times longer on one side are not the same paragraphs.
const UNEVEN: f64 = 3.0;

/// The links from one rendition to another, in the order of the first; none if they are unrelated.
pub(crate) fn link(
    sources: [&Source<'_>; 2],
    pins: &[[Point; 2]],
    options: &MappingOptions,
    progress: &(dyn Fn(f32) + Sync),
) -> Vec<Link> {
    let flipped: Vec<_> = pins.iter().map(|&[a, b]| [b, a]).collect();
    let linker = |sources, pins| Linker {
        options,
        pins,
        ids: chapters::shared(sources, Family::Id),
    };
    let swapped = [sources[1], sources[0]];
    let flip = |links: Vec<Link>| links.into_iter().map(Link::flipped).collect();
    let mut links: Vec<Link> = if sources[0].is_wordless() {
        chapters::link(sources, pins)
    } else if sources[1].is_wordless() {
        flip(chapters::link(swapped, &flipped))
    } else if oddness(sources[0]) <= oddness(sources[1]) || !are_uneven(sources) {
        by_words(sources, &linker(sources, pins), progress)
    } else {
        flip(by_words(swapped, &linker(swapped, &flipped), progress))
    };
    links.sort_by_key(|link| link.spans);
    links
}

fn block_length(source: &Source<'_>) -> f64 {
    source.letters.max(1) as f64 / source.blocks.len().max(1) as f64
}

/// How unlike paragraphs a rendition's blocks are.
fn oddness(source: &Source<'_>) -> f64 {
    const USUAL_LENGTH: f64 = 200.0;
    (block_length(source) / USUAL_LENGTH).ln().abs() + if source.is_lined { 100.0 } else { 0.0 }
}

fn are_uneven(sources: [&Source<'_>; 2]) -> bool {
    let ratio = block_length(sources[0]) / block_length(sources[1]);
    sources[0].is_lined || sources[1].is_lined || ratio.max(1.0 / ratio) > UNEVEN
}

/// The first source has the better paragraphs.
fn by_words(
    sources: [&Source<'_>; 2],
    linker: &Linker<'_>,
    progress: &(dyn Fn(f32) + Sync),
) -> Vec<Link> {
    let granularity = linker.options.granularity;
    let is_uneven = are_uneven(sources);
    let copy = (is_uneven || sources[0].is_paged != sources[1].is_paged).then(|| {
        match granularity == Granularity::Sentence || sources[0].is_lined {
            true => replica::link(sources, &Units::sentences(sources[0]).spans),
            false => replica::link(sources, &sources[0].blocks),
        }
    });
    let mut links = if let Some(links) = copy.flatten() {
        links
    } else if is_uneven {
        let links = linker.link(&sources.map(Units::sentences), progress);
        let block = |point| sources[0].block_index(point);
        let end = |link: &Link| Point::new(link.spans[0].spine, link.spans[0].end - 1);
        coalesce(links, |before, link| {
            granularity != Granularity::Sentence
                && block(end(before)) == block(link.spans[0].first())
        })
    } else if granularity == Granularity::Sentence {
        let blocks = linker.link(&sources.map(Units::blocks), &|share| progress(share / 2.0));
        to_sentences(sources, blocks, linker, &|share| {
            progress(0.5 + share / 2.0)
        })
    } else {
        linker.link(&sources.map(Units::blocks), progress)
    };
    enforce(sources, linker.pins, &mut links);
    if links.is_empty() {
        return links;
    }
    if granularity == Granularity::Chapter {
        links.sort_by_key(|link| link.spans);
        links = chapters::coarsen(sources, links);
    }
    chapters::add_wordless(sources, &mut links);
    links
}

/// Aligns the sentences, with the paragraphs' links as evidence. Those links stay where no
/// sentence of theirs finds a counterpart.
fn to_sentences(
    sources: [&Source<'_>; 2],
    blocks: Vec<Link>,
    linker: &Linker<'_>,
    progress: &(dyn Fn(f32) + Sync),
) -> Vec<Link> {
    if blocks.is_empty() {
        return blocks;
    }
    let mut units = sources.map(Units::sentences);
    for (index, link) in blocks.iter().enumerate() {
        for (units, span) in units.iter_mut().zip(link.spans) {
            units.mark(span.first(), "paragraph", &index.to_string());
        }
    }
    let mut links = linker.link(&units, progress);
    let covers = [Cover::of(&links, 0), Cover::of(&links, 1)];
    links.extend(
        blocks
            .into_iter()
            .filter(|link| (0..2).all(|s| !covers[s].touches(link.spans[s]))),
    );
    links
}

/// Links the blocks of each pin that the alignment could not honour, such as one that crosses another.
fn enforce(sources: [&Source<'_>; 2], pins: &[[Point; 2]], links: &mut Vec<Link>) {
    let covers = [Cover::of(links, 0), Cover::of(links, 1)];
    let (mut is_pinned, mut is_wrong) = (vec![false; links.len()], vec![false; links.len()]);
    let mut forced = Vec::new();
    for pin in pins {
        let spans = [0, 1].map(|s| sources[s].block_at(pin[s]));
        let honours =
            |&(_, index): &(_, usize)| (0..2).all(|s| links[index].spans[s].holds(pin[s]));
        if let Some((_, index)) = covers[0].over(spans[0]).find(honours) {
            is_pinned[index] = true;
            continue;
        }
        for (_, index) in (0..2).flat_map(|s| covers[s].over(spans[s])) {
            is_wrong[index] = true;
        }
        forced.push(Link::sure(spans));
    }
    let mut keeps = is_pinned
        .into_iter()
        .zip(is_wrong)
        .map(|(is_pinned, is_wrong)| is_pinned || !is_wrong);
    links.retain(|_| keeps.next().unwrap_or(true));
    forced.sort_by_key(|link| link.spans);
    forced.dedup_by_key(|link| link.spans);
    links.extend(forced);
}
