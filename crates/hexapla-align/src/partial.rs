//! Partly translated texts, in which some segments are still copies of the source.
//!
//! From those a model learns that words stay as they are, and then takes the translated segments
//! for strangers. So the stretches between the copies are aligned again, by themselves.

use std::ops::Range;

use crate::alignment::{Group, Relation};
use crate::dictionary::Dictionary;
use crate::rounds;
use crate::segment::Segment;
use crate::task::Task;
use crate::text::Term;

/// The share of each side's terms that a copy has in common with the other.
const LEAST_LIKENESS: f32 = 0.7;
/// With a smaller share of its terms in copies, a text does not mislead the model.
const LEAST_COPIED: f32 = 0.1;

/// The segments between two copies, and the indexes of the groups among them.
struct Stretch {
    segments: [Range<usize>; 2],
    groups: Range<usize>,
}

impl Stretch {
    /// Whether both sides have a segment that is in no group.
    fn could_gain(&self, groups: &[Group]) -> bool {
        let linked = linked(&groups[self.groups.clone()]);
        (0..2).all(|s| linked[s] < self.segments[s].len())
    }
}

/// `groups`, with those between copies replaced wherever a model of their own links more segments.
pub(crate) fn realign(task: &Task<'_>, dictionary: &Dictionary, groups: Vec<Group>) -> Vec<Group> {
    let stretches = stretches(task, &groups);
    if !stretches.iter().any(|stretch| stretch.could_gain(&groups)) {
        return groups;
    }
    // Pins and the scorer count the segments of the whole texts, so they stay behind.
    let [source, target] = [0, 1].map(|s| joined(task.texts[s], &stretches, s));
    let again = rounds::align(&Task::new([&source, &target], dictionary), &|_| ());
    if matches!(again.relation, Relation::Unrelated | Relation::Weak) {
        return groups;
    }

    let count = |groups: &[Group]| linked(groups).iter().sum::<usize>();
    let mut result = Vec::new();
    let mut taken = 0;
    for (stretch, mut own) in stretches.iter().zip(deal_out(again.groups, &stretches)) {
        own.retain(|group| task.bounds.allow(&group.runs()));
        if stretch.could_gain(&groups) && count(&own) > count(&groups[stretch.groups.clone()]) {
            result.extend_from_slice(&groups[taken..stretch.groups.start]);
            result.extend(own);
            taken = stretch.groups.end;
        }
    }
    result.extend_from_slice(&groups[taken..]);
    result
}

/// One side of the stretches as a text, in which each is a part.
fn joined<'a>(text: &[Segment<'a>], stretches: &[Stretch], s: usize) -> Vec<Segment<'a>> {
    let mut joined = Vec::new();
    for stretch in stretches {
        let segments = &text[stretch.segments[s].clone()];
        joined.push(segments[0].clone().starts_part());
        joined.extend_from_slice(&segments[1..]);
    }
    joined
}

/// For each stretch, the groups of the joined texts that lie in it, counted as in the whole texts.
fn deal_out(groups: Vec<Group>, stretches: &[Stretch]) -> Vec<Vec<Group>> {
    let mut groups = groups.into_iter().peekable();
    let mut end = [0, 0];
    let own_groups = |stretch: &Stretch| {
        let start = end;
        end = [0, 1].map(|s| start[s] + stretch.segments[s].len());
        let in_whole = |s: usize, run: &Range<usize>| {
            let first = stretch.segments[s].start + run.start - start[s];
            first..first + run.len()
        };
        std::iter::from_fn(|| groups.next_if(|group| group.source.start < end[0]))
            .filter(|group| (start[1]..end[1]).contains(&group.target.start))
            .map(|group| Group {
                source: in_whole(0, &group.source),
                target: in_whole(1, &group.target),
                ..group
            })
            .collect()
    };
    stretches.iter().map(own_groups).collect()
}

/// How many segments of each side are in a group.
fn linked(groups: &[Group]) -> [usize; 2] {
    [0, 1].map(|s| groups.iter().map(|group| group.run(s).len()).sum())
}

/// The stretches that have segments on both sides and no pin.
fn stretches(task: &Task<'_>, groups: &[Group]) -> Vec<Stretch> {
    let copies = copies(task, groups);
    if copies.is_empty() {
        return Vec::new();
    }
    let mut stretches = Vec::new();
    let mut start = [0, 0];
    let mut first_group = 0;
    for index in copies.into_iter().chain([groups.len()]) {
        let copy = groups.get(index);
        let end = copy.map_or(task.sizes, Group::start);
        let segments = [0, 1].map(|s| start[s]..end[s]);
        let next_pin = task.bounds.pins.partition_point(|pin| pin[0] < start[0]);
        let is_free = task
            .bounds
            .pins
            .get(next_pin)
            .is_none_or(|pin| pin[0] >= end[0]);
        if is_free && segments.iter().all(|run| !run.is_empty()) {
            let groups = first_group..index;
            stretches.push(Stretch { segments, groups });
        }
        start = copy.map_or(task.sizes, Group::end);
        first_group = index + 1;
    }
    stretches
}

/// The indexes of the groups whose sides have much the same terms; none if those are few.
fn copies(task: &Task<'_>, groups: &[Group]) -> Vec<usize> {
    let [source, target] = &task.sides;
    let mut twins = vec![None; source.vocabulary()];
    for (stem, &term) in &source.stems {
        twins[term as usize] = target.stems.get(stem).copied();
    }
    let mut last_seen_in = vec![usize::MAX; target.vocabulary()];
    let mut copies = Vec::new();
    let mut copied_terms = 0;
    for (index, group) in groups.iter().enumerate() {
        let terms = [source.terms(group.source()), target.terms(group.target())];
        for &term in terms[1] {
            last_seen_in[term as usize] = index;
        }
        let is_kept = |term: &&Term| {
            twins[**term as usize].is_some_and(|twin| last_seen_in[twin as usize] == index)
        };
        let kept = terms[0].iter().filter(is_kept).count();
        if kept as f32 > LEAST_LIKENESS * terms[0].len().max(terms[1].len()) as f32 {
            copies.push(index);
            copied_terms += kept;
        }
    }
    if (copied_terms as f32) < LEAST_COPIED * source.start(source.len()) as f32 {
        copies.clear();
    }
    copies
}
