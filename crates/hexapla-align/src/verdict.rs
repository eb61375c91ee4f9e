//! Tells an alignment from the best that chance can do.
//!
//! Some path through any two texts is the best, and it collects evidence by chance: about as much
//! as its shapes and omissions cost. True counterparts collect several nats a group more. The
//! thresholds here come from no theory; they were measured on related and unrelated books.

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
/// The share of the shorter text that related texts have in common.
const LEAST_SHARED: f32 = 0.15;
/// A text with fewer segments than this may be too short to tell.
const SHORT: usize = 60;
/// A text with fewer segments than this gets the benefit of the doubt, the more the shorter it is.
const VERY_SHORT: f64 = 30.0;

/// `likelihood` is the log of how much likelier the texts are as counterparts than as strangers.
pub(crate) fn judge(groups: &[Group], likelihood: f64, sizes: [usize; 2]) -> Relation {
    let shorter = sizes[0].min(sizes[1]);
    let margin = likelihood - BEYOND_CHANCE * shorter as f64;
    let supported = support(groups).filter(|&mean| mean >= LEAST_EVIDENCE);
    let shares_enough = supported.count() as f32 >= LEAST_SHARED * shorter as f32;
    let benefit_of_doubt = NOISE * (1.0 - shorter as f64 / VERY_SHORT).max(0.0);
    if margin > NOISE && shares_enough {
        Relation::Related
    } else if shorter < SHORT && margin > -benefit_of_doubt && !groups.is_empty() {
        Relation::Unsure
    } else {
        Relation::Unrelated
    }
}

/// Whether no stretch at all stands out from chance.
pub(crate) fn is_hopeless(groups: &[Group]) -> bool {
    support(groups).all(|mean| mean < LEAST_EVIDENCE)
}

/// For each group, the mean evidence of those around it.
fn support(groups: &[Group]) -> impl Iterator<Item = f32> {
    let width = groups.len().min(2 * NEIGHBOURS);
    let net_evidence =
        |group: &Group| (group.evidence + group.approach).min(MOST_EVIDENCE * group.confidence);
    (0..groups.len()).map(move |index| {
        let first = index.saturating_sub(NEIGHBOURS).min(groups.len() - width);
        let around = &groups[first..first + width];
        around.iter().map(net_evidence).sum::<f32>() / width as f32
    })
}
