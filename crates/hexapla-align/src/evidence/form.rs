//! The evidence of form: counterparts tend to be of one kind, and to open and close alike, and
//! some boundaries (a semicolon, a lower-case start) lie inside a group more often than others.

use std::array::from_fn;
use std::ops::Range;

use super::features::{self, Boundary, CLASSES, CLOSING, Features, KIND, OPENING, is_image};
use crate::alignment::Group;
use crate::segment::{Kind, Segment};

/// The share of groups whose sides are expected to agree in a feature beyond chance.
const USUAL_AGREEMENT: f32 = 0.6;
/// However rare a class is, agreement in it is at first only this many times likelier than chance.
const MOST_USUAL_LIFT: f32 = 20.0;
/// The share of a class that does not occur, so that nothing is divided by 0.
const LEAST_SHARE: f32 = 1e-6;
/// The groups that each prior is worth.
const PRIOR_WORTH: f32 = 7.0;
/// Under 1, since the features overlap with each other and with the words.
const WEIGHT: f32 = 0.5;
/// Under 1, since the joins are learned from the very groups that they then score.
const JOINING_WEIGHT: f32 = 0.8;
/// The score of a picture as the counterpart of words.
const IMAGE_FOR_TEXT: f32 = -10.0;
/// The boundaries that are counted before any is seen.
const USUAL_BOUNDARIES: Boundaries = Boundaries {
    inside: 1.0,
    between: 8.0,
};
/// How much less often than others a boundary between two kinds lies inside a group.
const JOINING_KINDS: f32 = 0.2;

/// The score of each pair of a source's class and a target's.
type Agreement = [[f32; CLASSES]; CLASSES];

/// How many boundaries lie inside groups, and how many between them.
#[derive(Clone, Copy, Default)]
struct Boundaries {
    inside: f32,
    between: f32,
}

pub(crate) struct Forms {
    features: [Vec<Features>; 2],
    /// For each side and segment, the boundary before it; none where a part starts.
    boundaries: [Vec<Option<Boundary>>; 2],
    /// For each feature.
    agreement: [Agreement; 3],
    /// For each side and class of boundary, the score of having it inside a group.
    joining: [[f32; Boundary::CLASSES]; 2],
}

impl Forms {
    pub(crate) fn new(texts: [&[Segment<'_>]; 2]) -> Self {
        let features = texts.map(|text| text.iter().map(features::features).collect::<Vec<_>>());
        let boundaries = [0, 1].map(|s| {
            let boundary = |i| Boundary::before(texts[s], &features[s], i);
            (0..texts[s].len()).map(boundary).collect()
        });
        let mut forms = Self {
            features,
            boundaries,
            agreement: Default::default(),
            joining: [[0.0; Boundary::CLASSES]; 2],
        };
        forms.learn(&[]);
        forms
    }

    /// The score of putting a run into one group: minus infinity across the start of a part.
    #[inline]
    pub(crate) fn joining(&self, s: usize, run: Range<usize>) -> f32 {
        if run.len() == 1 {
            return 0.0;
        }
        // A picture beside a paragraph is no part of it.
        let is_image = |i: usize| is_image(self.features[s][i][KIND]);
        if (is_image(run.start) || is_image(run.end - 1)) && !run.clone().all(is_image) {
            return f32::NEG_INFINITY;
        }
        let mut sum = 0.0;
        for boundary in &self.boundaries[s][run.start + 1..run.end] {
            match *boundary {
                Some(Boundary(class)) => sum += self.joining[s][class],
                None => return f32::NEG_INFINITY,
            }
        }
        sum
    }

    /// The score of two segments' kinds.
    #[inline]
    pub(crate) fn kinds(&self, i: usize, j: usize) -> f32 {
        self.agreement[KIND][self.features[0][i][KIND]][self.features[1][j][KIND]]
    }

    #[inline]
    pub(crate) fn score(&self, group: &[Range<usize>; 2]) -> f32 {
        let score = |feature: usize| {
            let [a, b] = self.classes(group, feature);
            self.agreement[feature][a][b]
        };
        score(KIND) + score(OPENING) + score(CLOSING)
    }

    /// A run closes as its last segment does, and is otherwise like its first.
    #[inline]
    fn classes(&self, group: &[Range<usize>; 2], feature: usize) -> [usize; 2] {
        let class = |s: usize| match feature {
            CLOSING => self.features[s][group[s].end - 1][feature],
            _ => self.features[s][group[s].start][feature],
        };
        [class(0), class(1)]
    }

    pub(crate) fn learn(&mut self, groups: &[Group]) {
        self.agreement = from_fn(|feature| self.learn_agreement(groups, feature));
        // A picture has no words to speak against it, so its kind must.
        let image = features::kind(Kind::Image, false);
        for other in (0..CLASSES).filter(|&class| !is_image(class)) {
            self.agreement[KIND][image][other] = IMAGE_FOR_TEXT;
            self.agreement[KIND][other][image] = IMAGE_FOR_TEXT;
        }
        self.joining = from_fn(|s| self.learn_joining(groups, s));
    }

    /// Pointwise mutual information: the log of how much more often two classes meet in a group
    /// than by chance, smoothed towards the usual lift.
    fn learn_agreement(&self, groups: &[Group], feature: usize) -> Agreement {
        let mut met = Agreement::default();
        let mut sums = [[0.0; CLASSES]; 2];
        for group in groups {
            let [a, b] = self.classes(&group.runs(), feature);
            met[a][b] += group.confidence;
            sums[0][a] += group.confidence;
            sums[1][b] += group.confidence;
        }
        let total = sums[0].iter().sum::<f32>().max(1.0);
        let usual = usual_lifts([0, 1].map(|s| self.shares(s, feature)));
        let score = |a: usize, b: usize| {
            let worth = PRIOR_WORTH / usual[a][b].max(1.0);
            let by_chance = sums[0][a] * sums[1][b] / total;
            WEIGHT * ((met[a][b] + worth * usual[a][b]) / (by_chance + worth)).ln()
        };
        from_fn(|a| from_fn(|b| score(a, b)))
    }

    /// The share of a side's segments that is in each class of a feature.
    fn shares(&self, s: usize, feature: usize) -> [f32; CLASSES] {
        let mut shares = [LEAST_SHARE; CLASSES];
        for features in &self.features[s] {
            shares[features[feature]] += 1.0 / self.features[s].len() as f32;
        }
        shares
    }

    /// The log odds of each class of boundary being inside a group, against those of any boundary.
    fn learn_joining(&self, groups: &[Group], s: usize) -> [f32; Boundary::CLASSES] {
        let mut by_class = [Boundaries::default(); Boundary::CLASSES];
        let mut all = USUAL_BOUNDARIES;
        for run in groups.iter().map(|group| group.run(s)) {
            for i in run.clone() {
                let Some(Boundary(class)) = self.boundaries[s][i] else {
                    continue;
                };
                for count in [&mut by_class[class], &mut all] {
                    match i == run.start {
                        true => count.between += 1.0,
                        false => count.inside += 1.0,
                    }
                }
            }
        }
        let usual_odds = all.inside / all.between;
        from_fn(|class| {
            let prior_odds = match Boundary(class).is_between_kinds() {
                true => usual_odds * JOINING_KINDS,
                false => usual_odds,
            };
            let worth = PRIOR_WORTH * prior_odds.min(1.0).sqrt();
            let Boundaries { inside, between } = by_class[class];
            JOINING_WEIGHT * ((inside + worth) / (between + worth / prior_odds) / usual_odds).ln()
        })
    }
}

/// How much likelier than chance each pair of classes is, if a usual share of the groups copy
/// their class from one side to the other, and the rest meet at random.
fn usual_lifts(shares: [[f32; CLASSES]; 2]) -> [[f32; CLASSES]; CLASSES] {
    let copied = |class: usize| USUAL_AGREEMENT * shares[0][class].min(shares[1][class]);
    let rest = 1.0 - (0..CLASSES).map(copied).sum::<f32>();
    let lift = |a: usize, b: usize| {
        let at_random = (shares[0][a] - copied(a)) * (shares[1][b] - copied(b)) / rest;
        let joint = at_random + if a == b { copied(a) } else { 0.0 };
        (joint / (shares[0][a] * shares[1][b])).min(MOST_USUAL_LIFT)
    };
    from_fn(|a| from_fn(|b| lift(a, b)))
}
