//! The evidence of form: counterparts tend to be of one kind, and to open and close alike, and
//! some boundaries (a semicolon, a lower-case start) lie inside a group more often than others.

use std::ops::Range;

use crate::tokens::plain_punctuation;
use crate::{Group, Kind, Segment};

/// The share of groups whose sides are expected to agree in a feature beyond chance.
const USUAL_AGREEMENT: f32 = 0.6;
/// The groups that each prior is worth.
const PRIOR_WORTH: f32 = 3.0;
/// Under 1, since the features overlap with each other and with the words.
const WEIGHT: f32 = 0.8;

/// The score of a picture as the counterpart of words.
const IMAGE_FOR_TEXT: f32 = -10.0;
/// Every class of every feature is below this.
const CLASSES: usize = 16;
/// The kind, opening and closing of a segment.
type Features = [usize; 3];
const CLOSING: usize = 2;

pub(crate) struct Forms {
    features: [Vec<Features>; 2],
    /// For each side and segment, the class of the boundary before it; none where a part starts.
    boundaries: [Vec<Option<usize>>; 2],
    /// For each feature, the score of each pair of classes.
    agreement: [[[f32; CLASSES]; CLASSES]; 3],
    /// For each side and class of boundary, the score of having it inside a group.
    joining: [[f32; CLASSES * 8]; 2],
}

impl Forms {
    pub(crate) fn new(texts: [&[Segment<'_>]; 2]) -> Self {
        let features = texts.map(|text| text.iter().map(features).collect::<Vec<_>>());
        let boundaries = [0, 1].map(|s| {
            let boundary = |(i, segment): (usize, &Segment<'_>)| {
                let before = i.checked_sub(1).filter(|_| !segment.starts_part)?;
                let kinds = [texts[s][before].kind, segment.kind];
                let apart = kinds[0] != kinds[1] || kinds.contains(&Kind::Image);
                let flags = usize::from(apart) * 4
                    + usize::from(segment.continues) * 2
                    + usize::from(features[s][i][1] == 1);
                Some(features[s][before][CLOSING] * 8 + flags)
            };
            texts[s].iter().enumerate().map(boundary).collect()
        });
        let mut forms = Self {
            features,
            boundaries,
            agreement: [[[0.0; CLASSES]; CLASSES]; 3],
            joining: [[0.0; CLASSES * 8]; 2],
        };
        forms.learn(&[]);
        forms
    }

    /// The score of putting a run into one group: minus infinity across the start of a part.
    pub(crate) fn joining(&self, s: usize, run: Range<usize>) -> f32 {
        // A picture beside a paragraph is no part of it.
        let is_image = |i: usize| self.features[s][i][0] / 2 == Kind::Image as usize;
        if (is_image(run.start) || is_image(run.end - 1)) && !run.clone().all(is_image) {
            return f32::NEG_INFINITY;
        }
        let inside = self.boundaries[s][run.start + 1..run.end].iter();
        inside
            .map(|class| class.map_or(f32::NEG_INFINITY, |class| self.joining[s][class]))
            .sum()
    }

    /// The score of two segments' kinds.
    pub(crate) fn kinds(&self, i: usize, j: usize) -> f32 {
        self.agreement[0][self.features[0][i][0]][self.features[1][j][0]]
    }

    pub(crate) fn score(&self, group: &[Range<usize>; 2]) -> f32 {
        (0..3)
            .map(|feature| {
                let [a, b] = self.classes(group, feature);
                self.agreement[feature][a][b]
            })
            .sum()
    }

    fn classes(&self, group: &[Range<usize>; 2], feature: usize) -> [usize; 2] {
        [0, 1].map(|s| {
            let segment = if feature == CLOSING {
                group[s].end - 1
            } else {
                group[s].start
            };
            self.features[s][segment][feature]
        })
    }

    pub(crate) fn learn(&mut self, groups: &[Group]) {
        for feature in 0..3 {
            self.learn_agreement(groups, feature);
        }
        // A picture has no words to speak against it, so its kind must.
        let image = 2 * Kind::Image as usize;
        for other in (0..CLASSES).filter(|class| class / 2 != image / 2) {
            (
                self.agreement[0][image][other],
                self.agreement[0][other][image],
            ) = (IMAGE_FOR_TEXT, IMAGE_FOR_TEXT);
        }
        for s in 0..2 {
            self.learn_joining(groups, s);
        }
    }

    /// Pointwise mutual information, with a prior that equal classes go together.
    fn learn_agreement(&mut self, groups: &[Group], feature: usize) {
        let shares = [0, 1].map(|s| {
            let mut shares = [1e-6; CLASSES];
            for features in &self.features[s] {
                shares[features[feature]] += 1.0 / self.features[s].len() as f32;
            }
            shares
        });
        let mut counts = [[0.0; CLASSES]; CLASSES];
        let mut sums = [[0.0; CLASSES]; 2];
        for group in groups {
            let [a, b] = self.classes(&[group.source(), group.target()], feature);
            counts[a][b] += group.confidence;
            sums[0][a] += group.confidence;
            sums[1][b] += group.confidence;
        }
        let total = sums[0].iter().sum::<f32>().max(1.0);
        let shared = |class: usize| USUAL_AGREEMENT * shares[0][class].min(shares[1][class]);
        let rest = 1.0 - (0..CLASSES).map(shared).sum::<f32>();
        for a in 0..CLASSES {
            for b in 0..CLASSES {
                let apart = (shares[0][a] - shared(a)) * (shares[1][b] - shared(b)) / rest;
                let joint = apart + if a == b { shared(a) } else { 0.0 };
                let prior = (joint / (shares[0][a] * shares[1][b])).min(20.0);
                let worth = PRIOR_WORTH / prior.max(1.0);
                let expected = sums[0][a] * sums[1][b] / total;
                self.agreement[feature][a][b] =
                    WEIGHT * ((counts[a][b] + worth * prior) / (expected + worth)).ln();
            }
        }
    }

    /// The log odds of each class of boundary being inside a group, against those of any boundary.
    fn learn_joining(&mut self, groups: &[Group], s: usize) {
        let mut counts = [[0.0f32; 2]; CLASSES * 8];
        let mut all = [1.0f32, 8.0];
        for group in groups {
            let run = if s == 0 {
                group.source()
            } else {
                group.target()
            };
            for i in run.clone() {
                if let Some(class) = self.boundaries[s][i] {
                    counts[class][usize::from(i == run.start)] += 1.0;
                    all[usize::from(i == run.start)] += 1.0;
                }
            }
        }
        let usual = all[0] / all[1];
        for (class, [inside, between]) in counts.into_iter().enumerate() {
            let odds = usual * if class & 4 == 0 { 1.0 } else { 0.2 };
            let worth = PRIOR_WORTH * odds.min(1.0).sqrt();
            self.joining[s][class] = ((inside + worth) / (between + worth / odds) / usual).ln();
        }
    }
}

fn features(segment: &Segment<'_>) -> Features {
    let text = segment.text().trim();
    let opening = match text.chars().next().map(plain_punctuation) {
        Some(c) if c.is_lowercase() => 1,
        Some(c) if c.is_numeric() => 2,
        Some('"' | '\'') => 3,
        Some('—' | '-') => 4,
        Some('(' | '[') => 5,
        _ => 0,
    };
    let mut last = text
        .chars()
        .rev()
        .filter(|c| !c.is_whitespace())
        .map(plain_punctuation)
        .peekable();
    let quoted = last.next_if(|c| matches!(c, '"' | '\'')).is_some();
    let closing = match last.next() {
        Some('.') => 0,
        Some('?') => 1,
        Some('!') => 2,
        Some(':') => 3,
        Some(';') => 4,
        Some(',') => 5,
        Some(')' | ']') => 6,
        _ => 7,
    };
    [
        segment.kind as usize * 2 + usize::from(segment.continues),
        opening,
        closing * 2 + usize::from(quoted),
    ]
}
