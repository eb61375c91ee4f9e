//! Learns from a text's own vocabulary which beginnings and endings are inflection.
//!
//! Cutting words to their first letters joins the forms of a long word. It leaves "eye" apart from
//! "eyes", and fails where words change at the front, as in Arabic, Syriac or Swahili. An affix
//! shows itself by the many words that occur both with it and without it.

use rustc_hash::{FxHashMap, FxHashSet};

/// The most letters in an affix.
const LONGEST_AFFIX: usize = 3;
/// The fewest letters that are left without it.
const SHORTEST_ROOT: usize = 3;
/// An affix is on at least this share of the vocabulary, and on this many words.
const LEAST_SHARE: f32 = 0.005;
const FEWEST_WORDS: f32 = 3.0;
/// Rhymes make false prefixes, as in "light" and "slight", so those need more.
const LEAST_PREFIX_SHARE: f32 = 0.015;

pub(super) struct Affixes<'a> {
    words: FxHashSet<&'a str>,
    prefixes: FxHashSet<&'a str>,
    endings: FxHashSet<&'a str>,
}

/// A word as a root and an affix.
struct Split<'a> {
    root: &'a str,
    affix: &'a str,
}

/// The ways to take a prefix off a word, the shortest first.
fn at_front(word: &str) -> impl Iterator<Item = Split<'_>> {
    let most = word
        .chars()
        .count()
        .saturating_sub(SHORTEST_ROOT)
        .min(LONGEST_AFFIX);
    let cuts = word.char_indices().skip(1).take(most);
    cuts.map(|(at, _)| Split {
        root: &word[at..],
        affix: &word[..at],
    })
}

/// The ways to take an ending off a word, the shortest first.
fn at_back(word: &str) -> impl Iterator<Item = Split<'_>> {
    let most = word
        .chars()
        .count()
        .saturating_sub(SHORTEST_ROOT)
        .min(LONGEST_AFFIX);
    let cuts = word.char_indices().rev().take(most);
    cuts.map(|(at, _)| Split {
        root: &word[..at],
        affix: &word[at..],
    })
}

impl<'a> Affixes<'a> {
    pub(super) fn learn(words: FxHashSet<&'a str>) -> Self {
        let prefixes = productive(
            &words,
            words.iter().flat_map(|it| at_front(it)),
            LEAST_PREFIX_SHARE,
        );
        let endings = productive(&words, words.iter().flat_map(|it| at_back(it)), LEAST_SHARE);
        Self {
            words,
            prefixes,
            endings,
        }
    }

    /// A word without its affixes, as far as the text also has it without them.
    pub(super) fn root(&self, mut word: &'a str) -> &'a str {
        let holds = |affixes: &FxHashSet<&str>, split: &Split<'_>| {
            affixes.contains(split.affix) && self.words.contains(split.root)
        };
        while !self.prefixes.is_empty()
            && let Some(split) = at_front(word).find(|it| holds(&self.prefixes, it))
        {
            word = split.root;
        }
        while let Some(split) = at_back(word).filter(|it| holds(&self.endings, it)).last() {
            word = split.root;
        }
        word
    }
}

/// The affixes that enough words of the vocabulary also occur without.
fn productive<'a>(
    words: &FxHashSet<&str>,
    splits: impl Iterator<Item = Split<'a>>,
    least_share: f32,
) -> FxHashSet<&'a str> {
    let mut counts = FxHashMap::<&str, f32>::default();
    for split in splits.filter(|split| words.contains(split.root)) {
        *counts.entry(split.affix).or_default() += 1.0;
    }
    let least = FEWEST_WORDS.max(least_share * words.len() as f32);
    counts.retain(|_, count| *count >= least);
    counts.into_keys().collect()
}

#[cfg(test)]
mod tests {
    use super::Affixes;

    #[test]
    fn takes_off_only_what_many_words_also_lack() {
        let words = "soma anasoma lala analala imba anaimba cheza anacheza ananasi eye eyes oar oars net nets news rope roped";
        let affixes = Affixes::learn(words.split(' ').collect());
        let roots = ["anacheza", "eyes", "ananasi", "news", "roped"].map(|word| affixes.root(word));
        assert_eq!(roots, ["cheza", "eye", "ananasi", "news", "roped"]);
    }
}
