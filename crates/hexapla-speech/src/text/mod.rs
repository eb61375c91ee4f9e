//! The text as one chain of states: for each word, a gap and then two states for each letter.

mod alphabet;
pub(crate) mod espeak;
pub(crate) mod phones;
pub(crate) mod spelling;

use std::ops::Range;

use crate::sentence::Sentence;
use alphabet::Alphabet;
pub(crate) use alphabet::SYMBOLS;
use phones::Phone;
use spelling::SpeltWord;

/// A unit is half a symbol: `2 * symbol` is its first half. A gap has only a first half.
pub(crate) const UNITS: usize = 2 * SYMBOLS;
/// The symbols for a plain space, for punctuation, and for the end of a sentence.
pub(crate) const GAPS: usize = 3;

/// What lies before a word, by how readily a reader leaves the text there.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Joint {
    Space,
    Punctuation,
    Sentence,
    Paragraph,
    /// The edge of a chapter, a heading or something optional.
    Division,
}

pub(crate) struct Word {
    /// The state of the gap before it. Its letters follow.
    pub(crate) gap: u32,
    pub(crate) sentence: u32,
    pub(crate) joint: Joint,
    /// Whether it starts a sentence that is seldom read.
    pub(crate) opens_optional: bool,
}

pub(crate) struct Text {
    /// The unit of each state.
    pub(crate) units: Vec<u8>,
    /// The last has no letters, and only holds the gap after the text.
    pub(crate) words: Vec<Word>,
    /// The class of each symbol, or nothing for a gap.
    pub(crate) phones: Vec<Option<Phone>>,
}

pub(crate) fn is_gap(unit: u8) -> bool {
    usize::from(unit) < 2 * GAPS
}

impl Text {
    /// `spelt` has the words of each sentence. Returns nothing if there are none at all.
    pub(crate) fn new(sentences: &[Sentence], spelt: &[Vec<SpeltWord>]) -> Option<Self> {
        let alphabet = Alphabet::new(spelt.iter().flatten(), GAPS);
        let mut text = Self {
            units: Vec::new(),
            words: Vec::new(),
            phones: alphabet.phones.clone(),
        };
        let mut before: Option<&Sentence> = None;
        let mut joint = Joint::Division;
        for (index, (sentence, words)) in sentences.iter().zip(spelt).enumerate() {
            joint = joint.max(joint_between(before, sentence));
            // A page number or a note's mark may part a sentence where the voice goes on.
            let runs_on = !sentence.starts_paragraph
                && before.is_some_and(|it| it.text.trim_end().ends_with(char::is_alphanumeric));
            for (place, word) in words.iter().enumerate() {
                if place > 0 {
                    joint = if word.follows_punctuation {
                        Joint::Punctuation
                    } else {
                        Joint::Space
                    };
                }
                let heard_as = if runs_on {
                    joint.min(Joint::Punctuation)
                } else {
                    joint
                };
                text.push_gap(index, joint, heard_as, place == 0 && sentence.optional);
                text.units.extend(
                    alphabet
                        .spell(word)
                        .flat_map(|symbol| [2 * symbol, 2 * symbol + 1]),
                );
                joint = Joint::Sentence;
            }
            before = Some(sentence);
        }
        text.push_gap(sentences.len(), Joint::Division, Joint::Division, false);
        (text.words.len() > 1).then_some(text)
    }

    fn push_gap(&mut self, sentence: usize, joint: Joint, heard_as: Joint, opens_optional: bool) {
        self.words.push(Word {
            gap: self.units.len() as u32,
            sentence: sentence as u32,
            joint,
            opens_optional,
        });
        self.units.push(2 * heard_as.min(Joint::Sentence) as u8);
    }

    /// The word that a state is part of, or is the gap before.
    pub(crate) fn word_at(&self, state: usize) -> usize {
        self.words
            .partition_point(|word| word.gap as usize <= state)
            - 1
    }

    /// The states of a word's letters.
    pub(crate) fn letters_of(&self, word: usize) -> Range<usize> {
        let end = self
            .words
            .get(word + 1)
            .map_or(self.units.len(), |next| next.gap as usize);
        self.words[word].gap as usize + 1..end
    }
}

fn joint_between(before: Option<&Sentence>, sentence: &Sentence) -> Joint {
    let is_apart = |it: &Sentence| it.heading || it.optional;
    let continues_note =
        sentence.optional && !sentence.starts_paragraph && before.is_some_and(|it| it.optional);
    if continues_note {
        Joint::Sentence
    } else if sentence.starts_chapter || is_apart(sentence) || before.is_none_or(is_apart) {
        Joint::Division
    } else if sentence.starts_paragraph {
        Joint::Paragraph
    } else {
        Joint::Sentence
    }
}
