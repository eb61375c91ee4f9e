//! The entry point.

use std::fmt;
use std::ops::Range;

use crate::chain::longest_chain;
use crate::model::{Model, Task};
use crate::verdict::judge;
use crate::{Alignment, Dictionary, Relation, Segment, partial, seeds};

/// The most rounds of learning and aligning again. Most texts settle in three.
const ROUNDS: usize = 12;
/// A lead in log-likelihood that a rival does not make up.
const DECISIVE: f64 = 100.0;

/// Further evidence on whether segments correspond, such as the likeness of sentence embeddings.
///
/// ```
/// use std::ops::Range;
/// use hexapla_align::{Aligner, Scorer, Segment};
///
/// /// Knows that the second source segment is the only target segment.
/// struct Oracle;
///
/// impl Scorer for Oracle {
///     fn score(&self, source: Range<usize>, _target: Range<usize>) -> f32 {
///         if source == (1..2) { 10.0 } else { -10.0 }
///     }
/// }
///
/// let (source, target) = (["one", "two"].map(Segment::new), [Segment::new("dos")]);
/// let alignment = Aligner::new().scorer(&Oracle).align(&source, &target);
/// assert_eq!(alignment.groups()[0].source(), 1..2);
/// ```
pub trait Scorer: Sync {
    /// The natural logarithm of how much likelier these segments are as counterparts than as
    /// strangers; 0 for no opinion. It is added to the aligner's own evidence.
    fn score(&self, source: Range<usize>, target: Range<usize>) -> f32;
}

/// Aligns a text with its translation, transcription or revision. See the [crate] example.
#[derive(Clone, Default)]
pub struct Aligner<'a> {
    dictionary: Option<&'a Dictionary>,
    scorer: Option<&'a dyn Scorer>,
    progress: Option<&'a (dyn Fn(f32) + Sync)>,
    pins: Vec<[usize; 2]>,
    is_known_related: bool,
}

impl fmt::Debug for Aligner<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Aligner")
            .field("pins", &self.pins)
            .finish_non_exhaustive()
    }
}

impl<'a> Aligner<'a> {
    /// An aligner that knows nothing of either language.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts from these translations.
    #[must_use]
    pub fn dictionary(mut self, dictionary: &'a Dictionary) -> Self {
        self.dictionary = Some(dictionary);
        self
    }

    /// Adds a source of evidence.
    #[must_use]
    pub fn scorer(mut self, scorer: &'a dyn Scorer) -> Self {
        self.scorer = Some(scorer);
        self
    }

    /// Reports the share of the work that is done, from 0 to 1.
    #[must_use]
    pub fn progress(mut self, report: &'a (dyn Fn(f32) + Sync)) -> Self {
        self.progress = Some(report);
        self
    }

    /// Forces two segments into one group. Of pins that cross or share a segment, the most that
    /// fit together are kept; a pin past the end of a text is ignored.
    #[must_use]
    pub fn pin(mut self, source: usize, target: usize) -> Self {
        self.pins.push([source, target]);
        self
    }

    /// Takes the texts for editions of one work, however weak the evidence, so that the best
    /// groups are always given.
    #[must_use]
    pub fn related(mut self) -> Self {
        self.is_known_related = true;
        self
    }

    /// Finds the groups. Time and memory are close to linear, and equal input gives equal output.
    pub fn align(&self, source: &[Segment<'_>], target: &[Segment<'_>]) -> Alignment {
        if source.is_empty() || target.is_empty() {
            return Alignment::default();
        }
        let (task, mut alignment) = self.align_once(source, target);
        if alignment.relation == Relation::Related {
            // Pins and the scorer count the segments of the whole texts.
            let plain = Aligner {
                dictionary: self.dictionary,
                ..Aligner::new()
            };
            alignment.groups = partial::realign(&plain, &task, alignment.groups);
        }
        alignment
    }

    /// Aligns two texts, of which neither is empty, with one model for all their parts.
    pub(crate) fn align_once<'t>(
        &self,
        source: &'t [Segment<'t>],
        target: &'t [Segment<'t>],
    ) -> (Task<'t>, Alignment)
    where
        'a: 't,
    {
        let (texts, sizes) = ([source, target], [source.len(), target.len()]);
        let pins = self
            .pins
            .iter()
            .copied()
            .filter(|pin| pin[0] < sizes[0] && pin[1] < sizes[1]);
        let pins = longest_chain(pins.collect());
        let (sides, seeds) = seeds::prepare(texts, self.dictionary.unwrap_or(&Dictionary::new()));
        let task = Task {
            texts,
            sizes,
            sides,
            seeds,
            pins,
            scorer: self.scorer,
        };

        // Rival length ratios each get a model, until it is plain which explains the texts.
        let mut models = Model::rivals(&task);
        for round in 0..ROUNDS {
            if let Some(report) = self.progress {
                report(1.0 - 0.7f32.powi(round as i32 + 1));
            }
            models
                .iter_mut()
                .filter(|model| !model.is_settled())
                .for_each(|model| model.improve(round));
            models.sort_by(|a, b| b.merit().total_cmp(&a.merit()));
            if let [best, other] = &models[..]
                && round > 0
                && (best.merit() - other.merit() > DECISIVE || best.agrees_with(other))
            {
                models.pop();
            }
            if models.iter().all(Model::is_settled) {
                break;
            }
        }
        let is_vouched_for = self.is_known_related || !task.pins.is_empty();
        let finish =
            |model: Model<'_>| judge(model.groups, model.likelihood, sizes, is_vouched_for);
        let alignment = models.into_iter().next().map(finish).unwrap_or_default();
        (task, alignment)
    }
}
