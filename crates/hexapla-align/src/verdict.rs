//! Tells an alignment from the best that chance can do.
//!
//! Some path through any two texts is the best, and it collects evidence by chance: about as much
//! as its shapes and omissions cost. True counterparts collect about a nat for each group from
//! lengths and signs alone, and ten or more once a lexicon takes hold. The thresholds here come
//! from no theory; they were measured on related and unrelated texts of 5 to 2,000 segments.

use crate::alignment::{Group, Relation};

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
/// The share of the shorter text that related texts have in common, and that makes a weak case.
const LEAST_SHARED: f32 = 0.15;
const WEAKLY_SHARED: f32 = 0.1;
/// The share of the shorter text that is in likely groups, if the texts fit from end to end.
const EVERYWHERE: f32 = 0.6;

/// A text with fewer segments than this may be too short to tell.
const SHORT: usize = 60;
/// The log-likelihood that about one in a hundred pairs of short strangers reaches,
const SELDOM_BY_CHANCE: f64 = 4.0;
/// and the same for each segment.
const SELDOM_PER_SEGMENT: f64 = 0.25;
/// A text with fewer segments cannot show much, and is let off this much for each one that it lacks.
const TINY: usize = 8;
const BENEFIT_OF_DOUBT: f64 = 1.5;
/// Short translations fall below the bar by up to this, if they are free and share no word.
const NEAR_MISS: f64 = 4.5;

/// `likelihood` is the log of how much likelier the texts are as counterparts than as strangers.
pub(crate) fn judge(groups: &[Group], likelihood: f64, sizes: [usize; 2]) -> Relation {
    let shorter = sizes[0].min(sizes[1]);
    let is_beyond_chance = likelihood > NOISE + BEYOND_CHANCE * shorter as f64;
    let shared = shared(groups) / shorter as f32;
    if is_beyond_chance && shared >= LEAST_SHARED {
        Relation::Related
    } else if shorter < SHORT && !groups.is_empty() {
        judge_short(likelihood, shorter)
    } else if is_thin_but_everywhere(groups, likelihood, shorter) {
        Relation::Unsure
    } else if likelihood > NOISE && shared >= WEAKLY_SHARED {
        Relation::Weak
    } else {
        Relation::Unrelated
    }
}

/// Short lines teach no lexicon, and lines that are all alike have no evidence of their own. Yet
/// they fit from end to end, where strangers fit in patches.
fn is_thin_but_everywhere(groups: &[Group], likelihood: f64, segments: usize) -> bool {
    let expected_right: f32 = groups.iter().map(Group::confidence).sum();
    likelihood > SELDOM_PER_SEGMENT * segments as f64
        && expected_right > EVERYWHERE * segments as f32
}

fn judge_short(likelihood: f64, segments: usize) -> Relation {
    let bar = SELDOM_BY_CHANCE.max(SELDOM_PER_SEGMENT * segments as f64)
        - BENEFIT_OF_DOUBT * TINY.saturating_sub(segments) as f64;
    if likelihood > bar {
        Relation::Unsure
    } else if likelihood > bar - NEAR_MISS {
        Relation::Weak
    } else {
        Relation::Unrelated
    }
}

/// Whether no stretch at all stands out from chance.
pub(crate) fn is_hopeless(groups: &[Group]) -> bool {
    support(groups).all(|mean| mean < LEAST_EVIDENCE)
}

/// How many groups are expected to be right, of those that beat chance in a stretch that does too.
fn shared(groups: &[Group]) -> f32 {
    let supported = groups.iter().zip(support(groups));
    supported
        .filter(|&(group, mean)| mean >= LEAST_EVIDENCE && net_evidence(group) > 0.0)
        .map(|(group, _)| group.confidence)
        .sum()
}

fn net_evidence(group: &Group) -> f32 {
    (group.evidence - group.background + group.approach).min(MOST_EVIDENCE * group.confidence)
}

/// For each group, the mean evidence of those around it.
fn support(groups: &[Group]) -> impl Iterator<Item = f32> {
    let width = groups.len().min(2 * NEIGHBOURS);
    let evidence: Vec<f32> = groups.iter().map(net_evidence).collect();
    (0..groups.len()).map(move |index| {
        let first = index.saturating_sub(NEIGHBOURS).min(groups.len() - width);
        evidence[first..first + width].iter().sum::<f32>() / width as f32
    })
}
