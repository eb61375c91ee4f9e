//! Aligns paragraphs, and turns to sentences wherever the paragraphs do not correspond.
//!
//! Paragraphs are a few times fewer, so they are tried first. Where a translator broke them at
//! other places, the aligner finds only large, unsure groups, or nothing. Those stretches are
//! aligned again by their sentences; if they are many, the whole text is.

use std::ops::Range;

use hexapla::text::Point;
use hexapla_align::Relation;

use super::linker::{Aligned, Known, Linker, is_mostly_doubtful, is_trusted};
use super::regroup::regroup;
use crate::edition::{Cut, Units};
use crate::link::{Cover, DOUBTFUL, Link, Span};
use crate::parts::Plan;

/// A link of paragraphs stands with this confidence, and this many paragraphs on its two sides.
const SURE: f32 = 0.8;
const MOST_BLOCKS: usize = 3;
/// With this share of the text in trouble, even the sure links may be off by a sentence.
const WIDESPREAD: f64 = 0.4;
/// Less trouble than this share is let be, unless some stretch has this many blocks on each side.
const NEGLIGIBLE: f64 = 0.02;
const LONG_STRETCH: usize = 6;
/// A stretch is an omission if one side has more bytes than this, and this many times the other's.
const LONG_OMISSION: usize = 10_000;
const LOPSIDED: usize = 10;
/// Troubled stretches take along about this many sure links in all, to learn the words from.
const CONTEXT: usize = 120;
/// A text with fewer links than this is short.
const FEW_LINKS: usize = 60;
/// Blocks with fewer sentences than this on average are sentences already.
const SENTENCES_PER_BLOCK: f64 = 1.4;
/// How many blocks are split to find that out.
const SAMPLE: usize = 100;

/// The links of the work itself.
pub(super) struct Found {
    /// Paragraphs, or as much of one as lies in one paragraph of the other side.
    pub(super) links: Vec<Link>,
    pub(super) relation: Relation,
    /// What was aligned, for the most part.
    pub(super) cut: Cut,
    /// The links of all sentences, if those were aligned.
    pub(super) sentences: Vec<Link>,
}

/// The units of each side between two sure links.
type Stretch = [Range<usize>; 2];

pub(super) fn align(linker: &Linker<'_>, plan: &Plan, is_related: bool) -> Found {
    let mut found = by_paragraphs(linker, plan, is_related);
    if found.relation == Relation::Unsure && is_mostly_doubtful(&found.links) {
        found.relation = Relation::Weak;
    }
    found
}

fn by_paragraphs(linker: &Linker<'_>, plan: &Plan, is_related: bool) -> Found {
    let starts =
        |blocks: &Stretch| [0, 1].map(|s| linker.sources[s].blocks[blocks[s].start].first());
    let borders = plan.matches.iter().filter(|it| it.is_border);
    let borders: Vec<_> = borders.map(|it| starts(&it.blocks)).collect();
    let known = Known {
        borders: &borders,
        is_related,
        has_pins: true,
        progress: 0.9,
    };
    if linker.is_uneven {
        return by_sentences(linker, plan, known);
    }

    let units = marked(linker, plan, Cut::Blocks);
    let first = Known {
        progress: 0.6,
        ..known
    };
    let Aligned { links, relation } = linker.align(&units, first);
    let mut found = Found {
        links,
        relation,
        cut: Cut::Blocks,
        sentences: Vec::new(),
    };
    // The aligner has looked at the sentences before it says so.
    if relation == Relation::Unrelated {
        return found;
    }
    let mut stretches = troubled(&units, &found.links, linker.pins);
    let trouble = share(&units, &stretches);
    let is_long = |stretch: &Stretch| stretch.iter().all(|run| run.len() >= LONG_STRETCH);
    let is_negligible = trouble < NEGLIGIBLE && !stretches.iter().any(is_long);
    // In a few paragraphs, lengths fit by chance. Those of their sentences do not, as well.
    let needs_proof = relation == Relation::Unsure && found.links.len() < FEW_LINKS;
    let is_settled = is_trusted(relation) && !needs_proof;
    if (is_settled && is_negligible) || !has_sentences(linker, plan) {
        return found;
    }
    if is_settled && trouble < WIDESPREAD {
        stretches.retain(|stretch| !is_lopsided(&units, stretch));
        mend(linker, &units, &stretches, &mut found.links);
        return found;
    }

    let mut finer = by_sentences(linker, plan, known);
    match (relation, finer.relation) {
        (Relation::Weak, Relation::Related) => finer,
        (Relation::Weak, _) => found,
        (_, Relation::Related | Relation::Unsure) if is_negligible => found,
        (_, Relation::Related | Relation::Unsure) => {
            fill_in(&mut finer.links, found.links);
            finer
        }
        _ if needs_proof => Found {
            relation: Relation::Weak,
            ..found
        },
        _ => found,
    }
}

/// The units of a plan. The starts of matched parts, and the numbers of headings, are marks.
fn marked<'a>(linker: &Linker<'a>, plan: &Plan, cut: Cut) -> [Units<'a>; 2] {
    let mut units = linker.units(&plan.blocks, cut);
    for (s, units) in units.iter_mut().enumerate() {
        let blocks = &linker.sources[s].blocks;
        for (index, it) in plan.matches.iter().enumerate() {
            units.mark(
                blocks[it.blocks[s].start].first(),
                "part",
                &index.to_string(),
            );
        }
        for heading in &plan.numbered[s] {
            if units.touch(blocks[heading.block]) {
                units.mark(
                    blocks[heading.block].first(),
                    "number",
                    &heading.number.to_string(),
                );
            }
        }
    }
    units
}

fn by_sentences(linker: &Linker<'_>, plan: &Plan, known: Known<'_>) -> Found {
    let Aligned { links, relation } = linker.align(&marked(linker, plan, Cut::Sentences), known);
    Found {
        links: regroup(linker.sources, &links),
        relation,
        cut: Cut::Sentences,
        sentences: links,
    }
}

fn has_sentences(linker: &Linker<'_>, plan: &Plan) -> bool {
    (0..2).any(|s| {
        let blocks = plan.blocks[s].iter().copied();
        let sample: Vec<_> = blocks.step_by(1 + plan.blocks[s].len() / SAMPLE).collect();
        let sentences = Units::of(linker.sources[s], &sample, Cut::Sentences).spans;
        sentences.len() as f64 > SENTENCES_PER_BLOCK * sample.len() as f64
    })
}

/// The stretches between sure or pinned links that have text on both sides.
fn troubled(units: &[Units<'_>; 2], links: &[Link], pins: &[[Point; 2]]) -> Vec<Stretch> {
    let mut stretches = Vec::new();
    let mut done = [0, 0];
    let mut close = |next: Stretch| {
        if (0..2).all(|s| done[s] < next[s].start) {
            stretches.push([0, 1].map(|s| done[s]..next[s].start));
        }
        done = next.map(|run| run.end);
    };
    for link in links {
        let runs = [0, 1].map(|s| {
            let span = link.spans[s];
            units[s].index(span.first())..units[s].index(span.last_character()) + 1
        });
        let is_sure = link.confidence >= SURE && runs[0].len() + runs[1].len() <= MOST_BLOCKS;
        let holds = |pin: &[Point; 2]| (0..2).all(|s| link.spans[s].holds(pin[s]));
        if is_sure || pins.iter().any(holds) {
            close(runs);
        }
    }
    close(units.each_ref().map(|it| it.spans.len()..it.spans.len()));
    stretches
}

/// The share of the text that is in trouble. Of each stretch the smaller side counts, since the
/// rest of the larger may be an omission.
fn share(units: &[Units<'_>; 2], stretches: &[Stretch]) -> f64 {
    let whole = units
        .each_ref()
        .map(|it| bytes(it, 0..it.spans.len()).max(1) as f64);
    let own = |stretch: &Stretch| {
        let [a, b] = [0, 1].map(|s| bytes(&units[s], stretch[s].clone()) as f64 / whole[s]);
        a.min(b)
    };
    stretches.iter().map(own).sum()
}

/// Whether a stretch is a long omission, beside which the other side has a line or two.
fn is_lopsided(units: &[Units<'_>; 2], stretch: &Stretch) -> bool {
    let [a, b] = [0, 1].map(|s| bytes(&units[s], stretch[s].clone()));
    a.max(b) > LONG_OMISSION.max(LOPSIDED * a.min(b))
}

fn bytes(units: &Units<'_>, run: Range<usize>) -> usize {
    units.spans[run].iter().map(|span| span.len()).sum()
}

/// Aligns the sentences of some stretches, among those of their neighbours.
fn mend(linker: &Linker<'_>, units: &[Units<'_>; 2], stretches: &[Stretch], links: &mut Vec<Link>) {
    if stretches.is_empty() {
        return;
    }
    let reach = 1 + CONTEXT / (2 * stretches.len());
    let inside = [0, 1].map(|s| {
        let spans = stretches
            .iter()
            .flat_map(|it| &units[s].spans[it[s].clone()]);
        Cover::new(spans.copied().zip(0..))
    });
    // The links outside lie before and after the stretches, and stay.
    let is_inside = |link: &Link| (0..2).all(|s| inside[s].touches(link.spans[s]));
    let (unsure, sure): (Vec<_>, Vec<_>) = links.iter().partition(|link| is_inside(link));

    let mut passages = [Vec::new(), Vec::new()];
    let mut borders: Vec<[Point; 2]> = Vec::new();
    let mut add = |spans: [&[_]; 2]| {
        borders.push(spans.map(|run: &[Span]| run[0].first()));
        (0..2).for_each(|s| passages[s].extend_from_slice(spans[s]));
    };
    let place = |link: &Link| units[0].index(link.spans[0].first());
    let mut taken = 0;
    for (index, stretch) in stretches.iter().enumerate() {
        let at = sure.partition_point(|link| place(link) < stretch[0].start);
        let next = stretches
            .get(index + 1)
            .map_or(usize::MAX, |it| it[0].start);
        let end = sure
            .partition_point(|link| place(link) < next)
            .min(at + reach);
        for link in &sure[at.saturating_sub(reach).max(taken)..at] {
            add(link.spans.each_ref().map(std::slice::from_ref));
        }
        add([0, 1].map(|s| &units[s].spans[stretch[s].clone()]));
        for link in &sure[at..end] {
            add(link.spans.each_ref().map(std::slice::from_ref));
        }
        taken = end;
    }

    let sentences = [0, 1].map(|s| {
        Units::within(
            linker.sources[s],
            passages[s].iter().copied(),
            Cut::Sentences,
        )
    });
    let known = Known {
        borders: &borders,
        has_pins: true,
        ..Known::default()
    };
    let mut aligned = linker.align(&sentences, known);
    if aligned.relation != Relation::Related {
        return;
    }
    aligned.links.retain(is_inside);
    let mut finer = regroup(linker.sources, &aligned.links);
    // Text that the paragraphs left out altogether may well have no counterpart.
    let linked = Cover::both(&unsure);
    finer
        .retain(|link| link.confidence >= SURE || (0..2).any(|s| linked[s].touches(link.spans[s])));
    fill_in(&mut finer, unsure);
    *links = [sure, finer].concat();
}

/// Adds the links of paragraphs in which no sentence found a counterpart. A link that was found
/// both ways has the higher confidence.
fn fill_in(links: &mut Vec<Link>, paragraphs: Vec<Link>) {
    let covers = Cover::both(links);
    for link in paragraphs {
        let mut same = covers[0].over(link.spans[0]).map(|(_, index)| index);
        if let Some(index) = same.find(|&index| links[index].spans == link.spans) {
            links[index].confidence = links[index].confidence.max(link.confidence);
        } else if link.confidence >= DOUBTFUL && (0..2).all(|s| !covers[s].touches(link.spans[s])) {
            links.push(link);
        }
    }
}
