//! Partly translated texts, in which some segments are still copies of the source.
//!
//! From those a model learns that words stay as they are, and then takes the translated segments
//! for strangers. So the stretches between the copies are aligned again, by themselves.

use std::ops::Range;

use crate::model::Task;
use crate::side::Term;
use crate::{Aligner, Group, Relation, Segment};

/// The share of each side's terms that a copy has in common with the other.
const LEAST_LIKENESS: f32 = 0.7;
/// With a smaller share of its terms in copies, a text does not mislead the model.
const LEAST_COPIED: f32 = 0.1;

/// The segments between two copies, and the indexes of the groups among them.
struct Stretch {
    segments: [Range<usize>; 2],
    groups: Range<usize>,
}

/// `groups`, with those between copies replaced wherever `aligner` links more segments.
pub(crate) fn realign(aligner: &Aligner<'_>, task: &Task<'_>, groups: Vec<Group>) -> Vec<Group> {
    let stretches = stretches(task, &groups);
    let could_gain = |it: &Stretch| {
        let linked = linked(&groups[it.groups.clone()]);
        (0..2).all(|s| linked[s] < it.segments[s].len())
    };
    if !stretches.iter().any(could_gain) {
        return groups;
    }
    let texts = [0, 1].map(|s| {
        let mut text: Vec<Segment<'_>> = Vec::new();
        for stretch in &stretches {
            let segments = &task.texts[s][stretch.segments[s].clone()];
            text.push(segments[0].clone().starts_part());
            text.extend_from_slice(&segments[1..]);
        }
        text
    });
    let (_, again) = aligner.align_once(&texts[0], &texts[1]);
    if again.relation == Relation::Unrelated {
        return groups;
    }

    let mut found = again.groups.into_iter().peekable();
    let (mut result, mut taken, mut before) = (Vec::new(), 0, [0, 0]);
    for stretch in &stretches {
        let end = [0, 1].map(|s| before[s] + stretch.segments[s].len());
        let back = |s: usize, run: &Range<usize>| {
            let start = stretch.segments[s].start + run.start - before[s];
            start..start + run.len()
        };
        let own = std::iter::from_fn(|| found.next_if(|group| group.source.start < end[0]));
        let own: Vec<_> = own
            .filter(|group| (before[1]..end[1]).contains(&group.target.start))
            .map(|group| Group {
                source: back(0, &group.source),
                target: back(1, &group.target),
                ..group
            })
            .collect();
        let count = |groups: &[Group]| linked(groups).iter().sum::<usize>();
        if could_gain(stretch) && count(&own) > count(&groups[stretch.groups.clone()]) {
            result.extend_from_slice(&groups[taken..stretch.groups.start]);
            result.extend(own);
            taken = stretch.groups.end;
        }
        before = end;
    }
    result.extend_from_slice(&groups[taken..]);
    result
}

/// How many segments of each side are in a group.
fn linked(groups: &[Group]) -> [usize; 2] {
    let sum = |side: fn(&Group) -> Range<usize>| groups.iter().map(|it| side(it).len()).sum();
    [sum(Group::source), sum(Group::target)]
}

/// The stretches that have segments on both sides and no pin; none if copies are few.
fn stretches(task: &Task<'_>, groups: &[Group]) -> Vec<Stretch> {
    let [source, target] = &task.sides;
    let mut twins = vec![None; source.counts.len()];
    for (stem, &term) in &source.stems {
        twins[term as usize] = target.stems.get(stem).copied();
    }
    let mut last_in = vec![usize::MAX; target.counts.len()];
    let (mut stretches, mut start, mut first, mut copied) = (Vec::new(), [0, 0], 0, 0);
    let mut close = |start: [usize; 2], end: [usize; 2], groups| {
        let segments = [0, 1].map(|s| start[s]..end[s]);
        let next_pin = task.pins.partition_point(|pin| pin[0] < start[0]);
        let is_free = task.pins.get(next_pin).is_none_or(|pin| pin[0] >= end[0]);
        if is_free && segments.iter().all(|run| !run.is_empty()) {
            stretches.push(Stretch { segments, groups });
        }
    };
    for (index, group) in groups.iter().enumerate() {
        let terms = [source.terms(group.source()), target.terms(group.target())];
        for &term in terms[1] {
            last_in[term as usize] = index;
        }
        let is_kept =
            |term: &&Term| twins[**term as usize].is_some_and(|it| last_in[it as usize] == index);
        let kept = terms[0].iter().filter(is_kept).count();
        if kept as f32 > LEAST_LIKENESS * terms[0].len().max(terms[1].len()) as f32 {
            close(
                start,
                [group.source.start, group.target.start],
                first..index,
            );
            (start, first) = ([group.source.end, group.target.end], index + 1);
            copied += kept;
        }
    }
    close(start, task.sizes, first..groups.len());
    if (copied as f32) < LEAST_COPIED * source.start(source.len()) as f32 {
        stretches.clear();
    }
    stretches
}
