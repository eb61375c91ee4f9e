//! Seeds from pairs of phrases, such as a dictionary's, whose words the texts may inflect.

use rustc_hash::FxHashMap;

use super::seed::{Reason, Seed};
use crate::text::{Class, LONGEST_WORD, Side, Term, is_han, is_unspaced, stem, tokenize};

/// The weight of a word that is found with an ending, or by its stem.
const INFLECTED: f32 = 0.7;
/// The most letters in an ending, and the fewest before it.
const LONGEST_ENDING: usize = 3;
const SHORTEST_ROOT: usize = 3;
/// The weight of a word that is found without its last letter.
const CLIPPED: f32 = 0.5;
/// The weight of a Han character that is found inside a word.
const IN_COMPOUND: f32 = 0.45;
/// A word that is one in this many of a text carries half as much of a phrase's sense.
const COMMON: f32 = 500.0;
/// Lighter seeds are left out.
const LEAST_WEIGHT: f32 = 0.08;
/// Bound the terms that are kept for one form, and for one phrase.
const MOST_PER_FORM: usize = 16;
const MOST_PER_PHRASE: usize = 64;

/// A term that may stand for a phrase.
#[derive(Clone, Copy, PartialEq)]
struct Match {
    term: Term,
    weight: f32,
}

/// Finds phrases in both texts.
pub(super) struct Phrases<'a> {
    finders: [Finder<'a>; 2],
}

impl<'a> Phrases<'a> {
    pub(super) fn new([source, target]: &'a [Side; 2]) -> Self {
        let finders = rayon::join(|| Finder::new(source), || Finder::new(target)).into();
        Self { finders }
    }

    /// Adds a seed for the terms of each pair, whichever text has which phrase.
    pub(super) fn add_seeds<'p>(
        &self,
        pairs: impl Iterator<Item = (&'p str, &'p str)>,
        reason: Reason,
        seeds: &mut Vec<Seed>,
    ) {
        // A name must be found whole.
        let least = if reason == Reason::Name {
            1.0
        } else {
            LEAST_WEIGHT
        };
        let mut heads = Vec::new();
        let mut glosses = Vec::new();
        for (phrase, translation) in pairs {
            for s in 0..2 {
                self.finders[s].find(phrase, &mut heads);
                if heads.is_empty() {
                    continue;
                }
                self.finders[1 - s].find(translation, &mut glosses);
                for head in heads.iter().take(MOST_PER_PHRASE) {
                    for gloss in glosses.iter().take(MOST_PER_PHRASE) {
                        let mut terms = [head.term, gloss.term];
                        terms.swap(0, s);
                        let weight = head.weight * gloss.weight;
                        if weight >= least {
                            seeds.push(Seed {
                                terms,
                                reason,
                                weight,
                            });
                        }
                    }
                }
            }
        }
    }
}

/// Finds the terms of a text that are forms of a dictionary's word.
struct Finder<'a> {
    side: &'a Side,
    forms: FxHashMap<&'a str, Vec<Match>>,
}

impl<'a> Finder<'a> {
    fn new(side: &'a Side) -> Self {
        let mut forms = FxHashMap::<_, Vec<Match>>::default();
        for word in &side.words {
            let mut add = |form, weight| {
                let found = Match {
                    term: word.term,
                    weight,
                };
                let list = forms.entry(form).or_default();
                if list.len() < MOST_PER_FORM && !list.contains(&found) {
                    list.push(found);
                }
            };
            add(&*word.text, 1.0);
            match word.class {
                Class::Word => {
                    let letters = word.text.char_indices().skip(SHORTEST_ROOT);
                    let ends: Vec<_> = letters.map(|(at, _)| at).collect();
                    for &end in ends.iter().rev().take(LONGEST_ENDING) {
                        add(&word.text[..end], INFLECTED);
                    }
                }
                // A compound often keeps the sense of its characters.
                Class::Unspaced if word.text.chars().count() <= LONGEST_WORD => {
                    for (at, c) in word.text.char_indices().filter(|&(_, c)| is_han(c)) {
                        add(&word.text[at..at + c.len_utf8()], IN_COMPOUND);
                    }
                }
                _ => {}
            }
        }
        Self { side, forms }
    }

    /// The terms for a phrase. Its rarer words carry its sense, so they get most of the weight.
    fn find(&self, phrase: &str, found: &mut Vec<Match>) {
        found.clear();
        if phrase.starts_with(is_unspaced) {
            found.extend(self.forms.get(phrase).into_iter().flatten());
            return;
        }
        let mut total_rarity = 0.0;
        tokenize(phrase, |token, class, _| {
            if class == Class::Punctuation {
                return;
            }
            let by_stem = self.side.stems.get(stem(token, class));
            let rarity = by_stem.map_or(1.0, |&term| 1.0 / (1.0 + COMMON * self.side.share(term)));
            total_rarity += rarity;
            // "carry" and "make" lose their last letter in "carried" and "making".
            let clipped = token
                .strip_suffix(['e', 'y'])
                .filter(|rest| rest.len() >= SHORTEST_ROOT);
            for (form, fit) in [(Some(token), 1.0), (clipped, CLIPPED)] {
                let matches = form.and_then(|form| self.forms.get(form));
                found.extend(matches.into_iter().flatten().map(|it| Match {
                    term: it.term,
                    weight: it.weight * fit * rarity,
                }));
            }
            let weight = INFLECTED * rarity;
            found.extend(by_stem.map(|&term| Match { term, weight }));
        });
        for it in found {
            it.weight /= total_rarity;
        }
    }
}
