//! Finds words in a script that has no spaces: the runs of characters that stick together.
//!
//! Taken one by one, the three characters of a name count as three witnesses, and each has only a
//! third of a claim to the name in the other text.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tokens::Class;
use super::words::{LONGEST_WORD, Text};

/// The fewest occurrences of a compound.
const FEWEST: u32 = 3;
/// Two characters stick together if they meet in this share of their occurrences (Dice's coefficient).
const STICKY: f32 = 0.6;

/// The compounds of a text that has been read character by character.
pub(super) fn find(text: &Text) -> FxHashSet<String> {
    let word = |index: u32| &text.words[index as usize];
    let is_character =
        |index: u32| word(index).class == Class::Unspaced && word(index).text.chars().count() == 1;
    let are_characters: Vec<bool> = (0..text.words.len() as u32).map(is_character).collect();
    let mut meetings = FxHashMap::<&[u32], u32>::default();
    for pair in text.sequence.windows(2) {
        if pair.iter().all(|&index| are_characters[index as usize]) {
            *meetings.entry(pair).or_default() += 1;
        }
    }
    if meetings.is_empty() {
        return FxHashSet::default();
    }
    let stick = |&a: &u32, &b: &u32| {
        let met = meetings.get(&[a, b][..]).copied().unwrap_or(0);
        2.0 * met as f32 >= STICKY * (word(a).count + word(b).count) as f32
    };
    let mut runs = FxHashMap::<&[u32], u32>::default();
    for run in text
        .sequence
        .chunk_by(stick)
        .filter(|run| (2..=LONGEST_WORD).contains(&run.len()))
    {
        *runs.entry(run).or_default() += 1;
    }
    runs.retain(|_, count| *count >= FEWEST);
    let spelled = |run: &[u32]| run.iter().map(|&index| &*word(index).text).collect();
    runs.into_keys().map(spelled).collect()
}

#[cfg(test)]
mod tests {
    use crate::segment::Segment;
    use crate::text::words;

    #[test]
    fn a_name_is_one_word_and_its_neighbours_are_not() {
        let lines = ["林小舟来了", "我问林小舟", "船等林小舟走", "他来", "我走了"];
        let text = words::read(&lines.map(Segment::new), &Default::default());
        assert_eq!(Vec::from_iter(super::find(&text)), ["林小舟"]);
    }
}
