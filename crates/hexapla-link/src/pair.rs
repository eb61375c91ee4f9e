//! Chooses how to link two renditions.

use hexapla::text::Point;

use crate::edition::{Cut, Source, Units};
use crate::link::{Basis, Cover, Link, Paired};
use crate::options::{Granularity, MappingOptions};
use crate::translation::{self, Linker};
use crate::{chapters, replica};

/// Blocks that are this many times longer on one side are not the same paragraphs.
const UNEVEN: f64 = 3.0;

/// The links from one rendition to another, in the order of the first; none if they are unrelated.
pub(crate) fn link(
    sources: [&Source<'_>; 2],
    pins: &[[Point; 2]],
    options: &MappingOptions,
    progress: &(dyn Fn(f32) + Sync),
) -> Paired {
    // Each way of linking wants one side first: that with no words, or with the better paragraphs.
    let is_wordless = sources.map(Source::is_wordless);
    let is_uneven = are_uneven(sources);
    let is_turned = match is_wordless {
        [true, _] => false,
        [false, true] => true,
        [false, false] => is_uneven && oddness(sources[0]) > oddness(sources[1]),
    };
    let sides = if is_turned { [1, 0] } else { [0, 1] };
    let pins: Vec<_> = pins.iter().map(|pin| sides.map(|s| pin[s])).collect();
    let sources = sides.map(|s| sources[s]);
    let mut paired = match is_wordless.contains(&true) {
        true => Paired {
            links: chapters::link(sources, &pins),
            basis: Basis::Vouched,
        },
        false => by_words(&Linker {
            sources,
            options,
            pins: &pins,
            is_uneven,
            progress,
        }),
    };
    if is_turned {
        paired
            .links
            .iter_mut()
            .for_each(|link| link.spans.reverse());
    }
    paired.links.sort_by_key(|link| link.spans);
    paired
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

fn by_words(linker: &Linker<'_>) -> Paired {
    let sources = linker.sources;
    let Paired { mut links, basis } = as_copy(linker).unwrap_or_else(|| translation::link(linker));
    enforce(sources, linker.pins, &mut links);
    if links.is_empty() || basis == Basis::Weak {
        return Paired { links, basis };
    }
    if linker.options.granularity == Granularity::Chapter {
        links.sort_by_key(|link| link.spans);
        links = chapters::coarsen(sources, links);
    }
    chapters::add_wordless(sources, &mut links);
    Paired { links, basis }
}

/// The links between two copies of the same words, if that is what these are.
fn as_copy(linker: &Linker<'_>) -> Option<Paired> {
    let sources = linker.sources;
    if !linker.is_uneven && sources[0].is_paged == sources[1].is_paged {
        return None;
    }
    let blocks = &sources[0].blocks;
    let by_sentences = || {
        let units = Units::within(sources[0], blocks.iter().copied(), Cut::Sentences);
        replica::link(sources, &units.spans)
    };
    let links = if sources[0].is_lined {
        by_sentences()?
    } else if linker.options.granularity == Granularity::Sentence {
        let paragraphs = replica::link(sources, blocks)?;
        translation::refine(sources, paragraphs, &by_sentences().unwrap_or_default())
    } else {
        replica::link(sources, blocks)?
    };
    let basis = Basis::Text;
    Some(Paired { links, basis })
}

/// Links the blocks of each pin that the alignment could not honour, such as one that crosses another.
fn enforce(sources: [&Source<'_>; 2], pins: &[[Point; 2]], links: &mut Vec<Link>) {
    let covers = Cover::both(links);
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
