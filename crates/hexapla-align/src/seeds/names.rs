//! Finds the names that one text writes in Han characters, and the other by their reading.

use std::collections::BTreeMap;

use any_ascii::any_ascii_char;
use rustc_hash::FxHashSet;

use crate::segment::Segment;
use crate::text::{Side, is_han};

/// The most characters in a name.
const LONGEST_NAME: usize = 3;

#[derive(Clone)]
pub(super) struct Name {
    pub(super) han: String,
    pub(super) reading: String,
}

/// The runs of Han characters whose reading is a name in the other text.
pub(super) fn in_han(text: &[Segment<'_>], side: &Side, other: &Side) -> Vec<Name> {
    if !side.words.iter().any(|word| word.text.starts_with(is_han)) {
        return Vec::new();
    }
    let names = other
        .words
        .iter()
        .filter(|word| word.is_name && word.text.len() > 1);
    let names: FxHashSet<&str> = names.map(|word| &*word.text).collect();
    let mut found = BTreeMap::new();
    for segment in text {
        let characters: Vec<char> = segment.text().chars().collect();
        for start in 0..characters.len() {
            let mut reading = String::new();
            let run = characters[start..]
                .iter()
                .take(LONGEST_NAME)
                .take_while(|&&c| is_han(c));
            for (end, &c) in (start..).zip(run) {
                reading.push_str(any_ascii_char(c));
                reading.make_ascii_lowercase();
                if names.contains(reading.as_str()) {
                    found.insert(characters[start..=end].iter().collect(), reading.clone());
                }
            }
        }
    }
    found
        .into_iter()
        .map(|(han, reading)| Name { han, reading })
        .collect()
}
