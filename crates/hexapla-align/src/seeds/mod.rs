//! Pairs of terms that may translate each other, before anything is aligned: equal spellings,
//! cognates, names in another script, and the user's dictionary.

mod cognates;
mod names;
mod phrases;
mod seed;
mod spellings;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

pub(crate) use seed::{Reason, Seed};

use crate::dictionary::Dictionary;
use crate::segment::Segment;
use crate::text::{Side, is_unspaced};

/// Reads both texts, and finds the seeds between them, sorted by their terms.
///
/// The two go together, since a script with no spaces is cut into the words that have a seed.
pub(crate) fn prepare(
    texts: [&[Segment<'_>]; 2],
    dictionary: &Dictionary,
) -> ([Side; 2], Vec<Seed>) {
    let mut known = unspaced_words(texts, dictionary);
    let mut sides = read(texts, &known);
    let names = [0, 1]
        .map(|s| names::in_han(texts[s], &sides[s], &sides[1 - s]))
        .concat();
    if !names.is_empty() {
        known.extend(names.iter().map(|name| name.han.clone()));
        sides = read(texts, &known);
    }

    let mut seeds = spellings::equal(&sides);
    seeds.extend(cognates::find(&sides));
    if !names.is_empty() || !dictionary.is_empty() {
        let phrases = phrases::Phrases::new(&sides);
        let names = names.iter().map(|name| (&*name.han, &*name.reading));
        phrases.add_seeds(names, Reason::Name, &mut seeds);
        phrases.add_seeds(dictionary.iter(), Reason::Dictionary, &mut seeds);
    }
    // Of several seeds for one pair of terms, the heaviest of the first reason stays.
    seeds.par_sort_by(|a, b| {
        (a.terms, a.reason)
            .cmp(&(b.terms, b.reason))
            .then(b.weight.total_cmp(&a.weight))
    });
    seeds.dedup_by_key(|seed| seed.terms);
    (sides, seeds)
}

fn read(texts: [&[Segment<'_>]; 2], known: &FxHashSet<String>) -> [Side; 2] {
    rayon::join(|| Side::new(texts[0], known), || Side::new(texts[1], known)).into()
}

/// The dictionary's words in scripts that have no spaces, if a text has any such script.
fn unspaced_words(texts: [&[Segment<'_>]; 2], dictionary: &Dictionary) -> FxHashSet<String> {
    let mut segments = texts.into_iter().flatten();
    if dictionary.is_empty() || !segments.any(|segment| segment.text().contains(is_unspaced)) {
        return FxHashSet::default();
    }
    let phrases = dictionary.iter().flat_map(<[&str; 2]>::from);
    let unspaced = phrases.filter(|phrase| phrase.starts_with(is_unspaced));
    unspaced.map(str::to_owned).collect()
}
