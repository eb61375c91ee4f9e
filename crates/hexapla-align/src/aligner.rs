//! The entry point.

use std::fmt;

use crate::alignment::{Alignment, Relation};
use crate::dictionary::Dictionary;
use crate::scorer::Scorer;
use crate::search::Bounds;
use crate::segment::Segment;
use crate::task::Task;
use crate::{finer, partial, rounds};

/// Aligns a text with its translation, transcription or revision. See the [crate] example.
#[derive(Clone, Default)]
pub struct Aligner<'a> {
    dictionary: Option<&'a Dictionary>,
    scorer: Option<&'a dyn Scorer>,
    progress: Option<&'a (dyn Fn(f32) + Sync)>,
    pins: Vec<[usize; 2]>,
    borders: Vec<[usize; 2]>,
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

    /// Says that these two segments each begin a part, and that no group crosses from one part
    /// into the next. So the chapters of a book are aligned pair by pair, but with one lexicon.
    ///
    /// Unlike a pin, a border neither pairs its segments nor vouches for the texts. Of borders
    /// that cross or share a segment, the most that fit together and with the pins are kept.
    #[must_use]
    pub fn border(mut self, source: usize, target: usize) -> Self {
        self.borders.push([source, target]);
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
        let texts = [source, target];
        let bounds = Bounds::new(&self.pins, &self.borders, texts.map(<[_]>::len));

        // Pins and the scorer speak of whole segments, so those must stay as they are.
        let may_split = bounds.pins.is_empty() && self.scorer.is_none();
        let splits_first = may_split && finer::is_promising(texts);
        if splits_first && let Some(alignment) = finer::align(texts, dictionary, &bounds) {
            return alignment;
        }

        let mut task = Task::new(texts, dictionary);
        task.scorer = self.scorer;
        task.is_vouched_for = self.is_known_related || !bounds.pins.is_empty();
        task.bounds = bounds;
        let mut alignment = rounds::align(&task, self.progress.unwrap_or(&|_| ()));
        match alignment.relation {
            Relation::Related => {
                alignment.groups = partial::realign(&task, dictionary, alignment.groups)
            }
            Relation::Weak | Relation::Unrelated if may_split && !splits_first => {
                return finer::align(texts, dictionary, &task.bounds).unwrap_or(alignment);
            }
            _ => {}
        }
        alignment
    }
}
