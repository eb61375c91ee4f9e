//! The entry point.

use std::fmt;

use crate::alignment::{Alignment, Relation};
use crate::dictionary::Dictionary;
use crate::scorer::Scorer;
use crate::segment::Segment;
use crate::task::Task;
use crate::{partial, rounds};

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
        let no_dictionary = Dictionary::new();
        let dictionary = self.dictionary.unwrap_or(&no_dictionary);
        let mut task = Task::new([source, target], dictionary);
        task.scorer = self.scorer;
        task.is_vouched_for = self.is_known_related;
        task.pin(&self.pins);

        let mut alignment = rounds::align(&task, self.progress.unwrap_or(&|_| ()));
        if alignment.relation == Relation::Related {
            alignment.groups = partial::realign(&task, dictionary, alignment.groups);
        }
        alignment
    }
}
