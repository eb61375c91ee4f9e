//! Tells an alignment from the best that chance can do.
//!
//! Some path through any two texts is the best, and it collects evidence by chance: about as much
//! as its shapes and omissions cost. True counterparts collect several nats a group more.

use crate::shape::GAP_OPENING;
use crate::{Alignment, Group, Relation};

/// The log-likelihood for each segment that unrelated texts do not reach.
const BEYOND_CHANCE: f64 = 0.4;
/// How far the log-likelihood of a short text strays by chance.
const NOISE: f64 = 8.0;
/// A group's evidence counts up to this, so that a shared licence does not vouch for a book.
const MOST_EVIDENCE: f32 = 6.0;
/// How many groups on each hand vouch for one.
const NEIGHBOURS: usize = 30;
/// The mean evidence below which a stretch is chance.
const LEAST_EVIDENCE: f32 = 0.7;
/// The share of the shorter text that related texts have in common.
const LEAST_SHARED: f32 = 0.15;

pub(crate) fn judge(
    mut groups: Vec<Group>,
    likelihood: f64,
    sizes: [usize; 2],
    is_pinned: bool,
) -> Alignment {
    if is_pinned {
        return Alignment {
            groups,
            relation: Relation::Related,
        };
    }
    let support = support(&groups);
    let shorter = sizes[0].min(sizes[1]);
    let margin = likelihood - BEYOND_CHANCE * shorter as f64;
    let shared = support
        .iter()
        .filter(|&&mean| mean >= LEAST_EVIDENCE)
        .count();
    let relation = if margin > NOISE && shared as f32 >= LEAST_SHARED * shorter as f32 {
        Relation::Related
    } else if shorter < 2 * NEIGHBOURS
        && margin > NOISE * (shorter as f64 / 30.0 - 1.0).min(0.0)
        && !groups.is_empty()
    {
        Relation::Unsure
    } else {
        return Alignment::default();
    };
    drop_chance_stretches(&mut groups, sizes);
    Alignment { groups, relation }
}

/// Whether no stretch at all stands out from chance.
pub(crate) fn is_hopeless(groups: &[Group]) -> bool {
    support(groups)
        .into_iter()
        .all(|mean| mean < LEAST_EVIDENCE)
}

/// For each group, the mean evidence of those around it.
fn support(groups: &[Group]) -> Vec<f32> {
    let width = groups.len().min(2 * NEIGHBOURS);
    let mean = |index: usize| {
        let first = index.saturating_sub(NEIGHBOURS).min(groups.len() - width);
        groups[first..first + width]
            .iter()
            .map(|group| (group.evidence + group.approach).min(MOST_EVIDENCE * group.confidence))
            .sum::<f32>()
            / width as f32
    };
    (0..groups.len()).map(mean).collect()
}

/// Where each text has a stretch of its own, such as a preface, chance finds some pairs in them.
/// This takes out the runs of groups that fall far short of the rest of the text. A free
/// translation is weak throughout, and loses nothing.
fn drop_chance_stretches(groups: &mut Vec<Group>, sizes: [usize; 2]) {
    let mut evidence: Vec<_> = groups.iter().map(|group| group.evidence).collect();
    evidence.sort_by(f32::total_cmp);
    let Some(last) = groups.last() else { return };
    let least = ((evidence[evidence.len() * 3 / 4] - 6.0) / 3.0).min(2.0);
    if least <= 0.0 {
        return;
    }
    let ends_early = last.source.end < sizes[0] || last.target.end < sizes[1];

    // The Viterbi algorithm: the best score with the latest group kept, and with it dropped.
    let (mut kept, mut dropped) = (0.0, f64::NEG_INFINITY);
    let mut was_kept = Vec::new();
    for group in groups.iter() {
        let (going_on, leaving) = (
            kept + f64::from(group.approach),
            kept + f64::from(GAP_OPENING),
        );
        was_kept.push([leaving > dropped, going_on > dropped]);
        let gain = group.evidence.min(group.evidence * group.confidence) - least;
        (kept, dropped) = (
            going_on.max(dropped) + f64::from(gain),
            leaving.max(dropped),
        );
    }
    let mut is_kept =
        kept + if ends_early {
            f64::from(GAP_OPENING)
        } else {
            0.0
        } >= dropped;
    let mut keeps = Vec::new();
    for before in was_kept.into_iter().rev() {
        keeps.push(is_kept);
        is_kept = before[usize::from(is_kept)];
    }
    groups.retain(|_| keeps.pop().unwrap_or(true));
}
