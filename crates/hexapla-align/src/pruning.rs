//! Takes out the runs of groups that chance has made.
//!
//! Where each text has a stretch of its own, such as a preface, some pairs are found in them. They
//! fall far short of the rest of the text. A free translation is weak throughout, and loses nothing.

use crate::alignment::Group;
use crate::evidence::GAP_OPENING;
use crate::search::Bounds;

/// A text whose good groups have no more evidence than this is too weak to be pruned.
const WEAK_EVIDENCE: f32 = 6.0;
/// The bar rises by 1 for this much more evidence in the good groups.
const EVIDENCE_PER_BAR: f32 = 3.0;
const HIGHEST_BAR: f32 = 2.0;
const LIKELY: f32 = 0.5;

/// Whether the group before is kept, on the best path to each state of a group.
struct Before {
    if_kept: bool,
    if_dropped: bool,
}

pub(crate) fn drop_chance_stretches(groups: &mut Vec<Group>, sizes: [usize; 2], bounds: &Bounds) {
    if let Some(bar) = bar(groups) {
        let mut keeps = keeps(groups, bar, sizes).into_iter();
        // Where the caller has matched two parts, that their first or last segments meet is no chance.
        let is_at_border =
            |group: &Group| bounds.is_border(group.start()) || bounds.is_border(group.end());
        groups.retain(|group| {
            keeps.next().unwrap_or(true) || (is_at_border(group) && group.confidence > LIKELY)
        });
    }
}

/// The evidence that the groups of a run must have on average, going by the upper quartile.
fn bar(groups: &[Group]) -> Option<f32> {
    let mut evidence: Vec<_> = groups.iter().map(|group| group.evidence).collect();
    evidence.sort_by(f32::total_cmp);
    let good = evidence.get(evidence.len() * 3 / 4)?;
    let bar = ((good - WEAK_EVIDENCE) / EVIDENCE_PER_BAR).min(HIGHEST_BAR);
    (bar > 0.0).then_some(bar)
}

/// For each group, whether it stays: the Viterbi algorithm over the states kept and dropped. A
/// kept group gains its evidence less the bar, and a dropped run costs as much as opening a gap.
fn keeps(groups: &[Group], bar: f32, sizes: [usize; 2]) -> Vec<bool> {
    let mut kept = 0.0;
    let mut dropped = f64::NEG_INFINITY;
    let mut trace = Vec::new();
    for group in groups {
        let going_on = kept + f64::from(group.approach);
        let leaving = kept + f64::from(GAP_OPENING);
        trace.push(Before {
            if_kept: going_on > dropped,
            if_dropped: leaving > dropped,
        });
        let gain = group.evidence.min(group.evidence * group.confidence) - bar;
        kept = going_on.max(dropped) + f64::from(gain);
        dropped = leaving.max(dropped);
    }
    if groups.last().is_some_and(|last| last.end() != sizes) {
        kept += f64::from(GAP_OPENING);
    }

    let mut is_kept = kept >= dropped;
    let mut keeps = vec![true; groups.len()];
    for (keep, before) in keeps.iter_mut().zip(trace).rev() {
        *keep = is_kept;
        is_kept = if is_kept {
            before.if_kept
        } else {
            before.if_dropped
        };
    }
    keeps
}
