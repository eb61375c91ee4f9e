//! The evidence of structure: ids, page numbers and images that both texts carry.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::alignment::Group;
use crate::segment::Segment;

/// The score of a mark whose neighbours all agree with the text. Words can outvote it.
const FULL_SCORE: f32 = 3.0;
/// How many marks on each hand vouch for one.
const NEIGHBOURS: usize = 8;
/// A mark that occurs more often than this says nothing.
const MOST_OCCURRENCES: usize = 50;

pub(crate) struct Marks {
    /// For each family, the pairs of segments that share a mark, in order.
    families: Vec<Vec<[usize; 2]>>,
    /// For each source segment, the target segments with which it shares a believed mark.
    scores: Vec<Vec<(usize, f32)>>,
}

impl Marks {
    pub(crate) fn new(texts: [&[Segment<'_>]; 2]) -> Self {
        let mut holders = BTreeMap::<_, [Vec<usize>; 2]>::new();
        for (s, text) in texts.iter().enumerate() {
            for (i, segment) in text.iter().enumerate() {
                for &mark in &segment.marks {
                    holders.entry(mark).or_default()[s].push(i);
                }
            }
        }
        let mut families = BTreeMap::<_, Vec<_>>::new();
        for (mark, [source, target]) in holders {
            // Marks that occur equally often in both texts are paired in order.
            if source.len() == target.len() && source.len() <= MOST_OCCURRENCES {
                let pairs = source.into_iter().zip(target).map(<[usize; 2]>::from);
                families.entry(mark.family).or_default().extend(pairs);
            }
        }
        let mut families: Vec<_> = families.into_values().collect();
        for pairs in &mut families {
            pairs.sort_unstable();
            pairs.dedup();
        }
        Self {
            families,
            scores: vec![Vec::new(); texts[0].len()],
        }
    }

    pub(crate) fn pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        self.families.iter().flatten().copied()
    }

    /// Believes each mark as far as its neighbours agree with `groups`, which were found without
    /// marks. So ids that drift from some point on are believed up to that point.
    pub(crate) fn learn(&mut self, groups: &[Group]) {
        let agrees = |&[i, j]: &[usize; 2]| {
            let group = groups.get(groups.partition_point(|group| group.source.end <= i));
            group.is_some_and(|group| group.source.contains(&i) && group.target.contains(&j))
        };
        for pairs in &self.families {
            let agreed: Vec<bool> = pairs.iter().map(agrees).collect();
            let share = |run: &[bool]| {
                (run.iter().filter(|&&agreed| agreed).count() + 1) as f32 / (run.len() + 1) as f32
            };
            for (index, &[i, j]) in pairs.iter().enumerate() {
                let before = share(&agreed[index.saturating_sub(NEIGHBOURS)..index]);
                let after = share(&agreed[index + 1..agreed.len().min(index + 1 + NEIGHBOURS)]);
                // From 0 where half of the neighbours on the worse hand agree, to 1 where all do.
                let belief = 2.0 * before.min(after) - 1.0;
                if belief > 0.0 && self.scores[i].len() < NEIGHBOURS {
                    self.scores[i].push((j, FULL_SCORE * belief));
                }
            }
        }
    }

    pub(crate) fn score(&self, [source, target]: &[Range<usize>; 2]) -> f32 {
        let best = |marks: &Vec<(usize, f32)>| {
            let shared = marks.iter().filter(|(j, _)| target.contains(j));
            shared.fold(0.0, |best, &(_, score)| score.max(best))
        };
        self.scores[source.clone()].iter().map(best).sum()
    }
}
