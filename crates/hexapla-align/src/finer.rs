//! Aligns paragraphs by way of their sentences.
//!
//! Where each text breaks its paragraphs at places of its own, their lengths say nothing, and
//! between two scripts there may be no word to start from. Their sentences still correspond. The
//! paragraphs that those tie together form a group.

use crate::alignment::{Alignment, Group, Relation};
use crate::dictionary::Dictionary;
use crate::rounds;
use crate::search::Bounds;
use crate::segment::{Kind, Segment};
use crate::sentences::sentences;
use crate::task::Task;

/// If one text has this many times more segments than the other, sentences are tried first.
const UNLIKE: usize = 3;
/// Sentences are worth a try if one text has this many for each segment,
const FINER: f32 = 1.5;
/// and neither has more than this many times the other's. Else it is no whole translation.
const MOST_IMBALANCE: f32 = 2.0;

/// Whether the texts are cut so differently that their segments are a poor start.
pub(crate) fn is_promising(texts: [&[Segment<'_>]; 2]) -> bool {
    (0..2).any(|s| texts[s].len() >= UNLIKE * texts[1 - s].len())
}

/// The groups of segments, if their sentences show the texts to be related.
pub(crate) fn align(
    texts: [&[Segment<'_>]; 2],
    dictionary: &Dictionary,
    bounds: &Bounds,
) -> Option<Alignment> {
    let splits = texts.map(Split::new);
    let counts = splits.each_ref().map(|split| split.sentences.len() as f32);
    let is_finer = (0..2).any(|s| counts[s] >= FINER * texts[s].len() as f32);
    if !is_finer || (0..2).any(|s| counts[s] > MOST_IMBALANCE * counts[1 - s]) {
        return None;
    }
    let mut task = Task::new([&splits[0].sentences, &splits[1].sentences], dictionary);
    let first_sentences = |border: &[usize; 2]| {
        [0, 1].map(|s| splits[s].owners.partition_point(|&it| it < border[s]))
    };
    task.bounds.borders = bounds.borders.iter().map(first_sentences).collect();
    let Alignment { groups, relation } = rounds::align(&task, &|_| ());
    (relation == Relation::Related).then(|| Alignment {
        groups: tied(&groups, &splits),
        relation,
    })
}

struct Split<'a> {
    sentences: Vec<Segment<'a>>,
    /// For each sentence, the index of its segment.
    owners: Vec<usize>,
}

impl<'a> Split<'a> {
    fn new(text: &'a [Segment<'a>]) -> Self {
        let mut split = Self {
            sentences: Vec::new(),
            owners: Vec::new(),
        };
        for (index, segment) in text.iter().enumerate() {
            let mut ranges = sentences(segment.text());
            if ranges.is_empty() || segment.kind == Kind::Code {
                ranges.clear();
                ranges.push(0..segment.text().len());
            }
            split
                .sentences
                .extend(ranges.into_iter().enumerate().map(|(place, range)| {
                    let text = &segment.text()[range];
                    match place {
                        0 => segment.with_text(text),
                        _ => Segment::new(text).kind(segment.kind).continues(),
                    }
                }));
            split.owners.resize(split.sentences.len(), index);
        }
        split
    }
}

/// Joins the groups of sentences that share a segment.
fn tied(groups: &[Group], splits: &[Split<'_>; 2]) -> Vec<Group> {
    let start = |group: &Group| [0, 1].map(|s| splits[s].owners[group.start()[s]]);
    let end = |group: &Group| [0, 1].map(|s| splits[s].owners[group.end()[s] - 1] + 1);
    let share_a_segment = |a: &Group, b: &Group| (0..2).any(|s| start(b)[s] < end(a)[s]);
    let join = |run: &[Group]| {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        // Only its two ends have to be right.
        let confidence = first.confidence.min(last.confidence);
        Group::ending_at(
            end(last),
            [0, 1].map(|s| end(last)[s] - start(first)[s]),
            confidence,
        )
    };
    groups.chunk_by(share_a_segment).map(join).collect()
}
